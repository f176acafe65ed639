package org.trispline.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.Point;
import org.trispline.engine.adapt.Bisections;
import org.trispline.engine.adapt.Marking;
import org.trispline.engine.adapt.RefinementLoop;
import org.trispline.engine.space.MemoryNeed;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Element;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/**
 * Solve, estimate, mark, bisect. It stops at the last space that fits the budget of unknowns, or earlier if refining
 * can gain nothing more. It also refines where a region's border cuts triangles, so that it tends to the stated problem.
 */
public final class Adaptation {
    /** One round may change nothing by chance; this many in a row do not. */
    private static final int IDLE_ROUNDS = 3;

    /** The marked triangles hold this share of the squared estimate, and of the area that regions have misplaced. */
    private static final double BULK = 0.6;

    private static final int COMPARED_POINTS = 32;

    private final int maxUnknowns;
    private final Consumer<Stop> listener;
    private final IntConsumer rounds;

    /** Why the loop ended before its budget. It is a {@code warning} if the error stays larger than round-off. */
    public record Stop(String reason, boolean warning) {}

    private Adaptation(int maxUnknowns, Consumer<Stop> listener, IntConsumer rounds) {
        this.rounds = rounds;
        this.maxUnknowns = maxUnknowns;
        this.listener = listener;
    }

    /** A loop that solves in no space with more unknowns than this. */
    public static Adaptation upTo(int maxUnknowns) {
        return new Adaptation(maxUnknowns, stop -> {}, unknowns -> {});
    }

    /** The same loop, which tells a listener if it ends before its budget. */
    public Adaptation onEarlyStop(Consumer<Stop> listener) {
        return new Adaptation(maxUnknowns, listener, rounds);
    }

    /** The same loop, which tells a listener the number of unknowns before each solve. */
    public Adaptation onRound(IntConsumer unknowns) {
        return new Adaptation(maxUnknowns, listener, unknowns);
    }

    /** Refuses a budget that cannot fit in memory, as every run does first. */
    public void requireFits(Element element) {
        MemoryNeed.requireUnknowns(maxUnknowns, element, "allow fewer unknowns");
    }

    /** The solution on the last adapted mesh. It carries the warning of an early stop. */
    public Solution solve(Problem problem, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return warned(
                loop -> loop.run(problem, choice, mesh, numerics, solver(problem, numerics), Solution::errorIndicators),
                Solution::withWarning);
    }

    /** The lowest eigenpairs on a mesh adapted to all of them. */
    public Modes eigenvalues(Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return modes(problem, choice, mesh, numerics, space -> problem.eigenvalues(space, count, numerics.unchecked()));
    }

    /** The eigenpairs nearest to a target, on a mesh adapted to all of them. */
    public Modes eigenvaluesNear(
            double target, Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return eigenvaluesNear(new Complex(target), problem, count, choice, mesh, numerics);
    }

    /** The same for a target in the complex plane. */
    public Modes eigenvaluesNear(
            Complex target, Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return modes(
                problem,
                choice,
                mesh,
                numerics,
                space -> problem.eigenvaluesNear(target, space, count, numerics.unchecked()));
    }

    private Modes modes(
            Problem problem, SpaceChoice choice, Mesh mesh, Numerics numerics, Function<SplineSpace, Modes> compute) {
        return warned(
                loop -> loop.run(problem, choice, mesh, numerics, compute, Modes::errorIndicators), Modes::withWarning);
    }

    /** Solves a problem in one space after another. Newton's method starts from the last solution. */
    private static Function<SplineSpace, Solution> solver(Problem problem, Numerics numerics) {
        AtomicReference<Problem> next = new AtomicReference<>(problem);
        return space -> {
            Problem present = Objects.requireNonNull(next.get());
            Solution solution = present.solve(space, numerics.unchecked());
            if (solution.diagnostics().iterations() > 0) {
                next.set(problem.startingFrom(solution.snapshot()));
            }
            return solution;
        };
    }

    private <T> T warned(Function<Adaptation, T> work, BiFunction<T, String, T> withWarning) {
        List<Stop> stops = new ArrayList<>();
        T result = work.apply(onEarlyStop(listener.andThen(stops::add)));
        return stops.stream()
                .filter(Stop::warning)
                .findFirst()
                .map(stop -> withWarning.apply(result, stop.reason()))
                .orElse(result);
    }

    /**
     * The loop around any computation that gives a squared error indicator for each triangle. If that computation
     * returns a {@link Solution} or {@link Modes}, the loop also ends once they change only by round-off.
     */
    public <T> T run(
            Problem problem,
            SpaceChoice choice,
            Mesh mesh,
            Numerics numerics,
            Function<SplineSpace, T> compute,
            Function<T, double[]> indicators) {
        requireFits(choice.element());
        RefinementLoop loop = new RefinementLoop(
                finer -> choice.on(finer, problem, numerics).space(), problem::unknowns, maxUnknowns);
        SplineSpace first = choice.on(mesh, problem, numerics).space();
        loop.requireWithinBudget(first);
        Function<SplineSpace, T> announced = space -> {
            rounds.accept(problem.unknowns(space));
            return compute.apply(space);
        };
        Bulk<T> rule = new Bulk<>(problem, first, announced, indicators);
        loop.continueFrom(first, rule);
        return rule.result;
    }

    /** Marks the bulk of the indicators, and of the area that regions have misplaced. */
    private final class Bulk<T> implements RefinementLoop.Rule {
        private final Problem problem;
        private final Function<SplineSpace, T> compute;
        private final Function<T, double[]> indicators;
        private SplineSpace space;
        private T result;
        private double leastEstimate = Double.POSITIVE_INFINITY;
        private int idleRounds;
        private Predicate<Outcome> unchanged = outcome -> false;

        Bulk(Problem problem, SplineSpace first, Function<SplineSpace, T> compute, Function<T, double[]> indicators) {
            this.problem = problem;
            this.compute = compute;
            this.indicators = indicators;
            space = first;
            result = compute.apply(first);
        }

        @Override
        public void solve(SplineSpace next) {
            space = next;
            result = compute.apply(next);
        }

        @Override
        public List<Bisections> mark() {
            Mesh mesh = space.mesh();
            Marking marking = new Marking(indicators.apply(result), Marking.divisibleIn(mesh));
            int[] misplaced = new Marking(mesh.misplacedAreas(), Marking.divisibleIn(mesh)).marked(BULK);
            Optional<Outcome> outcome = Outcome.behind(result);
            boolean idle = marking.total() >= leastEstimate
                    && outcome.filter(unchanged).isPresent();
            idleRounds = idle && misplaced.length == 0 ? idleRounds + 1 : 0;
            leastEstimate = Math.min(leastEstimate, marking.total());
            int[] marked = IntStream.concat(Arrays.stream(marking.marked(BULK)), Arrays.stream(misplaced))
                    .toArray();
            if (marking.isStuck()) {
                listener.accept(stuck(space, problem.unknowns(space), marking.worst()));
                return List.of();
            }
            if (marked.length == 0 || idleRounds == IDLE_ROUNDS) {
                listener.accept(
                        new Stop(stoppedAt(problem.unknowns(space)) + "the estimated error is at round-off.", false));
                return List.of();
            }
            unchanged = later -> outcome.isPresent() && agree(outcome.get(), later, marked, problem.energyOrder());
            Bisections plan = new Bisections(mesh);
            Arrays.stream(marked).forEach(triangle -> plan.halve(triangle, 1));
            return List.of(plan);
        }
    }

    private static Stop stuck(SplineSpace space, int unknowns, int triangle) {
        Point centre = space.point(triangle, 1.0 / 3, 1.0 / 3);
        double unit = Math.pow(10, Math.floor(Math.log10(space.mesh().diameter())) - 6);
        Point place = new Point(Math.rint(centre.x() / unit) * unit + 0.0, Math.rint(centre.y() / unit) * unit + 0.0);
        return new Stop(
                stoppedAt(unknowns) + "the error left is in triangles near " + place
                        + " that are too small to divide in"
                        + " double precision. The solution is strongly singular there, and more unknowns would not"
                        + " help. Round off the corner or smooth the data there if you need more accuracy.",
                true);
    }

    private static String stoppedAt(int unknowns) {
        return "Adaptive refinement stopped at " + unknowns + " unknowns: ";
    }

    /** Compares the eigenvalues, or else the solutions where the mesh was refined. */
    private static boolean agree(Outcome earlier, Outcome later, int[] marked, int energyOrder) {
        double floor = RoundOffFloor.of(later.spline().space(), energyOrder);
        if (!earlier.eigenvalues().isEmpty()) {
            return IntStream.range(0, earlier.eigenvalues().size())
                    .allMatch(i -> Math.abs(earlier.eigenvalues().get(i)
                                    - later.eigenvalues().get(i))
                            <= floor * Math.abs(later.eigenvalues().get(i)));
        }
        Spline spline = earlier.spline();
        double size = IntStream.range(0, spline.space().mesh().triangleCount())
                .mapToDouble(triangle ->
                        Math.abs(spline.sample(triangle, 1.0 / 3, 1.0 / 3).value()))
                .max()
                .orElseThrow();
        return size > 0
                && Arrays.stream(marked).limit(COMPARED_POINTS).allMatch(triangle -> {
                    Point centre = spline.space().point(triangle, 1.0 / 3, 1.0 / 3);
                    double before = spline.sample(triangle, 1.0 / 3, 1.0 / 3).value();
                    return Math.abs(later.spline().at(centre.x(), centre.y()) - before) <= floor * size;
                });
    }
}
