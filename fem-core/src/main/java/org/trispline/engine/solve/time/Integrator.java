package org.trispline.engine.solve.time;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.solve.Newton;
import org.trispline.engine.solve.Operator;
import org.trispline.engine.solve.TimeDifferences;
import org.trispline.engine.support.Numbers;

/** One solution on its way through time, in steps that its caller chooses. */
final class Integrator {
    /** How often a step is halved when it fails. */
    private static final int MOST_HALVINGS = 12;

    /** Newton's method may leave this share of a step's likely error, and no more than the second share of a field. */
    private static final double NEWTON_SHARE = 0.03;

    private static final double LOOSEST = 1e-3;

    /** Nothing is known of the first step, so it is solved nearly in full. */
    private static final double FIRST_ERROR = 1e-9;

    /** The instant after the last step, as a share of it. A shorter one would drown accelerations in round-off. */
    private static final double LAST_INSTANT = 1e-4;

    /**
     * Equal steps serve to measure orders, and their true errors are of higher order than their estimates, so Newton's
     * method goes much further in them. Above so many unknowns it is less cautious.
     */
    private static final int COSTLY = 10_000;

    private final double caution;
    private final Dynamics dynamics;
    private final DampedScheme damped;
    private final Operator operator;
    private final Trajectory trajectory;
    private final Predictor predictor = new Predictor();
    final FieldScales scales;

    private TimeState motion;
    private double time;
    private RungeKutta.@Nullable Step last;
    private int steps;

    /** Whether the last step that was tried was taken. */
    private boolean accepted;

    private boolean skipped;

    /** The error that is expected of the next step, and the largest and the sum of those so far, as shares of the scales. */
    private double expected = FIRST_ERROR;

    private double largestError;
    private double summedErrors;

    Integrator(Dynamics dynamics, DampedScheme damped, Trajectory trajectory) {
        this.dynamics = dynamics;
        this.damped = damped;
        this.trajectory = trajectory;
        operator = dynamics.solver.operator;
        caution = operator.discrete.unknowns.size() > COSTLY ? 12 : 0.01;
        motion = dynamics.start;
        scales = new FieldScales(operator.discrete, motion.values());
    }

    double time() {
        return time;
    }

    int steps() {
        return steps;
    }

    double[] values() {
        return motion.values();
    }

    boolean hasSlopes() {
        return motion.hasSlopes();
    }

    /** Computes a step without taking it. */
    RungeKutta.Step attempt(double to, double length) {
        if (!accepted) {
            predictor.forget();
        }
        accepted = false;
        Tableau tableau = dynamics.conserving(time, to).orElseGet(() -> damped.from(motion));
        try {
            RungeKutta.Step step =
                    RungeKutta.step(dynamics.solver, predictor, tableau, motion, to, length, newtonTolerance());
            if (step.outgrown() && dynamics.showsGrowth) {
                throw new NumericalException("A mode grows too fast for the step. Check the signs of the equation:"
                        + " diffusion that runs backward has no solution.");
            }
            scales.look(step.end().values());
            return step;
        } catch (InputException e) {
            throw new InputException(inStep(to) + e.getMessage(), e);
        }
    }

    boolean skipsAWindow(RungeKutta.Step step) {
        return dynamics.windows.areSkipped(motion.values(), step.end().values(), step.to());
    }

    private double newtonTolerance() {
        double likely = Math.max(Newton.TOLERANCE, NEWTON_SHARE * expected);
        return Math.max(
                Newton.TOLERANCE, Math.min(LOOSEST, likely * scales.ofSize().getMin()));
    }

    /** Tells the error that the next step may have, as a share of the scales. */
    void expect(double error) {
        expected = error;
    }

    /** The failure of a step that could be made no shorter. */
    static NumericalException stuck(double to, NumericalException cause) {
        return new NumericalException(inStep(to) + cause.getMessage(), cause);
    }

    private static String inStep(double to) {
        return "In the step to t = " + Numbers.rounded(to, 7) + ": ";
    }

    void accept(RungeKutta.Step step) {
        double error = scales.share(step.error());
        expected = error * Math.min(1, caution * Math.sqrt(error));
        largestError = Math.max(largestError, error);
        summedErrors += error;
        scales.move(motion.values(), step.end().values());
        if (scales.overflows()) {
            throw new NumericalException(
                    "The solution grows without bound by t = " + Numbers.rounded(step.to(), 4)
                            + ". End the run earlier, and check the signs of the equation: diffusion that runs backward has no solution.");
        }
        skipped |= skipsAWindow(step);
        motion = step.end();
        time = step.to();
        last = step;
        steps++;
        accepted = true;
    }

    /** Takes a step, in parts if it fails. */
    void advance(double to, double length) {
        advance(to, length, 0);
    }

    private void advance(double to, double length, int halvings) {
        RungeKutta.Step step;
        try {
            step = attempt(to, length);
        } catch (NumericalException e) {
            if (halvings == MOST_HALVINGS) {
                throw stuck(to, e);
            }
            advance(to - length / 2, length / 2, halvings + 1);
            advance(to, length / 2, halvings + 1);
            return;
        }
        accept(step);
    }

    /** Forgets the slopes, which do not hold beyond a jump. */
    void restart() {
        motion = motion.withoutSlopes();
        predictor.forget();
    }

    /** Passes a jump of the data at the present time, before a span of this length. */
    void passJump(double span) {
        motion = dynamics.afterJump(motion, time, span);
        predictor.forget();
    }

    /** Adds the present state to the trajectory. */
    void record() {
        RungeKutta.Step step = Objects.requireNonNull(last);
        trajectory.add(() -> state(step), () -> state(step.lastStage()), step.length());
    }

    private State state(StageSolver.Result stage) {
        TimeState solved = stage.motion();
        return operator.state(
                        solved.values(),
                        solved.slopes()[TimeState.VALUES],
                        solved.slopes()[TimeState.RATES],
                        stage.differences().factor())
                .at(stage.moment());
    }

    /** A step that ends on no stage has only the rates that it carries, or else those of its last stage. */
    private State state(RungeKutta.Step step) {
        TimeState end = step.end();
        double[] rates =
                end.rates().length > 0 ? end.rates() : step.lastStage().motion().slopes()[TimeState.VALUES];
        return operator.state(end.values(), rates, new double[0], 0)
                .at(RungeKutta.justBefore(step.to(), step.length()));
    }

    /** Ends the run. It counts as so many steps, or as those that were taken if that is zero. */
    FinishedRun finish(int counted) {
        RungeKutta.Step step = Objects.requireNonNull(last);
        StageSolver.Result stage = step.tableau().endsOnAStage()
                ? polished(step.lastStage())
                : dynamics.instants.completed(
                        motion, RungeKutta.justBefore(time, step.length()), LAST_INSTANT * step.length());
        TimeState solved = stage.motion();
        double[] values = solved.values();
        double[] rates = solved.slopes()[TimeState.VALUES];
        if (!step.tableau().endsOnAStage()) {
            values = dynamics.instants.merged(1, motion.values(), values);
            rates = dynamics.instants.merged(2, motion.rates(), rates);
        }
        operator.moveTo(stage.moment(), values);
        State state = operator.state(
                values,
                rates,
                solved.slopes()[TimeState.RATES],
                stage.differences().factor());
        trajectory.end(state);
        return new FinishedRun(
                operator.finish(state, values, () -> reactions(stage), counted > 0 ? counted : steps),
                trajectory,
                skipped,
                largestError,
                summedErrors,
                Math.min(1, scales.ofSize().getMax()),
                scales.travelled(),
                scales.vanishing());
    }

    private double[] reactions(StageSolver.Result stage) {
        TimeState solved = stage.motion();
        return operator.discrete.isLinear()
                ? operator.linearResidual(
                        solved.values(), solved.slopes()[TimeState.VALUES], solved.slopes()[TimeState.RATES])
                : operator.residual(solved.values(), stage.differences());
    }

    /** The last stage is solved in full, so that fluxes and stored quantities balance to round-off. */
    private StageSolver.Result polished(StageSolver.Result stage) {
        if (operator.hasConstantJacobian()) {
            return stage;
        }
        TimeDifferences differences = stage.differences();
        try {
            return dynamics.solver.solve(
                    stage.moment(),
                    TimeState.of(differences.values(), differences.rates(), differences.stored()),
                    1 / differences.factor(),
                    stage.motion().highestSlope(),
                    Newton.TOLERANCE);
        } catch (NumericalException tooRough) {
            return stage;
        }
    }
}
