package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.assertFails;
import static org.trispline.cli.Run.json;
import static org.trispline.cli.Run.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
    private static final String FAULTS = "src/test/resources/faults/";

    @Test
    void aTagThatIsAlsoAFormulaIsRefusedWithBothSpellings() {
        String line = "solve --mesh " + FAULTS + "numbered-tags.msh --refine 3 --source 1 --probe 0.5,0.5 --dirichlet ";
        assertFails(2, line + "1 --dirichlet 3", "\"1=0\"", "\"all=1\"");
        assertEquals(3.07367, number(line + "all=3", "/probes/0"), 1e-4);
        JsonNode offered = json(line + "1=0 --dirichlet 3=0");
        assertEquals(0.125, offered.at("/probes/0").asDouble(), 1e-12);
        assertEquals(0, offered.get("warnings").size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --tag e=y==0 --dirichlet e                      | --dirichlet "e=0"
            assemble --tag x=y==0 --neumann x                     | --neumann "x=0"
            solve --neumann right=2 --robin right=1;0             | --robin "right=1;2"
            study --levels 1 --robin right=1;0 --neumann right=2  | --robin "right=1;2"
            solve --size 0.1+x                                    | has no effect
            solve --neumann 2 --robin 3;y                         | --robin "all=3;(2)+(y)"
            solve --neumann x+y>=1=2 --robin right=1;0            | --robin "right=1;2"
            solve --neumann right=2 --neumann x==1=y              | --neumann "right=(2)+(y)"
            """)
    void aLikelySlipIsOfferedItsOtherSpelling(String line, String offer) {
        assertFails(2, line + " --mesh square:2 --reaction 1", offer);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--neumann 2 --robin right=1;0",
                "--neumann right=2 --robin 1;0",
                "--neumann left=2 --robin right=1;0",
                "--neumann right=0 --robin right=1;0",
                "--tag e=y==0 --dirichlet all=e",
                "--dirichlet left"
            })
    void ordinaryConditionsGetNoWarning(String conditions) {
        assertEquals("", Run.of("solve --mesh square:2 " + conditions).err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve --pde heat --source t<0.25=1          | --source       | if(t<0.25, 1, 0)
            solve --pde heat --dirichlet x<t=5          | --dirichlet    | if(x<t, 5, 0)
            solve --pde heat --region hot=x<t           | --region       | cannot depend on the time
            study --exact sin(x*y) --levels 11          | --levels       | memory
            solve --adapt --max-unknowns 2000000000     | --max-unknowns | memory
            eigen --adapt --max-unknowns 2000000000     | --max-unknowns | memory
            study --adapt --max-unknowns 2000000000     | --max-unknowns | memory
            solve --element ct6 --refine 6              | --refine       | memory
            solve --pde biharmonic --point-load 0.5,1   | --point-load   | X,Y[,Z],P
            eigen --refine 5 --count 20000              | --count        | memory
            solve --solver petsc --petsc-launch "python | --petsc-launch | never closed
            """)
    void aRefusalNamesItsOptionAndItsCause(String line, String option, String cause) {
        assertFails(2, line + " --mesh square:2", option, cause);
    }

    @Test
    void quotedNumbersAndTruthValuesAreRead(@TempDir Path folder) throws IOException {
        assertEquals(8, number("solve " + FAULTS + "quoted-format.toml --keep-mesh", "/triangles"));
        Path file = Files.writeString(folder.resolve("p.toml"), "format = 1.0\nmesh = 'square:1'\nadapt = 'True'");
        assertTrue(json("solve " + file).has("stopped"));
    }

    @Test
    void adaptivityStopsAtKelloggsSingularityAndSaysWhy() {
        JsonNode result = json("solve " + FAULTS + "kellogg.toml --adapt");
        assertTrue(result.get("unknowns").asInt() < 8000);
        assertTrue(result.get("stopped").asText().contains("near (0, 0) that are too small to divide"));
        assertTrue(result.get("warnings").toString().contains("too small to divide"));
    }

    @Test
    void aReportHoldsTheProblemTheNumbersAndTheWarningsAsText(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("report.html");
        json(
                "solve --mesh square:1 --tag <b>a=x==0 --dirichlet left=3 --robin right=1;3 --rule bending=composite --probe 0.5,0.5 --out "
                        + page);
        String html = Files.readString(page);
        for (String part : List.of(
                "<dt>dirichlet</dt>\n<dd>left=3</dd>",
                "<dt>u(0.5, 0.5)</dt>\n<dd>3</dd>",
                "bending",
                "&lt;b&gt;",
                "<svg")) {
            assertTrue(html.contains(part), part);
        }
        assertFalse(html.contains("<b>"));

        json("eigen --mesh square:1 --element ct3 --count 1 --out " + page);
        assertTrue(Files.readString(page).contains("Mode 1: eigenvalue 19.7392"));
    }
}
