package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Nitsche's method for forms other than a plain membrane or plate. */
class NitscheTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U).let("w", "(1 - x^2 - y^2)*exp(x)");
    private static final Numerics WEAK = Numerics.defaults().with(BoundaryMethod.NITSCHE);
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(2));
    private static final Equation STRONG_FORM = Equation.parse("-lap(u)*v - v").fix(U, 0, "boundary");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dot(grad(u - w), grad(v)) + 1e-8*lap(u)*lap(v)",
                "-1e9*dot(grad(u - w), grad(v)) - inner(hess(u), hess(v))",
                "(u - w)*v + 1e-8*lap(u)*lap(v)",
                "0.01*dot(grad(u - w), grad(v)) + dx(u - w)*v + h/6*(dx(u - w) - 0.01*lap(u - w))*(dx(v) - 0.01*lap(v))",
                "((2 + x)*dx(dx(u - w)) + dx(dy(u - w)) + 2*dy(dy(u - w)))*v"
            })
    void formsOfMixedOrderOrNotInDivergenceFormHoldOnACurve(String form) {
        Solution solution =
                Equation.weak(SCOPE.parse(form)).fix(U, 0, "boundary").solve(space("ps1", "c1", Meshes.disk(4)));
        assertEquals(0.19 * Math.exp(0.9), solution.at(0.9, 0), 0.01);
    }

    @Test
    void theStrongFormHasTheDiscsDeflectionFluxAndEigenvalue() {
        SplineSpace disc = space("ct1", "c1", Meshes.disk(3));
        Solution solution = STRONG_FORM.solve(disc);
        assertRelative(0.25, solution.at(0, 0), 1e-8);
        assertRelative(Math.PI, solution.flux("all"), 1e-8);
        assertRelative(5.783186, STRONG_FORM.eigenvalues(disc, 1).eigenvalues().get(0), 1e-3);
    }

    @Test
    void theStrongFormIsFreedAtAReentrantCorner() {
        Solution solution = STRONG_FORM.solve(space("ct1", "c1", Meshes.lshape(4)));
        assertEquals(BoundaryMethod.NITSCHE, solution.diagnostics().boundary());
        assertRelative(0.131053, solution.at(-0.5, 0.5), 0.02);
    }

    @Test
    void theStrongFormTakesTheMethodThatIsAskedFor() {
        assertEquals(0, STRONG_FORM.solve(SQUARE).at(0, 0.1), 1e-14);
        assertTrue(Math.abs(STRONG_FORM.solve(SQUARE, WEAK).at(0, 0.1)) > 1e-7);
        assertRelative(1, STRONG_FORM.solve(SQUARE).flux("all"), 1e-12);
        assertRelative(1, STRONG_FORM.solve(SQUARE, WEAK).flux("all"), 1e-12);
        assertRelative(
                2 * Math.PI * Math.PI,
                STRONG_FORM.eigenvalues(SQUARE, 1).eigenvalues().get(0),
                0.01);
    }

    @Test
    void aFormThatCannotTakeTheMethodDoesNotReportIt() {
        Equation transport = Equation.parse("dx(u)*v + u*v - v").fix(U, 0, "left");
        assertEquals(
                BoundaryMethod.STRONG,
                transport.solve(SQUARE, WEAK).diagnostics().boundary());
    }

    @Test
    void aLoadOnAHeldEdgeDoesNothing() {
        Equation pulled = Equation.parse("dot(grad(u), grad(v))")
                .plus(SCOPE.parse("-nx*v"), "boundary")
                .fix(U, 0, "left");
        assertRelative(0.3, pulled.solve(SQUARE, WEAK).at(0.3, 0.6), 1e-11);
    }

    @Test
    void theSpaceStaysSmoothWhereTheMethodIsAskedFor() {
        Equation nonlinear =
                Equation.parse("(1 + u^2)*dot(grad(u), grad(v)) - v").fix(U, 0, "boundary");
        SpaceChoice choice = SpaceChoice.of(CloughTocher.of(1));
        assertEquals("c0", choice.on(Meshes.lshape(1), nonlinear).space().gluing());
        assertEquals("c1", choice.on(Meshes.lshape(1), nonlinear, WEAK).space().gluing());
    }

    @Test
    void aCombinationOfSlopesCanBeFixed() {
        Field u = Field.vector("u", 2);
        Scope scope = Scope.of(u);
        Equation beams = Equation.energy(scope.parse("inner(hess(u[1]), hess(u[1])) + inner(hess(u[2]), hess(u[2]))"))
                .fix(u, 0, "left")
                .fix(Forms.dn(u), 0, "left")
                .fix(scope.parse("dot(dn(u), [3, 4])"), 50, "right");
        // The least energy has u = [3, 4] x^2.
        Solution solution = beams.solve(SQUARE);
        assertRelative(3, solution.snapshot().splines(u).get(0).at(1, 0.3), 1e-9);
        assertRelative(4, solution.snapshot().splines(u).get(1).at(1, 0.3), 1e-9);
        Solution strong = beams.fix(scope.parse("dot(u, [3, 4])"), 25, "right").solve(SQUARE);
        assertRelative(1, strong.snapshot().splines(u).get(1).at(0.5, 0.3), 1e-9);
        assertRefused(
                () -> beams.fix(scope.parse("nx*dx(u[1]) + 2*ny*dy(u[1])"), 0, "top")
                        .solve(SQUARE),
                "cannot be fixed");
    }
}
