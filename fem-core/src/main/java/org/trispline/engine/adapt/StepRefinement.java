package org.trispline.engine.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.GoalIndicators;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.estimate.goal.RunNumbers;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.time.FinishedRun;
import org.trispline.engine.solve.time.TimeStepper;
import org.trispline.engine.solve.time.Timeline;
import org.trispline.engine.solve.time.Trajectory;

/**
 * Finds time steps that are short enough for some numbers, in one space after another. No local estimate bounds the error of
 * a wave after many periods, so it compares the numbers of two runs. Use it from one thread.
 */
public final class StepRefinement {
    /** The steps may take this share of a number's tolerance, and one step's estimate at first the second. */
    private static final double SHARE = 0.4;

    private static final double FIRST_SHARE = 0.4;
    private static final double TIGHTEST = 1e-14;

    /** At first the steps are no longer than this share of the run, or the second if someone is watching. */
    private static final double LONGEST = 1.0 / 8;

    private static final double LONGEST_WATCHED = 1.0 / 32;

    /** Two numbers may agree by chance, so each also gets this share of the distance between the fields. */
    private static final double OF_FIELDS = 0.01;

    private static final double LOST = 0.1;

    private final Plan plan;
    private final Reader reader;
    private final Timeline timeline;
    private final Workload workload;
    private final DoubleConsumer progress;

    /** Each space begins where the last has ended. */
    private TimeStepper.Limits limits;

    /** The first tolerance of a step, times the share of the first error that is now aimed at. */
    private double aim;

    /**
     * What is asked of the steps.
     *
     * @param steps the number of equal steps; or, if they adapt, of such steps as the first; or zero
     * @param conserves empty if the equation is to decide
     * @param withFields whether the fields' values everywhere must meet the tolerance too
     */
    public record Plan(
            double endTime,
            int steps,
            boolean adapts,
            Optional<Boolean> conserves,
            double tolerance,
            boolean withFields,
            boolean isWatched) {}

    /** Reads the numbers of a run. */
    @FunctionalInterface
    public interface Reader {
        RunNumbers read(Discretisation discrete, FinishedRun course);
    }

    /**
     * A run that was checked.
     *
     * @param withSteps gives its numbers the errors that the steps leave
     * @param again takes the same steps once more, in a new stepper
     */
    public record Checked(
            RunNumbers numbers,
            UnaryOperator<List<GoalValue>> withSteps,
            BiConsumer<TimeStepper, Trajectory.Observer> again) {}

    public StepRefinement(Plan plan, Timeline timeline, Reader reader, Workload workload, DoubleConsumer progress) {
        this.plan = plan;
        this.timeline = timeline;
        this.reader = reader;
        this.workload = workload;
        this.progress = progress;
        aim = FIRST_SHARE * plan.tolerance;
        limits = new TimeStepper.Limits(aim, plan.endTime / Math.max(1, plan.steps), longest());
    }

    private double longest() {
        return plan.endTime * (plan.isWatched ? LONGEST_WATCHED : LONGEST);
    }

    public TimeStepper stepper(Discretisation discrete) {
        return new TimeStepper(discrete, timeline, plan.conserves, progress);
    }

    /**
     * Runs in one space.
     *
     * @param observer sees each run that may become the result, from its step 0
     * @param isInVain whether a run's space is so poor that shorter steps would gain nothing
     */
    public Checked run(TimeStepper stepper, Trajectory.Observer observer, Predicate<Checked> isInVain) {
        try {
            return plan.adapts ? adapted(stepper, observer, isInVain) : inEqualSteps(stepper, observer);
        } finally {
            workload.add(stepper.work(), stepper.discrete.unknowns.size());
        }
    }

    private Checked inEqualSteps(TimeStepper stepper, Trajectory.Observer observer) {
        RunNumbers numbers = reader.read(stepper.discrete, stepper.inEqualSteps(plan.steps, observer));
        StepErrors errors = StepErrors.ofEqualSteps(stepper, plan, timeline, numbers, reader);
        // Nobody gains from a space that is far better than the steps, or from any if those have lost the solution.
        boolean lost = errors.exceed(
                numbers.outputs().stream()
                        .map(output -> output.isUnasked() ? output.withSlack(Double.POSITIVE_INFINITY) : output)
                        .toList(),
                LOST);
        return new Checked(
                numbers,
                outputs -> errors.addTo(outputs).stream()
                        .map(output -> output.withSlack(lost ? Double.POSITIVE_INFINITY : 2 * output.ofSteps()))
                        .toList(),
                (again, shown) -> again.inEqualSteps(plan.steps, shown));
    }

    private Checked adapted(TimeStepper stepper, Trajectory.Observer observer, Predicate<Checked> isInVain) {
        PredictabilityHorizon horizon = new PredictabilityHorizon(plan.endTime, TIGHTEST);
        double lastExcess = Double.POSITIVE_INFINITY;
        while (true) {
            TimeStepper.Limits used = limits;
            double before = stepper.work();
            TimeStepper.Pair pair;
            try {
                pair = stepper.adapted(used, observer);
            } catch (TimeStepper.Parted parted) {
                tighten(horizon.next(aim, parted.time) / aim, parted.time / parted.steps, stepper);
                continue;
            }
            workload.noteRun(stepper.work() - before);
            RunNumbers numbers = reader.read(stepper.discrete, pair.fine());
            List<GoalValue> outputs = numbers.outputs();
            StepErrors errors = StepErrors.between(
                    outputs,
                    reader.read(stepper.discrete, pair.coarse()).outputs(),
                    stepper.discrete.isLinear() ? 1.0 / 3 : 0.5,
                    OF_FIELDS * pair.distance());
            double excess = Math.max(
                    excess(errors.addTo(outputs), stepper), plan.withFields ? pair.distance() / plan.tolerance : 0);
            double factor = Math.max(1e-3, Math.min(0.125, 0.5 / excess));
            double nextWork = (stepper.work() - before) * Math.pow(factor, -0.25);
            boolean stalls = excess > lastExcess && aim < 1e-4 * plan.tolerance;
            Checked checked = new Checked(numbers, errors::addTo, (again, shown) -> again.adapted(used, shown));
            if (excess <= 1) {
                // The ripples of a coarse space may have needed shorter steps than a finer one will.
                double longer = Math.max(1, Math.min(2, Math.pow(0.6 / excess, 0.25)));
                limits = new TimeStepper.Limits(
                        used.tolerance(), used.first(), Math.min(longest(), longer * used.longest()));
                return checked;
            }
            if (stalls || aim < TIGHTEST || !workload.allows(stepper.work() + nextWork) || isInVain.test(checked)) {
                return checked;
            }
            lastExcess = excess;
            tighten(factor, plan.endTime / pair.coarse().solved().steps(), stepper);
        }
    }

    /**
     * Aims at this share of the last error. A wave's error builds up over steps that each look harmless, and a tighter
     * estimate would only chase the ripples of the mesh, so its steps are cut by their length.
     */
    private void tighten(double factor, double meanStep, TimeStepper stepper) {
        double shortening = Math.pow(factor, 0.25);
        DiscreteForm placed = stepper.discrete.placed;
        boolean waves = placed.mayOscillate() && placed.order() > 0;
        aim *= factor;
        limits = new TimeStepper.Limits(
                waves ? limits.tolerance() : Math.max(TIGHTEST, factor * limits.tolerance()),
                limits.first(),
                shortening * (waves ? Math.min(limits.longest(), meanStep) : limits.longest()));
    }

    /**
     * Whether the space leaves errors beside which those of the steps do not matter. One that is only {@code tried} is given
     * up as soon as it cannot be shown to suffice.
     */
    public static boolean isInVain(ErrorEstimator estimator, double tolerance, boolean tried) {
        List<GoalValue> outputs = estimator.outputs();
        List<GoalIndicators> goalIndicators = estimator.goalIndicators(
                IntStream.range(0, outputs.size()).boxed().toList());
        IntToDoubleFunction ofSpace =
                i -> Arrays.stream(goalIndicators.get(i).ofSpace()).sum();
        IntFunction<ErrorBound> ofSteps = i -> ErrorBound.of(outputs.get(i), 0, tolerance);
        IntStream all =
                IntStream.range(0, outputs.size()).filter(i -> !ofSteps.apply(i).diverges());
        return tried
                ? all.anyMatch(i -> Trend.RELIABLE * ofSpace.applyAsDouble(i)
                        > ofSteps.apply(i).allowed())
                : all.allMatch(i -> outputs.get(i).ofSteps()
                        <= Math.max(SHARE * ofSteps.apply(i).allowed(), Trend.LEAST_FACTOR * ofSpace.applyAsDouble(i)));
    }

    /** How many times too large the worst error is. */
    private double excess(List<GoalValue> outputs, TimeStepper stepper) {
        return outputs.stream()
                .filter(output -> !output.isUnasked() || workload.isLight(stepper.work()))
                .map(output -> ErrorBound.of(output, 0, plan.tolerance))
                .filter(bound -> !bound.diverges() && bound.error() > 0)
                .mapToDouble(bound -> bound.error() / (SHARE * bound.allowed()))
                .max()
                .orElse(0);
    }
}
