package org.trispline.engine.sparse.internal;

import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import org.trispline.linear.SparseMatrix;

/** Products with any MTJ matrix, in a time that grows with the entries that meet. MTJ's own loops are cubic. */
public final class MatrixProducts {
    private MatrixProducts() {}

    /** The entries that the matrix stores. */
    public static CompressedRows rowsOf(Matrix matrix) {
        if (matrix instanceof SparseMatrix sparse) {
            return CompressedRows.of(sparse);
        }
        int[] starts = new int[matrix.numColumns() + 1];
        for (MatrixEntry entry : matrix) {
            starts[entry.column() + 1]++;
        }
        CompressedRows.accumulate(starts);
        int[] next = starts.clone();
        int[] rows = new int[starts[matrix.numColumns()]];
        double[] values = new double[rows.length];
        for (MatrixEntry entry : matrix) {
            int place = next[entry.column()]++;
            rows[place] = entry.row();
            values[place] = entry.get();
        }
        // Transposing sorts the entries, in whatever order they came.
        return new CompressedRows(matrix.numRows(), starts, rows, values).transposed();
    }

    /** Adds a multiple of the product to the target, and returns the target. */
    public static Matrix add(double factor, CompressedRows left, CompressedRows right, Matrix target) {
        if (factor == 0) {
            return target;
        }
        CompressedRows product = left.times(right);
        for (int row = 0; row < product.rowCount(); row++) {
            for (int p = product.starts[row]; p < product.starts[row + 1]; p++) {
                if (product.values[p] != 0) {
                    target.add(row, product.columns[p], factor * product.values[p]);
                }
            }
        }
        return target;
    }

    /** The vector's entries other than zero, as a matrix of one row. */
    public static CompressedRows rowOf(Vector vector) {
        return CompressedRows.build(
                1,
                vector.size(),
                () -> (row, sum) -> vector.forEach(entry -> {
                    if (entry.get() != 0) {
                        sum.add(entry.index(), entry.get());
                    }
                }));
    }
}
