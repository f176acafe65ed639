package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.trispline.mesh.Mesh;

/** Outlines and meshes from other projects, if a folder of them is named. */
@EnabledIfEnvironmentVariable(named = "TRISPLINE_TEST_DATA", matches = ".+")
class PublicOutlinesTest {
    private static final Path FOLDER = Path.of(System.getenv().getOrDefault("TRISPLINE_TEST_DATA", ""), "outlines");

    @Test
    void everyFileGivesItsAreaPartsAndHoles() throws IOException {
        List<String> rows = Files.readAllLines(FOLDER.resolve("index.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Mesh mesh = Meshes.read(FOLDER.resolve(cells[0]));
            double lastDigit =
                    Math.pow(10, cells[2].contains(".") ? cells[2].indexOf('.') + 1 - cells[2].length() : -12);
            assertEquals(Double.parseDouble(cells[2]), mesh.area(), lastDigit / 2, row);
            if (!cells[3].isEmpty()) {
                int parts = parts(mesh);
                assertEquals(Integer.parseInt(cells[3]), parts, row);
                assertEquals(
                        Integer.parseInt(cells[4]),
                        parts - mesh.vertexCount() + mesh.edgeCount() - mesh.triangleCount(),
                        row);
            }
        }
    }

    /** Passes the least vertex number along the edges until each part has one. */
    private static int parts(Mesh mesh) {
        int[] least = IntStream.range(0, mesh.vertexCount()).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int e = 0; e < mesh.edgeCount(); e++) {
                int a = mesh.edgeVertex(e, 0);
                int b = mesh.edgeVertex(e, 1);
                changed |= least[a] != least[b];
                least[a] = Math.min(least[a], least[b]);
                least[b] = least[a];
            }
        }
        return (int) Arrays.stream(least).distinct().count();
    }
}
