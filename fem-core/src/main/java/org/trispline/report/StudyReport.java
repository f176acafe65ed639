package org.trispline.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.text.Escape;
import org.trispline.report.internal.Formats;
import org.trispline.report.internal.study.StudyCharts;
import org.trispline.report.internal.study.StudyCsv;
import org.trispline.report.internal.study.StudyPage;
import org.trispline.report.internal.study.StudyTables;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;

/** A convergence study as tables, charts and a web page. It is immutable. */
public final class StudyReport {
    /** The extensions that {@link #write} takes. */
    public static final List<String> FORMATS = List.of("html", "svg", "png", "csv", "md", "tex", "txt");

    /** The names that {@link #columns} takes, beside those of readings. An error brings its order. */
    public static final List<String> COLUMNS = List.of(
            "h",
            "steps",
            "unknowns",
            "nodes",
            "seconds",
            "condition",
            "eigenvalues",
            "l2",
            "h1",
            "h2",
            "max",
            "eigenvalue",
            "time");

    private static final String TERMINAL_LINE = "(.{1,108})(?: +|$)";

    /** What a chart plots the error against. */
    public enum Axis {
        /** The longest edge. */
        H,
        UNKNOWNS,
        /** The quadrature nodes of all forms together. */
        NODES,
        /** The length of the time step, in a study that refines it. */
        STEP,
        /** The time that a level took. */
        SECONDS
    }

    private final StudyResult result;
    private final StudyTables tables;
    private final String command;

    private StudyReport(StudyResult result, String command, List<String> chosen) {
        this.result = byField(result);
        this.tables = new StudyTables(this.result, chosen);
        this.command = command;
    }

    /** Each field of a system stands as a series of its own, with its name before its element. */
    private static StudyResult byField(StudyResult result) {
        List<Series> series = new ArrayList<>();
        for (Series whole : result.series()) {
            if (whole.fields().isEmpty() || whole.levels().isEmpty()) {
                series.add(whole);
                continue;
            }
            whole.fields()
                    .forEach((name, one) -> series.add(new Series(
                            name + " on " + one.element(),
                            one.rule(),
                            one.levels(),
                            one.finalOrders(),
                            one.expectedOrders(),
                            one.verdict(),
                            one.failure(),
                            one.finest(),
                            one.timeError(),
                            one.fields())));
        }
        return new StudyResult(series, result.quantities(), result.coarsest(), result.adaptive(), result.notes());
    }

    /** The report of a finished study. */
    public static StudyReport of(StudyResult result) {
        return new StudyReport(result, "", List.of());
    }

    /** The same report with the command that made it, which HTML, Markdown and LaTeX record. */
    public StudyReport madeBy(String commandLine) {
        return new StudyReport(result, Escape.line(commandLine).strip(), tables.chosen());
    }

    /** The same report with just these of the {@link #COLUMNS}, in this order. A chart then shows the first error against the sizes among them. */
    public StudyReport columns(List<String> names) {
        for (String name : names) {
            if (!tables.names().contains(name)
                    && result.series().stream()
                            .anyMatch(series -> !series.levels().isEmpty())) {
                throw new InputException("This study has no column '" + name + "': choose among "
                        + String.join(", ", tables.names()) + ".");
            }
        }
        return new StudyReport(result, command, List.copyOf(names));
    }

    /** Those of some values that the chosen columns name, in their order. */
    private <T extends Enum<T>> Stream<T> chosen(List<T> values) {
        return tables.chosen().stream()
                .flatMap(name -> values.stream()
                        .filter(value -> value.name().toLowerCase(Locale.ROOT).equals(name)));
    }

    /** Aligned tables for a terminal: every level, then each series' verdict, then failures and notes. */
    public String text() {
        return tables.levels().text() + "\n" + tables.verdicts().text() + "\n"
                + tables.remarks().stream()
                        .map(remark -> Escape.line(remark)
                                        .replaceAll(TERMINAL_LINE, "$1\n  ")
                                        .strip() + "\n")
                        .collect(Collectors.joining());
    }

    /** For each series that failed, where and why. */
    public List<String> failures() {
        return tables.failures();
    }

    /** One row for each level at full precision, and one for a series that has no level. */
    public String csv() {
        return new StudyCsv(result, tables.chosen()).text();
    }

    /** The content of {@link #text} as Markdown. */
    public String markdown() {
        return (command.isEmpty() ? "" : "    " + command + "\n\n")
                + tables.verdicts().markdown()
                + tables.remarks().stream()
                        .map(remark -> Escape.markdown(remark) + "\n\n")
                        .collect(Collectors.joining())
                + tables.levels().markdown().stripTrailing() + "\n";
    }

    /** Tabulars and remarks for {@code \input}. They need no package. */
    public String latex() {
        // TeX turns ^^M into a line end even inside a comment.
        return (command.isEmpty() ? "" : "% " + command.replaceAll("\\^(?=\\^)", "^ ") + "\n")
                + "\\begingroup\\scriptsize\\setlength{\\tabcolsep}{3pt}\\setlength{\\parindent}{0pt}"
                + "\\setlength{\\parskip}{1em}\\renewcommand{\\arraystretch}{1.15}\n"
                + tables.verdicts().latex() + "\n"
                + tables.remarks().stream()
                        .map(remark -> Escape.latex(remark) + "\n\n")
                        .collect(Collectors.joining())
                + tables.levels().latex() + "\\par\\endgroup\n";
    }

    /** One page that needs no other file: verdicts, charts, a solution, a mesh and every level. */
    public String html() {
        return new StudyPage(result, tables).html(command);
    }

    /** Log-log charts of one error side by side; with no axis given, against each that suits the refinement. */
    public Picture chart(Quantity quantity, Axis... axes) {
        if (!result.quantities().contains(quantity)) {
            throw new InputException(
                    "This study did not measure " + quantity + ": choose one of " + result.quantities() + ".");
        }
        if (List.of(axes).contains(Axis.STEP) && !result.refinesStep()) {
            throw new InputException("This study did not refine the time step: choose another axis.");
        }
        return new Picture(StudyCharts.of(result, quantity, List.of(axes)), "");
    }

    /** Writes the format of the extension. An {@code .svg} or {@code .png} file charts the first quantity. */
    public void write(Path file) {
        String format = Formats.of(file, "a study", FORMATS);
        if (Picture.FORMATS.contains(format)) {
            chart(
                            chosen(result.quantities())
                                    .findFirst()
                                    .orElse(result.quantities().get(0)),
                            chosen(List.of(Axis.values())).toArray(Axis[]::new))
                    .write(file);
            return;
        }
        String content = switch (format) {
            case "html" -> html();
            case "csv" -> csv();
            case "md" -> markdown();
            case "tex" -> latex();
            default -> text();
        };
        OutputFiles.writeText(file, out -> out.write(content));
    }
}
