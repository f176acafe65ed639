package org.trispline.engine.sparse.iterative;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.sweep.CoarseRestriction;
import org.trispline.engine.sparse.internal.sweep.SplitMatrix;
import org.trispline.engine.sparse.internal.sweep.SplitMatrix.Chunk;

/**
 * The {@link TwoLevel} preconditioner for a positive definite matrix A = C (I + U + Uᵀ) Cᵀ, in Eisenstat's form. With F =
 * C (I + Uᵀ), the iteration runs on F⁻¹ A F⁻ᵀ, whose product with a vector costs just the two sweeps. What is left of the
 * preconditioner there is I + Wᵀ (Pᵀ A P)⁻¹ W, with W = Pᵀ C U.
 */
final class SplitCycle {
    private final SplitMatrix split;
    private final int coarseSize;
    /** W, which has no rows without a coarse space. */
    private final CoarseRestriction coupling;

    /** Takes Pᵀ, if there is a coarse space. */
    SplitCycle(SplitMatrix split, @Nullable CompressedRows restriction) {
        this.split = split;
        CompressedRows rows = restriction == null
                ? new CompressedRows(split.size(), new int[1], new int[0], new double[0])
                : restriction;
        coarseSize = rows.rowCount();
        coupling = new CoarseRestriction(split, rows);
    }

    /** One thread's iteration. After {@link #start}, each step is {@link #precondition}, {@link #turn} and {@link #advance}. */
    final class Steps {
        private final double coarseWeight;
        private final UnaryOperator<double[]> inverse;
        private final double[] load = new double[coarseSize];

        /** Cᵀ times the solution. */
        private final double[] x = new double[split.size()];
        /** F⁻¹ times the residual. */
        private final double[] residual = new double[x.length];

        private final double[] direction = new double[x.length];
        /** The direction after the backward sweep, which is the one that x takes. */
        private final double[] swept = new double[x.length];
        /** Gathers the coarse correction, and then the forward sweep. Between two steps it is zero. */
        private final double[] work = new double[x.length];

        private double residualSquare;

        /** Takes the inverse of Pᵀ A P, and a weight for its correction. */
        Steps(UnaryOperator<double[]> inverse, double coarseWeight) {
            this.inverse = inverse;
            this.coarseWeight = coarseWeight;
        }

        /** Begins to solve for b, from zero. */
        void start(double[] b) {
            residualSquare = split.sumForwards(chunk -> {
                chunk.divideByFactor(b, residual);
                DenseLoops.add(work, 1, residual, chunk.from, chunk.to);
                chunk.substituteForwards(work);
                System.arraycopy(work, chunk.from, residual, chunk.from, chunk.to - chunk.from);
                Arrays.fill(work, chunk.from, chunk.to, 0);
                Arrays.fill(x, chunk.from, chunk.to, 0);
                return DenseLoops.dot(residual, residual, chunk.from, chunk.to);
            });
        }

        /** In a measure that does not depend on the units of the unknowns. */
        double residualLength() {
            return Math.sqrt(residualSquare);
        }

        /** Returns the inner product of the residual and the preconditioned one. */
        double precondition() {
            coupling.restrict(residual, load);
            double[] weights = inverse.apply(load);
            coupling.addProlonged(coarseWeight, weights, work);
            return residualSquare + coarseWeight * DenseLoops.dot(load, weights);
        }

        /** Takes the preconditioned residual plus a multiple of the last direction as the next. Returns its dᵀ A d. */
        double turn(double memory) {
            return split.sumBackwards(chunk -> {
                combine(memory, chunk.from, chunk.to);
                chunk.substituteBackwards(direction, swept);
                return curvature(chunk.from, chunk.to);
            });
        }

        /** The direction's dᵀ C Cᵀ d. */
        double directionSquare() {
            return DenseLoops.dot(swept, swept);
        }

        /** Goes a multiple of the direction. */
        void advance(double size) {
            residualSquare = split.sumForwards(chunk -> advance(size, chunk));
        }

        /** Goes a last multiple of the direction, and returns the solution, which is valid until the next start. */
        double[] finish(double size) {
            DenseLoops.add(x, size, swept, 0, x.length);
            Arrays.fill(work, 0);
            split.divideByTransposedFactor(x);
            return x;
        }

        private void combine(double memory, int from, int to) {
            for (int i = from; i < to; i++) {
                direction[i] = residual[i] + work[i] + memory * direction[i];
            }
        }

        /** Also lays out the right-hand side of the forward sweep. */
        private double curvature(int from, int to) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                work[i] = direction[i] - swept[i];
                sum += swept[i] * (direction[i] + work[i]);
            }
            return sum;
        }

        private double advance(double size, Chunk chunk) {
            chunk.substituteForwards(work);
            double squares = 0;
            for (int i = chunk.from; i < chunk.to; i++) {
                x[i] += size * swept[i];
                residual[i] -= size * (swept[i] + work[i]);
                work[i] = 0;
                squares += residual[i] * residual[i];
            }
            return squares;
        }
    }
}
