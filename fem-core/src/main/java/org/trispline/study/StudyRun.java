package org.trispline.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.Phase;
import org.trispline.engine.support.Stopwatch;
import org.trispline.form.Field;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.space.SplineSpace;

/** Computes the levels of every series of a study. */
final class StudyRun {
    private final StudySettings settings;
    private final List<Mesh> meshes = new ArrayList<>();
    private final List<RuntimeException> refusals = new ArrayList<>();
    private final List<String> seriesNotes = new ArrayList<>();
    /** The finer solution that the present element's series share, if they refine the mesh uniformly. */
    private @Nullable Outcome sharedFiner;

    private StepPlan plan;

    StudyRun(StudySettings settings) {
        this.settings = settings;
        meshes.add(settings.mesh);
        settings.requireFits();
        plan = StepPlan.of(settings);
    }

    StudyResult result() {
        List<Series> series = new ArrayList<>();
        for (SpaceChoice choice : settings.spaces) {
            follow(StepPlan.of(settings));
            settings.rules.forEach(rule -> series.add(series(choice, rule)));
        }
        if (refusals.size() == series.size()) {
            throw refusals.get(0);
        }
        return new StudyResult(
                series,
                settings.quantities(),
                settings.mesh,
                settings.isAdaptive(),
                Stream.concat(StudyNotes.of(settings).stream(), seriesNotes.stream())
                        .toList());
    }

    private void follow(StepPlan next) {
        plan = next;
        sharedFiner = null;
    }

    private Series series(SpaceChoice choice, RuleChoice rule) {
        if (settings.isAdaptive() || !settings.refinesMesh()) {
            sharedFiner = null;
        }
        List<SeriesErrors.Raw> computed = new ArrayList<>();
        Optional<RuntimeException> failure = attempt(() -> computeLevels(choice, rule, computed));
        List<Field> fields = settings.equation.fields();
        SeriesErrors whole = new SeriesErrors(new FieldGroup(fields, settings));
        Map<String, SeriesErrors> parts = new LinkedHashMap<>();
        if (fields.size() > 1 && settings.eigenvalueCount == 0) {
            fields.forEach(
                    field -> parts.put(field.name(), new SeriesErrors(new FieldGroup(List.of(field), settings))));
        }
        Map<String, TimeError> timeErrors = new LinkedHashMap<>();
        if (!computed.isEmpty()) {
            boolean solved = failure.isEmpty();
            Optional<RuntimeException> unmeasured = attempt(() -> {
                measure(
                        choice,
                        rule,
                        computed,
                        Stream.concat(Stream.of(whole), parts.values().stream()).toList());
                if (solved && settings.isInTime() && !(settings.refinesStep() && settings.refinesMesh())) {
                    timeErrors.putAll(timeErrors(choice, rule, computed, whole, parts));
                }
            });
            failure = failure.or(() -> unmeasured);
        }
        Optional<StepPlan> better = timeErrors.values().stream()
                .flatMap(error -> plan.after(error).stream())
                .min(Comparator.comparingDouble(StepPlan::tolerance));
        if (better.isPresent()) {
            follow(better.get());
            return series(choice, rule);
        }
        timeErrors.forEach(this::noteOn);
        failure.filter(InputException.class::isInstance).ifPresent(refusals::add);
        Optional<String> reason = failure.map(RuntimeException::getMessage);
        Map<String, Series> byField = new LinkedHashMap<>();
        parts.forEach((field, part) ->
                byField.put(field, part.series(choice.element(), suffix(choice), rule.name(), reason, Map.of())));
        return whole.series(choice.element(), suffix(choice), rule.name(), reason, byField);
    }

    private void measure(
            SpaceChoice choice, RuleChoice rule, List<SeriesErrors.Raw> computed, List<SeriesErrors> parts) {
        Outcome finer = settings.needsFinerSolution() || !settings.refinesMesh() ? finer(choice, rule, computed) : null;
        for (SeriesErrors.Raw level : computed) {
            Snapshot state = level.outcome().state();
            Map<String, Errors> errors = settings.eigenvalueCount > 0
                    ? Map.of()
                    : finer == null || !settings.needsFinerSolution()
                            ? Errors.byField(state, settings.problem)
                            : Errors.byField(state, finer.state());
            Map<String, Double> readings = settings.readings.apply(state);
            parts.forEach(part -> part.add(level, finer, errors, readings));
        }
    }

    /** By the name of the series, or of each of its fields. */
    private Map<String, TimeError> timeErrors(
            SpaceChoice choice,
            RuleChoice rule,
            List<SeriesErrors.Raw> computed,
            SeriesErrors whole,
            Map<String, SeriesErrors> parts) {
        String name = name(choice, rule);
        settings.progress.accept(name + ": the last level in shorter steps");
        Snapshot shorter = settings.refinesStep()
                ? finer(choice, rule, computed).state()
                : plan.shorter()
                        .solve(computed.get(computed.size() - 1).space(), numerics(rule))
                        .snapshot();
        double multiple = settings.refinesStep() ? 1 : plan.extrapolation();
        TimeError ofAll = whole.measureTimeError(shorter, multiple);
        Map<String, TimeError> errors = new LinkedHashMap<>(parts.isEmpty() ? Map.of(name, ofAll) : Map.of());
        parts.forEach((field, part) -> errors.put(name + ", field " + field, part.measureTimeError(shorter, multiple)));
        return errors;
    }

    private void noteOn(String name, TimeError error) {
        if (settings.refinesMesh() || !settings.needsFinerSolution()) {
            boolean remedy = !settings.refinesStep() && settings.equation.hasEqualSteps() && error.exceeds(1);
            seriesNotes.add(name + ": " + error.note()
                    + (remedy ? " Take more than " + error.steps() + " steps, or leave their number open." : ""));
        }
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

    private String name(SpaceChoice choice, RuleChoice rule) {
        return choice.element().name() + suffix(choice) + ", " + rule.name();
    }

    /** An element that occurs more than once is told apart by its continuity. */
    private String suffix(SpaceChoice choice) {
        long uses = settings.spaces.stream()
                .filter(other -> other.element().name().equals(choice.element().name()))
                .count();
        return choice.continuity().filter(any -> uses > 1).map(":"::concat).orElse("");
    }

    private void computeLevels(SpaceChoice choice, RuleChoice rule, List<SeriesErrors.Raw> computed) {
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
        for (int level = 0; level < settings.levels(); level++) {
            Stopwatch watch = new Stopwatch();
            Mesh mesh = watch.time(Phase.MESH, () -> mesh(settings.refinesMesh() ? computed.size() : 0));
            SplineSpace space = watch.time(
                    Phase.SPACE,
                    () -> choice.on(mesh, settings.problem, numerics).space());
            level(name, space, numerics, watch, computed);
        }
    }

    private void record(Adaptation.Stop stop, String name, List<SeriesErrors.Raw> computed) {
        seriesNotes.add(name + ": " + stop.reason());
        if (stop.warning()) {
            SeriesErrors.Raw last = computed.remove(computed.size() - 1);
            computed.add(new SeriesErrors.Raw(
                    last.space(), last.outcome(), last.summary().withWarning(stop.reason()), last.condition()));
        }
    }

    private Outcome level(
            String name, SplineSpace space, Numerics numerics, Stopwatch watch, List<SeriesErrors.Raw> computed) {
        settings.progress.accept(name + ": level " + (computed.size() + 1) + ", " + space.size() + " unknowns");
        Outcome outcome = Outcome.of(plan.level(computed.size()), settings.eigenvalueCount, space, numerics);
        watch.add(outcome.diagnostics().seconds());
        Summary summary = Summary.of(outcome.state(), outcome.diagnostics(), watch.seconds());
        OptionalDouble condition = settings.withCondition
                ? OptionalDouble.of(settings.problem.conditionNumber(space, numerics))
                : OptionalDouble.empty();
        computed.add(new SeriesErrors.Raw(space, outcome, summary, condition));
        return outcome;
    }

    private Mesh mesh(int level) {
        while (meshes.size() <= level) {
            meshes.add(meshes.get(meshes.size() - 1).refine());
        }
        return meshes.get(level);
    }

    /** Exact rules keep a finer mesh right when a series' own rule is not. On one mesh, only the step may differ. */
    private Outcome finer(SpaceChoice choice, RuleChoice rule, List<SeriesErrors.Raw> computed) {
        if (sharedFiner == null) {
            SplineSpace last = computed.get(computed.size() - 1).space();
            settings.progress.accept(choice.element().name() + ": the finer solution to compare with");
            Problem problem = plan.finer(computed.size());
            sharedFiner = settings.refinesMesh()
                    ? Outcome.of(
                            problem,
                            settings.eigenvalueCount,
                            choice.on(
                                            settings.isAdaptive() ? last.mesh().refine() : mesh(settings.levels()),
                                            settings.problem)
                                    .space(),
                            settings.numerics.with(Quadrature.auto()).unchecked())
                    : Outcome.of(problem, 0, last, numerics(rule));
        }
        return sharedFiner;
    }
}
