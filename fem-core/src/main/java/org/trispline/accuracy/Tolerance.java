package org.trispline.accuracy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.Checked;
import org.trispline.engine.adapt.ErrorBound;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.engine.problem.Watchers;
import org.trispline.engine.space.MemoryNeed;
import org.trispline.engine.support.Numbers;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Continuation;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/**
 * Computes some numbers to within a relative tolerance, refining as far as that needs. An entry near zero is judged against
 * its vector or matrix, and a number that cannot be told from zero against the size of its field. It is immutable.
 *
 * <pre>{@code
 * Integral centre = Integral.of(plate.deflection()).over("(0.5, 0.5)");
 * Estimate deflection = Tolerance.of(1e-5).solve(plate, List.of(centre), choice, mesh, numerics).estimates().get(0);
 * }</pre>
 */
public final class Tolerance {
    public static final int DEFAULT_UNKNOWNS = AccuracyTarget.USUAL_UNKNOWNS;

    private static final double TIGHTEST = 1e-14;

    private final AccuracyTarget accuracy;
    private final List<Integral> watched;
    private final boolean withFluxes;
    private final Watchers watchers;

    private Tolerance(AccuracyTarget accuracy, List<Integral> watched, boolean withFluxes, Watchers watchers) {
        this.watchers = watchers;
        this.accuracy = accuracy;
        this.watched = watched;
        this.withFluxes = withFluxes;
    }

    /** A tolerance of 1%, under which the given mesh and element stay if they suffice. */
    public static Tolerance usual() {
        return new Tolerance(AccuracyTarget.usual(AccuracyTarget.Start.TRIED, false), List.of(), false, Watchers.NONE);
    }

    /** A tolerance for which the given mesh is only a start. */
    public static Tolerance of(double relative) {
        if (!(relative >= TIGHTEST && relative < 1)) {
            throw new InputException("No number can be computed to a relative tolerance of " + Numbers.brief(relative)
                    + ": give one from " + Numbers.brief(TIGHTEST) + " to below 1, such as 1e-4.");
        }
        return new Tolerance(
                new AccuracyTarget(relative, AccuracyTarget.Start.REFINED, OptionalInt.empty(), false, unknowns -> {}),
                List.of(),
                false,
                Watchers.NONE);
    }

    public double relative() {
        return accuracy.tolerance();
    }

    private Tolerance with(AccuracyTarget.Start start, OptionalInt maxUnknowns, IntConsumer listener) {
        return new Tolerance(
                new AccuracyTarget(relative(), start, maxUnknowns, false, listener), watched, withFluxes, watchers);
    }

    /** Solves in no space with more unknowns than this, over all fields. */
    public Tolerance upTo(int unknowns) {
        return with(accuracy.start(), OptionalInt.of(unknowns), accuracy.listener());
    }

    /** Solves on just the given mesh and element, and only warns if a number is likely to be off. */
    public Tolerance keepingMesh() {
        return with(AccuracyTarget.Start.KEPT, accuracy.maxUnknowns(), accuracy.listener());
    }

    /** Also estimates these numbers of a solution, but holds them to no more than the usual 1%. */
    public Tolerance watching(List<Integral> numbers) {
        return new Tolerance(accuracy, List.copyOf(numbers), withFluxes, watchers);
    }

    /** Also holds the flux through each tag and point support to the tolerance. */
    public Tolerance withFluxes() {
        return new Tolerance(accuracy, watched, true, watchers);
    }

    /** Tells a listener the number of unknowns before each solve. */
    public Tolerance onRound(IntConsumer unknowns) {
        return with(accuracy.start(), accuracy.maxUnknowns(), unknowns);
    }

    /** Tells a listener the time after each step of each run, or the parameter's value at each point of a path. */
    public Tolerance onStep(DoubleConsumer time) {
        return new Tolerance(accuracy, watched, withFluxes, new Watchers(watchers.observer(), time));
    }

    /** Shows an observer the run in time that gives the result: its first state as step 0, then the state after each step. */
    public Tolerance showing(BiConsumer<Integer, Snapshot> observer) {
        return new Tolerance(accuracy, watched, withFluxes, new Watchers(Optional.of(observer), watchers.progress()));
    }

    /** Solves a problem for some goals: integrals, or values at points. In time, they are those at the end. */
    public Estimated<Solution> solve(
            Problem problem, List<Integral> goals, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return solve(problem, goals, choice, choice.on(mesh, problem, numerics).space(), numerics);
    }

    /** The same from a space that the choice has made already. */
    public Estimated<Solution> solve(
            Problem problem, List<Integral> goals, SpaceChoice choice, SplineSpace given, Numerics numerics) {
        if (goals.isEmpty() && !withFluxes) {
            throw new InputException("A tolerance needs a number to aim at: give a value at a point, or an integral.");
        }
        if (!problem.isCheckable()) {
            throw ResidualEstimator.refusal();
        }
        List<GoalRequest> requests = requests(goals);
        Checked<Solution> checked = refinement(problem, choice, numerics, given.mesh())
                .solve(start(problem, choice, given), requests, withFluxes, watchers);
        return estimated(checked, requests.size(), fluxes(checked, requests.size()), Solution::withWarning);
    }

    /**
     * Follows a path as {@link Continuation#follow} does, in a space in which its goals, folds and bifurcations meet the
     * tolerance. The estimates are those of the folds, of the bifurcations, and then of the goals at one of its points.
     */
    public Estimated<Continuation> follow(
            DoubleFunction<? extends Problem> family,
            double from,
            double to,
            DoubleFunction<List<Integral>> goals,
            SpaceChoice choice,
            Mesh mesh,
            Numerics numerics) {
        ProblemAccess.PathSolver refinement = ProblemAccess.get()
                .pathSolver(
                        family,
                        from,
                        to,
                        choice,
                        problem -> start(
                                problem,
                                choice,
                                choice.on(mesh, problem, numerics).space()),
                        numerics,
                        accuracy,
                        watchers.progress());
        Checked<Continuation> checked = refinement.run(value -> requests(goals.apply(value)), withFluxes);
        int count =
                Math.min(checked.bounds().size(), requests(goals.apply(from)).size());
        Estimated<Continuation> points = estimated(checked, count, fluxes(checked, count), Continuation::withWarning);
        Iterator<Double> errors = refinement.errors().iterator();
        List<Estimate> estimates = new ArrayList<>();
        for (List<Double> values :
                List.of(checked.result().folds(), checked.result().bifurcations())) {
            Estimate.Status status = points.isMet() ? Estimate.Status.MET : Estimate.Status.NOT_REACHED;
            values.forEach(value -> estimates.add(new Estimate(value, errors.next(), status)));
        }
        estimates.addAll(points.estimates());
        return new Estimated<>(points.result(), estimates, points.fluxes(), points.isMet(), true);
    }

    private Map<String, Map<String, List<Estimate>>> fluxes(Checked<?> checked, int requests) {
        Map<String, Map<String, List<Estimate>>> fluxes = new LinkedHashMap<>();
        for (ErrorBound flux :
                checked.bounds().subList(requests, withFluxes ? checked.bounds().size() : requests)) {
            fluxes.computeIfAbsent(flux.output().where().orElseThrow().name(), unused -> new LinkedHashMap<>())
                    .merge(
                            flux.output().field(),
                            List.of(estimate(flux)),
                            (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
        }
        fluxes.replaceAll((place, byField) -> Collections.unmodifiableMap(byField));
        return Collections.unmodifiableMap(fluxes);
    }

    /** The lowest eigenvalues. */
    public Estimated<Modes> eigenvalues(Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return modes(
                problem,
                new Spectrum(count, Optional.empty(), 0, List.of()),
                choice,
                choice.on(mesh, problem, numerics).space(),
                numerics);
    }

    /** The eigenvalues nearest to a target, in ascending order. */
    public Estimated<Modes> eigenvaluesNear(
            double target, Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return eigenvaluesNear(new Complex(target), problem, count, choice, mesh, numerics);
    }

    /** The same for a target in the complex plane. */
    public Estimated<Modes> eigenvaluesNear(
            Complex target, Problem problem, int count, SpaceChoice choice, Mesh mesh, Numerics numerics) {
        return modes(
                problem,
                new Spectrum(count, Optional.of(target), 0, List.of()),
                choice,
                choice.on(mesh, problem, numerics).space(),
                numerics);
    }

    /** So many of the lowest eigenvalues, or of those nearest to a target; and goals in one mode, counted from 0. */
    public record Spectrum(int count, Optional<Complex> target, int mode, List<Integral> goals) {
        public Spectrum {
            goals = List.copyOf(goals);
        }
    }

    /** Any part of the spectrum, from a space that the choice has made already. */
    public Estimated<Modes> modes(
            Problem problem, Spectrum wanted, SpaceChoice choice, SplineSpace given, Numerics numerics) {
        List<GoalRequest> requests = requests(wanted.goals);
        Checked<Modes> checked = refinement(problem, choice, numerics, given.mesh())
                .modes(start(problem, choice, given), wanted.count, wanted.target, wanted.mode, requests);
        return estimated(checked, wanted.count + requests.size(), Map.of(), Modes::withWarning);
    }

    private SplineSpace start(Problem problem, SpaceChoice choice, SplineSpace given) {
        return accuracy.start() == AccuracyTarget.Start.TRIED
                ? SingularCorners.relieved(problem, choice, given)
                : given;
    }

    private ProblemAccess.Solver refinement(Problem problem, SpaceChoice choice, Numerics numerics, Mesh mesh) {
        accuracy.maxUnknowns()
                .ifPresent(budget -> MemoryNeed.requireUnknowns(budget, choice.element(), "allow fewer unknowns"));
        return ProblemAccess.get().solver(problem, choice, numerics, accuracy, mesh);
    }

    private List<GoalRequest> requests(List<Integral> goals) {
        return Stream.concat(
                        goals.stream().map(goal -> new GoalRequest(goal.integrand(), goal.where(), goal.name(), false)),
                        watched.stream()
                                .map(goal -> new GoalRequest(goal.integrand(), goal.where(), goal.name(), true)))
                .toList();
    }

    private static <T> Estimated<T> estimated(
            Checked<T> checked,
            int count,
            Map<String, Map<String, List<Estimate>>> fluxes,
            BiFunction<T, String, T> withWarning) {
        return new Estimated<>(
                checked.warned(withWarning),
                checked.bounds().stream().limit(count).map(Tolerance::estimate).toList(),
                fluxes,
                checked.shortfall().isEmpty(),
                checked.rough());
    }

    private static Estimate estimate(ErrorBound bound) {
        return new Estimate(
                bound.output().value(),
                bound.error(),
                bound.diverges()
                        ? Estimate.Status.DIVERGES
                        : bound.isSettled() ? Estimate.Status.MET : Estimate.Status.NOT_REACHED);
    }
}
