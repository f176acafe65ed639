package org.trispline.linear;

import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.eigen.EigenSearch;
import org.trispline.engine.support.Numbers;

/** Finds eigenvalues of K x = λ M x, for symmetric K and M, by shift-and-invert block Lanczos. */
public final class Eigensolver {
    private Eigensolver() {}

    /**
     * The {@code count} lowest eigenpairs; for an indefinite M, those with the smallest positive eigenvalues. The result
     * is the same on every run.
     *
     * @param k a symmetric matrix, which must be positive definite if M is indefinite
     * @param m a symmetric matrix with the same pattern, of any rank; an unknown with a zero row here and an identity
     *     row in {@code k} stays zero
     * @param shift a value below the spectrum, best by about the gap between the lowest eigenvalues; the direct solver
     *     finds out if it is not below, and then it is lowered; an indefinite M needs none
     * @param positions as for {@link LinearSolver#prepare}
     * @throws TooFewEigenvaluesException if {@code count} eigenpairs do not exist
     * @throws InputException if a matrix is not symmetric, or the eigenpairs do not fit in memory
     * @throws NumericalException if neither matrix is definite enough, or the residuals stay large
     */
    public static Eigenpairs lowest(
            SparseMatrix k,
            SparseMatrix m,
            int count,
            double shift,
            LinearSolver solver,
            double @Nullable [] positions) {
        requireFits(k.size(), count);
        if (!Double.isFinite(shift)) {
            throw new InputException("The shift is " + shift + ": give a number below the lowest eigenvalue.");
        }
        return new Eigenpairs(EigenSearch.lowest(k, m, count, shift, matrix -> solver.prepare(matrix, positions)));
    }

    /**
     * The {@code count} eigenpairs nearest to a target, which may be an eigenvalue itself, in ascending order. All else
     * is as for {@link #lowest}, but the solver must take indefinite matrices.
     */
    public static Eigenpairs nearest(
            SparseMatrix k,
            SparseMatrix m,
            int count,
            double target,
            LinearSolver solver,
            double @Nullable [] positions) {
        requireFits(k.size(), count);
        if (!Double.isFinite(target)) {
            throw new InputException("Cannot find the eigenvalues nearest to " + target + ": give a finite number.");
        }
        return new Eigenpairs(EigenSearch.nearest(k, m, count, target, matrix -> solver.prepare(matrix, positions)));
    }

    /**
     * Throws a {@link NumericalException} if a mass that should be positive has a negative eigenvalue beyond round-off.
     * It costs a factorisation.
     */
    public static void requireSemidefinite(SparseMatrix m, double @Nullable [] positions) {
        if (EigenSearch.isIndefinite(m, matrix -> LinearSolver.direct().prepare(matrix, positions))) {
            throw new NumericalException("The mass matrix is indefinite. Use a positive density, and a quadrature rule"
                    + " that is exact or has positive weights.");
        }
    }

    /** Throws an {@link InputException} if the count is below one, or if the search for so many cannot fit the heap. */
    public static void requireFits(int unknowns, int count) {
        if (count < 1) {
            throw new InputException("Cannot find " + count + " eigenvalues: ask for at least 1.");
        }
        long heap = Runtime.getRuntime().maxMemory();
        // A count above the number of unknowns is refused later, with the number that exist.
        double needed = leastBytes(unknowns, Math.min(count, unknowns));
        if (needed > heap) {
            int most = 0;
            while (leastBytes(unknowns, most + 1) <= heap / 2.0) {
                most++;
            }
            throw new InputException("A count of " + count + " eigenvalues with " + unknowns + " unknowns needs over "
                    + Numbers.rounded(needed / 1e9, 2) + " GB, and Java may use " + Numbers.rounded(heap / 1e9, 2)
                    + " GB. " + (most == 0 ? "Use" : "Ask for up to " + most + ", use")
                    + " a coarser mesh, or give Java more memory with -Xmx.");
        }
    }

    /** The basis, four vectors for each pair while it is checked, and four copies of the projected matrix. */
    private static double leastBytes(double unknowns, double count) {
        double basis = Math.min(unknowns, 2.5 * count + 10);
        return Double.BYTES * (unknowns * (basis + 4 * count) + 4 * basis * basis);
    }
}
