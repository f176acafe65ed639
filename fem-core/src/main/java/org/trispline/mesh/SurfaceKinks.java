package org.trispline.mesh;

import java.util.Optional;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.surface.Surface;

/** Finds where the first derivatives of a mesh's surface jump. */
final class SurfaceKinks {
    /** Seams match to about six digits. */
    private static final double MISFIT = 1e-5;

    private SurfaceKinks() {}

    static Optional<Point> find(Mesh mesh, Surface surface) {
        return onBreaks(mesh, surface, 0).or(() -> onBreaks(mesh, surface, 1)).or(() -> onSeams(mesh, surface));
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
