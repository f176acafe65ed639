package org.trispline.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.assembly.point.State;
import org.trispline.support.Numbers;
import org.trispline.support.Rows;

/**
 * Two implicit stages with one matrix, second order and L-stable. A linear equation takes TR-BDF2: a trapezoidal stage, then
 * a BDF2 stage. That begins from the last residual, so where there is no such thing, as for a nonlinear rate or a field
 * without one, the step is Alexander's diagonally implicit one. The two agree on a linear equation with steady data.
 */
public final class TimeStepper {
    /** The weight of the new rate in each stage. */
    private static final double DIAGONAL = 1 - Math.sqrt(0.5);

    /** Data are sampled this share of a step inside it, where they jump at its end. */
    private static final double INSIDE = 1e-6;

    /** How often a step is halved when Newton's method fails in it. */
    private static final int MOST_HALVINGS = 10;

    private final Discretisation discrete;
    private final Stages stages;
    private final double endTime;
    private final Observer observer;
    private final boolean allHaveRates;
    private double[] state = {};

    /** The last step's mean rate, from which Newton's method takes its guesses; empty at first, and without it. */
    private double[] trend = {};

    /** The last step's error, if it had been of first order. Only adapted steps ask for it. */
    private Supplier<double[]> estimate = () -> new double[0];

    private int taken;
    private final List<Double> times = new ArrayList<>(List.of(0.0));

    /** Receives the first state as step 0, then the state after each step. It must not change the arrays. */
    @FunctionalInterface
    public interface Observer {
        void accept(int step, State state);
    }

    public TimeStepper(Discretisation discrete, double endTime, Observer observer) {
        this.discrete = discrete;
        this.endTime = endTime;
        this.observer = observer;
        stages = new Stages(discrete, 1 / endTime);
        allHaveRates = IntStream.range(0, discrete.lowering.componentCount()).allMatch(discrete.placed.form::hasRate);
    }

    /** Takes equal steps, or with a tolerance above zero begins with such a step and adapts it. */
    public Solved run(int steps, double tolerance) {
        stages.moveTo(0, INSIDE * endTime / steps, new double[discrete.unknowns.size()]);
        InexactRules rules = new InexactRules(discrete);
        if (discrete.isLinear() && allHaveRates) {
            rules.requireStable();
        }
        return rules.blame(() -> {
            state = FirstStates.projected(discrete, State.at(0, INSIDE * endTime / steps));
            if (!allHaveRates) {
                completeFirstState(INSIDE * endTime / steps);
            }
            observer.accept(
                    0,
                    State.steady()
                            .with(
                                    discrete.unknowns.split(state),
                                    discrete.unknowns.split(new double[state.length]),
                                    0));
            if (tolerance > 0) {
                adapt(endTime / steps, tolerance);
            } else {
                for (int step = 1; step <= steps; step++) {
                    advance(
                            endTime * (step - 1) / steps,
                            step == steps ? endTime : endTime * step / steps,
                            endTime / steps,
                            0);
                    observer.accept(step, stages.state(state));
                }
            }
            return stages.finish(state, taken, tolerance > 0 ? taken : steps);
        });
    }

    /** The start of the run, and the end of each step that was taken. */
    public double[] times() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The shares of a step's length at which it samples data. */
    public double[] shares() {
        return isTrapezoidal() ? new double[] {0, 2 * DIAGONAL, 1} : new double[] {DIAGONAL, 1};
    }

    /** The weights of those samples. */
    public double[] weights() {
        return isTrapezoidal()
                ? new double[] {(1 - DIAGONAL) / 2, (1 - DIAGONAL) / 2, DIAGONAL}
                : new double[] {1 - DIAGONAL, DIAGONAL};
    }

    private boolean isTrapezoidal() {
        return discrete.isLinear() && stages.hasSteadyMass() && (allHaveRates || taken > 0);
    }

    /** The fields without a rate follow from the others. They are what two very short steps make of them: the first takes any jolt. */
    private void completeFirstState(double instant) {
        double[] followed = state;
        for (int step = 0; step < 2; step++) {
            followed = stages.solve(0, instant, followed, followed, 1 / instant);
        }
        for (int component = 0; component < discrete.unknowns.componentCount(); component++) {
            for (int unknown = 0;
                    unknown < discrete.unknowns.space(component).size() && !discrete.placed.form.hasRate(component);
                    unknown++) {
                int number = discrete.unknowns.number(component, unknown);
                state[number] = followed[number];
            }
        }
    }

    private void advance(double from, double to, double length, int halvings) {
        try {
            accept(step(from, to, length), length);
        } catch (NumericalException e) {
            if (discrete.isLinear() || halvings == MOST_HALVINGS) {
                throw new NumericalException(inStep(to, e), e);
            }
            trend = new double[0];
            stages.forget();
            advance(from, (from + to) / 2, length / 2, halvings + 1);
            advance((from + to) / 2, to, length / 2, halvings + 1);
        }
    }

    private void adapt(double firstLength, double tolerance) {
        StepControl control = new StepControl(discrete, state, firstLength, endTime, tolerance);
        for (double time = 0; time < endTime; ) {
            double length = control.length(time);
            double to = time + length > endTime * (1 - 1e-12) ? endTime : time + length;
            try {
                double[] next = step(time, to, length);
                if (control.accepts(time, next, stages.damped(estimate.get()))) {
                    accept(next, length);
                    time = to;
                    observer.accept(taken, stages.state(state));
                }
            } catch (NumericalException e) {
                trend = new double[0];
                stages.forget();
                if (discrete.isLinear() || !control.retreats()) {
                    throw new NumericalException(inStep(to, e), e);
                }
            }
        }
    }

    private String inStep(double to, RuntimeException e) {
        return "In the step to t = " + Numbers.brief(to) + ": " + e.getMessage()
                + (e instanceof NumericalException && taken > 0 && !discrete.isLinear()
                        ? " Shorter steps did not help, so the solution may blow up there."
                        : "");
    }

    private void accept(double[] next, double length) {
        trend = discrete.isLinear() ? trend : combination(1 / length, next, -1 / length, state);
        state = next;
        taken++;
        times.add(times.get(times.size() - 1) + length);
    }

    /** The length is given apart, so that equal steps have the same matrix to the last bit. */
    private double[] step(double from, double to, double length) {
        try {
            return twoStages(from, to, length);
        } catch (InputException e) {
            throw new InputException(inStep(to, e), e);
        }
    }

    private double[] twoStages(double from, double to, double length) {
        double factor = 1 / (DIAGONAL * length);
        boolean trapezoidal = isTrapezoidal();
        double share = trapezoidal ? 2 * DIAGONAL : DIAGONAL;
        double middle = from + share * length;
        double[] stage;
        if (trapezoidal) {
            stages.moveTo(from, from + INSIDE * length, state);
            stage = stages.solveTrapezoidal(middle, state, factor);
        } else {
            double[] guess = trend.length == 0 ? state : combination(1, state, share * length, trend);
            stage = stages.solve(middle, middle, guess, state, factor);
        }
        double weight = (1 - DIAGONAL) / share;
        double[] base = combination(weight, stage, 1 - weight, state);
        double[] guess = trend.length == 0 ? stage : combination(1 / share, stage, 1 - 1 / share, state);
        double[] next = stages.solve(to, to - INSIDE * length, guess, base, factor);
        double[] start = state;
        estimate = () ->
                combination(1, combination(1, next, -1, base), -DIAGONAL / share, combination(1, stage, -1, start));
        return next;
    }

    private static double[] combination(double a, double[] first, double b, double[] second) {
        double[] sum = new double[first.length];
        Rows.combine(new double[] {a, b}, new double[][] {first, second}, 2, sum, sum.length);
        return sum;
    }
}
