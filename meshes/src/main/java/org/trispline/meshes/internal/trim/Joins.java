package org.trispline.meshes.internal.trim;

import java.util.List;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.Points;

/** Takes out the slight bends that a CAD program leaves between free-form curves, which a solver would take for corners. */
final class Joins {
    /** A smaller bend, in radians, is not meant. */
    static final double SMOOTH = 1e-4;

    private Joins() {}

    /** Changes the spans of a loop, which are listed edge by edge. Lines and conics stay as they are. */
    static void smooth(List<List<Span>> loop) {
        List<int[]> places = IntStream.range(0, loop.size())
                .boxed()
                .flatMap(edge -> IntStream.range(0, loop.get(edge).size()).mapToObj(i -> new int[] {edge, i}))
                .toList();
        for (int k = 0; k < places.size(); k++) {
            int[] before = places.get(k);
            int[] after = places.get((k + 1) % places.size());
            Span behind = loop.get(before[0]).get(before[1]).reversed();
            Span ahead = loop.get(after[0]).get(after[1]);
            if (Math.abs(Points.cross(leg(behind), leg(ahead))) < -SMOOTH * Points.dot(leg(behind), leg(ahead))) {
                if (ahead.degree() > 2) {
                    loop.get(after[0]).set(after[1], inLine(ahead, leg(behind)));
                } else if (behind.degree() > 2) {
                    loop.get(before[0])
                            .set(before[1], inLine(behind, leg(ahead)).reversed());
                }
            }
        }
    }

    private static Point leg(Span span) {
        return Points.minus(span.controlPoint(1), span.start());
    }

    private static Span inLine(Span span, Point direction) {
        Point[] controls = IntStream.rangeClosed(0, span.degree())
                .mapToObj(span::controlPoint)
                .toArray(Point[]::new);
        controls[1] = Points.plus(
                span.start(), direction, Points.dot(leg(span), direction) / Points.dot(direction, direction));
        return Curve.bezier(controls).spans().get(0);
    }
}
