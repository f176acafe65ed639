package org.trispline.meshes.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;

/** An immutable closed chain of curves, each of which may carry tags. It may run either way round. */
public final class Loop {
    /** Points count as one if they are closer than this share of the size of their loop or outline. */
    public static final double TOLERANCE = 1e-9;

    private static final int MOST_HALVINGS = 40;

    /** A curve and the tags that its edges get. */
    public record Side(Curve curve, List<String> tags) {
        public Side {
            tags = List.copyOf(tags);
        }

        public static Side of(Curve curve, String... tags) {
            return new Side(curve, List.of(tags));
        }
    }

    private final List<Side> sides;
    private final double area;
    private final double length;
    private final Envelope bounds = new Envelope();

    private Loop(List<Side> sides, double length) {
        this.sides = List.copyOf(sides);
        this.length = length;
        spans().forEach(span -> {
            for (int i = 0; i <= span.degree(); i++) {
                bounds.expandToInclude(
                        span.controlPoint(i).x(), span.controlPoint(i).y());
            }
        });
        Point origin = sides.get(0).curve().start();
        area = spans().mapToDouble(span -> span.sweptArea(origin)).sum();
    }

    /** The loop of some curves without tags. */
    public static Loop of(Curve... curves) {
        return of(Arrays.stream(curves).map(Side::of).toList());
    }

    /** The loop of some sides. Each starts where the last one ends, or is refused with the place and size of the gap. */
    public static Loop of(List<Side> sides) {
        if (sides.isEmpty()) {
            throw new InputException("A loop has no curves: give it one at least.");
        }
        double length =
                sides.stream().mapToDouble(side -> side.curve().length()).sum();
        List<Side> closed = new ArrayList<>();
        for (int i = 0; i < sides.size(); i++) {
            Curve curve = sides.get(i).curve();
            Point next = sides.get((i + 1) % sides.size()).curve().start();
            double gap = curve.end().distance(next);
            if (gap > TOLERANCE * length + 16 * Math.ulp(Math.abs(next.x()) + Math.abs(next.y()))) {
                throw new InputException("The loop has a gap of " + Numbers.rounded(gap, 3) + " between " + curve.end()
                        + " and " + next + ": let each curve start where the last one ends.");
            }
            closed.add(
                    new Side(curve.withEnds(curve.start(), next), sides.get(i).tags()));
        }
        return new Loop(closed, length);
    }

    public List<Side> sides() {
        return sides;
    }

    /** The loop with one more tag on all its sides. */
    public Loop tagged(String tag) {
        return new Loop(
                sides.stream()
                        .map(side -> new Side(
                                side.curve(),
                                Stream.concat(side.tags().stream(), Stream.of(tag))
                                        .toList()))
                        .toList(),
                length);
    }

    /** The area inside, which is negative if the loop runs clockwise. */
    public double area() {
        return area;
    }

    /** Whether a point lies inside. On the loop itself, round-off decides. */
    public boolean contains(Point point) {
        if (!bounds.contains(point.x(), point.y())) {
            return false;
        }
        int crossings = 0;
        for (Side side : sides) {
            for (Span span : side.curve().spans()) {
                crossings += crossings(span, point, 0);
            }
        }
        return crossings % 2 == 1;
    }

    /** Whether another loop, which may touch this one but does not cross it, lies inside. */
    boolean encloses(Loop other) {
        if (Math.abs(other.area) >= Math.abs(area) || !bounds.intersects(other.bounds)) {
            return false;
        }
        // A point just inside the other loop is off any side that the two share.
        Span longest = other.spans()
                .max(Comparator.comparingDouble(span -> span.start().distance(span.point(0.5))))
                .orElseThrow();
        Point on = longest.point(0.5);
        Point along = longest.tangent(0.5);
        double step = Math.copySign(10 * TOLERANCE * length, other.area) / Math.hypot(along.x(), along.y());
        return contains(new Point(on.x() - step * along.y(), on.y() + step * along.x()));
    }

    private Stream<Span> spans() {
        return sides.stream().flatMap(side -> side.curve().spans().stream());
    }

    /** How often a span crosses the ray from a point to the right, up to an even number. */
    private static int crossings(Span span, Point point, int depth) {
        Point a = span.start();
        Point b = span.end();

        if (!span.isStraight() && depth < MOST_HALVINGS && point.distance(a) <= a.distance(b) + span.sag()) {
            return crossings(span.part(0, 0.5), point, depth + 1) + crossings(span.part(0.5, 1), point, depth + 1);
        }
        boolean passes = (a.y() > point.y()) != (b.y() > point.y());
        return passes && point.x() < a.x() + (point.y() - a.y()) / (b.y() - a.y()) * (b.x() - a.x()) ? 1 : 0;
    }
}
