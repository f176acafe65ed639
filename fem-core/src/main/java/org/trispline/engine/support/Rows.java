package org.trispline.engine.support;

import static org.trispline.engine.support.Fused.multiplyAdd;

import java.util.Arrays;

/** Loops over whole rows, in the one shape that the JIT vectorises: every array at the same index. */
public final class Rows {
    private static final int TILE = 3;

    /** Fewer weights than this do not repay the compiling of {@link #addTile}. */
    private static final int MIN_TILED_WEIGHTS = 2048;

    private Rows() {}

    /** Sets {@code out} to the sum of {@code weights[k] · rows[k]} over the first {@code terms} rows. */
    public static void combine(double[] weights, double[][] rows, int terms, double[] out, int length) {
        int k = terms & 3;
        switch (k) {
            case 1 -> scale(weights[0], rows[0], out, length);
            case 2 -> setTwo(weights[0], rows[0], weights[1], rows[1], out, length);
            case 3 -> setThree(weights[0], rows[0], weights[1], rows[1], weights[2], rows[2], out, length);
            default -> Arrays.fill(out, 0, length, 0);
        }
        for (; k < terms; k += 4) {
            addFour(weights, rows, k, out, length);
        }
    }

    /** The same for each row of weights. Many long sums are taken three at a time, which share the loads of their terms. */
    public static void combineEach(double[][] weights, double[][] rows, int terms, double[][] out, int length) {
        int tiled = weights.length * terms < MIN_TILED_WEIGHTS ? 0 : weights.length - weights.length % TILE;
        for (int sum = 0; sum < tiled; sum += TILE) {
            for (int i = sum; i < sum + TILE; i++) {
                combine(weights[i], rows, terms % TILE, out[i], length);
            }
            for (int k = terms % TILE; k < terms; k += TILE) {
                addTile(weights, rows, k, out, sum, length);
            }
        }
        for (int sum = tiled; sum < weights.length; sum++) {
            combine(weights[sum], rows, terms, out[sum], length);
        }
    }

    public static void scale(double factor, double[] row, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = factor * row[i];
        }
    }

    /** {@code out += factor · row}. */
    public static void addScaled(double factor, double[] row, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += factor * row[i];
        }
    }

    public static void multiply(double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    public static void addProduct(double factor, double[] a, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] += factor * a[i] * b[i];
        }
    }

    /** Sets {@code out} to the sum of the products {@code a[k] · b[k]}. */
    public static void sumProducts(double[][] a, double[][] b, double[] out, int length) {
        int k = (a.length + 2) % 3 + 1;
        switch (k) {
            case 1 -> multiply(a[0], b[0], out, length);
            case 2 -> setTwoProducts(a[0], b[0], a[1], b[1], out, length);
            default -> setThreeProducts(a, b, out, length);
        }
        for (; k < a.length; k += 3) {
            addThreeProducts(a, b, k, out, length);
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void setTwo(double u, double[] a, double v, double[] b, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = u * a[i] + v * b[i];
        }
    }

    private static void setThree(
            double u, double[] a, double v, double[] b, double w, double[] c, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = u * a[i] + v * b[i] + w * c[i];
        }
    }

    private static void addFour(double[] weights, double[][] rows, int first, double[] out, int length) {
        double p = weights[first];
        double q = weights[first + 1];
        double r = weights[first + 2];
        double s = weights[first + 3];
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        for (int i = 0; i < length; i++) {
            out[i] += p * a[i] + q * b[i] + r * c[i] + s * d[i];
        }
    }

    /** This is the largest loop that HotSpot 17 vectorises: measure after any change. */
    private static void addTile(double[][] weights, double[][] rows, int k, double[][] out, int sum, int length) {
        double[] p = rows[k], q = rows[k + 1], r = rows[k + 2];
        double[] x = out[sum], y = out[sum + 1], z = out[sum + 2];
        double xp = weights[sum][k], xq = weights[sum][k + 1], xr = weights[sum][k + 2];
        double yp = weights[sum + 1][k], yq = weights[sum + 1][k + 1], yr = weights[sum + 1][k + 2];
        double zp = weights[sum + 2][k], zq = weights[sum + 2][k + 1], zr = weights[sum + 2][k + 2];
        for (int i = 0; i < length; i++) {
            double a = p[i], b = q[i], c = r[i];
            double newX = multiplyAdd(xr, c, multiplyAdd(xq, b, multiplyAdd(xp, a, x[i])));
            double newY = multiplyAdd(yr, c, multiplyAdd(yq, b, multiplyAdd(yp, a, y[i])));
            double newZ = multiplyAdd(zr, c, multiplyAdd(zq, b, multiplyAdd(zp, a, z[i])));
            x[i] = newX;
            y[i] = newY;
            z[i] = newZ;
        }
    }

    private static void setTwoProducts(double[] a, double[] b, double[] c, double[] d, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = a[i] * b[i] + c[i] * d[i];
        }
    }

    private static void setThreeProducts(double[][] left, double[][] right, double[] out, int length) {
        double[] a = left[0], b = left[1], c = left[2];
        double[] p = right[0], q = right[1], r = right[2];
        for (int i = 0; i < length; i++) {
            out[i] = a[i] * p[i] + b[i] * q[i] + c[i] * r[i];
        }
    }

    private static void addThreeProducts(double[][] left, double[][] right, int first, double[] out, int length) {
        double[] a = left[first], b = left[first + 1], c = left[first + 2];
        double[] p = right[first], q = right[first + 1], r = right[first + 2];
        for (int i = 0; i < length; i++) {
            out[i] += a[i] * p[i] + b[i] * q[i] + c[i] * r[i];
        }
    }
}
