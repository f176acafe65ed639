package org.trispline.space.internal;

import org.trispline.engine.space.Numbering;
import org.trispline.mesh.Mesh;

/** What assembly reads of each vertex, copied into the order of the slots so that it never waits for the mesh's own. */
public final class Vertices {
    private static final int FIELDS = 4;

    /** For each corner of each slot, where its vertex's fields start. */
    private final int[] starts;

    private final double[] fields;
    private int used = FIELDS;

    public Vertices(Mesh mesh, Numbering numbering) {
        starts = new int[3 * mesh.triangleCount()];
        fields = new double[FIELDS * (mesh.vertexCount() + 1)];
        int[] startOfVertex = new int[mesh.vertexCount()];
        for (int slot = 0; slot < mesh.triangleCount(); slot++) {
            for (int corner = 0; corner < 3; corner++) {
                starts[3 * slot + corner] = enter(mesh, mesh.vertex(numbering.triangle(slot), corner), startOfVertex);
            }
        }
        int[] edgeCounts = new int[startOfVertex.length];
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            addLength(mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1), startOfVertex, edgeCounts);
        }
        for (int vertex = 0; vertex < edgeCounts.length; vertex++) {
            fields[startOfVertex[vertex] + 2] = edgeCounts[vertex] / fields[startOfVertex[vertex] + 2];
        }
    }

    /** No vertex starts at 0, which marks one that has not been met. */
    private int enter(Mesh mesh, int vertex, int[] startOfVertex) {
        if (startOfVertex[vertex] == 0) {
            startOfVertex[vertex] = used;
            fields[used] = mesh.x(vertex);
            fields[used + 1] = mesh.y(vertex);
            fields[used + 3] = vertex;
            used += FIELDS;
        }
        return startOfVertex[vertex];
    }

    private void addLength(int a, int b, int[] startOfVertex, int[] edgeCounts) {
        double dx = x(startOfVertex[a]) - x(startOfVertex[b]);
        double dy = y(startOfVertex[a]) - y(startOfVertex[b]);
        double length = Math.sqrt(dx * dx + dy * dy);
        fields[startOfVertex[a] + 2] += length;
        fields[startOfVertex[b] + 2] += length;
        edgeCounts[a]++;
        edgeCounts[b]++;
    }

    /** The handle that the other methods take. */
    public int at(int slot, int corner) {
        return starts[3 * slot + corner];
    }

    public double x(int at) {
        return fields[at];
    }

    public double y(int at) {
        return fields[at + 1];
    }

    /** One over the mean length of the vertex's edges. */
    public double inverseSize(int at) {
        return fields[at + 2];
    }

    /** The vertex's number in the mesh. */
    public int number(int at) {
        return (int) fields[at + 3];
    }
}
