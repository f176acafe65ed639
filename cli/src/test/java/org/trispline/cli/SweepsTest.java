package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

/** Ranges, moving probes and reactions in sweeps, and paths. */
class SweepsTest {
    @TempDir
    Path folder;

    @Test
    void aRangeHoldsRoundValuesAndItsEnd() {
        JsonNode sweep = json("solve --mesh square:1 --keep-mesh --source f --sweep f=0.1:0.3:0.1,3:1:2")
                .get("sweep");
        assertEquals(
                List.of(0.1, 0.2, 0.3, 3.0, 1.0),
                sweep.findValues("value").stream().map(JsonNode::asDouble).toList());
    }

    @Test
    void aProbeMayMoveWithTheName() {
        String table = Run.of("solve --outline circle(0,0,r) --size r --source 1 --probe r/2,0 --sweep r=1,2")
                .out();
        assertTrue(table.contains("u(r/2, 0)"), table);
        assertEquals(0.75, Double.parseDouble(table.replaceAll("(?s).*\\n *2 +([\\d.]+).*", "$1")), 1e-2);
    }

    @Test
    void aFixedValueThatIsSweptGetsItsReactions() throws IOException {
        Path file = folder.resolve("h.csv");
        json("solve --mesh square:1 --weak (1+dx(u)^2)*dot(grad(u),grad(v)) --fix u=0@left --fix u=d@right"
                + " --sweep d=1,2 --probe 1,0 --history " + file);
        List<String> lines = Files.readAllLines(file);
        assertEquals("d,\"u(1, 0)\",flux left,flux right", lines.get(0));
        assertEquals(10, Double.parseDouble(lines.get(2).split(",", -1)[2]), 1e-9);
    }

    @Test
    void aPathListsItsFoldsAndMarksItsUnstablePart() throws IOException {
        JsonNode path = json("solve --mesh square:1 --weak dot(grad(u),grad(v))+(u^3-3*u-P)*v --follow P=-18:18"
                + " --probe 0,0 --history " + folder.resolve("h.csv"));
        assertEquals(-2, path.at("/folds/1").asDouble(), 1e-9);
        assertEquals(0, path.get("bifurcations").size());
        assertEquals(3, path.at("/probes/0").asDouble(), 1e-8);
        assertTrue(path.get("sweep").findValues("unstable").stream().anyMatch(count -> count.asInt() == 1));
        assertTrue(Files.readAllLines(folder.resolve("h.csv")).get(0).endsWith(",unstable"));
    }

    @Test
    void aSweepMayBeginAtRest() {
        assertEquals(
                2,
                number(
                        "solve --mesh square:1 --energy norm(grad(u))^4/4 --energy -P*u@right --fix u=0@left"
                                + " --sweep P=0,8 --probe 1,0",
                        "/probes/0"),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --source k --sweep k=1:2               | FROM:TO:STEP
            --source k --sweep k=1:2:0             | step
            --source k --sweep k=1:2:-1            | step
            --source k --follow k=1,2              | FROM:TO
            --source k --follow k=1:1              | empty
            --source k --follow k=1:2 --sweep k=1  | Leave one
            --map k*x;y --follow k=1:2             | domain
            --pde heat --source k --follow k=1:2   | steady
            --source k --follow k=1:2 --flux roof  | roof
            --flux left                            | --sweep
            """)
    void slipsAreRefused(String options, String word) {
        assertFails(2, "solve --mesh square:1 " + options, word);
    }
}
