package org.trispline.engine.sparse.iterative;

import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.Conditioning;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.IterativeRefinement;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Rows;
import org.trispline.linear.Factorization;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure.Trait;

/** A matrix with its preconditioner. Solutions are refined until they are as accurate as a direct solver's. */
final class IterativeFactorization implements Factorization {
    /** How far the first run goes; the true residual then shows how much is left to do. */
    private static final double FIRST_REDUCTION = 1e-11;
    /** The rows where the solution is smallest set the backward error. The others are at round-off by then. */
    private static final double TARGET_ERROR = 1e-12;

    private static final double MIN_REDUCTION = 1e-13;
    private static final int CORRECTIONS = 8;

    private final IterativeSolver method;
    private final @Nullable Prolongation space;
    private final @Nullable IterationBudget limit;
    private final TwoLevel preconditioner;
    private final Lazy<Factorization> transposed = new Lazy<>(this::transpose);
    private final Lazy<Boolean> illConditioned = new Lazy<>(this::examine);
    private final Set<Trait> traits;
    /** Cleared once conjugate gradients have failed. */
    private volatile boolean mayBeDefinite;

    private IterativeFactorization(
            IterativeSolver method,
            @Nullable Prolongation space,
            @Nullable IterationBudget limit,
            TwoLevel preconditioner,
            Set<Trait> traits) {
        this.traits = traits;
        this.method = method;
        this.space = space;
        this.limit = limit;
        this.preconditioner = preconditioner;
        mayBeDefinite = method != IterativeSolver.GMRES;
        if (method == IterativeSolver.CONJUGATE_GRADIENTS && !isConjugate()) {
            throw preconditioner.scaled.asymmetry.isSlight()
                    ? ConjugateGradients.notDefinite()
                    : new InputException("The matrix is not symmetric, and conjugate gradients need it to be. Use the"
                            + " direct solver or GMRES.");
        }
        if (!traits.contains(Trait.ROUGH) || preconditioner.isCoarseIllConditioned()) {
            requireRegular();
        }
    }

    /** Without a limit, the iteration goes on for as long as there is hope. */
    static IterativeFactorization of(
            IterativeSolver method,
            SparseMatrix matrix,
            @Nullable Prolongation space,
            @Nullable IterationBudget limit,
            Set<Trait> traits) {
        return new IterativeFactorization(
                method, space, limit, TwoLevel.of(matrix, space, traits.contains(Trait.COERCIVE)), traits);
    }

    @Override
    public double[] solve(double[] b) {
        ScaledMatrix scaled = preconditioner.scaled;
        SparseRows.requireRightHandSide(scaled.matrix, b);
        requireRegular();
        // Without a coarse space, a restart would throw away what the iteration has learnt.
        double[] x = iterate(b, space == null ? MIN_REDUCTION : FIRST_REDUCTION);
        double error = IterativeRefinement.improve(scaled, b, x, TARGET_ERROR, CORRECTIONS, this::iterate);
        if (!(error <= IterativeRefinement.ACCEPTED_ERROR)) {
            throw Progress.notConverged("the true relative residual stays at " + Numbers.rounded(error, 2));
        }
        return x;
    }

    @Override
    public double[] solveRoughly(double[] b, double reduction) {
        SparseRows.requireRightHandSide(preconditioner.scaled.matrix, b);
        // Without a coarse space, a small residual says little about the error.
        return space == null || method == IterativeSolver.CONJUGATE_GRADIENTS
                ? solve(b)
                : normalised(b, new Gmres(preconditioner, progress(false, reduction))::reduceError);
    }

    @Override
    public double[] solveTransposed(double[] b) {
        return preconditioner.scaled.asymmetry.isAbsent()
                ? solve(b)
                : transposed.get().solve(b);
    }

    @Override
    public String method() {
        return method == IterativeSolver.TWO_LEVEL && space != null ? "two-level" : isConjugate() ? "cg" : "gmres";
    }

    /** Conjugate gradients cannot solve the random probe without meeting any direction of negative curvature. */
    @Override
    public OptionalInt negativeEigenvalues() {
        requireRegular();
        return space != null && isConjugate() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public boolean isIllConditioned() {
        return illConditioned.get();
    }

    @Override
    public IterativeFactorization refactor(SparseMatrix samePattern) {
        SparseRows.requireSamePattern(preconditioner.scaled.matrix, samePattern);
        return new IterativeFactorization(
                method, space, limit, preconditioner.refactor(ScaledMatrix.of(samePattern)), traits);
    }

    private Factorization transpose() {
        return of(method, preconditioner.scaled.transposed().matrix, space, limit, traits);
    }

    private boolean isConjugate() {
        return mayBeDefinite && preconditioner.isDefinite();
    }

    private double[] iterate(double[] b, double reduction) {
        boolean conjugate = isConjugate();
        Progress progress = progress(conjugate, reduction);
        try {
            return normalised(
                    b,
                    conjugate
                            ? load -> ConjugateGradients.solve(preconditioner.newSteps(1), load, progress::accepts)
                            : new Gmres(preconditioner, progress)::reduceResidual);
        } catch (NumericalException perhapsIndefinite) {
            if (method != IterativeSolver.TWO_LEVEL || !conjugate || limit != null || space == null) {
                throw perhapsIndefinite;
            }
            mayBeDefinite = false;
            return iterate(b, reduction);
        }
    }

    /** Solves for a multiple of unit size: inner products of a very small or large load would leave the range of doubles. */
    private double[] normalised(double[] b, UnaryOperator<double[]> inverse) {
        double[] load = DenseLoops.quotients(b, preconditioner.scaled.rowScales);
        double peak = DenseLoops.peak(load);
        if (peak == 0) {
            return load;
        }
        Rows.scale(1 / peak, b, load, load.length);
        double[] x = inverse.apply(load);
        Rows.scale(peak, x, x, x.length);
        return x;
    }

    private Progress progress(boolean conjugate, double reduction) {
        IterationBudget stepBudget =
                limit == null ? IterationBudget.endless(preconditioner.scaled.size(), conjugate) : limit;
        return new Progress(stepBudget, Math.max(MIN_REDUCTION, reduction));
    }

    private void requireRegular() {
        illConditioned.get();
    }

    /** Whether the matrix is ill-conditioned. A singular one can solve the caller's right-hand side, but not a random one. */
    private boolean examine() {
        if (space == null || (traits.contains(Trait.COERCIVE) && !preconditioner.isCoarseIllConditioned())) {
            return false;
        }
        ScaledMatrix scaled = preconditioner.scaled;
        double[] b = scaled.probe();
        double[] x = iterate(b, Conditioning.PROBE_RESIDUAL / DenseLoops.length(b, scaled.rowScales));
        double growth = scaled.length(x);
        if (growth > Conditioning.SUSPECT) {
            // Only with so large a solution can round-off part the true residual from the iteration's own.
            double[] residual = new double[b.length];
            scaled.residual(b, x, residual, 0);
            if (!(DenseLoops.length(residual, scaled.rowScales) < 10 * Conditioning.PROBE_RESIDUAL)) {
                throw Progress.notConverged("a random right-hand side has no solution");
            }
        }
        return growth > Conditioning.POOR;
    }
}
