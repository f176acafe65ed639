package org.trispline.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.measure.Norm;
import org.trispline.mesh.Mesh;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Projection;
import org.trispline.space.Continuity;
import org.trispline.space.Element;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/**
 * What every space must do. Return {@link #tests} from a JUnit {@code @TestFactory} method:
 *
 * <pre>{@code return SpaceContract.of(myElement, "c0").tests();}</pre>
 */
public final class SpaceContract {
    private static final double[][] CORNERS = {{0, 0}, {1, 0}, {0, 1}};
    /** How far below theory an order may lie on meshes coarse enough for a quick test. */
    private static final double ORDER_SLACK = 0.3;

    private final Element element;
    private final String gluing;
    private final Mesh mesh;
    private final SplineSpace space;

    private SpaceContract(Element element, String gluing, Mesh mesh) {
        this.element = element;
        this.gluing = gluing;
        this.mesh = mesh;
        this.space = element.on(mesh, gluing);
    }

    /** The contract on an irregular mesh with slanted sides. */
    public static SpaceContract of(Element element, String gluing) {
        return new SpaceContract(element, gluing, IrregularMeshes.jittered(3, 7));
    }

    /** The contract on an aligned mesh with slanted sides, for a gluing that needs one. */
    public static SpaceContract onAlignedMesh(Element element, String gluing) {
        return new SpaceContract(element, gluing, IrregularMeshes.sheared(3));
    }

    public List<DynamicTest> tests() {
        String name = element.name() + " " + gluing + " ";
        List<DynamicTest> tests = new ArrayList<>(List.of(
                dynamicTest(name + "has the continuity that it claims, and no more", this::continuity),
                dynamicTest(name + "approximates polynomials and its own splines exactly", this::approximation)));
        if (space.continuity() == Continuity.DG) {
            return tests;
        }
        tests.addAll(List.of(
                dynamicTest(name + "passes the patch test", this::patchTest),
                dynamicTest(name + "converges at orders d + 1 and d", this::orders),
                dynamicTest(name + "converges at those orders with convection", this::convectionOrders)));
        if (space.continuity().isSmooth()) {
            tests.add(dynamicTest(name + "passes the plate patch test", this::platePatchTest));
            tests.add(dynamicTest(name + "converges at order d - 1 for plates", this::plateOrder));
        }
        return tests;
    }

    private void continuity() {
        Spline spline = randomSpline();
        double[] jumps = new double[3];
        double[] sizes = new double[3];
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            for (double along = 0.07; along < 1 && !mesh.isBoundary(edge); along += 0.13) {
                double[][] here = byOrder(onEdge(spline, edge, 0, along));
                double[][] there = byOrder(onEdge(spline, edge, 1, 1 - along));
                for (int order = 0; order < 3; order++) {
                    for (int i = 0; i <= order; i++) {
                        jumps[order] = Math.max(jumps[order], Math.abs(here[order][i] - there[order][i]));
                        sizes[order] = Math.max(sizes[order], Math.abs(here[order][i]));
                    }
                }
            }
        }
        int claimed = List.of(Continuity.values()).indexOf(space.continuity()) - 1;
        for (int order = 0; order <= Math.min(2, element.degree()); order++) {
            double jump = jumps[order] / sizes[order];
            assertTrue(order <= claimed ? jump < 1e-10 : jump > 1e-4, "derivative " + order + " jumps by " + jump);
        }
    }

    private Sample onEdge(Spline spline, int edge, int which, double along) {
        int triangle = mesh.edgeTriangle(edge, which);
        double[] from = CORNERS[mesh.side(triangle, edge)];
        double[] to = CORNERS[(mesh.side(triangle, edge) + 1) % 3];
        return spline.sample(triangle, from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1]));
    }

    private static double[][] byOrder(Sample s) {
        return new double[][] {{s.value()}, {s.dx(), s.dy()}, {s.dxx(), s.dxy(), s.dyy()}};
    }

    private void approximation() {
        Formula u = polynomial();
        assertReproduced(space.interpolate(u), u);
        assertReproduced(space.interpolate((x, y) -> u.at(x, y)), u);
        assertReproduced(Projection.l2(u).solve(space).spline(), u);
        Spline own = randomSpline();
        assertEquals(
                0,
                Errors.l2(element.on(mesh, gluing).interpolate(own), own),
                1e-10 * Errors.norms(own).l2());
    }

    private void patchTest() {
        Poisson plain = Poisson.equation().exact(polynomial());
        assertSolvedExactly(plain);
        assertSolvedExactly(
                plain.reaction(2).dirichlet("south").dirichlet("east").robin("north", Formula.constant(3)));
        assertSolvedExactly(convection(polynomial()));
    }

    /** A form that is not symmetric, with fixed values, a Robin term and natural sides. */
    private static Equation convection(Formula solution) {
        Field u = Field.scalar("u");
        Scope scope = Scope.of(u);
        return Equation.weak(scope.parse("dot(grad(u), grad(v)) + dot([2 + y, 1 - x], grad(u))*v"))
                .plus(scope.parse("3*u*v"), "north")
                .fix(u, Where.tag("south"))
                .fix(u, Where.tag("west"))
                .exact(u, Expr.of(solution));
    }

    private void platePatchTest() {
        Plate plain = Plate.equation().exact(polynomial());
        assertSolvedExactly(plain);
        assertSolvedExactly(plain.poissonRatio(0.3).clamped("south").supported("east"));
    }

    private void assertSolvedExactly(Problem problem) {
        for (BoundaryMethod method : List.of(BoundaryMethod.STRONG, BoundaryMethod.NITSCHE)) {
            assertReproduced(
                    problem.solve(space, Numerics.defaults().with(method)).spline(),
                    problem.weakForm().exact().orElseThrow());
        }
    }

    private void assertReproduced(Spline spline, Formula u) {
        assertEquals(0, Errors.of(spline, u).max(), 1e-9 * Errors.norms(spline).max());
    }

    private void orders() {
        assertFullOrder(Poisson.equation().exact(secondOrderWave()));
    }

    private void convectionOrders() {
        assertFullOrder(convection(secondOrderWave()));
    }

    /** At degree 8 the usual wave's L2 error would be below 1e-14. */
    private Formula secondOrderWave() {
        return wave(element.degree() == 8 ? 1.1 : 1);
    }

    private void assertFullOrder(Problem problem) {
        Function<Norm, Double> order = orders(problem);
        assertAtLeast(element.degree() + 1, order.apply(Norm.L2));
        assertAtLeast(element.degree(), order.apply(Norm.H1));
    }

    private void plateOrder() {
        assertAtLeast(
                element.degree() - 1, orders(Plate.equation().exact(wave(0.8))).apply(Norm.H2));
    }

    /** The highest degrees would be slow, or reach round-off, on the finer pair of meshes. */
    private Function<Norm, Double> orders(Problem problem) {
        Formula wave = problem.weakForm().exact().orElseThrow();
        Mesh coarse = mesh.refine(element.degree() <= 8 ? 2 : 1);
        Errors before = Errors.of(problem.solve(element.on(coarse, gluing)).spline(), wave);
        Errors after =
                Errors.of(problem.solve(element.on(coarse.refine(), gluing)).spline(), wave);
        return norm -> Math.log(before.in(norm) / after.in(norm)) / Math.log(2);
    }

    private static void assertAtLeast(int expected, double order) {
        assertTrue(order > expected - ORDER_SLACK, "order " + order + " instead of " + expected);
    }

    /**
     * The wave must be slow enough for the order to show and fast enough for the error to stay above round-off. The H2
     * error of a plate is larger than the L2 error, which leaves room for a slower one; natural sides add round-off.
     */
    private Formula wave(double speed) {
        int degree = element.degree();
        double k = degree <= 8 ? Math.max(1.5, degree - 1) * speed : degree == 9 ? 7 : 2 * degree - 4;
        return Formula.parse("sin(" + k + "*x + 0.3) * cos(" + 0.8 * k + "*y)");
    }

    private Formula polynomial() {
        Random random = new Random(3);
        StringBuilder text = new StringBuilder("0");
        for (int i = 0; i <= element.degree(); i++) {
            for (int j = 0; i + j <= element.degree(); j++) {
                text.append(" + (" + random.nextDouble(-1, 1) + ") * x^" + i + " * y^" + j);
            }
        }
        return Formula.parse(text.toString());
    }

    private Spline randomSpline() {
        return space.spline(new Random(5).doubles(space.size(), -1, 1).toArray());
    }
}
