package org.trispline.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the manual: every {@code java} block, and every trispline command of an {@code sh} block. A {@code toml} block
 * whose first line is a comment with a file name is saved under that name first. Long runs stand in {@code text} blocks.
 * A value must be printed if it stands in the comment of a command, of a {@code println} or of a plain variable, or as
 * "is 1.234" in the paragraph after a block.
 *
 * <p>The programs of the released manual and examples, which are frozen in {@code released}, run too.
 */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertTrue(Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1)));
        }
    }

    @Test
    void thePresentAndTheReleasedProgramsRunAndPrintWhatTheySay(@TempDir Path folder)
            throws IOException, InterruptedException {
        copy("meshes/samples", folder);
        copy("examples/problems", folder);
        Manual manual = new Manual(folder);
        for (Path page : pages()) {
            manual.add(page);
        }
        assertTrue(manual.programCount() > 30 && manual.stated().size() > 10, "blocks or values were missed");

        manual.add(RELEASED.resolve("manual.md"));
        List<Path> sources = new ArrayList<>(files(RELEASED.resolve("lagrange")));
        manual.add("Poisson.equation().source(1).solve("
                + "new org.trispline.lagrange.LagrangeFamily().element(3).on(Meshes.square(2)));");
        for (Path example : files(RELEASED.resolve("examples"))) {
            String name = example.getFileName().toString();
            Path present = Path.of("src/main/java/org/trispline/examples", name);
            // ExamplesTest runs those that have not changed.
            if (!Files.exists(present) || Files.mismatch(example, present) >= 0) {
                sources.add(example);
                manual.add("org.trispline.examples." + name.replace(".java", ".main(arguments);"));
            }
        }
        sources.add(Files.writeString(folder.resolve("Programs.java"), manual.source()));

        compile(sources, folder);
        String output = run(folder);
        assertAll(manual.stated().stream().map(values -> () -> values.check(output)));
    }

    private static void compile(List<Path> sources, Path folder) {
        String[] arguments = Stream.concat(
                        Stream.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString()),
                        sources.stream().map(Path::toString))
                .toArray(String[]::new);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        assertEquals(0, status, messages.toString(UTF_8));
    }

    /** A process of its own has the scratch folder as its working one. */
    private static String run(Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + ROOT.resolve("cli/src/dist/lib/jvm.options").toAbsolutePath(),
                        "-XX:-UseParallelGC",
                        "-XX:+UseSerialGC",
                        "-Xmn512m",
                        "-Dfile.encoding=UTF-8",
                        "-cp",
                        folder + File.pathSeparator + System.getProperty("java.class.path"),
                        "Programs")
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .start();
        String messages = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), messages);
        return new String(Files.readAllBytes(output), UTF_8);
    }

    private static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    private static void copy(String directory, Path folder) throws IOException {
        Path target = Files.createDirectories(folder.resolve(directory));
        for (Path file : files(ROOT.resolve(directory))) {
            Files.copy(file, target.resolve(file.getFileName()));
        }
    }
}
