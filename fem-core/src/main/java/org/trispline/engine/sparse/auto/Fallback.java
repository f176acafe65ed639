package org.trispline.engine.sparse.auto;

import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.direct.DirectFactorization;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.support.Lazy;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/** An iteration that hands over to the direct solver, for good, as soon as it fails. That also judges singularity. */
final class Fallback implements Factorization {
    private final SparseMatrix matrix;
    private final Structure structure;
    private final Factorization iteration;
    private final Lazy<Factorization> direct;

    private Fallback(SparseMatrix matrix, Structure structure, Factorization iteration) {
        this.matrix = matrix;
        this.structure = structure;
        this.iteration = iteration;
        direct = new Lazy<>(() -> structure.factorise(matrix));
    }

    static Factorization of(SparseMatrix matrix, Structure structure, Supplier<Factorization> iteration) {
        try {
            return new Fallback(matrix, structure, iteration.get());
        } catch (NumericalException stalled) {
            try {
                return structure.factorise(matrix);
            } catch (OutOfMemoryError full) {
                throw new NumericalException(
                        "The matrix is singular or too hard for the two-level method, and its factor does not fit in"
                                + " memory. Check the boundary conditions and the coefficients, or give Java more"
                                + " memory with -Xmx.",
                        stalled);
            }
        }
    }

    @Override
    public double[] solve(double[] b) {
        SparseRows.requireRightHandSide(matrix, b);
        return attempt(method -> method.solve(b));
    }

    @Override
    public double[] solveRoughly(double[] b, double reduction) {
        SparseRows.requireRightHandSide(matrix, b);
        return attempt(method -> method.solveRoughly(b, reduction));
    }

    @Override
    public double[] solveTransposed(double[] b) {
        SparseRows.requireRightHandSide(matrix, b);
        return attempt(method -> method.solveTransposed(b));
    }

    private <T> T attempt(Function<Factorization, T> solve) {
        try {
            return solve.apply(current());
        } catch (NumericalException stalled) {
            return solve.apply(direct.get());
        }
    }

    @Override
    public String method() {
        return current().method();
    }

    @Override
    public OptionalInt negativeEigenvalues() {
        return attempt(Factorization::negativeEigenvalues);
    }

    @Override
    public OptionalInt determinantSign() {
        return attempt(Factorization::determinantSign);
    }

    @Override
    public boolean isIllConditioned() {
        return attempt(Factorization::isIllConditioned);
    }

    @Override
    public Factorization refactor(SparseMatrix samePattern) {
        return current() instanceof DirectFactorization factors
                ? factors.refactor(samePattern)
                : of(samePattern, structure, () -> iteration.refactor(samePattern));
    }

    private Factorization current() {
        return direct.orElse(iteration);
    }
}
