package org.trispline.report.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.text.Escape;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;

/** A study as one flat table at full precision. */
public final class StudyCsv {
    /** A field from a series and the index of a level, which a series without levels does not have. */
    private record Column(String heading, BiFunction<Series, Integer, String> field) {}

    /** The element and the rule, which always stay. */
    private static final int NAMING_COLUMNS = 2;

    private final StudyResult result;
    private final List<Column> columns = new ArrayList<>();

    /** With the {@code chosen} columns, or with all if none is. */
    public StudyCsv(StudyResult result, List<String> chosen) {
        this.result = result;
        words("element", Series::element);
        words("rule", Series::rule);
        words("verdict", series -> series.verdict().label());
        columns.add(
                new Column("level", (series, index) -> series.levels().isEmpty() ? "" : Integer.toString(index + 1)));
        numbers("h", level -> level.summary().h());
        numbers("triangles", level -> level.summary().triangles());
        numbers("unknowns", level -> level.summary().unknowns());
        numbers("nodes", level -> level.summary().totalNodes());
        numbers("seconds", level -> level.summary().seconds().get(Phase.TOTAL));
        for (Quantity quantity : result.quantities()) {
            numbers(quantity.label() + "_error", level -> level.errors().get(quantity));
            numbers(quantity.label() + "_order", level -> level.orders().get(quantity));
            words(
                    quantity.label() + "_theory",
                    series -> Objects.toString(series.expectedOrders().get(quantity), ""));
        }
        numbered("eigenvalue_", Level::eigenvalues);
        numbered("imaginary_part_", Level::imaginaryParts);
        numbered("probe_", Level::probes);
        StudyTables.readings(result)
                .forEach(name ->
                        numbers(Escape.csv(name), level -> level.readings().get(name)));
        words("failure", series -> series.failure().orElse(""));
        words("notes", series -> String.join(" ", result.notes()));
        if (StudyTables.hasTimeErrors(result)) {
            words(
                    "time_error",
                    series -> series.timeError().isPresent()
                            ? Double.toString(series.timeError().getAsDouble())
                            : "");
        }
        if (StudyTables.hasSteps(result)) {
            numbers("steps", Level::steps);
        }
        if (result.refinesStep()) {
            numbers("step", level -> level.step().orElseThrow());
        }
        if (StudyTables.hasCondition(result)) {
            numbers("condition", level -> level.condition().orElse(Double.NaN));
        }
        if (!chosen.isEmpty()) {
            List<Column> all = List.copyOf(columns);
            columns.subList(NAMING_COLUMNS, columns.size()).clear();
            chosen.forEach(name -> all.stream()
                    .filter(column -> isChosenBy(name, column.heading))
                    .forEach(columns::add));
        }
    }

    private static boolean isChosenBy(String name, String heading) {
        return name.equals("eigenvalues")
                ? heading.matches("(eigenvalue|imaginary_part)_\\d+")
                : List.of(Escape.csv(name), name + "_error", name + "_order").contains(heading);
    }

    public String text() {
        StringBuilder out = new StringBuilder(line(Column::heading));
        for (Series series : result.series()) {
            IntStream.range(0, Math.max(1, series.levels().size()))
                    .forEach(index -> out.append(line(column -> column.field.apply(series, index))));
        }
        return out.toString();
    }

    private String line(Function<Column, String> field) {
        return columns.stream().map(field).collect(Collectors.joining(",", "", "\n"));
    }

    private void words(String heading, Function<Series, String> text) {
        columns.add(new Column(heading, (series, index) -> Escape.csv(text.apply(series))));
    }

    @FunctionalInterface
    private interface Reading {
        @Nullable
        Number of(Level level);
    }

    private void numbers(String heading, Reading reading) {
        columns.add(new Column(
                heading,
                (series, index) -> series.levels().isEmpty()
                        ? ""
                        : Objects.toString(reading.of(series.levels().get(index)), "")));
    }

    private void numbered(String prefix, Function<Level, List<Double>> values) {
        IntStream.range(0, StudyTables.longest(result, values))
                .forEach(k -> numbers(
                        prefix + (k + 1),
                        level -> k < values.apply(level).size()
                                ? values.apply(level).get(k)
                                : null));
    }
}
