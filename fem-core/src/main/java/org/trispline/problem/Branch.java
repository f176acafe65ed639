package org.trispline.problem;

import java.lang.reflect.Member;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.solve.path.ParametricSystem;
import org.trispline.engine.solve.path.PathFollower;
import org.trispline.engine.solve.path.PathPoint;
import org.trispline.engine.solve.path.Retracing;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Continuation.Step;
import org.trispline.space.SplineSpace;

/** A family of steady problems in one space, as the path follower needs it. */
final class Branch implements ParametricSystem<Solution> {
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
            throw new InputException(
                    "Only steady solutions lie on a path: leave dt out, or sweep the problem in time.");
        }
        return problem;
    }

    private Computation computation(Problem problem) {
        Equation equation = problem.weakForm();
        return new Computation(
                problem, equation, new DiscreteForm(equation.lowered(unknowns.mesh()), unknowns), numerics, false);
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
                follower(first.coefficients(first.solve().snapshot()));
        Optional<String> reason = follower.run(progress);
        List<Step> steps = follower.points().stream()
                .map(point -> new Step(point.place.value(), point.result))
                .toList();
        List<PathPoint<Solution>> points = follower.points();
        return new Continuation(
                steps,
                points,
                reason.map(text -> "The path could go no further than "
                        + Numbers.rounded(steps.get(steps.size() - 1).value(), 6) + ". " + text));
    }

    private PathFollower<Solution> follower(double[] start) {
        try {
            return new PathFollower<>(this, from, to, start);
        } catch (NumericalException singular) {
            throw new NumericalException(
                    "The path has no direction at its start, " + Numbers.brief(from) + ", as the Jacobian is singular"
                            + " there. Begin the interval a little further on.",
                    singular);
        }
    }

    /**
     * How far the folds and then the bifurcations of a path from a coarser space move in this one. It is empty if the path
     * has another shape here.
     */
    Optional<List<Double>> changes(Continuation path) {
        Computation any = computation(family.apply(from));
        try {
            Retracing<Solution> again =
                    new Retracing<>(this, from, to, path.points, solution -> any.coefficients(solution.snapshot()));
            // The end of a path that broke off is no place to compare.
            if (path.failure().isEmpty() && !again.endsAlike()) {
                return Optional.empty();
            }
            return Optional.of(Stream.of(PathPoint.Kind.FOLD, PathPoint.Kind.BIFURCATION)
                    .flatMap(kind -> IntStream.range(0, path.points.size())
                            .filter(index -> path.points.get(index).kind == kind)
                            .mapToObj(again::change))
                    .toList());
        } catch (NumericalException | InputException elsewhere) {
            return Optional.empty();
        }
    }
}
