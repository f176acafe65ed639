package org.trispline.linear.auto;

import static org.trispline.linear.iterative.IterativeSolver.TWO_LEVEL;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.linear.direct.DirectFactorization;
import org.trispline.linear.iterative.Patience;
import org.trispline.support.Lazy;

/** Takes the two-level method where a trial says that it beats the direct solver, or where a factor would not fit. */
public final class AutoSolver implements LinearSolver {
    /** Below this, a factorisation is over before an iteration has warmed up. */
    private static final int MIN_UNKNOWNS = 60_000;
    /** Cholesky takes as long as this many iterations, times the first separator's cube over the matrix's entries. */
    private static final double CHOLESKY_ITERATIONS = 0.145;
    /** LU takes twice that, and this many for its pivoting and its checks. */
    private static final double LU_OVERHEAD = 6;
    /** A good separator's square is seldom above this many times the number of unknowns. */
    private static final double MAX_SEPARATOR_SQUARE = 3;
    /** An unknown's share in a cut, by how many hat functions reach it: a derivative, a vertex value, an edge value. */
    private static final double[] SEPARATOR_SHARES = {0.6, 1, 1.0 / 3};

    // The digits that the search for a null vector, a full solve and one of Newton's steps ask for.
    private static final double PROBE_DIGITS = 5;
    private static final double SOLVE_DIGITS = 12;
    private static final double ROUGH_DIGITS = 3;
    /** No matrix takes fewer iterations for a digit, so a need for fewer makes a trial pointless. */
    private static final double BEST_PACE = 1.2;
    /** The iterations for a digit that are worth waiting for if the factor would not fit. */
    private static final double SLOWEST_PACE = 100;
    /** A factor and its fronts take about this many bytes for each entry of the matrix and each doubling of its size. */
    private static final double FACTOR_BYTES = 2.8;

    /** How many times as quick the iteration must promise to be on a matrix that may turn out indefinite. */
    private static final double RISK = 2.5;

    private final double magnification;

    public AutoSolver() {
        this(1);
    }

    /** Decides as it would on a mesh with this many times as many triangles along each side. */
    AutoSolver(double magnification) {
        this.magnification = magnification;
    }

    @Override
    public Factorization prepare(SparseMatrix matrix, double @Nullable [] positions) {
        return DirectFactorization.of(matrix, positions);
    }

    @Override
    public Factorization prepareWith(SparseMatrix matrix, Structure structure) {
        // Hat functions are no coarse space for a plate.
        boolean eligible = matrix.size() * magnification * magnification >= MIN_UNKNOWNS && structure.order() <= 1;

        Lazy<Excerpt> excerpt = new Lazy<>(() -> new Excerpt(matrix));
        double longCut = Math.sqrt(MAX_SEPARATOR_SQUARE * matrix.size());

        boolean mayPay = eligible && breakEvenPace(matrix, excerpt, longCut, structure) >= BEST_PACE;
        Prolongation space = mayPay ? structure.coarseSpace().orElse(null) : null;
        if (space == null) {
            return structure.factorise(matrix);
        }
        space.requireSize(matrix.size());
        double pace = breakEvenPace(matrix, excerpt, separator(space), structure);
        if (pace < BEST_PACE) {
            return structure.factorise(matrix);
        }
        return Fallback.of(matrix, structure, () -> {
            TWO_LEVEL.prepareImpatiently(
                    excerpt.get().matrix, excerpt.get().rowsOf(space), new Patience(1, pace), Set.of());
            // Once the preconditioner is paid for, going on is worth more.
            return TWO_LEVEL.prepareImpatiently(matrix, space, new Patience(5, 1.5 * pace), structure.traits());
        });
    }

    /** The iterations for each digit at which the two methods take equally long. */
    private double breakEvenPace(SparseMatrix matrix, Lazy<Excerpt> excerpt, double separator, Structure structure) {
        double cholesky = CHOLESKY_ITERATIONS * magnification * Math.pow(separator, 3) / matrix.entryCount();
        double digits = structure.traits().contains(Structure.Trait.ROUGH)
                ? ROUGH_DIGITS * structure.solves()
                : SOLVE_DIGITS * structure.solves()
                        + (structure.traits().contains(Structure.Trait.COERCIVE) ? 0 : PROBE_DIGITS);
        double againstLu = fits(matrix, 2) ? (2 * cholesky + LU_OVERHEAD) / digits : SLOWEST_PACE;
        if (againstLu < BEST_PACE || (structure.order() > 0 && !excerpt.get().isSymmetric)) {
            return againstLu;
        }

        return fits(matrix, 1) ? cholesky / digits / (structure.traits().isEmpty() ? RISK : 1) : SLOWEST_PACE;
    }

    private static boolean fits(SparseMatrix matrix, int triangles) {
        double bytesPerEntry = 12 + triangles * FACTOR_BYTES * Math.log(matrix.size()) / Math.log(2);
        return bytesPerEntry * matrix.entryCount() < 0.75 * Runtime.getRuntime().maxMemory();
    }

    /** How many unknowns a cut across the mesh meets. */
    private static double separator(Prolongation space) {
        double weights = 0;
        for (int row = 0; row < space.size(); row++) {
            int hats = space.rowStarts()[row + 1] - space.rowStarts()[row];
            weights += hats < SEPARATOR_SHARES.length ? SEPARATOR_SHARES[hats] : 0;
        }
        return weights / Math.sqrt(space.coarseSize());
    }
}
