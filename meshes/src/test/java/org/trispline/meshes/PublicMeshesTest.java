package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.locationtech.jts.geom.Geometry;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;

/** Files from other projects, if a folder of them is named. */
@EnabledIfEnvironmentVariable(named = "TRISPLINE_TEST_DATA", matches = ".+")
class PublicMeshesTest {
    private static final Path FOLDER = Path.of(System.getenv().getOrDefault("TRISPLINE_TEST_DATA", ""), "meshes");

    @Test
    void everyFileIsReadOrRefusedAsListed() throws IOException {
        List<String> rows = Files.readAllLines(FOLDER.resolve("index.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Path file = FOLDER.resolve(cells[0]);
            if (cells[3].equals("refuse")) {
                assertThrows(InputException.class, () -> Meshes.read(file), row);
                continue;
            }
            Mesh mesh = Meshes.read(file);
            if (!cells[3].isEmpty()) {
                assertEquals(Integer.parseInt(cells[3]), mesh.triangleCount(), row);
                assertEquals(1, MeshChecks.rebuilt(mesh).area() / Double.parseDouble(cells[4]), 1e-9, row);
            }
        }
    }

    @Test
    void aCoastlineIsCovered() throws IOException {
        Path file = FOLDER.resolve("jts/uk.wkt");
        Geometry coast = MeshChecks.wkt(Files.readString(file));
        Mesh mesh = Meshes.read(file);
        MeshChecks.assertCovers(coast, mesh);
        MeshChecks.assertAngles(mesh);
    }
}
