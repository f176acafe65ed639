package org.trispline.engine.sparse.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.linear.SparseMatrix;

/** Products with single rows of a sparse matrix, and checks of its shape. */
public final class SparseRows {
    private SparseRows() {}

    public static double diagonal(SparseMatrix matrix, int row) {
        int[] columns = matrix.columnIndices();
        for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
            if (columns[p] == row) {
                return matrix.values()[p];
            }
        }
        return 0;
    }

    /** The sum of the magnitudes of the terms of {@link CompressedRows#times(int, double[])}, which bounds its round-off. */
    public static double magnitude(SparseMatrix matrix, int row, double[] x) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double sum = 0;
        for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
            sum += Math.abs(values[p] * x[columns[p]]);
        }
        return sum;
    }

    /** The diagonal entry of a row whose columns ascend, or NaN if any of its entries is not finite. */
    static double checkedDiagonal(SparseMatrix matrix, int row) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        int start = matrix.rowStarts()[row];
        int end = matrix.rowStarts()[row + 1];
        boolean valid = 0 <= start && start <= end && end <= columns.length;
        int previous = -1;
        int notAbove = 0;
        double zero = 0;
        for (int p = start; valid && p < end; p++) {
            valid = columns[p] > previous;
            previous = columns[p];
            notAbove += (previous - row - 1) >>> 31;
            zero += 0 * values[p];
        }
        if (!valid || previous >= matrix.size()) {
            throw new InputException(
                    "Row " + row + " of the sparse matrix is malformed: its columns must ascend within 0 to "
                            + (matrix.size() - 1) + ". Count from 0, sort each row and add up repeated entries.");
        }
        return notAbove > 0 && columns[start + notAbove - 1] == row ? values[start + notAbove - 1] + zero : zero;
    }

    public static void requireFits(SparseMatrix matrix, double[] vector) {
        if (vector.length != matrix.size()) {
            throw new InputException(
                    "A vector of length " + vector.length + " does not fit a matrix with " + matrix.size() + " rows.");
        }
    }

    public static void requireRightHandSide(SparseMatrix matrix, double[] b) {
        requireFits(matrix, b);
        for (int row = 0; row < b.length; row++) {
            if (!Double.isFinite(b[row])) {
                throw new NumericalException("The right-hand side is " + b[row] + " in row " + row
                        + ": check that the source and the boundary data are finite.");
            }
        }
    }

    public static void requireLengths(int[] rowStarts, int[] columnIndices, double[] values) {
        if (rowStarts.length == 0
                || rowStarts[0] != 0
                || rowStarts[rowStarts.length - 1] != columnIndices.length
                || values.length != columnIndices.length) {
            throw new InputException("The arrays of a sparse matrix do not fit together: the row starts must run"
                    + " from 0 to the number of column indices (" + columnIndices.length + ") and of values ("
                    + values.length + ").");
        }
    }

    public static void requirePositions(int unknowns, double @Nullable [] positions) {
        if (positions != null && positions.length != 2L * unknowns) {
            throw new InputException("There are " + positions.length + " coordinates for " + unknowns
                    + " unknowns: give x and y of each, or null.");
        }
    }

    public static void requireSamePattern(SparseMatrix matrix, SparseMatrix other) {
        if (!Arrays.equals(matrix.rowStarts(), other.rowStarts())
                || !Arrays.equals(matrix.columnIndices(), other.columnIndices())) {
            throw new InputException("The two matrices have different patterns: assemble both on the same space.");
        }
    }
}
