package org.trispline.linear.iterative;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.internal.CompressedRows;
import org.trispline.linear.internal.ScaledMatrix;
import org.trispline.linear.internal.sweep.RowBlocks;
import org.trispline.linear.internal.sweep.SplitMatrix;
import org.trispline.support.Lazy;
import org.trispline.support.Parallel;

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
    private final Lazy<Optional<SplitCycle>> definite;

    /** What does not depend on the coarse space. */
    private record Fine(ScaledMatrix scaled, RowBlocks blocks, Lazy<Optional<SplitMatrix>> split) {
        static Fine of(ScaledMatrix scaled, RowBlocks blocks) {
            return new Fine(scaled, blocks, new Lazy<>(() -> split(scaled, blocks)));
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
        definite = new Lazy<>(() -> coarse == null || coarse.solver.isDefinite()
                ? fine.split.get().map(split -> new SplitCycle(split, coarse))
                : Optional.empty());
    }

    static TwoLevel of(ScaledMatrix scaled, @Nullable Prolongation space, boolean coercive) {
        return new TwoLevel(
                Fine.of(scaled, new RowBlocks(scaled.matrix)),
                space == null ? null : CoarseProblem.of(scaled.matrix, space, coercive));
    }

    /** Checks and scales the matrix too. Small steps share threads badly, so the levels are built side by side. */
    static TwoLevel of(SparseMatrix matrix, @Nullable Prolongation space, boolean coercive) {
        Supplier<ScaledMatrix> scaled = () -> coercive ? ScaledMatrix.ofSymmetric(matrix) : ScaledMatrix.of(matrix);
        if (space == null || space.coarseSize() >= LARGE_COARSE_SIZE) {
            return of(scaled.get(), space, coercive);
        }
        Lazy<Fine> fine = new Lazy<>(() -> Fine.of(scaled.get(), new RowBlocks(matrix)));
        Lazy<CoarseProblem> coarse = new Lazy<>(() -> CoarseProblem.of(matrix, space, coercive));
        Parallel.both(coercive ? () -> fine.get().split.get() : fine, coarse);
        return new TwoLevel(fine.get(), coarse.get());
    }

    TwoLevel refactor(ScaledMatrix samePattern) {
        return new TwoLevel(
                Fine.of(samePattern, fine.blocks), coarse == null ? null : coarse.refactor(samePattern.matrix));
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

    /** Empty if anything has shown the matrix to be other than symmetric and positive definite. */
    Optional<SplitCycle> definite() {
        return definite.get();
    }
}
