package org.trispline.engine.assemble.point;

import org.trispline.engine.assemble.global.Adjacent;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.mesh.Mesh;

/** An edge as one of its triangles sees it: from corner {@code index} to the next. */
public record Side(int triangle, int index) {
    public static Side of(Mesh mesh, int edge, int which) {
        int triangle = mesh.edgeTriangle(edge, which);
        return new Side(triangle, mesh.side(triangle, edge));
    }

    public int edge(Mesh mesh) {
        return mesh.edge(triangle, index);
    }

    /** Whether a triangle lies across it, perhaps across a seam. */
    public boolean hasFarSide(Unknowns unknowns) {
        return unknowns.adjacent().triangle(triangle, index) >= 0;
    }

    /** The edge as that triangle sees it. */
    public Side farSide(Unknowns unknowns) {
        Adjacent adjacent = unknowns.adjacent();
        return new Side(adjacent.triangle(triangle, index), adjacent.side(triangle, index));
    }

    /** The corner at end 0 or 1. */
    public int corner(int end) {
        return (index + end) % 3;
    }

    public int vertex(Mesh mesh, int end) {
        return mesh.vertex(triangle, corner(end));
    }
}
