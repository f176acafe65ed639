package org.trispline.engine.sparse.internal;

import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/**
 * How far a matrix is from symmetric. Comparing uᵀA v with vᵀA u for random u and v takes one pass, and no search for
 * transposed entries. The same sums over the pattern, in exact integers, show whether that is symmetric.
 *
 * @param ofValues the size of A − Aᵀ relative to A, with both scaled; NaN if an entry is not finite
 */
public record Asymmetry(double ofValues, boolean inPattern) {
    private static final int ROWS_PER_TASK = 16384;
    /** The round-off of the measurement itself. */
    private static final double UNMEASURABLE = 1e-14;
    /** What round-off in the assembly of a symmetric form can cause. */
    private static final double SLIGHT = 1e-10;

    /** Measures with each row and column divided by its scale, unless that is zero. */
    public static Asymmetry of(SparseMatrix matrix, double[] scales) {
        double[] pairs = new double[2 * scales.length];
        Parallel.ranges(scales.length, ROWS_PER_TASK, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                double scale = scales[row] == 0 ? 1 : scales[row];
                pairs[2 * row] = (Noise.at(3L * row + 1) - 0.5) / scale;
                pairs[2 * row + 1] = (Noise.at(3L * row + 2) - 0.5) / scale;
            }
        });
        Sums[] parts = new Sums[Parallel.rangeCount(scales.length, ROWS_PER_TASK)];
        Parallel.ranges(scales.length, ROWS_PER_TASK, () -> (from, to) -> {
            Sums part = new Sums();
            for (int row = from; row < to; row++) {
                part.addRow(matrix, row, pairs);
            }
            parts[from / ROWS_PER_TASK] = part;
        });
        Sums all = new Sums();
        for (Sums part : parts) {
            all.skew += part.skew;
            all.squares += part.squares;
            all.patternSkew += part.patternSkew;
        }
        return new Asymmetry(all.skew == 0 ? 0 : Math.abs(all.skew) / Math.sqrt(all.squares), all.patternSkew != 0);
    }

    /** Whether one triangle stands for the whole matrix. */
    public boolean isAbsent() {
        return ofValues <= UNMEASURABLE;
    }

    /** Whether the matrix counts as symmetric, though solutions may need refining against both triangles. */
    public boolean isSlight() {
        return ofValues <= SLIGHT;
    }

    private static final class Sums {
        double skew;
        double squares;
        long patternSkew;

        void addRow(SparseMatrix matrix, int row, double[] pairs) {
            int[] columns = matrix.columnIndices();
            double[] values = matrix.values();
            double au = 0;
            double av = 0;
            long patternU = 0;
            long patternV = 0;
            for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
                double u = pairs[2 * columns[p]];
                double v = pairs[2 * columns[p] + 1];
                au += values[p] * u;
                av += values[p] * v;
                patternU += Double.doubleToRawLongBits(u);
                patternV += Double.doubleToRawLongBits(v);
            }
            double uav = pairs[2 * row] * av;
            double vau = pairs[2 * row + 1] * au;
            skew += uav - vau;
            squares += uav * uav + vau * vau;
            patternSkew += Double.doubleToRawLongBits(pairs[2 * row]) * patternV
                    - Double.doubleToRawLongBits(pairs[2 * row + 1]) * patternU;
        }
    }
}
