package org.trispline.engine.sparse.eigen;

import java.util.Optional;
import java.util.function.Function;
import org.trispline.NumericalException;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/** The lowest eigenvalues for a semidefinite M, from a shift below them all. */
final class Lowest implements Ranking {
    private static final int MAX_LOWERINGS = 24;
    private static final double GROWTH = 8;
    /** The first step down from a shift of zero, as a share of the eigenvalues that single rows suggest. */
    private static final double FIRST_STEP = 1e-6;
    /** A shift of minus this many times those lies below every eigenvalue that means anything. */
    private static final double DEEP = 1e6;
    /** A shift is moved closer if it lies this many times further from the wanted values than they spread. */
    private static final double FAR = 8;

    private final double firstShift;
    /** How many negative eigenvalues K − σM has for any σ, as multipliers give it; −1 until that is needed. */
    private int baseline = -1;

    Lowest(double firstShift) {
        this.firstShift = firstShift;
    }

    @Override
    public ShiftedPencil start(SparseMatrix k, Mass mass, Function<SparseMatrix, Factorization> factorise) {
        return settle(k, mass, firstShift, Math.max(Math.abs(firstShift), FIRST_STEP * mass.scale), factorise);
    }

    @Override
    public Optional<ShiftedPencil> improve(ShiftedPencil pencil, Progress progress) {
        double[] thetas = progress.thetas();
        double last = thetas[thetas.length - 1];
        if (!pencil.knowsInertia()) {
            return last < -EigenSearch.CLUSTER * thetas[0]
                    ? Optional.of(below(pencil, pencil.eigenvalue(last), -1 / last))
                    : Optional.empty();
        }
        double nearest = 1 / thetas[0];
        double beyond = 1 / thetas[Math.min(thetas.length - 1, progress.wanted() + progress.seeds())];
        double spread = Math.max(beyond - nearest, EigenSearch.CLUSTER * nearest);
        return progress.isSlow() && progress.locked() == 0 && beyond > 0 && FAR * spread <= nearest
                ? Optional.of(below(pencil, pencil.eigenvalue(thetas[0]), spread))
                : Optional.empty();
    }

    /** A shift further down evens out the distances. */
    @Override
    public ShiftedPencil onward(ShiftedPencil pencil, double distance) {
        return below(pencil, pencil.shift(), 0.1 * distance);
    }

    private ShiftedPencil below(ShiftedPencil pencil, double value, double distance) {
        return settle(pencil.k(), pencil.mass(), value - distance, distance, pencil.factorization()::refactor);
    }

    private ShiftedPencil settle(
            SparseMatrix k, Mass mass, double shift, double step, Function<SparseMatrix, Factorization> factorise) {
        for (int attempt = 0; attempt < MAX_LOWERINGS; attempt++) {
            try {
                ShiftedPencil pencil = ShiftedPencil.of(k, mass, shift, factorise);
                if (isBelowSpectrum(pencil)) {
                    return pencil;
                }
            } catch (NumericalException singular) {
                if (attempt == MAX_LOWERINGS - 1) {
                    throw singular;
                }
            }
            shift -= step;
            step *= GROWTH;
        }
        throw new NumericalException("No shift lies below all eigenvalues: the stiffness is negative where there is"
                + " no mass. Check the coefficients and the quadrature rule.");
    }

    private boolean isBelowSpectrum(ShiftedPencil pencil) {
        int negative = pencil.negativeCount().orElse(0);
        if (negative > 0 && baseline < 0) {
            Mass mass = pencil.mass();
            if (mass.isIndefinite(pencil.factorization()::refactor)) {
                throw new IndefiniteMass();
            }
            baseline = mass.freeCount == mass.matrix.size()
                    ? 0
                    : pencil.at(Math.min(pencil.shift(), 0) - DEEP * mass.scale)
                            .map(deep -> deep.negativeCount().orElse(0))
                            .orElse(0);
        }
        // A saddle point may need LU at any shift. Negative Ritz values must then show a shift that is too high.
        return negative <= Math.max(0, baseline) || (baseline > 0 && !pencil.knowsInertia());
    }
}
