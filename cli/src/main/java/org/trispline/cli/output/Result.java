package org.trispline.cli.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.trispline.engine.text.TextTable;
import org.trispline.report.SolutionReport;
import org.trispline.report.SolutionReport.Section;

/** What a command has to say, gathered both as text and as JSON, and printed only once the command has succeeded. */
public final class Result {
    private static final int LABEL_WIDTH = 18;

    public final Json.Members members;

    /** By the heading of a history's column, a number to the digits that its estimate supports. */
    public final Map<String, String> estimatesShown = new HashMap<>();

    private final List<Line> lines = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<String> failure = Optional.empty();

    private record Line(Section section, String label, String value) {}

    public Result() {
        this(new Json.Members());
    }

    public Result(Json.Members members) {
        this.members = members;
    }

    public Result line(String label, String value) {
        return line(Section.COMPUTATION, label, value);
    }

    /** A line with one of the numbers that the user asked for. */
    public Result finding(String label, String value) {
        return line(Section.RESULTS, label, value);
    }

    private Result line(Section section, String label, String value) {
        lines.add(new Line(section, label, value));
        return paragraph(label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + value);
    }

    /** The report with these lines and warnings. */
    public SolutionReport addedTo(SolutionReport report) {
        for (Line line : lines) {
            report = report.with(line.section, line.label, line.value);
        }
        return report.warn(warnings());
    }

    public Result paragraph(String lines) {
        text.append(lines).append('\n');
        return this;
    }

    /** Aligned columns, whose headings are the first row. */
    public Result table(List<List<String>> rows) {
        List<TextTable.Column> columns =
                rows.get(0).stream().map(TextTable.Column::words).toList();
        text.append(new TextTable(columns, List.of(new TextTable.Group("", rows.subList(1, rows.size())))).text());
        return this;
    }

    public Result warn(Collection<String> more) {
        warnings.addAll(more);
        return this;
    }

    /** Makes the command fail after it has printed its result. */
    public void failAfterwards(String message) {
        failure = Optional.of(message);
    }

    public Optional<String> failure() {
        return failure;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public String text() {
        return text.toString();
    }

    public String json() {
        return members.put("warnings", Json.strings(warnings())).render();
    }
}
