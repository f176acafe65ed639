package org.trispline.engine.sparse.direct;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.ScaledMatrix;

/** The multifrontal factorisation A = Uᵀ D⁻¹ U in a fixed order, where D, the diagonal of U, may have either sign. */
final class CholeskyFactor {
    /** A pivot this small beside its diagonal entry is round-off. */
    private static final double LOST_PIVOT = 2e-16;
    /** What stands in for it, as a share of the diagonal entry. */
    private static final double SUBSTITUTE_PIVOT = 1e-8;

    final TriangularFactors factors;
    final Findings findings;

    private final FrontTree tree;
    private final ScaledMatrix scaled;
    private final PackedPivots[] packed;
    /** The fronts that wait for their parents, and what is left of the probe in each. */
    private final Front[] finished;

    private final double[][] probes;
    private final Findings[] byFront;

    /**
     * What the elimination has shown about the matrix.
     *
     * @param smallestPivot the least size of a pivot over the square of its unknown's scale; zero after a substitute
     * @param inverseTrace a rough trace of the scaled inverse, from half a solve for {@link ScaledMatrix#probe}. Pivots
     *     alone can hide a null vector that is small at the unknown eliminated last.
     */
    record Findings(int negativePivots, double smallestPivot, double inverseTrace) {
        static final Findings NONE = new Findings(0, 1, 0);

        Findings plus(Findings other) {
            return new Findings(
                    negativePivots + other.negativePivots,
                    Math.min(smallestPivot, other.smallestPivot),
                    inverseTrace + other.inverseTrace);
        }
    }

    CholeskyFactor(FrontTree tree, ScaledMatrix scaled) {
        this.tree = tree;
        this.scaled = scaled;
        packed = new PackedPivots[tree.count()];
        finished = new Front[tree.count()];
        probes = new double[tree.count()][];
        byFront = new Findings[tree.count()];
        FrontSchedule schedule = new FrontSchedule(tree);
        int length = PivotStore.lengthFor(tree);
        schedule.upwards(threads -> new Worker(threads, new PivotStore(length)));
        Findings all = Findings.NONE;
        for (Findings ofFront : byFront) {
            all = all.plus(ofFront);
        }
        findings = all;
        factors = new TriangularFactors(schedule, tree, packed, tree, packed);
    }

    private final class Worker implements IntConsumer {
        private final IntSupplier threads;
        private final PivotStore store;
        private final SpareFronts spare = new SpareFronts();
        private final PanelUpdate update = new PanelUpdate();
        private final int[] slotOfUnknown = new int[scaled.size()];
        private Front front = new Front();
        /** A right-hand side that is eliminated along with the rows, while they are in the cache. */
        private double[] probe = new double[0];
        /** Added to a pivot's row in the current front, this gives its unknown. */
        private int rowToUnknown;

        private int negativePivots;
        private double smallestPivot;
        private double inverseTrace;

        Worker(IntSupplier threads, PivotStore store) {
            this.store = store;
            this.threads = threads;
        }

        @Override
        public void accept(int index) {
            int border = tree.borderSize(index);
            int size = tree.size(index);
            rowToUnknown = tree.firstPivots[index] - border;
            negativePivots = 0;
            smallestPivot = 1;
            inverseTrace = 0;
            front = spare.open(size);
            probe = new double[size];
            tree.findSlots(index, slotOfUnknown);
            for (int row = border; row < size; row++) {
                tree.copyRow(row + rowToUnknown, scaled.matrix, slotOfUnknown, front.rows[row]);
                probe[row] = scaled.probe(tree.original[row + rowToUnknown]);
            }
            addChildren(index);
            for (int end = size; end > border; end -= PanelUpdate.PANEL) {
                int start = Math.max(border, end - PanelUpdate.PANEL);
                factorPanel(start, end);
                update.applyToRest(front, front, start, end, threads);
            }
            packed[index] = store.keep(front.rows, border, size);
            byFront[index] = new Findings(negativePivots, smallestPivot, inverseTrace);
            if (border == 0) {
                spare.add(front);
            } else {
                finished[index] = front;
                probes[index] = probe;
            }
        }

        private void addChildren(int index) {
            for (int child = tree.firstChildren[index]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                int[] slots = tree.slotsOf(child);
                front.add(finished[child], slots);
                Front.scatter(probes[child], slots.length, slots, 0, probe);
                spare.add(finished[child]);
                finished[child] = null;
                probes[child] = null;
            }
        }

        private void factorPanel(int start, int end) {
            for (int high = end; high > start; high -= PanelUpdate.TILE) {
                int low = Math.max(start, high - PanelUpdate.TILE);
                update.select(front, front, high, end);
                update.apply(low, high);
                for (int row = high - 1; row >= low; row--) {
                    factorRow(row, high);
                }
            }
        }

        private void factorRow(int index, int end) {
            double[] row = front.rows[index];
            for (int p = index + 1; p < end; p++) {
                double[] earlier = front.rows[p];
                DenseLoops.add(row, -1 / earlier[p] * earlier[index], earlier, 0, index + 1);
            }
            row[index] = judgePivot(index, row[index]);
            double share = -probe[index] / row[index];
            inverseTrace += Math.abs(share * probe[index]);
            DenseLoops.add(probe, share, row, 0, index);
        }

        private double judgePivot(int row, double pivot) {
            double scale = scaled.rowScales[tree.original[row + rowToUnknown]];
            double relative = Math.abs(pivot) / scale / scale;
            if (relative <= LOST_PIVOT) {
                smallestPivot = 0;
                return SUBSTITUTE_PIVOT * scale * scale;
            }
            negativePivots += pivot < 0 ? 1 : 0;
            smallestPivot = Math.min(smallestPivot, relative);
            return pivot;
        }
    }
}
