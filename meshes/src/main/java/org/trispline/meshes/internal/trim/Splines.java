package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.outline.Points;

/** Makes spline surfaces, and gives them other parameters without changing their shape. */
public final class Splines {
    private Splines() {}

    /** The ends of a parameter's range, its breaks, and more places that cut each interval into equal parts. */
    static double[] grid(NurbsSurface surface, int axis, int parts) {
        double[] knots = surface.knots(axis);
        double[] ends = Arrays.stream(knots, surface.degree(axis), knots.length - surface.degree(axis))
                .distinct()
                .toArray();
        return IntStream.rangeClosed(0, parts * (ends.length - 1))
                .mapToDouble(i -> i % parts == 0
                        ? ends[i / parts]
                        : ends[i / parts] + (ends[i / parts + 1] - ends[i / parts]) * (i % parts) / parts)
                .toArray();
    }

    /** The surface with its two parameters exchanged, which turns its normal. */
    public static NurbsSurface transposed(NurbsSurface surface) {
        int columns = surface.knots(0).length - surface.degree(0) - 1;
        int rows = surface.controlPoints().size() / columns;
        int[] order = IntStream.range(0, rows * columns)
                .map(i -> i % rows * columns + i / rows)
                .toArray();
        double[] weights = surface.weights();
        return NurbsSurface.of(
                surface.degree(1),
                surface.knots(1),
                surface.degree(0),
                surface.knots(0),
                Arrays.stream(order).mapToObj(surface.controlPoints()::get).toList(),
                Arrays.stream(order).mapToDouble(i -> weights[i]).toArray());
    }

    /** The surface with parameters that are about lengths, and whose speed does not jump where that can be had. */
    public static NurbsSurface byLength(NurbsSurface surface) {
        NurbsSurface even = withKnots(surface, evenKnots(surface, 0), evenKnots(surface, 1));
        return withKnots(even, scaledKnots(even, 0), scaledKnots(even, 1));
    }

    /** A knot that repeats as often as the degree parts two splines, each of which may be scaled on its own. */
    private static double[] evenKnots(NurbsSurface surface, int axis) {
        double[] knots = surface.knots(axis);
        double[] even = new double[knots.length];
        double[] across = grid(surface, 1 - axis, 2);
        int degree = surface.degree(axis);
        double scale = 1;
        for (int i = 1; i < knots.length; i++) {
            double at = knots[i - 1];
            if (i > degree + 1 && knots[i] > at && knots[i - degree] == at && at < knots[knots.length - degree - 1]) {
                scale *= speed(surface, axis, at, across) / speed(surface, axis, Math.nextDown(at), across);
            }
            even[i] = even[i - 1] + scale * (knots[i] - at);
        }
        return scale > 0 && Double.isFinite(scale) ? even : knots;
    }

    private static double[] scaledKnots(NurbsSurface surface, int axis) {
        double[] across = thinned(grid(surface, 1 - axis, 4));
        double[] knots = surface.knots(axis);
        double speed = Arrays.stream(thinned(grid(surface, axis, 4)))
                .map(at -> speed(surface, axis, at, across))
                .average()
                .orElseThrow();
        double start = knots[surface.degree(axis)];
        return Arrays.stream(knots).map(knot -> speed * (knot - start)).toArray();
    }

    private static double[] thinned(double[] places) {
        return IntStream.iterate(0, i -> i < places.length, i -> i + 1 + places.length / 16)
                .mapToDouble(i -> places[i])
                .toArray();
    }

    private static double speed(NurbsSurface surface, int axis, double at, double[] across) {
        Point step = Points.of(axis, 1, 0);
        return Arrays.stream(across)
                .map(other -> surface.tangent(Points.of(axis, at, other), step).length())
                .average()
                .orElseThrow();
    }

    private static NurbsSurface withKnots(NurbsSurface surface, double[] inX, double[] inY) {
        return NurbsSurface.of(
                surface.degree(0), inX, surface.degree(1), inY, surface.controlPoints(), surface.weights());
    }

    /** The curve, along x, moved by multiples of a direction from one distance to another, along y. */
    public static NurbsSurface extruded(SplineCurve curve, Point3 direction, double from, double to) {
        List<Point3> points = new ArrayList<>();
        for (double distance : new double[] {from, to}) {
            curve.points.forEach(point -> points.add(point.plus(direction.times(distance))));
        }
        double[] weights = DoubleStream.concat(Arrays.stream(curve.weights), Arrays.stream(curve.weights))
                .toArray();
        return NurbsSurface.of(curve.degree, curve.knots, 1, new double[] {0, 0, 1, 1}, points, weights);
    }

    /** The curve, along y, turned once round a frame's z axis, along x. */
    public static NurbsSurface revolved(SplineCurve profile, Frame frame) {
        List<Point3> points = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        SplineCurve circle = SplineCurve.ellipse(frame.origin(), frame.x(), frame.y());
        for (int i = 0; i < profile.points.size(); i++) {
            Point3 local = frame.local(profile.points.get(i));
            points.addAll(SplineCurve.ellipse(
                            frame.point(new Point3(0, 0, local.z())),
                            frame.vector(new Point3(local.x(), local.y(), 0)),
                            frame.vector(new Point3(-local.y(), local.x(), 0)))
                    .points);
            for (double weight : circle.weights) {
                weights.add(weight * profile.weights[i]);
            }
        }
        return NurbsSurface.of(
                circle.degree,
                circle.knots,
                profile.degree,
                profile.knots,
                points,
                weights.build().toArray());
    }
}
