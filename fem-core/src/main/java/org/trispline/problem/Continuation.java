package org.trispline.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.solve.path.PathPoint;
import org.trispline.engine.support.Numbers;
import org.trispline.space.SplineSpace;

/**
 * The solutions of a problem as a parameter varies. A sweep ({@link #of}) visits given values, and stays on one branch. A
 * path ({@link #follow}) chooses its own values, and goes around folds.
 */
public final class Continuation {
    private final List<Step> steps;

    /** One for each step of a path, and none for a sweep. */
    final List<PathPoint<Solution>> points;

    private final Optional<String> failure;

    /** A value with its solution. */
    public record Step(double value, Solution solution) {}

    Continuation(List<Step> steps, List<PathPoint<Solution>> points, Optional<String> failure) {
        this.steps = List.copyOf(steps);
        this.points = points;
        this.failure = failure;
    }

    /**
     * Solves for one value after another, each from the last solution. It takes shorter steps where Newton's method fails,
     * or lands on another branch. If the first value fails, it approaches that from zero.
     *
     * @throws org.trispline.NumericalException if not even a start is found
     */
    public static Continuation of(
            DoubleFunction<? extends Problem> family, List<Double> values, SplineSpace space, Numerics numerics) {
        return of(
                family,
                values,
                problem -> problem.solve(space, numerics),
                problem -> problem.solve(space, numerics.unchecked()));
    }

    /** The same with any means to solve a problem. */
    public static Continuation of(
            DoubleFunction<? extends Problem> family, List<Double> values, Function<Problem, Solution> solver) {
        return of(family, values, solver, solver);
    }

    /** The same with cheaper means for the values on the way. Each gets the problem that the family gave last, with a start. */
    public static Continuation of(
            DoubleFunction<? extends Problem> family,
            List<Double> values,
            Function<Problem, Solution> solver,
            Function<Problem, Solution> onTheWay) {
        if (values.isEmpty() || !values.stream().allMatch(Double::isFinite)) {
            throw new InputException("A sweep needs values: give one or more finite numbers.");
        }
        return new ParameterSweep(family, solver, onTheWay).through(values);
    }

    /**
     * Follows the solutions of a steady problem in just this space, from one value toward another, until the parameter
     * leaves that interval at either end. The last step lies exactly on that end. {@code Tolerance.follow} also chooses
     * the space.
     *
     * @throws org.trispline.NumericalException if there is no solution to start from
     */
    public static Continuation follow(
            DoubleFunction<? extends Problem> family, double from, double to, SplineSpace space, Numerics numerics) {
        return new Branch(family, from, to, space, numerics).follow(Optional.empty(), value -> {});
    }

    /**
     * For a sweep, the values that were asked for and reached; after a failure, also the furthest one on the way to the
     * next. For a path, its points in order, with one at each fold and next to each bifurcation.
     */
    public List<Step> steps() {
        return steps;
    }

    /** The values at which a path turns back, in order. */
    public List<Double> folds() {
        return valuesAt(PathPoint.Kind.FOLD);
    }

    /** The values at which another branch crosses a path, in order. The path goes straight on. */
    public List<Double> bifurcations() {
        return valuesAt(PathPoint.Kind.BIFURCATION);
    }

    /** Why it could go no further, if it stopped early. */
    public Optional<String> failure() {
        return failure;
    }

    /** The same with a warning on its last solution. */
    public Continuation withWarning(String warning) {
        List<Step> warned = new ArrayList<>(steps);
        Step last = warned.remove(warned.size() - 1);
        warned.add(new Step(last.value, last.solution.withWarning(warning)));
        return new Continuation(warned, points, failure);
    }

    private List<Double> valuesAt(PathPoint.Kind kind) {
        return points.stream()
                .filter(point -> point.kind == kind)
                .map(point -> point.critical)
                .toList();
    }

    Continuation without(List<GoalValue> limitless) {
        return new Continuation(
                steps.stream()
                        .map(step -> new Step(step.value, step.solution.without(limitless)))
                        .toList(),
                points,
                failure);
    }

    @Override
    public String toString() {
        return "Continuation through "
                + Numbers.brief(steps.stream().map(Step::value).toList())
                + (folds().isEmpty() ? "" : "; folds at " + Numbers.brief(folds()))
                + (bifurcations().isEmpty() ? "" : "; bifurcations at " + Numbers.brief(bifurcations()))
                + failure.map(reason -> "\nfailure: " + reason).orElse("")
                + steps.stream()
                        .map(step -> step.solution.diagnostics().warningLines())
                        .distinct()
                        .collect(Collectors.joining());
    }
}
