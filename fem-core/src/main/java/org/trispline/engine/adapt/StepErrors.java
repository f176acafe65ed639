package org.trispline.engine.adapt;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trispline.NumericalException;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.estimate.goal.RunNumbers;
import org.trispline.engine.solve.time.FinishedRun;
import org.trispline.engine.solve.time.TimeStepper;
import org.trispline.engine.solve.time.Timeline;
import org.trispline.engine.solve.time.Trajectory;

/** The errors that time steps leave in the numbers of a run. */
final class StepErrors {
    /** With fewer steps, a run with half as many says little. */
    private static final int ENOUGH_TO_HALVE = 8;

    /** The steps' own estimates stand alone while they add up to this share of the tolerance. */
    private static final double FAR_WITHIN = 0.02;

    /** A step whose estimate is this large may have damped a wave away, and so may a step of half its length. */
    private static final double LOSSY = 0.05;

    private final double[] absolute;

    /** A share of each number's size. */
    private final double relative;

    private StepErrors(double[] absolute, double relative) {
        this.absolute = absolute;
        this.relative = relative;
    }

    /** A multiple of the distance to the numbers of another run, plus a share of their size. */
    static StepErrors between(List<GoalValue> own, List<GoalValue> other, double factor, double relative) {
        return new StepErrors(
                IntStream.range(0, own.size())
                        .mapToDouble(i -> factor
                                * Math.abs(own.get(i).value() - other.get(i).value()))
                        .toArray(),
                relative);
    }

    /** From the cheapest other run that can tell. */
    static StepErrors ofEqualSteps(
            TimeStepper stepper,
            StepRefinement.Plan plan,
            Timeline timeline,
            RunNumbers numbers,
            StepRefinement.Reader reader) {
        FinishedRun course = numbers.course();
        int steps = plan.steps();
        List<GoalValue> outputs = numbers.outputs();
        StepErrors local = new StepErrors(new double[outputs.size()], course.summedErrors() * course.ofSize());
        if (timeline.suits(steps) && stepper.discrete.isLinear() && local.areFarWithin(outputs, plan.tolerance())) {
            return local;
        }
        Function<FinishedRun, List<GoalValue>> read =
                other -> reader.read(stepper.discrete, other).outputs();
        try {
            int other = steps >= ENOUGH_TO_HALVE && timeline.suits((steps + 1) / 2) ? (steps + 1) / 2 : 2 * steps;
            if (timeline.suits(steps) && timeline.suits(other) && !course.skippedAWindow()) {
                StepErrors errors = between(
                        outputs,
                        read.apply(stepper.inEqualSteps(other, Trajectory.Observer.NONE)),
                        other < steps ? 0.5 : 2,
                        0);
                boolean suspect = course.largestError() > LOSSY && stepper.discrete.placed.mayOscillate();
                if (!suspect || errors.exceed(outputs, plan.tolerance())) {
                    return errors;
                }
            }
            FinishedRun adapted = stepper.adapted(
                            new TimeStepper.Limits(0.03 * plan.tolerance(), plan.endTime(), plan.endTime() / 8),
                            Trajectory.Observer.NONE)
                    .fine();
            return between(outputs, read.apply(adapted), 1.25, 0);
        } catch (NumericalException noSecondRun) {
            return new StepErrors(new double[outputs.size()], Double.POSITIVE_INFINITY);
        }
    }

    private boolean areFarWithin(List<GoalValue> outputs, double tolerance) {
        return relative <= FAR_WITHIN * tolerance && !exceed(outputs, tolerance);
    }

    boolean exceed(List<GoalValue> outputs, double tolerance) {
        return addTo(outputs).stream()
                .anyMatch(output -> !ErrorBound.of(output, 0, tolerance).isSettled());
    }

    List<GoalValue> addTo(List<GoalValue> outputs) {
        return IntStream.range(0, outputs.size())
                .mapToObj(i -> {
                    GoalValue output = outputs.get(i);
                    // What no field moves, as the flux through an insulated side, is exactly zero.
                    return output.withStepError(absolute[i] + (output.tensor() > 0 ? relative * output.size() : 0));
                })
                .toList();
    }
}
