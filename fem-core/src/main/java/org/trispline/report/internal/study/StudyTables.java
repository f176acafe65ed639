package org.trispline.report.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.text.Escape;
import org.trispline.engine.text.TextTable;
import org.trispline.engine.text.TextTable.Column;
import org.trispline.engine.text.TextTable.Group;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;
import org.trispline.study.Summary;

/** The content of a study's tables, whatever their format. They show the {@code chosen} columns, or all if none is. */
public record StudyTables(StudyResult result, List<String> chosen) {
    static final int VERDICT_COLUMN = 2;

    private static final int EIGENVALUES_SHOWN = 3;
    private static final String KEY =
            "Orders in parentheses are those of theory, for a smooth solution. Nodes are quadrature nodes, of all forms.";

    /** A column of the levels, under the name by which it is chosen, with its cell in the row of theory. */
    private record Entry(String name, Column column, Function<Level, String> cell, Function<Series, String> theory) {
        Entry(String name, Column column, Function<Level, String> cell) {
            this(name, column, cell, series -> "");
        }
    }

    /** Every level of every series. */
    public TextTable levels() {
        List<Entry> all = entries();
        List<Entry> shown = chosen.isEmpty()
                ? all
                : chosen.stream()
                        .flatMap(name -> all.stream().filter(entry -> entry.name.equals(name)))
                        .toList();
        return new TextTable(
                shown.stream().map(Entry::column).toList(),
                result.series().stream()
                        .map(series -> levelGroup(series, shown))
                        .toList());
    }

    /** Those of the columns that can be chosen. */
    public List<String> names() {
        return entries().stream().map(Entry::name).distinct().toList();
    }

    private List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        entries.add(new Entry(
                "h",
                new Column("h", "$h$", true),
                level -> number("%.3g", level.summary().h())));
        if (hasSteps(result)) {
            entries.add(plain("steps", level -> Integer.toString(level.steps())));
        }
        entries.add(plain("unknowns", level -> Integer.toString(level.summary().unknowns())));
        entries.add(plain("nodes", level -> Long.toString(level.summary().totalNodes())));
        entries.add(plain(
                "seconds", level -> number("%.3f", level.summary().seconds().get(Phase.TOTAL))));
        if (hasCondition(result)) {
            entries.add(plain(
                    "condition", level -> number("%.2e", level.condition().orElse(Double.NaN))));
        }
        IntStream.range(0, Math.min(EIGENVALUES_SHOWN, longest(result, Level::eigenvalues)))
                .forEach(k -> entries.add(new Entry(
                        "eigenvalues",
                        new Column("eigenvalue " + (k + 1), "$\\lambda_" + (k + 1) + "$", true),
                        level -> level.imaginaryParts().isEmpty()
                                ? number("%.13g", level.eigenvalues().get(k))
                                : Numbers.rounded(
                                        level.eigenvalues().get(k),
                                        level.imaginaryParts().get(k),
                                        10))));
        readings(result)
                .forEach(name -> entries.add(new Entry(
                        name,
                        new Column(name, Escape.latex(name), true),
                        level -> number("%.10g", level.readings().get(name)))));
        for (Quantity quantity : result.quantities()) {
            List<Column> columns = errorColumns(quantity);
            entries.add(new Entry(
                    quantity.label(),
                    columns.get(0),
                    level -> number("%.2e", level.errors().get(quantity))));
            entries.add(new Entry(
                    quantity.label(),
                    columns.get(1),
                    level -> number("%.2f", level.orders().get(quantity)),
                    series -> theory(series, quantity)));
        }
        return entries;
    }

    private static Entry plain(String name, Function<Level, String> cell) {
        return new Entry(name, Column.numbers(name), cell);
    }

    static boolean hasCondition(StudyResult result) {
        return result.series().stream()
                .flatMap(series -> series.levels().stream())
                .anyMatch(level -> level.condition().isPresent());
    }

    /** One row for each series. A failed one shows no numbers, as it did not reach the others' level. */
    public TextTable verdicts() {
        List<Quantity> shown = result.quantities().stream()
                .filter(quantity -> chosen.isEmpty() ? quantity != Quantity.MAX : chosen.contains(quantity.label()))
                .toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.words("element"),
                Column.words("rule"),
                Column.words("verdict"),
                Column.numbers("unknowns"),
                Column.numbers("nodes")));
        shown.forEach(quantity -> columns.addAll(errorColumns(quantity)));
        if (hasTimeErrors(result)) {
            columns.add(Column.numbers("time error"));
        }
        List<List<String>> rows = new ArrayList<>();
        for (Series series : result.series()) {
            List<String> row = new ArrayList<>(
                    List.of(series.element(), series.rule(), series.verdict().label()));
            if (series.failure().isEmpty() && !series.levels().isEmpty()) {
                Level last = last(series);
                row.addAll(sizes(last.summary()));
                for (Quantity quantity : shown) {
                    row.add(number("%.2e", last.errors().get(quantity)));
                    row.add((number("%.2f", series.finalOrders().get(quantity)) + " " + theory(series, quantity))
                            .strip());
                }
            }
            if (hasTimeErrors(result)) {
                series.timeError().ifPresent(error -> row.add(number("%.2e", error)));
            }
            row.addAll(Collections.nCopies(columns.size() - row.size(), ""));
            rows.add(row);
        }
        String caption = "On the finest level"
                + (result.adaptive() ? ", with orders over the last threefold growth in unknowns" : "");
        return new TextTable(columns, List.of(new Group(caption, rows)));
    }

    public List<String> failures() {
        return result.series().stream()
                .flatMap(series -> series.failure().stream()
                        .map(reason -> name(series) + " failed on level "
                                + (series.levels().size() + 1) + ". " + reason))
                .toList();
    }

    List<String> notes() {
        return Stream.concat(result.notes().stream(), Stream.of(KEY)).toList();
    }

    public List<String> remarks() {
        return Stream.concat(failures().stream(), notes().stream()).toList();
    }

    /** Whether the last levels have estimates of the time error, beside the quantities. */
    static boolean hasTimeErrors(StudyResult result) {
        return !result.refinesStep()
                && result.series().stream()
                        .anyMatch(series -> series.timeError().isPresent());
    }

    static boolean hasSteps(StudyResult result) {
        return result.series().stream()
                .flatMap(series -> series.levels().stream())
                .anyMatch(level -> level.steps() > 0);
    }

    static List<String> readings(StudyResult result) {
        return result.series().stream()
                .flatMap(series -> series.levels().stream())
                .flatMap(level -> level.readings().keySet().stream())
                .distinct()
                .toList();
    }

    static String name(Series series) {
        return series.element() + ", " + series.rule();
    }

    static Level last(Series series) {
        return series.levels().get(series.levels().size() - 1);
    }

    private static Group levelGroup(Series series, List<Entry> shown) {
        List<List<String>> rows = new ArrayList<>(series.levels().stream()
                .map(level ->
                        shown.stream().map(entry -> entry.cell.apply(level)).toList())
                .toList());
        List<String> theory = new ArrayList<>(
                shown.stream().map(entry -> entry.theory.apply(series)).toList());
        if (!rows.isEmpty() && !String.join("", theory).isEmpty()) {
            theory.set(0, "theory");
            rows.add(theory);
        }
        String space = series.levels().isEmpty() || series.element().contains(":")
                ? ""
                : " " + last(series).summary().gluing();
        return new Group(
                series.element() + space + ", " + series.rule() + ": "
                        + series.verdict().label(),
                rows);
    }

    /** The greatest length of a list that every level has. */
    static int longest(StudyResult result, Function<Level, List<Double>> values) {
        return result.series().stream()
                .flatMap(series -> series.levels().stream())
                .mapToInt(level -> values.apply(level).size())
                .max()
                .orElse(0);
    }

    private static List<String> sizes(Summary summary) {
        return List.of(Integer.toString(summary.unknowns()), Long.toString(summary.totalNodes()));
    }

    private static String theory(Series series, Quantity quantity) {
        Integer order = series.expectedOrders().get(quantity);
        return order == null ? "" : "(" + order + ")";
    }

    private static List<Column> errorColumns(Quantity quantity) {
        Column error = switch (quantity) {
            case L2 -> new Column("L2 error", "$L^2$ error", true);
            case H1 -> new Column("H1 error", "$H^1$ error", true);
            case H2 -> new Column("H2 error", "$H^2$ error", true);
            case MAX -> Column.numbers("max error");
            case EIGENVALUE -> Column.numbers("relative error");
            case TIME -> Column.numbers("time error");
        };
        return List.of(error, Column.numbers("order"));
    }

    private static String number(String format, @Nullable Double value) {
        return value == null ? "" : String.format(Locale.ROOT, format, value).replaceFirst("^-(?=0\\.0+$)", "");
    }
}
