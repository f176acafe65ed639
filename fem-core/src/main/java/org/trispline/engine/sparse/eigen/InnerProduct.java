package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.linear.SparseMatrix;

/** The inner product in which (K − σM)⁻¹M is symmetric: that of M if it is semidefinite, and otherwise that of K. */
final class InnerProduct {
    /** Negative eigenvalues of the scaled matrix up to this size are taken for round-off. */
    static final double SLACK = 1e-10;

    final SparseMatrix matrix;
    /** The number of rows that are not zero. */
    final int freeCount;

    private final double[] diagonal;
    private final boolean ofMass;

    private InnerProduct(SparseMatrix matrix, double[] diagonal, int freeCount, boolean ofMass) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.freeCount = freeCount;
        this.ofMass = ofMass;
    }

    static InnerProduct of(Mass mass) {
        return new InnerProduct(mass.matrix, mass.weights, mass.freeCount, true);
    }

    static InnerProduct of(SparseMatrix k) {
        double[] diagonal = new double[k.size()];
        Arrays.setAll(diagonal, row -> SparseRows.diagonal(k, row));
        return new InnerProduct(k, diagonal, k.size(), false);
    }

    boolean isOfMass() {
        return ofMass;
    }

    /** What to throw on meeting a vector whose square is negative. */
    RuntimeException indefinite() {
        return ofMass ? new IndefiniteMass() : SmallestPositive.neitherDefinite();
    }

    /** The square of x by the diagonal alone. The round-off in its true square is about machine precision times this. */
    double bulk(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += diagonal[i] * x[i] * x[i];
        }
        return sum;
    }

    double[] randomVector(SplittableRandom random) {
        double[] x = new double[diagonal.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = diagonal[i] == 0 ? 0 : (random.nextDouble() - 0.5) / Math.sqrt(diagonal[i]);
        }
        return x;
    }

    /** Makes the first large entry positive. The largest would not do: symmetric modes tie for it. */
    void fixSign(double[] x) {
        double peak = 0;
        for (int i = 0; i < x.length; i++) {
            peak = Math.max(peak, diagonal[i] * x[i] * x[i]);
        }
        int first = 0;
        while (diagonal[first] * x[first] * x[first] < 0.6 * peak) {
            first++;
        }
        double sign = Math.signum(x[first]);
        for (int i = 0; i < x.length; i++) {
            x[i] = x[i] == 0 ? 0 : sign * x[i];
        }
    }
}
