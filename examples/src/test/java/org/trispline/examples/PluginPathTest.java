package org.trispline.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.cli.Main;

/** The Lagrange plug-in is not on this module's class path: the command has to find its jar. */
class PluginPathTest {
    private static final String JAR = "argyris-plugin/target/argyris-plugin.jar";

    private static JsonNode run(String line) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(
                0, Main.run(List.of((line + " --json").split(" ")), new PrintStream(out, true, UTF_8), System.err));
        return new ObjectMapper().readTree(out.toByteArray());
    }

    @Test
    void aJarOnThePluginPathAddsItsElementsToEveryCommand() throws IOException {
        assumeTrue(Files.exists(Path.of(JAR)), "the jar is built by mvn verify");
        assertEquals(16, run("elements").get("elements").size());
        assertTrue(run("elements --plugin " + JAR).findValuesAsText("name").contains("argyris1"));
        JsonNode study =
                run("study --mesh square:4 --element ct1,argyris1 --levels 2 --exact exp(x*y) --plugin " + JAR);
        assertEquals(6 * 81 + 208, study.at("/series/1/levels/1/unknowns").asInt());
        assertEquals(6, study.at("/series/1/levels/1/orders/l2").asDouble(), 0.5);
        assertEquals(
                12,
                run("rules show --element argyris1 --form bending --plugin " + JAR)
                        .get("nodeCount")
                        .asInt());
    }
}
