package org.trispline.cli.command;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.SingularCorners;
import org.trispline.accuracy.Tolerance;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.ProblemOptions;
import org.trispline.cli.reader.Readings;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.form.Field;
import org.trispline.linear.Eigensolver;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Phase;
import org.trispline.problem.Plate;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.problem.Stopwatch;
import org.trispline.space.SplineSpace;
import org.trispline.study.Adaptation;
import org.trispline.study.MemoryNeed;
import org.trispline.study.Summary;
import org.trispline.support.Numbers;
import org.trispline.support.OutputFiles;

/** One problem as the options state it, with its mesh and methods. A sweep has one for each value. */
final class Job {
    final Settings settings;
    final Console console;
    /** Shared by the jobs of a sweep. */
    final Stopwatch watch;

    final Problem problem;
    final Numerics numerics;
    final Readings readings;
    /** In time, a tolerance is that of the steps instead. */
    final boolean refinesToTolerance;

    private final boolean inTime;
    private final Mesh mesh;
    private final SpaceChoice choice;
    private Map<Goals.Reading, Estimate> estimates = Map.of();
    private boolean met = true;
    private int addedTriangles;
    private Optional<String> reason = Optional.empty();
    private Optional<Adaptation.Stop> stop = Optional.empty();

    /** A job {@code inTime} follows a problem that has a time, while the others take no notice of it. */
    Job(Settings settings, Console console, boolean inTime) {
        this(settings, console, inTime, new Stopwatch(), Optional.empty());
    }

    private Job(Settings settings, Console console, boolean inTime, Stopwatch watch, Optional<Mesh> known) {
        this.settings = settings;
        this.console = console;
        this.watch = watch;
        this.inTime = inTime;
        mesh = known.orElseGet(() -> watch.time(Phase.MESH, () -> ProblemOptions.mesh(settings)));
        problem = ProblemOptions.read(settings, mesh);
        refinesToTolerance = settings.has(Option.TOLERANCE)
                && !(inTime && problem.weakForm().endTime().isPresent());
        choice = watch.time(
                Phase.SPACE,
                () -> refinesToTolerance ? SpaceOptions.forTolerance(settings) : SpaceOptions.space(settings));
        Numerics chosen = MethodOptions.numerics(settings, mesh);
        numerics = settings.has(Option.ADAPT) ? chosen.withoutCornerWarnings() : chosen;
        readings = Readings.of(settings, mesh, problem);
    }

    /** The job for another value of the swept name. */
    Job at(double value) {
        return new Job(
                settings.sweptTo(value),
                console,
                inTime,
                watch,
                Optional.of(mesh).filter(same -> !sweepsDomain()));
    }

    /** A condition that stands for a tag or a region is also its name. */
    boolean sweepsDomain() {
        return Stream.of(settings.domainTexts(), mesh.tagNames(), mesh.regionNames())
                .flatMap(texts -> texts.stream())
                .anyMatch(text -> Names.isSwept(text, settings));
    }

    /** Does the work in the job's space, or in one after another if refinement is adaptive. */
    <T> T compute(
            Function<SplineSpace, T> work, Function<T, Diagnostics> diagnostics, Function<T, double[]> indicators) {
        Optional<Adaptation> adaptation = MethodOptions.adaptiveBudget(settings).map(Adaptation::upTo);
        adaptation.ifPresent(loop -> settings.blame(Option.MAX_UNKNOWNS, () -> loop.requireFits(choice.element())));
        SplineSpace firstSpace = firstSpace();
        Function<SplineSpace, T> timed = space -> {
            console.progress(
                    settings.sweptLabel() + "solving on " + space.mesh().triangleCount() + " triangles");
            T outcome = work.apply(space);
            watch.add(diagnostics.apply(outcome).seconds());
            return outcome;
        };
        return adaptation
                .map(loop -> loop.onEarlyStop(early -> stop = Optional.of(early))
                        .run(problem, choice, mesh, timed, indicators))
                .orElseGet(() -> timed.apply(relieved(firstSpace)));
    }

    /** Coefficients in a Matrix Market file are numbered by the given mesh, which must then stay as it is. */
    private SplineSpace relieved(SplineSpace given) {
        if (settings.all(Option.OUT).stream()
                .anyMatch(out -> OutputFiles.extension(out.path()).equals("mtx"))) {
            return given;
        }
        SplineSpace space = watch.time(Phase.SPACE, () -> SingularCorners.relieved(problem, choice, given));
        addedTriangles = space.mesh().triangleCount() - given.mesh().triangleCount();
        return space;
    }

    Solution solveToTolerance(Problem started) {
        firstSpace();
        Goals goals = new Goals(
                problem.weakForm().fields(), readings, problem instanceof Plate ? Readings.SHEAR_FORCES : List.of());
        Estimated<Solution> estimated =
                tolerance().watching(goals.watched()).solve(started, goals.aimed(), choice, mesh, numerics);
        estimates = goals.byReading(estimated.estimates());
        met = estimated.isMet();
        watch.add(estimated.result().diagnostics().seconds());
        return estimated.result();
    }

    Estimated<Modes> modesToTolerance(int count, Optional<Double> target) {
        int unknowns = problem.unknowns(firstSpace());
        settings.blame(Option.COUNT, () -> Eigensolver.requireFits(Math.max(unknowns, count), count));
        Estimated<Modes> estimated = target.isPresent()
                ? tolerance().eigenvaluesNear(target.get(), problem, count, choice, mesh, numerics)
                : tolerance().eigenvalues(problem, count, choice, mesh, numerics);
        met = estimated.isMet();
        watch.add(estimated.result().diagnostics().seconds());
        return estimated;
    }

    /** Those of the last solve to a tolerance. */
    Map<Goals.Reading, Estimate> estimates() {
        return estimates;
    }

    private Tolerance tolerance() {
        Setting setting = settings.required(Option.TOLERANCE);
        double relative = setting.number();
        int budget = settings.integer(Option.MAX_UNKNOWNS, 1, Tolerance.DEFAULT_UNKNOWNS);
        if (settings.has(Option.MAX_UNKNOWNS)) {
            settings.blame(
                    Option.MAX_UNKNOWNS,
                    () -> MemoryNeed.requireUnknowns(budget, choice.element(), "allow fewer unknowns"));
        }
        return setting.guard(() -> Tolerance.of(relative))
                .upTo(budget)
                .onRound(unknowns -> console.progress(settings.sweptLabel() + "solving for " + unknowns + " unknowns"));
    }

    private SplineSpace firstSpace() {
        settings.blame(
                settings.has(Option.REFINE) ? Option.REFINE : Option.MESH,
                () -> MemoryNeed.requireTriangles(
                        mesh.triangleCount(), choice.element(), "use a coarser mesh or a lower order"));
        SpaceChoice.Chosen chosen = watch.time(Phase.SPACE, () -> choice.on(mesh, problem, numerics));
        reason = chosen.reason();
        refuseWhatCannotBeRead(chosen.space());
        return chosen.space();
    }

    /** A slip in a probe or a quantity should show before a long solve, and not after it. */
    private void refuseWhatCannotBeRead(SplineSpace space) {
        for (Setting probe : settings.all(Option.PROBE)) {
            Point point = MethodOptions.point(probe);
            probe.guard(() -> space.basisFunction(0).at(point.x(), point.y()));
        }
        Equation equation = problem.weakForm();
        if (settings.has(Option.QUANTITY) && equation.endTime().isEmpty()) {
            int components =
                    equation.fields().stream().mapToInt(Field::components).sum();
            Snapshot any = Snapshot.of(equation.fields(), Collections.nCopies(components, space.basisFunction(0)), 0);
            settings.blame(
                    Option.QUANTITY,
                    () -> readings.quantities().values().forEach(quantity -> DerivedField.of(quantity, any)));
        }
    }

    /** The sizes, methods and warnings of what was computed. */
    Result describe(Snapshot fields, Diagnostics diagnostics) {
        Result result = Summaries.begin(Summary.of(fields, diagnostics, diagnostics.seconds()), fields, reason);
        result.members.put("iterations", Json.of(diagnostics.iterations()));
        diagnostics.solver().ifPresent(solver -> result.members.put("solver", Json.of(solver)));
        if (diagnostics.iterations() > 0) {
            result.line("Newton steps", "" + diagnostics.iterations());
        }
        if (addedTriangles > 0) {
            result.members.put("addedTriangles", Json.of(addedTriangles));
            result.line(
                    "note",
                    addedTriangles + " triangles were added at singular corners, where this element is too smooth.");
        }
        if (refinesToTolerance) {
            double requested = settings.required(Option.TOLERANCE).number();
            result.members.put(
                    "tolerance",
                    new Json.Members().put("requested", Json.of(requested)).put("met", Json.of(met)));
            if (!met) {
                result.failAfterwards("The tolerance " + Numbers.brief(requested)
                        + " was not met: the warning above says what was reached.");
            }
        }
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
