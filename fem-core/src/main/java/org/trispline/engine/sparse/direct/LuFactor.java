package org.trispline.engine.sparse.direct;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.linear.SparseMatrix;

/**
 * The multifrontal LU factorisation of a matrix with a symmetric pattern. Rows and columns that have no stable pivot in
 * their own front are delayed: they join the parent's front, after its own pivots.
 */
final class LuFactor {
    private final FrontTree tree;
    private final ScaledMatrix scaled;
    private final SparseMatrix transposed;
    /** The fronts that wait for their parents. */
    private final PivotingFront[] finished;

    /** What each front leaves behind. */
    private final PackedPivots[] lower;

    private final PackedPivots[] upper;
    private final int[][] rowOrders;
    private final int[][] columnOrders;
    private final int[] pivotCounts;
    private final int[] negativePivots;
    private volatile boolean rearranged;

    LuFactor(FrontTree tree, ScaledMatrix scaled) {
        this.tree = tree;
        this.scaled = scaled;
        transposed = scaled.matrix.transposed();
        finished = new PivotingFront[tree.count()];
        lower = new PackedPivots[tree.count()];
        upper = new PackedPivots[tree.count()];
        rowOrders = new int[tree.count()][];
        columnOrders = new int[tree.count()][];
        pivotCounts = new int[tree.count()];
        negativePivots = new int[tree.count()];
    }

    /** After {@link #run}: the signs of the pivots, and that of the permutation from their rows to their columns. */
    int determinantSign() {
        int flips = Arrays.stream(negativePivots).sum();
        int[] columnOfRow = new int[rearranged ? scaled.size() : 0];
        for (int front = 0; rearranged && front < tree.count(); front++) {
            for (int at = rowOrders[front].length - pivotCounts[front]; at < rowOrders[front].length; at++) {
                columnOfRow[rowOrders[front][at]] = columnOrders[front][at];
            }
        }
        for (int row = 0; row < columnOfRow.length; row++) {
            for (int column = columnOfRow[row]; column != row; column = columnOfRow[row], flips++) {
                columnOfRow[row] = columnOfRow[column];
                columnOfRow[column] = column;
            }
        }
        return flips % 2 == 0 ? 1 : -1;
    }

    TriangularFactors run() {
        FrontSchedule schedule = new FrontSchedule(tree);
        int length = PivotStore.lengthFor(tree);
        schedule.upwards(threads -> new Worker(threads, length));
        FrontTree rowTree = rearranged ? tree.rearranged(rowOrders, pivotCounts) : tree;
        FrontTree columnTree = rearranged ? tree.rearranged(columnOrders, pivotCounts) : tree;
        return new TriangularFactors(schedule, rowTree, lower, columnTree, upper);
    }

    private final class Worker implements IntConsumer {
        private final IntSupplier threads;
        private final PivotStore lowerStore;
        private final PivotStore upperStore;
        private final SpareFronts spare = new SpareFronts();
        private final PanelUpdate update = new PanelUpdate();
        private final int[] slotOfUnknown = new int[scaled.size()];

        Worker(IntSupplier threads, int storeLength) {
            this.threads = threads;
            lowerStore = new PivotStore(storeLength);
            upperStore = new PivotStore(storeLength);
        }

        @Override
        public void accept(int index) {
            int border = tree.borderSize(index);
            PivotingFront front = open(index);
            tree.findSlots(index, slotOfUnknown);
            for (int unknown = tree.firstPivots[index]; unknown < tree.firstPivots[index + 1]; unknown++) {
                tree.copyRow(unknown, scaled.matrix, slotOfUnknown, front.rows.rows[slotOfUnknown[unknown]]);
                tree.copyRow(unknown, transposed, slotOfUnknown, front.columns.rows[slotOfUnknown[unknown]]);
            }
            addChildren(index, front);
            front.eliminate(border, update, threads);
            keep(index, front);
            if (border > 0) {
                finished[index] = front;
            } else if (front.remaining > 0) {
                throw ScaledMatrix.singular(": column " + front.columnUnknowns[0] + " depends on the others");
            } else {
                release(front);
            }
        }

        /** A zero front for the planned unknowns, followed by those that the children have delayed. */
        private PivotingFront open(int index) {
            int size = tree.size(index);
            for (int child = tree.firstChildren[index]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                size += delayed(child);
            }
            int border = tree.borderSize(index);
            int[] rowUnknowns = new int[size];
            for (int slot = 0; slot < border; slot++) {
                rowUnknowns[slot] = tree.original[tree.borders[tree.borderStarts[index] + slot]];
            }
            System.arraycopy(tree.original, tree.firstPivots[index], rowUnknowns, border, tree.pivotCount(index));
            int[] columnUnknowns = rowUnknowns.clone();
            int next = tree.size(index);
            for (int child = tree.firstChildren[index]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                int first = tree.borderSize(child);
                System.arraycopy(finished[child].rowUnknowns, first, rowUnknowns, next, delayed(child));
                System.arraycopy(finished[child].columnUnknowns, first, columnUnknowns, next, delayed(child));
                next += delayed(child);
            }
            Front rows = spare.open(size);
            Front columns = spare.open(size);
            return new PivotingFront(rows, columns, rowUnknowns, columnUnknowns, scaled.rowScales);
        }

        private void keep(int index, PivotingFront front) {
            int size = front.rowUnknowns.length;
            lower[index] = lowerStore.keep(front.columns.rows, front.remaining, size);
            upper[index] = upperStore.keep(front.rows.rows, front.remaining, size);
            rowOrders[index] = front.rowUnknowns;
            columnOrders[index] = front.columnUnknowns;
            pivotCounts[index] = size - front.remaining;
            for (int pivot = front.remaining; pivot < size; pivot++) {
                negativePivots[index] += front.columns.rows[pivot][pivot] < 0 ? 1 : 0;
            }
            if (front.rearranged) {
                rearranged = true;
            }
        }

        private int delayed(int child) {
            return finished[child].remaining - tree.borderSize(child);
        }

        private void addChildren(int index, PivotingFront front) {
            int next = tree.size(index);
            for (int child = tree.firstChildren[index]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                int[] slots = Arrays.copyOf(tree.slotsOf(child), finished[child].remaining);
                for (int i = tree.borderSize(child); i < slots.length; i++) {
                    slots[i] = next++;
                }
                front.rows.add(finished[child].rows, slots);
                front.columns.add(finished[child].columns, slots);
                release(finished[child]);
                finished[child] = null;
            }
        }

        private void release(PivotingFront front) {
            spare.add(front.rows);
            spare.add(front.columns);
        }
    }
}
