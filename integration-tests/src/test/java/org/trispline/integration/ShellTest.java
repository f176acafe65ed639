package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.form.Forms.vector;
import static org.trispline.integration.SurfaceTest.BICUBIC;
import static org.trispline.integration.SurfaceTest.UNCHECKED;
import static org.trispline.integration.SurfaceTest.mesh;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.accuracy.Buckling;
import org.trispline.accuracy.Estimated;
import org.trispline.assembly.Coefficient;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Expr;
import org.trispline.form.Scope;
import org.trispline.form.Tangential;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.Meshing;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Elasticity;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;
import org.trispline.problem.Plate;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.problem.Wave;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Elastic bodies and shells against closed forms. */
class ShellTest {
    private static final Scope SPACE = Scope.of().onSurface();
    private static final Surface TUBE = Surface.parse("cos(x); sin(x); y");
    private static final String BALL = "2*x/(1 + x^2 + y^2); 2*y/(1 + x^2 + y^2); (1 - x^2 - y^2)/(1 + x^2 + y^2)";

    private static Solution solve(Problem problem, int order, Mesh mesh) {
        return problem.solve(
                SpaceChoice.of(CloughTocher.of(order)).on(mesh, problem).space(), UNCHECKED);
    }

    private static double at(Expr value, String point, Solution solution) {
        return Integral.of(value).over(point).at(solution);
    }

    /** A quarter of a ring of unit radius and rigidity, in plane strain. */
    private static Elasticity ring() {
        return Elasticity.shell(0.01).material(12e6, 0).symmetry("all");
    }

    @Test
    void aPlaneShellAtAnyTiltIsAPlateAndAMembrane() {
        Mesh plane = Meshes.square(3).moved(p -> new Point(p.x() + 0.2 * p.x() * p.y(), p.y()));
        Plate plate = Plate.equation().rigidity(1e3 * 8e-6 / 12 / 0.91).poissonRatio(0.3);
        double deflection = solve(plate.clamped("left").supported("bottom").source(1e-3), 1, plane)
                .at(0.8, 0.7);
        Elasticity sheet = Elasticity.planeStress().material(1e3, 0.3).thickness(Coefficient.of(0.02));
        Elasticity held = sheet.clamped("left").supported("bottom").force(vector(1, 0.5));
        double shift = held.solve(CloughTocher.of(1).on(plane, "c1"), UNCHECKED.with(BoundaryMethod.STRONG))
                .at(0.8, 0.7);
        Random random = new Random(5);
        Point3 a = new Point3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        Point3 b = a.cross(new Point3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                .unit();
        Formula[] coordinates = new Formula[3];
        Arrays.setAll(coordinates, c -> Formula.parse(a.get(c) + "*x + (" + b.get(c) + ")*y"));
        Point3 load = a.plus(b.times(0.5)).plus(a.cross(b).times(1e-3));
        Elasticity shell = Elasticity.shell(0.02)
                .material(1e3, 0.3)
                .clamped("left")
                .supported("bottom")
                .force(vector(load.x(), load.y(), load.z()));
        List<Spline> u = solve(shell, 1, plane.on(Surface.of(coordinates[0], coordinates[1], coordinates[2])))
                .snapshot()
                .splines();
        Point3 moved = new Point3(
                u.get(0).at(0.8, 0.7), u.get(1).at(0.8, 0.7), u.get(2).at(0.8, 0.7));
        assertEquals(deflection, moved.dot(a.cross(b)), 1e-9 * deflection);
        assertEquals(shift, moved.dot(a), 1e-9 * shift);
    }

    /** The space holds this motion, so Nitsche's terms on the hole and along the turning normal must be consistent. */
    @Test
    void aPolynomialMotionIsReproducedUnderEveryKindOfSupport() {
        Expr exact = SPACE.parse("[x*z - y, y^2 + z, x*y - z^2]");
        Elasticity shell = Elasticity.shell(0.1)
                .material(1, 0.3)
                .exact(exact)
                .clamped("hole1")
                .symmetry("left")
                .supported("top");
        Equation equation = shell.weakForm().fix(shell.displacement().dot(Tangential.NORMAL), Where.tag("right"));
        Mesh mesh = mesh(
                "rectangle(0,0,1,1); circle(0.45,0.55,0.2)", Surface.parse("x + 0.3*y; y; 0.3*x^2 - 0.4*x*y"), 0.4);
        assertEquals(
                0,
                Errors.byField(solve(equation, 2, mesh).snapshot(), equation)
                        .get("u")
                        .h1(),
                1e-6);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.2, 2.8", "2, 0.5, 5.4"})
    void aKnownMotionConvergesInFullOnATrimmedSurface(int order, double size, double least) {
        Elasticity shell = Elasticity.shell(0.01)
                .material(1, 0.3)
                .exact(SPACE.parse("[sin(2*x + z)*cos(3*y), exp(x*y - z), cos(3*z + x - y)]"))
                .clamped("all");
        Mesh mesh = mesh("circle(0.5, 0.5, 0.5)", BICUBIC, size);
        double[] errors = Stream.of(mesh, mesh.refine())
                .mapToDouble(one -> Errors.byField(solve(shell, order, one).snapshot(), shell)
                        .get("u")
                        .h1())
                .toArray();
        assertTrue(errors[0] / errors[1] > Math.pow(2, least), () -> Arrays.toString(errors));
    }

    /** The equator is a plane of symmetry that is curved in the parameters too. Nothing keeps the ball from turning. */
    @Test
    void aBallShrinksUnderPressure() {
        Elasticity ball = Elasticity.shell(1e-3)
                .material(2e11, 0.3)
                .pressure(Expr.of(1e5))
                .symmetry("all");
        Solution solution = solve(ball, 2, mesh("circle(0, 0, 1)", Surface.parse(BALL), 0.6));
        assertEquals(-1e5 * 0.7 / (2 * 2e11 * 1e-3), at(ball.displacement().get(3), "(0, 0, 1)", solution), 1e-8);
        assertEquals(5e7, at(ball.quantities().get("mises"), "(0.6, 0, 0.8)", solution), 1e5);
        assertEquals(-5e4, at(ball.quantities().get("membrane").get(2).get(2), "(0.6, 0, 0.8)", solution), 100);
        assertEquals(
                -Math.PI * 1e5, solution.flux(ball.displacement(), "boundary").get(2), 1e-2);
    }

    @Test
    void aFreeTubeHasSixRigidMotionsAndBearsOnlyBalancedLoads() {
        Mesh mesh = Meshing.of(Outline.parse("rectangle(0, 0, 2*pi, 0.5)"))
                .on(TUBE)
                .size(0.5)
                .periodic("left", "right")
                .mesh();
        Elasticity tube = Elasticity.shell(0.01).material(12e6, 0).capacity(Coefficient.of(100));
        List<Double> values = tube.eigenvalues(CloughTocher.of(2).on(mesh, "c1"), 7, UNCHECKED)
                .eigenvalues();
        assertEquals(
                Collections.nCopies(6, 0.0),
                tube.eigenvalues(CloughTocher.of(1).on(mesh, "c1"), 6, UNCHECKED)
                        .eigenvalues());
        assertEquals(36.0 / 5, values.get(6), 1e-2);
        Elasticity squeezed = tube.force(SPACE.parse("[x, -y, 0]"));
        assertEquals(1.0 / 6, at(tube.displacement().get(1), "(1, 0, 0.25)", solve(squeezed, 2, mesh)), 1e-4);
        String message = assertThrows(
                        NumericalException.class, () -> solve(tube.force(SPACE.parse("[0, 0, x]")), 1, mesh))
                .getMessage();
        assertTrue(message.contains("moments of its loads"), message);
    }

    /** A vector turns with a seam in space. */
    @Test
    void aSectorStandsForTheWholeTube() {
        Mesh sector = Meshing.of(Outline.parse("rectangle(0, 0, 1, 0.5)"))
                .on(TUBE)
                .size(0.5)
                .periodic("left", "right")
                .mesh();
        Elasticity tube = Elasticity.shell(0.01).material(1e4, 0).pressure(Expr.of(-1));
        assertEquals(0.01, at(tube.displacement().dot(Tangential.NORMAL), "(1, 1, 0.2)", solve(tube, 2, sector)), 1e-6);
    }

    /** A pressure follows the ring, which lowers the factor from 4 to 3. */
    @Test
    void bodiesBuckleUnderTheirComputedStress() {
        Estimated<Modes> factors =
                Buckling.factors(ring().pressure(Expr.of(1)), 1, mesh("rectangle(0, 0, pi/2, 0.3)", TUBE, 0.3));
        assertEquals(3, factors.result().eigenvalues().get(0), 0.03);
        assertTrue(factors.isMet());
    }

    @Test
    void aRingVibratesAtItsFrequency() {
        Elasticity ring = ring().capacity(Coefficient.of(100));
        Equation swinging = Wave.equation(ring, 0.5)
                .steps(16)
                .weakForm()
                .initial(ring.displacement(), SPACE.parse("[x^3, -y^3, 0]"));
        Mesh mesh = mesh("rectangle(0, 0, pi/2, 0.3)", TUBE, 0.4);
        double first = at(ring.displacement().get(1), "(1, 0, 0)", solve(swinging, 2, mesh));
        assertEquals(Math.cos(0.5 * Math.sqrt(36.0 / 5)), first, 1e-3);
    }

    /** Mattiasson's elliptic integrals for PL²/EI = 2. */
    @Test
    void aStripBendsAsTheElastica() {
        Elasticity strip = Elasticity.shell(0.1)
                .material(1.2e6, 0)
                .large()
                .clamped("left")
                .force(vector(0, 0, 2), Where.tag("right"));
        Solution solution = solve(
                strip,
                1,
                Meshing.of(Outline.parse("rectangle(0, 0, 10, 1)")).size(1).mesh());
        assertEquals(4.9346, at(strip.displacement().get(3), "(10, 0.5)", solution), 5e-3);
        assertEquals(-1.6064, at(strip.displacement().get(1), "(10, 0.5)", solution), 5e-3);
    }

    @Test
    void aLargeRotationLeavesACurvedShellUnstressed() {
        Elasticity shell = Elasticity.shell(1).large();
        SplineSpace space = CloughTocher.of(1).on(Meshes.square(1).on(Surface.parse("x; y; x^2 - x*y")), "c1");
        List<Spline> turned = Stream.of("z - x", "x - y", "y - z")
                .map(component -> space.interpolate(Formula.parse(component)))
                .toList();
        Snapshot state = Snapshot.of(List.of(shell.displacement()), turned, 0);
        assertEquals(
                0,
                Integral.of(shell.quantities().get("mises")).over("region:all").at(state),
                1e-12);
    }

    /** The stretch s balances Et (s² − 1)/2 and the bending's share against a pressure that grows with the area. */
    @Test
    void aTubeSwellsUnderAPressureThatFollows() {
        Elasticity tube =
                Elasticity.shell(0.3).material(1, 0).large().symmetry("all").pressure(Expr.of(-0.05));
        Solution solution = solve(tube, 2, mesh("rectangle(0, 0, 0.5, 0.5)", TUBE, 0.6));
        double s = 1 + at(tube.displacement().get(1), "(1, 0, 0)", solution);
        assertEquals(0.05 * s, 0.3 * s * (s * s - 1) / 2 + 0.027 / 12 * (s - 1), 1e-7);
    }

    /** Lamé's thick tube, whose thickness along the axis does not matter. */
    @Test
    void aThickTubeHasLamesStresses() {
        Mesh mesh = Meshing.of(Outline.parse("circle(0, 0, 2); circle(0, 0, 1)"))
                .size(0.7)
                .mesh();
        Elasticity tube = Elasticity.planeStrain()
                .material(1e3, 0.3)
                .thickness(Coefficient.of(0.1))
                .pressure(Expr.of(3), Where.tag("hole1"));
        Solution solution = solve(tube, 2, mesh);
        assertEquals(1.3e-3 * (0.4 + 4), at(tube.displacement().get(1), "(1, 0)", solution), 1e-7);
        assertEquals(5, at(tube.quantities().get("stress").get(2).get(2), "(1, 0)", solution), 1e-2);
        assertEquals(
                Math.sqrt((64 + 4.4 * 4.4 + 3.6 * 3.6) / 2),
                at(tube.quantities().get("mises"), "(1, 0)", solution),
                1e-2);
    }

    /** The vertex between two planes of symmetry gives each only the force across it. */
    @Test
    void aPlaneOfSymmetryTakesNoForceAlongItself() {
        Elasticity ring = ring().pressure(Expr.of(1));
        Solution solution = solve(ring, 1, mesh("rectangle(0, 0, pi/2, 0.3)", TUBE, 0.3));
        assertEquals(0, solution.flux(ring.displacement(), "bottom").get(1));
        assertEquals(-0.3, solution.flux(ring.displacement(), "left").get(1), 1e-6);
    }
}
