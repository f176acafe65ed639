package org.trispline.mesh;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.surface.FormulaSurface;
import org.trispline.mesh.surface.Surface;

/** Finds where the first derivatives of a mesh's surface jump. */
final class SurfaceKinks {
    /** Seams match to about six digits. */
    private static final double MISFIT = 1e-5;

    private static final int HALVINGS = 35;

    /** The operations with which a formula can have a kink along a line. */
    private static final Set<Op> ROUGH = EnumSet.of(
            Op.ABS,
            Op.SIGN,
            Op.MIN,
            Op.MAX,
            Op.IF,
            Op.LESS,
            Op.AT_MOST,
            Op.FLOOR,
            Op.CEIL,
            Op.SQRT,
            Op.HYPOT,
            Op.ASIN,
            Op.ACOS);

    private SurfaceKinks() {}

    static Optional<Point> find(Mesh mesh, Surface surface) {
        return onBreaks(mesh, surface, 0)
                .or(() -> onBreaks(mesh, surface, 1))
                .or(() -> onSeams(mesh, surface))
                .or(() -> inFormulas(mesh, surface));
    }

    private static Optional<Point> onBreaks(Mesh mesh, Surface surface, int axis) {
        for (double at : surface.breaks(axis)) {
            boolean mayKink = surface.continuity(axis, at) < 1;
            for (int e = 0; mayKink && e < mesh.edgeCount(); e++) {
                double from = offset(mesh.edgePoint(e, 0), axis, at);
                double to = offset(mesh.edgePoint(e, 1), axis, at);
                if (from * to < 0 || (from == 0 && to == 0 && !mesh.isBoundary(e))) {
                    Point near = mesh.edgePoint(e, from == to ? 0.5 : from / (from - to));
                    Point place = axis == 0 ? new Point(at, near.y()) : new Point(near.x(), at);
                    if (surface.jumps(axis, place, 1)) {
                        return Optional.of(place);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static double offset(Point point, int axis, double at) {
        double offset = (axis == 0 ? point.x() : point.y()) - at;
        return Math.abs(offset) <= Hull.reach(point) ? 0 : offset;
    }

    /** Formulas name no breaks, so a kink is sought between the centres of neighbours. */
    private static Optional<Point> inFormulas(Mesh mesh, Surface surface) {
        Graph graph = new Graph();
        boolean mayKink = surface instanceof FormulaSurface formulas
                && formulas.coordinates().stream()
                        .flatMap(formula -> graph.extract(FormulaAccess.get().include(graph, formula)).stream())
                        .anyMatch(node -> ROUGH.contains(node.op()));
        return IntStream.range(0, mayKink ? mesh.edgeCount() : 0)
                .filter(e -> !mesh.isBoundary(e))
                .mapToObj(e -> between(
                        surface,
                        mesh.triangle(mesh.edgeTriangle(e, 0)).centre(),
                        mesh.triangle(mesh.edgeTriangle(e, 1)).centre()))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Halving shrinks the defect quickly, unless there is a jump. */
    private static Optional<Point> between(Surface surface, Point first, Point second) {
        Point from = first;
        Point to = second;
        for (int i = 0; defect(surface, from, to) > MISFIT; i++) {
            Point middle = new Point(0.51 * from.x() + 0.49 * to.x(), 0.51 * from.y() + 0.49 * to.y());
            if (i == HALVINGS) {
                return Optional.of(middle);
            } else if (defect(surface, from, middle) > defect(surface, middle, to)) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return Optional.empty();
    }

    /** The relative change of the first derivatives between two points that the second ones do not explain. */
    private static double defect(Surface surface, Point from, Point to) {
        List<Point3> here = surface.jet(from, 2);
        List<Point3> there = surface.jet(to, 2);
        double defect = 0;
        for (int axis = 0; axis < 2; axis++) {
            Point3 expected = here.get(1 + axis)
                    .plus(here.get(3 + axis).plus(there.get(3 + axis)).times((to.x() - from.x()) / 2))
                    .plus(here.get(4 + axis).plus(there.get(4 + axis)).times((to.y() - from.y()) / 2));
            defect +=
                    expected.distance(there.get(1 + axis)) / here.get(1 + axis).length();
        }
        return defect;
    }

    /** Only a seam whose sides meet in space is part of the surface. */
    private static Optional<Point> onSeams(Mesh mesh, Surface surface) {
        for (Seam seam : mesh.seams()) {
            for (int pair = 0; pair < seam.size(); pair++) {
                int e = seam.fromEdge(pair);
                Point here = mesh.edgePoint(e, 0.5);
                Point there = seam.motion().apply(here);
                Point along = mesh.edgeTangent(e, 0.5);
                Point across = new Point(-along.y(), along.x());
                Point turned = new Point(
                        seam.cos() * across.x() - seam.sin() * across.y(),
                        seam.sin() * across.x() + seam.cos() * across.y());
                Point3 slope = surface.tangent(here, across);
                if (surface.point(here).distance(surface.point(there)) <= MISFIT * mesh.edgeLength(e) * seam.size()
                        && slope.distance(surface.tangent(there, turned)) > MISFIT * slope.length()) {
                    return Optional.of(here);
                }
            }
        }
        return Optional.empty();
    }
}
