package org.trispline.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.cli.Run.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
    private static final String BAR = """
            format = 1
            mesh = "square:2"  # a bar
            probe = [[0.25, 0.5]]
            levels = 2
            tag = "côté=x==1"
            [dirichlet]
            left = 1
            "côté" = 5.0
            """;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("p.toml"), text);
    }

    @Test
    void aFileIsReadHoweverItWasSaved() throws IOException {
        for (byte[] saved : List.of(
                BAR.getBytes(UTF_8),
                ("\uFEFF" + BAR.replace("\n", "\r\n")).getBytes(UTF_8),
                BAR.getBytes(UTF_16),
                ("# côté\n" + BAR.replace("mesh", "MESH").replace("côté", "side")).getBytes(ISO_8859_1))) {
            assertEquals(2, number("solve " + Files.write(folder.resolve("p.toml"), saved), "/probes/0"), 1e-12);
        }
    }

    @Test
    void aValueInAnUndeclaredEncodingIsRefused() throws IOException {
        Path saved = Files.write(folder.resolve("p.toml"), "mesh = 'béton.msh'".getBytes(ISO_8859_1));
        Run.assertFails(2, "solve " + saved, "line 1", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probe = '0.25,0.5'\ndirichlet = ['left=1', 'right=5']",
                "probe = [0.25, 0.5]\ndirichlet.left = '1'\nrobin.right = [1, 9]",
                "probe = ['1/4, 1/2']\nadapt = false\ndiffusion = [2, 0, 1]\ndirichlet = '1 + 4*x'",
                "probe = [0.25, 0.5]\ndirichlet.left = 1\nrobin = [0, 0]\nneumann.right = 4"
            })
    void valuesMayBeTextNumbersListsOrTables(String body) throws IOException {
        assertEquals(2, number("solve " + file("mesh = 'square:2'\n" + body), "/probes/0"), 1e-12);
    }

    @Test
    void optionsOverrideTheFileAndEachCommandTakesItsOwnKeys() throws IOException {
        assertEquals(7, number("solve " + file(BAR) + " --dirichlet 7", "/probes/0"), 1e-12);
        assertEquals(32, number("study " + file(BAR), "/series/0/levels/1/triangles"));
    }

    @Test
    void pathsAreRelativeToTheFile() throws IOException {
        Files.writeString(folder.resolve("t.wkt"), "POLYGON ((0 0, 2 0, 0 1, 0 0))");
        assertEquals(1, number("solve " + file("mesh = 't.wkt'\nout = 'results/u.csv'"), "/area"), 1e-14);
        assertTrue(Files.readString(folder.resolve("results/u.csv")).startsWith("x,y,"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sorce = 1              | line 2, sorce     | reaction, source
            source = 'sin(x'       | line 2, source    | column
            source = x + 1         | line 2            | quotes
            dirichlet.lft = 0      | line 2, dirichlet | left
            adapt = 'yes'          | line 2, adapt     | true or false
            refine = true          | line 2, refine    | number
            MESH = 'square:4'      | line 2            | twice
            format = 2             | format 1          | newer
            petsc-launch = 'false' | unknown key       | valid keys
            """)
    void aMistakeIsNamedWithItsLine(String line, String place, String remedy) throws IOException {
        Run.assertFails(2, "solve " + file("mesh = 'square:2'\n" + line), "p.toml", place, remedy);
    }
}
