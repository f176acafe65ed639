package org.trispline.engine.sparse.internal.sweep;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.RowSum;
import org.trispline.linear.SparseMatrix;

/**
 * A symmetric matrix as C (I + U + Uᵀ) Cᵀ, where C Cᵀ is its block diagonal and U is upper triangular in the order of a
 * sweep. A block Gauss–Seidel sweep is then a plain substitution, and reads less than half as much as one over the matrix.
 */
public final class SplitMatrix {
    private final RowBlocks blocks;
    private final BlockFactors factors;
    private final Chunk[] chunks;

    private SplitMatrix(RowBlocks blocks) {
        this.blocks = blocks;
        factors = new BlockFactors(blocks);
        chunks = new Chunk[blocks.chunkCount()];
    }

    /** For a matrix whose pattern is symmetric too. Empty unless all diagonal blocks are positive definite. */
    public static Optional<SplitMatrix> of(SparseMatrix matrix, RowBlocks blocks) {
        SplitMatrix split = new SplitMatrix(blocks);
        AtomicBoolean definite = new AtomicBoolean(true);
        blocks.backwards(() -> {
            UpperRows upper = new UpperRows(matrix, blocks, split.factors);
            return chunk -> {
                if (definite.get() && split.factorise(matrix, chunk)) {
                    split.chunks[chunk] = split.new Chunk(blocks.firstRow(chunk), upper.of(chunk));
                } else {
                    definite.set(false);
                }
            };
        });
        return definite.get() ? Optional.of(split) : Optional.empty();
    }

    private boolean factorise(SparseMatrix matrix, int chunk) {
        for (int block = blocks.chunkStarts[chunk]; block < blocks.chunkStarts[chunk + 1]; block++) {
            if (!factors.factorise(matrix, blocks.starts[block], blocks.starts[block + 1])) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return blocks.firstRow(chunks.length);
    }

    /** Adds a multiple of a row of C U. */
    void addUpperRow(double weight, int row, RowSum sum) {
        Chunk chunk = chunks[blocks.chunkOf(row)];
        for (int other = factors.first(row); other <= row; other++) {
            sum.addRow(weight * factors.get(row, other), chunk.upper, other - chunk.from);
        }
    }

    /** Does the work for each chunk in the order of a forward sweep, and adds up the results in a fixed order. */
    public double sumForwards(ToDoubleFunction<Chunk> work) {
        double[] parts = new double[chunks.length];
        blocks.forwards(() -> keeping(parts, work));
        return total(parts);
    }

    public double sumBackwards(ToDoubleFunction<Chunk> work) {
        double[] parts = new double[chunks.length];
        blocks.backwards(() -> keeping(parts, work));
        return total(parts);
    }

    /** Replaces x by C⁻ᵀ x. */
    public void divideByTransposedFactor(double[] x) {
        blocks.inAnyOrder(() -> chunk -> factors.solveTransposed(x, chunks[chunk].from, chunks[chunk].to));
    }

    private IntConsumer keeping(double[] parts, ToDoubleFunction<Chunk> work) {
        return chunk -> parts[chunk] = work.applyAsDouble(chunks[chunk]);
    }

    private static double total(double[] parts) {
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }

    /** The rows {@code from} (inclusive) to {@code to} (exclusive), with their shares in the substitutions. */
    public final class Chunk {
        public final int from;
        public final int to;

        private final CompressedRows upper;

        private Chunk(int from, CompressedRows upper) {
            this.from = from;
            this.upper = upper;
            to = from + upper.rowCount();
        }

        /** Writes these rows of C⁻¹ b. */
        public void divideByFactor(double[] b, double[] x) {
            factors.solve(b, x, from, to);
        }

        /** A share in replacing x by (I + Uᵀ)⁻¹ x. It settles these rows, and changes those of later chunks too. */
        public void substituteForwards(double[] x) {
            int[] starts = upper.starts;
            int[] columns = upper.columns;
            double[] values = upper.values;
            for (int i = 0, p = 0; i < to - from; i++) {
                double solved = x[from + i];
                for (int end = starts[i + 1]; p != end; p++) {
                    x[columns[p]] -= values[p] * solved;
                }
            }
        }

        /** Writes these rows of x = (I + U)⁻¹ b, once the later chunks have theirs. */
        public void substituteBackwards(double[] b, double[] x) {
            int[] starts = upper.starts;
            int[] columns = upper.columns;
            double[] values = upper.values;
            for (int i = to - from - 1, p = values.length - 1; i >= 0; i--) {
                double sum = b[from + i];
                // The nearest columns were solved last, so they come last.
                for (int end = starts[i] - 1; p != end; p--) {
                    sum -= values[p] * x[columns[p]];
                }
                x[from + i] = sum;
            }
        }
    }
}
