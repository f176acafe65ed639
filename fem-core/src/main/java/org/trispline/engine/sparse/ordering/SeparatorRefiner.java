package org.trispline.engine.sparse.ordering;

import static org.trispline.engine.sparse.ordering.Bisector.LEFT;
import static org.trispline.engine.sparse.ordering.Bisector.OUTSIDE;
import static org.trispline.engine.sparse.ordering.Bisector.RIGHT;
import static org.trispline.engine.sparse.ordering.Bisector.SEPARATOR;

import java.util.Arrays;

/**
 * Shortens a separator by pushing it to one side and then the other. A move hands a separator node to the near side
 * and pulls its neighbours on the far side into the separator. A pass makes the cheapest moves, even losing ones, and
 * then goes back to the best state that it met.
 */
final class SeparatorRefiner {
    private static final int MAX_PASSES = 8;
    private static final int MOVES_PER_SEPARATOR_NODE = 3;
    private static final int MAX_PULLED = 4;

    private final Adjacency graph;
    private final byte[] sides;
    private final int[] counts = new int[OUTSIDE];
    /** The nodes that changed sides in this pass, each at most twice. */
    private final int[] changes;
    /** Queues of separator nodes, by the number that they would pull. A node is queued again when that falls. */
    private final int[][] queues = new int[MAX_PULLED + 1][64];

    private final int[] heads = new int[MAX_PULLED + 1];
    private final int[] tails = new int[MAX_PULLED + 1];
    private int changeCount;
    private byte near;
    private byte far;

    SeparatorRefiner(Adjacency graph, byte[] sides, int capacity) {
        this.graph = graph;
        this.sides = sides;
        changes = new int[2 * capacity];
    }

    void refine(int[] nodes, int size) {
        Arrays.fill(counts, 0);
        for (int i = 0; i < size; i++) {
            counts[sides[nodes[i]]]++;
        }
        int failures = 0;
        for (int pass = 0; pass < MAX_PASSES && failures < 2; pass++) {
            near = pass % 2 == 0 ? LEFT : RIGHT;
            far = pass % 2 == 0 ? RIGHT : LEFT;
            queueSeparator(nodes, size);
            failures = push(size / 5) ? 0 : failures + 1;
        }
    }

    private void queueSeparator(int[] nodes, int size) {
        Arrays.fill(heads, 0);
        Arrays.fill(tails, 0);
        for (int i = 0; i < size; i++) {
            if (sides[nodes[i]] == SEPARATOR) {
                enqueue(nodes[i]);
            }
        }
    }

    private boolean push(int leastSide) {
        int patience = MOVES_PER_SEPARATOR_NODE * counts[SEPARATOR];
        double bestCost = cost();
        int bestCount = 0;
        changeCount = 0;
        for (int idle = 0; idle < patience && counts[far] > leastSide; idle++) {
            int node = cheapest();
            if (node < 0) {
                break;
            }
            move(node);
            if (cost() < bestCost) {
                bestCost = cost();
                bestCount = changeCount;
                idle = 0;
            }
        }
        while (changeCount > bestCount) {
            int node = changes[--changeCount];
            setSide(node, sides[node] == near ? SEPARATOR : far);
        }
        return bestCount > 0;
    }

    private double cost() {
        return Bisector.cost(counts[SEPARATOR], counts[LEFT], counts[RIGHT]);
    }

    private int cheapest() {
        for (int pulled = 0; pulled <= MAX_PULLED; pulled++) {
            while (heads[pulled] < tails[pulled]) {
                int node = queues[pulled][heads[pulled]++];
                if (sides[node] == SEPARATOR) {
                    return node;
                }
            }
        }
        return -1;
    }

    private void move(int node) {
        setSide(node, near);
        changes[changeCount++] = node;
        for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
            if (sides[graph.neighbours[p]] == far) {
                pull(graph.neighbours[p]);
            }
        }
    }

    private void pull(int node) {
        setSide(node, SEPARATOR);
        changes[changeCount++] = node;
        enqueue(node);
        for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
            if (sides[graph.neighbours[p]] == SEPARATOR) {
                enqueue(graph.neighbours[p]);
            }
        }
    }

    private void enqueue(int node) {
        int pulled = 0;
        for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
            if (sides[graph.neighbours[p]] == far && ++pulled > MAX_PULLED) {
                return;
            }
        }
        if (tails[pulled] == queues[pulled].length) {
            queues[pulled] = Arrays.copyOf(queues[pulled], 2 * tails[pulled]);
        }
        queues[pulled][tails[pulled]++] = node;
    }

    private void setSide(int node, byte side) {
        counts[sides[node]]--;
        counts[side]++;
        sides[node] = side;
    }
}
