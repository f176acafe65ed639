package org.trispline.report.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.Phase;
import org.trispline.engine.text.Escape;
import org.trispline.engine.text.TextTable;
import org.trispline.engine.text.TextTable.Column;
import org.trispline.engine.text.TextTable.Group;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;
import org.trispline.study.Summary;

/** The content of a study's tables, whatever their format. */
public record StudyTables(StudyResult result) {
    static final int VERDICT_COLUMN = 2;

    private static final int EIGENVALUES_SHOWN = 3;
    private static final String KEY =
            "Orders in parentheses are those of theory, for a smooth solution. Nodes are quadrature nodes, of all forms.";

    /** Every level of every series. */
    public TextTable levels() {
        List<Column> columns = new ArrayList<>(List.of(new Column("h", "$h$", true)));
        if (hasSteps(result)) {
            columns.add(Column.numbers("steps"));
        }
        columns.addAll(List.of(Column.numbers("unknowns"), Column.numbers("nodes"), Column.numbers("seconds")));
        for (int k = 1; k <= eigenvaluesShown(); k++) {
            columns.add(new Column("eigenvalue " + k, "$\\lambda_" + k + "$", true));
        }
        readings(result).forEach(name -> columns.add(new Column(name, Escape.latex(name), true)));
        result.quantities().forEach(quantity -> columns.addAll(errorColumns(quantity)));
        return new TextTable(
                columns, result.series().stream().map(this::levelGroup).toList());
    }

    /** One row for each series. A failed one shows no numbers, as it did not reach the others' level. */
    public TextTable verdicts() {
        List<Quantity> shown = result.quantities().stream()
                .filter(quantity -> quantity != Quantity.MAX)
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

    private Group levelGroup(Series series) {
        List<List<String>> rows =
                new ArrayList<>(series.levels().stream().map(this::levelRow).toList());
        if (!rows.isEmpty()) {
            List<String> theory = new ArrayList<>(Collections.nCopies(
                    (hasSteps(result) ? 5 : 4)
                            + eigenvaluesShown()
                            + readings(result).size(),
                    ""));
            theory.set(0, "theory");
            result.quantities().forEach(quantity -> theory.addAll(List.of("", theory(series, quantity))));
            rows.add(theory);
        }
        String space =
                series.levels().isEmpty() ? "" : " " + last(series).summary().gluing();
        return new Group(
                series.element() + space + ", " + series.rule() + ": "
                        + series.verdict().label(),
                rows);
    }

    private List<String> levelRow(Level level) {
        Summary summary = level.summary();
        List<String> row = new ArrayList<>(List.of(number("%.3g", summary.h())));
        if (hasSteps(result)) {
            row.add(Integer.toString(level.steps()));
        }
        row.addAll(sizes(summary));
        row.add(number("%.3f", summary.seconds().get(Phase.TOTAL)));
        level.eigenvalues().stream().limit(EIGENVALUES_SHOWN).forEach(value -> row.add(number("%.13g", value)));
        readings(result)
                .forEach(name -> row.add(number("%.10g", level.readings().get(name))));
        for (Quantity quantity : result.quantities()) {
            row.add(number("%.2e", level.errors().get(quantity)));
            row.add(number("%.2f", level.orders().get(quantity)));
        }
        return row;
    }

    /** The greatest length of a list that every level has. */
    static int longest(StudyResult result, Function<Level, List<Double>> values) {
        return result.series().stream()
                .flatMap(series -> series.levels().stream())
                .mapToInt(level -> values.apply(level).size())
                .max()
                .orElse(0);
    }

    private int eigenvaluesShown() {
        return Math.min(EIGENVALUES_SHOWN, longest(result, Level::eigenvalues));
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
