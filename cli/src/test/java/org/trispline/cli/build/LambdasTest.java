package org.trispline.cli.build;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.cli.build.sample.Sample;

class LambdasTest {
    private static final String FOLDER = "org/trispline/cli/build/sample";

    private Path jar;

    @BeforeEach
    void packSample(@TempDir Path folder) throws IOException {
        jar = folder.resolve("sample.jar");
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        assertEquals(0, tool.run(System.out, System.err, "cf", jar.toString(), "-C", "target/test-classes", FOLDER));
        Lambdas.main(new String[] {jar.toString(), FOLDER});
    }

    @Test
    void everyKindGivesWhatTheJvmsOwnClassesGive() throws Exception {
        List<Object> expected =
                List.of("text10995116277760.5cfield", "field7", "haha", 3, 4, "b", 6, 5L, 7.0, 67L, true);
        assertEquals(expected, new Sample().get().get(0));
        assertEquals(expected, runRewritten().get(0));
    }

    @Test
    void onlySerializableLambdasAreLeftToTheJvm() throws Exception {
        List<?> results = runRewritten();
        assertFalse(((Class<?>) results.get(1)).isHidden());
        assertTrue(((Class<?>) results.get(2)).isHidden());
    }

    @Test
    void aSecondRunChangesNothing() throws IOException {
        byte[] once = Files.readAllBytes(jar);
        Lambdas.main(new String[] {jar.toString(), FOLDER});
        assertArrayEquals(once, Files.readAllBytes(jar));
    }

    private List<?> runRewritten() throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
            Object sample =
                    loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
            return (List<?>) ((Supplier<?>) sample).get();
        }
    }
}
