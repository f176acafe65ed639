package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.cli.output.Summaries;
import org.trispline.cli.reader.MethodOptions;
import org.trispline.cli.reader.ProblemOptions;
import org.trispline.cli.reader.Readings;
import org.trispline.cli.reader.SpaceOptions;
import org.trispline.cli.reader.TimeOptions;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Problem;
import org.trispline.quadrature.RuleChoice;
import org.trispline.report.StudyReport;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;

/** The command study. */
public final class StudyCommand {
    private final Settings settings;
    private List<Field> fields = List.of();
    /** What each level's readings came from. */
    private final Map<Map<String, Double>, Findings> findings = new HashMap<>();

    private StudyCommand(Settings settings) {
        this.settings = settings;
    }

    public static Result run(Settings settings, Console console) {
        Outputs outputs = new Outputs(
                settings,
                Stream.concat(StudyReport.FORMATS.stream(), Stream.of("json")).toList());
        StudyCommand command = new StudyCommand(settings);
        Study plan = command.plan();
        Option size = settings.has(Option.ADAPT) ? Option.MAX_UNKNOWNS : Option.LEVELS;
        settings.blame(TimeOptions.steps(settings).size() > 1 ? Option.STEPS : size, plan::requireFits);
        StudyResult study = plan.progress(console::progress).run();
        StudyReport whole = StudyReport.of(study).madeBy(settings.commandLine());
        StudyReport report = settings.last(Option.COLUMNS)
                .map(given -> given.guard(() -> whole.columns(command.columns())))
                .orElse(whole);
        outputs.of(StudyReport.FORMATS.toArray(String[]::new)).forEach(report::write);
        Result result = new Result().warn(study.warnings()).paragraph(report.text());
        result.members
                .put("series", Json.list(study.series(), series -> command.json(series, command.fields)))
                .put("notes", Json.strings(study.notes()));
        report.failures().stream().findFirst().ifPresent(result::failAfterwards);
        return outputs.finish(result);
    }

    private Study plan() {
        Mesh mesh = ProblemOptions.mesh(settings);
        Problem problem = ProblemOptions.read(settings, mesh);
        fields = problem.weakForm().fields();
        if (!settings.has(Option.COUNT) && !settings.has(Option.EIGENVALUES)) {
            settings.refuse("this belongs to a study of eigenvalues: add --count.", Option.IN_PLANE, Option.MASS);
        }
        Study study = Study.of(problem, mesh, SpaceOptions.spaces(settings))
                .numerics(MethodOptions.numerics(settings, mesh))
                .probes(MethodOptions.probes(settings, mesh).stream()
                        .map(Where::point)
                        .toList());
        study = settings.last(Option.LEVELS)
                .map(levels -> levels.integer(1))
                .map(study::levels)
                .orElse(study);
        study = withSteps(study);
        study = settings.has(Option.CONDITION) || columns().contains("condition") ? study.withCondition() : study;
        if (settings.has(Option.QUANTITY) || settings.has(Option.INTEGRAL)) {
            Readings readings = Readings.of(settings, mesh);
            study = study.readings(state -> {
                Findings found = new Findings(settings, readings, state);
                findings.put(found.row(), found);
                return found.row();
            });
        }
        if (!settings.has(Option.ADAPT)) {
            settings.refuse("in a study this needs --adapt.", Option.MAX_UNKNOWNS);
        }
        study = MethodOptions.adaptiveBudget(settings).map(study::adaptive).orElse(study);
        Optional<Setting> compare = settings.last(Option.COMPARE);
        if (compare.isPresent()) {
            study = study.compare(
                    compare.get().list().stream().map(MethodOptions::rule).toArray(RuleChoice[]::new));
        }
        Optional<Setting> known = settings.last(Option.EIGENVALUES);
        if (known.isPresent()) {
            List<Complex> values =
                    known.get().list().stream().map(Setting::complexNumber).toList();
            if (settings.integer(Option.COUNT, 1, values.size()) != values.size()) {
                throw known.get().refusal("give as many values as --count says, or leave --count out.");
            }
            return study.complexEigenvalues(values);
        }
        return settings.has(Option.COUNT) ? study.eigenvalues(settings.integer(Option.COUNT, 1, 1)) : study;
    }

    /** A slip should show before a long study, and not after it. */
    private List<String> columns() {
        List<Setting> own = settings.all(Option.INTEGRAL, Option.QUANTITY);
        return settings.last(Option.COLUMNS).stream()
                .flatMap(given -> given.list().stream())
                .map(name -> own.stream()
                                .anyMatch(one ->
                                        name.text().contains(one.named().name().orElse(one.text())))
                        ? name.text()
                        : name.oneOf(StudyReport.COLUMNS.toArray(String[]::new)))
                .toList();
    }

    private Study withSteps(Study study) {
        List<Integer> steps = TimeOptions.steps(settings);
        return steps.size() > 1 ? settings.required(Option.STEPS).guard(() -> study.steps(steps)) : study;
    }

    /** The quantities and integrals belong to the whole series, and not to each field's. */
    private Json json(Series series, List<Field> own) {
        Json.Members members = new Json.Members()
                .put("element", Json.of(series.element()))
                .put("rule", Json.of(series.rule()))
                .put("verdict", Json.of(series.verdict().label()))
                .put("expectedOrders", Json.map(series.expectedOrders(), Quantity::label, n -> Json.of(n.longValue())));
        series.timeError().ifPresent(error -> members.put("timeError", Json.of(error)));
        series.failure().ifPresent(reason -> members.put("failure", Json.of(reason)));
        if (!series.fields().isEmpty()) {
            Json.Members byField = new Json.Members();
            own.forEach(field -> byField.put(
                    field.name(), json(Objects.requireNonNull(series.fields().get(field.name())), List.of(field))));
            members.put("fields", byField);
        }
        return members.put("levels", Json.list(series.levels(), level -> json(level, own)));
    }

    private Json probes(List<Double> values, List<Field> fields) {
        int count = settings.all(Option.PROBE).size();
        return Json.list(
                IntStream.range(0, count).boxed().toList(),
                probe -> Value.components(byEntry(
                        values.subList(probe * values.size() / count, (probe + 1) * values.size() / count), fields)));
    }

    private static List<List<Double>> byEntry(List<Double> components, List<Field> fields) {
        List<List<Double>> entries = new ArrayList<>();
        int first = 0;
        for (Field field : fields) {
            entries.addAll(Value.byEntry(
                    components.subList(first, first + field.components()),
                    field.shape().size()));
            first += field.components();
        }
        return entries;
    }

    private Json json(Level level, List<Field> own) {
        Json.Members members = Summaries.json(level.summary())
                .put("errors", Json.map(level.errors(), Quantity::label, error -> Json.of(error.doubleValue())))
                .put("probes", probes(level.probes(), own));
        if (own.size() == fields.size()) {
            Optional.ofNullable(findings.get(level.readings())).ifPresent(found -> found.addTo(members));
        }
        if (!level.orders().isEmpty()) {
            members.put("orders", Json.map(level.orders(), Quantity::label, order -> Json.of(order.doubleValue())));
        }
        if (level.steps() > 0) {
            members.put("steps", Json.of(level.steps()));
        }
        level.step().ifPresent(step -> members.put("step", Json.of(step)));
        level.condition().ifPresent(condition -> members.put("condition", Json.of(condition)));
        if (!level.imaginaryParts().isEmpty()) {
            members.put("imaginaryParts", Json.numbers(level.imaginaryParts()));
        }
        level.integral().ifPresent(integral -> members.put("integral", Json.of(integral)));
        return level.eigenvalues().isEmpty() ? members : members.put("eigenvalues", Json.numbers(level.eigenvalues()));
    }
}
