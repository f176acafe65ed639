package org.trispline.engine.sparse.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a small separator in a part of a graph. It sweeps through the part along straight directions and along
 * breadth-first levels, which follow graded and winding meshes, and refines the best cut met on the way.
 */
final class Bisector {
    static final byte LEFT = 0;
    static final byte RIGHT = 1;
    static final byte SEPARATOR = 2;
    /** In the separator of an enclosing part. */
    static final byte OUTSIDE = 3;

    private static final int MIN_THOROUGH_SIZE = 1500;
    private static final int MIN_REFINED_SIZE = 300;
    private static final double MIN_SHARE = 0.25;
    /** A mesh has cuts of about the root of its size. This many times that is long. */
    private static final double LONG_CUT = 1.5;

    private static final int NO_RANK = -1;
    private static final int UNVISITED = -2;

    private final Layout layout;
    private final Adjacency graph;
    private final SeparatorRefiner refiner;
    private final int[] scratch;
    private final int[] levels;
    private final int[] best;
    private int size;
    private int bestCut;
    private int bestSeparator;
    private double bestCost;

    /** What the bisectors of one graph share. Each touches only the nodes and places of its own part. */
    static final class Layout {
        final Adjacency graph;
        final boolean geometric;
        /** All nodes, once for each direction. A part lies at the same places in each, sorted along the direction. */
        final int[][] sequences;

        final byte[] sides;
        final int[] ranks;

        Layout(Adjacency graph, double @Nullable [] positions) {
            this.graph = graph;
            geometric = positions != null;
            sequences = Directions.sequences(graph.size(), positions, graph.size() >= MIN_THOROUGH_SIZE);
            sides = new byte[graph.size()];
            ranks = new int[graph.size()];
        }
    }

    /** The places at which the two sides start. The separator lies before them. */
    record Cut(int leftStart, int rightStart) {}

    Bisector(Layout layout, int capacity) {
        this.layout = layout;
        graph = layout.graph;
        refiner = new SeparatorRefiner(graph, layout.sides, capacity);
        scratch = new int[capacity + 1];
        levels = new int[capacity];
        best = new int[capacity];
    }

    /** What a cut costs: the separator's size, weighted by how unevenly it splits. */
    static double cost(int separator, int left, int right) {
        return (separator + 0.01) / ((left + 0.5) * (right + 0.5));
    }

    /** Cuts a part of two or more nodes and regroups its places. Either side is smaller than the part. */
    Cut bisect(int from, int to) {
        size = to - from;
        bestCost = Double.POSITIVE_INFINITY;
        boolean thorough = size >= MIN_THOROUGH_SIZE;
        int directions = !layout.geometric ? 0 : thorough ? layout.sequences.length : Directions.AXES;
        for (int d = 0; d < directions; d++) {
            sweep(layout.sequences[d], from);
        }
        // A long straight cut shows that the positions mislead, as they do across a periodic seam.
        boolean blind = !layout.geometric || bestSeparator > 1 + LONG_CUT * Math.sqrt(size);
        if (thorough || blind) {
            searchLevels(layout.sequences[0][from], from);
            searchLevels(levels[size - 1], from);
            sweep(levels, 0);
        }
        if (thorough && blind) {
            searchLevels(levels[size - 1], from);
            sweep(levels, 0);
        }
        takeBestCut();
        if (size >= MIN_REFINED_SIZE) {
            refiner.refine(best, size);
        }
        return regroup(from, thorough ? layout.sequences.length : Math.min(Directions.AXES, layout.sequences.length));
    }

    /** Tries each cut of a sequence. Its separator is the nodes before the cut that have a neighbour after it. */
    private void sweep(int[] sequence, int from) {
        rank(sequence, from);
        int[] leaving = scratch;
        Arrays.fill(leaving, 0, size, 0);
        int least = (int) (MIN_SHARE * size);
        int separator = 0;
        boolean improved = false;
        for (int cut = 1; cut < size && size - cut >= least; cut++) {
            leaving[reach(sequence[from + cut - 1])]++;
            separator += 1 - leaving[cut - 1];
            if (cut >= least) {
                double cost = cost(separator, cut - separator, size - cut);
                if (cost < bestCost) {
                    bestCost = cost;
                    bestCut = cut;
                    bestSeparator = separator;
                    improved = true;
                }
            }
        }
        if (improved) {
            System.arraycopy(sequence, from, best, 0, size);
        }
    }

    private void rank(int[] sequence, int from) {
        for (int i = 0; i < size; i++) {
            layout.ranks[sequence[from + i]] = i;
        }
    }

    /** The highest rank of the node and its neighbours. */
    private int reach(int node) {
        int[] ranks = layout.ranks;
        int reach = ranks[node];
        for (int p = graph.starts[node], end = graph.starts[node + 1]; p < end; p++) {
            reach = Math.max(reach, ranks[graph.neighbours[p]]);
        }
        return reach;
    }

    /** Lists the part breadth first from a node, one connected piece after another. */
    private void searchLevels(int start, int from) {
        int[] nodes = layout.sequences[0];
        for (int i = 0; i < size; i++) {
            layout.ranks[nodes[from + i]] = UNVISITED;
        }
        int count = 0;
        int nextSeed = from;
        for (int head = 0; count < size; head++) {
            if (head == count) {
                while (layout.ranks[start] != UNVISITED) {
                    start = nodes[nextSeed++];
                }
                layout.ranks[start] = count;
                levels[count++] = start;
            }
            count = visitNeighbours(levels[head], count);
        }
    }

    private int visitNeighbours(int node, int count) {
        for (int p = graph.starts[node], end = graph.starts[node + 1]; p < end; p++) {
            int other = graph.neighbours[p];
            if (layout.ranks[other] == UNVISITED) {
                layout.ranks[other] = count;
                levels[count++] = other;
            }
        }
        return count;
    }

    private void takeBestCut() {
        rank(best, 0);
        for (int i = 0; i < size; i++) {
            layout.sides[best[i]] = i >= bestCut ? RIGHT : reach(best[i]) >= bestCut ? SEPARATOR : LEFT;
        }
    }

    private Cut regroup(int from, int directions) {
        int[] counts = new int[OUTSIDE];
        for (int i = 0; i < size; i++) {
            counts[layout.sides[best[i]]]++;
        }
        Cut cut = new Cut(from + counts[SEPARATOR], from + counts[SEPARATOR] + counts[LEFT]);
        for (int d = 0; d < directions; d++) {
            regroup(layout.sequences[d], from, new int[] {cut.leftStart, cut.rightStart, from});
        }
        for (int place = from; place < cut.leftStart; place++) {
            layout.sides[layout.sequences[0][place]] = OUTSIDE;
            layout.ranks[layout.sequences[0][place]] = NO_RANK;
        }
        return cut;
    }

    private void regroup(int[] sequence, int from, int[] nextPlaces) {
        System.arraycopy(sequence, from, scratch, 0, size);
        for (int i = 0; i < size; i++) {
            sequence[nextPlaces[layout.sides[scratch[i]]]++] = scratch[i];
        }
    }
}
