package org.trispline.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.NumericalException;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.Checked;
import org.trispline.engine.adapt.ErrorBound;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.engine.problem.Watchers;
import org.trispline.engine.solve.path.PathPoint;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Continuation.Step;
import org.trispline.space.SplineSpace;

/**
 * Finds a space in which a whole path meets a {@link AccuracyTarget}, and follows it there. A few points get the check of a steady
 * solve, each in the space that the last one left. Folds and bifurcations are located again in a finer space.
 */
final class AdaptivePathSolver implements ProblemAccess.PathSolver {
    /** A path takes a hundred factorisations or more, so its usual budget is smaller than that of one solve. */
    private static final int USUAL_UNKNOWNS = 60_000;

    /** While a finer space stays below this, it is tried before any point is checked. */
    private static final int CHEAP = 12_000;

    private static final int MOST_PATHS = 7;
    private static final int MOST_ROUNDS = 3;
    private static final int MOST_CHECKED = 6;

    /** The error of a critical value is taken to be this many times its change in a finer space, where it at least halves. */
    private static final double SAFETY = 2;

    /** A critical value is judged against this share of the interval, if that is more. */
    private static final double LEAST_SHARE = 1e-3;

    private final DoubleFunction<? extends Problem> family;
    private final double from;
    private final double to;
    private final Problem typical;
    private final Numerics numerics;
    private final AccuracyTarget accuracy;
    private final DoubleConsumer progress;
    private SpaceChoice choice;
    private SplineSpace space;
    private Continuation path;
    private int paths = 1;

    /** Of the folds, then of the bifurcations; absent until they are known to meet the tolerance. */
    private Optional<List<Double>> errors = Optional.empty();

    AdaptivePathSolver(
            DoubleFunction<? extends Problem> family,
            double from,
            double to,
            SpaceChoice choice,
            Function<Problem, SplineSpace> given,
            Numerics numerics,
            AccuracyTarget accuracy,
            DoubleConsumer progress) {
        this.family = family;
        this.from = from;
        this.to = to;

        this.numerics = numerics;
        this.progress = progress;
        typical = Branch.typical(family, from, to);
        this.choice = choice.suiting(typical);
        space = given.apply(typical);
        this.accuracy = new AccuracyTarget(
                accuracy.tolerance(),
                accuracy.start() == AccuracyTarget.Start.KEPT ? AccuracyTarget.Start.KEPT : AccuracyTarget.Start.TRIED,
                OptionalInt.of(
                        accuracy.maxUnknowns().orElse(Math.max(USUAL_UNKNOWNS, 5 * typical.unknowns(space) / 2))),
                false,
                accuracy.listener());
        accuracy.listener().accept(typical.unknowns(space));
        path = branchIn(space).follow(Optional.empty(), progress);
    }

    @Override
    public Checked<Continuation> run(DoubleFunction<List<GoalRequest>> requests, boolean withFluxes) {
        boolean kept = accuracy.start() == AccuracyTarget.Start.KEPT;
        if (!kept) {
            settleCriticalValues(CHEAP);
        }
        Checked<Solution> points;
        boolean again;
        int rounds = 0;
        do {
            SplineSpace before = space;
            points = checkPoints(requests, withFluxes);
            again = !space.equals(before)
                    && (!followAgain() || points.shortfall().isPresent());
        } while (again && ++rounds < MOST_ROUNDS && paths < MOST_PATHS && hasRoom());
        if (!kept && points.shortfall().isEmpty()) {
            settleCriticalValues(2 * accuracy.maxUnknowns().orElseThrow());
        }
        List<GoalValue> limitless = points.bounds().stream()
                .filter(ErrorBound::diverges)
                .map(ErrorBound::output)
                .toList();
        // A first look that finds a large space far within 1% vouches for its folds too.
        boolean settled = kept || errors.isPresent() || (paths == 1 && points.rough());
        return new Checked<>(
                path.without(limitless),
                points.bounds(),
                true,
                points.shortfall().or(() -> settled ? Optional.empty() : Optional.of(unsettled())));
    }

    @Override
    public List<Double> errors() {
        return errors.orElse(Collections.nCopies(criticalValues(path).size(), Double.POSITIVE_INFINITY));
    }

    private String unsettled() {
        return "The tolerance of " + Numbers.brief(accuracy.tolerance()) + " was not reached with "
                + typical.unknowns(space)
                + " unknowns: the path's folds, bifurcations or stability may still change with"
                + " the mesh. Allow more with --max-unknowns, or follow a shorter interval.";
    }

    private boolean hasRoom() {
        return 2 * typical.unknowns(space) < accuracy.maxUnknowns().orElseThrow();
    }

    private Branch branchIn(SplineSpace other) {
        return new Branch(family, from, to, other, numerics);
    }

    /** Returns whether the path has kept its shape. */
    private boolean followAgain() {
        Continuation old = path;
        accuracy.listener().accept(typical.unknowns(space));
        path = branchIn(space).follow(Optional.of(old.steps().get(0).solution().snapshot()), progress);
        paths++;
        errors = errors.filter(known -> isLike(path, old)).filter(known -> meetTolerance(changes(path, old), 1));
        return isLike(path, old);
    }

    private void settleCriticalValues(int mostUnknowns) {
        while (errors.isEmpty() && paths < MOST_PATHS) {
            Optional<SpaceChoice> raised = raised();
            SplineSpace finer = raised.orElse(choice)
                    .on(raised.isPresent() ? space.mesh() : space.mesh().refine(), typical, numerics)
                    .space();
            if (typical.unknowns(finer) > mostUnknowns) {
                return;
            }
            accuracy.listener().accept(typical.unknowns(finer));
            Optional<List<Double>> changes = branchIn(finer).changes(path);
            errors = changes.filter(known -> meetTolerance(known, SAFETY))
                    .map(known -> known.stream().map(change -> SAFETY * change).toList());
            if (errors.isPresent()
                    || typical.unknowns(finer) > accuracy.maxUnknowns().orElseThrow()) {
                return;
            }
            choice = raised.orElse(choice);
            space = finer;
            followAgain();
            errors =
                    changes.filter(known -> known.size() == criticalValues(path).size() && meetTolerance(known, 1));
        }
    }

    /** A field with an element of its own may need the others to stay below it. */
    private Optional<SpaceChoice> raised() {
        return choice.raised()
                .filter(unused -> typical.weakForm().fields().stream()
                        .allMatch(field -> field.element().isEmpty()));
    }

    private static boolean isLike(Continuation one, Continuation other) {
        return one.folds().size() == other.folds().size()
                && one.bifurcations().size() == other.bifurcations().size();
    }

    private static List<Double> criticalValues(Continuation path) {
        return Stream.concat(path.folds().stream(), path.bifurcations().stream())
                .toList();
    }

    private static List<Double> changes(Continuation one, Continuation other) {
        List<Double> values = criticalValues(one);
        List<Double> others = criticalValues(other);
        return IntStream.range(0, values.size())
                .mapToObj(i -> Math.abs(values.get(i) - others.get(i)))
                .toList();
    }

    private boolean meetTolerance(List<Double> changes, double factor) {
        List<Double> values = criticalValues(path);
        return IntStream.range(0, values.size())
                .allMatch(i -> factor * changes.get(i)
                        <= accuracy.tolerance() * Math.max(Math.abs(values.get(i)), LEAST_SHARE * Math.abs(to - from)));
    }

    /** Returns the first check that fell short, or else the first. */
    private Checked<Solution> checkPoints(DoubleFunction<List<GoalRequest>> requests, boolean withFluxes) {
        List<Checked<Solution>> checks = new ArrayList<>();
        for (Step step : samples()) {
            Problem problem =
                    family.apply(step.value()).continuing(step.solution().snapshot());
            Checked<Solution> checked;
            try {
                checked = new AdaptiveSolver(problem, choice, numerics, accuracy, space.mesh())
                        .solve(space, requests.apply(step.value()), withFluxes, Watchers.NONE);
            } catch (NumericalException movedAway) {
                // The path has moved in the space that an earlier point asked for.
                checked = new Checked<>(step.solution(), List.of(), false, Optional.of(unsettled()));
            }
            SplineSpace used = checked.result().spline().space();
            if (checked.result() != step.solution()
                    && checked.result().snapshot().unknowns() != typical.unknowns(space)) {
                choice = raised().filter(any ->
                                used.element().degree() > choice.element().degree())
                        .orElse(choice);
                space = choice.on(used.mesh(), typical, numerics).space();
            }
            if (checked.shortfall().isPresent()) {
                return new Checked<>(
                        checked.result(),
                        checked.bounds().isEmpty() && !checks.isEmpty()
                                ? checks.get(0).bounds()
                                : checked.bounds(),
                        false,
                        checked.shortfall()
                                .map(text -> "At " + Numbers.rounded(step.value(), 4) + " on the path: " + text));
            }
            checks.add(checked);
        }
        return checks.get(0);
    }

    /** The ends, and points within each stretch between folds. At a fold itself, a fixed value says nothing of the error. */
    private List<Step> samples() {
        List<Step> steps = path.steps();
        List<Integer> ends = new ArrayList<>(List.of(0));
        IntStream.range(1, steps.size() - 1)
                .filter(i -> path.points.get(i).kind == PathPoint.Kind.FOLD)
                .forEach(ends::add);
        ends.add(steps.size() - 1);
        List<Step> samples = new ArrayList<>();
        if (path.failure().isEmpty()) {
            samples.add(steps.get(steps.size() - 1));
        }
        for (int stretch = ends.size() - 1; stretch > 0; stretch--) {
            List<Step> within = steps.subList(ends.get(stretch - 1), ends.get(stretch) + 1);
            double middle =
                    (within.get(0).value() + within.get(within.size() - 1).value()) / 2;
            within.stream()
                    .filter(step -> path.points.get(steps.indexOf(step)).kind == PathPoint.Kind.REGULAR)
                    .min(Comparator.comparingDouble(step -> Math.abs(step.value() - middle)))
                    .ifPresent(samples::add);
        }
        Stream<Step> first =
                steps.stream().skip(steps.size() > 1 && from == 0 ? 1 : 0).limit(1);
        return Stream.concat(samples.stream().limit(MOST_CHECKED - 1), first)
                .distinct()
                .toList();
    }
}
