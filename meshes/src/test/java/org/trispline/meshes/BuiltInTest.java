package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.length;
import static org.trispline.meshes.MeshChecks.rebuilt;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.Point;
import org.trispline.mesh.Mesh;

class BuiltInTest {
    private static Mesh open(String spec) {
        return Meshing.open(spec, Path.of("samples")).mesh();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 21})
    void domainsHaveTheirAreasAndGoodTriangles(int n) {
        double[] areas = {1, 3, Math.PI, 0.75 * Math.PI};
        List<Mesh> meshes = List.of(Meshes.square(n), Meshes.lshape(n), Meshes.disk(n), Meshes.annulus(n));
        for (int i = 0; i < areas.length; i++) {
            Mesh mesh = meshes.get(i);
            assertEquals(areas[i], mesh.area(), 1e-14);
            assertTrue(mesh.minAngle() > 35 && mesh.maxEdgeLength() < 1.5 / n, mesh::toString);
            assertEquals(List.of(), rebuilt(mesh).warnings());
            assertEquals(
                    mesh.edges("all").length,
                    mesh.tagNames().stream()
                            .mapToInt(tag -> mesh.edges(tag).length)
                            .sum());
        }
        assertEquals(2, length(meshes.get(1), "notch"), 1e-14);
    }

    @Test
    void refiningASquareDoublesItsDivisions() {
        assertEquals(centres(Meshes.square(8)), centres(Meshes.square(2).refine(2)));
    }

    private static Set<String> centres(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount())
                .mapToObj(t -> mesh.triangle(t).centre())
                .map(Point::toString)
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @CsvSource({"drum-1.wkt, 14", "drum-2.wkt, 14", "two-materials.geojson, 2", "bracket.poly, 3.75", "Square : 3, 1"})
    void opensSamplesAndNames(String spec, double area) {
        assertEquals(area, open(spec).area(), 1e-12);
        assertEquals(List.of(), open(spec).warnings());
    }

    @Test
    void samplesHaveTheirGroups() {
        assertEquals(
                2 - 0.75 * Math.sin(Math.PI / 12), open("plate-with-hole.wkt").area(), 1e-11);
        assertEquals(List.of("steel", "copper"), open("two-materials.geojson").regionNames());
        assertEquals(2, length(open("bracket.poly"), "3"), 1e-14);
    }

    @Test
    void aSizeIsNeverIgnoredInSilence() {
        assertRefused(() -> Meshing.open("square:2", Path.of("")).size(0.1).mesh(), "size has no effect");
    }

    @ParameterizedTest
    @CsvSource({
        "square:1000000, limit",
        "disk:99999999999999999999, limit",
        "square:0, at least 1",
        "square:1.5, whole number",
        "square, whole number",
        "circle:4, annulus:N",
        "missing.msh, does not exist"
    })
    void refusesBadNames(String spec, String phrase) {
        assertRefused(() -> open(spec), phrase);
    }
}
