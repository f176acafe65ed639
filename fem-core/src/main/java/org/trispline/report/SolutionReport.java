package org.trispline.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.text.TextTable;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Modes;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.report.internal.Formats;
import org.trispline.report.internal.HtmlPage;
import org.trispline.report.internal.picture.DomainView;
import org.trispline.report.internal.picture.MeshDrawing;
import org.trispline.space.SplineSpace;

/** One solve as a web page that needs no other file: warnings, problem, numbers and pictures. It is immutable. */
public final class SolutionReport {
    private static final int MODES_DRAWN = 6;
    private static final int MOST_ROWS = 40;
    private static final int DIGITS = 13;

    /** The lists of labelled values on the page, in order. */
    public enum Section {
        PROBLEM("Problem"),
        RESULTS("Results"),
        COMPUTATION("Computation");

        private final String heading;

        Section(String heading) {
            this.heading = heading;
        }
    }

    private record Row(Section section, String label, String value) {}

    private final String title;
    private final String command;
    private final List<Row> rows;
    private final List<Picture> pictures;
    private final List<String> warnings;
    /** Charts and tables, as markup. */
    private final List<String> histories;

    private SolutionReport(
            String title,
            String command,
            List<Row> rows,
            List<Picture> pictures,
            List<String> warnings,
            List<String> histories) {
        this.histories = histories;
        this.title = title;
        this.command = command;
        this.rows = rows;
        this.pictures = pictures;
        this.warnings = warnings;
    }

    /** The solution's integral, picture, mesh and warnings. */
    public static SolutionReport of(Solution solution) {
        Snapshot state = solution.snapshot();
        List<Picture> pictures = state.fields().stream()
                .map(field -> Picture.of(field, state).titled(state.fields().size() == 1 ? "Solution" : field.name()))
                .toList();
        SolutionReport report = of("Solution", state, pictures, solution.diagnostics());
        return state.splines().size() > 1
                ? report
                : report.with(
                        Section.RESULTS,
                        "integral",
                        Numbers.rounded(state.spline().integral(), DIGITS));
    }

    /** Every eigenvalue, pictures of the first six modes, the mesh and the warnings. */
    public static SolutionReport of(Modes modes) {
        List<Double> values = modes.eigenvalues();
        List<Picture> pictures = IntStream.range(0, Math.min(MODES_DRAWN, values.size()))
                .mapToObj(i -> Picture.of(modes.snapshots().get(i))
                        .titled("Mode " + (i + 1) + ": eigenvalue " + eigenvalue(modes, i, 7)))
                .toList();
        SolutionReport report = of("Eigenvalues", modes.snapshots().get(0), pictures, modes.diagnostics());
        for (int i = 0; i < values.size(); i++) {
            report = report.with(Section.RESULTS, "eigenvalue " + (i + 1), eigenvalue(modes, i, DIGITS));
        }
        return report;
    }

    private static String eigenvalue(Modes modes, int index, int digits) {
        return Numbers.rounded(
                modes.eigenvalues().get(index), modes.imaginaryParts().get(index), digits);
    }

    private static SolutionReport of(String title, Snapshot state, List<Picture> pictures, Diagnostics diagnostics) {
        SplineSpace space = state.spline().space();
        String element = state.splines().size() == 1 ? space.element().name() + " " + space.gluing() + ", " : "";
        return new SolutionReport(title, "", List.of(), pictures, space.mesh().warnings(), List.of())
                .warn(diagnostics.warnings())
                .with(new Picture((heading, camera) -> MeshDrawing.mesh(DomainView.of(space, camera), heading))
                        .titled("Mesh"))
                .with(Section.COMPUTATION, "mesh", space.mesh().triangleCount() + " triangles")
                .with(Section.COMPUTATION, "space", element + state.unknowns() + " unknowns");
    }

    /** The same page with the command that made it. */
    public SolutionReport madeBy(String commandLine) {
        return new SolutionReport(title, commandLine, rows, pictures, warnings, histories);
    }

    /** With one more row, which goes last in its section and replaces any there of the same label. */
    public SolutionReport with(Section section, String label, String value) {
        return new SolutionReport(
                title, command, joined(rows, List.of(new Row(section, label, value))), pictures, warnings, histories);
    }

    /** With one more picture. */
    public SolutionReport with(Picture picture) {
        return new SolutionReport(title, command, rows, joined(pictures, List.of(picture)), warnings, histories);
    }

    /** With the pictures that it has so far {@link Picture#seenFrom seen from} another side. */
    public SolutionReport seenFrom(Viewpoint viewpoint) {
        List<Picture> turned =
                pictures.stream().map(picture -> picture.seenFrom(viewpoint)).toList();
        return new SolutionReport(title, command, rows, turned, warnings, histories);
    }

    /** With the chart of a history as it is now, and its table too if that is short. */
    public SolutionReport with(History history) {
        TextTable table = history.table();
        String markup = history.chart().svg()
                + (table.groups().get(0).rows().size() <= MOST_ROWS ? table.html(row -> false) : "");
        return new SolutionReport(title, command, rows, pictures, warnings, joined(histories, List.of(markup)));
    }

    /** With more warnings; each is shown once. */
    public SolutionReport warn(List<String> more) {
        return new SolutionReport(title, command, rows, pictures, joined(warnings, more), histories);
    }

    public String html() {
        HtmlPage page = new HtmlPage(title, command);
        if (!warnings.isEmpty()) {
            page.heading("Warnings");
            page.alerts(warnings.stream().distinct().toList());
        }
        addSection(Section.PROBLEM, page);
        addSection(Section.RESULTS, page);
        if (!histories.isEmpty()) {
            page.heading("History");
            histories.forEach(page::markup);
        }
        page.heading("Pictures");
        page.pictures(pictures.stream().map(Picture::svg).toList());
        addSection(Section.COMPUTATION, page);
        return page.html();
    }

    /** Writes an {@code .html} file. */
    public void write(Path file) {
        Formats.of(file, "a report", List.of("html"));
        String html = html();
        OutputFiles.writeText(file, out -> out.write(html));
    }

    private void addSection(Section section, HtmlPage page) {
        Map<String, String> values = new LinkedHashMap<>();
        rows.stream().filter(row -> row.section == section).forEach(row -> {
            values.remove(row.label);
            values.put(row.label, row.value);
        });
        if (!values.isEmpty()) {
            page.heading(section.heading);
            page.markup("<dl>\n");
            values.forEach((label, value) -> {
                page.element("dt", label);
                value.lines().forEach(line -> page.element("dd", line));
            });
            page.markup("</dl>\n");
        }
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
