package org.trispline.engine.sparse.internal.sweep;

import org.trispline.linear.SparseMatrix;

/** The lower triangular C for which C Cᵀ is the block diagonal of a symmetric matrix. */
final class BlockFactors {
    /** A pivot below this share of its diagonal entry is round-off. */
    private static final double LOST_PIVOT = 1e-14;

    /** A row runs from its block's first column to the diagonal, of which it holds the reciprocal. */
    private final int[] starts;

    private final double[] values;

    /** Only makes room: {@link #factorise} fills it. */
    BlockFactors(RowBlocks blocks) {
        starts = new int[blocks.starts[blocks.count()] + 1];
        for (int row = 0, block = 0; row < starts.length - 1; row++) {
            block += row == blocks.starts[block + 1] ? 1 : 0;
            starts[row + 1] = Math.addExact(starts[row], row - blocks.starts[block] + 1);
        }
        values = new double[starts[starts.length - 1]];
    }

    /** Factorises the block of the rows from {@code first} to just before {@code end}, if it is positive definite. */
    boolean factorise(SparseMatrix matrix, int first, int end) {
        int[] columns = matrix.columnIndices();
        int p = matrix.rowStarts()[first];
        int next = matrix.rowStarts()[first + 1];
        int length = next - p;
        while (p < next && columns[p] < first) {
            p++;
        }
        if (p + end - first > next || columns[p + end - first - 1] != end - 1) {
            return false;
        }
        for (int row = first; row < end; row++, p += length) {
            if (!factoriseRow(row, first, matrix.values(), p)) {
                return false;
            }
        }
        return true;
    }

    private boolean factoriseRow(int row, int first, double[] entries, int p) {
        int at = starts[row];
        double diagonal = entries[p + row - first];
        double pivot = diagonal;
        for (int i = 0; i < row - first; i++) {
            double entry = substitute(first + i, entries[p + i], values, at + i);
            values[at + i] = entry;
            pivot -= entry * entry;
        }
        values[at + row - first] = 1 / Math.sqrt(pivot);
        return pivot > LOST_PIVOT * Math.abs(diagonal);
    }

    /** One entry of C⁻¹ b. Those of the block's earlier rows must stand just before {@code solved[at]}. */
    double substitute(int row, double load, double[] solved, int at) {
        int last = starts[row + 1] - 1;
        double sum = load;
        for (int q = starts[row]; q != last; q++) {
            sum -= values[q] * solved[at - last + q];
        }
        return sum * values[last];
    }

    /** Writes whole blocks of C⁻¹ b. */
    void solve(double[] b, double[] x, int from, int to) {
        for (int row = from; row < to; row++) {
            x[row] = substitute(row, b[row], x, row);
        }
    }

    /** Replaces whole blocks of x by those of C⁻ᵀ x. */
    void solveTransposed(double[] x, int from, int to) {
        for (int row = to - 1; row >= from; row--) {
            int last = starts[row + 1] - 1;
            double solved = x[row] * values[last];
            x[row] = solved;
            for (int q = starts[row]; q != last; q++) {
                x[row - last + q] -= values[q] * solved;
            }
        }
    }

    /** The first row of a row's block. */
    int first(int row) {
        return row + 1 - (starts[row + 1] - starts[row]);
    }

    /** One over the diagonal entry. */
    double reciprocal(int row) {
        return values[starts[row + 1] - 1];
    }

    /** For a column of the row's block, up to the diagonal. */
    double get(int row, int column) {
        double stored = values[starts[row + 1] - 1 - row + column];
        return column == row ? 1 / stored : stored;
    }
}
