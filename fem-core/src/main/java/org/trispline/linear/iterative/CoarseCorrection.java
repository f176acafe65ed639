package org.trispline.linear.iterative;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.internal.CompressedRows;
import org.trispline.support.IntList;
import org.trispline.support.Parallel;
import org.trispline.support.Prefetch;

/** Corrects a solution within the columns of a prolongation P, by a solve with Pᵀ A P. */
final class CoarseCorrection {
    /** This share is added to the coarse diagonal, so that columns of P may depend on each other. */
    private static final double PADDING = 1e-13;

    private static final int ROWS_PER_TASK = 4096;
    private static final int ROWS_PER_PREFETCH = 64;

    private final CompressedRows prolongation;
    private final CompressedRows restriction;
    private final CompressedRows matrix;
    /** The unknowns that the coarse functions reach. In a smooth space they are few, and only their residuals count. */
    private final int[] reached;

    private final double weight;
    private final CoarseSolver coarse;

    private CoarseCorrection(
            SparseMatrix matrix,
            CompressedRows prolongation,
            CompressedRows restriction,
            double weight,
            Function<SparseMatrix, CoarseSolver> factorise) {
        this.weight = weight;
        this.prolongation = prolongation;
        this.restriction = restriction;
        this.matrix = CompressedRows.of(matrix);
        IntList rows = new IntList();
        for (int row = 0; row < matrix.size(); row++) {
            if (prolongation.starts[row] < prolongation.starts[row + 1]) {
                rows.add(row);
            }
        }
        reached = rows.toArray();
        coarse = factorise.apply(coarseMatrix());
    }

    /** The correction is multiplied by the weight, which must be below 2 to keep the preconditioner definite. */
    static CoarseCorrection of(SparseMatrix matrix, Prolongation space, double weight, boolean coercive) {
        space.requireSize(matrix.size());
        CompressedRows rows =
                new CompressedRows(space.coarseSize(), space.rowStarts(), space.columnIndices(), space.values());
        return new CoarseCorrection(
                matrix,
                rows,
                rows.transposed(),
                weight,
                coarse -> CoarseSolver.of(coarse, space.positions(), coercive));
    }

    CoarseCorrection refactor(SparseMatrix samePattern) {
        return new CoarseCorrection(samePattern, prolongation, restriction, weight, coarse::refactor);
    }

    boolean isDefinite() {
        return coarse.isDefinite();
    }

    boolean isIllConditioned() {
        return coarse.isIllConditioned();
    }

    /** One thread's means to correct. */
    final class Corrector {
        private final UnaryOperator<double[]> inverse = coarse.newInverse();
        private final double[] load = new double[restriction.rowCount()];

        /** Improves x as a solution of A x = b, and overwrites the spare vector. */
        void correct(double[] b, double[] x, double[] spare) {
            Parallel.ranges(reached.length, ROWS_PER_TASK, () -> (from, to) -> {
                for (int first = from; first < to; first += ROWS_PER_PREFETCH) {
                    int end = Math.min(to, first + ROWS_PER_PREFETCH);
                    prefetch(reached, first, end);
                    writeResiduals(first, end, b, x, spare);
                }
            });
            Arrays.fill(load, 0);
            restriction.addProduct(weight, spare, load);
            double[] weights = inverse.apply(load);
            Parallel.ranges(reached.length, ROWS_PER_TASK, () -> (from, to) -> {
                for (int i = from; i < to; i++) {
                    x[reached[i]] += prolongation.times(reached[i], weights);
                }
            });
        }
    }

    private void writeResiduals(int from, int to, double[] b, double[] x, double[] residual) {
        for (int i = from; i < to; i++) {
            residual[reached[i]] = b[reached[i]] - matrix.times(reached[i], x);
        }
    }

    /** The processor does not foresee rows that lie apart. Asking for many at once lets it wait for them together. */
    private void prefetch(int[] rows, int from, int to) {
        if (rows[to - 1] - rows[from] < 2 * (to - from)) {
            return;
        }
        long bits = 0;
        for (int i = from; i < to; i++) {
            for (int p = matrix.starts[rows[i]], end = matrix.starts[rows[i] + 1];
                    p < end;
                    p += Prefetch.DOUBLES_PER_LINE) {
                bits |= Double.doubleToRawLongBits(matrix.values[p]) | matrix.columns[p];
            }
        }
        Prefetch.keep(bits);
    }

    private SparseMatrix coarseMatrix() {
        int size = restriction.rowCount();
        SparseMatrix product = CompressedRows.build(size, size, () -> (row, sum) -> {
                    sum.add(row, 0);
                    for (int p = restriction.starts[row]; p < restriction.starts[row + 1]; p++) {
                        sum.addProduct(restriction.values[p], matrix, restriction.columns[p], prolongation);
                    }
                })
                .asSquare();
        for (int row = 0; row < size; row++) {
            double diagonal = product.get(row, row);
            product.set(row, row, diagonal == 0 ? 1 : diagonal * (1 + PADDING));
        }
        return product;
    }
}
