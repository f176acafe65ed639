package org.trispline.engine.sparse.direct;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.ordering.Adjacency;
import org.trispline.engine.sparse.ordering.Ordering;
import org.trispline.engine.support.IntList;
import org.trispline.linear.SparseMatrix;

/**
 * The symbolic factorisation: a forest of dense fronts.
 *
 * <p>Unknowns are renumbered so that they are eliminated from the last to the first. A front lists its border, which
 * belongs to its ancestors, and then its own pivots. Each row of its lower triangle then starts at index 0, as do all
 * loops over it, which the JIT needs in order to vectorise them.
 */
final class FrontTree {
    static final int NONE = -1;

    /** The original number of each unknown. */
    final int[] original;
    /** The new number of each original unknown. */
    final int[] renumbered;
    /** Each front's first pivot, followed by the number of unknowns. */
    final int[] firstPivots;
    /** Each front's parent, which has a lower number, or {@link #NONE}. */
    final int[] parents;

    final int[] firstChildren;
    final int[] nextSiblings;
    /** Where each front begins in {@link #borders} and {@link #slots}, followed by their length. */
    final int[] borderStarts;
    /** The fronts' border unknowns, each front's ascending. */
    final int[] borders;
    /** Where they lie in the front's parent. */
    final int[] slots;

    private FrontTree(Adjacency graph, int[] groupStarts, int[] blocks) {
        int[] fronts = new int[graph.size()];
        int count = numberFronts(blocks, fronts);
        int[] groups = sortByFront(fronts, count);
        original = new int[groupStarts[graph.size()]];
        renumbered = new int[original.length];
        firstPivots = new int[count + 1];
        int next = 0;
        for (int group : groups) {
            next = numberUnknowns(groupStarts[group], groupStarts[group + 1], next);
            firstPivots[fronts[group] + 1] = next;
        }
        parents = filled(count);
        firstChildren = filled(count);
        nextSiblings = filled(count);
        borderStarts = new int[count + 1];
        borders = new BorderSearch(graph, groupStarts, fronts).run(groups);
        slots = new int[borders.length];
        for (int front = 0; front < count; front++) {
            link(front);
        }
    }

    /** See {@link #rearranged}. */
    private FrontTree(FrontTree plan, int[][] members, int[] pivotCounts) {
        parents = plan.parents;
        firstChildren = plan.firstChildren;
        nextSiblings = plan.nextSiblings;
        original = new int[plan.original.length];
        renumbered = new int[original.length];
        firstPivots = new int[count() + 1];
        borderStarts = new int[count() + 1];
        Arrays.setAll(borderStarts, front -> front == 0 ? 0 : members[front - 1].length - pivotCounts[front - 1]);
        CompressedRows.accumulate(borderStarts);
        borders = new int[borderStarts[count()]];
        slots = new int[borders.length];
        int[] slotOfUnknown = new int[original.length];
        for (int front = 0; front < count(); front++) {
            int border = borderSize(front);
            int next = firstPivots[front];
            for (int slot = border; slot < members[front].length; slot++) {
                next = numberUnknowns(members[front][slot], members[front][slot] + 1, next);
            }
            firstPivots[front + 1] = next;
            for (int slot = 0; slot < border; slot++) {
                borders[borderStarts[front] + slot] = renumbered[members[front][slot]];
            }
        }
        for (int front = 0; front < count(); front++) {
            findSlots(front, slotOfUnknown);
            for (int child = firstChildren[front]; child != NONE; child = nextSiblings[child]) {
                for (int p = borderStarts[child]; p < borderStarts[child + 1]; p++) {
                    slots[p] = slotOfUnknown[borders[p]];
                }
            }
        }
    }

    /** The tree of a matrix with a symmetric pattern. */
    static FrontTree of(SparseMatrix matrix, double @Nullable [] positions) {
        int[] groupStarts = Adjacency.groupStarts(matrix, Integer.MAX_VALUE);
        Adjacency graph =
                new Adjacency(matrix.rowStarts(), matrix.columnIndices()).among(groupStarts, groupStarts.length - 1);
        return new FrontTree(graph, groupStarts, Ordering.blocks(graph, groupStarts, positions));
    }

    /**
     * The same forest after pivoting has moved rows or columns. Its borders and slots need not ascend.
     *
     * @param members each front's original unknowns: the border, and then as many pivots as it took
     */
    FrontTree rearranged(int[][] members, int[] pivotCounts) {
        return new FrontTree(this, members, pivotCounts);
    }

    /** Notes where each of the front's unknowns lies in it. */
    void findSlots(int front, int[] slotOfUnknown) {
        int border = borderSize(front);
        for (int slot = 0, size = size(front); slot < size; slot++) {
            slotOfUnknown[slot < border ? borders[borderStarts[front] + slot] : slot - border + firstPivots[front]] =
                    slot;
        }
    }

    /** Copies a pivot's row of the matrix into its front, except the entries that earlier pivots have taken. */
    void copyRow(int unknown, SparseMatrix matrix, int[] slotOfUnknown, double[] target) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        int source = original[unknown];
        for (int p = matrix.rowStarts()[source], end = matrix.rowStarts()[source + 1]; p < end; p++) {
            int other = renumbered[columns[p]];
            if (other <= unknown) {
                target[slotOfUnknown[other]] = values[p];
            }
        }
    }

    /** Where a front's border lies in its parent, as a new array. */
    int[] slotsOf(int front) {
        return Arrays.copyOfRange(slots, borderStarts[front], borderStarts[front + 1]);
    }

    int count() {
        return parents.length;
    }

    int pivotCount(int front) {
        return firstPivots[front + 1] - firstPivots[front];
    }

    int borderSize(int front) {
        return borderStarts[front + 1] - borderStarts[front];
    }

    int size(int front) {
        return borderSize(front) + pivotCount(front);
    }

    /** About how many floating-point operations its elimination takes. */
    double operations(int front) {
        double size = size(front);
        double border = borderSize(front);
        return (size * size * size - border * border * border) / 3;
    }

    private static int numberFronts(int[] blocks, int[] fronts) {
        int[] usedBefore = new int[blocks.length + 2];
        for (int block : blocks) {
            usedBefore[block + 1] = 1;
        }
        for (int block = 0; block <= blocks.length; block++) {
            usedBefore[block + 1] += usedBefore[block];
        }
        for (int group = 0; group < blocks.length; group++) {
            fronts[group] = usedBefore[blocks[group]];
        }
        return usedBefore[blocks.length + 1];
    }

    private static int[] sortByFront(int[] fronts, int count) {
        int[] starts = new int[count + 1];
        for (int front : fronts) {
            starts[front + 1]++;
        }
        for (int front = 0; front < count; front++) {
            starts[front + 1] += starts[front];
        }
        int[] groups = new int[fronts.length];
        for (int group = 0; group < fronts.length; group++) {
            groups[starts[fronts[group]]++] = group;
        }
        return groups;
    }

    private int numberUnknowns(int from, int to, int next) {
        for (int unknown = from; unknown < to; unknown++) {
            original[next] = unknown;
            renumbered[unknown] = next++;
        }
        return next;
    }

    private void link(int front) {
        int parent = parents[front];
        if (parent == NONE) {
            return;
        }
        nextSiblings[front] = firstChildren[parent];
        firstChildren[parent] = front;
        int outer = borderStarts[parent];
        int outerSize = borderSize(parent);
        int slot = 0;
        for (int p = borderStarts[front]; p < borderStarts[front + 1]; p++) {
            while (slot < outerSize && borders[outer + slot] < borders[p]) {
                slot++;
            }
            slots[p] = slot < outerSize ? slot : slot + borders[p] - firstPivots[parent];
        }
    }

    private static int[] filled(int count) {
        int[] none = new int[count];
        Arrays.fill(none, NONE);
        return none;
    }

    /** A group borders every front on the paths from its neighbours up to itself. */
    private final class BorderSearch {
        private final Adjacency graph;
        private final int[] groupStarts;
        private final int[] fronts;

        private final int[] visitors = filled(count());
        /** The fronts that the groups border, group after group. */
        private final IntList bordered = new IntList();

        BorderSearch(Adjacency graph, int[] groupStarts, int[] fronts) {
            this.graph = graph;
            this.groupStarts = groupStarts;
            this.fronts = fronts;
        }

        /** Finds the parents and the borders' starts, and returns the borders. */
        int[] run(int[] groups) {
            int[] ends = new int[groups.length + 1];
            for (int i = groups.length - 1; i >= 0; i--) {
                visit(groups[i]);
                ends[i] = bordered.size();
            }
            CompressedRows.accumulate(borderStarts);
            int[] found = new int[borderStarts[count()]];
            int[] unfilled = Arrays.copyOfRange(borderStarts, 1, count() + 1);
            for (int i = groups.length - 1; i >= 0; i--) {
                addToBorders(groups[i], ends[i + 1], ends[i], found, unfilled);
            }
            return found;
        }

        private void visit(int group) {
            int home = fronts[group];
            for (int p = graph.starts[group]; p < graph.starts[group + 1]; p++) {
                int front = fronts[graph.neighbours[p]];
                while (front > home && visitors[front] != group) {
                    visitors[front] = group;
                    bordered.add(front);
                    borderStarts[front + 1] += groupStarts[group + 1] - groupStarts[group];
                    if (parents[front] == NONE) {
                        parents[front] = home;
                    }
                    front = parents[front];
                }
            }
        }

        private void addToBorders(int group, int from, int to, int[] found, int[] unfilled) {
            int first = renumbered[groupStarts[group]];
            for (int unknown = first + groupStarts[group + 1] - groupStarts[group] - 1; unknown >= first; unknown--) {
                for (int i = from; i < to; i++) {
                    found[--unfilled[bordered.get(i)]] = unknown;
                }
            }
        }
    }
}
