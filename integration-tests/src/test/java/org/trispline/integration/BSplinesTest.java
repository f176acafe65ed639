package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertClose;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trispline.Point;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.contract.IrregularMeshes;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.linear.Eigenpairs;
import org.trispline.linear.Eigensolver;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Equation;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Matrices;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.space.BSplines;
import org.trispline.space.GeometryMap;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** The normalised Powell–Sabin B-splines, and lumped masses. */
class BSplinesTest {
    private static final Numerics NUMERICS = Numerics.defaults().unchecked();
    private static final Mesh IRREGULAR = IrregularMeshes.jittered(3, 5);
    private static final GeometryMap RING =
            GeometryMap.rational(Formula.parse("(1+x)*(1-y^2)"), Formula.parse("(1+x)*2*y"), Formula.parse("1+y^2"));

    static Stream<SplineSpace> spaces() {
        Mesh graded = Meshes.lshape(1);
        for (int round = 0; round < 12; round++) {
            graded = graded.bisect(new int[] {0});
        }
        return Stream.concat(
                Stream.of(
                                IRREGULAR,
                                graded,
                                IRREGULAR.moved(p -> new Point(1e-9 * p.x(), 1e-13 * p.y())),
                                fan(3, 2 * Math.PI).asIs(),
                                fan(40, 3.1),
                                Meshes.disk(1),
                                Meshes.triangulate(
                                        Outline.parse("bezier(0,0, 1,-1, 2,1, 3,0) line(3,0, 2,2, 0,1, 0,0)"), 2),
                                Meshes.square(2).withSeam("left", "right").withSeam("bottom", "top"))
                        .flatMap(mesh -> Stream.of(space("ps1", "hermite", mesh), space("ps1", "c1", mesh))),
                Stream.of(space("ps1", "c1", Meshes.square(2)).mapped(RING)));
    }

    /** Triangles around the origin. Over a whole turn they leave a slit. */
    private static Mesh fan(int count, double angle) {
        double[] xy = new double[2 * count + 4];
        int[] triangles = new int[3 * count];
        for (int i = 0; i <= count; i++) {
            xy[2 * i + 2] = Math.cos(angle * i / count);
            xy[2 * i + 3] = Math.sin(angle * i / count);
        }
        Arrays.setAll(triangles, i -> i % 3 == 0 ? 0 : i / 3 + i % 3);
        return Mesh.of(xy, triangles);
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theyAreNonNegativeAndSumToOne(SplineSpace space) {
        BSplines basis = BSplines.of(space);
        List<Spline> functions =
                IntStream.range(0, space.size()).mapToObj(basis::function).toList();
        List<Point> controls = basis.controlPoints();
        int[] unknowns = new int[9];
        for (int triangle = 0; triangle < space.mesh().triangleCount(); triangle++) {
            space.unknowns(triangle, unknowns);
            int steps = space.mesh().isCurved(triangle) ? 30 : 6;
            Spline.Patch[] patches = new Spline.Patch[9];
            for (int k = 0; k < 9; k++) {
                patches[k] = functions.get(unknowns[k]).on(triangle);
            }
            for (int i = 0; i <= steps; i++) {
                for (int j = 0; i + j <= steps; j++) {
                    double sum = 0;
                    double x = 0;
                    for (int k = 0; k < 9; k++) {
                        double value = patches[k]
                                .sample((double) i / steps, (double) j / steps)
                                .value();
                        assertTrue(value > -1e-13, () -> value + " in " + space);
                        sum += value;
                        x += value * controls.get(unknowns[k]).x();
                    }
                    assertEquals(1, sum, 1e-13);
                    assertEquals(
                            space.point(triangle, (double) i / steps, (double) j / steps)
                                    .x(),
                            x,
                            1e-13 * space.mesh().diameter());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void lumpedMassesArePositiveRowSums(SplineSpace space) {
        Matrices matrices = Poisson.equation().assemble(BSplines.of(space), NUMERICS);
        double[] lumped = matrices.lumpedMass();
        assertTrue(Arrays.stream(lumped).allMatch(mass -> mass > 0));
        assertClose(matrices.mass().times(ones(space.size())), lumped, 1e-12);
        // Under a map no rule is exact.
        assertRelative(
                space.area(),
                Arrays.stream(lumped).sum(),
                space.area() == space.mesh().area() ? 1e-12 : 1e-3);
    }

    private static double[] ones(int count) {
        return IntStream.range(0, count).mapToDouble(i -> 1).toArray();
    }

    @Test
    void controlTrianglesAreLeastAndLieAlongTheBoundary() {
        Mesh hexagon = Mesh.of(
                new double[] {0, 0, 1, 0, 1, 1, 0, 1, -1, 0, -1, -1, 0, -1},
                new int[] {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0, 5, 6, 0, 6, 1});
        List<Point> inner = BSplines.of(space("ps1", "hermite", hexagon)).controlTriangle(0);
        // The points span an affine image of a regular hexagon, of area 1/4. Its least triangle is half as large again.
        assertEquals(1.5 * 0.25, cross(inner.get(0), inner.get(1), inner.get(2)) / 2, 1e-14);

        BSplines basis = BSplines.of(space("ps1", "c1", IRREGULAR));
        int[] edges = IRREGULAR.edges("all");
        for (int edge : edges) {
            Point start = IRREGULAR.point(IRREGULAR.edgeVertex(edge, 0));
            Point end = IRREGULAR.point(IRREGULAR.edgeVertex(edge, 1));
            for (int which = 0; which < 2; which++) {
                assertEquals(
                        2,
                        basis.controlTriangle(IRREGULAR.edgeVertex(edge, which)).stream()
                                .filter(corner -> Math.abs(cross(start, end, corner)) < 1e-14)
                                .count());
            }
        }
    }

    @Test
    void aNearlyFlatCornerGetsNoSliver() {
        List<Point> corners = BSplines.of(space("ps1", "hermite", fan(3, 3.14))).controlTriangle(0);
        assertTrue(corners.stream().allMatch(corner -> corner.distance(new Point(0, 0)) < 1));
        assertEquals(
                0,
                Math.min(
                        Math.abs(cross(corners.get(0), corners.get(1), new Point(0, 0))),
                        Math.abs(cross(corners.get(0), corners.get(2), new Point(0, 0)))),
                1e-15);
    }

    private static double cross(Point a, Point b, Point c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    @Test
    void aPeriodicSplineHasEqualCoefficientsAcrossASeam() {
        Mesh turned = Meshes.square(3).withSeam("bottom", "left");
        SplineSpace space = space("ps1", "c1", turned);
        BSplines basis = BSplines.of(space);
        double[] coefficients = basis.coefficients(Poisson.equation()
                .reaction(1)
                .source(Formula.parse("x + 3*y^2"))
                .neumann("top", 0)
                .solve(space, NUMERICS)
                .spline());
        Seam seam = turned.seams().get(0);
        for (int pair = 0; pair < seam.size(); pair++) {
            int vertex = turned.edgeVertex(seam.fromEdge(pair), 1);
            for (int corner = 0; corner < 3; corner++) {
                assertEquals(
                        coefficients[basis.index(vertex, corner)],
                        coefficients[basis.index(seam.image(vertex), corner)],
                        1e-12);
            }
        }
    }

    @Test
    void theirMatricesHaveTheEigenvaluesOfTheHermiteBasis() {
        for (String gluing : List.of("hermite", "c1")) {
            SplineSpace space = space("ps1", gluing, IRREGULAR);
            Assembler hermite = Assembler.of(space);
            Assembler bSplines = Assembler.of(BSplines.of(space));
            Eigenpairs expected = lowest(hermite);
            Eigenpairs actual = lowest(bSplines);
            for (int i = 0; i < expected.count(); i++) {
                assertRelative(expected.value(i), actual.value(i), 1e-12);
            }
            SparseMatrix stiffness = bSplines.stiffness();
            assertArrayEquals(stiffness.values(), stiffness.transposed().values());
            assertArrayEquals(new double[space.size()], stiffness.times(ones(space.size())), 1e-13);
            assertClose(
                    stiffness.values(),
                    bSplines.matrix((u, v, node) -> u.dx() * v.dx() + u.dy() * v.dy())
                            .values(),
                    1e-13);
        }
    }

    private static Eigenpairs lowest(Assembler assembler) {
        SparseMatrix matrix = assembler.stiffness();
        assembler.add(Integrand.mass(Coefficient.of(1)), matrix);
        return Eigensolver.lowest(matrix, assembler.mass(), 6, 0, LinearSolver.direct(), null);
    }

    @Test
    void elementIntegralsAddUpToTheGlobalOnes() {
        SplineSpace space = space("ps1", "c1", IRREGULAR);
        Assembler assembler = Assembler.of(BSplines.of(space));
        double[] matrices = new double[81 * IRREGULAR.triangleCount()];
        double[] loads = new double[9 * IRREGULAR.triangleCount()];
        assembler.elements(Integrand.mass(Coefficient.of(1))).compute(0, IRREGULAR.triangleCount(), matrices);
        assembler.elements(Integrand.load(Coefficient.of(1))).compute(0, IRREGULAR.triangleCount(), loads);
        SparseMatrix sum = assembler.mass().zero();
        double[] load = new double[space.size()];
        int[] unknowns = new int[9];
        for (int i = 0; i < matrices.length; i++) {
            space.unknowns(i / 81, unknowns);
            sum.add(unknowns[i / 9 % 9], unknowns[i % 9], matrices[i]);
            load[unknowns[i / 9 % 9]] += loads[i / 9] / 9;
        }
        assertClose(assembler.mass().values(), sum.values(), 1e-14);
        assertClose(assembler.load((x, y) -> 1), load, 1e-14);
    }

    @Test
    void theExportedSystemGivesTheSolutionInAnyUnits() {
        SplineSpace space = space("ps1", "c1", Meshes.square(3).withSeam("left", "right"));
        BSplines basis = BSplines.of(space);
        for (double scale : new double[] {1e-12, 1e11}) {
            Poisson problem = Poisson.equation()
                    .diffusion(scale)
                    .convection(scale, 2 * scale)
                    .source(Formula.parse(scale + "*x"))
                    .dirichlet("bottom", 2);
            LinearSystem system = problem.system(basis, NUMERICS);
            assertClose(
                    basis.coefficients(problem.solve(space, NUMERICS).spline()),
                    LinearSolver.direct().prepare(system.matrix(), null).solve(system.rightHandSide()),
                    1e-12);
        }
    }

    @Test
    void controlPointsDefineAMap() {
        SplineSpace space = space("ps1", "hermite", IRREGULAR);
        BSplines basis = BSplines.of(space);
        double[] x = basis.controlPoints().stream().mapToDouble(Point::x).toArray();
        double[] y = basis.controlPoints().stream()
                .mapToDouble(point -> 2 * point.y())
                .toArray();
        double[] weights = ones(x.length);
        int inner = basis.index(
                IntStream.range(0, IRREGULAR.vertexCount())
                        .filter(vertex -> IRREGULAR.point(vertex).distance(new Point(0.5, 0.2)) < 0.15)
                        .findFirst()
                        .orElseThrow(),
                0);
        x[inner] += 0.02;
        weights[inner] = 1.2;
        // An inner control point does not move the boundary.
        assertRelative(
                2 * space.area(),
                space.mapped(GeometryMap.controlPoints(basis, x, y)).area(),
                1e-13);
        SplineSpace rational = space.mapped(GeometryMap.controlPoints(basis, x, y, weights));
        assertRelative(2 * space.area(), rational.area(), 1e-13);
        assertClose(
                x,
                BSplines.of(rational).controlPoints().stream()
                        .mapToDouble(Point::x)
                        .toArray(),
                1e-14);
        assertRefused(() -> GeometryMap.controlPoints(basis, new double[1], y, weights), "Got 1 coefficients");
    }

    @Test
    void aLumpedMassHasEachComponentsDensity() {
        Field u = Field.vector("u", 2);
        Scope scope = Scope.of(u);
        Equation equation = Equation.weak(scope.parse("inner(grad(u), grad(test(u)))"))
                .mass(scope.parse("(1 + x^2)*u[1]*test(u)[1] + 5*u[2]*test(u)[2]"));
        SplineSpace space = space("ps1", "hermite", Meshes.square(2));
        double[] lumped = equation.assemble(BSplines.of(space), NUMERICS).lumpedMass();
        for (int component = 0; component < 2; component++) {
            int own = component;
            assertEquals(
                    component == 0 ? 4.0 / 3 : 5,
                    IntStream.range(0, lumped.length)
                            .filter(i -> i / 3 % 2 == own)
                            .mapToDouble(i -> lumped[i])
                            .sum(),
                    1e-13);
        }
        assertRefused(
                () -> equation.mass(scope.parse("u[1]*test(u)[2]"))
                        .assemble(BSplines.of(space), NUMERICS)
                        .lumpedMass(),
                "couples");
        assertRefused(
                () -> equation.mass(scope.parse("div(u)*div(test(u))"))
                        .assemble(BSplines.of(space), NUMERICS)
                        .lumpedMass(),
                "derivatives");
    }

    @Test
    void aContinuousSpaceLumpsInItsOwnBasis() {
        for (SplineSpace space : List.of(space("ct2", "c0", IRREGULAR), space("ps1", "c0", Meshes.disk(1)))) {
            Matrices matrices = Poisson.equation().assemble(space, NUMERICS);
            double[] one = space.interpolate(Formula.constant(1)).coefficients();
            double[] lumped = matrices.lumpedMass();
            assertClose(
                    matrices.mass().times(one), SparseMatrix.diagonal(lumped).times(one), 1e-12);
        }
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        assertRefused(() -> BSplines.of(space("ct1", "c1", IRREGULAR)), "ct1", "use ps1");
        assertRefused(() -> BSplines.of(space("ps2", "hermite", IRREGULAR)), "ps2", "use ps1");
        assertRefused(() -> BSplines.of(space("ps1", "c0", IRREGULAR)), "hermite or c1");
        SplineSpace space = space("ps1", "c1", IRREGULAR);
        assertRefused(() -> Poisson.equation().assemble(space, NUMERICS).lumpedMass(), "derivatives", "bspline");
        assertRefused(
                () -> Poisson.equation()
                        .reaction(Formula.parse("x - 0.5"))
                        .assemble(BSplines.of(space), NUMERICS)
                        .lumpedMass(),
                "not positive near");
        assertRefused(
                () -> BSplines.of(space)
                        .coefficients(space("ps1", "hermite", IRREGULAR).basisFunction(0)),
                "another space");
    }

    @Test
    void aMeshTooCoarseForNonNegativeFunctionsIsRefused() {
        Mesh flat = Mesh.of(new double[] {-1, 0, 1, 0, 0, 0.6}, new int[] {0, 1, 2})
                .withTag("arc", p -> p.y() == 0)
                .withCircle("arc", new Point(0, 2), Math.sqrt(5));
        SplineSpace bent = space("ps1", "hermite", flat);
        assertRefused(() -> BSplines.of(bent), "too bent", "Refine");

        SplineSpace steep = space("ps1", "c1", Meshes.disk(1))
                .mapped(GeometryMap.rational(Formula.parse("x"), Formula.parse("y"), Formula.parse("1.1 - x")));
        assertRefused(() -> BSplines.of(steep), "weight", "Refine");
    }
}
