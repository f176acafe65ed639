package org.trispline.engine.sparse.internal;

import java.util.Arrays;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** Finds numbers to divide the rows and columns of a matrix by, so that the units of the unknowns drop out. */
public final class Scales {
    private static final int ROWS_PER_TASK = 16384;
    /** A unit diagonal is a good scaling if no other entry is above this. */
    private static final double MAX_ENTRY = 4;

    private static final double MAX_IMBALANCE = 1.3;
    private static final int MAX_SWEEPS = 200;

    /** How far a row without a diagonal may lie from one that has it, and still take its scale from there. */
    private static final int LINKS = 2;

    private Scales() {}

    /**
     * The root of each diagonal entry's size. Where that is zero, the scale makes the row's largest entry one; it is
     * zero for a zero row, and NaN for one that is not finite. This also checks the pattern.
     */
    public static double[] ofDiagonal(SparseMatrix matrix) {
        double[] scales = new double[matrix.size()];
        Parallel.ranges(scales.length, ROWS_PER_TASK, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                scales[row] = Math.sqrt(Math.abs(SparseRows.checkedDiagonal(matrix, row)));
            }
        });
        // Along a longer chain of such rows, the scales would drift apart exponentially.
        for (int link = 1; link <= LINKS && Arrays.stream(scales).anyMatch(scale -> scale == 0); link++) {
            double[] known = scales.clone();
            for (int row = 0; row < scales.length; row++) {
                if (known[row] == 0) {
                    scales[row] = fromNeighbours(matrix, row, known, link == LINKS);
                }
            }
        }
        return scales;
    }

    private static double fromNeighbours(SparseMatrix matrix, int row, double[] scales, boolean last) {
        double relative = 0;
        double absolute = 0;
        for (int p = matrix.rowStarts()[row]; p < matrix.rowStarts()[row + 1]; p++) {
            double magnitude = Math.abs(matrix.values()[p]);
            double other = scales[matrix.columnIndices()[p]];
            absolute = Math.max(absolute, magnitude);
            relative = other > 0 ? Math.max(relative, magnitude / other) : relative;
        }
        return relative > 0 || !last ? relative : Math.sqrt(absolute);
    }

    /** Whether the scales give a unit diagonal and no large entry beside it. */
    static boolean suffice(SparseMatrix matrix, double[] scales) {
        for (int row = 0; row < scales.length; row++) {
            if (!sufficeInRow(matrix, row, scales)) {
                return false;
            }
        }
        return true;
    }

    private static boolean sufficeInRow(SparseMatrix matrix, int row, double[] scales) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double limit = MAX_ENTRY * scales[row];
        for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
            if (Math.abs(values[p]) > limit * scales[columns[p]]) {
                return false;
            }
        }
        return SparseRows.diagonal(matrix, row) != 0;
    }

    /**
     * Changes the scales until the magnitudes in each row and column add up to about one, by the iteration of Sinkhorn
     * and Knopp. Unlike scaling the largest entries to one, this leaves a large entry for every pivot.
     */
    static void balance(SparseMatrix matrix, double[] rowScales, double[] columnScales) {
        double[] weights = new double[columnScales.length];
        double[] sums = new double[columnScales.length];
        double imbalance = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && imbalance > MAX_IMBALANCE; sweep++) {
            Arrays.setAll(weights, column -> 1 / columnScales[column]);
            Arrays.fill(sums, 0);
            for (int row = 0; row < rowScales.length; row++) {
                rowScales[row] = SparseRows.magnitude(matrix, row, weights);
                addMagnitudes(matrix, row, 1 / rowScales[row], sums);
            }
            imbalance = 1;
            for (int column = 0; column < sums.length; column++) {
                if (sums[column] == 0) {
                    throw ScaledMatrix.singular(": column " + column + " is zero");
                }
                double change = sums[column] * weights[column];
                imbalance = Math.max(imbalance, Math.max(change, 1 / change));
                columnScales[column] = sums[column];
            }
        }
    }

    private static void addMagnitudes(SparseMatrix matrix, int row, double factor, double[] sums) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
            sums[columns[p]] += factor * Math.abs(values[p]);
        }
    }
}
