package org.trispline.meshes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;
import static org.trispline.meshes.MeshChecks.length;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Point;
import org.trispline.mesh.Mesh;

/** Entities are written on one line here, as pairs of a group code and a value. */
class DxfFilesTest {
    private static final String SQUARE = "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 4 10 0 20 4 ";
    private static final String HOLE = "0 CIRCLE 8 bore 10 2 20 2 40 1 ";

    /** The quarter of the unit disc above and to the right of (1, 0), which is the block's base point. */
    private static final String BLOCK =
            "0 SECTION 2 BLOCKS 0 BLOCK 2 Q 10 1 20 0 0 ARC 8 rim 10 1 20 0 40 1 50 0 51 90 "
                    + "0 LINE 8 0 10 1 20 0 11 2 21 0 0 LINE 8 0 10 1 20 0 11 1 21 1 0 ENDBLK "
                    + "0 BLOCK 2 self 0 INSERT 2 self 10 0 20 0 0 ENDBLK 0 BLOCK 2 outer 0 INSERT 2 q 10 5 20 0 0 ENDBLK 0 ENDSEC ";

    @TempDir
    Path folder;

    private static String file(String before, String entities) {
        return (before + "0 SECTION 2 ENTITIES " + entities.strip() + " 0 ENDSEC 0 EOF").replace(' ', '\n');
    }

    private Mesh read(String entities) {
        return SampleFiles.coarse(folder, file(BLOCK, entities));
    }

    /** A LINE from each point to the next. */
    private static String lines(double... xy) {
        return IntStream.range(1, xy.length / 2)
                .mapToObj(i -> "0 LINE 10 " + xy[2 * i - 2] + " 20 " + xy[2 * i - 1] + " 11 " + xy[2 * i] + " 21 "
                        + xy[2 * i + 1] + " ")
                .collect(Collectors.joining());
    }

    @Test
    void loosePiecesAreChainedInAnyOrderAndDirection() {
        List<String> pieces = new ArrayList<>(List.of(
                lines(4, 0, 0, 0),
                lines(0, 0, 0, 4),
                lines(4, 4, 1e-6, 4),
                lines(0, 0, 4, 0),
                lines(4, 4, 4, 4),
                "0 ARC 8 nose 10 4 20 2 40 2 50 270 51 90 ",
                HOLE));
        Random random = new Random(1);
        for (int round = 0; round < 5; round++) {
            Collections.shuffle(pieces, random);
            Mesh mesh = read(String.join("", pieces));
            assertEquals(16 + Math.PI, mesh.area(), 1e-5);
            assertArrayEquals(mesh.edges("hole1"), mesh.edges("bore"));
            Arrays.stream(mesh.edges("nose"))
                    .forEach(e -> assertEquals(2, mesh.edgePoint(e, 0.3).distance(new Point(4, 2)), 1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The area is the first number plus pi times the second; then the least x and y, and the greatest.
            0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 1 10 2 20 2 10 0 20 2                    | 4 | 0.5  | 0 0 3 2
            0 LWPOLYLINE 70 1 10 0 20 0 42 -1 10 2 20 0 230 -1                                | 0 | 0.5  | -2 0 0 1
            0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 SEQEND          | 0 | 1    | 0 -1 2 1
            0 CIRCLE 10 3 20 0 40 1 230 -1                                                    | 0 | 1    | -4 -1 -2 1
            0 ARC 10 1 20 0 40 1 50 -90 51 90 230 -1 0 LINE 10 -1 20 1 11 -1 21 -1            | 0 | 0.5  | -2 -1 -1 1
            0 ELLIPSE 10 1 20 0 11 0 21 2 40 0.5 41 0 42 6.28319                              | 0 | 2    | 0 -2 2 2
            0 ELLIPSE 10 1 20 0 11 2 21 0 40 0.5 42 3.141592653589793 230 -1 0 LINE 10 3 20 0 11 -1 21 0 | 0 | 1 | -1 -1 3 0
            0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 41 1 10 1 20 0 10 1 20 1 10 0 20 1 \
            0 LWPOLYLINE 10 1 20 0 10 0 20 0 10 0 20 1                                        | 0 | 0.25 | 0 0 1 1
            0 INSERT 2 Q 10 1 20 1 41 -2 42 3 50 90                                           | 0 | 1.5  | -2 -1 1 1
            0 INSERT 2 Q 10 1 20 1 230 -1                                                     | 0 | 0.25 | -2 1 -1 2
            0 INSERT 2 Q 10 0 20 0 70 2 71 3 44 2 45 3 50 180                                 | 0 | 1.5  | -3 -7 0 0
            0 INSERT 2 outer 10 0 20 1 41 2 42 2                                              | 0 | 1    | 10 1 12 3
            """)
    void entitiesAreExactAndInTheirPlace(String entities, double plain, double timesPi, String box) {
        SampleFiles.assertShape(plain + timesPi * Math.PI, box, read(entities));
    }

    @Test
    void chainingDoesNotDependOnUnitsOrPlace() {
        Random random = new Random(2);
        for (double scale : new double[] {1e-9, 1e-3, 1e3, 1e9}) {
            String far = "0 INSERT 2 Q 10 " + 5e5 * scale + " 20 " + -4e6 * scale + " 41 " + scale + " 42 " + -2 * scale
                    + " 50 " + random.nextDouble(360);
            assertEquals(Math.PI / 2, read(far).area() / (scale * scale), 1e-8);
        }
    }

    @Test
    void fitPointsGiveTheNaturalSpline() {
        // Between (0, 0) and (1, 1) it is y = (3x - x^3)/2.
        Mesh mesh = read("0 SPLINE 71 3 11 0 21 0 11 1 21 1 11 2 21 0 " + lines(0, 0, 2, 0));
        assertEquals(1.25, mesh.area(), 1e-13);
        assertWarns(mesh, "fit points");
        // Four cubics from (1, 0) through (1, 1/2) and (1/2, 1) to (0, 1), and so on.
        assertEquals(
                3.05,
                read("0 SPLINE 70 1 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1").area(),
                1e-13);
    }

    @Test
    void theDeclaredEncodingRules() throws IOException {
        String header = "0 SECTION 2 HEADER 9 $ACADVER 1 %s 9 $DWGCODEPAGE 3 ANSI_936 0 ENDSEC ";
        // In GBK this letter has the bytes of another in UTF-8.
        for (byte[] saved : List.of(
                file(header.formatted("AC1009"), HOLE.replace("bore", "圆")).getBytes("GBK"),
                file(header.formatted("AC1021"), HOLE.replace("bore", "圆")).getBytes(UTF_8),
                file("", HOLE.replace("bore", "\\M+5D4B2")).getBytes(UTF_8))) {
            assertTrue(Meshes.read(Files.write(folder.resolve("a.dxf"), saved), 9)
                    .tagNames()
                    .contains("圆"));
        }
    }

    @Test
    void chainLinesAreKnownByNameOrPatternAndThroughBlocks() {
        String before =
                "0 SECTION 2 TABLES 0 LTYPE 2 Achse 49 5 49 -1 49 0 49 -1 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 A "
                        + HOLE + "6 ByBlock 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 6 BYBLOCK 10 0 20 0 0 ENDBLK 0 ENDSEC ";
        for (String type : List.of("CENTER2", "ACAD_ISO04W100", "achse", "Continuous")) {
            Mesh mesh = SampleFiles.coarse(folder, file(before, SQUARE + "0 INSERT 2 B 10 0 20 0 6 " + type));
            assertEquals(type.equals("Continuous") ? 16 - Math.PI : 16, mesh.area(), 1e-13, type);
        }
    }

    @Test
    void clippingAndHugeArraysAreRefused() {
        String objects =
                "0 SECTION 2 OBJECTS 0 DICTIONARY 5 A1 360 A2 0 DICTIONARY 5 A2 360 A3 0 SPATIAL_FILTER 5 A3 71 ";
        String clipped = "0 INSERT 360 A1 2 Q 10 0 20 0";
        assertRefused(() -> SampleFiles.coarse(folder, file(BLOCK + objects + "1 0 ENDSEC ", clipped)), "XCLIP");
        assertEquals(
                Math.PI / 4,
                SampleFiles.coarse(folder, file(BLOCK + objects + "0 0 ENDSEC ", clipped))
                        .area(),
                1e-14);
        assertRefused(() -> read(SQUARE + "9 a ".repeat(1_250_000)), "million lines");
        assertRefused(() -> read(SQUARE + "9 " + "a".repeat(20_000_000)), "20 MB");
        assertRefused(() -> read(SQUARE + "0 WIPEOUT 8 0"), "WIPEOUT");
        assertRefused(() -> read("0 INSERT 2 outer 10 0 20 0 70 30000 71 30000 44 3 45 3"), "million");
    }

    @Test
    void layersBecomeTags() throws IOException {
        assertEquals(2, length(read("0 INSERT 8 cut 2 Q 10 0 20 0"), "cut"), 1e-14);
        Mesh overdrawn = read(SQUARE + "0 LINE 8 c\\U+00F4te 10 0 20 4 11 0 21 0 " + SQUARE);
        assertEquals(4, length(overdrawn, "côte"), 1e-14);
        assertEquals(List.of(), overdrawn.warnings());
        assertEquals(List.of("outer"), read(SQUARE).tagNames());
        assertWarns(read(SQUARE + HOLE.replace("bore", "all")), "'all_'");
        String russian = file("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 0 ENDSEC ", HOLE.replace("bore", "край"));
        assertTrue(Meshes.read(Files.write(folder.resolve("a.dxf"), russian.getBytes("windows-1251")), 9)
                .tagNames()
                .contains("край"));
    }

    @Test
    void nestingMakesHolesAndIslands() {
        assertEquals(
                16 - 0.75 * Math.PI,
                read(HOLE + "0 CIRCLE 10 2 20 2 40 0.5 " + SQUARE).area(),
                1e-12);
        Mesh divided = read(lines(0, 0, 1, 0, 3, 0, 3, 1, 1, 1, 0, 1, 0, 0) + lines(1, 0, 1, 1));
        assertEquals(3, divided.area(), 1e-14);
        assertEquals(1, length(divided, "interface"), 1e-14);
        assertEquals(
                15,
                read(lines(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 2, 1, 2, 2, 1, 2, 1, 1))
                        .area(),
                1e-13);
    }

    @Test
    void whatIsLeftOutGetsOneWarning() {
        String layers = "0 SECTION 2 TABLES 0 LAYER 2 off 62 -7 0 LAYER 2 axes 6 CENTER2 0 ENDSEC ";
        Mesh mesh = SampleFiles.coarse(
                folder,
                file(
                        layers,
                        lines(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, -1, -1)
                                + "0 TEXT 1 hello 0 DIMENSION 0 TEXT " + HOLE.replace("bore", "OFF")
                                + HOLE.replace("bore", "axes")
                                + HOLE + "67 1 " + HOLE + "210 1 230 0 " + lines(2, -1, 2, 5)
                                + lines(6, 0, 7, 0.1, 6, 0.2)
                                + lines(0, 6, 4, 6) + lines(0, 6.01, 4, 6.01)));
        assertEquals(16, mesh.area(), 1e-13);
        assertEquals(1, mesh.warnings().size());
        for (String phrase : List.of(
                "TEXT (2)",
                "DIMENSION (1)",
                "invisible",
                "centre lines",
                "paper space",
                "not parallel",
                "no closed loop (6")) {
            assertWarns(mesh, phrase);
        }
    }

    @Test
    void anOpenLoopIsRefusedEvenBesideAClosedOne() {
        assertRefused(() -> read(lines(0, 0, 4, 0, 4, 4, 0, 4, 0, 0.01) + HOLE), "gap of 0.01", "(0, 0.01)");
        assertRefused(
                () -> read(lines(0, 0, 4, 0, 4, 3.9) + lines(4, 4, 0, 4, 0, 0.01) + HOLE), "gap of 0.1", "(4, 3.9)");
        assertRefused(() -> read(lines(-9, 0, 9, 0, 2, 9) + lines(0, 0, 0, 0) + HOLE), "A loop is open");
        assertRefused(() -> read(SQUARE + lines(1, 1, 2, 1, 2, 2, 1, 2)), "gap of 1 ");
        assertRefused(() -> read(SQUARE + "0 ARC 10 2 20 2 40 1 50 0 51 359"), "gap of 0.0175");
        assertRefused(() -> read(lines(0, 0, 4, 0, 4, 4, 0, 4, 0, 0.01) + lines(1e6, 0, 1e6, 1)), "gap of 0.01");
    }

    @Test
    void refusalsNameTheCause() {
        assertRefused(() -> read("0 TEXT"), "no closed loop", "TEXT (1)");
        assertRefused(() -> read("0 INSERT 2 self 10 0 20 0"), "contains itself");
        assertRefused(() -> read("0 INSERT 2 lost 10 0 20 0"), "'lost' is not in this file");
        assertRefused(() -> read(HOLE.replace("40 1", "40 1,5")), "line ", "decimal point");
        assertRefused(() -> read(SQUARE + "0 CIRCLE 10 4 20 2 40 1"), "domain.dat");
        assertRefused(() -> SampleFiles.read(folder, file("", SQUARE + HOLE).split("0\nCIRCLE", -1)[0]), "cut short");
        assertRefused(() -> SampleFiles.read(folder, "AutoCAD Binary DXF\r\n"), "ASCII DXF");
    }
}
