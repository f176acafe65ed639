package org.trispline.engine.sparse.internal;

import static org.trispline.engine.support.Fused.multiplyAdd;

/**
 * The dense inner loops. The JIT vectorises a loop only if it is short and uses one index for all arrays, so sources
 * and targets are separate rows, and each loop has a method of its own.
 */
public final class DenseLoops {
    /** How many sources the blocked kernels take. */
    public static final int DEPTH = 4;

    private DenseLoops() {}

    /** y += a x. */
    public static void add(double[] y, double a, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = multiplyAdd(a, x[i], y[i]);
        }
    }

    public static void scale(double[] y, double a, int length) {
        for (int i = 0; i < length; i++) {
            y[i] *= a;
        }
    }

    /** Each entry over its divisor, as a new array. */
    public static double[] quotients(double[] x, double[] divisors) {
        double[] quotients = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            quotients[i] = x[i] / divisors[i];
        }
        return quotients;
    }

    /** The largest magnitude. */
    public static double peak(double[] x) {
        double peak = 0;
        for (double entry : x) {
            peak = Math.max(peak, Math.abs(entry));
        }
        return peak;
    }

    /** The Euclidean length of the {@link #quotients}. */
    public static double length(double[] x, double[] divisors) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            double quotient = x[i] / divisors[i];
            squares += quotient * quotient;
        }
        return Math.sqrt(squares);
    }

    /** Each entry times its factor, as a new array. */
    public static double[] products(double[] x, double[] factors) {
        double[] products = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            products[i] = x[i] * factors[i];
        }
        return products;
    }

    /** Adds four sources, from {@code first} on, to y. Their weights start at {@code weights[at]}. */
    public static void addFour(double[] y, double[] weights, int at, double[][] sources, int first, int from, int to) {
        double[] x0 = sources[first], x1 = sources[first + 1], x2 = sources[first + 2], x3 = sources[first + 3];
        double a0 = weights[at], a1 = weights[at + 1], a2 = weights[at + 2], a3 = weights[at + 3];
        for (int i = from; i < to; i++) {
            y[i] = multiplyAdd(a3, x3[i], multiplyAdd(a2, x2[i], multiplyAdd(a1, x1[i], multiplyAdd(a0, x0[i], y[i]))));
        }
    }

    public static double dot(double[] x, double[] y, int from, int to) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            s0 = multiplyAdd(x[i], y[i], s0);
            s1 = multiplyAdd(x[i + 1], y[i + 1], s1);
            s2 = multiplyAdd(x[i + 2], y[i + 2], s2);
            s3 = multiplyAdd(x[i + 3], y[i + 3], s3);
        }
        for (; i < to; i++) {
            s0 = multiplyAdd(x[i], y[i], s0);
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0, y.length);
    }

    /** Eight {@link #dot}s: of x with the four vectors from {@code first} on, and then of z with the same. */
    public static void dotFourTwice(
            double[] x, double[] z, double[][] vectors, int first, int from, int to, double[] sums) {
        double[] y0 = vectors[first], y1 = vectors[first + 1], y2 = vectors[first + 2], y3 = vectors[first + 3];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
        for (int i = from; i < to; i++) {
            double a = x[i], b = z[i];
            s0 = multiplyAdd(a, y0[i], s0);
            t0 = multiplyAdd(b, y0[i], t0);
            s1 = multiplyAdd(a, y1[i], s1);
            t1 = multiplyAdd(b, y1[i], t1);
            s2 = multiplyAdd(a, y2[i], s2);
            t2 = multiplyAdd(b, y2[i], t2);
            s3 = multiplyAdd(a, y3[i], s3);
            t3 = multiplyAdd(b, y3[i], t3);
        }
        sums[0] = s0;
        sums[1] = s1;
        sums[2] = s2;
        sums[3] = s3;
        sums[4] = t0;
        sums[5] = t1;
        sums[6] = t2;
        sums[7] = t3;
    }
}
