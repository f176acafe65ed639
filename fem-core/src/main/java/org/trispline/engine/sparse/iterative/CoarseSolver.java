package org.trispline.engine.sparse.iterative;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trispline.engine.sparse.direct.DirectFactorization;
import org.trispline.linear.SparseMatrix;

/** An inverse of the coarse matrix that is good enough for a preconditioner: its factors, or cycles over more levels. */
interface CoarseSolver {
    /** One thread's means to apply it. The result is linear in the argument, and is valid until the next call. */
    UnaryOperator<double[]> newInverse();

    CoarseSolver refactor(SparseMatrix samePattern);

    boolean isDefinite();

    boolean isIllConditioned();

    /** Only a coercive matrix is worth trying more levels on. */
    static CoarseSolver of(SparseMatrix matrix, double[] positions, boolean coercive) {
        Optional<CoarseSolver> levels = coercive ? CoarseCycles.of(matrix, positions) : Optional.empty();
        return levels.orElseGet(() -> new Factors(DirectFactorization.of(matrix, positions)));
    }

    record Factors(DirectFactorization factors) implements CoarseSolver {
        @Override
        public UnaryOperator<double[]> newInverse() {
            return factors::estimate;
        }

        @Override
        public CoarseSolver refactor(SparseMatrix samePattern) {
            return new Factors(factors.refactor(samePattern));
        }

        @Override
        public boolean isDefinite() {
            return factors.negativeEigenvalues().orElse(1) == 0;
        }

        @Override
        public boolean isIllConditioned() {
            return factors.isIllConditioned();
        }
    }
}
