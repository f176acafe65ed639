package org.trispline.engine.sparse.direct;

import static org.trispline.engine.support.Fused.multiplyAdd;

/**
 * A front's pivot rows as they are kept, and the substitutions with them. Four rows make a strip, and each lies in an
 * array of its own, since memory delivers four streams nearly twice as fast as one. The strip of the last rows comes
 * first, and begins with its corner, so that either substitution reads in one direction. The corner has one over each
 * pivot on its diagonal. Rows beyond the front's size are zero.
 */
final class PackedPivots {
    static final int WIDTH = 4;

    private final double[] a, b, c, d;
    private final int start;
    private final int border;
    private final int padded;

    /** Packs the rows from {@code border} to just before {@code size} into zeros from {@code start} on. */
    PackedPivots(double[][] rows, int border, int size, double[][] streams, int start) {
        a = streams[0];
        b = streams[1];
        c = streams[2];
        d = streams[3];
        this.start = start;
        this.border = border;
        padded = paddedSize(border, size);
        int at = start;
        for (int low = padded - WIDTH; low >= border; low -= WIDTH) {
            for (int k = 0; k < Math.min(WIDTH, size - low); k++) {
                System.arraycopy(rows[low + k], low, streams[k], at, k);
                streams[k][at + k] = 1 / rows[low + k][low + k];
                System.arraycopy(rows[low + k], 0, streams[k], at + WIDTH, low);
            }
            at += low + WIDTH;
        }
    }

    /** The size of the front with its last strip filled up. */
    static int paddedSize(int border, int size) {
        return border + (size - border + WIDTH - 1) / WIDTH * WIDTH;
    }

    /** What a front takes of each array. */
    static int length(int border, int size) {
        int padded = paddedSize(border, size);
        return Math.toIntExact((padded - border) / WIDTH * (border + WIDTH + (long) padded) / 2);
    }

    /** Eliminates the pivots from each vector. Two at a time share the loads of a strip. */
    void forward(double[][] vectors) {
        int at = start;
        for (int low = padded - WIDTH; low >= border; low -= WIDTH) {
            int v = 0;
            for (; v + 1 < vectors.length; v += 2) {
                forward(at, low, vectors[v], vectors[v + 1]);
            }
            if (v < vectors.length) {
                forward(at, low, vectors[v]);
            }
            at += low + WIDTH;
        }
    }

    /** Solves for the pivots' unknowns in each vector, given those of the border. */
    void backward(double[][] vectors) {
        int at = start + length(border, padded);
        for (int low = border; low < padded; low += WIDTH) {
            at -= low + WIDTH;
            int v = 0;
            for (; v + 1 < vectors.length; v += 2) {
                backward(at, low, vectors[v], vectors[v + 1]);
            }
            if (v < vectors.length) {
                backward(at, low, vectors[v]);
            }
        }
    }

    private void forward(int q, int low, double[] y) {
        eliminateCorner(q, y, low);
        double w0 = -y[low] * a[q], w1 = -y[low + 1] * b[q + 1];
        double w2 = -y[low + 2] * c[q + 2], w3 = -y[low + 3] * d[q + 3];
        for (int i = 0; i < low; i++) {
            int p = q + WIDTH + i;
            y[i] = multiplyAdd(w0, a[p], multiplyAdd(w1, b[p], multiplyAdd(w2, c[p], multiplyAdd(w3, d[p], y[i]))));
        }
    }

    private void forward(int q, int low, double[] y, double[] z) {
        eliminateCorner(q, y, low);
        eliminateCorner(q, z, low);
        double d0 = -a[q], d1 = -b[q + 1], d2 = -c[q + 2], d3 = -d[q + 3];
        double u0 = d0 * y[low], u1 = d1 * y[low + 1], u2 = d2 * y[low + 2], u3 = d3 * y[low + 3];
        double v0 = d0 * z[low], v1 = d1 * z[low + 1], v2 = d2 * z[low + 2], v3 = d3 * z[low + 3];
        for (int i = 0; i < low; i++) {
            int p = q + WIDTH + i;
            double a0 = a[p], a1 = b[p], a2 = c[p], a3 = d[p];
            y[i] = multiplyAdd(u0, a0, multiplyAdd(u1, a1, multiplyAdd(u2, a2, multiplyAdd(u3, a3, y[i]))));
            z[i] = multiplyAdd(v0, a0, multiplyAdd(v1, a1, multiplyAdd(v2, a2, multiplyAdd(v3, a3, z[i]))));
        }
    }

    private void eliminateCorner(int q, double[] y, int low) {
        double w3 = -y[low + 3] * d[q + 3];
        y[low + 2] += w3 * d[q + 2];
        double w2 = -y[low + 2] * c[q + 2];
        y[low + 1] += w3 * d[q + 1] + w2 * c[q + 1];
        double w1 = -y[low + 1] * b[q + 1];
        y[low] += w3 * d[q] + w2 * c[q] + w1 * b[q];
    }

    /** Each sum waits for its last term, and a plain addition is over sooner than a fused one. */
    private void backward(int q, int low, double[] x) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int i = low - 1; i >= 0; i--) {
            int p = q + WIDTH + i;
            double known = x[i];
            s0 += a[p] * known;
            s1 += b[p] * known;
            s2 += c[p] * known;
            s3 += d[p] * known;
        }
        solveCorner(q, x, low, s0, s1, s2, s3);
    }

    private void backward(int q, int low, double[] x, double[] z) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
        for (int i = low - 1; i >= 0; i--) {
            int p = q + WIDTH + i;
            double a0 = a[p], a1 = b[p], a2 = c[p], a3 = d[p], u = x[i], v = z[i];
            s0 = multiplyAdd(a0, u, s0);
            s1 = multiplyAdd(a1, u, s1);
            s2 = multiplyAdd(a2, u, s2);
            s3 = multiplyAdd(a3, u, s3);
            t0 = multiplyAdd(a0, v, t0);
            t1 = multiplyAdd(a1, v, t1);
            t2 = multiplyAdd(a2, v, t2);
            t3 = multiplyAdd(a3, v, t3);
        }
        solveCorner(q, x, low, s0, s1, s2, s3);
        solveCorner(q, z, low, t0, t1, t2, t3);
    }

    private void solveCorner(int q, double[] x, int low, double s0, double s1, double s2, double s3) {
        double x0 = (x[low] - s0) * a[q];
        double x1 = (x[low + 1] - s1 - b[q] * x0) * b[q + 1];
        double x2 = (x[low + 2] - s2 - c[q] * x0 - c[q + 1] * x1) * c[q + 2];
        x[low + 3] = (x[low + 3] - s3 - d[q] * x0 - d[q + 1] * x1 - d[q + 2] * x2) * d[q + 3];
        x[low] = x0;
        x[low + 1] = x1;
        x[low + 2] = x2;
    }
}
