package org.trispline.engine.assemble.point;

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

    /** The corner at end 0 or 1. */
    public int corner(int end) {
        return (index + end) % 3;
    }

    public int vertex(Mesh mesh, int end) {
        return mesh.vertex(triangle, corner(end));
    }
}
