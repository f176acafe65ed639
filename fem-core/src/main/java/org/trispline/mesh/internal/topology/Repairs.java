package org.trispline.mesh.internal.topology;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.IntList;

/** The checks and repairs that need only a triangle and its neighbours. */
public final class Repairs {
    /** A triangle this much lower than it is long has no area. */
    private static final double FLATNESS = 1e-12;

    private Repairs() {}

    /** Turns every triangle counter-clockwise by swapping corners 1 and 2, and returns those that were turned. */
    public static BitSet orient(double[] xy, int[] corners, Places places) {
        BitSet turned = new BitSet();
        for (int t = 0; t < corners.length / 3; t++) {
            int b = corners[3 * t + 1];
            int c = corners[3 * t + 2];
            if (isClockwise(xy, t, corners[3 * t], b, c, places)) {
                corners[3 * t + 1] = c;
                corners[3 * t + 2] = b;
                turned.set(t);
            }
        }
        return turned;
    }

    private static boolean isClockwise(double[] xy, int t, int a, int b, int c, Places places) {
        double cross = Measures.cross(xy, a, b, c);
        double length = Math.sqrt(Math.max(Measures.dot(xy, a, b, b), Measures.dot(xy, a, c, c)));
        if (Math.abs(cross) <= length * (FLATNESS * length + 2 * Measures.roundOff(xy, a))) {
            throw new InputException("Triangle " + places.triangleLabel(t) + " has zero area: " + places.node(a) + ", "
                    + places.node(b) + " and " + places.node(c)
                    + " lie on one line. Correct its nodes, or mesh the domain again.");
        }
        return cross < 0;
    }

    /** For each triangle, the first one with the same vertices. */
    public static int[] firstListings(Topology topology) {
        long[] keys = new long[topology.triangleCount()];
        for (int t = 0; t < keys.length; t++) {
            // Two edges determine a triangle.
            int[] edges = Arrays.copyOfRange(topology.sideEdges, 3 * t, 3 * t + 3);
            Arrays.sort(edges);
            keys[t] = ((long) edges[0] << 32) | edges[1];
        }
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int[] firstAtRank = new int[keys.length];
        Arrays.fill(firstAtRank, -1);
        int[] first = new int[keys.length];
        for (int t = 0; t < keys.length; t++) {
            int rank = Arrays.binarySearch(sorted, keys[t]);
            if (firstAtRank[rank] < 0) {
                firstAtRank[rank] = t;
            }
            first[t] = firstAtRank[rank];
        }
        return first;
    }

    public static void refuseClash(Topology topology, Places places) {
        int e = topology.clash;
        if (e < 0) {
            return;
        }
        int[] sharing = IntStream.range(0, topology.sideEdges.length)
                .filter(half -> topology.sideEdges[half] == e)
                .map(half -> half / 3)
                .limit(3)
                .toArray();
        String edge = places.edge(topology.edgeVertices[2 * e], topology.edgeVertices[2 * e + 1]);
        if (sharing.length == 2) {
            throw places.overlap(sharing[0], sharing[1], "along the " + edge);
        }
        List<Long> labels =
                Arrays.stream(sharing).mapToObj(places::triangleLabel).toList();
        throw new InputException("The " + edge + " belongs to three triangles (" + labels.get(0) + ", " + labels.get(1)
                + " and " + labels.get(2) + "), so they overlap: remove one, or mesh the domain again.");
    }

    /**
     * Where several fans of triangles meet in one vertex, gives each later fan a new vertex in {@code corners}.
     *
     * @return for each new vertex, the one that it copies
     */
    public static int[] separateFans(Topology topology, int vertexCount, int[] corners) {
        BitSet seen = new BitSet(vertexCount);
        IntList copied = new IntList();
        for (int e : topology.boundaryEdges()) {
            int start = topology.half(e);
            int v = topology.corners[start];
            if (seen.get(v)) {
                for (int half = start; half >= 0; half = topology.twin(Topology.previous(half))) {
                    corners[half] = vertexCount + copied.size();
                }
                copied.add(v);
            }
            seen.set(v);
        }
        return copied.toArray();
    }
}
