package org.trispline.meshes;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.InputFiles;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;

class StepFilesTest {
    private static final double COARSE = 1e9;

    @TempDir
    Path folder;

    private final StepText step = new StepText();

    private static Path sample(String name) {
        return Path.of("samples", name + ".step");
    }

    private Path write(String text) {
        return MeshChecks.write(folder.resolve("model.stp"), text);
    }

    /** The mesh of a face, whose area is the listed one too. */
    private Mesh meshed(double area, String face) {
        Path file = write(step.file(face));
        List<ModelFace> faces = Meshes.faces(file);
        Mesh mesh = Meshing.read(file).face(faces.size()).size(COARSE).mesh();
        assertEquals(area, faces.get(faces.size() - 1).area().orElseThrow(), 1e-10 * area);
        assertEquals(area, mesh.surfaceArea(), 1e-10 * area);
        return mesh;
    }

    private static Point3 place(Mesh mesh, String tag) {
        return mesh.surface().orElseThrow().point(mesh.edgePoint(mesh.edges(tag)[0], 0.3));
    }

    /** Positive where the normal points away from the z axis. */
    private static double outward(Mesh mesh) {
        Point centre = mesh.triangle(0).centre();
        Point3 at = mesh.surface().orElseThrow().point(centre);
        return mesh.surface().orElseThrow().normal(centre).dot(new Point3(at.x(), at.y(), 0));
    }

    /** The largest angle between neighbouring edges of a tag. */
    private static double bend(Mesh mesh, String tag) {
        Map<Integer, Point> tangents = new HashMap<>();
        double largest = 0;
        for (int e : mesh.edges(tag)) {
            for (int end = 0; end < 2; end++) {
                Point a = mesh.edgeTangent(e, end);
                Point b = tangents.getOrDefault(mesh.edgeVertex(e, end), a);
                tangents.put(mesh.edgeVertex(e, end), a);
                largest =
                        Math.max(largest, Math.abs((a.x() * b.y() - a.y() * b.x()) / (a.x() * b.x() + a.y() * b.y())));
            }
        }
        return largest;
    }

    @Test
    void aDomeIsADiscWithAnExactCircle() {
        Mesh dome = Meshes.read(sample("dome"), COARSE);
        assertEquals(8 * PI, dome.surfaceArea(), 1e-11);
        assertEquals(List.of(), dome.seams());
        Arrays.stream(dome.edges("all"))
                .forEach(e -> assertEquals(4, dome.edgePoint(e, 0.3).distance(new Point(0, 0)), 1e-12));
        assertTrue(outward(dome) > 0);
    }

    @Test
    void aPipeIsJoinedAlongASeamThatNoTagShows() {
        Mesh pipe = Meshes.read(sample("pierced-pipe"), COARSE);
        assertEquals(2484.670435, pipe.surfaceArea(), 1e-6);
        assertEquals(1, pipe.seams().size());
        assertEquals(
                List.of("outer", "outer1", "edge1", "outer2", "edge2", "holes", "hole1", "edge3"), pipe.tagNames());
        assertEquals(40, place(pipe, "outer2").z(), 1e-12);
        assertEquals(0, bend(pipe, "hole1"), 1e-10);
        assertTrue(pipe.triangleCount() < 250, pipe.toString());
    }

    @Test
    void conditionsSeeTheModel() {
        Mesh pipe = Meshes.read(sample("pierced-pipe"), COARSE);
        for (String hole : List.of("y^2+(z-20)^2==9", "y^2+(z-20)^2<9", "z>1 && z<39")) {
            assertArrayEquals(
                    pipe.edges("hole1"), pipe.withTag("a", Formula.parse(hole)).edges("a"));
        }
        assertEquals(10 * PI, MeshChecks.length(pipe.withTag("a", Formula.parse("z==0 && x>0")), "a"), 1e-9);
        assertRefused(() -> pipe.withTag("a", Formula.parse("y==0")), "No edge of the face");
        Mesh canopy = Meshes.read(sample("canopy"), COARSE).withTag("feet", Formula.parse("z==0"));
        assertEquals(0, place(canopy, "feet").z(), 1e-9);
        assertEquals(Meshes.read(sample("canopy"), COARSE).triangleCount(), canopy.triangleCount());
        for (Mesh mesh : List.of(pipe, Meshes.read(sample("wavy-panel"), COARSE))) {
            Mesh named = mesh.withRegion("a", Formula.parse("x+z>2"));
            for (int t = 0; t < named.triangleCount(); t++) {
                Point3 at =
                        named.surface().orElseThrow().point(named.triangle(t).centre());
                assertEquals(at.x() + at.z() > 2, named.triangle(t).in("a"));
            }
        }
    }

    @Test
    void aSolidListsItsFacesAndTheLargestIsAPlaneDomain() {
        List<ModelFace> faces = Meshes.faces(sample("bracket"));
        assertEquals(7, faces.size());
        assertEquals(
                List.of(3),
                faces.stream().filter(ModelFace::largest).map(ModelFace::number).toList());
        Mesh top = Meshes.read(sample("bracket"), COARSE);
        assertEquals(3200 - 64 * PI, top.area(), 1e-9);
        assertEquals(Optional.empty(), top.surface());
        assertEquals(8, top.edgePoint(top.edges("hole1")[0], 0.3).distance(new Point(20, 20)), 1e-12);
        assertWarns(Meshing.read(sample("bracket")).face(1).size(COARSE).mesh(), "its x runs along (0, 1, 0)");
        assertRefused(() -> Meshing.read(sample("bracket")).face(8).mesh(), "no face 8", "1 to 7");
        assertRefused(() -> Meshing.open("square:1", folder).face(1).mesh(), "no face to choose");
    }

    @Test
    void aTrimmedSplineSurfaceHasTheAreaThatOpenCascadeGives() {
        Mesh panel = Meshes.read(sample("wavy-panel"), COARSE);
        assertEquals(11.44376144, panel.surfaceArea(), 1e-7);
        assertEquals(
                panel.surfaceArea(),
                Meshes.faces(sample("wavy-panel")).get(0).area().orElseThrow(),
                1e-9);
        assertEquals(0, bend(panel, "edge5"), 1e-10);
    }

    @Test
    void twoLoopsRoundAnAxisNeedNoSeamEdge() {
        String wall = step.add("CYLINDRICAL_SURFACE('',%s,2.)", step.axes(0));
        Mesh bore =
                meshed(20 * PI, step.face(wall, false, step.parallel(2, 5, 1, true), step.parallel(2, 0, 2, false)));
        assertTrue(outward(bore) < 0);
        assertEquals(1, bore.seams().size());
        assertEquals(0, place(bore, "outer1").z(), 1e-14);
        // Only one reading of these senses bounds a face.
        meshed(20 * PI, step.face(wall, true, step.parallel(2, 5, 1, true), step.parallel(2, 0, 2, false)));
    }

    @Test
    void aConeMayBeInDegreesAndEndInItsApex() {
        String cone = step.add("CONICAL_SURFACE('',%s,1.,45.)", step.axes(0));
        Mesh frustum = meshed(
                8 * Math.sqrt(2) * PI,
                step.face(cone, true, step.parallel(1, 0, 0, true), step.parallel(3, 2, 1, false)));
        assertTrue(outward(frustum) > 0);
        Mesh lower = meshed(
                4 * Math.sqrt(2) * PI, step.face(cone, true, step.parallel(2, -3, 0, true), step.vertexLoop(0, 0, -1)));
        assertTrue(outward(lower) > 0);
        assertEquals(List.of("outer", "edge1"), lower.tagNames());
    }

    @Test
    void theSensesChooseThePartOfASphereOrATorus() {
        String sphere = step.add("SPHERICAL_SURFACE('',%s,5.)", step.axes(0));
        meshed(10 * PI, step.face(sphere, true, step.parallel(3, 4, 0, true)));
        meshed(90 * PI, step.face(sphere, true, step.parallel(3, 4, 0, false)));
        assertTrue(outward(meshed(10 * PI, step.face(sphere, false, step.parallel(3, 4, 0, false)))) < 0);
        meshed(100 * PI, step.face(sphere, true, step.vertexLoop(0, 0, 5)));
        String torus = step.add("TOROIDAL_SURFACE('',%s,3.,1.)", step.axes(0));
        meshed(
                6 * PI * PI + 4 * PI,
                step.face(torus, true, step.parallel(3, -1, 0, true), step.parallel(3, 1, 0, false)));
        meshed(
                6 * PI * PI - 4 * PI,
                step.face(torus, true, step.parallel(3, -1, 0, false), step.parallel(3, 1, 0, true)));
        assertEquals(2, meshed(12 * PI * PI, step.face(torus, true)).seams().size());
    }

    /** A cylinder of the radius 1 whose four arcs have unequal speeds, and an ellipse across it at 45 degrees. */
    @Test
    void aClosedRationalSurfaceIsGivenSmoothParameters() {
        int[] cosines = {1, 1, 0, -1, -1, -1, 0, 1};
        List<String> rows = new ArrayList<>();
        List<String> weights = new ArrayList<>();
        for (int i = 0; i <= 8; i++) {
            int x = cosines[i % 8];
            int y = cosines[(i + 6) % 8];
            rows.add("(" + step.point(x, y, 0) + "," + step.point(x, y, 5) + ")");
            weights.add("(%1$s,%1$s)".formatted(i % 2 == 0 ? 1 : Math.sqrt(0.5)));
        }
        String wall = step.add(
                "(BOUNDED_SURFACE() B_SPLINE_SURFACE(2,1,(%s),.UNSPECIFIED.,.T.,.F.,.F.) B_SPLINE_SURFACE_WITH_KNOTS("
                        + "(3,2,2,2,3),(2,2),(0.,1.,4.,4.5,9.),(0.,1.),.UNSPECIFIED.) RATIONAL_B_SPLINE_SURFACE((%s)))",
                String.join(",", rows), String.join(",", weights));
        String ellipse =
                step.add("ELLIPSE('',%s,%s,1.)", step.axes(step.point(0, 0, 3), "-1.,0.,1.", "1.,0.,1."), Math.sqrt(2));
        String backward = step.add("TRIMMED_CURVE('',%s,(PARAMETER_VALUE(360.)),(0.),.F.,.PARAMETER.)", ellipse);
        String top = step.bound(step.round(backward, step.vertex(0.6, 0.8, 3.6), true));
        Mesh mesh = Meshes.read(write(step.file(step.face(wall, true, step.parallel(1, 0, 2, true), top))), COARSE);
        assertEquals(6 * PI, mesh.surfaceArea(), 1e-6);
        assertEquals(Optional.empty(), mesh.surfaceKink());
        assertEquals(1, mesh.seams().size());
        assertTrue(outward(mesh) > 0);
    }

    @Test
    void aSlightBendBetweenFreeFormCurvesIsNoCorner() {
        String points = Arrays.stream(new double[][] {{0, 0}, {1, 1e-6}, {3, 2}, {0, 3}, {-2, 2}, {-1, 0}, {0, 0}})
                .map(xy -> step.point(xy[0], xy[1], 0))
                .collect(Collectors.joining(","));
        String curve = step.add("QUASI_UNIFORM_CURVE('',3,(%s),.UNSPECIFIED.,.T.,.F.)", points);
        String bound = step.bound(step.round(curve, step.vertex(0, 0, 0), false));
        Path file = write(step.file(step.face(step.add("PLANE('',%s)", step.axes(0)), true, bound)));
        assertEquals(0, bend(Meshes.read(file, COARSE), "outer"), 1e-10);
    }

    @Test
    void anAssemblyPlacesAndScalesItsParts() {
        String sphere = step.add("SPHERICAL_SURFACE('',%s,1.)", step.axes(1));
        String inPart = step.axes(1);
        String part = step.shape(true, List.of(inPart), step.face(sphere, true, step.parallel(1, 1, 0, true)));
        List<String> places = List.of(step.axes(7), step.axes(step.point(100, 0, 0), "1.,0.,0.", "0.,1.,0."));
        String assembly = step.shape(false, places);
        for (String place : places) {
            step.add(
                    "(REPRESENTATION_RELATIONSHIP('','',%s,%s) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(%s)"
                            + " SHAPE_REPRESENTATION_RELATIONSHIP())",
                    part, assembly, step.add("ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", inPart, place));
        }
        Path file = write(step.file());
        assertEquals(2, Meshes.faces(file).size());
        Mesh second = Meshing.read(file).face(2).size(COARSE).mesh();
        assertEquals(2 * PI * 25.4 * 25.4, second.surfaceArea(), 1e-8);
        assertEquals(0, second.surface().orElseThrow().point(new Point(0, 0)).distance(new Point3(125.4, 0, 0)), 1e-11);
    }

    @Test
    void otherSurfacesAreRefusedByNameAndLine() {
        Path file = write(InputFiles.text(sample("bracket")).replace("CYLINDRICAL_SURFACE", "OFFSET_SURFACE"));
        assertRefused(() -> Meshes.read(file), "OFFSET_SURFACE", ", line ", "--face K", "can be read is 3");
        assertFalse(Meshes.faces(file).get(6).area().isPresent());
        assertEquals(240, Meshing.read(file).face(2).size(COARSE).mesh().area(), 1e-12);
    }

    @Test
    void damagedFilesAreRefusedByLine() {
        String dome = InputFiles.text(sample("dome"));
        assertRefused(() -> Meshes.read(write(dome.substring(0, 2000))), "line ", "cut short");
        assertRefused(() -> Meshes.read(write(dome.replace("#55 =", "#555 ="))), "#54 CIRCLE refers to #55");
        assertRefused(() -> Meshes.read(write(dome.replace("#55,2.)", "#55,2.1)"))), "line 68", "misses its surface");
        assertRefused(
                () -> Meshes.read(write(dome.replace("#34,2.)", "#34,-2.)"))), "#33 SPHERICAL_SURFACE", "positive");
        assertRefused(() -> Meshes.read(write(dome.replace("#51,#66)", "#51)"))), "#19 EDGE_LOOP is not closed");
        assertRefused(
                () -> Meshes.read(write(dome.replace("(#17)", "()").replace("ADVANCED_", "X"))), "no ADVANCED_FACE");
        String wall = step.add("CYLINDRICAL_SURFACE('',%s,2.)", step.axes(0));
        assertRefused(
                () -> Meshes.read(write(step.file(step.face(wall, true, step.parallel(2, 0, 0, true))))),
                "bound no part");
    }
}
