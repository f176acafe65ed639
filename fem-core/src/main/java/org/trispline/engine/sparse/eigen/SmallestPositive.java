package org.trispline.engine.sparse.eigen;

import java.util.Optional;
import java.util.function.Function;
import org.trispline.NumericalException;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TooFewEigenvaluesException;
import org.trispline.rule.RuleSearch.Progress;

/** The smallest positive eigenvalues for an indefinite M and a definite K, from a shift between zero and them. */
final class SmallestPositive implements Ranking {
    /** Negative eigenvalues that are this many times nearer to the shift than the wanted ones slow the search. */
    private static final double DOMINANCE = 4;
    /** Eigenvalues are counted up to this many times those that single rows suggest. */
    private static final double COUNTED = 1e9;

    private static final int MAX_TRIES = 20;

    private boolean counted;

    @Override
    public ShiftedPencil start(SparseMatrix k, Mass mass, Function<SparseMatrix, Factorization> factorise) {
        return definite(k, mass, factorise);
    }

    /** The pencil without a shift, if K is positive definite. */
    static ShiftedPencil definite(SparseMatrix k, Mass mass, Function<SparseMatrix, Factorization> factorise) {
        ShiftedPencil pencil;
        try {
            pencil = ShiftedPencil.of(k, mass, 0, factorise);
        } catch (NumericalException singular) {
            NumericalException refusal = neitherDefinite();
            refusal.initCause(singular);
            throw refusal;
        }
        if (pencil.negativeCount().orElse(0) > 0) {
            throw neitherDefinite();
        }
        return pencil;
    }

    static NumericalException neitherDefinite() {
        return new NumericalException(
                "The mass matrix is indefinite, and the stiffness matrix is not positive definite, so the"
                        + " eigenvalues may be complex. Add supports that hold every motion, or use a positive density and a"
                        + " quadrature rule that is exact or has positive weights.");
    }

    @Override
    public Optional<ShiftedPencil> improve(ShiftedPencil pencil, Progress progress) {
        double[] thetas = progress.thetas();
        double mostNegative = -thetas[thetas.length - 1];
        // Positive Ritz values prove that as many eigenvalues are positive.
        if (!(thetas[Math.min(progress.wanted(), thetas.length) - 1] * COUNTED * pencil.mass().scale > 1)) {
            requireEnough(pencil, progress.locked() + progress.wanted());
        }
        if (!progress.isSlow()
                || progress.locked() > 0
                || !pencil.knowsInertia()
                || mostNegative < DOMINANCE * thetas[0]) {
            return Optional.empty();
        }
        double step = thetas[0] > 0 ? Math.min(0.7 / thetas[0], 1e3 / mostNegative) : 1e3 / mostNegative;
        for (int attempt = 0; attempt < MAX_TRIES; attempt++, step /= 4) {
            Optional<ShiftedPencil> raised = pencil.at(pencil.shift() + step)
                    .filter(next -> next.negativeCount().orElse(1) == 0);
            if (raised.isPresent()) {
                return raised;
            }
        }
        return Optional.empty();
    }

    /** A lower shift would pass negative eigenvalues, and a higher one wanted ones. */
    @Override
    public ShiftedPencil onward(ShiftedPencil pencil, double distance) {
        return pencil;
    }

    /** K − σM has a negative eigenvalue for each eigenvalue of the pencil between zero and σ. */
    private void requireEnough(ShiftedPencil pencil, int count) {
        if (counted) {
            return;
        }
        counted = true;
        int positive = pencil.at(COUNTED * pencil.mass().scale)
                .map(far -> far.negativeCount().orElse(count))
                .orElse(count);
        if (positive == 0) {
            throw new TooFewEigenvaluesException("No eigenvalue is positive in the discrete problem. Refine the mesh if"
                    + " the modes are short waves, turn the sign of the mass, or ask for the eigenvalues near zero.");
        }
        if (positive < count) {
            throw new TooFewEigenvaluesException("Cannot find " + count + " eigenvalues: the discrete problem has only "
                    + positive + " positive ones. Ask for fewer, or refine the mesh.");
        }
    }
}
