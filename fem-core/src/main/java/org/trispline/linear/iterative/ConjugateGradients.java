package org.trispline.linear.iterative;

import java.util.function.DoublePredicate;
import org.trispline.NumericalException;
import org.trispline.linear.internal.DenseLoops;
import org.trispline.support.Parallel;

/**
 * Preconditioned conjugate gradients from zero. The forward sweep of each new residual follows from that of the last
 * product, so an iteration reads the matrix twice, where a library's would read it three times.
 */
final class ConjugateGradients {
    /** A direction whose curvature is below this lies in the null space as far as round-off can tell. */
    private static final double MIN_CURVATURE = 1e-15;
    /** The updated sweep keeps the round-off of its largest values, so it is redone once the residual has shrunk so. */
    private static final double SWEEP_LIFE = 1e-8;

    private static final int ROWS_PER_TASK = 16384;

    private final BlockSmoother smoother;
    private final TwoLevel.Cycle cycle;
    private final double[] scales;
    private final double[] x;
    private final double[] residual;
    private final double[] sweptResidual;
    private final double[] direction;
    /** The matrix times the direction; between two products, spare room. */
    private final double[] product;
    /** The forward sweep of the product, and after a step the preconditioned residual. */
    private final double[] search;

    /** Takes the right-hand side over. */
    ConjugateGradients(TwoLevel preconditioner, double[] b) {
        smoother = preconditioner.smoother;
        cycle = preconditioner.new Cycle();
        scales = preconditioner.scaled.rowScales;
        residual = b;
        x = new double[b.length];
        sweptResidual = new double[b.length];
        direction = new double[b.length];
        product = new double[b.length];
        search = new double[b.length];
    }

    static NumericalException notDefinite() {
        return new NumericalException("Conjugate gradients need a positive definite matrix, and this one is"
                + " indefinite or singular. Use the direct solver.");
    }

    /** Iterates until the judge accepts the scaled length of the residual, or throws. */
    double[] solve(DoublePredicate judge) {
        double length = DenseLoops.length(residual, scales);
        double longestSinceSweep = Double.POSITIVE_INFINITY;
        double lastEnergy = Double.POSITIVE_INFINITY;
        while (!judge.test(length)) {
            if (length < SWEEP_LIFE * longestSinceSweep) {
                smoother.startForwards(residual, sweptResidual);
                System.arraycopy(sweptResidual, 0, search, 0, search.length);
                longestSinceSweep = length;
            }
            longestSinceSweep = Math.max(longestSinceSweep, length);
            cycle.complete(residual, search, product);
            double energy = sum((from, to) -> DenseLoops.dot(residual, search, from, to));
            double memory = energy / lastEnergy;
            double directionSquare = sum((from, to) -> turn(memory, from, to));
            smoother.multiplyAndSweep(direction, product, search);
            double curvature = sum((from, to) -> DenseLoops.dot(direction, product, from, to));
            if (!(curvature > MIN_CURVATURE * directionSquare)) {
                throw notDefinite();
            }
            length = Math.sqrt(sum((from, to) -> step(energy / curvature, from, to)));
            lastEnergy = energy;
        }
        return x;
    }

    /** Returns the scaled square of the new direction. */
    private double turn(double memory, int from, int to) {
        double squares = 0;
        for (int i = from; i < to; i++) {
            direction[i] = search[i] + memory * direction[i];
            double scaled = direction[i] * scales[i];
            squares += scaled * scaled;
        }
        return squares;
    }

    /** Returns the scaled square of the new residual. */
    private double step(double size, int from, int to) {
        double squares = 0;
        for (int i = from; i < to; i++) {
            x[i] += size * direction[i];
            residual[i] -= size * product[i];
            sweptResidual[i] -= size * search[i];
            search[i] = sweptResidual[i];
            double scaled = residual[i] / scales[i];
            squares += scaled * scaled;
        }
        return squares;
    }

    private double sum(Parallel.Part part) {
        return Parallel.sum(x.length, ROWS_PER_TASK, part);
    }
}
