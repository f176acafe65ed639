package org.trispline.meshes;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.outline.Outline;

class SurfaceMeshingTest {
    private static final double[] CUBIC = {0, 0, 0, 0, 0.25, 0.6, 1, 1, 1, 1};

    private static Meshing on(String outline, String surface) {
        return Meshing.of(Outline.parse(outline)).on(Surface.parse(surface));
    }

    /** A wavy sheet over the unit square, whose x and y are its parameters. */
    private static NurbsSurface sheet(int degree, double[] knots, double height) {
        double[] places = IntStream.range(0, knots.length - degree - 1)
                .mapToDouble(i -> Arrays.stream(knots, i + 1, i + 1 + degree).sum() / degree)
                .toArray();
        List<Point3> points = new ArrayList<>();
        for (double y : places) {
            Arrays.stream(places)
                    .forEach(x -> points.add(new Point3(x, y, height * Math.sin(5 * x) * Math.cos(4 * y))));
        }
        return NurbsSurface.of(
                degree,
                knots,
                degree,
                knots,
                points,
                points.stream().mapToDouble(point -> 1).toArray());
    }

    private static long crossings(Mesh mesh, double knot) {
        return IntStream.range(0, mesh.edgeCount())
                .filter(e -> {
                    Point from = mesh.edgePoint(e, 0);
                    Point to = mesh.edgePoint(e, 1);
                    return Math.min((from.x() - knot) * (to.x() - knot), (from.y() - knot) * (to.y() - knot)) < -1e-14;
                })
                .count();
    }

    @Test
    void sizesAndAnglesAreThoseOnAStretchedSurface() {
        Mesh mesh = on("rectangle(0,0,pi/2,300)", "300*cos(x);300*sin(x);y")
                .size(60)
                .mesh();
        assertEquals(45000 * PI, mesh.surfaceArea(), 1e-9);
        assertEquals(150 * PI, mesh.area(), 1e-11);
        assertTrue(mesh.maxEdgeLength() > 55 && mesh.maxEdgeLength() <= 90 && mesh.triangleCount() < 130);
        assertTrue(mesh.minAngle() > 25);
        Arrays.stream(mesh.edges("right")).forEach(e -> assertEquals(PI / 2, mesh.x(mesh.edgeVertex(e, 0))));
        assertTrue(
                mesh.bisect(IntStream.range(0, mesh.triangleCount()).toArray()).minAngle() > 20);
    }

    @Test
    void anglesStayGoodWhereTheDistortionVaries() {
        Mesh cone = on("rectangle(1,0,10,pi)", "x*cos(y);x*sin(y);x").size(2).mesh();
        assertEquals(49.5 * Math.sqrt(2) * PI, cone.surfaceArea(), 1e-11);
        assertTrue(cone.minAngle() > 20 && cone.maxEdgeLength() <= 3);
        Mesh sheared = on("circle(0,0,1)", "x+2*y;y;0").size(0.5).mesh();
        assertEquals(PI, sheared.surfaceArea(), 1e-13);
        assertTrue(sheared.minAngle() > 20 && sheared.maxEdgeLength() <= 0.75);
    }

    @Test
    void aSizeSeesThePointInSpaceAndATubeKeepsItsShape() {
        Mesh mesh = on("rectangle(0,0,1,1)", "5;x;4*y")
                .size(Formula.parse("x/50+z/8"))
                .mesh();
        assertEquals(0.1, mesh.edgeLength(mesh.edges("bottom")[0]), 0.03);
        assertTrue(mesh.edges("top").length <= 3);
        Mesh tube = on("rectangle(0,0,2*pi,1)", "cos(x);sin(x);9*y")
                .periodic("left", "right")
                .size(99)
                .mesh();
        assertTrue(tube.edges("top").length >= 8 && tube.seams().size() == 1);
    }

    @Test
    void aSurfaceThatIsNotRegularIsRefusedButAPoleIsNot() {
        for (String folded : List.of("(x-0.33)^2;y;0", "abs(x-0.33);y;0", "(x-0.33)^3;y;0")) {
            assertRefused(() -> Meshes.square(2).on(Surface.parse(folded)), "folds", "(0.3");
        }
        assertRefused(() -> Meshes.square(2).on(Surface.parse("x+y;x+y;0")), "no area");
        assertRefused(() -> on("circle(0,0,1)", "x;y;sqrt(1-x^2-y^2)").mesh(), "no finite point or slope");
        assertRefused(() -> on("circle(0,0,1)", "x;y;0").size(9).forMap().mesh(), "a map cannot");
        assertRefused(() -> Meshes.disk(1).on(sheet(3, CUBIC, 0.1)), "leaves the spline surface");
        Surface sphere = Surface.parse("cos(2*pi*x)*sin(pi*y);sin(2*pi*x)*sin(pi*y);cos(pi*y)");
        assertEquals(4 * PI, Meshes.square(1).on(sphere).surfaceArea(), 1e-12);
    }

    @Test
    void edgesFollowKnotLinesThatMatter() {
        NurbsSurface surface = sheet(3, CUBIC, 0.1);
        Meshing pierced = Meshing.of(Outline.parse("rectangle(0,0,1,1); circle(0.5,0.5,0.2)"))
                .size(9);
        for (Meshing meshing : List.of(pierced, Meshing.open("square:3", Path.of("")))) {
            Mesh mesh = meshing.on(surface).mesh();
            assertEquals(0, crossings(mesh, 0.25) + crossings(mesh, 0.6));
            assertEquals(meshing.mesh().tagNames(), mesh.tagNames());
            assertEquals(meshing.mesh().area(), mesh.area(), 1e-14);
        }
        assertTrue(crossings(pierced.on(sheet(3, CUBIC, 0)).mesh(), 0.6) > 0);
        double[] dense = IntStream.rangeClosed(-3, 53)
                .mapToDouble(i -> Math.max(0, Math.min(50, i)) / 50.0)
                .toArray();
        assertTrue(pierced.on(sheet(3, dense, 0.1)).mesh().triangleCount() < 300);
    }

    @Test
    void aHoleThatTouchesAKnotLineLeavesNoSlivers() {
        Mesh mesh = Meshing.of(Outline.parse("rectangle(0,0,1,1); circle(0.45,0.5,0.2)"))
                .on(sheet(3, CUBIC, 0.1))
                .size(9)
                .mesh();
        assertTrue(mesh.minAngle() > 20 && mesh.triangleCount() < 500, mesh.toString());
    }

    @Test
    void kinksAreFoundWithinTheDomainOnly() {
        NurbsSurface creased = sheet(1, new double[] {0, 0, 0.3, 1, 1}, 0.2);
        assertEquals(
                0.3, Meshes.square(2).on(creased).surfaceKink().orElseThrow().x());
        Meshing beside = Meshing.of(Outline.parse("rectangle(0.3,0.3,1,1)")).size(9);
        assertEquals(Optional.empty(), beside.on(creased).mesh().surfaceKink());
        assertEquals(Optional.empty(), Meshes.square(2).on(sheet(3, CUBIC, 0.1)).surfaceKink());
        Mesh square = Meshes.square(2);
        assertEquals(
                0.4,
                square.on(Surface.parse("x;y;abs(x-0.4)+sin(3*y)"))
                        .surfaceKink()
                        .orElseThrow()
                        .x(),
                1e-8);
        assertEquals(
                Optional.empty(), square.on(Surface.parse("x;y;abs(x-0.4)^3")).surfaceKink());
        Mesh joined = square.withSeam("left", "right");
        assertTrue(joined.on(Surface.parse("sin(pi*x);sin(2*pi*x);y"))
                .surfaceKink()
                .isPresent());
        assertEquals(
                Optional.empty(),
                joined.on(Surface.parse("cos(2*pi*x);sin(2*pi*x);y")).surfaceKink());
    }

    /** The stereographic sphere is a biquadratic rational surface. Its knots here are uneven, and not repeated. */
    @Test
    void theDerivativesOfARationalSurfaceAreThoseOfItsFormulas() {
        double[] inX = {-2, -1, 0, 0.3, 1, 1.5, 3};
        double[] inY = {0, 0, 0, 0, 0.5, 2, 2, 2, 2};
        List<Point3> points = new ArrayList<>();
        double[] weights = new double[20];
        for (int i = 0; i < weights.length; i++) {
            // Control points are the blossoms of the polynomials at successive knots.
            double[] x = Arrays.copyOfRange(inX, i % 4 + 1, i % 4 + 3);
            double[] y = Arrays.copyOfRange(inY, i / 4 + 1, i / 4 + 4);
            weights[i] = 1 + x[0] * x[1] + (y[0] * y[1] + y[1] * y[2] + y[2] * y[0]) / 3;
            points.add(new Point3(x[0] + x[1], 2 * (y[0] + y[1] + y[2]) / 3, 2 - weights[i]).times(1 / weights[i]));
        }
        Surface spline = NurbsSurface.of(2, inX, 3, inY, points, weights);
        Surface formulas = Surface.parse("2*x/(1+x^2+y^2); 2*y/(1+x^2+y^2); (1-x^2-y^2)/(1+x^2+y^2)");
        for (Point at : List.of(new Point(0, 0), new Point(0.3, 0.2), new Point(0.7, 1.1), new Point(1, 2))) {
            for (int j = 0; j < 15; j++) {
                assertEquals(
                        0, spline.jet(at, 4).get(j).distance(formulas.jet(at, 4).get(j)), 1e-11);
            }
        }
        assertEquals(Integer.MAX_VALUE, spline.continuity(0, 0.3));
        assertEquals(2, sheet(3, CUBIC, 0.1).continuity(1, 0.6));
    }
}
