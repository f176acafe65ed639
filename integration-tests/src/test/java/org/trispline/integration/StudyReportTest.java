package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.InputException;
import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.quadrature.RuleChoice;
import org.trispline.report.StudyReport;
import org.trispline.space.Elements;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;
import org.trispline.study.Verdict;

class StudyReportTest {
    private static final StudyResult RESULT = Study.of(
                    Poisson.equation().exact(Formula.parse("sin(pi*x)*sin(pi*y)")),
                    Meshes.square(4),
                    Elements.named("ps1"))
            .compare(RuleChoice.auto(), RuleChoice.theorem(), RuleChoice.composite())
            .levels(3)
            .run();

    private static final String HOSTILE = "=<script>a_b|\\x%\u001b";

    private static StudyReport withFailure() {
        Series failed = new Series(
                "ps1",
                HOSTILE,
                List.of(),
                Map.of(),
                RESULT.series().get(0).expectedOrders(),
                Verdict.FAILED,
                Optional.of("Singular: " + HOSTILE),
                Optional.empty(),
                OptionalDouble.empty(),
                Map.of());
        return StudyReport.of(new StudyResult(
                        List.of(failed), RESULT.quantities(), RESULT.coarsest(), false, List.of("Note " + HOSTILE)))
                .madeBy("study\n" + HOSTILE + "^^M");
    }

    @Test
    void theTableShowsWhichRuleConvergesAndAtWhatCostInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            String text = StudyReport.of(RESULT).text();
            String table = text.replaceAll(" +", " ");
            // 512 triangles with 9 + 12 nodes under macro rules, and 18 + 36 under composite ones.
            assertTrue(table.contains("ps1 auto optimal 867 10752 1.87e-05 3.08 (3) 2.61e-03 2.06 (2)"), text);
            assertTrue(table.contains("ps1 composite optimal 867 27648 1.87e-05 3.08 (3) 2.61e-03 2.06 (2)"), text);
            assertTrue(table.contains("ps1 theorem stalled 867 3072"), text);
            assertEquals(
                    1,
                    text.lines()
                            .filter(line -> line.startsWith("ps1  "))
                            .map(String::length)
                            .distinct()
                            .count());
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void csvKeepsEveryBit() {
        List<List<String>> rows = StudyReport.of(RESULT)
                .csv()
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertEquals(10, rows.size());
        rows.forEach(row -> assertEquals(rows.get(0).size(), row.size()));
        assertEquals(
                RESULT.series().get(2).levels().get(2).errors().get(Quantity.H1),
                Double.parseDouble(rows.get(9).get(rows.get(0).indexOf("h1_error"))));
    }

    @Test
    void chartsCarryTheSlopesOfTheory() {
        StudyReport report = StudyReport.of(RESULT);
        assertTrue(Xml.parse(report.chart(Quantity.L2, StudyReport.Axis.H).svg())
                .texts("text")
                .containsAll(List.of("3", "ps1, theorem")));
        assertTrue(Xml.parse(report.chart(Quantity.L2, StudyReport.Axis.NODES).svg())
                .texts("text")
                .contains("1.5"));
        assertThrows(InputException.class, () -> report.chart(Quantity.EIGENVALUE));
    }

    @Test
    void thePageStandsAlone(@TempDir Path folder) throws IOException {
        StudyReport report = StudyReport.of(RESULT).madeBy("trispline study --exact \"x<1\"");
        report.write(folder.resolve("a.html"));
        Xml page = Xml.parse(Files.readString(folder.resolve("a.html")));
        assertEquals(List.of("trispline study --exact \"x<1\""), page.texts("pre"));
        assertEquals(RESULT.quantities().size() + 2, page.all("svg").size());
        assertEquals(
                List.of(true, true),
                page.all("image").stream()
                        .map(image -> image.getAttribute("xlink:href").startsWith("data:"))
                        .toList());
        assertTrue(assertThrows(InputException.class, () -> report.write(folder.resolve("a.pdf")))
                .getMessage()
                .contains(".tex"));
    }

    @Test
    void aFailureIsReportedAndNamesStayTextInEveryFormat() {
        StudyReport report = withFailure();
        Xml page = Xml.parse(report.html());
        assertTrue(page.all("script").isEmpty());
        assertTrue(page.texts("p").stream().anyMatch(text -> text.contains("failed on level 1. Singular: =<script>")));
        assertTrue(report.csv().contains("\nps1,'=<script>a_b|\\x% ,failed,,"), report.csv());
        assertTrue(report.markdown().contains("| =\\<script\\>a\\_b\\|\\\\x%"), report.markdown());
        assertTrue(
                report.latex().contains("ps1 & =$<$script$>$a\\_b$|$\\textbackslash{}x\\%  & failed"), report.latex());
        assertFalse(report.latex().contains("^^"));
        for (String text : List.of(report.text(), report.csv(), report.markdown(), report.latex(), report.html())) {
            assertTrue(text.contains("Singular") && text.contains("Note") && !text.contains("\u001b"));
        }
    }
}
