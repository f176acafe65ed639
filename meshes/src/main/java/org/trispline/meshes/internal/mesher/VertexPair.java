package org.trispline.meshes.internal.mesher;

/** Names a directed edge by its ends, which flips do not change as they do the number of its half-edge. */
record VertexPair(int from, int to) {
    static VertexPair of(Triangulation mesh, int half) {
        return new VertexPair(mesh.from(half), mesh.to(half));
    }

    VertexPair reversed() {
        return new VertexPair(to, from);
    }
}
