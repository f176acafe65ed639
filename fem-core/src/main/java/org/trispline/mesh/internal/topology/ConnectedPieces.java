package org.trispline.mesh.internal.topology;

import java.util.Arrays;

/** The connected components of a mesh, numbered in the order of their first triangles. */
public final class ConnectedPieces {
    public final int[] ofTriangle;
    public final int count;

    public ConnectedPieces(Topology topology) {
        ofTriangle = new int[topology.triangleCount()];
        Arrays.fill(ofTriangle, -1);
        int[] stack = new int[ofTriangle.length];
        int found = 0;
        for (int seed = 0; seed < ofTriangle.length; seed++) {
            if (ofTriangle[seed] < 0) {
                ofTriangle[seed] = found++;
                stack[0] = seed;
                for (int size = 1; size > 0; ) {
                    size = spread(topology, stack[size - 1], stack, size - 1);
                }
            }
        }
        count = found;
    }

    private int spread(Topology topology, int t, int[] stack, int size) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            int e = topology.sideEdges[half];
            int other = topology.edgeTriangles[2 * e] + topology.edgeTriangles[2 * e + 1] - t;
            if (other >= 0 && ofTriangle[other] < 0) {
                ofTriangle[other] = ofTriangle[t];
                stack[size++] = other;
            }
        }
        return size;
    }
}
