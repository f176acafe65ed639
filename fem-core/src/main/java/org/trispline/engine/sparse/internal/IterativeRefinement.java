package org.trispline.engine.sparse.internal;

/** Iterative refinement: corrects a solution by its true residual until only round-off is left of that. */
public final class IterativeRefinement {
    /** No solution with a larger backward error is handed out. */
    public static final double ACCEPTED_ERROR = 1e-12;

    /** About the least that round-off allows. */
    public static final double ROUND_OFF = 1e-15;

    /**
     * A row this far below the target needs no correction. Where its terms are large, its round-off would otherwise
     * drown the residuals that do, and an iteration would reduce only that.
     */
    private static final double SETTLED_SHARE = 0.01;

    /** An approximate inverse of the matrix. */
    public interface Corrector {
        /** A correction that should shrink the residual by the given factor. */
        double[] solve(double[] residual, double reduction);
    }

    private IterativeRefinement() {}

    /** Improves x in place with at most the given number of corrections, and returns its backward error. */
    public static double improve(
            ScaledMatrix scaled, double[] b, double[] x, double target, int corrections, Corrector corrector) {
        double[] residual = new double[b.length];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; ; step++) {
            double error = scaled.residual(b, x, residual, SETTLED_SHARE * target);
            boolean settled = error <= target || (error <= ACCEPTED_ERROR && error > previous / 2);
            if (settled || step == corrections || Double.isNaN(error)) {
                return error;
            }
            DenseLoops.add(x, 1, corrector.solve(residual, 0.2 * target / error), 0, x.length);
            previous = error;
        }
    }
}
