package org.trispline.engine.sparse.iterative;

import java.util.function.DoublePredicate;
import org.trispline.NumericalException;

/** Preconditioned conjugate gradients. A library's would not merge its product with the sweeps, as a {@link SplitCycle} does. */
final class ConjugateGradients {
    /** A direction whose curvature is below this lies in the null space as far as round-off can tell. */
    private static final double MIN_CURVATURE = 1e-15;

    private ConjugateGradients() {}

    static NumericalException notDefinite() {
        return new NumericalException("Conjugate gradients need a positive definite matrix, and this one is"
                + " indefinite or singular. Use the direct solver.");
    }

    /** Iterates from zero until the judge accepts the length of the residual, or throws. */
    static double[] solve(SplitCycle.Steps steps, double[] b, DoublePredicate judge) {
        steps.start(b);
        double lastEnergy = Double.POSITIVE_INFINITY;
        while (!judge.test(steps.residualLength())) {
            double energy = steps.precondition();
            double curvature = steps.turn(energy / lastEnergy);
            if (!(curvature > MIN_CURVATURE * steps.directionSquare())) {
                throw notDefinite();
            }
            steps.advance(energy / curvature);
            lastEnergy = energy;
        }
        return steps.finish(0);
    }
}
