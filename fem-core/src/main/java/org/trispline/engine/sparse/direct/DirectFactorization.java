package org.trispline.engine.sparse.direct;

import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.IterativeRefinement;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.support.Lazy;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/** Cholesky's factors where the matrix is symmetric and they prove stable, and otherwise those of LU with pivoting. */
public final class DirectFactorization implements Factorization {
    /** A stable factorisation reaches this backward error without refining. */
    private static final double ROUGH_ERROR = 1e-13;

    private final ScaledMatrix given;
    private final FrontTree tree;
    private final Lazy<CheckedFactors> lu;
    private final CheckedFactors first;

    private DirectFactorization(SparseMatrix matrix, Function<SparseMatrix, FrontTree> planner) {
        given = ScaledMatrix.of(matrix);
        ScaledMatrix scaled = given.asymmetry.inPattern()
                ? ScaledMatrix.of(
                        CompressedRows.of(matrix).withSymmetricPattern().asSquare())
                : given;
        FrontTree planned = planner.apply(scaled.matrix);
        tree = planned;
        lu = new Lazy<>(() -> CheckedFactors.lu(planned, scaled));
        first = scaled.asymmetry.isSlight()
                ? CheckedFactors.cholesky(tree, scaled).orElseGet(lu)
                : lu.get();
    }

    /** See {@link org.trispline.linear.LinearSolver#prepare}. */
    public static DirectFactorization of(SparseMatrix matrix, double @Nullable [] positions) {
        return of(matrix, positions, new PatternAnalysis());
    }

    /** The same with an analysis that may have met this pattern and these positions before. */
    public static DirectFactorization of(SparseMatrix matrix, double @Nullable [] positions, PatternAnalysis analysis) {
        SparseRows.requirePositions(matrix.size(), positions);
        return new DirectFactorization(matrix, padded -> analysis.treeOf(padded, positions));
    }

    @Override
    public double[] solve(double[] b) {
        return solve(new double[][] {b}, false, IterativeRefinement.ROUND_OFF)[0];
    }

    @Override
    public double[] solveRoughly(double[] b, double reduction) {
        return solveRoughly(new double[][] {b}, reduction)[0];
    }

    @Override
    public double[][] solveRoughly(double[][] bs, double reduction) {
        return solve(bs, false, ROUGH_ERROR);
    }

    @Override
    public double[][] solve(double[][] bs) {
        return solve(bs, false, IterativeRefinement.ROUND_OFF);
    }

    @Override
    public double[] solveTransposed(double[] b) {
        return solve(new double[][] {b}, true, IterativeRefinement.ROUND_OFF)[0];
    }

    private double[][] solve(double[][] bs, boolean transpose, double target) {
        for (double[] b : bs) {
            SparseRows.requireRightHandSide(given.matrix, b);
        }
        CheckedFactors factors = lu.orElse(first);
        try {
            return factors.solve(bs, transpose, target);
        } catch (NumericalException unstable) {
            if (factors.negativeEigenvalues.isEmpty()) {
                throw unstable;
            }
            return lu.get().solve(bs, transpose, target);
        }
    }

    /** A solution that is neither checked nor refined, which is enough for a preconditioner. */
    public double[] estimate(double[] b) {
        return first.estimate(b);
    }

    @Override
    public String method() {
        return lu.orElse(first).method;
    }

    @Override
    public OptionalInt negativeEigenvalues() {
        return first.negativeEigenvalues;
    }

    @Override
    public OptionalInt determinantSign() {
        return OptionalInt.of(first.determinantSign());
    }

    @Override
    public boolean isIllConditioned() {
        return first.isIllConditioned();
    }

    @Override
    public DirectFactorization refactor(SparseMatrix samePattern) {
        SparseRows.requireSamePattern(given.matrix, samePattern);
        return new DirectFactorization(samePattern, padded -> tree);
    }
}
