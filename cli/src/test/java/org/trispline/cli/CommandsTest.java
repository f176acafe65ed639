package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.trispline.cli.option.Arguments;
import org.trispline.cli.option.Command;

class CommandsTest {
    private static final String SINES = " --exact sin(pi*x)*sin(pi*y)";

    @TempDir
    Path folder;

    @Test
    void solveReportsEveryKey() {
        JsonNode result =
                json("solve --mesh square:16 --reaction 1 --neumann 0 --exact cos(pi*x)*cos(pi*y) --probe 0,0");
        assertEquals(512, result.get("triangles").asInt());
        assertEquals(1667, result.get("unknowns").asInt());
        assertEquals("C1", result.get("continuity").asText());
        assertEquals(1, result.get("area").asDouble(), 1e-15);
        assertEquals(45, result.get("minAngle").asDouble(), 1e-12);
        assertEquals(512 * 15, result.at("/quadratureNodes/stiffness").asInt());
        // GetFEM's value for the same space.
        assertEquals(5.405812e-06, result.at("/errors/l2").asDouble(), 1e-10);
        assertEquals(1, result.at("/probes/0").asDouble(), 1e-4);
        assertEquals(0, result.get("integral").asDouble(), 1e-9);
        Stream.of("h1", "h2", "max")
                .forEach(norm -> assertTrue(result.get("errors").get(norm).asDouble() > 0));
        Stream.of("mesh", "space", "stiffness", "mass", "load", "solve", "total")
                .forEach(phase -> assertTrue(result.get("seconds").get(phase).isNumber()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --source -2 --dirichlet x^2                                        | 0.5625
            --source -6*x --dirichlet -(-x^3)                                  | 0.421875
            --dirichlet left=1 --dirichlet x==1=5                              | 4
            --dirichlet left --neumann right=-2                                | -1.5
            --neumann all=0 --dirichlet left=1 --robin right=1;3               | 1.75
            --dirichlet left=1 --robin right=1,3                               | 1.75
            --dirichlet left=0 --dirichlet right=1 --diffusion x>0.5=3         | 0.875
            --region a=x<0.5 --diffusion a=1;0;7 --diffusion 3 --dirichlet left=0 --dirichlet right=1 | 0.875
            --exact x^2*y --diffusion 2;1;3 --dirichlet left=exact --robin top=2;exact | 0.28125
            --pde biharmonic --element ct2 --clamped left --free right=0;2     | 0.5625
            --pde biharmonic --clamped left=1;-2                               | 2.5
            --pde heat --neumann 0 --source 2*t --initial 1 --time 2 --steps 3 | 5
            --pde interpolation --exact exp(x)-y                               | 1.617000016612675
            --map 2*x;y --dirichlet left=0 --dirichlet right=1                 | 0.375
            --source -2 --dirichlet x^2 --solver cg --boundary nitsche --threads 1 | 0.5625
            """)
    void optionsMeanWhatTheySay(String options, double expected) {
        assertEquals(expected, number("solve --mesh square:4 --probe 0.75,0.5 " + options, "/probes/0"), 1e-9);
    }

    @Test
    void theLaterRuleWinsOnItsTrianglesAndItsForm() {
        JsonNode nodes =
                json("assemble --mesh square:4 --rule composite:6 --rule stiffness=macro@x<0.25 --rule load=theorem")
                        .get("quadratureNodes");
        assertEquals(8 * 15 + 24 * 36, nodes.get("stiffness").asInt());
        assertEquals(32 * 36, nodes.get("mass").asInt());
        assertEquals(32 * 4, nodes.get("load").asInt());
    }

    @Test
    void anInexactRuleWarnsAndASingularMatrixFails() {
        assertTrue(json("solve --mesh square:4 --element ps1 --rule stiffness=theorem" + SINES)
                .at("/warnings/0")
                .asText()
                .contains("not exact"));
        Run.assertFails(
                3, "solve --mesh square:4 --continuity c0 --rule theorem --json" + SINES, "singular", "theorem");
    }

    @ParameterizedTest
    @CsvSource({"--pde biharmonic --rule stiffness=composite, bending"})
    void aLikelySlipGetsAWarning(String options, String words) {
        assertTrue(json("solve --mesh square:2 " + options)
                .at("/warnings/0")
                .asText()
                .contains(words));
    }

    @Test
    void eigenAndStudyReportTheirLists() {
        assertEquals(49.391374211, number("eigen --mesh square:4 --count 2", "/eigenvalues/1"), 1e-8);
        JsonNode series = json("study --mesh square:4 --element ct1,ps1 --compare auto,theorem --levels 2" + SINES)
                .get("series");
        assertEquals(List.of("auto", "theorem", "auto", "theorem"), series.findValuesAsText("rule"));
        assertFalse(series.at("/0/levels/0").has("orders"));
        assertEquals(
                Math.log(1.0671e-03 / 8.2029e-05) / Math.log(2),
                series.at("/0/levels/1/orders/l2").asDouble(),
                0.01);
        assertEquals(
                19.743127466 / (2 * Math.PI * Math.PI) - 1,
                number("study --mesh square:4 --levels 1 --eigenvalues 2*pi^2", "/series/0/levels/0/errors/eigenvalue"),
                1e-10);
    }

    @Test
    void assembleWritesMatricesWhoseSumsAreKnown() throws IOException {
        json("assemble --mesh lshape:1 --continuity c0 --source 2 --repeat 2 --apply-conditions --out " + folder);
        assertEquals(6, sum(folder.resolve("F.mtx")), 1e-13);
        assertEquals(3, sum(folder.resolve("M.mtx")), 1e-13);
        assertEquals(0, sum(folder.resolve("K.mtx")), 1e-12);
        assertTrue(sum(folder.resolve("A.mtx")) > 1);
    }

    private static double sum(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        boolean half = lines.get(0).endsWith("symmetric");
        return lines.stream()
                .filter(line -> !line.startsWith("%"))
                .skip(1)
                .map(line -> List.of(line.split(" ")))
                .mapToDouble(words -> Double.parseDouble(words.get(words.size() - 1))
                        * (half && !words.get(0).equals(words.get(1)) ? 2 : 1))
                .sum();
    }

    @Test
    void aWrittenMeshKeepsItsTags() {
        Path file = folder.resolve("a.msh");
        json("mesh --mesh square:2 --refine 1 --tag half=y==0&&x<=0.5 --out " + file);
        assertEquals(2, number("mesh --mesh " + file, "/tags/half"));
    }

    @Test
    void aShownRuleCanBeCheckedAndUsed() {
        Path file = folder.resolve("r.csv");
        JsonNode shown = json("rules show --element ps1 --form stiffness --rule macro --out " + file);
        assertTrue(shown.get("exact").asBoolean());
        assertEquals(9, shown.get("nodes").size());
        JsonNode checked = json("rules check " + file + " --element ps1");
        assertTrue(checked.at("/exactFor/ps1/stiffness").asBoolean());
        assertFalse(checked.at("/exactFor/ps1/mass").asBoolean());
        assertEquals(
                0,
                json("solve --mesh square:2 --element ps1 --rule stiffness=" + file)
                        .get("warnings")
                        .size());
        assertEquals(
                shown.get("nodes"),
                json("rules build --element ps1 --form stiffness").get("nodes"));
        assertTrue(
                json("rules show --form integral --rule theorem").get("exact").asBoolean());
        assertFalse(json("rules show --form mass --rule theorem").get("exact").asBoolean());
        assertEquals(16, number("rules list --element ct1", "/rules/0/nodeCount"));
        assertTrue(json("verify --r 1").get("holds").asBoolean());
    }

    @Test
    void outputDoesNotDependOnTheLocale() {
        String line = "eigen --mesh square:4 --keep-mesh --element PS1 --pde BIHARMONIC --boundary NITSCHE --count 1";
        List<String> usual = Run.of(line)
                .out()
                .lines()
                .filter(row -> !row.startsWith("seconds"))
                .toList();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertEquals(
                    usual,
                    Run.of(line)
                            .out()
                            .lines()
                            .filter(row -> !row.startsWith("seconds"))
                            .toList());
        } finally {
            Locale.setDefault(before);
        }
        assertTrue(usual.get(usual.size() - 1).startsWith("eigenvalue 1"));
    }

    @ParameterizedTest
    @EnumSource(Command.class)
    void helpListsEveryOptionAndExamplesThatParse(Command command) {
        String help = Run.of(String.join(" ", command.words()) + " --help").out();
        command.options().forEach(option -> assertTrue(help.contains(option.flag()), option.flag()));
        for (String example :
                command.examples.lines().filter(line -> !line.contains(".toml")).toList()) {
            assertTrue(help.contains(example));
            List<String> words = List.of(example.split(" "));
            assertEquals(
                    words,
                    new Arguments(command)
                            .parse(words.subList(command.words().size(), words.size()))
                            .arguments());
        }
    }
}
