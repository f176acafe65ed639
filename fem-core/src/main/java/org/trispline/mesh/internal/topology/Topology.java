package org.trispline.mesh.internal.topology;

import java.util.Arrays;

/**
 * The edges of a list of counter-clockwise triangles, numbered in the order of their vertex pairs. Side {@code s} of
 * triangle {@code t} is the half-edge {@code 3t + s}.
 */
public final class Topology {
    public final int[] corners;
    public final int[] sideEdges;
    public final int[] edgeVertices;
    public final int[] edgeTriangles;

    /** An edge that two triangles run along in the same direction, or -1. A valid mesh has none. */
    public final int clash;

    private final int[] firstEdge;
    private final int[] boundary;

    public Topology(int vertexCount, int[] corners) {
        this.corners = corners;
        int[] start = new int[vertexCount + 1];
        long[] halves = sortedHalves(start);
        firstEdge = new int[vertexCount + 1];
        for (int v = 0; v < vertexCount; v++) {
            firstEdge[v + 1] = firstEdge[v] + sortAndCount(halves, start[v], start[v + 1]);
        }
        sideEdges = new int[corners.length];
        edgeVertices = new int[2 * firstEdge[vertexCount]];
        edgeTriangles = new int[edgeVertices.length];
        int found = -1;
        for (int v = 0; v < vertexCount; v++) {
            found = Math.max(found, link(v, halves, start[v], start[v + 1]));
        }
        clash = found;
        boundary = findBoundary();
    }

    public static int next(int half) {
        return half % 3 == 2 ? half - 2 : half + 1;
    }

    static int previous(int half) {
        return half % 3 == 0 ? half + 2 : half - 1;
    }

    public int edgeCount() {
        return edgeVertices.length / 2;
    }

    public int triangleCount() {
        return corners.length / 3;
    }

    /** The edge between two vertices, or -1. */
    public int edgeBetween(int a, int b) {
        int upper = Math.max(a, b);
        int low = firstEdge[Math.min(a, b)];
        int high = firstEdge[Math.min(a, b) + 1] - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int other = edgeVertices[2 * middle + 1];
            if (other == upper) {
                return middle;
            } else if (other < upper) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    public int side(int t, int e) {
        for (int side = 0; side < 3; side++) {
            if (sideEdges[3 * t + side] == e) {
                return side;
            }
        }
        throw new IllegalArgumentException("Edge " + e + " is no side of triangle " + t);
    }

    /** The half-edge of an edge in its first triangle. */
    public int half(int e) {
        return 3 * edgeTriangles[2 * e] + side(edgeTriangles[2 * e], e);
    }

    /** The half-edge that runs the other way, or -1 on the boundary. */
    public int twin(int half) {
        int e = sideEdges[half];
        int other = edgeTriangles[2 * e] == half / 3 ? edgeTriangles[2 * e + 1] : edgeTriangles[2 * e];
        return other < 0 ? -1 : 3 * other + side(other, e);
    }

    public int[] boundaryEdges() {
        return boundary.clone();
    }

    private int[] findBoundary() {
        int count = 0;
        for (int i = 1; i < edgeTriangles.length; i += 2) {
            count += edgeTriangles[i] < 0 ? 1 : 0;
        }
        int[] edges = new int[count];
        for (int e = 0, found = 0; found < count; e++) {
            if (edgeTriangles[2 * e + 1] < 0) {
                edges[found++] = e;
            }
        }
        return edges;
    }

    /** Half-edges as (upper vertex, half-edge), in buckets by lower vertex that begin at {@code start}. */
    private long[] sortedHalves(int[] start) {
        for (int half = 0; half < corners.length; half++) {
            start[Math.min(corners[half], corners[next(half)])]++;
        }
        for (int v = 1; v < start.length; v++) {
            start[v] += start[v - 1];
        }
        long[] halves = new long[corners.length];
        for (int half = corners.length - 1; half >= 0; half--) {
            int a = corners[half];
            int b = corners[next(half)];
            halves[--start[Math.min(a, b)]] = ((long) Math.max(a, b) << 32) | half;
        }
        return halves;
    }

    private static int sortAndCount(long[] halves, int from, int to) {
        Arrays.sort(halves, from, to);
        int count = 0;
        for (int i = from; i < to; i++) {
            count += i == from || halves[i] >> 32 != halves[i - 1] >> 32 ? 1 : 0;
        }
        return count;
    }

    private int link(int lower, long[] halves, int from, int to) {
        int found = -1;
        int e = firstEdge[lower] - 1;
        for (int i = from; i < to; i++) {
            int half = (int) halves[i];
            if (i == from || halves[i] >> 32 != halves[i - 1] >> 32) {
                e++;
                edgeVertices[2 * e] = lower;
                edgeVertices[2 * e + 1] = (int) (halves[i] >> 32);
                edgeTriangles[2 * e] = half / 3;
                edgeTriangles[2 * e + 1] = -1;
            } else {
                if (edgeTriangles[2 * e + 1] >= 0 || corners[half] == corners[(int) halves[i - 1]]) {
                    found = e;
                }
                edgeTriangles[2 * e + 1] = half / 3;
            }
            sideEdges[half] = e;
        }
        return found;
    }
}
