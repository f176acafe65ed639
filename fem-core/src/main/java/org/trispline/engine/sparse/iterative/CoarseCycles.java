package org.trispline.engine.sparse.iterative;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.Conditioning;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;

/** The two-level method again, on a coarse matrix and its {@link Aggregates}. Its cost grows only like the mesh. */
final class CoarseCycles implements CoarseSolver {
    /** A smaller matrix is factorised as quickly. */
    private static final int MIN_SIZE = 12_000;
    /** Aggregates that merge less than this would make each level dearer than the one above. */
    private static final int MIN_COARSENING = 3;
    /** Aggregates are stiffer than the smooth errors that they stand for, so their correction falls short. */
    private static final double OVERCORRECTION = 1.2;
    /** What a trial must achieve. Slower cycles would cost the finest level more iterations than they save. */
    private static final IterationBudget STEP_BUDGET = new IterationBudget(2, 2);

    private final TwoLevel cycle;
    private final double[] positions;

    private CoarseCycles(TwoLevel cycle, double[] positions) {
        this.cycle = cycle;
        this.positions = positions;
    }

    /** Empty unless a trial shows the matrix to be definite and well-conditioned, and the cycles to converge quickly. */
    static Optional<CoarseSolver> of(SparseMatrix matrix, double[] positions) {
        if (matrix.size() < MIN_SIZE) {
            return Optional.empty();
        }
        try {
            ScaledMatrix scaled = ScaledMatrix.ofSymmetric(matrix);
            Prolongation aggregates = Aggregates.of(scaled, positions);
            if (aggregates.coarseSize() == 0 || aggregates.coarseSize() > matrix.size() / MIN_COARSENING) {
                return Optional.empty();
            }
            TwoLevel cycle = TwoLevel.of(scaled, aggregates, true);
            return cycle.isDefinite() && passesTrial(cycle)
                    ? Optional.of(new CoarseCycles(cycle, positions))
                    : Optional.empty();
        } catch (NumericalException slowOrSingular) {
            return Optional.empty();
        }
    }

    private static boolean passesTrial(TwoLevel cycle) {
        ScaledMatrix scaled = cycle.scaled;
        double[] b = scaled.probe();
        Progress progress =
                new Progress(STEP_BUDGET, Conditioning.PROBE_RESIDUAL / DenseLoops.length(b, scaled.rowScales));
        double[] x = ConjugateGradients.solve(cycle.newSteps(OVERCORRECTION), b, progress::accepts);
        return scaled.length(x) < Conditioning.SUSPECT;
    }

    /** One cycle would cost the finest level half as many iterations again, and two cost it about one. */
    @Override
    public UnaryOperator<double[]> newInverse() {
        SplitCycle.Steps steps = cycle.newSteps(OVERCORRECTION);
        return b -> {
            steps.start(b);
            steps.precondition();
            steps.turn(0);
            steps.advance(1);
            steps.precondition();
            steps.turn(0);
            return steps.finish(1);
        };
    }

    @Override
    public CoarseSolver refactor(SparseMatrix samePattern) {
        return CoarseSolver.of(samePattern, positions, true);
    }

    @Override
    public boolean isDefinite() {
        return true;
    }

    @Override
    public boolean isIllConditioned() {
        return false;
    }
}
