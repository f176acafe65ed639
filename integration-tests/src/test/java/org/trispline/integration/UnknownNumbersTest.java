package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.ct.CloughTocher;
import org.trispline.ct.Lagrange;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

class UnknownNumbersTest {
    private static final Field U = Field.scalar("u");
    private static final Field C = Field.real("c");
    private static final Scope SCOPE = Scope.of(U, C);

    private static Equation weak(String integrand) {
        return Equation.of(U, C).plus(SCOPE.parse(integrand));
    }

    @Test
    void aMultiplierFixesTheMeanAndTakesTheNetSource() {
        SplineSpace space = CloughTocher.of(1).on(Meshes.square(2));
        Equation equation = weak("dot(grad(u),grad(v)) - x*v + c*v + (u - 2)*test(c)");
        Solution solution = equation.solve(space);
        assertEquals(0.5, solution.number(C), 1e-12);
        assertEquals(2 - 1.0 / 24, solution.at(0, 0.3), 1e-12);
        assertEquals(space.size() + 1, equation.unknowns(space));
        assertEquals(space.size() + 1, solution.snapshot().unknowns());
    }

    /** The functions of these triangles have a denominator, which a number must not share. */
    @Test
    void aNumberIsConstantOnRationalTriangles() {
        Solution solution = weak("dot(grad(u),grad(v)) - c*v + (1/8 - u)*test(c)")
                .fix(U, 0, "boundary")
                .solve(Lagrange.of(4).on(Meshes.disk(2)));
        assertRelative(1, solution.number(C), 1e-5);
    }

    @Test
    void aTinyCoefficientDoesNotPassForRoundOff() {
        Solution solution = weak("1e-18*dot(grad(u),grad(v))")
                .plus(SCOPE.parse("-1e-18*test(c)"), "inner")
                .fix(U, C, "inner")
                .fix(U, 0, "outer")
                .solve(Meshes.annulus(2));
        assertRelative(Math.log(2), solution.number(C), 1e-2);
    }

    @Test
    void aNumberIsReadOnTheImageOfAMap() {
        SpaceChoice stretched = SpaceChoice.usual().map(GeometryMap.of(Formula.parse("3*x + 2"), Formula.parse("y")));
        Equation equation = weak("dot(grad(u),grad(v)) - x*v + c*v + u*test(c)");
        Estimated<Solution> found = Tolerance.of(0.01)
                .solve(equation, List.of(Integral.of(C)), stretched, Meshes.square(1), Numerics.defaults());
        assertEquals(3 * 3.5, found.estimates().get(0).value(), 1e-10);
    }

    /** Any load on the conductor's edge is its charge. */
    @Test
    void aFloatingConductorHasItsCapacitance() {
        Solution solution = weak("dot(grad(u),grad(v))")
                .plus(SCOPE.parse("-x^2*v - test(c)/2"), "inner")
                .fix(U, C, "inner")
                .fix(U, 0, "outer")
                .solve(Lagrange.of(4).on(Meshes.annulus(2)));
        assertRelative(Math.log(2), solution.number(C), 1e-5);
        assertRelative(Math.log(2 / 1.5), solution.at(1.5, 0), 1e-3);
        assertRelative(Math.PI / 2, solution.flux("outer"), 1e-10);
    }

    @Test
    void aNumberMayMoveInTimeAndBeNonlinear() {
        Solution solution = weak("(u - c)*v + (dt(c) + u*c)*test(c)")
                .initial(C, Expr.of(1))
                .initial(U, Expr.of(1))
                .until(1, 20)
                .solve(Lagrange.of(1).on(Meshes.square(1)), Numerics.defaults().unchecked());
        assertRelative(0.5, solution.number(C), 1e-4);
    }

    @Test
    void whatCannotBeTiedIsRefused() {
        SplineSpace space = Lagrange.of(1).on(Meshes.square(1));
        Equation equation = weak("dot(grad(u),grad(v)) + c*test(c)");
        assertRefused(() -> equation.fix(U, C.squared(), "left").solve(space), "linear");
        assertRefused(() -> equation.fix(U, C, "(0,0)").solve(space), "needs edges");
        assertRefused(() -> equation.fix(C, 1, "left").solve(space), "cannot be fixed");
        assertRefused(() -> equation.known(C, SCOPE.parse("x")).solve(space), "cannot vary");
    }
}
