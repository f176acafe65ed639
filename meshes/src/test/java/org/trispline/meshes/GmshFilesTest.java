package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.Point;
import org.trispline.mesh.Mesh;

/** Files as Gmsh writes them under its less usual options. */
class GmshFilesTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 %s 0
            4 0 1 0
            $EndNodes
            $Elements
            %s
            $EndElements
            """;

    @TempDir
    Path folder;

    private Mesh read(String text) {
        return SampleFiles.read(folder, text);
    }

    @Test
    void namesLinkedToNoElementReachNoEntity() {
        Mesh mesh = SampleFiles.read("save-all.msh");
        assertEquals(List.of("3", "4", "curve1", "curve2"), mesh.tagNames());
        assertWarns(mesh, "links no element to its names 'left', 'right', 'plate'");
        assertRefused(() -> mesh.edges("left"), "no tag 'left'", "links no element", "-save_all");
    }

    @Test
    void theTopologyOfVersionTwoLinksNamesToElements() {
        String topology = "$Entities\n0 2 1 0\n2 2 2 3 1 2\n4 2 4 1 1 1\n1 4 1 2 3 4 1 3\n$EndEntities\n$Nodes";
        Mesh mesh = read(SampleFiles.text("save-all.msh").replace("$Nodes", topology));
        assertEquals(new Point(0, 0.5), mesh.edgePoint(mesh.edges("left")[0], 0.5));
        assertEquals(1, area(mesh, "plate"));
        assertEquals(List.of(), mesh.warnings());
    }

    @Test
    void cellsInTwoGroupsAreReadOnce() {
        Mesh mesh = SampleFiles.read("topology.msh");
        assertEquals(118, mesh.triangleCount());
        assertEquals(2, area(mesh, "both"), 1e-14);
        assertEquals(2, area(mesh, "matrix") + area(mesh, "core"), 1e-14);
        assertFalse(mesh.warnings().toString().contains("twice"));
    }

    @Test
    void onePartitionIsReadWithoutItsGhosts() {
        Mesh mesh = SampleFiles.read("one-partition.msh");
        assertEquals(39, mesh.triangleCount());
        assertWarns(mesh, "one part of 3");
        assertWarns(
                read(SQUARE.formatted("1 1", "2\n1 2 5 1 1 2 2 -1 1 2 3\n2 2 4 1 1 1 2 1 3 4")),
                "one part (partition 2)");
        assertEquals(
                List.of(),
                read(SQUARE.formatted("1 1", "2\n1 2 5 1 1 2 2 -1 1 2 3\n2 2 4 1 1 1 1 1 3 4"))
                        .warnings());
    }

    @Test
    void sharesOfAGroupAnswerToItsName() {
        String names =
                "$PhysicalNames\n2\n2 1 \"steel\"\n2 9 \"_part{2}_physical{1}_dim{2}\"\n$EndPhysicalNames\n$Nodes";
        Mesh mesh = read(
                SQUARE.formatted("1 1", "2\n1 2 2 9 1 1 2 3\n2 2 2 5 1 1 3 4").replace("$Nodes", names));
        assertEquals(0.5, area(mesh, "steel"));
    }

    @Test
    void doubtfulNamesBringAWarning() {
        String names = "$PhysicalNames\n2\n2 1 \"2\"\n1 4 \"inlet\"\n$EndPhysicalNames\n$Nodes";
        Mesh mesh = read(
                SQUARE.formatted("1 1", "2\n1 2 2 1 1 1 2 3\n2 2 2 2 1 1 3 4").replace("$Nodes", names));
        assertWarns(mesh, "another group's number");
        assertWarns(mesh, "links no element to its names 'inlet'");
    }

    @Test
    void namedPointsAreReadAndWritten() {
        Mesh mesh = SampleFiles.read("named-point.msh");
        Path file = folder.resolve("points.msh");
        Meshes.writeGmsh(mesh, file);
        for (Mesh either : List.of(mesh, Meshes.read(file))) {
            assertEquals(List.of(new Point(0.5, 0.5)), either.points("pin"));
            assertEquals(4, either.points("corners").size());
            assertEquals(List.of(), either.warnings());
        }
        Meshes.writeGmsh(read(SQUARE.formatted("1 1", "2\n1 15 2 8 1 4\n2 2 0 1 2 3")), file);
        assertEquals(List.of(new Point(0, 1)), Meshes.read(file).points("8"));
    }

    @Test
    void aTagThatLosesALineInsideTheDomainIsAmbiguous() {
        Mesh mesh = read(SQUARE.formatted("1 1", "4\n1 1 2 7 1 1 2\n2 1 2 7 1 2 4\n3 2 2 1 1 1 2 3\n4 2 2 1 1 1 3 4"));
        assertWarns(mesh, "would lose its line at (0.5, 0.5)");
        assertEquals(1, mesh.refine().ambiguities().messages().size());
        assertEquals(List.of(), mesh.asIs().ambiguities().messages());
    }

    @Test
    void aMissingSurfaceIsNamed() {
        assertRefused(() -> SampleFiles.read("no-surface.msh"), "Physical Surface");
    }

    @Test
    void meditFilesOfSecondOrderAreRead() {
        Mesh mesh = SampleFiles.read("second-order.mesh");
        assertEquals(118, mesh.triangleCount());
        // Eight parabolas through points of a circle of radius 1/4.
        double half = Math.PI / 8;
        assertEquals(Math.sin(half) * (Math.cos(half) + 4 * (1 - Math.cos(half)) / 3) / 2, area(mesh, "2"), 1e-8);
    }

    @Test
    void quadrilateralsAreSplitInside() {
        for (String corners : List.of("1 2 3 4", "2 3 4 1", "4 3 2 1")) {
            Mesh dart = read(SQUARE.formatted("0.25 0.25", "1\n1 3 2 6 1 " + corners));
            assertEquals(0.25, area(dart, "6"), 1e-15);
            assertEquals(List.of("Split 1 quadrilateral into two triangles each."), dart.warnings());
        }
        assertEquals(1, read(SQUARE.formatted("1 1", "1\n1 3 2 6 1 1 2 3 3")).triangleCount());
        assertRefused(() -> read(SQUARE.formatted("1 1", "1\n1 3 2 6 1 1 3 2 4")), "overlap");
    }

    /** A rectangle of width 1 whose bottom and top are raised by multiples of x^(order - 1) (1 - x). */
    private static String curvedQuadrilateral(int order, double bottom, double top, double height) {
        List<Point> rim =
                new ArrayList<>(List.of(new Point(0, 0), new Point(1, 0), new Point(1, height), new Point(0, height)));
        for (int side = 0; side < 4; side++) {
            for (int step = 1; step < order; step++) {
                double s = side < 2 ? (double) step / order : 1 - (double) step / order;
                double bump = Math.pow(s, order - 1) * (1 - s);
                rim.add(
                        side % 2 == 0
                                ? new Point(s, side == 0 ? bottom * bump : height + top * bump)
                                : new Point(side == 1 ? 1 : 0, s * height));
            }
        }
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + rim.size() + "\n");
        StringBuilder element = new StringBuilder("1 " + List.of(16, 39, 40, 41).get(order - 2) + " 0");
        for (int i = 1; i <= rim.size(); i++) {
            text.append(i + " " + rim.get(i - 1).x() + " " + rim.get(i - 1).y() + " 0\n");
            element.append(" " + i);
        }
        return text + "$EndNodes\n$Elements\n1\n" + element + "\n$EndElements\n";
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void curvedQuadrilateralsKeepTheirSides(int order) {
        Mesh mesh = read(curvedQuadrilateral(order, -0.3, 0, 1));
        assertEquals(1 + 0.3 / (order * (order + 1)), mesh.area(), 1e-14);
        Path file = folder.resolve("triangles.msh");
        assertEquals(List.of(), Meshes.writeGmsh(mesh, file));
        assertEquals(mesh.area(), Meshes.read(file).area(), 1e-14);
        assertEquals(List.of(), Meshes.read(file).warnings());
        assertFalse(read(curvedQuadrilateral(order, 0, 0, 1)).isCurved(0));
    }

    @Test
    void aThinCurvedCellGetsACurvedDiagonal() {
        assertEquals(0.05, read(curvedQuadrilateral(2, 0.3, 0.3, 0.05)).area(), 1e-14);
    }
}
