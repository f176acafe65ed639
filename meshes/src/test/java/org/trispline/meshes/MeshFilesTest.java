package org.trispline.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;
import static org.trispline.meshes.MeshChecks.length;
import static org.trispline.meshes.MeshChecks.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.Tokens;

/** Every sample is the rectangle 2.5 by 1; the meshes have tag 7 on its bottom and region 3 on its lower half. */
class MeshFilesTest {
    private static final String GMSH_2 = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Notes
            anything, even $Nodes
            $EndNotes
            $PhysicalNames
            2
            1 7 "côté bas #1"
            2 3 "lower half"
            $EndPhysicalNames
            $Nodes
            4
            10 0 0 0
            20 2.5 0 0
            35 2.5 1 0
            9000000000 0 1 0
            $EndNodes
            $Elements
            3
            1 1 2 7 1 10 20
            2 2 2 3 1 10 20 35
            3 2 2 4 2 10 35 9000000000
            $EndElements
            """;
    private static final String GMSH_4 = """
            $MeshFormat
            4.1 0 8
            $EndMeshFormat
            $Entities
            0 1 2 0
            1 0 0 0 1 1 0 2 -7 8 0
            1 0 0 0 1 1 0 1 3 0
            2 0 0 0 1 1 0 0 0
            $EndEntities
            $Nodes
            2 4 1 4
            1 1 1 2
            1
            2
            0 0 0 0
            2.5 0 0 1
            2 1 0 2
            3
            4
            2.5 1 0
            0 1 0
            $EndNodes
            $Elements
            3 3 1 3
            1 1 1 1
            1 1 2
            2 1 2 1
            2 1 2 3
            2 2 2 1
            3 1 3 4
            $EndElements
            """;
    private static final String FREEFEM = "4 2 1\n0 0 1\n2.5 0 1\n2.5 1 0\n0 1 0\n1 2 3 3\n1 3 4 0\n1 2 7\n";
    private static final String MEDIT = """
            MeshVersionFormatted 2
            Dimension
            3
            Vertices 4
            0 0 0 1
            2.5 0 0 1
            2.5 1 0 0
            0 1 0 0
            Corners 1 2
            Edges 1
            1 2 7
            Triangles 2
            1 2 3 3
            1 3 4 0
            End
            """;
    private static final String POLY = """
            4 2 0 0
            0 0 0
            1 2.5 0
            2 2.5 1
            3 0 1
            5 1
            0 0 1 7
            1 1 2 0
            2 2 3 0
            3 3 0 0
            4 0 2 0
            0
            1
            0 2 0.1 3 -1
            """;
    private static final String WKT = "POLYGON ((0 0,\n2.5 0, 2.5 1, 0 1, 0 0))\n";
    private static final String GEOJSON =
            "{\"type\": \"Polygon\",\n\"coordinates\": [[[0, 0], [2.5, 0], [2.5, 1], [0, 1], [0, 0]]]}\n";

    static final List<String> MESHES = List.of(GMSH_2, GMSH_4, FREEFEM, MEDIT, POLY);
    static final List<String> ALL = List.of(GMSH_2, GMSH_4, FREEFEM, MEDIT, POLY, WKT, GEOJSON);

    @TempDir
    Path folder;

    private Mesh read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private Mesh read(byte[] bytes) throws IOException {
        return Meshes.read(Files.write(folder.resolve("domain.dat"), bytes));
    }

    private static void assertRectangle(Mesh mesh) {
        assertEquals(2.5, mesh.area(), 1e-14);
        assertEquals(2.5, length(mesh, "7"), 1e-14);
        assertEquals(1.25, area(mesh, "3"), 1e-14);
    }

    @ParameterizedTest
    @FieldSource("MESHES")
    void formatsAreToldApartByContent(String text) throws IOException {
        assertRectangle(read(text));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void filesAreReadAsPeopleSaveThem(String text) throws IOException {
        List<byte[]> variants = List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", "\r").getBytes(UTF_8),
                ("\n# a comment\n" + text.replace("\n", " \t\n\n")).getBytes(UTF_8),
                text.replace("2.5", text.equals(GEOJSON) ? "25E-1" : "0.25D+01").getBytes(UTF_8));
        Mesh clean = read(text);
        for (byte[] variant : variants) {
            assertEquals(2.5, read(variant).area(), 1e-14);
            assertEquals(clean.tagNames(), read(variant).tagNames());
        }
        if (!text.equals(GEOJSON)) {
            assertEquals(
                    2.5, read(text.toLowerCase(Locale.ROOT).replace(' ', '\t')).area(), 1e-14);
        }
    }

    @Test
    void numbersAreReadToTheLastBit() {
        Random random = new Random(1);
        List<String> numbers = random.doubles(1000, -10, 10)
                .mapToObj(x -> String.format(Locale.ROOT, "%." + random.nextInt(22) + "f", x * Math.pow(10, (int) x)))
                .toList();
        Tokens tokens = new Tokens(write(folder.resolve("numbers"), String.join(" ", numbers)));
        numbers.forEach(number -> assertEquals(Double.parseDouble(number), tokens.real("a number")));
    }

    private static byte[] binaryGmsh(ByteOrder order) {
        ByteBuffer out = ByteBuffer.allocate(400).order(order);
        out.put("$MeshFormat\n2.2 1 8\n".getBytes(UTF_8))
                .putInt(1)
                .put("\n$EndMeshFormat\n$Nodes\n4\n".getBytes(UTF_8));
        for (int node = 0; node < 4; node++) {
            out.putInt(node + 10)
                    .putDouble(node % 3 == 0 ? 0 : 2.5)
                    .putDouble(node < 2 ? 0 : 1)
                    .putDouble(0);
        }
        out.put("\n$EndNodes\n$Elements\n3\n".getBytes(UTF_8));
        for (int value : new int[] {1, 1, 1, 1, 7, 10, 11, 2, 2, 1, 2, 3, 10, 11, 12, 3, 4, 10, 12, 13}) {
            out.putInt(value);
        }
        out.put("\n$EndElements\n".getBytes(UTF_8));
        return Arrays.copyOf(out.array(), out.position());
    }

    @Test
    void binaryFilesComeInEitherByteOrder() throws IOException {
        assertRectangle(read(binaryGmsh(ByteOrder.LITTLE_ENDIAN)));
        assertRectangle(read(binaryGmsh(ByteOrder.BIG_ENDIAN)));
    }

    @Test
    void aCornerYieldsItsMarkerToTheSide() {
        write(folder.resolve("b.ele"), "3 3 0\n1 1 2 5\n2 2 3 4\n3 2 4 5\n");
        String nodes = "5 2 0 1\n1 0 0 1\n2 1 0 7\n3 2.5 0 1\n4 2.5 1 %s\n5 0 1 1\n";
        Mesh mesh = Meshes.read(write(folder.resolve("b.node"), nodes.formatted(1)));
        assertEquals(2.5, length(mesh, "7"));
        assertEquals(List.of(), mesh.warnings());
        assertWarns(Meshes.read(write(folder.resolve("b.node"), nodes.formatted(2))), "different markers");
    }

    @Test
    void triangleFilesFindEachOther() {
        Path node = write(folder.resolve("a.1.node"), "4 2 0 1\n1 0 0 7\n2 2.5 0 7\n3 2.5 1 0\n4 0 1 0\n");
        assertRefused(() -> Meshes.read(node), "needs the .ele");
        Path ele = write(folder.resolve("a.1.ele"), "2 3 1\n1 1 2 3 3 # lower\n2 1 3 4 0.5\n");
        assertRectangle(Meshes.read(node));
        assertEquals(2.5, length(Meshes.read(ele), "7"));
        Path poly = write(folder.resolve("a.1.poly"), "0 2 0 1\n4 1\n1 1 2 7\n2 2 3 1\n3 3 4 1\n4 4 1 1\n0\n");
        for (Path file : List.of(node, ele, poly)) {
            assertRectangle(Meshes.read(file));
            assertEquals(4.5, length(Meshes.read(file), "1"));
        }
        assertTrue(Meshes.read(poly, 0.2).maxEdgeLength() <= 0.3);
    }

    @Test
    void gmshOddities() throws IOException {
        assertEquals(List.of("côté bas #1"), read(GMSH_2).tagNames());
        assertWarns(read(GMSH_2.replaceAll("(?m)^(\\d\\d+ \\S+ \\S+) 0$", "$1 5")), "constant z = 5");
        Mesh ungrouped = read(GMSH_2.replaceAll("(?m)^(\\d \\d 2) \\d ", "$1 0 "));
        assertEquals(List.of("1", "2"), ungrouped.regionNames());
    }

    @Test
    void severalWktGeometriesAreAllRead() throws IOException {
        assertEquals(
                3, read("SRID=4326;" + WKT + "POLYGON ((5 0, 6 0, 5 1, 5 0))").area(), 1e-14);
        assertRefused(() -> read(WKT + ", (5 0, 6 0, 5 1, 5 0))"), "not valid WKT");
    }

    @Test
    void refusalsNameCauseAndPlace() {
        assertRefused(() -> read(GMSH_2.replace("$Nodes\n4", "$Nodes\n2000000000")), "line 13", "claims 2000000000");
        assertRefused(() -> read(GMSH_2.replace("3 2 2 4 2 10", "3 4 2 4 2 10 20")), "line 23", "3D volume");
        assertRefused(() -> read(GMSH_2.replace("35 2.5 1 0", "35 2.5 1 1")), "not flat");
        assertRefused(() -> read(GMSH_2.replace("35 2.5 1 0", "35 2 0 0")), "Triangle 2 has zero area", "node 35");
        assertRefused(() -> read(GMSH_2.replace("35 2.5", "20 2.5")), "node 20 is defined twice");
        assertRefused(() -> read(GMSH_2.replace("10 20 35", "10 20 36")), "line 22", "node 36");
        assertRefused(() -> read(FREEFEM.replace("2.5", "2,5")), "line 3", "decimal point");
        assertRefused(() -> read(MEDIT.replace("End", "Tetrahedra 1 1 2 3 4 0 End")), "tetrahedra");
        assertRefused(() -> read(POLY.replace("1 1 2 0", "1 1 3 0")), "cross at (1.25, 0.5)");
        assertRefused(() -> read(WKT.replace("2.5 1", "2.5 x")), "line 2");
        assertRefused(() -> read(GEOJSON.replace("[2.5, 1]", "[2.5]")), "/coordinates/0/2");
        assertRefused(() -> read("solid cube"), "no known format");
        assertRefused(() -> read(" \n"), "empty");
    }

    @Test
    void namesInAnUndeclaredEncodingAreRefused() throws IOException {
        String feature = "{\"type\": \"Feature\", \"id\": \"béton\", \"geometry\": " + GEOJSON + "}";
        assertEquals(2.5, area(read(feature), "béton"), 1e-14);
        assertRefused(() -> read(feature.getBytes(ISO_8859_1)), "'b?ton'", "UTF-8");
    }

    @Test
    void aStrayNumberInWktIsNoAltitude() throws IOException {
        assertRefused(() -> read("POLYGON ((0 0, 2 0, 2 1 5, 0 1, 0 0))"), "(2, 1)", "third number");
        assertEquals(2, read("POLYGON ((0 0 5, 2 0 5, 2 1 5, 0 1 5, 0 0 5))").area(), 1e-14);
    }

    @Test
    void meditNodeOrderingsAreChecked() throws IOException {
        String curved = """
                MeshVersionFormatted 2
                Dimension 2
                Vertices 6  0 0 0  1 0 0  0 1 0  0.5 -0.15 0  0.5 0.5 0  0 0.5 0
                EdgesP2Ordering 3  0 2 1
                TrianglesP2Ordering 6  2 0 0  0 2 0  0 0 2  1 1 0  0 1 1  1 0 1
                EdgesP2 1  1 2 4 7
                TrianglesP2 1  1 2 3 4 5 6 1
                End
                """;
        assertEquals(0.5 + 2 * 0.15 / 3, read(curved).area(), 1e-14);
        assertRefused(() -> read(curved.replace("1 1 0  0 1 1", "0 1 1  1 1 0")), "line 5", "its own way");
        assertRefused(() -> read(curved.replace("0 2 1\n", "0 1 2\n")), "line 4", "its own way");
    }

    @Test
    void filesCutShortAreRefused() {
        for (String text : List.of(GMSH_2, GMSH_4, FREEFEM, WKT, GEOJSON)) {
            for (int length = 0; length < text.length() - 1; length++) {
                String cut = text.substring(0, length);
                assertRefused(() -> read(cut), "domain.dat");
            }
        }
    }

    @Test
    void damagedFilesGiveAMeshOrARefusal() throws IOException {
        Random random = new Random(1);
        byte[] noise = "0123456789 \n-+.e#$\",()[]x\0".getBytes(UTF_8);
        int rounds = Integer.getInteger("rounds", 800);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = round % 8 < 7 ? ALL.get(round % 8).getBytes(UTF_8) : binaryGmsh(ByteOrder.LITTLE_ENDIAN);
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
            }
            try {
                assertTrue(Meshes.read(Files.write(folder.resolve("damaged"), bytes))
                                .area()
                        > 0);
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().contains("damaged"), refusal.getMessage());
                refused++;
            }
        }
        assertTrue(refused > rounds / 2 && refused < rounds);
    }

    @Test
    void gmshRoundTripKeepsGroups() throws IOException {
        Mesh mesh = read(GMSH_2)
                .refine(2)
                .withTag("low", p -> p.y() <= 0.5)
                .withRegion("left part", t -> t.centre().x() < 1);
        Path file = folder.resolve("out.msh");
        assertEquals(List.of(), Meshes.writeGmsh(mesh, file));
        Mesh back = Meshes.read(file);
        assertRectangle(back);
        assertEquals(List.of(), back.warnings());
        assertEquals(Set.copyOf(mesh.regionNames()), Set.copyOf(back.regionNames()));
        mesh.tagNames().forEach(tag -> assertEquals(length(mesh, tag), length(back, tag)));
        mesh.regionNames().forEach(region -> assertEquals(area(mesh, region), area(back, region), 1e-14));
    }

    @Test
    void gmshApproximatesArcsAndSaysSo() {
        Path file = folder.resolve("disc.msh");
        assertTrue(Meshes.writeGmsh(Meshes.disk(4), file).get(0).contains("approximates"));
        Mesh back = Meshes.read(file);
        double step = Math.PI / 24;
        assertEquals(24 * Math.sin(step) * (Math.cos(step) + 4 * (1 - Math.cos(step)) / 3), back.area(), 1e-14);
        assertEquals(List.of(), back.regionNames());
        assertEquals(Math.PI, back.withCircle("outer").area(), 1e-14);
    }
}
