package org.trispline.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.form.Field;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Numerics;
import org.trispline.problem.Phase;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.problem.Stopwatch;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.space.SplineSpace;

/** Computes the levels of every series of a study. */
final class StudyRun {
    private final StudySettings settings;
    private final List<Mesh> meshes = new ArrayList<>();
    private final List<RuntimeException> refusals = new ArrayList<>();
    private final List<String> seriesNotes = new ArrayList<>();
    /** The finer solution that the present element's uniform series share. */
    private @Nullable Outcome sharedFiner;

    StudyRun(StudySettings settings) {
        this.settings = settings;
        meshes.add(settings.mesh);
        settings.requireFits();
    }

    StudyResult result() {
        List<Series> series = new ArrayList<>();
        for (SpaceChoice choice : settings.spaces) {
            sharedFiner = null;
            settings.rules.forEach(rule -> series.add(series(choice, rule)));
        }
        if (refusals.size() == series.size()) {
            throw refusals.get(0);
        }
        return new StudyResult(series, settings.quantities(), settings.mesh, settings.isAdaptive(), notes());
    }

    private Series series(SpaceChoice choice, RuleChoice rule) {
        List<Measured.Raw> computed = new ArrayList<>();
        Optional<RuntimeException> failure = attempt(() -> computeLevels(choice, rule, computed));
        List<Field> fields = settings.equation.fields();
        Measured whole = new Measured(new Part(fields, settings));
        Map<String, Measured> parts = new LinkedHashMap<>();
        if (fields.size() > 1 && settings.eigenvalueCount == 0) {
            fields.forEach(field -> parts.put(field.name(), new Measured(new Part(List.of(field), settings))));
        }
        if (!computed.isEmpty()) {
            boolean solved = failure.isEmpty();
            Optional<RuntimeException> unmeasured = attempt(() -> {
                measure(
                        choice,
                        computed,
                        Stream.concat(Stream.of(whole), parts.values().stream()).toList());
                if (solved && settings.isInTime()) {
                    measureTimeError(name(choice, rule), numerics(rule), computed, whole, parts);
                }
            });
            failure = failure.or(() -> unmeasured);
        }
        failure.filter(InputException.class::isInstance).ifPresent(refusals::add);
        Optional<String> reason = failure.map(RuntimeException::getMessage);
        Map<String, Series> byField = new LinkedHashMap<>();
        parts.forEach(
                (field, part) -> byField.put(field, part.series(choice.element(), rule.name(), reason, Map.of())));
        return whole.series(choice.element(), rule.name(), reason, byField);
    }

    private void measure(SpaceChoice choice, List<Measured.Raw> computed, List<Measured> parts) {
        Outcome finer = settings.needsFinerSolution() ? finer(choice, computed) : null;
        for (Measured.Raw level : computed) {
            Snapshot state = level.outcome().state();
            Map<String, Errors> errors = settings.eigenvalueCount > 0
                    ? Map.of()
                    : finer == null ? Errors.byField(state, settings.problem) : Errors.byField(state, finer.state());
            Map<String, Double> readings = settings.readings.apply(state);
            parts.forEach(part -> part.add(level, finer, errors, readings));
        }
    }

    private void measureTimeError(
            String name, Numerics numerics, List<Measured.Raw> computed, Measured whole, Map<String, Measured> parts) {
        settings.progress.accept(name + ": the last level with half the time step");
        Snapshot halved = TimeError.withHalfTheStep(settings.equation)
                .solve(computed.get(computed.size() - 1).space(), numerics)
                .snapshot();
        String note = whole.measureTimeError(halved);
        if (parts.isEmpty()) {
            seriesNotes.add(name + ": " + note);
        }
        parts.forEach(
                (field, part) -> seriesNotes.add(name + ", field " + field + ": " + part.measureTimeError(halved)));
    }

    private static Optional<RuntimeException> attempt(Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (InputException | NumericalException e) {
            return Optional.of(e);
        }
    }

    private Numerics numerics(RuleChoice rule) {
        return settings.numerics
                .with(settings.numerics.quadrature().withDefault(rule))
                .unchecked();
    }

    private static String name(SpaceChoice choice, RuleChoice rule) {
        return choice.element().name() + ", " + rule.name();
    }

    private void computeLevels(SpaceChoice choice, RuleChoice rule, List<Measured.Raw> computed) {
        Numerics numerics = numerics(rule);
        String name = name(choice, rule);
        if (settings.isAdaptive()) {
            Adaptation.upTo(settings.maxUnknowns)
                    .onEarlyStop(stop -> record(stop, name, computed))
                    .run(
                            settings.problem,
                            choice,
                            settings.mesh,
                            numerics,
                            space -> level(name, space, numerics, new Stopwatch(), computed),
                            outcome -> outcome.indicators().get());
            return;
        }
        for (int level = 0; level < settings.levels; level++) {
            Stopwatch watch = new Stopwatch();
            Mesh mesh = watch.time(Phase.MESH, () -> mesh(computed.size()));
            SplineSpace space = watch.time(
                    Phase.SPACE,
                    () -> choice.on(mesh, settings.problem, numerics).space());
            level(name, space, numerics, watch, computed);
        }
    }

    private void record(Adaptation.Stop stop, String name, List<Measured.Raw> computed) {
        seriesNotes.add(name + ": " + stop.reason());
        if (stop.warning()) {
            Measured.Raw last = computed.remove(computed.size() - 1);
            computed.add(new Measured.Raw(
                    last.space(), last.outcome(), last.summary().withWarning(stop.reason())));
        }
    }

    private Outcome level(
            String name, SplineSpace space, Numerics numerics, Stopwatch watch, List<Measured.Raw> computed) {
        settings.progress.accept(name + ": level " + (computed.size() + 1) + ", " + space.size() + " unknowns");
        Outcome outcome = Outcome.of(settings.problem, settings.eigenvalueCount, space, numerics);
        watch.add(outcome.diagnostics().seconds());
        computed.add(
                new Measured.Raw(space, outcome, Summary.of(outcome.state(), outcome.diagnostics(), watch.seconds())));
        return outcome;
    }

    private Mesh mesh(int level) {
        while (meshes.size() <= level) {
            meshes.add(meshes.get(meshes.size() - 1).refine());
        }
        return meshes.get(level);
    }

    /** Exact rules keep the yardstick right when a series' own rule is not. */
    private Outcome finer(SpaceChoice choice, List<Measured.Raw> computed) {
        if (sharedFiner == null || settings.isAdaptive()) {
            Mesh last = computed.get(computed.size() - 1).space().mesh();
            settings.progress.accept(choice.element().name() + ": the finer solution to compare with");
            sharedFiner = Outcome.of(
                    settings.problem,
                    settings.eigenvalueCount,
                    choice.on(settings.isAdaptive() ? last.refine() : mesh(settings.levels), settings.problem)
                            .space(),
                    settings.numerics.with(Quadrature.auto()).unchecked());
        }
        return sharedFiner;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (settings.needsFinerSolution()) {
            notes.add("No exact solution is known: errors are differences from a finer solution, on one more uniform"
                    + " refinement with exact rules. They understate the last levels' errors if convergence is slow.");
        }
        if (settings.isAdaptive()) {
            notes.add("Refinement is adaptive: orders are in powers of one over the square root of the unknowns.");
        }
        if (settings.isInTime()) {
            notes.add("Errors are taken at the end time, and the time step is the same on every level. They "
                    + (settings.needsFinerSolution() ? "leave out" : "include")
                    + " the time error, which is estimated by solving the last level again with half the step.");
        }
        if (settings.equation.fields().size() > 1 && settings.eigenvalueCount == 0) {
            notes.add(
                    "Each field is judged by its own element. A field that is coupled to one of lower order may converge more slowly.");
        }
        notes.addAll(seriesNotes);
        return notes;
    }
}
