package org.trispline.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;
import org.trispline.support.Numbers;
import org.trispline.support.Rows;

/**
 * Newton's method with a line search. It judges a step by the correction that the same factors give at its end, which is
 * Deuflhard's test: it measures errors in the solution, so the scale of the equations does not matter.
 */
public final class Newton {
    /** The least error that can be asked for. */
    public static final double TOLERANCE = 1e-12;

    /** A field counts as at least this share of the largest in size, so that one that should be zero can converge. */
    private static final double LEAST_SHARE = 1e-3;

    /** Old factors are kept while each step cuts the error to this share. */
    private static final double KEEP_FACTORS = 0.1;

    /** A Jacobian counts as exact while a step cuts the error by this many times its own size, or to the second share. */
    private static final double QUADRATIC = 30;

    private static final double NEARLY_EXACT = 1e-3;

    /** An iterative solver may miss a step by this share, and by the second a correction that only judges a step. */
    private static final double STEP_ACCURACY = 1e-4;

    private static final double TEST_ACCURACY = 1e-2;

    /** After a step of less than this share, the correction that judges it may be the last. */
    private static final double NEAR = 1e-3;

    private static final double SHORTEST = 1e-10;

    /** This many very short steps in a row, none longer than the last, mean that the method is stuck. */
    private static final int MOST_CRAWLS = 4;

    private static final double CRAWL = 3e-3;

    private final Equations equations;
    private final Discretisation discrete;
    private final Effort effort;
    private final List<Double> history = new ArrayList<>();
    private double largest;
    private double lastLength = 1;

    /** The error that may be left, as a share of each field's size, and the steps that may be spent on that. */
    public record Effort(double tolerance, int mostSteps) {}

    /** The equations of one stage. */
    public interface Equations {
        double[] residual(double[] present);

        /** Factors the Jacobian, and returns whether the equations themselves changed with it. */
        boolean linearise(double[] present);

        /** It may be off by this share of its size. */
        double[] correction(double[] residual, double[] present, double reduction);

        /** How far round-off in the matrix could move the solution. */
        double[] roundOff(double[] present);

        /** Makes later Jacobians exact, if they were not. */
        void sharpen();

        /** By field, what makes sizes comparable. */
        double[] scales();
    }

    /** The end of a step: its length as a share of the correction, and the next correction's size as a share of this one's. */
    private static final class Trial {
        double length = 1;
        double contraction = Double.NaN;
        double[] state = {};
        double[] residual = {};
        double[] next = {};
    }

    Newton(Equations equations, Discretisation discrete, Effort effort) {
        this.effort = effort;
        this.equations = equations;
        this.discrete = discrete;
    }

    /** Overwrites the guess with the solution, or throws. With {@code reuse}, the factors at hand serve while they converge well. */
    void solve(double[] state, boolean reuse) {
        double[] residual = equations.residual(state);
        if (!isFinite(residual)) {
            throw failure("the equation is not finite at the first guess", null);
        }
        double[] step = reuse ? equations.correction(residual, state, STEP_ACCURACY) : null;
        for (int count = 0, crawls = 0; count < effort.mostSteps && crawls < MOST_CRAWLS; count++) {
            boolean fresh = step == null;
            if (step == null) {
                residual = linearise(state) ? equations.residual(state) : residual;
                step = equations.correction(residual, state, STEP_ACCURACY);
            }
            discrete.log.iterated();
            double[] free = discrete.free(residual);
            history.add(Math.sqrt(Rows.dot(free, free)));
            if (share(step, state) <= effort.tolerance) {
                Rows.addScaled(1, step, state);
                return;
            }
            Trial trial = attempt(state, step, 1);
            if (fresh && !(trial.contraction < 0.5) && isRoundOff(step, state)) {
                return;
            }
            if (fresh
                    && !(trial.contraction < QUADRATIC * share(step, state) + NEARLY_EXACT)
                    && share(trial.next.length == 0 ? step : trial.next, state) > effort.tolerance) {
                equations.sharpen();
            }
            if (!fresh && !(trial.contraction < 0.75)) {
                step = null;
                continue;
            }
            trial = shortened(state, step, trial);
            System.arraycopy(trial.state, 0, state, 0, state.length);
            residual = trial.residual;
            if (trial.length == 1
                    && share(trial.next, state) * Math.min(1, 4 * trial.contraction) <= effort.tolerance) {
                Rows.addScaled(1, trial.next, state);
                return;
            }
            crawls = trial.length < CRAWL && trial.length <= lastLength ? crawls + 1 : 0;
            lastLength = trial.length;
            step = reuse && trial.length == 1 && trial.contraction < KEEP_FACTORS ? trial.next : null;
        }
        throw failure("it does not converge", null);
    }

    private boolean linearise(double[] state) {
        try {
            return equations.linearise(state);
        } catch (NumericalException e) {
            throw failure(
                    "the Jacobian is singular or not finite "
                            + (history.isEmpty() ? "at the first guess" : "after " + history.size() + " steps"),
                    e);
        }
    }

    private Trial attempt(double[] state, double[] step, double length) {
        Trial trial = new Trial();
        trial.length = length;
        trial.state = state.clone();
        Rows.addScaled(length, step, trial.state);
        trial.residual = equations.residual(trial.state);
        if (isFinite(trial.residual)) {
            trial.next = equations.correction(
                    trial.residual, trial.state, share(step, state) < NEAR ? STEP_ACCURACY : TEST_ACCURACY);
            trial.contraction = energy(trial.next) / energy(step);
        }
        return trial;
    }

    /** Backs away from a step that ends where the equation is undefined, or no nearer to a solution. */
    private Trial shortened(double[] state, double[] step, Trial whole) {
        Trial trial = whole;
        while (!(trial.contraction <= 1 - trial.length / 4)) {
            // The misfit of the linear model grows with the square of the length.
            double modelled = trial.length * trial.length / (2 * (trial.contraction - 1 + trial.length));
            double length = Double.isNaN(modelled)
                    ? trial.length / 4
                    : Math.max(trial.length / 10, Math.min(trial.length / 2, modelled));
            if (length < SHORTEST) {
                throw failure("no step along its direction comes nearer to a solution", null);
            }
            trial = attempt(state, step, length);
        }
        return trial;
    }

    private boolean isRoundOff(double[] step, double[] state) {
        double share = share(step, state);
        return share < 1e-4 && share <= Math.max(100 * TOLERANCE, 10 * share(equations.roundOff(state), state));
    }

    /** The largest change of any field, as a share of that field. */
    private double share(double[] change, double[] state) {
        double[] changes = FieldNorms.of(discrete, change);
        double[] sizes = FieldNorms.of(discrete, state);
        double now = energy(state);
        // A solution that is zero is judged against where the method began.
        largest = history.size() <= 1 ? now : largest;
        double least = LEAST_SHARE * Math.max(now, LEAST_SHARE * largest);
        double share = 0;
        for (int field = 0; field < sizes.length; field++) {
            share = changes[field] == 0
                    ? share
                    : Math.max(
                            share,
                            changes[field]
                                    / Math.max(sizes[field], least / equations.scales()[field]));
        }
        return share;
    }

    private double energy(double[] vector) {
        double[] sizes = FieldNorms.of(discrete, vector);
        Rows.multiply(sizes, equations.scales(), sizes, sizes.length);
        return Math.sqrt(Rows.dot(sizes, sizes));
    }

    private static boolean isFinite(double[] vector) {
        return Rows.dot(vector, vector) < 1e200;
    }

    private NumericalException failure(String reason, @Nullable NumericalException cause) {
        List<String> residuals =
                history.stream().map(norm -> Numbers.rounded(norm, 2)).toList();
        String shown = residuals.size() <= 10
                ? String.join(", ", residuals)
                : String.join(", ", residuals.subList(0, 5)) + ", ..., "
                        + String.join(", ", residuals.subList(residuals.size() - 5, residuals.size()));
        String message = "Newton's method failed: " + reason + "."
                + (shown.isEmpty() ? "" : " The residuals were " + shown + ".")
                + (discrete.placed.form.hasRates()
                        ? " Take more time steps or let a tolerance choose them, and check that the equation is defined for the initial state."
                        : " There may be no solution. Otherwise give a better initial guess, approach the load or parameter with a sweep, and check that the conditions fix each field.");
        return cause == null ? new NumericalException(message) : new NumericalException(message, cause);
    }
}
