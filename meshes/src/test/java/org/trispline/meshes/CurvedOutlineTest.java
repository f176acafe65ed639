package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Point;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.curve.Curve;
import org.trispline.meshes.outline.Loop;
import org.trispline.meshes.outline.Outline;

class CurvedOutlineTest {
    private static Mesh mesh(String text, double size) {
        return Meshes.triangulate(Outline.parse(text), size);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            circle(0,0,1) | pi
            rectangle(0,0,2,1); circle(1,0.5,0.25) | 2-pi/16
            rectangle(0,0,2,1); circle(1,0.5,0.499) | 2-pi*0.499^2
            circle(0,0,1); circle(0,0,0.99,10,370) | pi*(1-0.99^2)
            ellipse(0,0,2,1,90,0) line ellipse(0,0,3.25,2.75,0,90) line | pi/4*(3.25*2.75-2)
            ellipse(1,1,3,0.1,0,360,30) | 0.3*pi
            arc(1,0, 0,1, -1,0) line | pi/2
            circle(0,0,1,0,10) line | (pi/18-sin(pi/18))/2
            bezier(0,0, 0.5,1, 1,0) line | 1/3
            bezier(0,0, 0,0, 1,1, 1,0) line | 3/10
            bezier(0,0, 2,1, -2,1, 0,0) | 3/5
            bezier(0,0, 0.2,0, 0.4,0, 0.6,0, 0.8,2, 1,0) line(1,0, 1,-1, 0,-1, 0,0) | 4/3
            nurbs(2, [0,0,0,1,2,2,2], [[1,0],[1,1],[-1,1],[-1,0]], [1,0.5,0.5,1]) line | pi/2
            circle(0,1,1,-90,0) line(1,1, 1,0, 0,0) | 1-pi/4
            circle(0,0,3); circle(0,0,2); circle(0,0,1) | 6*pi
            """)
    void theMeshHasTheExactAreaAtEveryLevel(String text, String formula) {
        double area = Formula.parse(formula).at(0, 0);
        assertEquals(area, Outline.parse(text).area(), 1e-13);
        Mesh mesh = mesh(text, 0.4);
        assertEquals(List.of(), mesh.warnings());
        assertEquals(area, mesh.area(), 1e-13);
        assertEquals(area, mesh.refine().bisect(new int[] {0, 5, 7}).area(), 1e-13);
        assertTrue(mesh.triangleCount() < 3000, mesh::toString);
    }

    @Test
    void newVerticesLieOnTheCurve() {
        Mesh mesh = mesh("rectangle(-3,-2,3,2); bore=ellipse(0,0,2,1)", 1).refine();
        mesh = mesh.bisect(IntStream.range(0, mesh.triangleCount()).toArray());
        for (int e : mesh.edges("bore")) {
            Point at = mesh.edgePoint(e, 0.3);
            assertTrue(mesh.isCurvedEdge(e));
            assertEquals(1, Math.hypot(at.x() / 2, at.y()), 2e-15);
        }
        assertEquals(
                mesh.edges("bore").length,
                IntStream.range(0, mesh.edgeCount()).filter(mesh::isCurvedEdge).count());
        assertEquals(4, MeshChecks.length(mesh, "left"), 1e-14);
    }

    @Test
    void facesAreJoinedAlongCurvesThatTheyDescribeDifferently() {
        Mesh mesh = mesh(
                "a: circle(0,0,1,-90,90) line; b: rim=arc(0,-1, 0.6,0.8, 0,1) line(0,1, 2,1.5, 2,-1.5, 0,-1)", 0.5);
        assertEquals(1, mesh.pieceCount());
        assertEquals(Math.PI / 2, area(mesh, "a"), 1e-14);
        assertEquals(mesh.edges("rim").length, mesh.edges("interface").length);
        Mesh inclusion = mesh("rectangle(0,0,1,1); core: circle(0.5,0.5,0.3)", 0.5);
        assertEquals(0.09 * Math.PI, area(inclusion.refine(), "core"), 1e-14);
        assertEquals(1, inclusion.area(), 1e-14);
    }

    @Test
    void aTagOfTheOutlineReplacesTheAutomaticOneOfItsName() {
        assertEquals(2, MeshChecks.length(mesh("circle(0,0,1,0,180) outer=line", 1), "outer"), 1e-14);
    }

    @Test
    void randomSplinesAreMeshedWithGoodAngles() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 6; trial++) {
            double scale = Math.pow(10, random.nextInt(-6, 7));
            Outline outline = Outline.of(star(random, scale, 1), star(random, scale, 0.1));
            Mesh mesh = Meshes.triangulate(outline, scale * random.nextDouble(0.2, 2));
            assertEquals(1, mesh.area() / outline.area(), 1e-13);
            MeshChecks.assertAngles(mesh);
            MeshChecks.rebuilt(mesh.refine());
        }
    }

    /** A closed spline round (3, 0) times the scale. */
    private static Loop star(SplittableRandom random, double scale, double radius) {
        int degree = random.nextInt(2, 7);
        int count = random.nextInt(9, 14);
        List<Point> points = new ArrayList<>();
        double[] weights = new double[count + degree];
        for (int i = 0; i < weights.length; i++) {
            double reach = scale * radius * random.nextDouble(0.4, 1.5);
            double angle = 2 * Math.PI * i / count;
            points.add(
                    i < count
                            ? new Point(3 * scale + reach * Math.cos(angle), reach * Math.sin(angle))
                            : points.get(i - count));
            weights[i] = i < count ? random.nextDouble(0.3, 3) : weights[i - count];
        }
        double[] knots =
                IntStream.rangeClosed(0, count + 2 * degree).asDoubleStream().toArray();
        return Loop.of(Curve.nurbs(degree, knots, points, weights));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            circle(0,0,1,0,180) | gap of 2 between (-1, 0) and (1, 0)
            circle(0,0,1); circle(1,0,0.5) | crosses or touches itself at (0.87
            polygon(0,0, 2,2, 2,0, 0,1) | crosses or touches itself at (0.66
            circle(0,0) | column 1: these numbers do not fit
            circle(0,0,1); oval(1) | column 16: 'oval' is no curve
            circle(0,0,x) | 'x' is no finite number
            circle(0,0,1 | closing )
            line | points of their own
            ; | empty
            """)
    void refusesWithThePlace(String text, String phrase) {
        assertRefused(() -> mesh(text, 1), phrase);
    }

    /** With control points at equal steps of x, the area under a curve is the mean of their heights. */
    @Test
    void degreesEndAtTheLimit() {
        IntFunction<Curve> arch = degree -> Curve.bezier(IntStream.rangeClosed(0, degree)
                .mapToObj(i -> new Point((double) i / degree, 0.1 * Math.min(i, degree - i) / degree))
                .toArray(Point[]::new));
        Loop loop = Loop.of(arch.apply(30), Curve.line(new Point(1, 0), new Point(0, 0)));
        assertEquals(0.1 * 15 * 15 / 30 / 31, Math.abs(loop.area()), 1e-14);
        assertRefused(() -> arch.apply(31), "limit is 30");
    }
}
