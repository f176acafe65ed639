package org.trispline.engine.sparse.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.netlib.arpack.Dnaupd;
import org.netlib.lapack.Dgeevx;
import org.netlib.lapack.Dhseqr;
import org.netlib.lapack.Dtrsen;
import org.trispline.NumericalException;

/** The calls to ARPACK and LAPACK. Their translation to Java keeps its state in static fields, so one thread runs at a time. */
final class Arpack {
    private static final int LEAST_BASIS = 30;
    private static final int MOST_RESTARTS = 30;

    private static final int STALLED = 1;

    /** A search that stalls, as when it would split a cluster, takes in more eigenvalues, up to a basis of this size. */
    private static final int WIDEST_RETRY = 200;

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

    /** The subspace of the eigenvalues of largest modulus, by the implicitly restarted Arnoldi method.  */
    static synchronized Subspace dominant(
            UnaryOperator<double[]> operator, double[] start, int count, double tolerance) {
        int n = start.length;
        int size = basisSize(count);
        double[] residual = start.clone();
        double[] basis = new double[Math.multiplyExact(n, size)];
        double[] work = new double[3 * n];
        double[] small = new double[3 * size * (size + 2)];
        int[] parameters = {1, 0, MOST_RESTARTS, 1, 0, 0, 1, 0, 0, 0, 0};
        int[] pointers = new int[14];
        var request = new org.netlib.util.intW(0);
        var info = new org.netlib.util.intW(1);
        var wanted = new org.netlib.util.doubleW(tolerance);
        while (true) {
            Dnaupd.dnaupd(
                    request,
                    "I",
                    n,
                    "LM",
                    count,
                    wanted,
                    residual,
                    0,
                    size,
                    basis,
                    0,
                    n,
                    parameters,
                    0,
                    pointers,
                    0,
                    work,
                    0,
                    small,
                    0,
                    small.length,
                    info);
            if (Math.abs(request.val) != 1) {
                break;
            }
            double[] image = operator.apply(Arrays.copyOfRange(work, pointers[0] - 1, pointers[0] - 1 + n));
            System.arraycopy(image, 0, work, pointers[1] - 1, n);
        }
        int more = count + size / 3;
        if (info.val == STALLED && basisSize(more) <= Math.min(WIDEST_RETRY, n / 2)) {
            return dominant(operator, start, more, tolerance);
        }
        require(info.val);
        double[] hessenberg = Arrays.copyOfRange(small, pointers[4] - 1, pointers[4] - 1 + size * size);
        // ARPACK parks the residual's norm there.
        hessenberg[2] = 0;
        return schur(hessenberg, size, basis, count);
    }

    /** The leading Schur vectors of an Arnoldi factorisation. This release's dneupd can pick Ritz values that have not converged. */
    private static Subspace schur(double[] hessenberg, int size, double[] basis, int count) {
        double[] re = new double[size];
        double[] im = new double[size];
        double[] turn = new double[size * size];
        var info = new org.netlib.util.intW(0);
        Dhseqr.dhseqr(
                "S",
                "I",
                size,
                1,
                size,
                hessenberg,
                0,
                size,
                re,
                0,
                im,
                0,
                turn,
                0,
                size,
                new double[size],
                0,
                size,
                info);
        require(info.val);
        double[] moduli = IntStream.range(0, size)
                .mapToDouble(i -> Math.hypot(re[i], im[i]))
                .sorted()
                .toArray();
        boolean[] leading = new boolean[size];
        IntStream.range(0, size).forEach(i -> leading[i] = Math.hypot(re[i], im[i]) >= moduli[size - count]);
        var kept = new org.netlib.util.intW(0);
        var unused = new org.netlib.util.doubleW(0);
        Dtrsen.dtrsen(
                "N",
                "V",
                leading,
                0,
                size,
                hessenberg,
                0,
                size,
                turn,
                0,
                size,
                re,
                0,
                im,
                0,
                kept,
                unused,
                unused,
                new double[size],
                0,
                size,
                new int[1],
                0,
                1,
                info);
        require(info.val);
        int n = basis.length / size;
        List<double[]> vectors = new ArrayList<>();
        for (int k = 0; k < kept.val; k++) {
            double[] vector = new double[n];
            for (int j = 0; j < size; j++) {
                for (int i = 0; i < n; i++) {
                    vector[i] += turn[k * size + j] * basis[j * n + i];
                }
            }
            vectors.add(vector);
        }
        return new Subspace(vectors, moduli[size - 1]);
    }

    /** The eigenpairs of a matrix that is given column after column, and overwritten. Of two conjugate ones, only the upper. */
    static synchronized List<Ritz> dense(double[] matrix, int n) {
        double[] re = new double[n];
        double[] im = new double[n];
        double[] vectors = new double[n * n];
        var info = new org.netlib.util.intW(0);
        // Balancing would ruin the vectors of a matrix that is triangular but for round-off.
        Dgeevx.dgeevx(
                "N",
                "N",
                "V",
                "N",
                n,
                matrix,
                0,
                n,
                re,
                0,
                im,
                0,
                new double[1],
                0,
                1,
                vectors,
                0,
                n,
                new org.netlib.util.intW(0),
                new org.netlib.util.intW(0),
                new double[n],
                0,
                new org.netlib.util.doubleW(0),
                new double[n],
                0,
                new double[n],
                0,
                new double[8 * n],
                0,
                8 * n,
                new int[2 * n],
                0,
                info);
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
