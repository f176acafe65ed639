package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.form.Forms.grad;
import static org.trispline.form.Forms.test;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Tangential;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.Meshing;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Elasticity;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;

/** Scalar equations and the calculus on surfaces, against closed forms. */
class SurfaceTest {
    static final Numerics UNCHECKED = Numerics.defaults().unchecked();
    static final Surface BICUBIC = Surface.parse("x + 0.1*x^2*y^3; y - 0.15*x^3*y; 0.4*x^3*y^2 - 0.3*x*y^3 + 0.5*x^2");

    /** The sphere of radius 2, stereographically, with parameters that are neither orthogonal nor of one scale. */
    private static final Surface SPHERE =
            Surface.parse("4*A/(1 + A^2 + B^2); 4*B/(1 + A^2 + B^2); 2*(1 - A^2 - B^2)/(1 + A^2 + B^2)"
                    .replace("A", "(x + 0.3*y)")
                    .replace("B", "(0.5*y)"));

    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U).onSurface();

    static Mesh mesh(String outline, Surface surface, double size) {
        return Meshing.of(Outline.parse(outline)).on(surface).size(size).mesh();
    }

    private static double integral(String text, String where, Mesh mesh) {
        return Integral.of(SCOPE.parse(text))
                .over(where)
                .at(CloughTocher.of(2).on(mesh, "c1").basisFunction(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lap(z) + z/2                                   | (1, 0.5, 1.7)
            norm(hess(z) + z/4*(I - outer(normal, normal))) | (1, 0.5, 1.7)
            norm(grad(z) - [0, 0, 1] + normal[3]*normal)   | (1, 0.5, 1.7)
            div([x, y, z]) - 2                             | (1, 0.5, 1.7)
            dx(x) + dy(y) + dz(z) - 2                      | (1, 0.5, 1.7)
            curl([-y, x, 0]) - z                           | (1, 0.5, 1.7)
            norm(curl(z) - cross(grad(z), normal))         | (1, 0.5, 1.7)
            norm(div(outer(normal, normal)) - normal)      | (1, 0.5, 1.7)
            abs(dot(n, normal)) + abs(norm(n) - 1) + abs(dn(z) - nz) | boundary
            """)
    void theCalculusIsThatOfTheSphere(String zero, String where) {
        assertEquals(0, integral(zero, where, Meshes.square(2).on(SPHERE)), 1e-13);
    }

    @Test
    void gaussAndStokesHoldOnATrimmedSurface() {
        Mesh mesh = mesh("rectangle(0,0,1,1); circle(0.45,0.55,0.2)", BICUBIC, 0.3);
        assertEquals(integral("dn(x*z + y^2)", "boundary", mesh), integral("lap(x*z + y^2)", "region:all", mesh), 1e-9);
        assertEquals(mesh.surfaceArea(), integral("1", "region:all", mesh), 1e-11);
    }

    @Test
    void aSplineSurfaceGivesWhatItsFormulasGive() {
        List<Point3> net = new ArrayList<>();
        double[] line = {0, 0.25, 0.75, 1};
        double[] parabola = {0, 0, 0.5, 1};
        for (int at = 0; at < 8; at++) {
            net.add(new Point3(line[at % 4], at < 4 ? 0 : 1, parabola[at % 4] * (at < 4 ? 1 : 2)));
        }
        double[] ones = {1, 1, 1, 1, 1, 1, 1, 1};
        Surface spline =
                NurbsSurface.of(2, new double[] {0, 0, 0, 0.5, 1, 1, 1}, 1, new double[] {0, 0, 1, 1}, net, ones);
        Plate plate = Plate.equation()
                .source(Formula.parse("sin(3*z) + x"))
                .clamped("left")
                .supported("top");
        double[] values = Stream.of(spline, Surface.parse("x; y; x^2*(1 + y)"))
                .mapToDouble(surface -> plate.solve(
                                CloughTocher.of(1).on(Meshes.square(4).on(surface), "c1"), UNCHECKED)
                        .at(0.9, 0.2))
                .toArray();
        assertEquals(values[1], values[0], 1e-9 * values[1]);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.15, 2.7", "2, 0.3, 5.6"})
    void aKnownSolutionConvergesInFullOnATrimmedSurface(int order, double size, double least) {
        Formula exact = Formula.parse("sin(2*x + z)*cos(3*y)");
        Poisson problem = Poisson.equation()
                .exact(exact)
                .dirichlet("hole1")
                .robin("top", Formula.constant(2))
                .convection(Formula.constant(1), Formula.constant(0), Formula.parse("x"));
        Mesh mesh = mesh("rectangle(0,0,1,1); circle(0.45,0.55,0.2)", BICUBIC, size);
        double[] errors = Stream.of(mesh, mesh.refine())
                .mapToDouble(one -> Errors.of(
                                problem.solve(CloughTocher.of(order).on(one, "c1"), UNCHECKED)
                                        .spline(),
                                exact)
                        .h1())
                .toArray();
        assertTrue(errors[0] / errors[1] > Math.pow(2, least), () -> Arrays.toString(errors));
    }

    @Test
    void theTorusHasItsEigenvalues() {
        Mesh mesh = Meshes.square(6)
                .on(Surface.parse("(2 + cos(2*pi*y))*cos(2*pi*x); (2 + cos(2*pi*y))*sin(2*pi*x); sin(2*pi*y)"));
        Equation laplacian = Equation.weak(grad(U).dot(grad(test(U))));
        assertTrue(assertThrows(InputException.class, () -> laplacian.eigenvalues(mesh, 2))
                .getMessage()
                .contains("--periodic left=right"));
        List<Double> values = laplacian
                .eigenvalues(
                        CloughTocher.of(2).on(mesh.withSeam("left", "right").withSeam("bottom", "top")), 5, UNCHECKED)
                .eigenvalues();
        assertEquals(0.2493680569, values.get(1), 1e-7);
        assertEquals(0.7945678016, values.get(4), 1e-5);
    }

    /** The poles hold no condition, and the plate's operator is the square of the Laplacian. */
    @Test
    void theWholeSphereHasItsEigenvalues() {
        Mesh mesh = Meshes.square(6)
                .on(Surface.parse("sin(pi*y)*cos(2*pi*x); sin(pi*y)*sin(2*pi*x); cos(pi*y)"))
                .withSeam("left", "right");
        SplineSpace space = CloughTocher.of(2).on(mesh, "c1");
        assertEquals(
                2,
                Poisson.equation()
                        .eigenvalues(space, 2, UNCHECKED)
                        .eigenvalues()
                        .get(1),
                1e-5);
        assertEquals(
                4,
                Plate.equation().eigenvalues(space, 2, UNCHECKED).eigenvalues().get(1),
                1e-3);
        Snapshot height = Snapshot.of(List.of(U), List.of(space.interpolate(Formula.parse("z"))), 0);
        Integral slope = Integral.of(Tangential.grad(U).get(3));
        assertEquals(1, slope.over("(1, 0, 0)").at(height), 1e-3);
        assertTrue(Double.isNaN(slope.over("(1e-4, 0, 1)").at(height)));
    }

    /** A quarter of a tube unrolls to a square, however the parameters are stretched. */
    @ParameterizedTest
    @CsvSource({"1e-3", "300"})
    void defaultsHoldInAnyUnit(double radius) {
        double side = radius * Math.PI / 2;
        Surface tube = Surface.parse("R*cos(x); R*sin(x); y".replace("R", "" + radius));
        Solution solution = Poisson.equation().source(1).solve(mesh("rectangle(0, 0, pi/2, " + side + ")", tube, side));
        assertEquals(0.0736713533, solution.at(Math.PI / 4, side / 2) / (side * side), 7e-4);
        assertEquals(0.25, solution.flux("left") / (side * side), 2.5e-3);
        assertEquals(0.0351442537, solution.spline().integral() / Math.pow(side, 4), 3e-4);
    }

    @Test
    void aPointIsTheNearestOfTheTrimmedSurface() {
        Mesh cap = mesh("circle(0, 0, 1)", Surface.parse("x; y; sqrt(4 - x^2 - y^2)"), 0.8);
        Random random = new Random(3);
        for (int i = 0; i < 20; i++) {
            Point3 direction =
                    new Point3(random.nextGaussian(), random.nextGaussian(), 0.2 + 3 * random.nextDouble()).unit();
            Point3 far = direction.times(1.5 + random.nextDouble());
            double reach = 2 / Math.max(1, 2 * Math.hypot(direction.x(), direction.y()));
            Point found = Where.point(far.x(), far.y(), far.z()).on(cap, false).point();
            assertEquals(0, found.distance(new Point(reach * direction.x(), reach * direction.y())), 1e-6);
        }
        assertTrue(assertThrows(InputException.class, () -> Where.point(0, 0).on(cap, false))
                .getMessage()
                .contains("give X,Y,Z"));
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        Mesh curved = Meshes.square(2).on(BICUBIC);
        Mesh folded = Meshes.square(2).on(Surface.parse("x; y; abs(x - 0.5)"));
        Mesh unequal = Meshes.square(2).on(BICUBIC).withSeam("left", "right");
        Map<String, Executable> refusals = Map.of(
                "only in data on a surface",
                        () -> Poisson.equation().source(Formula.parse("z")).solve(Meshes.square(2)),
                "solve a shell", () -> Elasticity.planeStress().clamped("left").solve(curved),
                "only C0", () -> Elasticity.shell(0.1).clamped("left").solve(folded),
                "differ in shape", () -> Poisson.equation().solve(unequal),
                "n has no derivative", () -> integral("dn(dn(u))", "boundary", curved));
        refusals.forEach((words, work) -> {
            String message = assertThrows(InputException.class, work).getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
