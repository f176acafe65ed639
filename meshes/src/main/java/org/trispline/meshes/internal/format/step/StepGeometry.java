package org.trispline.meshes.internal.format.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.Point3;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.trim.Frame;
import org.trispline.meshes.internal.trim.SpaceCurve;
import org.trispline.meshes.internal.trim.SplineCurve;
import org.trispline.meshes.internal.trim.Splines;

/** Reads points, frames, curves and spline surfaces, and places them in the model. */
record StepGeometry(Frame placement) {
    private static final int MOST_WRAPPERS = 16;
    private static final int HIGHEST_DEGREE = 30;

    /** A curve, and whether the entity runs with its parameter. */
    record Directed(SpaceCurve curve, boolean forward) {}

    Point3 point(Entity point) {
        return placement.point(triple(point.as("CARTESIAN_POINT")));
    }

    Point3 direction(Entity direction) {
        Point3 vector = placement.vector(triple(direction.as("DIRECTION")));
        if (!(vector.length() > 0)) {
            throw direction.damaged("has no length");
        }
        return vector.unit();
    }

    double length(Entity.Value value) {
        return value.number() * placement.x().length();
    }

    double size(Entity.Value value) {
        return value.positive() * placement.x().length();
    }

    private static Point3 triple(Entity entity) {
        List<Entity.Value> values = entity.get(1).list();
        if (values.size() != 3) {
            throw entity.damaged("has " + values.size() + " coordinates in place of 3");
        }
        return new Point3(
                values.get(0).number(), values.get(1).number(), values.get(2).number());
    }

    Frame frame(Entity axes) {
        if (!axes.is("AXIS2_PLACEMENT_3D", "AXIS1_PLACEMENT")) {
            throw axes.error(axes + " is a kind of placement that is not read. Export the part on its own.");
        }
        Point3 axis = axes.get(2).optional().map(this::direction).orElse(placement.z());
        Point3 usual =
                axis.cross(placement.x()).length() > 1e-9 * placement.x().length() ? placement.x() : placement.y();
        Point3 toward = axes.is("AXIS1_PLACEMENT")
                ? usual
                : axes.get(3).optional().map(this::direction).orElse(usual);
        return Frame.of(point(axes.get(1).entity()), axis, toward);
    }

    /** The curve in space that an entity stands for. An edge's vertices trim it, so other trims are left out. */
    Directed curve(Entity outer) {
        Entity curve = outer;
        boolean forward = true;
        for (int i = 0; i < MOST_WRAPPERS; i++) {
            if (curve.is("TRIMMED_CURVE")) {
                forward = forward == curve.get("TRIMMED_CURVE", 1, 3).flag();
                curve = curve.get("TRIMMED_CURVE", 1, 0).entity();
            } else if (curve.is("SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE")) {
                curve = curve.get("SURFACE_CURVE", 1, 0).entity();
            }
        }
        return new Directed(basicCurve(curve), forward);
    }

    private SpaceCurve basicCurve(Entity curve) {
        if (isSpline(curve, "CURVE")) {
            return splineCurve(curve);
        }
        return switch (curve.type()) {
            case "LINE" ->
                new SpaceCurve.Line(
                        point(curve.get(1).entity()),
                        direction(curve.get(2).entity().as("VECTOR").get(1).entity()));
            case "CIRCLE" ->
                new SpaceCurve.Ellipse(frame(curve.get(1).entity()), size(curve.get(2)), size(curve.get(2)));
            case "ELLIPSE" ->
                new SpaceCurve.Ellipse(frame(curve.get(1).entity()), size(curve.get(2)), size(curve.get(3)));
            case "HYPERBOLA" ->
                new SpaceCurve.Hyperbola(frame(curve.get(1).entity()), size(curve.get(2)), size(curve.get(3)));
            case "PARABOLA" -> new SpaceCurve.Parabola(frame(curve.get(1).entity()), length(curve.get(2)));
            case "POLYLINE" -> {
                List<Point3> points = points(curve.get(1));
                yield curve.locating(() -> new SplineCurve(1, evenKnots(1, points.size(), 1), points, ones(points)));
            }
            default -> throw curve.unsupported("curve");
        };
    }

    /** @param kind CURVE or SURFACE */
    static boolean isSpline(Entity entity, String kind) {
        return entity.is(
                "B_SPLINE_" + kind + "_WITH_KNOTS", "BEZIER_" + kind, "UNIFORM_" + kind, "QUASI_UNIFORM_" + kind);
    }

    private SplineCurve splineCurve(Entity curve) {
        int degree = curve.get("B_SPLINE_CURVE", 1, 0).count();
        List<Point3> points = points(curve.get("B_SPLINE_CURVE", 1, 1));
        double[] knots = knots(curve, "CURVE", 0, degree, points.size());
        double[] weights = curve.is("RATIONAL_B_SPLINE_CURVE")
                ? numbers(curve.get("RATIONAL_B_SPLINE_CURVE", 0, 0).list())
                : ones(points);
        requireWeights(curve, weights, points);
        return curve.locating(() -> new SplineCurve(degree, knots, points, weights));
    }

    NurbsSurface splineSurface(Entity surface) {
        int degreeU = surface.get("B_SPLINE_SURFACE", 1, 0).count();
        int degreeV = surface.get("B_SPLINE_SURFACE", 1, 1).count();
        List<Entity.Value> rows = surface.get("B_SPLINE_SURFACE", 1, 2).list();
        List<Point3> points = new ArrayList<>();
        for (Entity.Value row : rows) {
            if (row.list().size() != rows.get(0).list().size()) {
                throw surface.damaged("has rows of control points of different lengths");
            }
            points.addAll(points(row));
        }
        double[] inU = knots(surface, "SURFACE", 0, degreeU, rows.size());
        double[] inV = knots(surface, "SURFACE", 1, degreeV, points.size() / rows.size());
        double[] weights = surface.is("RATIONAL_B_SPLINE_SURFACE")
                ? numbers(surface.get("RATIONAL_B_SPLINE_SURFACE", 0, 0).list().stream()
                        .flatMap(row -> row.list().stream())
                        .toList())
                : ones(points);
        requireWeights(surface, weights, points);
        // The file's points run along v first.
        return Splines.transposed(surface.locating(() -> NurbsSurface.of(degreeV, inV, degreeU, inU, points, weights)));
    }

    private static void requireWeights(Entity spline, double[] weights, List<Point3> points) {
        if (weights.length != points.size() || !Arrays.stream(weights).allMatch(weight -> weight > 0)) {
            throw spline.damaged("does not give each control point a positive weight");
        }
    }

    private static double[] knots(Entity spline, String kind, int axis, int degree, int points) {
        if (points <= degree || degree > HIGHEST_DEGREE) {
            throw spline.damaged("has the degree " + degree + " and " + points + " control points in a row");
        }
        String listed = "B_SPLINE_" + kind + "_WITH_KNOTS";
        if (!spline.is(listed)) {
            return spline.is("UNIFORM_" + kind)
                    ? IntStream.rangeClosed(-degree, points).asDoubleStream().toArray()
                    : evenKnots(degree, points, spline.is("BEZIER_" + kind) ? degree : 1);
        }
        int axes = kind.equals("CURVE") ? 1 : 2;
        List<Entity.Value> repeats = spline.get(listed, 4 + 2 * axes, axis).list();
        double[] values = numbers(spline.get(listed, 4 + 2 * axes, axes + axis).list());
        if (repeats.size() != values.length
                || repeats.stream().mapToInt(Entity.Value::count).sum() != points + degree + 1) {
            throw spline.damaged("has knots that do not fit its degree and its control points");
        }
        if (IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1])) {
            throw spline.damaged("has knots that do not rise");
        }
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.generate(() -> values[i])
                        .limit(repeats.get(i).count()))
                .toArray();
    }

    /** Whole numbers, which repeat so often inside, and fully at the ends. */
    private static double[] evenKnots(int degree, int points, int repeats) {
        return IntStream.rangeClosed(-degree, points)
                .map(i -> (Math.max(0, Math.min(points - degree, i)) + repeats - 1) / repeats)
                .asDoubleStream()
                .toArray();
    }

    private List<Point3> points(Entity.Value list) {
        return list.entities().stream().map(this::point).toList();
    }

    private static double[] numbers(List<Entity.Value> values) {
        return values.stream().mapToDouble(Entity.Value::number).toArray();
    }

    private static double[] ones(List<Point3> points) {
        return points.stream().mapToDouble(point -> 1).toArray();
    }
}
