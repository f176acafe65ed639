package org.trispline.engine.sparse.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits groups of unknowns into blocks that are eliminated together, the last block first.
 *
 * <p>Only the skeleton is dissected: the groups whose neighbours are not all shared by another group. In a finite
 * element matrix these are the mesh's vertices. The groups of edges and triangles then follow their neighbours.
 */
public final class Ordering {
    /** A hub, such as the row of a constraint, must not take all its neighbours out of the skeleton. */
    private static final int MAX_COVERING_DEGREE = 100;
    /** The interior of an element is worth a block of its own from this many unknowns. */
    private static final int MIN_INTERIOR = 6;
    /** Dissection stops at about this many unknowns. */
    private static final int LEAF_UNKNOWNS = 30;

    private static final int UNPLACED = -1;

    private final Adjacency graph;
    private final int[] groupStarts;
    private final boolean[] covered;
    private final int[] blocks;
    private final int[] marks;

    private Ordering(Adjacency graph, int[] groupStarts) {
        this.graph = graph;
        this.groupStarts = groupStarts;
        covered = new boolean[graph.size()];
        blocks = new int[graph.size()];
        marks = new int[graph.size()];
        Arrays.fill(blocks, UNPLACED);
    }

    /** The block of each group, from 0 to the group count. Some numbers stay unused. */
    public static int[] blocks(Adjacency graph, int[] groupStarts, double @Nullable [] positions) {
        return new Ordering(graph, groupStarts).order(positions);
    }

    private int[] order(double @Nullable [] positions) {
        int[] skeleton = skeleton();
        int unknowns = Math.max(1, groupStarts[graph.size()]);
        int leafSize = (int) Math.max(1, (long) LEAF_UNKNOWNS * skeleton.length / unknowns);
        Dissection tree = new Dissection(graph.among(skeleton, skeleton.length), select(positions, skeleton), leafSize);
        for (int i = 0; i < skeleton.length; i++) {
            blocks[skeleton[i]] = tree.blockOf(i);
        }
        int nextInterior = skeleton.length + 1;
        for (int group = 0; group < graph.size(); group++) {
            if (covered[group]) {
                blocks[group] = isLargeInterior(group) ? nextInterior++ : deepestBlock(group, tree, skeleton.length);
            }
        }
        return blocks;
    }

    private int[] skeleton() {
        for (int group = 0; group < graph.size(); group++) {
            if (!covered[group] && graph.degree(group) <= MAX_COVERING_DEGREE) {
                coverNeighbours(group);
            }
        }
        int[] skeleton = new int[graph.size()];
        int count = 0;
        for (int group = 0; group < graph.size(); group++) {
            if (!covered[group]) {
                skeleton[count++] = group;
            }
        }
        return Arrays.copyOf(skeleton, count);
    }

    private int markAround(int group) {
        int mark = group + 1;
        marks[group] = mark;
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            marks[graph.neighbours[p]] = mark;
        }
        return mark;
    }

    private void coverNeighbours(int group) {
        int mark = markAround(group);
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            int other = graph.neighbours[p];
            if (!covered[other] && graph.degree(other) < graph.degree(group) && allMarked(other, mark)) {
                covered[other] = true;
            }
        }
    }

    private boolean allMarked(int group, int mark) {
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            if (marks[graph.neighbours[p]] != mark) {
                return false;
            }
        }
        return true;
    }

    private double @Nullable [] select(double @Nullable [] positions, int[] groups) {
        if (positions == null) {
            return null;
        }
        double[] selected = new double[2 * groups.length];
        for (int i = 0; i < groups.length; i++) {
            selected[2 * i] = positions[2 * groupStarts[groups[i]]];
            selected[2 * i + 1] = positions[2 * groupStarts[groups[i]] + 1];
        }
        return selected;
    }

    /** Terms on edges join the interiors of neighbouring elements. Eliminated first, those would fill the whole factor. */
    private boolean isLargeInterior(int group) {
        if (groupStarts[group + 1] - groupStarts[group] < MIN_INTERIOR) {
            return false;
        }
        int mark = markAround(group);
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            int other = graph.neighbours[p];
            if (graph.degree(other) <= graph.degree(group)
                    && (graph.degree(other) < graph.degree(group) || !allMarked(other, mark))) {
                return false;
            }
        }
        return true;
    }

    /** The deepest block in which the group does not join two branches of the tree. */
    private int deepestBlock(int group, Dissection tree, int lastTreeBlock) {
        int block = Dissection.ROOT;
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            if (!covered[graph.neighbours[p]]) {
                block = Math.max(block, blocks[graph.neighbours[p]]);
            }
        }
        for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
            int other = blocks[graph.neighbours[p]];
            if (other != UNPLACED && other <= lastTreeBlock) {
                block = tree.liftInLine(block, other);
            }
        }
        return block;
    }
}
