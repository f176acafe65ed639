package org.trispline.engine.mesh;

import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** The boundary edges that a surface shrinks to a point, as at a sphere's pole or a cone's apex. */
public final class Poles {
    /** An edge's length on the surface over its triangle's height there. It allows for a rounded angle such as 1.5707963. */
    private static final double COLLAPSED = 1e-5;

    private Poles() {}

    public static boolean isPole(Mesh mesh, int edge) {
        if (mesh.surface().isEmpty() || !mesh.isBoundary(edge)) {
            return false;
        }
        Surface surface = mesh.surface().get();
        Point3 start = surface.point(mesh.edgePoint(edge, 0));
        Point3 centre = surface.point(mesh.point(mesh.edgeTriangle(edge, 0), 1.0 / 3, 1.0 / 3));
        return !(start.distance(surface.point(mesh.edgePoint(edge, 0.382))) > COLLAPSED * start.distance(centre));
    }
}
