package org.trispline.engine.sparse.direct;

import org.jspecify.annotations.Nullable;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/** See {@link LinearSolver#direct}. */
public final class DirectSolver implements LinearSolver {
    @Override
    public Factorization prepare(SparseMatrix matrix, double @Nullable [] positions) {
        return DirectFactorization.of(matrix, positions);
    }

    @Override
    public Factorization prepareWith(SparseMatrix matrix, Structure structure) {
        return structure.factorise(matrix);
    }
}
