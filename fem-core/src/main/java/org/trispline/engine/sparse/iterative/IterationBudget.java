package org.trispline.engine.sparse.iterative;

/** How long an iteration may take: so many steps to get going, and so many more for each digit that it has gained. */
public record IterationBudget(double steps, double stepsPerDigit) {
    /** For a method that the caller has insisted on. */
    static IterationBudget endless(int unknowns, boolean conjugate) {
        // The residual of conjugate gradients can stay level for long, but restarted GMRES then seldom recovers.
        return conjugate
                ? new IterationBudget(Math.min(100_000, 1000 + 50.0 * unknowns), 0)
                : new IterationBudget(1000, 1000);
    }

    boolean isExhausted(int iterations, double reduction) {
        return iterations > steps + stepsPerDigit * Math.max(0, -Math.log10(reduction));
    }
}
