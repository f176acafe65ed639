package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.space.Tables;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.rule.Rules;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.Gluing;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.SimplexSpline;
import org.trispline.spline.Split;

/** Smooth spaces on curved meshes, before any equation: their regions, edges, points and interpolants. */
class CurvedSpaceTest {
    private static final Formula QUADRATIC = Formula.parse("1 + x - 2*y + 3*x^2 - x*y + 2*y^2");

    /** A cubic NURBS with an inflection. */
    static final String BEAN =
            "nurbs(3, [0,0,0,0,1,2,3,3,3,3], [[1,0],[1.3,0.9],[0.4,1.2],[0,0.5],[-0.8,1.2],[-1,0]], [1,0.8,1.2,1,0.7,1]) line";

    private static GluedSpace space(String element, String gluing, Mesh mesh) {
        return GluedSpace.of((element.equals("argyris") ? new Argyris() : Elements.named(element)).on(mesh, gluing));
    }

    /** A plug-in of one piece, which may have three curved sides. */
    private static final class Argyris implements Element {
        private static final LocalBasis QUINTICS =
                LocalBasis.of(SimplexSpline.on(Split.none(), SimplexSpline.bernstein(5)));

        @Override
        public String name() {
            return "argyris";
        }

        @Override
        public LocalBasis basis() {
            return QUINTICS;
        }

        @Override
        public List<String> gluings() {
            return List.of("c1", C0);
        }

        @Override
        public Gluing gluing(String name, Mesh mesh) {
            return name.equals(C0) ? Gluing.coefficients() : Gluing.derivatives(2, 1, Continuity.C1);
        }
    }

    /** A triangle with three arcs. */
    private static Mesh reuleaux() {
        double top = Math.sqrt(0.75);
        MeshBuilder builder = Mesh.builder();
        builder.triangle(builder.vertex(0, 0), builder.vertex(1, 0), builder.vertex(0.5, top));
        Mesh mesh = builder.tag("0", 1, 2).tag("1", 2, 0).tag("2", 0, 1).build();
        for (int corner = 0; corner < 3; corner++) {
            mesh = mesh.withCircle("" + corner, mesh.point(corner), 1);
        }
        return mesh;
    }

    /** A square of side 3 whose middle is a disc of radius 1/2, named "core". */
    private static Mesh inclusion() {
        MeshBuilder builder = Mesh.builder();
        int sectors = 8;
        builder.vertex(0, 0);
        for (int i = 0; i < sectors; i++) {
            double cos = Math.cos(2 * Math.PI * i / sectors);
            double sin = Math.sin(2 * Math.PI * i / sectors);
            double toSquare = 1.5 / Math.max(Math.abs(cos), Math.abs(sin));
            builder.vertex(cos / 2, sin / 2);
            builder.vertex(cos * toSquare, sin * toSquare);
        }
        for (int i = 0; i < sectors; i++) {
            int next = 2 * ((i + 1) % sectors);
            builder.triangle(0, 2 * i + 1, next + 1);
            builder.triangle(2 * i + 1, 2 * i + 2, next + 2);
            builder.triangle(2 * i + 1, next + 2, next + 1);
            builder.tag("rim", 2 * i + 1, next + 1);
        }
        return builder.build()
                .withRegion("core", t -> t.index() % 3 == 0)
                .withCircle("rim")
                .refine();
    }

    @ParameterizedTest
    @CsvSource({"ct1,c1", "ct2,c1", "ct3,c2", "ps1,c1", "ps1,hermite", "ps2,hermite", "argyris,c1"})
    void integralsCoverTheTrueRegion(String element, String gluing) {
        // Over a disc of radius r, the quadratic has the integral pi (r^2 + 5 r^4 / 4). Over the quarter ring,
        // x and y add 7/3 each, and x y adds 15/8.
        assertEquals(
                2.25 * Math.PI,
                space(element, gluing, Meshes.disk(2)).interpolate(QUADRATIC).integral(),
                1e-12);
        assertEquals(
                (3 + 18.75) * Math.PI / 4 + (1 - 2) * 7.0 / 3 - 15.0 / 8,
                space(element, gluing, Meshes.annulus(2)).interpolate(QUADRATIC).integral(),
                1e-12);
    }

    /** The patch test rests on this: the integral of d(uv)/dx over a triangle is that of u v nx around it. */
    @ParameterizedTest
    @CsvSource({"ct1,c1", "ct2,c1", "ps1,c1", "ps3,hermite", "argyris,c1"})
    void everyProductOfBasisFunctionsObeysTheDivergenceTheorem(String element, String gluing) {
        for (Mesh mesh :
                List.of(Meshes.disk(1), Meshes.annulus(2), reuleaux(), Meshes.triangulate(Outline.parse(BEAN), 0.8))) {
            GluedSpace space = space(element, gluing, mesh);
            Tables inside = Tables.of(space, 1, split -> Rules.symmetric(1));
            SideTables around = new SideTables(space, 1, 0);
            TriangleMap map = new TriangleMap(space);
            for (int t = 0; t < mesh.triangleCount(); t++) {
                if (space.isCurved(t)) {
                    map.moveTo(t);
                    assertFalse(map.isCurved());
                    assertEquals(0, divergenceDefect(map, inside, around, space.localSize()), 2e-13);
                }
            }
        }
    }

    private static double divergenceDefect(TriangleMap map, Tables inside, SideTables around, int size) {
        double[][] jets = new double[3][size];
        double[] sums = new double[size * size];
        double[] scales = new double[size];
        Tabulation table = inside.of(map);
        for (int point = 0; point < table.points(); point++) {
            map.basisJets(table, point, jets);
            double weight = table.weight(point) * map.determinant();
            assertTrue(weight > 0);
            for (int i = 0; i < size; i++) {
                scales[i] = Math.max(scales[i], Math.abs(jets[0][i]));
                for (int j = 0; j < size; j++) {
                    sums[i * size + j] += weight * (jets[1][i] * jets[0][j] + jets[0][i] * jets[1][j]);
                }
            }
        }
        for (int side = 0; side < 3; side++) {
            Tabulation edge = around.of(map, side);
            for (int point = 0; point < edge.points(); point++) {
                map.basisJets(edge, point, jets);
                double flux = edge.weight(point)
                        * map.pushForward(edge.tangentXi(point), edge.tangentEta(point))
                                .y();
                for (int i = 0; i < sums.length; i++) {
                    sums[i] -= flux * jets[0][i / size] * jets[0][i % size];
                }
            }
        }
        return IntStream.range(0, sums.length)
                .mapToDouble(i -> Math.abs(sums[i]) / (scales[i / size] * scales[i % size]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ps1"})
    void splinesAreSmoothAndDefinedUpToTheCurveAndNoFurther(String element) {
        GluedSpace space = space(element, "c1", Meshes.annulus(2));
        Spline spline = space.spline(new Random(1).doubles(space.size()).toArray());
        int steps = 4000;
        double angle = Math.PI / 2 / steps;
        for (int radius = 1; radius <= 2; radius++) {
            Sample last = spline.sample(radius, 0);
            for (int i = 1; i <= steps; i++) {
                Sample next = spline.sample(radius * Math.cos(i * angle), radius * Math.sin(i * angle));
                double curvature = Math.max(curvature(last), curvature(next));
                assertTrue(
                        Math.hypot(next.dx() - last.dx(), next.dy() - last.dy()) <= 1.01 * radius * angle * curvature);
                last = next;
            }
        }
        for (int i = 0; i <= steps; i += 100) {
            assertTrue(space.find(0.998 * Math.cos(i * angle), 0.998 * Math.sin(i * angle))
                    .isEmpty());
            assertTrue(space.find(2.002 * Math.cos(i * angle), 2.002 * Math.sin(i * angle))
                    .isEmpty());
        }
    }

    private static double curvature(Sample sample) {
        return Math.abs(sample.dxx()) + 2 * Math.abs(sample.dxy()) + Math.abs(sample.dyy());
    }

    @Test
    void referenceCoordinatesCoverTheTrueShape() {
        Mesh mesh = inclusion();
        GluedSpace space = space("ps1", "c1", mesh);
        Spline spline = space.spline(new Random(2).doubles(space.size()).toArray());
        for (int edge : mesh.edges("rim")) {
            for (int which = 0; which < 2; which++) {
                int triangle = mesh.edgeTriangle(edge, which);
                int side = mesh.side(triangle, edge);
                Sample sample = spline.sample(triangle, ReferenceSides.xi(side, 0.3), ReferenceSides.eta(side, 0.3));
                assertEquals(0.5, Math.hypot(sample.x(), sample.y()), 1e-14);
                assertEquals(spline.at(sample.x(), sample.y()), sample.value(), 1e-13);
                assertEquals(
                        new Point(sample.x(), sample.y()),
                        space.point(triangle, ReferenceSides.xi(side, 0.3), ReferenceSides.eta(side, 0.3)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ps1"})
    void anInterfacePartsTheNodesAndBothItsSidesAgree(String element) {
        Mesh mesh = inclusion();
        GluedSpace space = space(element, "c1", mesh);
        Tables tables = Tables.composite(space, 0, 2);
        TriangleMap map = new TriangleMap(space);
        double[] areas = new double[2];
        for (int t = 0; t < mesh.triangleCount(); t++) {
            map.moveTo(t);
            Tabulation table = tables.of(map);
            for (int point = 0; point < table.points(); point++) {
                map.at(table, point);
                boolean core = mesh.triangle(table.regionTriangle(point, t)).in("core");
                assertEquals(Math.hypot(map.x(), map.y()) < 0.5, core);
                assertTrue(table.weight(point) > 0);
                areas[core ? 0 : 1] += table.weight(point) * map.determinant();
            }
        }
        assertArrayEquals(new double[] {Math.PI / 4, 9 - Math.PI / 4}, areas, 1e-13);
        SideTables sides = new SideTables(space, 0, 0);
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (!mesh.isBoundary(edge)) {
                List<Point> first = pointsAlong(edge, 0, space, sides);
                List<Point> second = pointsAlong(edge, 1, space, sides);
                assertEquals(first.size(), second.size());
                for (int i = 0; i < first.size(); i++) {
                    assertEquals(0, first.get(i).distance(second.get(first.size() - 1 - i)), 1e-14);
                }
                assertFalse(mesh.isCurvedEdge(edge)
                        && mesh.triangle(space.holder(edge)).in("core"));
            }
        }
    }

    private static List<Point> pointsAlong(int edge, int which, GluedSpace space, SideTables sides) {
        TriangleMap map = new TriangleMap(space);
        map.moveTo(space.mesh().edgeTriangle(edge, which));
        Tabulation table = sides.of(map, space.mesh().side(map.triangle(), edge));
        List<Point> points = new ArrayList<>();
        for (int point = 0; point < table.points(); point++) {
            map.at(table, point);
            points.add(map.point());
        }
        return points;
    }

    /** The function is NaN in the hole, which the chords cross. */
    @ParameterizedTest
    @CsvSource({"ct1,c1,6,4", "ct2,c1,5,7", "ps1,c1,4,3", "ct1,c0,4,4"})
    void interpolationSamplesOnlyTheDomainAndHasFullOrder(String element, String gluing, int n, int order) {
        Formula exact = Formula.parse("sin(2*x + y)");
        ScalarField inDomain = (x, y) -> Math.hypot(x, y) > 1 - 1e-12 ? exact.at(x, y) : Double.NaN;
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            GluedSpace space =
                    space("ct1", "c1", Meshes.annulus(n).refine(level)).sibling(Elements.named(element), gluing);
            assertTrue(space.isAffine());
            errors[level] = Errors.of(space.interpolate(inDomain), exact).l2();
        }
        assertTrue(Math.log(errors[0] / errors[1]) / Math.log(2) > order - 0.3, Arrays.toString(errors));
    }

    @Test
    void anArcThatIsTooBentIsRefusedUntilItsTriangleIsBisected() {
        MeshBuilder builder = Mesh.builder();
        builder.triangle(builder.vertex(1, 0), builder.vertex(1.3, 1.3), builder.vertex(0, 1));
        Mesh mesh = builder.tag("hole", 0, 2).build().withCircle("hole", new Point(0, 0), 1);
        Element element = Elements.named("ct1");
        Mesh coarse = mesh;
        String message = assertThrows(InputException.class, () -> element.on(coarse, "c1"))
                .getMessage();
        assertTrue(message.contains("too bent") && message.contains("(0.707"), message);
        for (int round = 0; round < 10 && GluedSpace.tooBent(element, mesh, "c1").length > 0; round++) {
            mesh = mesh.bisect(GluedSpace.tooBent(element, mesh, "c1"));
        }
        assertEquals(
                1.3 - Math.PI / 4,
                element.on(mesh, "c1").interpolate(Formula.constant(1)).integral(),
                1e-14);
    }

    @Test
    void aMapCarriesASmoothSpaceOnACurvedMesh() {
        SplineSpace ellipse = space("ct1", "c1", Meshes.disk(2))
                .mapped(GeometryMap.of(Formula.parse("2*x + 0.1*y^2"), Formula.parse("y")));
        assertEquals(2 * Math.PI, ellipse.area(), 1e-13);
        assertEquals(0.8, ellipse.interpolate(Formula.parse("y")).at(1.2 + 0.064, 0.8), 1e-13);
    }
}
