package org.trispline.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.cli.option.Arguments;
import org.trispline.cli.option.Command;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.space.Elements;
import org.trispline.space.Spline;
import org.trispline.store.SavedSolution;

/** Holds options, JSON keys and stored files to the releases which wrote the files in {@code released}. Those lists may only grow. */
class ReleasedFormatsTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    /** A line of the form {@code SUBJECT: ITEM; ITEM}. */
    private record Entry(String subject, List<String> items) {}

    private static List<Entry> entries(String file) throws IOException {
        List<Entry> entries = Files.readAllLines(RELEASED.resolve(file)).stream()
                .map(line -> line.split(": ", 2))
                .map(parts -> new Entry(parts[0], List.of(parts[1].split("; ", -1))))
                .toList();
        assertTrue(entries.size() > 0, file);
        return entries;
    }

    @Test
    void everyOptionIsStillAnOptionAndAKeyOfProblemFiles(@TempDir Path folder) throws IOException {
        for (Entry entry : entries("options.txt")) {
            Command command = Arrays.stream(Command.values())
                    .filter(one -> one.title().equals(entry.subject))
                    .findFirst()
                    .orElseThrow();
            for (String usage : entry.items) {
                List<String> words = new ArrayList<>(command.needsRuleFile() ? List.of("my.rule") : List.of());
                words.addAll(List.of(usage.split(" ")));
                assertEquals(1, new Arguments(command).parse(words).given().size(), usage);
            }
            if (command.takesProblemFile()) {
                List<String> keys = entry.items.stream()
                        .filter(usage -> !usage.matches("--(plugin|petsc-launch) .*"))
                        .map(usage ->
                                usage.substring(2).replaceFirst(" .*|$", usage.contains(" ") ? " = 1" : " = true"))
                        .toList();
                Path file = Files.write(folder.resolve("p.toml"), keys);
                assertEquals(
                        keys.size(),
                        new Arguments(command)
                                .parse(List.of(file.toString()))
                                .given()
                                .size(),
                        entry.subject);
            }
        }
    }

    @Test
    void everyJsonKeyStaysWithItsType() throws IOException {
        for (Entry entry : entries("json-keys.txt")) {
            Set<String> lost = new TreeSet<>(entry.items);
            // One of the commands is a study with a level that fails, which prints its result all the same.
            strike(
                    "",
                    new ObjectMapper()
                            .readTree(Run.of(entry.subject + " --json").out()),
                    lost);
            assertEquals(Set.of(), lost, entry.subject);
        }
    }

    /** A key is written as its path, with [] for any item of a list, and the first letter of its type. */
    private static void strike(String path, JsonNode node, Set<String> keys) {
        keys.remove(path + "=" + node.getNodeType().name().charAt(0));
        if (node.isArray()) {
            node.forEach(item -> strike(path + "[]", item, keys));
        }
        node.properties()
                .forEach(member ->
                        strike(path + (path.isEmpty() ? "" : ".") + member.getKey(), member.getValue(), keys));
    }

    @ParameterizedTest
    @CsvSource({"ct2, c1", "ps2, hermite"})
    void itsFilesGiveItsResults(String element, String gluing, @TempDir Path folder) throws IOException {
        JsonNode then =
                new ObjectMapper().readTree(RELEASED.resolve(element + ".json").toFile());
        Path vector = folder.resolve("u.mtx");
        JsonNode now =
                Run.json("solve " + RELEASED.resolve("problem.toml") + " --element " + element + " --out " + vector);
        for (String key : List.of("/triangles", "/area", "/unknowns", "/integral", "/probes/0")) {
            assertEquals(then.at(key).doubleValue(), now.at(key).doubleValue(), 1e-11, key);
        }
        double[] coefficients = vector(RELEASED.resolve(element + ".mtx"));
        assertArrayEquals(coefficients, vector(vector), 1e-9);
        Spline kept =
                Spline.of(Elements.named(element).on(Meshes.read(RELEASED.resolve("mesh.msh")), gluing), coefficients);
        assertEquals(then.at("/probes/0").doubleValue(), kept.at(0.7, 0.4), 1e-13);
    }

    @Test
    void itsSavedSolutionsOpen() {
        SavedSolution solution = SavedSolution.read(RELEASED.resolve("ct2.spline"));
        assertEquals(0.502651859225305, solution.spline().at(0.7, 0.4), 1e-14);
        assertEquals(1.2985053443069112, solution.spline().integral(), 1e-14);
        Mesh mesh = Meshes.read(RELEASED.resolve("mesh.msh"));
        assertArrayEquals(mesh.edges("roof"), solution.mesh().edges("roof"));
        assertArrayEquals(mesh.triangles("core"), solution.mesh().triangles("core"));

        SavedSolution modes = SavedSolution.read(RELEASED.resolve("modes.spline"));
        assertEquals(List.of(5.784885107846824, 14.724691779913144), modes.eigenvalues());
        assertEquals(Math.PI, modes.mesh().area(), 1e-13);
        // The disc's first mode is J₀(jr), which is 0.66993 of its peak at r = 1/2.
        assertEquals(0.66993, modes.spline().at(0.5, 0) / modes.spline().at(0, 0), 5e-3);
    }

    private static double[] vector(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("%"))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
