package org.trispline.engine.sparse.internal;

import java.util.Arrays;

/** Adds up the terms of sparse rows, one row after another, in a time that does not depend on the column count. */
public final class RowSum {
    private final double[] sums;
    private final boolean[] met;
    /** The finished rows, and then the columns of the open one. */
    int[] columns = new int[64];

    double[] values = new double[64];
    int size;
    private int rowStart;
    private boolean ascending = true;

    RowSum(int columnCount) {
        sums = new double[columnCount];
        met = new boolean[columnCount];
    }

    public void add(int column, double term) {
        if (!met[column]) {
            open(column);
        }
        sums[column] += term;
    }

    public void addRow(double factor, CompressedRows matrix, int row) {
        for (int p = matrix.starts[row], end = matrix.starts[row + 1]; p < end; p++) {
            add(matrix.columns[p], factor * matrix.values[p]);
        }
    }

    /** Adds a multiple of a row of the product of two matrices. */
    public void addProduct(double factor, CompressedRows left, int row, CompressedRows right) {
        for (int p = left.starts[row], end = left.starts[row + 1]; p < end; p++) {
            int inner = left.columns[p];
            if (right.starts[inner] < right.starts[inner + 1]) {
                addRow(factor * left.values[p], right, inner);
            }
        }
    }

    void finishRow() {
        if (!ascending) {
            Arrays.sort(columns, rowStart, size);
            ascending = true;
        }
        for (int p = rowStart; p < size; p++) {
            values[p] = take(columns[p]);
        }
        rowStart = size;
    }

    void clear() {
        size = 0;
        rowStart = 0;
    }

    private void open(int column) {
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        ascending &= size == rowStart || columns[size - 1] < column;
        met[column] = true;
        columns[size++] = column;
    }

    private double take(int column) {
        double sum = sums[column];
        sums[column] = 0;
        met[column] = false;
        return sum;
    }
}
