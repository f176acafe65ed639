package org.trispline.engine.sparse.iterative;

import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;

/** Watches the residual of one run of an iteration: says when it has shrunk enough, and throws when it lags. */
final class Progress {
    private final IterationBudget stepBudget;
    private final double reduction;
    private int iterations;
    private double initial;
    /** Round-off may keep the true residual above the one that GMRES has reached, so the verdict is final. */
    private boolean done;

    Progress(IterationBudget stepBudget, double reduction) {
        this.stepBudget = stepBudget;
        this.reduction = reduction;
    }

    static NumericalException notConverged(String detail) {
        return new NumericalException("The iteration did not converge: " + detail
                + ". The matrix is singular or too hard for this method; use the direct solver.");
    }

    boolean isDone() {
        return done;
    }

    /** Takes the first residual's length, and then that of each iteration's. */
    boolean accepts(double length) {
        return acceptsAfter(iterations++, length);
    }

    boolean acceptsAfter(int steps, double length) {
        initial = steps == 0 ? length : initial;
        done |= length <= reduction * initial;
        if (!done && (!Double.isFinite(length) || stepBudget.isExhausted(steps, length / initial))) {
            throw notConverged("the relative residual is " + Numbers.rounded(length / initial, 2) + " after " + steps
                    + " iterations");
        }
        return done;
    }
}
