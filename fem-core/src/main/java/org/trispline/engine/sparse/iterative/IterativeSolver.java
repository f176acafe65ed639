package org.trispline.engine.sparse.iterative;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/** The iterative methods. Each uses the coarse space of a {@link Structure} if there is one. */
public enum IterativeSolver implements LinearSolver {
    CONJUGATE_GRADIENTS,
    GMRES,
    /** Conjugate gradients if the matrix is positive definite, and GMRES otherwise. */
    TWO_LEVEL;

    @Override
    public Factorization prepare(SparseMatrix matrix, double @Nullable [] positions) {
        return prepareWith(matrix, Structure.of(positions));
    }

    @Override
    public Factorization prepareWith(SparseMatrix matrix, Structure structure) {
        return IterativeFactorization.of(this, matrix, structure.coarseSpace().orElse(null), null, structure.traits());
    }

    /** Prepares an iteration that gives up, with a {@link org.trispline.NumericalException}, once it lags. */
    public Factorization prepareWithin(
            SparseMatrix matrix, Prolongation space, IterationBudget stepBudget, Set<Structure.Trait> traits) {
        return IterativeFactorization.of(this, matrix, space, stepBudget, traits);
    }
}
