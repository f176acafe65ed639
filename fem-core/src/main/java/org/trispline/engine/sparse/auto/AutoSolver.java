package org.trispline.engine.sparse.auto;

import static org.trispline.engine.sparse.iterative.IterativeSolver.TWO_LEVEL;
import static org.trispline.linear.Structure.Trait.COERCIVE;
import static org.trispline.linear.Structure.Trait.ROUGH;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.direct.DirectFactorization;
import org.trispline.engine.sparse.iterative.IterationBudget;
import org.trispline.engine.support.Lazy;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

/** Takes the two-level method where a trial says that it beats the direct solver, or where a factor would not fit. */
public final class AutoSolver implements LinearSolver {
    /** Below this, a factorisation is over before an iteration has warmed up. */
    private static final int MIN_UNKNOWNS = 60_000;
    /** With fewer entries, a trial that fails adds a tenth to a run that has just one symmetric system. */
    private static final int MIN_SYMMETRIC_ENTRIES = 8_000_000;
    /** Cholesky takes as long as this many steps of GMRES, times the first separator's cube over the matrix's entries. */
    private static final double CHOLESKY_ITERATIONS = 0.145;
    /** LU takes twice that, and this many for its pivoting and its checks. */
    private static final double LU_OVERHEAD = 6;
    /** Cholesky takes this many times as many steps of conjugate gradients. */
    private static final double CONJUGATE_STEPS = 4;
    /** Unless the caller knows better, a separator's square is this many times the number of unknowns. */
    private static final double SEPARATOR_SQUARE = 2.7;

    // The digits that the search for a null vector, a full solve and one of Newton's steps ask for.
    private static final double PROBE_DIGITS = 5;
    private static final double SOLVE_DIGITS = 12;
    private static final double ROUGH_DIGITS = 3;
    /** No matrix takes fewer iterations for a digit, so a need for fewer makes a trial pointless. */
    private static final double LEAST_STEPS_PER_DIGIT = 1.2;
    /** Higher degrees take about one iteration for a digit with every so many entries in a row. */
    private static final double ENTRIES_PER_STEP = 21;
    /** Small patches bound the harm of anisotropy, so one this many times as slow as usual may stand for any rate at all. */
    private static final double TRIAL_SLACK = 3;
    /** The iterations for a digit that are worth waiting for if the factor would not fit. */
    private static final double MOST_STEPS_PER_DIGIT = 100;
    /** A factor and its fronts take about this many bytes for each entry of the matrix and each doubling of its size. */
    private static final double FACTOR_BYTES = 2.8;

    /**
     * How many times as quick the iteration must promise to be where a trial cannot foresee its failure: if the matrix may be
     * indefinite, or has a high contrast.
     */
    private static final double RISK = 10;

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

        Lazy<TrialSystem> excerpt = new Lazy<>(() -> new TrialSystem(matrix));
        double stepsPerDigit = eligible ? breakEvenSteps(matrix, excerpt, structure) : 0;
        Prolongation space =
                stepsPerDigit >= usualSteps(matrix) ? structure.coarseSpace().orElse(null) : null;
        if (space == null) {
            return structure.factorise(matrix);
        }
        space.requireSize(matrix.size());
        if (structure.traits().contains(COERCIVE)
                && stepsPerDigit < RISK * usualSteps(matrix)
                && Contrast.isHigh(matrix, space)) {
            return structure.factorise(matrix);
        }
        boolean mayDecline = structure.traits().contains(COERCIVE) && fits(matrix, 1);
        double trialSteps = mayDecline ? Math.min(stepsPerDigit, TRIAL_SLACK * usualSteps(matrix)) : stepsPerDigit;
        return Fallback.of(matrix, structure, () -> {
            TWO_LEVEL.prepareWithin(
                    excerpt.get().matrix, excerpt.get().rowsOf(space), new IterationBudget(1, trialSteps), Set.of());
            // Once the preconditioner is paid for, going on is worth more.
            return TWO_LEVEL.prepareWithin(
                    matrix, space, new IterationBudget(5, 1.5 * stepsPerDigit), structure.traits());
        });
    }

    /** The iterations for each digit at which the two methods take equally long. */
    private double breakEvenSteps(SparseMatrix matrix, Lazy<TrialSystem> excerpt, Structure structure) {
        double separator = structure.separator().orElse(Math.sqrt(SEPARATOR_SQUARE * matrix.size()));
        double cholesky = CHOLESKY_ITERATIONS * magnification * Math.pow(separator, 3) / matrix.entryCount();
        boolean rough = structure.traits().contains(ROUGH);
        boolean coercive = structure.traits().contains(COERCIVE);
        double digits = rough
                ? ROUGH_DIGITS * structure.solves()
                : SOLVE_DIGITS * structure.solves() + (coercive ? 0 : PROBE_DIGITS);
        double againstLu = fits(matrix, 2) ? (2 * cholesky + LU_OVERHEAD) / digits : MOST_STEPS_PER_DIGIT;
        if (againstLu < LEAST_STEPS_PER_DIGIT || (structure.order() > 0 && !excerpt.get().isSymmetric)) {
            return againstLu;
        }
        if (!fits(matrix, 1)) {
            return MOST_STEPS_PER_DIGIT;
        }
        if (rough) {
            return cholesky / digits;
        }
        boolean large = matrix.entryCount() * magnification * magnification >= MIN_SYMMETRIC_ENTRIES;
        return large ? CONJUGATE_STEPS * cholesky / digits / (coercive ? 1 : RISK) : 0;
    }

    private static double usualSteps(SparseMatrix matrix) {
        return Math.max(LEAST_STEPS_PER_DIGIT, matrix.entryCount() / ENTRIES_PER_STEP / matrix.size());
    }

    private static boolean fits(SparseMatrix matrix, int triangles) {
        double bytesPerEntry = 12 + triangles * FACTOR_BYTES * Math.log(matrix.size()) / Math.log(2);
        return bytesPerEntry * matrix.entryCount() < 0.75 * Runtime.getRuntime().maxMemory();
    }
}
