package org.trispline.engine.graph;

import org.trispline.engine.support.Rows;

/** One operation over a batch. Each loop is a method of its own, so that the JIT compiles and vectorises it early. */
final class ArrayOps {
    private ArrayOps() {}

    static void apply(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
        switch (op) {
            case ADD -> add(a, b, out, n);
            case SUBTRACT -> subtract(a, b, out, n);
            case MULTIPLY -> Rows.multiply(a, b, out, n);
            case DIVIDE -> divide(a, b, out, n);
            case SQRT -> squareRoot(a, out, n);
            case SIN -> sine(a, out, n);
            case COS -> cosine(a, out, n);
            case EXP -> exponential(a, out, n);
            case LESS -> less(a, b, out, n);
            case IF -> choose(a, b, c, out, n);
            case MIN -> least(a, b, out, n);
            case MAX -> largest(a, b, out, n);
            default -> general(op, a, b, c, out, n);
        }
    }

    /** A non-zero whole power, by squaring. */
    static void power(double[] a, int exponent, double[] out, int n) {
        int size = Math.abs(exponent);
        System.arraycopy(a, 0, out, 0, n);
        for (int bit = Integer.highestOneBit(size) / 2; bit > 0; bit /= 2) {
            Rows.multiply(out, out, out, n);
            if ((size & bit) != 0) {
                Rows.multiply(out, a, out, n);
            }
        }
        if (exponent < 0) {
            invert(out, n);
        }
    }

    private static void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void invert(double[] a, int n) {
        for (int i = 0; i < n; i++) {
            a[i] = 1 / a[i];
        }
    }

    private static void squareRoot(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void sine(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sin(a[i]);
        }
    }

    private static void cosine(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.cos(a[i]);
        }
    }

    private static void exponential(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(a[i]);
        }
    }

    private static void less(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.truth(a[i] < b[i], a[i], b[i]);
        }
    }

    private static void choose(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.choice(a[i], b[i], c[i]);
        }
    }

    private static void least(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void largest(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void general(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = op.apply(a[i], b[i], c[i]);
        }
    }
}
