package org.trispline.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The zip as a user gets it, unpacked in a folder with a space in its name. */
@DisabledOnOs(OS.WINDOWS)
class ZipTest {
    @TempDir
    static Path scratch;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        Path target = Path.of("../cli/target");
        Optional<Path> built;
        try (Stream<Path> files = Files.isDirectory(target) ? Files.list(target) : Stream.empty()) {
            built = files.filter(file -> file.toString().endsWith(".zip")).findFirst();
        }
        assumeTrue(built.isPresent(), "the zip is built by mvn package");
        home = scratch.resolve("my tools");
        try (ZipFile zip = new ZipFile(built.get().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file =
                        home.resolve(entry.getName().substring(entry.getName().indexOf('/') + 1));
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                }
            }
        }
    }

    /** The cache cannot be made, since a file is in its way. */
    private static String run(String... words) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(scratch.toFile()).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put("TRISPLINE_CACHE", home.resolve("LICENSE/cache").toString());
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), out);
        return out;
    }

    @Test
    void theLauncherTakesTheUsersCollectorAndNamesAnOldJava() throws IOException, InterruptedException {
        String launcher = home.resolve("trispline").toString();
        run("env", "JAVA_TOOL_OPTIONS=-XX:+UseSerialGC", "sh", launcher, "--version");
        Path java = Files.createDirectories(scratch.resolve("old/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n");
        assertTrue(java.toFile().setExecutable(true));
        String out = run("sh", "-c", "! JAVA_HOME=old sh \"$0\" --version", launcher);
        assertTrue(out.contains("is Java 8: install version 17"), out);
    }

    @Test
    void theLauncherSolvesAnExampleThroughALinkAndWithoutACache() throws IOException, InterruptedException {
        Files.createSymbolicLink(scratch.resolve("link"), Path.of("my tools/trispline"));
        String out = run("sh", "link", "solve", "my tools/examples/problems/torsion.toml");
        // The integral is the root of 3, over 160.
        assertTrue(out.contains("0.0108253175473"), out);
    }

    /** The build rewrites these classes, and asking for a class's methods has the JVM verify it. */
    @Test
    void theJarsOwnClassesPassTheVerifierAndLinkNoLambdas() throws IOException, ClassNotFoundException {
        Path jar = home.resolve("lib/trispline.jar");
        try (ZipFile zip = new ZipFile(jar.toFile());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            List<? extends ZipEntry> classes = zip.stream()
                    .filter(entry -> entry.getName().matches("org/trispline/.*\\.class"))
                    .toList();
            assertTrue(classes.size() > 1000);
            for (ZipEntry entry : classes) {
                String name = entry.getName().replace(".class", "").replace('/', '.');
                assertNotNull(loader.loadClass(name).getDeclaredMethods());
                assertFalse(
                        new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1).contains("LambdaMetafactory"),
                        name);
            }
        }
    }

    @Test
    void commandsAndOptionsAreCompleted() throws IOException, InterruptedException {
        String script = """
                source "my tools/completion/trispline.bash"
                try() { COMP_WORDS=(trispline "$@"); COMP_CWORD=$#; _trispline; echo "${COMPREPLY[*]}"; }
                try so; try rules b; try study p.toml --lev; try rules build --se; try solve --lev
                """;
        assertEquals("solve\nbuild\n--levels\n--seed\n\n", run("bash", "-c", script));
    }

    @Test
    void itHoldsTheManualTheLicencesAndALauncherForWindows() throws IOException {
        for (String name :
                List.of("README.md", "docs/tutorial.md", "LICENSE", "NOTICE", "meshes/samples/plate-with-hole.wkt")) {
            assertEquals(-1, Files.mismatch(Path.of("..", name), home.resolve(name)), name);
        }
        assertTrue(Files.readString(home.resolve("licences/LGPL-3.0.txt")).contains("LESSER GENERAL PUBLIC"));
        assertTrue(Files.readString(home.resolve("trispline.cmd")).startsWith("@echo off\r\n"));
    }
}
