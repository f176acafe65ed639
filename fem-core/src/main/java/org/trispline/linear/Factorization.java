package org.trispline.linear;

import java.util.Arrays;
import java.util.OptionalInt;

/** A matrix that a {@link LinearSolver} has made ready for solving. Several threads may use it at once. */
public interface Factorization {
    /**
     * The solution x of A x = b, as a new array.
     *
     * @throws org.trispline.NumericalException if no accurate solution is found
     */
    double[] solve(double[] b);

    /** The solution for each right-hand side; often much faster than solving for them one by one. */
    default double[][] solve(double[][] bs) {
        double[][] solutions = new double[bs.length][];
        for (int i = 0; i < bs.length; i++) {
            solutions[i] = solve(bs[i]);
        }
        return solutions;
    }

    /**
     * A solution that may be off by about this share of its size, for a caller that goes on to correct it. The
     * default solves accurately.
     */
    default double[] solveRoughly(double[] b, double reduction) {
        return solve(b);
    }

    /** The same for several right-hand sides. */
    default double[][] solveRoughly(double[][] bs, double reduction) {
        return Arrays.stream(bs).map(b -> solveRoughly(b, reduction)).toArray(double[][]::new);
    }

    /**
     * The solution x of Aᵀ x = b, as a new array.
     *
     * @throws UnsupportedOperationException unless overridden, as all of the library's solvers do
     */
    default double[] solveTransposed(double[] b) {
        throw new UnsupportedOperationException("This solver cannot solve with the transposed matrix: override"
                + " solveTransposed, or prepare the transposed matrix.");
    }

    /**
     * The method in use: {@code cholesky} (also for indefinite matrices), {@code lu}, {@code cg}, {@code gmres}, {@code
     * two-level} or {@code petsc}; {@code other} for a caller's own. It changes if a solve has to fall back.
     */
    default String method() {
        return "other";
    }

    /** How many eigenvalues of the matrix are negative, if the method finds that out. */
    default OptionalInt negativeEigenvalues() {
        return OptionalInt.empty();
    }

    /** The sign of the determinant, as 1 or −1, if the method finds that out. */
    default OptionalInt determinantSign() {
        return negativeEigenvalues().stream()
                .map(count -> count % 2 == 0 ? 1 : -1)
                .findFirst();
    }

    /** Whether the matrix, scaled to a unit diagonal, is known to have a condition number near 1e9 or above. */
    default boolean isIllConditioned() {
        return false;
    }

    /** Prepares another matrix, reusing the work that depends on the pattern alone. This object stays valid. */
    Factorization refactor(SparseMatrix samePattern);
}
