package org.trispline.report.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trispline.report.Picture;
import org.trispline.report.internal.HtmlPage;
import org.trispline.report.internal.picture.DomainView;
import org.trispline.report.internal.picture.MeshDrawing;
import org.trispline.space.Spline;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.StudyResult;
import org.trispline.study.Verdict;

/** A study as one HTML page with no scripts and no links. */
public final class StudyPage {
    private final StudyResult result;
    private final StudyTables tables;

    public StudyPage(StudyResult result, StudyTables tables) {
        this.result = result;
        this.tables = tables;
    }

    public String html(String command) {
        HtmlPage page = new HtmlPage("Convergence study", command);
        List<String> bad = List.of(
                Verdict.STALLED.label(),
                Verdict.FAILED.label(),
                Verdict.TIME_LIMITED.label(),
                Verdict.MESH_LIMITED.label());
        page.markup(tables.verdicts().html(row -> bad.contains(row.get(StudyTables.VERDICT_COLUMN))));
        page.alerts(tables.failures());
        page.paragraphs(tables.notes());
        page.heading("Errors");
        page.paragraphs(List.of("Triangles show the slopes that theory gives."));
        result.quantities()
                .forEach(quantity -> page.markup(
                        StudyCharts.of(result, quantity, List.of()).apply("").svg()));
        page.heading("Solution and mesh");
        page.pictures(pictures());
        page.heading("Levels");
        page.markup(tables.levels().html(row -> false));
        if (!result.warnings().isEmpty()) {
            page.heading("Warnings");
            page.paragraphs(result.warnings());
        }
        return page.html();
    }

    /** The most accurate solution, and the mesh that says most: the first, or under adaptation that solution's. */
    private List<String> pictures() {
        Quantity quantity = result.quantities().get(0);
        Optional<Series> best = result.series().stream()
                .filter(series ->
                        series.finest().isPresent() && !series.levels().isEmpty())
                .min(Comparator.comparingDouble(
                        series -> StudyTables.last(series).errors().getOrDefault(quantity, Double.NaN)));
        List<String> pictures = new ArrayList<>();
        String mesh = Picture.mesh(result.coarsest())
                .titled("Coarsest mesh: " + result.coarsest().triangleCount() + " triangles")
                .svg();
        if (best.isPresent()) {
            Spline finest = best.get().finest().orElseThrow();
            String what = quantity == Quantity.EIGENVALUE ? "First eigenfunction: " : "Solution: ";
            pictures.add(Picture.of(finest)
                    .titled(what + StudyTables.name(best.get()) + ", "
                            + finest.space().size() + " unknowns")
                    .svg());
            if (result.adaptive()) {
                mesh = MeshDrawing.mesh(
                                DomainView.of(finest.space(), Optional.empty()),
                                "Adapted mesh: " + finest.space().mesh().triangleCount() + " triangles")
                        .svg();
            }
        }
        pictures.add(mesh);
        return pictures;
    }
}
