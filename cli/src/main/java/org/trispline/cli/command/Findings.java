package org.trispline.cli.command;

import static org.trispline.cli.command.Value.components;
import static org.trispline.cli.command.Value.numbers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.accuracy.Estimate;
import org.trispline.cli.command.Goals.Reading;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.cli.reader.Readings;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.measure.DerivedField;
import org.trispline.measure.Integral;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.space.Spline;

/** The numbers that are read from one state, for the result and for a row of a history. */
final class Findings {
    static final int DIGITS = 13;

    private final Snapshot state;
    private final List<Where> probes;
    private final Optional<Check> check;
    private final Predicate<Reading> limitless;

    /** A probe that moves with the swept name is headed by its formulas. */
    private final List<String> probeHeadings = new ArrayList<>();

    private final List<SweepTable.Reaction> reactions = new ArrayList<>();

    /** By probe. */
    private final List<List<Value>> fields = new ArrayList<>();

    private final Map<String, List<Value>> quantities = new LinkedHashMap<>();
    private final Map<String, Value> integrals = new LinkedHashMap<>();

    Findings(Job job, Snapshot state) {
        this(job.settings, job.readings, state, job.check(), job.isOnPath());
    }

    Findings(Settings settings, Readings readings, Snapshot state) {
        this(settings, readings, state, Optional.empty(), false);
    }

    /** A check has computed all the numbers already, unless it is a path's. That only knows which of them have no limit. */
    private Findings(Settings settings, Readings readings, Snapshot state, Optional<Check> check, boolean onPath) {
        this.state = state;
        this.check = check.filter(any -> !onPath);
        limitless = reading -> check.map(known -> known.readings().get(reading))
                .filter(Check::diverges)
                .isPresent();
        probes = readings.probes();
        for (int probe = 0; probe < probes.size(); probe++) {
            Setting given = settings.all(Option.PROBE).get(probe);
            probeHeadings.add(
                    Names.isSwept(given.text(), settings)
                            ? given.parts(2, 3).stream().map(Setting::text).collect(Collectors.joining(", ", "(", ")"))
                            : probes.get(probe).name());
            Point at = probes.get(probe).point();
            fields.add(ofFields(probe, spline -> spline.meanAt(at.x(), at.y())));
        }
        settings.blame(
                Option.QUANTITY,
                () -> readings.quantities()
                        .forEach((name, expression) -> quantities.put(name, atProbes(name, expression))));
        settings.blame(
                Option.INTEGRAL,
                () -> readings.integrals()
                        .forEach((name, parts) -> integrals.put(
                                name,
                                value(name, Reading.NAMED_INTEGRAL, parts.get(0).integrand(), () -> sums(parts)))));
    }

    /** The sum over an integral's places, of each of its parts. */
    private List<Double> sums(List<Integral> places) {
        return IntStream.range(0, places.get(0).parts().size())
                .mapToObj(part -> places.stream()
                        .mapToDouble(place -> place.parts().get(part).at(state))
                        .sum())
                .toList();
    }

    private Value value(String name, int probe, Expr of, Supplier<List<Double>> entries) {
        return new Value(
                name,
                probe,
                of.shape(),
                check.map(known -> IntStream.range(0, of.parts().size())
                                .mapToObj(entry -> known.of(new Reading(name, probe, entry)))
                                .toList())
                        .orElseGet(() ->
                                unchecked(entries.get(), entry -> limitless.test(new Reading(name, probe, entry)))));
    }

    private static List<Estimate> unchecked(List<Double> numbers, IntPredicate diverges) {
        return IntStream.range(0, numbers.size())
                .mapToObj(entry -> new Estimate(
                        numbers.get(entry),
                        Double.POSITIVE_INFINITY,
                        diverges.test(entry) ? Estimate.Status.DIVERGES : Estimate.Status.NOT_REACHED))
                .toList();
    }

    private List<Value> ofFields(int probe, Function<Spline, Double> reading) {
        return state.fields().stream()
                .map(field -> value(
                        field.name(),
                        probe,
                        field,
                        () -> state.splines(field).stream().map(reading).toList()))
                .toList();
    }

    private List<Value> atProbes(String name, Expr expression) {
        Lazy<DerivedField> field = new Lazy<>(() -> DerivedField.of(expression, state));
        return IntStream.range(0, probes.size())
                .mapToObj(probe -> value(
                        name,
                        probe,
                        expression,
                        () -> field.get()
                                .at(
                                        probes.get(probe).point().x(),
                                        probes.get(probe).point().y())))
                .toList();
    }

    void addTo(Json.Members members) {
        addTo(members, Check::value);
    }

    private void addTo(Json.Members members, ToDoubleFunction<Estimate> part) {
        members.put("probes", Json.list(fields, values -> components(numbers(values, part))))
                .put(
                        "quantities",
                        Json.map(
                                quantities,
                                name -> name,
                                values -> Json.list(
                                        values, value -> Value.json(value.shape(), numbers(List.of(value), part)))))
                .put(
                        "integrals",
                        Json.map(integrals, name -> name, value -> components(numbers(List.of(value), part))));
    }

    /** The probes, quantities and integrals. Their errors join those in {@code estimates}, if there are any. */
    void addTo(Result result, Json.Members estimates) {
        addTo(result.members);
        values().forEach(value -> result.finding(value.name() + place(value), text(value)));
        if (check.filter(Check::hasEstimates).isPresent()) {
            addTo(estimates, Estimate::error);
            result.members.put("estimates", estimates);
            result.estimatesShown.putAll(byHeading(check.get()::text));
        }
        warnOfLimitless(result, values().stream().filter(Value::diverges).map(value -> value.name() + place(value)));
    }

    /** The same, between the integral of each component and the fluxes. */
    void addWithIntegralAndFluxes(Solution solution, Result result) {
        List<Value> overDomain = ofFields(Reading.OVER_DOMAIN, Spline::integral);
        result.members.put("integral", components(numbers(overDomain, Check::value)));
        result.finding(
                "integral",
                joined(overDomain.stream()
                        .flatMap(value -> texts(value).stream())
                        .toList()));
        addNumbers(overDomain, result);
        Map<String, List<Value>> fluxes = fluxes(solution);
        addTo(
                result,
                new Json.Members()
                        .put("integral", components(numbers(overDomain, Estimate::error)))
                        .put("fluxes", json(fluxes, Estimate::error)));
        result.members.put("fluxes", json(fluxes, Check::value));
        fluxes.forEach((tag, byField) -> byField.forEach(flux -> noteReactions(tag, flux, result)));
        fluxes.forEach((tag, byField) -> result.finding(
                "flux " + tag,
                byField.stream()
                        .map(flux -> (state.fields().size() == 1 ? "" : flux.name() + " ") + text(flux))
                        .collect(Collectors.joining(", "))));
        warnOfLimitless(
                result,
                fluxes.entrySet().stream()
                        .filter(entry -> entry.getValue().stream().anyMatch(Value::diverges))
                        .map(entry -> "flux " + entry.getKey()));
    }

    /** An unknown number has the relative error of its integral. */
    private void addNumbers(List<Value> overDomain, Result result) {
        Json.Members named = new Json.Members();
        List<Field> numbers = state.fields().stream().filter(Field::isNumber).toList();
        for (Field field : numbers) {
            double area = state.spline(field).space().area();
            List<Double> values = state.numbers(field);
            List<Estimate> integrals =
                    overDomain.get(state.fields().indexOf(field)).entries();
            Value value = new Value(
                    field.name(),
                    -1,
                    field.shape(),
                    IntStream.range(0, values.size())
                            .mapToObj(i -> new Estimate(
                                    values.get(i),
                                    integrals.get(i).error() / area,
                                    integrals.get(i).status()))
                            .toList());
            named.put(field.name(), components(numbers(List.of(value), Check::value)));
            result.finding(field.name(), text(value));
        }
        if (!numbers.isEmpty()) {
            result.members.put("numbers", named);
        }
    }

    private void noteReactions(String place, Value flux, Result result) {
        List<String> texts = flux.entries().stream().map(this::text).toList();
        for (int entry = 0; entry < texts.size(); entry++) {
            String component = state.splines().size() == 1 ? "" : flux.heading(entry) + " ";
            String heading = "flux " + component + place;
            reactions.add(new SweepTable.Reaction(
                    place, heading, Check.value(flux.entries().get(entry))));
            if (check.filter(Check::hasEstimates).isPresent()) {
                result.estimatesShown.put(heading, texts.get(entry));
            }
        }
    }

    /** Each component of the fluxes that were added to a result. */
    List<SweepTable.Reaction> reactions() {
        return List.copyOf(reactions);
    }

    /** By tag or point support. */
    private Map<String, List<Value>> fluxes(Solution solution) {
        Map<String, List<Value>> byTag = new LinkedHashMap<>();
        for (Field field : state.fields()) {
            BiConsumer<String, List<Estimate>> adder =
                    (tag, flux) -> byTag.computeIfAbsent(tag, key -> new ArrayList<>())
                            .add(new Value(field.name(), -1, field.shape(), flux));
            check.ifPresentOrElse(
                    known -> known.estimated()
                            .fluxes()
                            .forEach((tag, byField) -> Optional.ofNullable(byField.get(field.name()))
                                    .ifPresent(flux -> adder.accept(tag, flux))),
                    () -> solution.fluxes(field)
                            .forEach((tag, flux) -> adder.accept(
                                    tag,
                                    unchecked(flux, entry -> flux.get(entry).isNaN()))));
        }
        return byTag;
    }

    private Json json(Map<String, List<Value>> fluxes, ToDoubleFunction<Estimate> part) {
        return Json.map(fluxes, tag -> tag, byField -> {
            Json.Members named = new Json.Members();
            byField.forEach(flux -> named.put(flux.name(), components(numbers(List.of(flux), part))));
            return state.fields().size() == 1 && state.fields().get(0).shape().rank() == 0
                    ? components(numbers(byField, part))
                    : named;
        });
    }

    private void warnOfLimitless(Result result, Stream<String> names) {
        String list = names.collect(Collectors.joining(", "));
        if (!list.isEmpty()) {
            String orLate = state.rates().isEmpty() ? "" : ", or settle far later than the other numbers";
            result.warn(List.of("These have no limit as the mesh is refined" + orLate + ", so no value is given: "
                    + list + ". A number has no limit at a point load, a singular corner or a jump in the fixed values,"
                    + " or if it needs a derivative above the element's degree or at a surface's pole."));
        }
    }

    /** Each number under its own heading. */
    Map<String, Double> row() {
        Map<String, Double> row = new LinkedHashMap<>();
        for (Field field : state.fields().stream().filter(Field::isNumber).toList()) {
            List<Double> numbers = state.numbers(field);
            Value value = new Value(field.name(), -1, field.shape(), unchecked(numbers, entry -> false));
            IntStream.range(0, numbers.size()).forEach(entry -> row.put(value.heading(entry), numbers.get(entry)));
        }
        row.putAll(byHeading(Check::value));
        return row;
    }

    private <T> Map<String, T> byHeading(Function<Estimate, T> part) {
        Map<String, T> row = new LinkedHashMap<>();
        for (Value value : values()) {
            for (int entry = 0; entry < value.entries().size(); entry++) {
                String place = value.probe() < 0 ? "" : probeHeadings.get(value.probe());
                row.put(value.heading(entry) + place, part.apply(value.entries().get(entry)));
            }
        }
        return row;
    }

    private List<Value> values() {
        return Stream.of(fields, quantities.values(), List.of(List.copyOf(integrals.values())))
                .flatMap(lists -> lists.stream().flatMap(List::stream))
                .toList();
    }

    private String place(Value value) {
        return value.probe() < 0 ? "" : probes.get(value.probe()).toString();
    }

    private List<String> texts(Value value) {
        return value.grouped(this::text).stream().map(Findings::joined).toList();
    }

    private String text(Estimate entry) {
        return check.map(known -> known.text(entry))
                .orElseGet(() -> Check.diverges(entry) ? entry.toString() : Numbers.rounded(entry.value(), DIGITS));
    }

    private String text(Value value) {
        return value.shape().rank() < 2
                ? joined(texts(value))
                : Value.rows(value.shape(), texts(value)).toString();
    }

    private static String joined(List<String> entries) {
        return entries.size() == 1 ? entries.get(0) : entries.toString();
    }
}
