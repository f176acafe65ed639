package org.trispline.engine.sparse.iterative;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.sweep.BlockSmoother;
import org.trispline.engine.sparse.internal.sweep.RowBlocks;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Parallel;

/** The {@link TwoLevel} preconditioner for any matrix, which it reads in place. */
final class SweepCycle {
    private static final int ROWS_PER_TASK = 4096;

    final BlockSmoother smoother;

    private final CompressedRows matrix;
    private final @Nullable CoarseProblem coarse;
    /** The unknowns that the coarse functions reach. In a smooth space they are few, and only their residuals count. */
    private final int[] reached;

    SweepCycle(ScaledMatrix scaled, RowBlocks blocks, @Nullable CoarseProblem coarse) {
        this.coarse = coarse;
        smoother = new BlockSmoother(scaled, blocks);
        matrix = CompressedRows.of(scaled.matrix);
        IntList rows = new IntList();
        for (int row = 0; coarse != null && row < scaled.size(); row++) {
            if (coarse.prolongation.starts[row] < coarse.prolongation.starts[row + 1]) {
                rows.add(row);
            }
        }
        reached = rows.toArray();
    }

    /** One thread's means to apply the preconditioner. */
    final class Worker {
        private final UnaryOperator<double[]> inverse =
                coarse == null ? UnaryOperator.identity() : coarse.solver.newInverse();
        private final double[] load = new double[coarse == null ? 0 : coarse.size()];

        /** Writes an approximate solution of A x = b, and may overwrite the spare vector. */
        void apply(double[] b, double[] x, double[] spare) {
            smoother.sweepForwards(b, x);
            complete(b, x, spare);
        }

        /** The rest of {@link #apply}, for an x that has had its forward sweep. */
        void complete(double[] b, double[] x, double[] spare) {
            if (coarse != null) {
                correct(coarse, b, x, spare);
            }
            smoother.sweepBackwards(b, x);
        }

        private void correct(CoarseProblem level, double[] b, double[] x, double[] spare) {
            Parallel.ranges(reached.length, ROWS_PER_TASK, () -> (from, to) -> writeResiduals(from, to, b, x, spare));
            Arrays.fill(load, 0);
            level.restriction.addProduct(1, spare, load);
            double[] weights = inverse.apply(load);
            Parallel.ranges(reached.length, ROWS_PER_TASK, () -> (from, to) -> {
                for (int i = from; i < to; i++) {
                    x[reached[i]] += level.prolongation.times(reached[i], weights);
                }
            });
        }
    }

    private void writeResiduals(int from, int to, double[] b, double[] x, double[] residual) {
        for (int i = from; i < to; i++) {
            residual[reached[i]] = b[reached[i]] - matrix.times(reached[i], x);
        }
    }
}
