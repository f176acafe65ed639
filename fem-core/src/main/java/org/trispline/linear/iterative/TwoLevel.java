package org.trispline.linear.iterative;

import org.jspecify.annotations.Nullable;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.internal.ScaledMatrix;
import org.trispline.support.Lazy;
import org.trispline.support.Parallel;

/** The preconditioner: a forward sweep, a coarse correction if there is a coarse space, and a backward sweep. */
final class TwoLevel {
    /** A larger coarse level takes so much longer to build than the smoother that it needs all the threads. */
    private static final int LARGE_COARSE_SIZE = 150_000;

    final ScaledMatrix scaled;
    final BlockSmoother smoother;

    private final @Nullable CoarseCorrection coarse;

    private TwoLevel(ScaledMatrix scaled, BlockSmoother smoother, @Nullable CoarseCorrection coarse) {
        this.scaled = scaled;
        this.smoother = smoother;
        this.coarse = coarse;
    }

    /** With the coarse correction multiplied by a weight. */
    static TwoLevel of(ScaledMatrix scaled, @Nullable Prolongation space, double weight, boolean coercive) {
        return new TwoLevel(
                scaled,
                new BlockSmoother(scaled, new RowBlocks(scaled.matrix)),
                space == null ? null : CoarseCorrection.of(scaled.matrix, space, weight, coercive));
    }

    /** Checks and scales the matrix too. Small steps share threads badly, so the levels are built side by side. */
    static TwoLevel of(SparseMatrix matrix, @Nullable Prolongation space, boolean coercive) {
        if (space == null || space.coarseSize() >= LARGE_COARSE_SIZE) {
            return of(ScaledMatrix.of(matrix), space, 1, coercive);
        }
        Lazy<ScaledMatrix> scaled = new Lazy<>(() -> ScaledMatrix.of(matrix));
        Lazy<BlockSmoother> smoother = new Lazy<>(() -> new BlockSmoother(scaled.get(), new RowBlocks(matrix)));
        Lazy<CoarseCorrection> coarse = new Lazy<>(() -> CoarseCorrection.of(matrix, space, 1, coercive));
        Parallel.both(smoother, coarse);
        return new TwoLevel(scaled.get(), smoother.get(), coarse.get());
    }

    TwoLevel refactor(ScaledMatrix samePattern) {
        return new TwoLevel(
                samePattern,
                new BlockSmoother(samePattern, smoother.blocks),
                coarse == null ? null : coarse.refactor(samePattern.matrix));
    }

    boolean hasCoarseSpace() {
        return coarse != null;
    }

    boolean isCoarseIllConditioned() {
        return coarse != null && coarse.isIllConditioned();
    }

    /** Whether nothing has shown the matrix to be other than symmetric and positive definite. */
    boolean mayBeDefinite() {
        if (!scaled.asymmetry.isSlight() || (coarse != null && !coarse.isDefinite())) {
            return false;
        }
        return smoother.hasPositivePivots();
    }

    /** One thread's means to apply the preconditioner. */
    final class Cycle {
        private final CoarseCorrection.@Nullable Corrector corrector = coarse == null ? null : coarse.new Corrector();

        /** Writes an approximate solution of A x = b, and may overwrite the spare vector. */
        void apply(double[] b, double[] x, double[] spare) {
            smoother.startForwards(b, x);
            complete(b, x, spare);
        }

        /** The rest of {@link #apply}, for an x that has had its forward sweep. */
        void complete(double[] b, double[] x, double[] spare) {
            if (corrector != null) {
                corrector.correct(b, x, spare);
            }
            smoother.sweepBackwards(b, x);
        }
    }
}
