package org.trispline.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.AdaptiveProblem;
import org.trispline.engine.adapt.StepRefinement;
import org.trispline.engine.adapt.Workload;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.estimate.goal.RunEstimator;
import org.trispline.engine.estimate.goal.RunNumbers;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.engine.problem.Watchers;
import org.trispline.engine.solve.SolvedState;
import org.trispline.engine.solve.time.TimeStepper;
import org.trispline.engine.solve.time.Timeline;
import org.trispline.engine.solve.time.Trajectory;
import org.trispline.space.GeometryMap;

/** Runs an equation in time in one space after another, and can show any of those runs to an observer. */
final class TimeRun {
    /** A run is kept for its observer while its states have no more unknowns than this in all. A longer one is repeated. */
    private static final long MOST_KEPT = 3_000_000;

    final Timeline timeline;
    final Workload workload;
    private final StepRefinement.Plan plan;
    private final StepRefinement steps;
    private final boolean refines;

    /** Whether the next space is one that is only tried. */
    private boolean isGiven;

    /** A solution, and the means to show how it came about. */
    record Shown(Solution solution, Consumer<BiConsumer<Integer, Snapshot>> replay) {}

    TimeRun(
            Equation equation,
            DiscreteForm given,
            List<GoalRequest> requests,
            boolean withFluxes,
            AccuracyTarget accuracy,
            Watchers watchers) {
        double endTime = equation.endTime().orElseThrow();
        plan = new StepRefinement.Plan(
                endTime,
                equation.steps(),
                !equation.hasEqualSteps(),
                Optional.of(equation.scheme())
                        .filter(scheme -> scheme != Scheme.AUTO)
                        .map(Scheme.CONSERVING::equals),
                equation.stepTolerance() > 0 ? equation.stepTolerance() : accuracy.tolerance(),
                accuracy.withFields() || watchers.observer().isPresent(),
                watchers.observer().isPresent());
        refines = accuracy.start() != AccuracyTarget.Start.KEPT;
        isGiven = accuracy.start() == AccuracyTarget.Start.TRIED;
        timeline = new Timeline(given, endTime);
        workload = new Workload(accuracy.maxUnknowns().isEmpty());
        steps = new StepRefinement(
                plan,
                timeline,
                (discrete, course) -> new RunNumbers(discrete, course, requests, withFluxes),
                workload,
                watchers.progress());
    }

    /** With no look at the space. Equal steps are just taken, and shown as they come. */
    static Solution inJustThisSpace(
            Equation equation, Supplier<Computation> fresh, AccuracyTarget accuracy, Watchers watchers) {
        Computation first = fresh.get().prepared();
        TimeRun run = new TimeRun(
                equation,
                first.discrete.placed,
                AdaptiveSolver.integralsOf(equation.fields()),
                false,
                accuracy,
                watchers);
        if (equation.hasEqualSteps()) {
            Trajectory.Observer observer =
                    watchers.observer().map(own -> seeing(first, own)).orElse(Trajectory.Observer.NONE);
            return first.solution(run.steps
                    .stepper(first.discrete)
                    .inEqualSteps(equation.steps(), observer)
                    .solved());
        }
        Shown shown = run.answer(first, fresh, Optional.empty()).result();
        watchers.observer().ifPresent(shown.replay);
        return shown.solution;
    }

    private static Trajectory.Observer seeing(Computation computation, BiConsumer<Integer, Snapshot> observer) {
        return (step, state) -> observer.accept(step, computation.snapshot(state.get()));
    }

    /** Each call of {@code fresh} gives a new computation in the same space. */
    AdaptiveProblem.Answer<Shown> answer(
            Computation computation, Supplier<Computation> fresh, Optional<GeometryMap> map) {
        int unknowns = computation.discrete.unknowns.size();
        workload.requireRoomFor(unknowns);
        TimeStepper stepper = steps.stepper(computation.discrete);
        List<Snapshot> kept = new ArrayList<>();
        BiFunction<StepRefinement.Checked, TriangleSample, ErrorEstimator> estimator =
                (run, sample) -> new RunEstimator(
                        run.numbers(),
                        run.withSteps(),
                        factor -> stepper.lineariseAt(run.numbers().course().solved(), factor),
                        sample,
                        map);
        Trajectory.Observer keeper = (step, state) -> {
            if (step == 0 || (long) step * unknowns > MOST_KEPT) {
                kept.clear();
            }
            if (plan.isWatched() && kept.size() == step) {
                kept.add(computation.snapshot(state.get()));
            }
        };
        StepRefinement.Checked checked = steps.run(
                stepper,
                keeper,
                run -> refines
                        && StepRefinement.isInVain(
                                estimator.apply(run, run.numbers().sample()), plan.tolerance(), isGiven));
        isGiven = false;
        SolvedState solved = checked.numbers().course().solved();
        return new AdaptiveProblem.Answer<>(
                new Shown(computation.solution(solved), replay(kept, fresh, checked.again())),
                solved.state(),
                sample -> estimator.apply(checked, sample));
    }

    /** It holds no factors, as it may outlive several finer spaces. */
    private Consumer<BiConsumer<Integer, Snapshot>> replay(
            List<Snapshot> kept, Supplier<Computation> fresh, BiConsumer<TimeStepper, Trajectory.Observer> again) {
        return observer -> {
            IntStream.range(0, kept.size()).forEach(step -> observer.accept(step, kept.get(step)));
            if (kept.isEmpty()) {
                Computation computation = fresh.get();
                again.accept(steps.stepper(computation.discrete), seeing(computation, observer));
            }
        };
    }
}
