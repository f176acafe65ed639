package org.trispline.engine.sparse.direct;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.Conditioning;
import org.trispline.engine.sparse.internal.IterativeRefinement;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;

/** {@link TriangularFactors} with the checks that make their solutions trustworthy. */
final class CheckedFactors {
    /** A relative pivot below this calls for a closer look. */
    private static final double SUSPECT_PIVOT = 1e-7;

    /** An L D Lᵀ that needs more corrections than this is slower than LU, and its inertia is in doubt. */
    private static final int SYMMETRIC_CORRECTIONS = 5;

    private static final int LU_CORRECTIONS = 20;
    private static final int SPOT_CHECKS = 16;

    final String method;
    final OptionalInt negativeEigenvalues;
    /** Whether the factorisation is sure to be stable, so that no other would do better. */
    private final boolean definite;

    private final ScaledMatrix scaled;
    private final Lazy<ScaledMatrix> transposed;
    private final TriangularFactors factors;
    private final int corrections;
    private final AtomicInteger cleanSolves = new AtomicInteger();
    private boolean illConditioned;
    private int determinantSign;

    private CheckedFactors(ScaledMatrix scaled, TriangularFactors factors, OptionalInt negative, boolean definite) {
        this.scaled = scaled;
        this.factors = factors;
        this.definite = definite;
        negativeEigenvalues = negative;
        determinantSign = negative.orElse(0) % 2 == 0 ? 1 : -1;
        method = negative.isPresent() ? "cholesky" : "lu";
        corrections = negative.isPresent() ? SYMMETRIC_CORRECTIONS : LU_CORRECTIONS;
        transposed = new Lazy<>(scaled::transposed);
    }

    /** The factors of a symmetric matrix; empty if they are unstable, which may or may not be the matrix's fault. */
    static Optional<CheckedFactors> cholesky(FrontTree tree, ScaledMatrix scaled) {
        CholeskyFactor factor = new CholeskyFactor(tree, scaled);
        CholeskyFactor.Findings findings = factor.findings;
        int negative = findings.negativePivots();
        boolean definite = findings.smallestPivot() > 0 && (negative == 0 || negative == scaled.size());
        CheckedFactors checked = new CheckedFactors(scaled, factor.factors, OptionalInt.of(negative), definite);
        if (definite && findings.smallestPivot() > SUSPECT_PIVOT && findings.inverseTrace() < Conditioning.POOR) {
            return Optional.of(checked);
        }
        try {
            checked.examine();
            return Optional.of(checked);
        } catch (NumericalException singularOrUnstable) {
            if (definite) {
                throw singularOrUnstable;
            }
            return Optional.empty();
        }
    }

    static CheckedFactors lu(FrontTree tree, ScaledMatrix scaled) {
        ScaledMatrix balanced = scaled.thinned().balanced();
        LuFactor lu = new LuFactor(tree, balanced);
        CheckedFactors checked = new CheckedFactors(balanced, lu.run(), OptionalInt.empty(), false);
        checked.determinantSign = lu.determinantSign();
        // Pivoting has kept the factors stable, so these solves need no refining.
        checked.illConditioned = Conditioning.examine(
                balanced,
                checked::estimate,
                b -> Substitution.solve(checked.factors.transposed(), new double[][] {b})[0]);
        return checked;
    }

    int determinantSign() {
        return determinantSign;
    }

    boolean isIllConditioned() {
        return illConditioned;
    }

    double[] estimate(double[] b) {
        return Substitution.solve(factors, new double[][] {b})[0];
    }

    double[][] solve(double[][] bs, boolean transpose, double target) {
        TriangularFactors oriented = transpose ? factors.transposed() : factors;
        double[][] solutions = Substitution.solve(oriented, bs);
        if ((definite && scaled.asymmetry.isAbsent())
                || (target > IterativeRefinement.ROUND_OFF && hasProvedStable())) {
            return solutions;
        }
        IterativeRefinement.Corrector corrector = (residual, unused) -> {
            cleanSolves.set(Integer.MIN_VALUE);
            return Substitution.solve(oriented, new double[][] {residual})[0];
        };
        for (int i = 0; i < bs.length; i++) {
            double error = IterativeRefinement.improve(
                    transpose ? transposed.get() : scaled, bs[i], solutions[i], target, corrections, corrector);
            if (!(error <= IterativeRefinement.ACCEPTED_ERROR)) {
                throw ScaledMatrix.singular(" or too near it to be solved (the relative residual stays at "
                        + Numbers.rounded(error, 2) + ")");
            }
        }
        return solutions;
    }

    /** The many rough solves of a run in time are only spot-checked, unless any has needed a correction. */
    private boolean hasProvedStable() {
        int count = cleanSolves.incrementAndGet();
        return count > SPOT_CHECKS && count % SPOT_CHECKS != 0;
    }

    private void examine() {
        illConditioned = Conditioning.examine(
                scaled,
                b -> solve(new double[][] {b}, false, IterativeRefinement.ROUND_OFF)[0],
                b -> solve(new double[][] {b}, true, IterativeRefinement.ROUND_OFF)[0]);
    }
}
