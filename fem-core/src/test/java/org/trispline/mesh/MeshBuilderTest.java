package org.trispline.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.mesh.TestMeshes.assertRefused;
import static org.trispline.mesh.TestMeshes.nodes;
import static org.trispline.mesh.TestMeshes.pentagon;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Point;

class MeshBuilderTest {
    private static final double[] SQUARE_WITH_CENTRE = {0, 0, 2, 0, 2, 2, 0, 2, 1, 1};

    /** Turns, scales and shifts the nodes, so that no check can lean on exact zeros. */
    private static Mesh placed(double scale, double shift, double[] xy, int... triangles) {
        double[] moved = xy.clone();
        for (int i = 0; i < xy.length; i += 2) {
            moved[i] = shift + scale * (0.6 * xy[i] - 0.8 * xy[i + 1]);
            moved[i + 1] = shift + scale * (0.8 * xy[i] + 0.6 * xy[i + 1]);
        }
        return Mesh.of(moved, triangles);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "1e8, 0", "0.1, 1e6"})
    void refusesWhatHasNoMeaningAtAnyScale(double scale, double shift) {
        double[] square = SQUARE_WITH_CENTRE;
        assertRefused(() -> placed(scale, shift, square, 0, 4, 2), "zero area");
        assertRefused(() -> placed(scale, shift, square, 0, 1, 1), "zero area");
        assertRefused(() -> placed(scale, shift, square, 0, 1, 2, 0, 4, 3, 4, 2, 3), "hanging node: node 4");
        assertRefused(() -> placed(scale, shift, square, 0, 1, 2, 0, 1, 3), "Triangles 0 and 1 overlap");
        double[] three = {0, 0, 1, 0, 0, 1, 1, 1, 0, -1};
        assertRefused(() -> placed(scale, shift, three, 0, 1, 2, 0, 1, 3, 0, 1, 4), "three triangles");
        double[][] others = {
            {1, 1, 2, 1, 1, 2}, {1, 1, 9, 1, 1, 9}, {0, 0, 4, 0, 0, 4}, {0, 0, 2, 1, 1, 2}, {2, 0, 2, 2, 0, 2}
        };
        for (double[] o : others) {
            double[] xy = {0, 0, 4, 0, 0, 4, o[0], o[1], o[2], o[3], o[4], o[5]};
            assertRefused(() -> placed(scale, shift, xy, 0, 1, 2, 3, 4, 5), "overlap");
        }
    }

    @Test
    void theSidesOfAThinStripAreNoGap() {
        Mesh strip = Mesh.of(new double[] {0, 0, 1, 0, 1, 1e-5, 0, 1e-5}, new int[] {0, 1, 2, 0, 2, 3});
        assertFalse(strip.hasGaps());
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-9, 0", "1e8, 0", "0.1, 1e6"})
    void keepsASlitAtAnyScale(double scale, double shift) {
        double[] xy = {0, 0, 2, 0, 2, 2, 0, 2, 1, 1, 0, 0};
        Mesh mesh = placed(scale, shift, xy, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 5, 4);
        assertEquals(6, mesh.edges("all").length);
        assertTrue(mesh.warnings().get(0).contains("slit"));
        assertTrue(mesh.ambiguities().gap().isEmpty(), "a crack with a tip is meant");
        assertEquals(4, mesh.withGapsJoined().edges("all").length);

        double[] halves = {0, 0, 2, 0, 2, 2, 0, 2, 0, 0, 2, 2};
        Mesh cut = placed(scale, shift, halves, 0, 1, 2, 4, 5, 3);
        assertTrue(cut.ambiguities().gap().isPresent());
        assertEquals(1, cut.withGapsJoined().pieceCount());
        assertTrue(cut.withGapsJoined().warnings().isEmpty());
    }

    @Test
    void namedPointsFollowTheMeshAndAbsentNamesAreExplained() {
        MeshBuilder builder =
                TestMeshes.nodes(0, 0, 1, 0, 0, 1).point("tip", new Point(1, 0)).absent("left", "It is empty.");
        builder.triangle(0, 1, 2);
        Mesh mesh = builder.build().refine().moved(p -> new Point(2 * p.x(), p.y()));
        assertEquals(List.of(new Point(2, 0)), mesh.points("tip"));
        assertRefused(() -> mesh.points("top"), "one of: tip");
        assertRefused(() -> mesh.edges("left"), "'left'. It is empty. Use");
    }

    @Test
    void findsAHangingNodeThatWasRoundedToSixDigits() {
        for (double y : new double[] {0.333333, 0.333334}) {
            double[] xy = {0, 0, 3, 0, 3, 1, 0, 1, 1, y};
            assertRefused(() -> Mesh.of(xy, new int[] {0, 1, 2, 0, 4, 3, 4, 2, 3}), "hanging node");
        }
    }

    @Test
    void aVerySharpCornerIsNoHangingNode() {
        assertEquals(
                List.of(),
                Mesh.of(new double[] {0, 0, 1, 0, 0.5, 1e-7}, new int[] {0, 1, 2})
                        .warnings());
    }

    @Test
    void repairsAndSaysSo() {
        MeshBuilder builder = nodes(9, 9, 0, 0, 1, 0, 1, 1, 0, 1);
        builder.triangle(1, 2, 3);
        builder.region("first", builder.triangle(1, 4, 3));
        builder.region("second", builder.triangle(3, 4, 1));
        Mesh mesh = builder.tag("stray", 0, 1).tag("bottom", 2, 1).build();
        assertEquals(1, mesh.area());
        assertEquals(4, mesh.vertexCount());
        assertArrayEquals(new int[] {1}, mesh.triangles("first"));
        assertArrayEquals(new int[] {1}, mesh.triangles("second"));
        assertEquals(List.of("bottom"), mesh.tagNames());
        assertEquals(new Point(0.5, 0), mesh.edgePoint(mesh.edges("bottom")[0], 0.5));
        for (String phrase : List.of("node 101", "mixed orientation", "listed twice", "'stray'")) {
            assertTrue(mesh.warnings().toString().contains(phrase), phrase);
        }
    }

    @Test
    void separatesFansThatOnlyTouch() {
        MeshBuilder builder = nodes(SQUARE_WITH_CENTRE);
        builder.triangle(0, 1, 4);
        builder.triangle(2, 3, 4);
        Mesh mesh = builder.tag("upper", 4, 2).build();
        assertEquals(6, mesh.vertexCount());
        assertEquals(2, mesh.pieceCount());
        assertEquals(1, mesh.piece(mesh.edgeTriangle(mesh.edges("upper")[0], 0)));
        assertFalse(mesh.warnings().toString().contains("slit"));
    }

    @Test
    void groupsAnswerToNamesAndNumbers() {
        Mesh mesh = pentagon();
        assertArrayEquals(mesh.edges("lid"), mesh.edges("7"));
        assertFalse(mesh.isBoundary(mesh.edges("spoke")[0]));
        assertRefused(() -> mesh.edges("lip"), "'lip'", "all, lid (7), spoke");
        assertRefused(() -> mesh.withTag("none", p -> p.x() > 5), "No boundary edge");
        assertRefused(() -> mesh.withTag("all", p -> true), "another name");
        assertArrayEquals(
                new int[] {3},
                mesh.withRegion("low", t -> t.centre().y() < -0.5).triangles("low"));
    }

    @Test
    void movingKeepsGroupsAndRefusesAFold() {
        Mesh mirrored = pentagon().moved(p -> new Point(-2 * p.x(), 2 * p.y()));
        assertEquals(4 * pentagon().area(), mirrored.area(), 1e-14);
        assertEquals(2.4, TestMeshes.length(mirrored, "lid"), 1e-14);
        assertRefused(() -> pentagon().moved(p -> p.x() == 0 ? new Point(2, 0.1) : p), "overlap");
    }
}
