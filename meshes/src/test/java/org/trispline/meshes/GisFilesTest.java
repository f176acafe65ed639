package org.trispline.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;
import static org.trispline.meshes.MeshChecks.length;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.mesh.Mesh;

/** WKT and GeoJSON as databases and geographic information systems write them. */
class GisFilesTest {
    @TempDir
    Path folder;

    private Mesh read(String text) {
        return SampleFiles.coarse(folder, text);
    }

    /** Rectangles of the areas 1, 2, 3 and so on, one for each text of members. */
    private static String features(String... members) {
        List<String> features = new ArrayList<>();
        for (int i = 0, x = 0; i < members.length; x += ++i) {
            features.add(
                    "{'type': 'Feature', %s, 'geometry': {'type': 'Polygon', 'coordinates': [[[%d, 0], [%d, 0], [%3$d, 1], [%2$d, 1], [%2$d, 0]]]}}"
                            .formatted(
                                    members[i].startsWith("'id") ? members[i] : "'properties': {" + members[i] + "}",
                                    x,
                                    x + i + 1));
        }
        return ("{'type': 'FeatureCollection', 'features': " + features + "}").replace('\'', '"');
    }

    @Test
    void aFeaturesOwnNumberComesBeforeItsPlace() {
        Mesh swapped = SampleFiles.read("region-numbers.geojson");
        assertTrue(Arrays.stream(swapped.triangles("1"))
                .allMatch(t -> swapped.triangle(t).centre().x() > 1));
        Mesh mixed = read(features("'region': 2.0, 'name': 'steel'", "", "'Region': '2'"));
        assertEquals(4, area(mixed, "2"), 1e-14);
        assertEquals(1, area(mixed, "steel"), 1e-14);
        assertEquals(2, area(mixed, "4"), 1e-14);
        assertWarns(mixed, "it is region 4");
        assertRefused(() -> mixed.triangles("1"), "no region");
    }

    @Test
    void placesStayWhereNoNumberClashes() {
        Mesh mesh =
                read(features("'region': 10", "'region': 20, 'name': 'copper'", "'name': 'tin', 'region': 'metal'"));
        Map.of("10", 1, "1", 1, "20", 2, "copper", 2, "2", 2, "tin", 3, "metal", 3)
                .forEach((region, area) -> assertEquals(area, area(mesh, region), 1e-14, region));
        assertEquals(List.of(), mesh.warnings());
        Mesh fromZero = read(features("'id': 0", "'id': 1"));
        assertRefused(() -> fromZero.triangles("1"), "feature1 or id1");
        assertEquals(1, area(fromZero, "feature1"), 1e-14);
        assertEquals(2, area(fromZero, "id1"), 1e-14);
    }

    @Test
    void aBlankNameHidesNothing() {
        assertEquals(
                List.of("steel", "cu"), SampleFiles.read("blank-name.geojson").regionNames());
    }

    @Test
    void anotherEncodingIsNamedAndMergesNoNames() throws IOException {
        assertRefused(() -> SampleFiles.read("shift-jis.geojson"), "line 7", "encoding", "UTF-8");
        byte[] bytes = features("'name': 'a\u0081'", "'name': 'a\u008d'").getBytes(ISO_8859_1);
        Path file = Files.write(folder.resolve("a.geojson"), bytes);
        assertRefused(() -> Meshes.read(file, 9), "UTF-8");
    }

    @Test
    void measuresAreNoAltitudes() {
        assertEquals(2, SampleFiles.read("four-numbers.wkt").area(), 1e-13);
        for (String type : List.of("POLYGONM", "polygon m")) {
            assertEquals(0.5, read(type + "((0 0 1, 1 0 2, 0 1 3, 0 0 4))").area(), 1e-15);
        }
        assertRefused(() -> read("POLYGON ((0 0 1, 1 0 2, 0 1 3, 0 0 1))"), "not flat");
        assertRefused(() -> read("POLYGON ((0 0, 1 0 1 1, 0 1, 0 0))"), "(1, 0)", "third number");
    }

    @Test
    void aStrayPointHasNoSayInFlatness() {
        Mesh mesh = SampleFiles.read("stray-point.wkt");
        assertEquals(1, mesh.area(), 1e-13);
        assertWarns(mesh, "left out: 1");
    }

    @Test
    void arcsInWktAreExact() {
        String slot = "COMPOUNDCURVE ((0 0, 4 0), CIRCULARSTRING (4 0, 6 2, 4 4), (4 4, 0 4, 0 0))";
        String circle = "CIRCULARSTRING (1 2, 3 2, 1 2)";
        assertEquals(
                16 + Math.PI,
                read("CURVEPOLYGON (" + slot + ", " + circle + ")").area(),
                1e-12);
        assertEquals(
                16 + Math.PI, read("MULTICURVE (" + circle + ", " + slot + ")").area(), 1e-12);
        Mesh two =
                read("MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0, 1 -1, 0 0)), ((3 0, 4 0, 3 1, 3 0)))");
        assertEquals(Math.PI, area(two, "1"), 1e-13);
        assertEquals(0.5, area(two, "2"), 1e-14);
        assertRefused(
                () -> read("CURVEPOLYGON (" + slot.replace("(4 4, 0", "(4 4.5, 0") + ")"), "gap of 0.5", "(4, 4.5)");
        assertRefused(() -> read("CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0))"), "line 1", "gap of 2");
        assertRefused(() -> read("CIRCULARSTRING (0 0, 1 1, 2 0, 0 0)"), "has 4");
    }

    @Test
    void closedLinesAreAnOutline() {
        assertEquals(
                8.5,
                read("MULTILINESTRING ((0 0, 3 0, 3 3), (0 0, 0 3, 3 3), (1 1, 2 1, 1 2, 1 1))")
                        .area(),
                1e-14);
        assertRefused(() -> read("LINESTRING (0 0, 3 0, 3 3, 0 0.25)"), "gap of 0.25");
        Mesh named = read("""
    {"type": "FeatureCollection", "features": [
    {"type": "Feature", "properties": {"name": "shore"}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [2, 0]]}},
    {"type": "Feature", "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0], [0, 1]], [[0, 1], [2, 0]]]}}]}
    """);
        assertEquals(1, named.area(), 1e-14);
        assertEquals(2, length(named, "shore"), 1e-14);
        Mesh medit = read(
                "Dimension 2 Vertices 4  0 0 0  2 0 0  0 1 0  1 -0.3 0 Edges 2  2 3 1  1 3 5 EdgesP2 1  1 2 4 7 End");
        assertEquals(1.4, medit.area(), 1e-14);
        assertEquals(1, length(medit, "5"), 1e-14);
    }

    @Test
    void aTinIsAMesh() {
        Mesh mesh = SampleFiles.read(folder, "TIN Z (((0 0 0, 2 0 0, 2 1 0, 0 0 0)), ((0 0 0, 2 1 0, 0 1 0, 0 0 0)))");
        assertEquals(2, mesh.triangleCount());
        assertEquals(6, length(mesh, "all"));
    }
}
