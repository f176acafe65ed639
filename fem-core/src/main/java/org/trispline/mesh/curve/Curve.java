package org.trispline.mesh.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;

/**
 * An immutable plane curve with a direction: a chain of {@link Span spans}, each starting where the last one ends. The
 * parameter runs from 0 to 1, and every span takes an equal share of it. Angles are in radians, counter-clockwise.
 */
public final class Curve {
    /** The cost of a curved triangle grows with a high power of its degree. */
    private static final int MAX_DEGREE = 30;

    private static final double QUARTER_TURN = Math.PI / 2;

    /** Angles that differ by less than this count as equal. */
    private static final double SAME_ANGLE = 1e-14;

    private final List<Span> spans;

    private Curve(List<Span> spans) {
        this.spans = spans.stream()
                .filter(span -> !span.isStraight() || !span.start().equals(span.end()))
                .toList();
        for (Span span : spans) {
            for (int i = 0; i <= span.degree(); i++) {
                Point control = span.controlPoint(i);
                if (!Double.isFinite(control.x() + control.y())) {
                    throw new InputException("A curve has the point " + control + ": give finite numbers.");
                }
            }
        }
        if (this.spans.isEmpty()) {
            String place = spans.isEmpty() ? "" : " at " + spans.get(0).start();
            throw new InputException("The curve" + place + " has no length: give it two different points at least.");
        }
    }

    public static Curve of(Span span) {
        return new Curve(List.of(span));
    }

    /** Straight lines from each point to the next. */
    public static Curve line(Point... points) {
        List<Span> spans = new ArrayList<>();
        for (int i = 1; i < points.length; i++) {
            spans.add(Span.line(points[i - 1], points[i]));
        }
        return new Curve(spans);
    }

    /** A whole circle, counter-clockwise from its rightmost point. */
    public static Curve circle(Point centre, double radius) {
        return arc(centre, radius, 0, 2 * Math.PI);
    }

    /** An arc of a circle. A negative sweep runs clockwise. */
    public static Curve arc(Point centre, double radius, double fromAngle, double sweep) {
        if (!(radius > 0)) {
            throw new InputException(
                    "The arc round " + centre + " has the radius " + Numbers.brief(radius) + ": give a positive one.");
        }
        return ellipse(centre, new Point(radius, 0), new Point(0, radius), fromAngle, sweep);
    }

    /** The arc of a circle from one point through a second to a third; a line if they lie on one in that order. */
    public static Curve arc(Point from, Point through, Point to) {
        double ax = through.x() - from.x();
        double ay = through.y() - from.y();
        double bx = to.x() - through.x();
        double by = to.y() - through.y();
        // The bend at any point between is half the sweep.
        double half = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
        if (through.equals(from) || through.equals(to) || !(Math.abs(half) < Math.PI - 1e-9)) {
            throw new InputException("No arc runs from " + from + " through " + through + " to " + to
                    + ": give three different points that do not turn back on one line.");
        }
        List<Span> spans = new ArrayList<>();
        addArc(from, to, half, spans);
        return new Curve(spans);
    }

    /** Works from the chord, as the centre of a flat arc is far away and inexact. */
    private static void addArc(Point from, Point to, double half, List<Span> spans) {
        boolean whole = Math.abs(half) <= QUARTER_TURN / 2 + 1e-9;
        double lift = Math.tan(whole ? half : half / 2) / 2;
        Point above = new Point(
                (from.x() + to.x()) / 2 + lift * (to.y() - from.y()),
                (from.y() + to.y()) / 2 - lift * (to.x() - from.x()));
        if (whole) {
            spans.add(Span.of(new Point[] {from, above, to}, new double[] {1, Math.cos(half), 1}));
        } else {
            addArc(from, above, half / 2, spans);
            addArc(above, to, half / 2, spans);
        }
    }

    /** The points {@code centre + axis1 cos a + axis2 sin a}, for a from {@code fromAngle} over at most a full turn. */
    public static Curve ellipse(Point centre, Point axis1, Point axis2, double fromAngle, double sweep) {
        double beyondFull = Math.abs(sweep) - 2 * Math.PI;
        if (!(beyondFull < 1e-9) || !(Math.abs(axis1.x() * axis2.y() - axis1.y() * axis2.x()) > 0)) {
            throw new InputException("There is no arc round " + centre + " with the axes " + axis1 + " and " + axis2
                    + " over " + Numbers.brief(Math.toDegrees(sweep))
                    + " degrees: give axes that are not parallel, and at most a full turn.");
        }
        int count = (int) Math.max(1, Math.ceil(Math.abs(sweep) / QUARTER_TURN - 1e-9));
        double step = sweep / count;
        double weight = Math.cos(step / 2);
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Point start = onUnitCircle(fromAngle + i * step);
            Point end = onUnitCircle(i + 1 == count && beyondFull > -1e-9 ? fromAngle : fromAngle + (i + 1) * step);
            double scale = 1 + start.x() * end.x() + start.y() * end.y();
            Point corner = new Point((start.x() + end.x()) / scale, (start.y() + end.y()) / scale);
            spans.add(Span.of(new Point[] {start, corner, end}, new double[] {1, weight, 1}));
        }
        return new Curve(spans).transformed(axis1.x(), axis1.y(), axis2.x(), axis2.y(), centre.x(), centre.y());
    }

    /** Exact on the axes, so that a condition such as x==0 meets the ends of a quadrant. */
    private static Point onUnitCircle(double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return Math.abs(cos * sin) < SAME_ANGLE
                ? new Point(Math.rint(cos) + 0.0, Math.rint(sin) + 0.0)
                : new Point(cos, sin);
    }

    /** The polynomial Bézier curve of up to 31 control points. */
    public static Curve bezier(Point... controlPoints) {
        if (controlPoints.length < 2) {
            return line(controlPoints);
        }
        requireDegree(controlPoints.length - 1);
        double[] weights = new double[controlPoints.length];
        Arrays.fill(weights, 1);
        return of(Span.of(controlPoints.clone(), weights));
    }

    /**
     * A rational B-spline of a degree up to 30, with one span for each interval between knots.
     *
     * @param knots {@code degree + 1} more than there are points, in rising order; they need not repeat at the ends
     * @param weights a positive one for each point
     */
    public static Curve nurbs(int degree, double[] knots, List<Point> controlPoints, double[] weights) {
        requireDegree(degree);
        return new Curve(new Nurbs(degree, knots, controlPoints, weights).spans());
    }

    private static void requireDegree(int degree) {
        if (degree > MAX_DEGREE) {
            throw new InputException("A curve has the degree " + degree + ", and the limit is " + MAX_DEGREE
                    + ": give it as a spline of a lower degree, with more knots.");
        }
    }

    public List<Span> spans() {
        return spans;
    }

    public Point start() {
        return spans.get(0).start();
    }

    public Point end() {
        return spans.get(spans.size() - 1).end();
    }

    public Point point(double parameter) {
        int index = Math.max(0, Math.min(spans.size() - 1, (int) (parameter * spans.size())));
        return spans.get(index).point(parameter * spans.size() - index);
    }

    public double length() {
        return spans.stream().mapToDouble(Span::length).sum();
    }

    public Curve reversed() {
        List<Span> turned = new ArrayList<>(spans.stream().map(Span::reversed).toList());
        Collections.reverse(turned);
        return new Curve(turned);
    }

    /** The image under (x, y) → (a x + c y + e, b x + d y + f). */
    public Curve transformed(double a, double b, double c, double d, double e, double f) {
        return new Curve(spans.stream()
                .map(span -> span.mapped(p -> new Point(a * p.x() + c * p.y() + e, b * p.x() + d * p.y() + f)))
                .toList());
    }

    /** The curve with its two ends moved, to close small gaps. Only the first and the last span change. */
    public Curve withEnds(Point start, Point end) {
        List<Span> moved = new ArrayList<>(spans);
        int last = moved.size() - 1;
        moved.set(0, moved.get(0).withEnds(start, moved.get(0).end()));
        moved.set(last, moved.get(last).withEnds(moved.get(last).start(), end));
        return new Curve(moved);
    }

    @Override
    public String toString() {
        return "curve from " + start() + " to " + end();
    }
}
