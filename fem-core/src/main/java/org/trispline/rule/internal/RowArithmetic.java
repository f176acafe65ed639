package org.trispline.rule.internal;

import org.trispline.engine.support.Rows;

/** What {@link Rows} lacks. The stored rules depend on the order of these sums, bit for bit. */
public final class RowArithmetic {
    private RowArithmetic() {}

    /** Adds a multiple of each row from {@code firstRow} on; four at a time, to pass over the target less often. */
    public static void addRows(double[] target, double[] factors, double[][] rows, int firstRow) {
        int k = 0;
        for (; k + 3 < factors.length; k += 4) {
            double[] a = rows[firstRow + k];
            double[] b = rows[firstRow + k + 1];
            double[] c = rows[firstRow + k + 2];
            double[] d = rows[firstRow + k + 3];
            double p = factors[k];
            double q = factors[k + 1];
            double r = factors[k + 2];
            double s = factors[k + 3];
            for (int i = 0; i < target.length; i++) {
                target[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
            }
        }
        for (; k < factors.length; k++) {
            Rows.addScaled(factors[k], rows[firstRow + k], target);
        }
    }

    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }
}
