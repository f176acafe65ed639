package org.trispline.mesh.curve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;

/**
 * One smooth piece of a {@link Curve}: a rational Bézier curve over the parameters 0 to 1. Its two end weights are 1,
 * and a straight span has degree 1.
 */
public final class Span {
    private static final GaussNodes RULE = new GaussNodes(20, 0);

    /** Control points this close to the chord, as a part of its length, make a straight span. */
    private static final double STRAIGHT = 1e-14;

    /** A span counts as gentle while its weights stay within this factor of 1. */
    private static final double GENTLE_WEIGHT = 1.1;

    private static final int SAMPLES = 32;
    private static final int MOST_HALVINGS = 20;

    private final Point[] points;
    private final double[] weights;

    private Span(Point[] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** Takes over the arrays. A change of parameter brings the end weights to 1. */
    static Span of(Point[] points, double[] weights) {
        int degree = points.length - 1;
        double first = weights[0];
        double ratio = first / weights[degree];
        Arrays.setAll(weights, i -> i == degree ? 1 : weights[i] / first * Math.pow(ratio, (double) i / degree));
        Span span = new Span(points, weights);
        double roundOff = Math.ulp(Math.abs(points[0].x()) + Math.abs(points[0].y()));
        boolean straight = span.sag() <= STRAIGHT * span.start().distance(span.end()) + 2 * roundOff;
        return straight ? line(span.start(), span.end()) : span;
    }

    public static Span line(Point start, Point end) {
        return new Span(new Point[] {start, end}, new double[] {1, 1});
    }

    public int degree() {
        return points.length - 1;
    }

    public boolean isStraight() {
        return degree() == 1;
    }

    /** Control point 0 to {@link #degree}. The span lies in their convex hull. */
    public Point controlPoint(int index) {
        return points[index];
    }

    public double weight(int index) {
        return weights[index];
    }

    public Point start() {
        return points[0];
    }

    public Point end() {
        return points[degree()];
    }

    public Point point(double parameter) {
        return parameter == 1 ? end() : project(blossom(parameter, parameter, 0, 0));
    }

    /** The derivative of {@link #point}. */
    public Point tangent(double parameter) {
        double[] pair = blossom(parameter, parameter, 0, 1);
        double weight = pair[2] + parameter * (pair[5] - pair[2]);
        double scale = degree() / (weight * weight);
        return new Point(
                scale * (pair[3] * pair[2] - pair[0] * pair[5]), scale * (pair[4] * pair[2] - pair[1] * pair[5]));
    }

    /** The part between two parameters, as a span with a parameter of its own. */
    public Span part(double from, double to) {
        Point[] controls = new Point[points.length];
        double[] partWeights = new double[points.length];
        for (int i = 0; i < controls.length; i++) {
            double[] control = blossom(from, to, i, 0);
            controls[i] = project(control);
            partWeights[i] = control[2];
        }
        controls[0] = point(from);
        controls[degree()] = point(to);
        return isStraight() ? line(controls[0], controls[1]) : of(controls, partWeights);
    }

    public Span reversed() {
        Span turned = new Span(points.clone(), weights.clone());
        Arrays.setAll(turned.points, i -> points[degree() - i]);
        Arrays.setAll(turned.weights, i -> weights[degree() - i]);
        return turned;
    }

    /** The span with its ends moved. The control points between follow in proportion. */
    public Span withEnds(Point start, Point end) {
        Point[] moved = new Point[points.length];
        for (int i = 1; i < degree(); i++) {
            double share = points[i].equals(start()) ? 0 : points[i].equals(end()) ? 1 : (double) i / degree();
            moved[i] = new Point(
                    points[i].x() + ((1 - share) * (start.x() - start().x()) + share * (end.x() - end().x())),
                    points[i].y() + ((1 - share) * (start.y() - start().y()) + share * (end.y() - end().y())));
        }
        moved[0] = start;
        moved[degree()] = end;
        return new Span(moved, weights);
    }

    Span mapped(UnaryOperator<Point> affine) {
        return of(Arrays.stream(points).map(affine).toArray(Point[]::new), weights.clone());
    }

    /** A bound on the distance from the span to its chord. */
    public double sag() {
        double dx = end().x() - start().x();
        double dy = end().y() - start().y();
        double largest = 0;
        for (int i = 1; i < degree(); i++) {
            double x = points[i].x() - start().x();
            double y = points[i].y() - start().y();
            double along = Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy));
            largest = Math.max(largest, along > 0 ? Math.hypot(x - along * dx, y - along * dy) : Math.hypot(x, y));
        }
        return largest;
    }

    /** A bound on the angle through which the tangent turns, to and fro, in radians. */
    public double turning() {
        double least = 1e-9 * (start().distance(end()) + sag());
        double sum = 0;
        double heading = Double.NaN;
        for (int i = 0; i < degree(); i++) {
            if (points[i].distance(points[i + 1]) > least) {
                double next = Math.atan2(points[i + 1].y() - points[i].y(), points[i + 1].x() - points[i].x());
                sum += Double.isNaN(heading) ? 0 : Math.abs(Math.IEEEremainder(next - heading, 2 * Math.PI));
                heading = next;
            }
        }
        return sum;
    }

    /** Whether the span turns by at most an angle, and is so near a polynomial that Gauss rules converge fast on it. */
    public boolean isGentle(double angle) {
        return turning() <= angle && Arrays.stream(weights).allMatch(w -> w < GENTLE_WEIGHT && w > 1 / GENTLE_WEIGHT);
    }

    public double length() {
        return isStraight() ? start().distance(end()) : integral(null, 0);
    }

    /** The area that a ray from a point sweeps along the span, positive counter-clockwise. */
    public double sweptArea(Point origin) {
        return integral(origin, 0);
    }

    /** The parameter of the span's point that is nearest to another. */
    public double nearest(Point other) {
        int samples = isStraight() ? 1 : SAMPLES;
        int best = 0;
        for (int i = 1; i <= samples; i++) {
            best = point((double) i / samples).distance(other)
                            < point((double) best / samples).distance(other)
                    ? i
                    : best;
        }
        return root(Math.max(0, best - 1.0) / samples, Math.min(samples, best + 1.0) / samples, t -> {
            Point at = point(t);
            Point tangent = tangent(t);
            return (at.x() - other.x()) * tangent.x() + (at.y() - other.y()) * tangent.y();
        });
    }

    public double distance(Point other) {
        return point(nearest(other)).distance(other);
    }

    /** The parameter at which the distances to the two ends are as {@code share} to {@code 1 - share}. */
    public double dividing(double share) {
        return root(0, 1, t -> {
            Point at = point(t);
            return (1 - share) * at.distance(start()) - share * at.distance(end());
        });
    }

    /** Where a rising function passes zero, or the nearer end if it does not. */
    private static double root(double from, double to, DoubleUnaryOperator rising) {
        double low = from;
        double high = to;
        while (high - low > Math.ulp(1.0)) {
            double middle = (low + high) / 2;
            if (rising.applyAsDouble(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high == to ? high : low;
    }

    /** The swept area, or the length where there is no origin. */
    private double integral(@Nullable Point origin, int depth) {
        if (depth < MOST_HALVINGS && !isGentle(0.5)) {
            return part(0, 0.5).integral(origin, depth + 1) + part(0.5, 1).integral(origin, depth + 1);
        }
        double sum = 0;
        for (int node = 0; node < RULE.count(); node++) {
            Point at = point(RULE.node(node));
            Point rate = tangent(RULE.node(node));
            sum += RULE.weight(node)
                    * (origin == null
                            ? Math.hypot(rate.x(), rate.y())
                            : ((at.x() - origin.x()) * rate.y() - (at.y() - origin.y()) * rate.x()) / 2);
        }
        return sum;
    }

    /**
     * De Casteljau's algorithm on (X, Y, W) measured from the start: {@code seconds} steps at the second parameter, and
     * steps at the first until {@code left + 1} points remain.
     */
    private double[] blossom(double first, double second, int seconds, int left) {
        double[] work = new double[3 * points.length];
        for (int i = 0; i < points.length; i++) {
            work[3 * i] = weights[i] * (points[i].x() - start().x());
            work[3 * i + 1] = weights[i] * (points[i].y() - start().y());
            work[3 * i + 2] = weights[i];
        }
        for (int level = degree(); level > left; level--) {
            double parameter = level <= seconds ? second : first;
            for (int i = 0; i < 3 * level; i++) {
                work[i] += parameter * (work[i + 3] - work[i]);
            }
        }
        return work;
    }

    private Point project(double[] homogeneous) {
        return new Point(start().x() + homogeneous[0] / homogeneous[2], start().y() + homogeneous[1] / homogeneous[2]);
    }
}
