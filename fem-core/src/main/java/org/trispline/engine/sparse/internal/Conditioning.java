package org.trispline.engine.sparse.internal;

import java.util.function.UnaryOperator;

/** Tells a regular matrix from an ill-conditioned one and from a singular one, by solving with it. */
public final class Conditioning {
    /** A scaled inverse of this size makes a matrix ill-conditioned. */
    public static final double POOR = 1e9;

    /** A solution of this size for the {@linkplain ScaledMatrix#probe probe} calls for a closer look. */
    public static final double SUSPECT = 0.1 * POOR;

    /** The probe's share along a null vector, which no solution removes, is below this once in 700 matrices. */
    public static final double PROBE_RESIDUAL = 1e-3;

    private Conditioning() {}

    /**
     * Finds by inverse iteration the vector that the scaled matrix shrinks most, and sees whether anything is left.
     *
     * @return whether the matrix is ill-conditioned
     * @throws org.trispline.NumericalException if it is singular
     */
    public static boolean examine(
            ScaledMatrix scaled, UnaryOperator<double[]> solve, UnaryOperator<double[]> solveTransposed) {
        double[] x = solve.apply(scaled.probe());
        double growth = scaled.length(x);
        if (growth < SUSPECT) {
            return false;
        }
        if (!Double.isFinite(growth)) {
            throw ScaledMatrix.singular(" to working precision");
        }
        DenseLoops.scale(x, 1 / growth, x.length);
        double[] y = solveTransposed.apply(
                DenseLoops.products(DenseLoops.products(x, scaled.columnScales), scaled.columnScales));
        double[] scaledY = DenseLoops.products(y, scaled.rowScales);
        double inverseSize = Math.sqrt(DenseLoops.dot(scaledY, scaledY));
        // After exact solves yᵀA x is one. It is far less if round-off alone has made the matrix look regular.
        double agreement = Math.min(1, Math.abs(DenseLoops.dot(y, scaled.matrix.times(x))));
        scaled.requireNotNullVector(x, agreement / inverseSize);
        return inverseSize > POOR;
    }
}
