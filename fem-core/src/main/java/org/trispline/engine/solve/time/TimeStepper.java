package org.trispline.engine.solve.time;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.trispline.NumericalException;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.InexactRules;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.support.Numbers;

/** Runs a discrete equation from t = 0 to its end, as often as its caller needs. Use it from one thread. */
public final class TimeStepper {
    /** Two runs have parted once they were this far apart for the second share of the time. */
    private static final double APART = 0.25;

    private static final double FOR_LONG = 0.25;

    /** A stage costs as much as if it had so many more unknowns, and a nonlinear one the second number of linear ones. */
    public static final int OVERHEAD = 200;

    private static final int NONLINEAR = 16;

    private static final double ROUGH = 1e-5;

    public final Discretisation discrete;
    private final Dynamics dynamics;
    private final Timeline timeline;
    private final double endTime;
    private final DampedScheme inEqualSteps;
    private final InexactRules rules;
    private final DoubleConsumer progress;

    /**
     * An adapted run, and one in steps of half its lengths.
     *
     * @param distance between their last states, as a share of the fields' variations
     */
    public record Pair(FinishedRun coarse, FinishedRun fine, double distance) {}

    /** Bounds on the estimated error of one step, as a share of the fields' variations, and on the first step and all others. */
    public record Limits(double tolerance, double first, double longest) {}

    /** Two runs that soon had nothing in common. */
    public static final class Parted extends NumericalException {
        public final double time;

        public final int steps;

        private Parted(double time, int steps) {
            super("Two runs with different steps part by t = " + Numbers.rounded(time, 3) + ".");
            this.time = time;
            this.steps = steps;
        }
    }

    /**
     * Finds the first state.
     *
     * @param conserves empty if the equation is to decide
     * @param progress is told the time after each step
     */
    public TimeStepper(
            Discretisation discrete, Timeline timeline, Optional<Boolean> conserves, DoubleConsumer progress) {
        this.discrete = discrete;
        this.timeline = timeline;
        this.progress = progress;
        endTime = timeline.endTime;
        dynamics = new Dynamics(discrete, endTime, conserves);
        // Whoever counts the steps pays for each stage, and a wave needs the higher order.
        inEqualSteps = discrete.placed.form.orderInTime() == 2 ? DampedScheme.FOURTH_ORDER : DampedScheme.THIRD_ORDER;
        rules = new InexactRules(discrete);
    }

    /** What all runs so far have cost, in unknowns of linear stages. */
    public double work() {
        return (double) dynamics.solver.count
                * (discrete.unknowns.size() + OVERHEAD)
                * (dynamics.solver.operator.hasConstantJacobian() ? 1 : NONLINEAR);
    }

    /** Gives the discretisation the factors of an implicit step that ends in this state, for adjoint problems. */
    public void lineariseAt(SolvedState last, double factor) {
        dynamics.solver.operator.lineariseAt(last.state().withRateFactor(factor));
    }

    private Integrator integrator(DampedScheme scheme, Trajectory.Observer observer) {
        return new Integrator(dynamics, scheme, new Trajectory(observer, dynamics.firstState));
    }

    public FinishedRun inEqualSteps(int steps, Trajectory.Observer observer) {
        return rules.blame(() -> {
            Integrator run = integrator(inEqualSteps, observer);
            double length = endTime / steps;
            for (int step = 1; step <= steps; step++) {
                double from = run.time();
                if (timeline.nextJump(Math.max(0, from - length * (1 - 1e-6))) < from + 1e-6 * length) {
                    run.restart();
                }
                run.advance(step == steps ? endTime : endTime * step / steps, length);
                run.record();
                progress.accept(run.time());
            }
            return run.finish(steps);
        });
    }

    /**
     * Takes adapted steps, and beside each of them two of half its length, which the observer sees.
     *
     * @throws Parted as soon as it is clear that the tolerance is far too large
     */
    public Pair adapted(Limits limits, Trajectory.Observer observer) {
        // A front crosses node after node, which leaves nothing of a higher order but its cost.
        DampedScheme scheme = discrete.isStoredDiffusion() && limits.tolerance > ROUGH
                ? DampedScheme.THIRD_ORDER
                : DampedScheme.FOURTH_ORDER;
        Integrator coarse = integrator(scheme, Trajectory.Observer.NONE);
        Integrator fine = integrator(scheme, observer);
        StepControl control = new StepControl(coarse, timeline, limits);
        double distance = 0;
        for (double apart = 0; coarse.time() < endTime; progress.accept(coarse.time())) {
            double length = rules.blame(() -> stepBoth(control, coarse, fine, limits.tolerance));
            distance = coarse.scales.distance(coarse.values(), fine.values());
            apart += distance > APART ? length : 0;
            if (apart > FOR_LONG * coarse.time() && apart > 4 * length) {
                throw new Parted(coarse.time(), coarse.steps());
            }
        }
        return new Pair(coarse.finish(0), fine.finish(0), distance);
    }

    private static double stepBoth(StepControl control, Integrator coarse, Integrator fine, double tolerance) {
        if (control.spanAfterJump() > 0) {
            fine.passJump(control.spanAfterJump());
        }
        double length = control.step();
        for (double to : new double[] {coarse.time() - length / 2, coarse.time()}) {
            fine.expect(tolerance / 16);
            fine.advance(to, length / 2);
            fine.record();
        }
        if (!coarse.hasSlopes()) {
            fine.restart();
        }
        return length;
    }
}
