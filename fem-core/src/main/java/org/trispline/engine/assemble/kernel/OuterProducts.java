package org.trispline.engine.assemble.kernel;

import java.util.Arrays;
import org.trispline.engine.support.Rows;

/** One thread's list of columns times rows, whose sum is a small matrix. Summing them at once takes four in each loop. */
final class OuterProducts {
    private final int rowLength;
    private double[][] columns = {};
    private double[][] rows = {};
    private double[] factors = {};
    private int opened;
    private int count;

    OuterProducts(int rowLength) {
        this.rowLength = rowLength;
    }

    /** Appends so many of these columns, each with a row of zeros. They must not change before the sum is taken. */
    void open(double[][] newColumns, int added) {
        opened = count;
        count += added;
        if (count > rows.length) {
            columns = Arrays.copyOf(columns, count);
            double[][] old = rows;
            rows = new double[count][];
            Arrays.setAll(rows, k -> k < old.length ? old[k] : new double[rowLength]);
            factors = new double[count];
        }
        System.arraycopy(newColumns, 0, columns, opened, added);
        for (int k = opened; k < count; k++) {
            Arrays.fill(rows[k], 0);
        }
    }

    /** The row that goes with one of the columns that were appended last. */
    double[] row(int index) {
        return rows[opened + index];
    }

    /** Overwrites the matrix with the sum, and empties the list. */
    void sumInto(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            gather(i);
            Rows.combine(factors, rows, count, matrix[i], rowLength);
        }
        count = 0;
    }

    private void gather(int entry) {
        for (int k = 0; k < count; k++) {
            factors[k] = columns[k][entry];
        }
    }
}
