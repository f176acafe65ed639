package org.trispline.mesh.internal.group;

import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.internal.condition.Track;

/** A mesh's edges as conditions are tried on them and beside them. */
public final class EdgeProbes {
    private EdgeProbes() {}

    public static Track path(Mesh mesh, int e) {
        return new Track(parameter -> mesh.edgePoint(e, parameter), !mesh.isCurved(mesh.edgeTriangle(e, 0)));
    }

    /** The point at a distance to the left of an edge. */
    static Point beside(Mesh mesh, int e, double parameter, double distance) {
        Point at = mesh.edgePoint(e, parameter);
        Point along = mesh.edgeTangent(e, parameter);
        double scale = distance / Math.sqrt(along.x() * along.x() + along.y() * along.y());
        return Double.isFinite(scale) ? new Point(at.x() - scale * along.y(), at.y() + scale * along.x()) : at;
    }

    public static double chord(Mesh mesh, int e) {
        double dx = mesh.x(mesh.edgeVertex(e, 1)) - mesh.x(mesh.edgeVertex(e, 0));
        double dy = mesh.y(mesh.edgeVertex(e, 1)) - mesh.y(mesh.edgeVertex(e, 0));
        return Math.sqrt(dx * dx + dy * dy);
    }
}
