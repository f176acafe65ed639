package org.trispline.engine.sparse.eigen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.VectorSets;

/** A growing list of vectors that are orthonormal in an {@link InnerProduct}, whose matrix is called M here. */
final class KrylovBasis {
    /** A vector whose squared norm falls below this share has lost digits, and is orthogonalised again. */
    private static final double CANCELLATION = 1e-2;
    /** Below this share, nothing is left of it. */
    private static final double VANISHED = 1e-28;
    /** A squared norm below this share of the vector's {@link InnerProduct#bulk} is round-off. */
    private static final double NULL_VECTOR = 1e-14;

    /** Removing this share of a squared norm leaves the product with M as good as a solve would need it. */
    private static final double NEGLIGIBLE = 1e-25;

    private static final int MAX_PASSES = 4;
    private static final int RANDOM_TRIES = 3;

    final List<double[]> vectors;

    final InnerProduct inner;

    private final SplittableRandom random;
    /** M times each vector that was added since {@link #takeWeighted}. */
    private final List<double[]> weighted = new ArrayList<>();
    /** Arrays that are free to be used again. Fresh memory costs as much as a product with M. */
    private final Deque<double[]> spare = new ArrayDeque<>();

    private double negligible = NEGLIGIBLE;

    KrylovBasis(InnerProduct inner, List<double[]> orthonormal, SplittableRandom random) {
        this.random = random;
        this.inner = inner;
        vectors = new ArrayList<>(orthonormal);
    }

    int size() {
        return vectors.size();
    }

    /** M times the vectors added since the last call. */
    double[][] takeWeighted() {
        double[][] taken = weighted.toArray(new double[0][]);
        weighted.clear();
        return taken;
    }

    /** Lets a product with M stand if orthogonalising changes its vector by no more than this share of its length. */
    void tolerate(double share) {
        negligible = share * share > NEGLIGIBLE ? share * share : NEGLIGIBLE;
    }

    /** Takes arrays that nobody reads any more. */
    void recycle(List<double[]> arrays) {
        spare.addAll(arrays);
    }

    /**
     * Orthonormalises the candidates, which it overwrites, and adds those that are independent.
     *
     * @return each candidate's coefficients in the extended basis, padded with zeros
     */
    double[][] extend(double[][] candidates) {
        int known = size();
        double[][] coefficients = new double[candidates.length][known + candidates.length];
        double[][] products = new double[candidates.length][];
        Arrays.setAll(products, c -> spare.isEmpty() ? new double[candidates[c].length] : spare.pop());
        VectorSets.multiply(inner.matrix, candidates, products);
        double[] initial = squares(candidates, products);
        double[] before = initial;
        for (int pass = 0; known > 0 && pass < MAX_PASSES; pass++) {
            if (isNegligible(project(candidates, products, coefficients), before)) {
                break;
            }
            VectorSets.multiply(inner.matrix, candidates, products);
            double[] after = squares(candidates, products);
            if (!cancelled(before, after)) {
                break;
            }
            before = after;
        }
        for (int c = 0; c < candidates.length; c++) {
            finish(candidates[c], products[c], coefficients[c], known, initial[c], before[c]);
        }
        return coefficients;
    }

    /** Adds random vectors up to the given size, or until the range of M is spanned. */
    void fill(int size) {
        for (int failures = 0; size() < Math.min(size, inner.freeCount) && failures < RANDOM_TRIES; ) {
            int known = size();
            double[][] candidates = new double[Math.min(size, inner.freeCount) - known][];
            for (int c = 0; c < candidates.length; c++) {
                candidates[c] = inner.randomVector(random);
            }
            extend(candidates);
            failures += size() == known ? 1 : 0;
        }
    }

    /** Orthogonalises a vector against those added from {@code first} on, and adds it if anything is left. */
    private void finish(double[] x, double[] product, double[] coefficients, int first, double initial, double before) {
        for (int i = first; i < size(); i++) {
            coefficients[i] = DenseLoops.dot(product, vectors.get(i));
            DenseLoops.add(x, -coefficients[i], vectors.get(i), 0, x.length);
            DenseLoops.add(product, -coefficients[i], weighted.get(i - size() + weighted.size()), 0, x.length);
        }
        double square = DenseLoops.dot(x, product);
        for (int pass = 0; square < CANCELLATION * before && pass < MAX_PASSES; pass++) {
            before = square;
            project(new double[][] {x}, new double[][] {inner.matrix.times(x)}, new double[][] {coefficients});
            product = inner.matrix.times(x);
            square = DenseLoops.dot(x, product);
        }
        double bulk = inner.bulk(x);
        if (square < -InnerProduct.SLACK * bulk) {
            throw inner.indefinite();
        }
        if (size() < inner.freeCount && square > VANISHED * initial && square > NULL_VECTOR * bulk) {
            double norm = Math.sqrt(square);
            coefficients[size()] = norm;
            DenseLoops.scale(x, 1 / norm, x.length);
            DenseLoops.scale(product, 1 / norm, x.length);
            vectors.add(inSpareArray(x));
            weighted.add(product);
        }
    }

    /** A young array that is dropped at once costs the collector nothing. */
    private double[] inSpareArray(double[] x) {
        if (spare.size() <= VectorSets.BATCH) {
            return x;
        }
        System.arraycopy(x, 0, spare.getFirst(), 0, x.length);
        return spare.pop();
    }

    /** Returns the shares that it has removed. */
    private double[][] project(double[][] candidates, double[][] products, double[][] coefficients) {
        double[][] dots = VectorSets.dots(products, vectors);
        VectorSets.subtract(candidates, dots, vectors);
        for (int c = 0; c < candidates.length; c++) {
            DenseLoops.add(coefficients[c], 1, dots[c], 0, size());
        }
        return dots;
    }

    private boolean isNegligible(double[][] shares, double[] squares) {
        for (int c = 0; c < shares.length; c++) {
            if (!(DenseLoops.dot(shares[c], shares[c]) <= negligible * squares[c])) {
                return false;
            }
        }
        return true;
    }

    private static double[] squares(double[][] vectors, double[][] products) {
        double[] squares = new double[vectors.length];
        for (int v = 0; v < vectors.length; v++) {
            squares[v] = DenseLoops.dot(vectors[v], products[v]);
        }
        return squares;
    }

    private static boolean cancelled(double[] before, double[] after) {
        for (int v = 0; v < before.length; v++) {
            if (after[v] < CANCELLATION * before[v]) {
                return true;
            }
        }
        return false;
    }
}
