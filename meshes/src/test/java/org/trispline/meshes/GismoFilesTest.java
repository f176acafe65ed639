package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;
import static org.trispline.meshes.MeshChecks.length;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.outline.Outline;

class GismoFilesTest {
    private static final String LINEAR = basis(1, "0 0 1 1");
    private static final String W = " 0.7071067811865476 ";

    /** The first quadrant between the radii 1 and 2, and a unit square below it. */
    private static final String TWO =
            nurbs(4, LINEAR + basis(2, "0 0 0 1 1 1"), "1 1" + W + W + "1 1", "1 0 2 0 1 1 2 2 0 1 0 2")
                    + patch(5, "1 -1 2 -1 1 0 2 0");

    @TempDir
    Path folder;

    private static String basis(int degree, String knots) {
        return "<Basis type='BSplineBasis'><KnotVector degree='" + degree + "'>" + knots + "</KnotVector></Basis>";
    }

    private static String patch(int id, String corners) {
        return "<Geometry type='TensorBSpline2' id='" + id + "'><Basis>" + LINEAR + LINEAR
                + "</Basis><coefs geoDim='2'>" + corners + "</coefs></Geometry>\n";
    }

    private static String nurbs(int id, String bases, String weights, String points) {
        return "<Geometry type='TensorNurbs2' id='" + id + "'><Basis><Basis>" + bases + "</Basis><weights>" + weights
                + "</weights></Basis><coefs geoDim='2'>" + points + "</coefs></Geometry>\n";
    }

    private Mesh read(String body) {
        return SampleFiles.coarse(folder, "<xml>\n" + body + "</xml>");
    }

    @Test
    void patchesAreRegionsAndTheirSidesTags() {
        Mesh mesh = read(
                TWO + patch(9, "0 0 5 0 0 5 5 5")
                        + "<MultiPatch><patches type='id_range'>4 5</patches><boundary name='foot'>5 3</boundary></MultiPatch>");
        assertEquals(0.75 * Math.PI, area(mesh, "patch4"), 1e-13);
        assertEquals(1, area(mesh, "patch5"), 1e-14);
        assertArrayEquals(mesh.edges("interface"), mesh.edges("patch4_south"));
        assertArrayEquals(mesh.edges("foot"), mesh.edges("patch5_south"));
        assertEquals(2, mesh.edgePoint(mesh.edges("patch4_east")[0], 0.4).distance(new Point(0, 0)), 1e-14);
        assertWarns(mesh, "Left out");
    }

    @Test
    void aSideMayCollapseAndAPatchMayCloseOnItself() {
        assertEquals(0.5, read(patch(0, "0 0 1 0 0 1 0 1")).area(), 1e-15);
        Mesh ring = read(nurbs(
                0, basis(1, "0 0 1 2 3 4 4") + LINEAR, "1 ".repeat(10), "1 0 0 1 -1 0 0 -1 1 0 2 0 0 2 -2 0 0 -2 2 0"));
        assertEquals(6, ring.area(), 1e-14);
        assertEquals(12 * Math.sqrt(2), length(ring, "all"), 1e-13);
        assertEquals(List.of(), ring.warnings());
    }

    private static String inSpace(String geometry) {
        return geometry.replace("geoDim='2'", "geoDim='3'");
    }

    @Test
    void aPatchInSpaceIsASurfaceOverItsParameters() {
        String quarter = inSpace(nurbs(
                4,
                basis(2, "0 0 0 1 1 1") + LINEAR,
                ("1" + W + "1 ").repeat(2),
                "1 0 0 1 1 0 0 1 0 1 0 3 1 1 3 0 1 3"));
        Mesh mesh = read(quarter);
        assertEquals(1.5 * Math.PI, mesh.surfaceArea(), 1e-13);
        assertEquals(1, mesh.area(), 1e-14);
        assertEquals(1, mesh.edgePoint(mesh.edges("patch4_north")[0], 0.5).y());
        Path two = MeshChecks.write(
                folder.resolve("two.xml"), "<xml>" + inSpace(patch(1, "0 0 0 2 0 0 0 1 1 2 1 1")) + quarter + "</xml>");
        assertRefused(() -> Meshes.read(two), "2 patches in space", "--face K");
        assertEquals(List.of("patch4"), Meshing.read(two).face(2).size(9).mesh().regionNames());
        Meshing disc = Meshing.of(Outline.parse("circle(0.5,0.5,0.5)")).size(9);
        assertEquals(
                Math.PI / Math.sqrt(2), disc.on(Meshes.surface(two, 1)).mesh().surfaceArea(), 1e-13);
    }

    @Test
    void aPatchInSpaceMayCloseOnItselfAndEndInAPole() {
        Mesh pyramid = read(inSpace(nurbs(
                0,
                basis(1, "0 0 1 2 3 4 4") + LINEAR,
                "1 ".repeat(10),
                "1 0 0 0 1 0 -1 0 0 0 -1 0 1 0 0 " + "0 0 1 ".repeat(5))));
        assertEquals(2 * Math.sqrt(3), pyramid.surfaceArea(), 1e-13);
        assertEquals(List.of("outer", "patch0_south"), pyramid.tagNames());
        assertEquals(1, pyramid.seams().size());
    }

    @Test
    void closedCurvesAreAnOutline() {
        // The middles of a square's sides, joined by parabolas.
        String curve = "<Geometry type='BSpline'>" + basis(2, "0 1 2 3 4 5 6 7 8")
                + "<coefs geoDim='2'>0 0 6 0 6 6 0 6 0 0 6 0</coefs></Geometry>";
        assertEquals(30, read(curve).area(), 1e-12);
    }

    @Test
    void refusalsNameTheCause() {
        assertRefused(() -> read(patch(0, "0 0 1 0 0 1")), "line 2", "call for 8");
        assertRefused(() -> read(TWO.replace("TensorNurbs2", "THBSpline2")), "'THBSpline2'");
        assertRefused(() -> read(TWO.replace("0 0 0 1 1 1", "0 1 2 3 4 5")), "open knot vectors");
    }

    @Test
    void basesCountInTheFilesOrderAndCoordinatesMayBeListedApart() {
        Mesh mesh = SampleFiles.coarse(folder, """
                <xml><Geometry type='TensorBSpline2' id='0'><Basis>
                <Basis index='1'><KnotVector degree='1'>0 0 1/2 1 1</KnotVector></Basis>
                <Basis index='0'><KnotVector degree='1'>0 0 1 1</KnotVector></Basis></Basis>
                <coefs geoDim='2' order='coordinates'>0 1 5/2 0 1 5/2  0 0 0 1 1 1</coefs></Geometry></xml>""");
        assertEquals(2.5, mesh.area(), 1e-14);
        assertEquals(2.5, MeshChecks.length(mesh, "patch0_south"), 1e-14);
    }
}
