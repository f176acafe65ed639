package org.trispline.problem;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.assembly.sparse.Unknowns;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.problem.Continuation.Step;
import org.trispline.solve.path.Family;
import org.trispline.solve.path.Pair;
import org.trispline.solve.path.PathFollower;
import org.trispline.solve.path.PathPoint;
import org.trispline.space.SplineSpace;
import org.trispline.support.Numbers;

/** A family of steady problems in one space, as the path follower needs it. */
final class Branch implements Family<Solution> {
    /** The problem at this share of the interval stands for all, as terms may vanish at round values. */
    private static final double TYPICAL = 0.381966;

    private final DoubleFunction<? extends Problem> family;
    private final double from;
    private final double to;
    private final Numerics numerics;
    private final Unknowns unknowns;

    Branch(DoubleFunction<? extends Problem> family, double from, double to, SplineSpace space, Numerics numerics) {
        this.family = family;
        this.from = from;
        this.to = to;
        this.numerics = numerics;
        unknowns = typical(family, from, to).weakForm().placedIn(space).unknowns;
    }

    static Problem typical(DoubleFunction<? extends Problem> family, double from, double to) {
        if (from == to || !Double.isFinite(to - from)) {
            throw new InputException("A path needs an interval: give two different finite numbers.");
        }
        Problem problem = family.apply(from + TYPICAL * (to - from));
        if (problem.weakForm().isTimeDependent()) {
            throw new InputException("Only steady solutions lie on a path: leave dt out, or sweep the problem in time.");
        }
        return problem;
    }

    private Computation computation(Problem problem) {
        Equation equation = problem.weakForm();
        return new Computation(problem, equation, new PlacedForm(equation.lowered(), unknowns), numerics, false);
    }

    @Override
    public Member<Solution> at(double value) {
        Computation computation = computation(family.apply(value));
        return new Member<>(computation.discrete, computation::solution);
    }

    /** {@code start} is the first solution in another space, if there is one. */
    Continuation follow(Optional<Snapshot> start, DoubleConsumer progress) {
        Problem problem = family.apply(from);
        Computation first = computation(start.map(problem::startingFrom).orElse(problem));
        PathFollower<Solution> follower =
                new PathFollower<>(this, from, to, first.coefficients(first.solve().snapshot()));
        Optional<String> reason = follower.run(progress);
        List<Step> steps = follower.points().stream()
                .map(point -> new Step(point.place.value(), point.result))
                .toList();
        return result(
                steps,
                follower.points(),
                reason.map(text -> "The path could go no further than "
                        + Numbers.rounded(steps.get(steps.size() - 1).value(), 6) + ". " + text));
    }

    /**
     * The folds and bifurcations that a path from another space has in this one, with no steps. It is empty if they do not
     * lie near the old ones.
     */
    Optional<Continuation> retrace(Continuation path) {
        Computation any = computation(family.apply(from));
        List<Step> regular = new ArrayList<>();
        SortedSet<Integer> chosen = new TreeSet<>();
        for (Step step : path.steps()) {
            if (path.isCritical(step)) {
                IntStream.range(regular.size() - 2, regular.size() + 2).forEach(chosen::add);
            } else {
                regular.add(step);
            }
        }
        // The end of a path that broke off is no place to compare.
        chosen.addAll(path.failure().isEmpty() ? List.of(0, regular.size() - 1) : List.of(0));
        Map<Integer, Pair> known = new HashMap<>();
        IntFunction<Pair> guesses = index -> known.computeIfAbsent(
                index,
                key -> new Pair(
                        any.coefficients(regular.get(key).solution().snapshot()),
                        regular.get(key).value()));
        try {
            return Optional.of(result(
                    List.of(),
                    PathFollower.retrace(this, from, to, guesses, regular.size(), chosen.subSet(0, regular.size())),
                    Optional.empty()));
        } catch (NumericalException | InputException elsewhere) {
            return Optional.empty();
        }
    }

    private static Continuation result(List<Step> steps, List<PathPoint<Solution>> points, Optional<String> failure) {
        Function<PathPoint.Kind, List<Double>> values = kind -> points.stream()
                .filter(point -> point.kind == kind)
                .map(point -> point.critical)
                .toList();
        Set<Integer> critical = IntStream.range(0, steps.size())
                .filter(i -> points.get(i).kind != PathPoint.Kind.REGULAR)
                .boxed()
                .collect(Collectors.toSet());
        return new Continuation(
                steps, critical, values.apply(PathPoint.Kind.FOLD), values.apply(PathPoint.Kind.BIFURCATION), failure);
    }
}
