package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;
import org.trispline.problem.Solution;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

class ThirdDerivativesTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Equation TRIHARMONIC = Equation.parse("dot(grad(lap(u)), grad(lap(v)))");
    private static final Equation FULL =
            Equation.energy(SCOPE.parse("(inner(hess(dx(u)), hess(dx(u))) + inner(hess(dy(u)), hess(dy(u))) + u^2)/2"));
    private static final Mesh SLANTED =
            Mesh.of(new double[] {0, 0, 1.1, 0.2, 1.3, 0.9, 0.2, 1.2}, new int[] {0, 1, 2, 0, 2, 3});

    private static SplineSpace space(Mesh mesh) {
        return CloughTocher.of(3).on(mesh, "c2");
    }

    private static Equation held(Equation start, String... lefts) {
        Equation equation = start;
        for (String left : lefts) {
            equation = equation.fix(SCOPE.parse(left), Where.BOUNDARY);
        }
        return equation;
    }

    private static double error(Equation equation, String exact, Mesh mesh) {
        Expr known = SCOPE.parse(exact);
        return Math.sqrt(Integral.of(U.minus(known).squared())
                .at(equation.exact(U, known).solve(space(mesh))));
    }

    @Test
    void aSixthOrderProblemHasOrderTen() {
        Equation clamped = held(TRIHARMONIC, "u", "dn(u)", "dn(dn(u))");
        String exact = "sin(4*x + 1)*cos(3*y)";
        double ratio = error(clamped, exact, SLANTED.refine())
                / error(clamped, exact, SLANTED.refine().refine());
        assertTrue(ratio > Math.pow(2, 9.3), "" + ratio);
    }

    /** With the source stated, what the conditions leave free is loaded by the fluxes of the known solution. */
    @ParameterizedTest
    @ValueSource(strings = {"u", "dn(u)", "dn(dn(u))", "u;dn(dn(u))", "u;dn(u)"})
    void anySetOfConditionsKeepsAPolynomial(String lefts) {
        String exact = "x^5*y - y^4 + x*y";
        Equation loaded = FULL.plus(SCOPE.parse("-(" + exact + ")*v"));
        Equation equation = held(loaded, lefts.split(";", -1)).exact(U, SCOPE.parse(exact));
        Solution solution = equation.solve(space(SLANTED));
        assertEquals(0, Integral.of(U.minus(SCOPE.parse(exact)).squared()).at(solution), 1e-13);
        assertEquals(0, Arrays.stream(solution.errorIndicators()).sum(), 1e-9);
    }

    /** Along y = 0 this has u_yyy = 0 and u_yyyy + 3 u_xxyy = 0, which are the natural conditions there. */
    @Test
    void naturalConditionsLeaveNoResidual() {
        Expr exact = SCOPE.parse("x^2*y^2 - y^4/2");
        Equation equation = FULL.plus(exact.times(Forms.test(U)).negate()).known(U, exact);
        for (String left : List.of("dn(u)", "dn(dn(u))")) {
            equation = equation.fix(SCOPE.parse(left), Where.BOUNDARY.without(List.of(Where.tag("bottom"))));
        }
        Solution solution = held(equation, "u").solve(space(Meshes.square(1)));
        assertEquals(0, Arrays.stream(solution.errorIndicators()).sum(), 1e-12);
    }

    @Test
    void theDefaultSpaceFindsTheFirstSine() {
        Modes modes = held(TRIHARMONIC, "u", "dn(dn(u))").eigenvalues(Meshes.square(2), 1);
        assertRelative(8 * Math.pow(Math.PI, 6), modes.eigenvalues().get(0), 1e-6);
    }

    @Test
    void whatCannotBeRightIsRefused() {
        Equation fixed = held(FULL, "u");
        assertRefused(() -> fixed.solve(CloughTocher.of(2).on(SLANTED)), "need a C2 space");
        assertRefused(() -> fixed.solve(Meshes.disk(2)), "straight edges");
        assertRefused(
                () -> fixed.solve(
                        space(SLANTED).mapped(GeometryMap.of(Formula.parse("x + y^2/9"), Formula.parse("y")))),
                "under a map");
        assertRefused(() -> held(FULL, "lap(u)").solve(SLANTED), "dn(dn(u))");
        assertRefused(
                () -> held(Equation.parse("lap(u)*lap(v)"), "u", "dn(dn(u))").solve(SLANTED), "natural condition");
    }
}
