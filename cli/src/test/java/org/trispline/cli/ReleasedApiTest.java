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
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.cli.option.Arguments;
import org.trispline.cli.option.Command;
import org.trispline.meshes.Meshes;
import org.trispline.space.Elements;
import org.trispline.space.Spline;

/** Holds the product to release 0.1.0, which wrote the files in {@code released}. Those lists may only grow. */
class ReleasedApiTest {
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

    @ParameterizedTest
    @ValueSource(strings = {"fem-core", "meshes", "ct-element", "ps-element", "cli"})
    void everyPublicSignatureStaysInItsModule(String module) throws IOException, ClassNotFoundException {
        List<String> breaks = new ArrayList<>();
        for (Entry entry : entries(module + ".api")) {
            String source = entry.subject.replaceFirst("\\$.*", "").replace('.', '/') + ".java";
            assertTrue(
                    Files.exists(Path.of("..", module, "src/main/java/org/trispline", source)),
                    source + " has left " + module);
            Set<String> now = Signatures.of(Class.forName(
                    "org.trispline." + entry.subject, false, getClass().getClassLoader()));
            for (String fact : entry.items) {
                // A method may gain a default, and a closed type may open.
                if (!now.contains(fact)
                        && !now.contains(fact.replace(Signatures.ABSTRACT, ""))
                        && !now.contains("open " + fact)) {
                    breaks.add(entry.subject + " has lost: " + fact);
                }
            }
            // Spaces come from Element.on alone: the library accepts no other implementation.
            if (!entry.subject.equals("space.SplineSpace")) {
                now.stream()
                        .filter(fact -> fact.startsWith(Signatures.ABSTRACT) && !entry.items.contains(fact))
                        .forEach(fact -> breaks.add("Outside implementations of " + entry.subject + " lack: " + fact));
            }
        }
        assertEquals("", String.join("\n", breaks));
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

    private static double[] vector(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("%"))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
