package org.trispline.cli.command;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.Phase;
import org.trispline.Point;
import org.trispline.accuracy.Buckling;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.ProblemOptions;
import org.trispline.cli.reader.Readings;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.engine.space.MemoryNeed;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Stopwatch;
import org.trispline.form.Field;
import org.trispline.linear.Eigensolver;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Continuation;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Elasticity;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.study.Adaptation;
import org.trispline.study.Summary;

/** One problem as the options state it, with its mesh and methods. A sweep has one for each value. */
final class Job {
    final Settings settings;
    final Console console;
    /** Shared by the jobs of a sweep. */
    final Stopwatch watch;

    final Problem problem;
    final Numerics numerics;
    final Readings readings;

    final Mesh mesh;

    private final SpaceChoice choice;
    private Optional<Check> check = Optional.empty();
    private boolean onPath;
    private Optional<SpaceChoice.Chosen> given = Optional.empty();
    private Optional<Adaptation.Stop> stop = Optional.empty();

    Job(Settings settings, Console console) {
        this(settings, console, new Stopwatch(), Optional.empty());
    }

    private Job(Settings settings, Console console, Stopwatch watch, Optional<Mesh> known) {
        this.settings = settings;
        this.console = console;
        this.watch = watch;
        mesh = known.orElseGet(() -> watch.time(Phase.MESH, () -> ProblemOptions.mesh(settings)));
        problem = ProblemOptions.read(settings, mesh);
        choice = watch.time(Phase.SPACE, () -> SpaceOptions.space(settings));
        numerics = MethodOptions.numerics(settings, mesh);
        readings = Readings.of(settings, mesh);
    }

    /** The job for another value of the swept name. */
    Job at(double value) {
        return new Job(
                settings.sweptTo(value), console, watch, Optional.of(mesh).filter(same -> !sweepsDomain()));
    }

    /** A condition that stands for a tag or a region is also its name. */
    boolean sweepsDomain() {
        return Stream.of(settings.domainTexts(), mesh.tagNames(), mesh.regionNames())
                .flatMap(texts -> texts.stream())
                .anyMatch(text -> Names.isSwept(text, settings));
    }

    /** Does the work in the job's space, and says nothing of its errors. */
    Solution unchecked(Function<SplineSpace, Solution> work) {
        SplineSpace space = firstSpace();
        progress("solving on " + space.mesh().triangleCount() + " triangles");
        Solution solution = work.apply(space);
        watch.add(solution.diagnostics().seconds());
        return solution;
    }

    /** {@code started} is the job's problem, perhaps with a start for Newton's method. */
    Solution solve(Problem started) {
        return solve(started, tolerance());
    }

    /** Solves a problem in time, and shows its states to an observer if there is one. */
    Solution march(Problem started, Optional<BiConsumer<Integer, Snapshot>> observer) {
        String end = Numbers.brief(started.weakForm().endTime().orElseThrow());
        Tolerance tolerance = tolerance().onStep(time -> progress("t = " + Numbers.rounded(time, 4) + " of " + end));
        return solve(started, observer.map(tolerance::showing).orElse(tolerance));
    }

    private Solution solve(Problem started, Tolerance tolerance) {
        Goals goals = new Goals(problem.weakForm().fields(), readings, true);
        SplineSpace first = firstSpace();
        Optional<Solution> adapted = adaptation().map(loop -> loop.solve(started, choice, mesh, numerics));
        SplineSpace space =
                adapted.map(solution -> spaceOn(solution.snapshot())).orElse(first);
        Problem again = adapted.<Problem>map(solution -> started.weakForm().startingFrom(solution.snapshot()))
                .orElse(started);
        Estimated<Solution> estimated =
                tolerance.watching(goals.watched()).withFluxes().solve(again, goals.aimed(), choice, space, numerics);
        check = Optional.of(new Check(
                estimated,
                goals.byReading(estimated.estimates()),
                tolerance.relative(),
                space,
                MethodOptions.keepsMesh(settings),
                started.weakForm().hasEqualSteps()));
        watch.add(estimated.result().diagnostics().seconds());
        return estimated.result();
    }

    Estimated<Continuation> follow(double from, double to) {
        Goals goals = new Goals(problem.weakForm().fields(), readings, true);
        SplineSpace first = firstSpace();
        String name = settings.sweep().orElseThrow().name();
        Tolerance tolerance = tolerance().onStep(value -> console.progress(name + " = " + Numbers.rounded(value, 7)));
        Estimated<Continuation> path = tolerance
                .watching(goals.watched())
                .withFluxes()
                .follow(
                        value -> ProblemOptions.read(settings.sweptTo(value), mesh),
                        from,
                        to,
                        value -> new Goals(problem.weakForm().fields(), at(value).readings, true).aimed(),
                        choice,
                        mesh,
                        numerics);
        int critical =
                path.result().folds().size() + path.result().bifurcations().size();
        List<Estimate> read =
                path.estimates().subList(critical, path.estimates().size());
        check = Optional.of(new Check(
                path,
                read.isEmpty() ? Map.of() : goals.byReading(read),
                tolerance.relative(),
                first,
                MethodOptions.keepsMesh(settings),
                false));
        return path;
    }

    /** The job for a point of the path that this one has followed. */
    Job onPath(double value) {
        Job point = at(value);
        point.check = check;
        point.given = given;
        point.onPath = true;
        return point;
    }

    /** Whether its check is that of a whole path, which does not hold this point's numbers. */
    boolean isOnPath() {
        return onPath;
    }

    Estimated<Modes> modes(int count, Optional<Complex> target, int shown) {
        Tolerance tolerance = tolerance();
        Goals goals = new Goals(problem.weakForm().fields(), readings, false);
        SplineSpace first = firstSpace();
        settings.blame(Option.COUNT, () -> Eigensolver.requireFits(Math.max(problem.unknowns(first), count), count));
        SplineSpace space = adaptation()
                .map(loop -> target.isPresent()
                        ? loop.eigenvaluesNear(target.get(), problem, count, choice, mesh, numerics)
                        : loop.eigenvalues(problem, count, choice, mesh, numerics))
                .map(modes -> spaceOn(modes.snapshots().get(0)))
                .orElse(first);
        Tolerance.Spectrum wanted = new Tolerance.Spectrum(count, target, shown, goals.aimed());
        Tolerance watching = tolerance.watching(goals.watched());
        Estimated<Modes> estimated = problem instanceof Elasticity body && settings.has(Option.BUCKLING)
                ? Buckling.factors(body, wanted, watching, choice, space, numerics)
                : watching.modes(problem, wanted, choice, space, numerics);
        List<Estimate> read =
                estimated.estimates().subList(count, estimated.estimates().size());
        check = Optional.of(new Check(
                estimated,
                goals.byReading(read),
                tolerance.relative(),
                space,
                MethodOptions.keepsMesh(settings),
                false));
        watch.add(estimated.result().diagnostics().seconds());
        return estimated;
    }

    /** That of the last solve, if it was checked. */
    Optional<Check> check() {
        return check;
    }

    private void progress(String line) {
        console.progress(settings.sweptLabel() + line);
    }

    private SplineSpace spaceOn(Snapshot adapted) {
        return choice.on(adapted.spline().space().mesh(), problem, numerics).space();
    }

    private Optional<Adaptation> adaptation() {
        return MethodOptions.adaptiveBudget(settings)
                .map(budget -> Adaptation.upTo(budget)
                        .onEarlyStop(early -> stop = Optional.of(early))
                        .onRound(unknowns -> progress("solving for " + unknowns + " unknowns")));
    }

    private Tolerance tolerance() {
        settings.last(Option.MAX_UNKNOWNS).ifPresent(budget -> {
            int unknowns = budget.integer(1);
            settings.blame(
                    Option.MAX_UNKNOWNS,
                    () -> MemoryNeed.requireUnknowns(unknowns, choice.element(), "allow fewer unknowns"));
        });
        return MethodOptions.tolerance(settings).onRound(unknowns -> progress("solving for " + unknowns + " unknowns"));
    }

    private SplineSpace firstSpace() {
        settings.blame(
                settings.has(Option.REFINE) ? Option.REFINE : Option.MESH,
                () -> MemoryNeed.requireTriangles(
                        mesh.triangleCount(), choice.element(), "use a coarser mesh or a lower order"));
        SpaceChoice.Chosen chosen = watch.time(Phase.SPACE, () -> choice.on(mesh, problem, numerics));
        given = Optional.of(chosen);
        refuseWhatCannotBeRead(chosen.space());
        return chosen.space();
    }

    /** A slip in a probe or a quantity should show before a long solve, and not after it. */
    private void refuseWhatCannotBeRead(SplineSpace space) {
        for (int i = 0; i < readings.probes().size(); i++) {
            Point point = readings.probes().get(i).point();
            settings.all(Option.PROBE).get(i).guard(() -> space.basisFunction(0).at(point.x(), point.y()));
        }
        Equation equation = problem.weakForm();
        if (settings.has(Option.QUANTITY)) {
            int components =
                    equation.fields().stream().mapToInt(Field::components).sum();
            List<Spline> splines = Collections.nCopies(components, space.basisFunction(0));
            Snapshot any = Snapshot.of(equation.fields(), splines, 0)
                    .withRates(equation.endTime().isPresent() ? splines : List.of());
            settings.blame(
                    Option.QUANTITY,
                    () -> readings.quantities().values().forEach(quantity -> DerivedField.of(quantity, any)));
        }
    }

    /** The sizes, methods and warnings of what was computed. */
    Result describe(Snapshot fields, Diagnostics diagnostics) {
        SplineSpace space = fields.spline().space();
        Optional<String> reason = given.filter(first ->
                        fields.fields().size() > 1 || first.space().gluing().equals(space.gluing()))
                .flatMap(SpaceChoice.Chosen::reason);
        Result result = Summaries.begin(Summary.of(fields, diagnostics, diagnostics.seconds()), fields, reason);
        result.members.put("iterations", Json.of(diagnostics.iterations()));
        diagnostics.solver().ifPresent(solver -> result.members.put("solver", Json.of(solver)));
        if (diagnostics.iterations() > 0) {
            result.line("Newton steps", "" + diagnostics.iterations());
        }
        diagnostics.unstable().ifPresent(count -> {
            result.members.put("unstable", Json.of(count));
            result.line("unstable", count == 0 ? "no" : "in " + count + (count == 1 ? " direction" : " directions"));
        });
        check.ifPresent(known -> known.addTo(result, fields));
        stop.ifPresent(early -> {
            result.members.put("stopped", Json.of(early.reason()));
            if (early.warning()) {
                result.warn(Collections.singleton(early.reason()));
            } else {
                result.line("note", early.reason());
            }
        });
        return result;
    }
}
