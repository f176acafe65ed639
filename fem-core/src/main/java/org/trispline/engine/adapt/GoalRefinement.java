package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.Advice;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.goal.ErrorEstimator;
import org.trispline.engine.estimate.goal.GoalIndicators;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.engine.lower.Symbol;
import org.trispline.linear.TooFewEigenvaluesException;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** The rule that refines to a tolerance: it estimates each number, and halves the triangles that the unmet ones ask for. */
final class GoalRefinement<T> implements RefinementLoop.Rule {
    /** All rounds together may solve for this many times the budget. */
    private static final double MOST_WORK = 4;

    private static final int MOST_ROUNDS = 40;

    /** The given space stays in question while its numbers are within this share of what is allowed. */
    private static final double PLAUSIBLE = 0.8;

    private static final String ROUND_OFF =
            "Round-off allows no more. Ask for less, round off the sharpest corner, or use"
                    + " less extreme coefficients.";

    private final AdaptiveProblem<T> adaptive;
    private final AccuracyTarget accuracy;
    private final Optional<Checked<T>> given;
    private final FirstMesh first;
    private final List<Goal> goals = new ArrayList<>();
    private Round<T> last;
    private int rounds;
    private double work;

    /** Whether the last refinement took in all triangles that matter. */
    private boolean everywhere;

    private String obstacle = ROUND_OFF;

    private record Round<T>(T result, SplineSpace space, DiscreteForm placed, CoarseTriangles coarseness) {}

    /** {@code given} is the result in the given space, which could not be shown to suffice by itself. */
    GoalRefinement(AdaptiveProblem<T> adaptive, AccuracyTarget accuracy, FirstMesh first, Optional<Checked<T>> given) {
        this.adaptive = adaptive;
        this.accuracy = accuracy;
        this.first = first;
        this.given = given;
        everywhere = first.isRaised && first.aPriori.placed.form.hasRates();
        last = firstRound(first.space);
    }

    /** A coarse space may lack the modes that are asked for, as when only short waves can buckle. */
    private Round<T> firstRound(SplineSpace space) {
        try {
            return round(space);
        } catch (TooFewEigenvaluesException tooCoarse) {
            if (4.0 * adaptive.placedIn(space).unknowns.size() > first.budget / 2.0) {
                throw tooCoarse;
            }
            return firstRound(first.loop.spaceOn(space.mesh().refine()).orElseThrow(() -> tooCoarse));
        }
    }

    Checked<T> run() {
        try {
            if (first.loop.continueFrom(last.space, this) == RefinementLoop.End.BUDGET) {
                obstacle = "The next mesh would pass the limit of " + first.budget
                        + " unknowns: raise it with --max-unknowns, or take an element of higher order.";
            }
        } catch (NumericalException failure) {
            obstacle = Shortfalls.failed(failure);
            allowForInstability(goal -> true);
        }
        goals.forEach(Goal::finish);
        if (last.placed.form.hasRates()) {
            goals.forEach(Goal::withhold);
        }
        List<ErrorBound> bounds = goals.stream().map(Goal::reported).toList();
        Shortfalls.refuseLoadedPins(bounds);
        Optional<String> hidden = first.aPriori.data.hidden().map(DataResolution::advice);
        if (hidden.isPresent() || !last.coarseness.isFine() || !bounds.stream().allMatch(ErrorBound::isSettled)) {
            String reason = Stream.concat(
                            Stream.of(hidden.orElse(obstacle)),
                            Advice.onSlowness(last.placed, first.aPriori.singular).stream())
                    .collect(Collectors.joining(" "));
            return new Checked<>(
                    last.result,
                    bounds,
                    false,
                    Optional.of(
                            Shortfalls.notReached(bounds, accuracy.tolerance(), last.placed.unknowns.size(), reason)));
        }
        return given.map(start -> new Checked<>(start.result(), boundsOf(start), false, Optional.empty()))
                .filter(start -> start.bounds().stream().allMatch(ErrorBound::isAsWanted))
                .orElseGet(() -> new Checked<>(last.result, bounds, false, Optional.empty()));
    }

    private void allowForInstability(Predicate<Goal> suspect) {
        if (last.placed.lowering.degreeIn(Symbol::isState, last.placed.integrand()) > 1) {
            IntStream.range(0, goals.size())
                    .filter(i -> suspect.test(goals.get(i)))
                    .forEach(i -> goals.get(i).allowForInstability(before(i)));
        }
    }

    /** A number in the given space, if refinement began in another. */
    private OptionalDouble before(int goal) {
        return given.filter(unused -> first.space != first.given).stream()
                .mapToDouble(start -> then(start, goal).value())
                .findFirst();
    }

    /** What the last space tells of the errors in an earlier one. */
    private List<ErrorBound> boundsOf(Checked<T> earlier) {
        return IntStream.range(0, goals.size())
                .mapToObj(i -> {
                    ErrorBound now = goals.get(i).bound();
                    return now.with(then(earlier, i), now.error() + distance(earlier, i));
                })
                .toList();
    }

    /** An eigenvalue that only guards the others may have been out of reach before. */
    private GoalValue then(Checked<T> earlier, int goal) {
        return goal < earlier.bounds().size()
                ? earlier.bounds().get(goal).output()
                : goals.get(goal).bound().output();
    }

    private double distance(Checked<T> earlier, int goal) {
        GoalValue now = goals.get(goal).bound().output();
        double then = then(earlier, goal).value();
        return Math.abs(
                now.kind() == GoalValue.Kind.OF_A_MODE ? Math.abs(now.value()) - Math.abs(then) : now.value() - then);
    }

    @Override
    public void solve(SplineSpace space) {
        last = round(space);
    }

    private Round<T> round(SplineSpace space) {
        DiscreteForm placed = adaptive.placedIn(space);
        accuracy.listener().accept(placed.unknowns.size());
        AdaptiveProblem.Answer<T> answer = adaptive.answer(placed);
        TriangleSample all = TriangleSample.all(space.mesh());
        ErrorEstimator estimator = answer.estimator().apply(all);
        List<GoalValue> outputs = estimator.outputs();
        while (goals.size() < outputs.size()) {
            Optional<ErrorBound> tried = given.filter(start -> placed.form.hasRates())
                    .map(start -> start.bounds().get(goals.size()));
            goals.add(new Goal(outputs.get(goals.size()), accuracy.tolerance(), first.aPriori, tried));
        }
        List<Integer> live = IntStream.range(0, outputs.size())
                .filter(i -> !goals.get(i).bound().diverges() && !goals.get(i).coasts(outputs.get(i)))
                .boxed()
                .toList();
        List<GoalIndicators> goalIndicators = estimator.goalIndicators(live);
        if (rounds > 0
                && goalIndicators.stream()
                        .anyMatch(one -> Arrays.stream(one.ofRounding()).anyMatch(Double::isNaN))) {
            throw new NumericalException("The equation loses its stiffness in the smallest triangles.");
        }
        double contrast = estimator.contrast();
        for (int i = 0; i < live.size(); i++) {
            goals.get(live.get(i)).advance(space, outputs.get(live.get(i)), goalIndicators.get(i), contrast);
        }
        rounds++;
        work += placed.unknowns.size();
        return new Round<>(answer.result(), space, placed, new CoarseTriangles(estimator, placed, all, accuracy));
    }

    @Override
    public List<Bisections> mark() {
        Shortfalls.refuseLoadedPins(goals.stream().map(Goal::bound).toList());
        if (adaptive.isExpensive()) {
            goals.forEach(Goal::withhold);
        }
        leaveRoomForTheGivenSpace();
        allowForInstability(Goal::isWorsening);
        List<Goal> live = goals.stream().filter(Goal::isActive).toList();
        if (last.coarseness.isFine()
                && live.stream().allMatch(goal -> goal.isMet() && (everywhere || goal.isCertain()))) {
            return List.of();
        }
        if (rounds == MOST_ROUNDS || work > MOST_WORK * first.budget) {
            obstacle = "It converges too slowly.";
            return List.of();
        }
        Mesh mesh = last.placed.unknowns.mesh();
        IntUnaryOperator room = room(live);
        Bisections plan = new Bisections(mesh);
        List<Goal> asking = live.stream()
                .filter(goal -> !goal.isMet() && !goal.isAtRoundOff())
                .filter(goal -> goal.ask(plan, mesh, triangle -> room.applyAsInt(triangle) > 0, smoothOrder()))
                .toList();
        last.coarseness.ask(plan, !asking.isEmpty());
        boolean idle = asking.isEmpty() && last.coarseness.isFine();
        if (idle && (everywhere || live.stream().allMatch(goal -> !goal.isMet() || goal.isCertain()))) {
            return List.of();
        }
        Bisections modest = plan.limited(triangle -> Math.min(1, room.applyAsInt(triangle)));
        // A claim that rests on a trend needs a last round that looks everywhere, in case the indicators overlook
        // something.
        boolean bold = asking.stream().allMatch(Goal::isNear) && last.coarseness.isFine();
        if (bold) {
            live.stream()
                    .filter(goal -> !goal.isCertain() && !goal.isAtRoundOff())
                    .forEach(goal -> goal.askBroadly(plan, mesh));
        }
        if (idle) {
            live.stream().filter(goal -> !goal.isAtRoundOff()).forEach(goal -> goal.gradeSlowVertices(plan));
        }
        everywhere = bold;
        return idle ? List.of(plan.limited(room)) : List.of(plan.limited(room), modest);
    }

    /** While the given space may suffice, the estimates must become small enough to show it. */
    private void leaveRoomForTheGivenSpace() {
        double[] distances = IntStream.range(0, goals.size())
                .mapToDouble(i -> goals.get(i).bound().diverges()
                        ? 0
                        : given.map(start -> distance(start, i)).orElse(0.0))
                .toArray();
        boolean plausible = IntStream.range(0, distances.length)
                .allMatch(i -> distances[i] <= PLAUSIBLE * goals.get(i).bound().wanted());
        for (int i = 0; i < distances.length; i++) {
            goals.get(i).aim(plausible ? distances[i] : 0, AccuracyTarget.isCostly(last.placed));
        }
    }

    /** The power of the area with which the indicators of a smooth solution add up; a mesh so coarse shows no more than 3. */
    private int smoothOrder() {
        return Math.min(3, last.placed.unknowns.maxDegree() + 1 - last.placed.order());
    }

    /** By triangle, how often it may be halved. */
    private IntUnaryOperator room(List<Goal> live) {
        Mesh mesh = last.placed.unknowns.mesh();
        IntPredicate divisible = Marking.divisibleIn(mesh);
        int[] room = IntStream.range(0, mesh.triangleCount())
                .map(triangle -> divisible.test(triangle) ? Integer.MAX_VALUE : 0)
                .toArray();
        for (Goal goal : last.placed.order() >= 2 ? live : List.<Goal>of()) {
            IntUnaryOperator left = goal.halvingsLeft();
            Arrays.setAll(room, triangle -> Math.min(room[triangle], left.applyAsInt(triangle)));
        }
        return triangle -> room[triangle];
    }
}
