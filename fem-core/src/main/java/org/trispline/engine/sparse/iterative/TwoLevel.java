package org.trispline.engine.sparse.iterative;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.sweep.RowBlocks;
import org.trispline.engine.sparse.internal.sweep.SplitMatrix;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;

/**
 * The preconditioner: a forward sweep, a coarse correction if there is a coarse space, and a backward sweep. It has a
 * form for any matrix and a quicker one for a positive definite one, and each is built when it is first needed.
 */
final class TwoLevel {
    /** A larger coarse level takes so much longer to build than the fine one that it needs all the threads. */
    private static final int LARGE_COARSE_SIZE = 150_000;

    final ScaledMatrix scaled;

    private final Fine fine;
    private final @Nullable CoarseProblem coarse;
    private final Lazy<SweepCycle> general;

    /** What does not depend on the coarse matrix. */
    private record Fine(ScaledMatrix scaled, RowBlocks blocks, Lazy<Optional<SplitCycle>> cycle) {
        static Fine of(ScaledMatrix scaled, RowBlocks blocks, @Nullable CompressedRows restriction) {
            return new Fine(
                    scaled,
                    blocks,
                    new Lazy<>(() -> split(scaled, blocks).map(split -> new SplitCycle(split, restriction))));
        }

        private static Optional<SplitMatrix> split(ScaledMatrix scaled, RowBlocks blocks) {
            if (!scaled.asymmetry.isSlight()) {
                return Optional.empty();
            }
            if (scaled.asymmetry.inPattern()) {
                SparseMatrix padded =
                        CompressedRows.of(scaled.matrix).withSymmetricPattern().asSquare();
                return SplitMatrix.of(padded, new RowBlocks(padded));
            }
            return SplitMatrix.of(scaled.matrix, blocks);
        }
    }

    private TwoLevel(Fine fine, @Nullable CoarseProblem coarse) {
        this.fine = fine;
        this.coarse = coarse;
        scaled = fine.scaled;
        general = new Lazy<>(() -> new SweepCycle(fine.scaled, fine.blocks, coarse));
    }

    static TwoLevel of(ScaledMatrix scaled, @Nullable Prolongation space, boolean coercive) {
        CoarseProblem coarse = space == null
                ? null
                : CoarseProblem.of(scaled.matrix, space, CoarseProblem.restriction(scaled.matrix, space), coercive);
        return of(scaled, new RowBlocks(scaled.matrix), coarse);
    }

    private static TwoLevel of(ScaledMatrix scaled, RowBlocks blocks, @Nullable CoarseProblem coarse) {
        return new TwoLevel(Fine.of(scaled, blocks, coarse == null ? null : coarse.restriction), coarse);
    }

    /** Checks and scales the matrix too. Small steps share threads badly, so the levels are built side by side. */
    static TwoLevel of(SparseMatrix matrix, @Nullable Prolongation space, boolean coercive) {
        Supplier<ScaledMatrix> scaled = () -> coercive ? ScaledMatrix.ofSymmetric(matrix) : ScaledMatrix.of(matrix);
        if (space == null || space.coarseSize() >= LARGE_COARSE_SIZE) {
            return of(scaled.get(), space, coercive);
        }
        CompressedRows restriction = CoarseProblem.restriction(matrix, space);
        Lazy<Fine> fine = new Lazy<>(() -> Fine.of(scaled.get(), new RowBlocks(matrix), restriction));
        Lazy<CoarseProblem> coarse = new Lazy<>(() -> CoarseProblem.of(matrix, space, restriction, coercive));
        Parallel.both(coercive ? () -> fine.get().cycle.get() : fine, coarse);
        return new TwoLevel(fine.get(), coarse.get());
    }

    TwoLevel refactor(ScaledMatrix samePattern) {
        return of(samePattern, fine.blocks, coarse == null ? null : coarse.refactor(samePattern.matrix));
    }

    boolean hasCoarseSpace() {
        return coarse != null;
    }

    boolean isCoarseIllConditioned() {
        return coarse != null && coarse.solver.isIllConditioned();
    }

    SweepCycle general() {
        return general.get();
    }

    /** False if anything has shown the matrix to be other than symmetric and positive definite. */
    boolean isDefinite() {
        return (coarse == null || coarse.solver.isDefinite())
                && fine.cycle.get().isPresent();
    }

    /** One thread's iteration on a definite matrix. The coarse correction is multiplied by the weight. */
    SplitCycle.Steps newSteps(double coarseWeight) {
        UnaryOperator<double[]> inverse = coarse == null ? UnaryOperator.identity() : coarse.solver.newInverse();
        return fine.cycle.get().orElseThrow().new Steps(inverse, coarseWeight);
    }
}
