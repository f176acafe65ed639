package org.trispline.engine.solve;

import java.util.List;
import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;

/** Why Newton's method found no solution. */
final class NewtonFailure extends NumericalException {
    final Reason reason;

    /** From the one that says least of the equation itself to the one that says most. */
    enum Reason {
        UNDEFINED(
                "the equation is not finite at the first guess",
                "Give an initial state at which every logarithm, root and quotient is defined."),
        SINGULAR("its linear equations cannot be solved", ""),
        STUCK(
                "it comes no nearer to a solution",
                "There may be none. Otherwise give a better initial guess, or approach the load or parameter with a sweep."),
        JUMP(
                "the equation jumps with the solution, and the steps go to and fro across that jump",
                "Spread the jump over a small range, as tanh does."),
        SLOW(
                "it was still coming nearer to a solution, but too slowly",
                "Soften the stiffest term or smooth its kinks, or approach it with a sweep."),
        RUNAWAY(
                "the state runs away, as the load grows faster with it than the resistance does",
                "There seems to be no solution. A sweep from a smaller load finds where the solutions end.");

        private final String cause;
        private final String remedy;

        Reason(String cause, String remedy) {
            this.cause = cause;
            this.remedy = remedy;
        }
    }

    NewtonFailure(Reason reason, List<Double> residuals, Discretisation discrete) {
        super(message(reason, residuals)
                + (reason == Reason.STUCK && discrete.placed.form.hasRates()
                        ? "The solution may blow up or end there; if not, it needs shorter time steps."
                        : reason.remedy));
        this.reason = reason;
    }

    /** The linear solver knows whether the Jacobian is singular, is not finite, or does not suit it. */
    NewtonFailure(List<Double> residuals, NumericalException ofSolver) {
        super(message(Reason.SINGULAR, residuals) + ofSolver.getMessage(), ofSolver);
        reason = Reason.SINGULAR;
    }

    private static String message(Reason reason, List<Double> residuals) {
        return "Newton's method failed: " + reason.cause + "." + listed(residuals) + " ";
    }

    private static String listed(List<Double> norms) {
        List<String> all = norms.stream().map(norm -> Numbers.rounded(norm, 2)).toList();
        String shown = all.size() <= 10
                ? String.join(", ", all)
                : String.join(", ", all.subList(0, 5)) + ", ..., "
                        + String.join(", ", all.subList(all.size() - 5, all.size()));
        return shown.isEmpty() ? "" : " The residuals were " + shown + ".";
    }
}
