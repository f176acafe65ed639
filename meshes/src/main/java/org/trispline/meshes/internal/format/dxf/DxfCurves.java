package org.trispline.meshes.internal.format.dxf;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.internal.format.drawing.Pen;

/** The curves of DXF entities, in the entity's own coordinates. */
final class DxfCurves {
    static final Set<String> TYPES = Set.of("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE");

    private static final double FULL_TURN = 2 * Math.PI;

    /** Writers round the end of a whole ellipse, to as few as five digits. */
    private static final double ROUNDED_TURN = 2e-5;

    private static final int SPATIAL = 8;
    private static final int SPLINE_FRAME = 16;

    private DxfCurves() {}

    /** Each curve starts where the last one ends. There are none if the entity has no length. */
    static List<Curve> of(DxfItem entity) {
        return switch (entity.type) {
            case "LINE" -> polyline(entity, List.of(entity.point(10), entity.point(11)), new double[2], false);
            case "CIRCLE" -> arc(entity, 0, 360);
            case "ARC" -> arc(entity, entity.number(50), entity.number(51));
            case "ELLIPSE" -> ellipse(entity);
            case "SPLINE" -> spline(entity);
            case "LWPOLYLINE" -> polyline(entity, entity.points(10), bulges(entity), entity.hasFlag(1));
            default -> {
                List<DxfItem> vertices = entity.members.stream()
                        .filter(vertex -> !vertex.hasFlag(SPLINE_FRAME))
                        .toList();
                yield polyline(
                        entity,
                        vertices.stream().map(vertex -> vertex.point(10)).toList(),
                        vertices.stream()
                                .mapToDouble(vertex -> vertex.number(42, 0))
                                .toArray(),
                        entity.hasFlag(1));
            }
        };
    }

    /** How many vertices, control points or fit points an entity has. */
    static long points(DxfItem entity) {
        int code = hasOnlyFitPoints(entity) ? 11 : 10;
        return TYPES.contains(entity.type)
                ? entity.members.size()
                        + entity.fields.stream()
                                .filter(field -> field.code() == code)
                                .count()
                : 0;
    }

    /** Whether the entity's x runs the other way when it is seen from below. The others have the drawing's axes. */
    static boolean hasOwnAxes(DxfItem entity) {
        return switch (entity.type) {
            case "LINE", "ELLIPSE", "SPLINE" -> false;
            case "POLYLINE" -> !entity.hasFlag(SPATIAL);
            default -> true;
        };
    }

    /** 1 if the entity is seen from above, and -1 if from below, as after mirroring. */
    static double facing(DxfItem entity) {
        return entity.number(230, 1) < 0 ? -1 : 1;
    }

    /** The z of the entity's points. */
    static DoubleSummaryStatistics heights(DxfItem entity) {
        DoubleStream listed = switch (entity.type) {
            case "LINE" -> DoubleStream.of(entity.number(30, 0), entity.number(31, 0));
            case "SPLINE" -> DoubleStream.concat(Arrays.stream(entity.numbers(30)), Arrays.stream(entity.numbers(31)));
            default ->
                entity.type.equals("POLYLINE") && entity.hasFlag(SPATIAL)
                        ? entity.members.stream().mapToDouble(vertex -> vertex.number(30, 0))
                        : DoubleStream.of(entity.number(38, entity.number(30, 0)));
        };
        return listed.map(z -> hasOwnAxes(entity) ? facing(entity) * z : z).summaryStatistics();
    }

    static boolean hasOnlyFitPoints(DxfItem entity) {
        return entity.type.equals("SPLINE") && !entity.has(10);
    }

    private static List<Curve> arc(DxfItem entity, double from, double to) {
        Point centre = entity.point(10);
        double radius = Math.abs(entity.number(40));
        if (radius == 0 || from == to) {
            return List.of();
        }
        double sweep = sweep(Math.toRadians(to - from));
        return List.of(entity.locating(() -> Curve.arc(centre, radius, Math.toRadians(from), sweep)));
    }

    private static List<Curve> ellipse(DxfItem entity) {
        Point centre = entity.point(10);
        Point major = entity.point(11);
        double ratio = facing(entity) * entity.number(40);
        Point minor = new Point(-ratio * major.y(), ratio * major.x());
        double from = entity.number(41, 0);
        double turn = entity.number(42, FULL_TURN) - from;
        double sweep = turn == 0 ? FULL_TURN : sweep(turn);
        return List.of(entity.locating(() -> Curve.ellipse(centre, major, minor, from, sweep)));
    }

    /** Arcs run counter-clockwise, past zero if need be. */
    private static double sweep(double turn) {
        if (Math.abs(Math.abs(turn) - FULL_TURN) < ROUNDED_TURN) {
            return FULL_TURN;
        }
        return turn - FULL_TURN * Math.floor(turn / FULL_TURN);
    }

    private static List<Curve> spline(DxfItem entity) {
        if (hasOnlyFitPoints(entity)) {
            return FittedSpline.through(
                    entity.points(11), entity.hasFlag(1), direction(entity, 12), direction(entity, 13));
        }
        List<Point> controls = entity.points(10);
        if (controls.stream().distinct().count() == 1) {
            return List.of();
        }
        int degree = (int) entity.number(71);
        double[] knots = entity.numbers(40);
        double[] weights = entity.has(41)
                ? entity.numbers(41)
                : controls.stream().mapToDouble(point -> 1).toArray();
        return List.of(entity.locating(() -> Curve.nurbs(degree, knots, controls, weights)));
    }

    private static Optional<Point> direction(DxfItem entity, int code) {
        return entity.has(code)
                ? Optional.of(entity.point(code)).filter(along -> along.x() != 0 || along.y() != 0)
                : Optional.empty();
    }

    /** A bulge follows the vertex at which its arc starts, and is left out where it is 0. */
    private static double[] bulges(DxfItem entity) {
        double[] bulges = new double[entity.numbers(10).length];
        int vertex = -1;
        for (DxfItem.Field field : entity.fields) {
            vertex += field.code() == 10 ? 1 : 0;
            if (field.code() == 42 && vertex >= 0) {
                bulges[vertex] = entity.number(field);
            }
        }
        return bulges;
    }

    private static List<Curve> polyline(DxfItem entity, List<Point> points, double[] bulges, boolean closed) {
        if (points.isEmpty()) {
            return List.of();
        }
        Pen pen = new Pen(points.get(0));
        entity.running(() -> IntStream.range(0, points.size() - (closed ? 0 : 1))
                .forEach(i -> pen.arcTo(points.get((i + 1) % points.size()), bulges[i])));
        return pen.curves();
    }
}
