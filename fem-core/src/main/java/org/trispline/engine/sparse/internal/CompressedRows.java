package org.trispline.engine.sparse.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** A sparse matrix of any shape, with ascending columns in each row. Its arrays are never changed. */
public final class CompressedRows {
    public static final int ROWS_PER_BAND = 2048;

    public final int columnCount;
    public final int[] starts;
    public final int[] columns;
    public final double[] values;

    /** Adds up the terms of one row. */
    public interface Rows {
        void add(int row, RowSum sum);
    }

    public CompressedRows(int columnCount, int[] starts, int[] columns, double[] values) {
        this.columnCount = columnCount;
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    /** A view of the matrix's arrays. */
    public static CompressedRows of(SparseMatrix matrix) {
        return new CompressedRows(matrix.size(), matrix.rowStarts(), matrix.columnIndices(), matrix.values());
    }

    /** Builds the rows in parallel. Each thread takes one worker, which may hold scratch arrays. */
    public static CompressedRows build(int rowCount, int columnCount, Supplier<Rows> workers) {
        CompressedRows[] bands = buildBands(rowCount, columnCount, workers);
        int[] starts = new int[rowCount + 1];
        for (int band = 0, row = 0; band < bands.length; band++) {
            int offset = starts[row];
            for (int i = 1; i < bands[band].starts.length; i++) {
                starts[++row] = Math.addExact(offset, bands[band].starts[i]);
            }
        }
        int[] columns = new int[starts[rowCount]];
        double[] values = new double[columns.length];
        for (int band = 0; band < bands.length; band++) {
            int at = starts[band * ROWS_PER_BAND];
            System.arraycopy(bands[band].columns, 0, columns, at, bands[band].columns.length);
            System.arraycopy(bands[band].values, 0, values, at, bands[band].values.length);
        }
        return new CompressedRows(columnCount, starts, columns, values);
    }

    /** The same, left in pieces of {@link #ROWS_PER_BAND} rows. That spares the memory of joining them. */
    public static CompressedRows[] buildBands(int rowCount, int columnCount, Supplier<Rows> workers) {
        CompressedRows[] bands = new CompressedRows[Parallel.rangeCount(rowCount, ROWS_PER_BAND)];
        Parallel.ranges(rowCount, ROWS_PER_BAND, () -> {
            Rows rows = workers.get();
            RowSum sum = new RowSum(columnCount);
            return (from, to) -> {
                int[] starts = new int[to - from + 1];
                for (int row = from; row < to; row++) {
                    rows.add(row, sum);
                    sum.finishRow();
                    starts[row + 1 - from] = sum.size;
                }
                bands[from / ROWS_PER_BAND] = new CompressedRows(
                        columnCount, starts, Arrays.copyOf(sum.columns, sum.size), Arrays.copyOf(sum.values, sum.size));
                sum.clear();
            };
        });
        return bands;
    }

    /** Turns the rows' lengths, stored from index 1 on, into their starts. */
    public static void accumulate(int[] starts) {
        for (int row = 1; row < starts.length; row++) {
            starts[row] = Math.addExact(starts[row], starts[row - 1]);
        }
    }

    public int rowCount() {
        return starts.length - 1;
    }

    /** A square matrix that shares these arrays. */
    public SparseMatrix asSquare() {
        return SparseMatrix.wrap(starts, columns, values);
    }

    public CompressedRows transposed() {
        int[] newStarts = new int[columnCount + 1];
        for (int column : columns) {
            newStarts[column + 1]++;
        }
        accumulate(newStarts);
        CompressedRows result =
                new CompressedRows(rowCount(), newStarts, new int[columns.length], new double[columns.length]);
        int[] next = newStarts.clone();
        for (int row = 0; row < rowCount(); row++) {
            copyToColumn(row, result, next);
        }
        return result;
    }

    private void copyToColumn(int row, CompressedRows target, int[] next) {
        for (int p = starts[row], end = starts[row + 1]; p < end; p++) {
            int place = next[columns[p]]++;
            target.columns[place] = row;
            target.values[place] = values[p];
        }
    }

    /** The product, whose pattern depends on the patterns alone. */
    public CompressedRows times(CompressedRows right) {
        return build(rowCount(), right.columnCount, () -> (row, sum) -> sum.addProduct(1, this, row, right));
    }

    /** The same square matrix, with zeros stored where its pattern lacks the mirror image of an entry. */
    public CompressedRows withSymmetricPattern() {
        CompressedRows mirror = transposed();
        return build(rowCount(), columnCount, () -> (row, sum) -> {
            sum.addRow(1, this, row);
            sum.addRow(0, mirror, row);
        });
    }

    /** The product of one row with a vector. */
    public double times(int row, double[] x) {
        double sum = 0;
        for (int p = starts[row], end = starts[row + 1]; p < end; p++) {
            sum += values[p] * x[columns[p]];
        }
        return sum;
    }

    /** y += factor · A x. */
    public void addProduct(double factor, double[] x, double[] y) {
        Parallel.ranges(rowCount(), ROWS_PER_BAND, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                y[row] += factor * times(row, x);
            }
        });
    }

    /** Adds a multiple of one row to a vector. */
    public void addRowTo(double[] y, double factor, int row) {
        for (int p = starts[row], end = starts[row + 1]; p < end; p++) {
            y[columns[p]] += factor * values[p];
        }
    }
}
