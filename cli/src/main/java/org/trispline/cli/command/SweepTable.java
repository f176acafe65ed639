package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.trispline.cli.option.Names;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Where;
import org.trispline.report.History;

/** Gathers the results of a sweep or a path, value by value. */
final class SweepTable {
    private static final String UNSTABLE = "unstable";

    /** A reaction that stays below this share of the largest is round-off. */
    private static final double NEGLIGIBLE = 1e-7;

    private final Settings settings;
    private final String name;
    private final List<Json> entries = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** By the names of the places that --flux asks for. */
    private final Map<String, Setting> asked = new LinkedHashMap<>();

    private Optional<String> failure = Optional.empty();

    /** One component of a flux, with its heading. */
    record Reaction(String place, String heading, double value) {}

    private static final class Row {
        final double value;
        final Map<String, Double> numbers;
        final Map<String, String> shown;
        List<Reaction> reactions = List.of();
        OptionalInt unstable = OptionalInt.empty();

        Row(double value, Map<String, Double> numbers, Map<String, String> shown) {
            this.value = value;
            this.numbers = numbers;
            this.shown = shown;
        }
    }

    SweepTable(Job first) {
        settings = first.settings;
        name = settings.sweep().orElseThrow().name();
        for (Setting place : settings.all(Option.FLUX)) {
            Where where = place.read(text -> Where.parse(text).on(first.mesh, true));
            if (where.kind() != Where.Kind.POINT
                    && !where.name().equals("all")
                    && !first.mesh.tagNames().contains(where.name())) {
                throw place.refusal("'" + place.text() + "' is no tag or point. Give one of " + first.mesh.tagNames()
                        + ", or a point support (X,Y).");
            }
            asked.put(where.name(), place);
        }
    }

    void add(double value, Result result, Map<String, Double> row) {
        entries.add(new Json.Members()
                .put("value", Json.of(value))
                .putAll(result.members)
                .put("warnings", Json.strings(result.warnings())));
        rows.add(new Row(value, row, result.estimatesShown));
        warnings.addAll(result.warnings());
        failure = failure.or(
                () -> result.failure().map(reason -> "At " + name + " = " + Numbers.brief(value) + ": " + reason));
    }

    void addToRow(List<Reaction> reactions, OptionalInt unstable) {
        rows.get(rows.size() - 1).reactions = reactions;
        rows.get(rows.size() - 1).unstable = unstable;
    }

    History history() {
        History history = History.over(name).dashedWhere(UNSTABLE);
        List<String> reactions = reactionHeadings();
        boolean marked =
                rows.stream().flatMapToInt(row -> row.unstable.stream()).anyMatch(count -> count > 0);
        for (Row row : rows) {
            Map<String, Double> numbers = new LinkedHashMap<>(row.numbers);
            reactions.forEach(heading -> numbers.put(heading, Double.NaN));
            row.reactions.forEach(reaction -> numbers.replace(reaction.heading, reaction.value));
            if (marked) {
                numbers.put(
                        UNSTABLE,
                        row.unstable.stream().asDoubleStream().findFirst().orElse(Double.NaN));
            }
            history.add(row.value, numbers, row.shown);
        }
        return history;
    }

    /** Unless some are asked for, a path shows all, and so does a sweep whose load is a fixed value. */
    private List<String> reactionHeadings() {
        List<Reaction> all =
                rows.stream().flatMap(row -> row.reactions.stream()).toList();
        List<String> places = all.stream().map(Reaction::place).distinct().toList();
        asked.forEach((place, setting) -> {
            if (!places.contains(place)) {
                throw setting.refusal("no flux is reported there. Give one of " + places + ".");
            }
        });
        boolean shown = settings.has(Option.FOLLOW)
                || settings.all(Option.FIX, Option.DIRICHLET).stream()
                        .anyMatch(condition -> Names.isSwept(condition.text().split("@", 2)[0], settings));
        List<Reaction> wanted = all.stream()
                .filter(reaction -> asked.isEmpty() ? shown : asked.containsKey(reaction.place))
                .toList();
        double largest = wanted.stream()
                .mapToDouble(reaction -> Math.abs(reaction.value))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return wanted.stream()
                .filter(reaction ->
                        Math.abs(reaction.value) > NEGLIGIBLE * largest || (largest == 0 && !asked.isEmpty()))
                .map(Reaction::heading)
                .distinct()
                .toList();
    }

    /** The last value's result, with the table of them all. It fails if any of them did. */
    Result addTo(Result last, History history) {
        if (last.failure().isEmpty()) {
            failure.ifPresent(last::failAfterwards);
        }
        last.members.put("sweep", Json.list(entries, entry -> entry));
        return last.warn(warnings)
                .paragraph("\nThe numbers above and the files of --out are those of the last " + name + ".\n"
                        + history.text());
    }
}
