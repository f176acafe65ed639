package org.trispline.engine.sparse.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.netlib.arpack.Dnaupd;
import org.netlib.arpack.Dneupd;
import org.netlib.lapack.Dgeev;
import org.trispline.NumericalException;

/** The calls to ARPACK and LAPACK. Their translation to Java keeps its state in static fields, so one thread runs at a time. */
final class Arpack {
    private static final int LEAST_BASIS = 30;
    private static final int MOST_RESTARTS = 300;

    private Arpack() {}

    /** An orthonormal basis of an invariant subspace, and the largest modulus of its eigenvalues. */
    record Subspace(List<double[]> basis, double largest) {}

    /** An eigenvalue of a dense matrix, with the real and the imaginary part of its vector. */
    @SuppressWarnings("ArrayRecordComponent") // They are handed on once, and never compared.
    record Ritz(Complex value, double[] re, double[] im) {}

    /** The number of vectors that a search for so many eigenvalues keeps. */
    static int basisSize(int count) {
        return Math.max(LEAST_BASIS, 2 * count + 10);
    }

    /** The subspace of the eigenvalues of largest modulus, by the implicitly restarted Arnoldi method. It overwrites the start. */
    static synchronized Subspace dominant(UnaryOperator<double[]> operator, double[] start, int count, double tolerance) {
        int n = start.length;
        int size = basisSize(count);
        double[] basis = new double[Math.multiplyExact(n, size)];
        double[] work = new double[3 * n];
        double[] small = new double[3 * size * (size + 2)];
        int[] parameters = {1, 0, MOST_RESTARTS, 1, 0, 0, 1, 0, 0, 0, 0};
        int[] pointers = new int[14];
        var request = new org.netlib.util.intW(0);
        var info = new org.netlib.util.intW(1);
        var wanted = new org.netlib.util.doubleW(tolerance);
        while (true) {
            Dnaupd.dnaupd(request, "I", n, "LM", count, wanted, start, 0, size, basis, 0, n, parameters, 0, pointers, 0,
                    work, 0, small, 0, small.length, info);
            if (Math.abs(request.val) != 1) {
                break;
            }
            double[] image = operator.apply(Arrays.copyOfRange(work, pointers[0] - 1, pointers[0] - 1 + n));
            System.arraycopy(image, 0, work, pointers[1] - 1, n);
        }
        require(info.val);
        double[] re = new double[size];
        double[] im = new double[size];
        Dneupd.dneupd(true, "P", new boolean[size], 0, re, 0, im, 0, basis, 0, n, 0, 0, new double[3 * size], 0, "I", n,
                "LM", new org.netlib.util.intW(count), tolerance, start, 0, size, basis, 0, n, parameters, 0, pointers, 0, work, 0, small, 0,
                small.length, info);
        require(info.val);
        List<double[]> vectors = new ArrayList<>();
        double largest = 0;
        for (int i = 0; i < parameters[4]; i++) {
            vectors.add(Arrays.copyOfRange(basis, i * n, (i + 1) * n));
            largest = Math.max(largest, Math.hypot(re[i], im[i]));
        }
        return new Subspace(vectors, largest);
    }

    /** The eigenpairs of a matrix that is given column after column, and overwritten. Of two conjugate ones, only the upper. */
    static synchronized List<Ritz> dense(double[] matrix, int n) {
        double[] re = new double[n];
        double[] im = new double[n];
        double[] vectors = new double[n * n];
        var info = new org.netlib.util.intW(0);
        Dgeev.dgeev("N", "V", n, matrix, 0, n, re, 0, im, 0, new double[1], 0, 1, vectors, 0, n, new double[8 * n], 0, 8 * n, info);
        require(info.val);
        List<Ritz> pairs = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            if (im[i] >= 0) {
                pairs.add(new Ritz(
                        new Complex(re[i], im[i]),
                        Arrays.copyOfRange(vectors, i * n, (i + 1) * n),
                        im[i] == 0 ? new double[n] : Arrays.copyOfRange(vectors, (i + 1) * n, (i + 2) * n)));
            }
        }
        return pairs;
    }

    private static void require(int code) {
        if (code != 0) {
            throw new NumericalException("The eigenvalues did not converge (code " + code + "), as happens if many lie"
                    + " equally far from the target. Give a target nearer to those that you want.");
        }
    }
}
