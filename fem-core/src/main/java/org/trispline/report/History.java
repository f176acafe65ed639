package org.trispline.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.text.Escape;
import org.trispline.engine.text.TextTable;
import org.trispline.report.internal.Formats;
import org.trispline.report.internal.chart.LineChart;

/** Named numbers over time or over a parameter, as a table and a chart. It grows row by row; use it from one thread. */
public final class History {
    /** The extensions that {@link #write} takes. */
    public static final List<String> FORMATS = List.of("csv", "png", "svg");

    private static final int DIGITS = 10;

    private final String variable;
    private final List<String> names = new ArrayList<>();
    /** The variable, then a value for each name. */
    private final List<List<Double>> rows = new ArrayList<>();

    private final List<List<String>> cells = new ArrayList<>();

    private String marker = "";

    private History(String variable) {
        this.variable = variable;
    }

    /** An empty history over the variable of this name. */
    public static History over(String variable) {
        return new History(variable);
    }

    /** Gives the column of this name no panel, and dashes the curves where it is above zero, as for unstable states. */
    public History dashedWhere(String column) {
        marker = column;
        return this;
    }

    /** Adds a row. The first one sets the columns and their order, and the others must have the same names. */
    public void add(double at, Map<String, Double> values) {
        add(at, values, Map.of());
    }

    /** The same, with the text that a table shows for some of the values, such as the digits that an estimate supports. */
    public void add(double at, Map<String, Double> values, Map<String, String> shown) {
        if (rows.isEmpty()) {
            names.addAll(values.keySet());
        }
        if (values.isEmpty()
                || values.size() != names.size()
                || !values.keySet().containsAll(names)) {
            throw new InputException("A row of a history has the names " + values.keySet()
                    + ": give one or more, and the same in every row.");
        }
        rows.add(Stream.concat(Stream.of(at), names.stream().map(values::get)).toList());
        cells.add(Stream.concat(
                        Stream.of(Numbers.rounded(at, DIGITS)),
                        names.stream()
                                .map(name -> shown.getOrDefault(
                                        name, Numbers.rounded(Objects.requireNonNull(values.get(name)), DIGITS))))
                .toList());
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Aligned columns for a terminal. */
    public String text() {
        return table().text();
    }

    /** The table at full precision. */
    public String csv() {
        StringBuilder out =
                new StringBuilder(String.join(",", headings().map(Escape::csv).toList()));
        rows.forEach(row -> out.append('\n')
                .append(String.join(",", row.stream().map(String::valueOf).toList())));
        return out + "\n";
    }

    /** A panel for each column, as their units differ. */
    public Picture chart() {
        int marks = names.indexOf(marker);
        List<Boolean> dashed =
                rows.stream().map(row -> marks >= 0 && row.get(marks + 1) > 0).toList();
        List<LineChart.Panel> panels = IntStream.range(0, names.size())
                .filter(column -> column != marks)
                .mapToObj(column -> new LineChart.Panel(
                        names.get(column),
                        rows.stream()
                                .map(row -> new Point(row.get(0), row.get(column + 1)))
                                .toList(),
                        dashed))
                .toList();
        return new Picture(title -> LineChart.draw(title, variable, panels), "");
    }

    /** Writes the table to a {@code .csv} file, or the chart to a {@code .png} or an {@code .svg} file. */
    public void write(Path file) {
        if (Formats.of(file, "a history", FORMATS).equals("csv")) {
            OutputFiles.writeText(file, out -> out.write(csv()));
        } else {
            chart().write(file);
        }
    }

    TextTable table() {
        return new TextTable(
                headings().map(TextTable.Column::numbers).toList(),
                List.of(new TextTable.Group("", List.copyOf(cells))));
    }

    private Stream<String> headings() {
        return Stream.concat(Stream.of(variable), names.stream());
    }
}
