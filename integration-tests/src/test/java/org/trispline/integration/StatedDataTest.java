package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.space;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;

/** A known solution gives only the data that a form does not state. */
class StatedDataTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Expr KNOWN = SCOPE.parse("x^2 + y^2 + x*y");
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(2));
    private static final Equation LAPLACE = Equation.parse("dot(grad(u), grad(v))");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-7*v | all", "exp(x)*(u^3 - 1)*v | all", "x*dx(v) | all", "-v | (0.4, 0.3)"})
    void aStatedSourceAndBoundaryValueAreKept(String load, String place) {
        Equation stated = LAPLACE.plus(SCOPE.parse(load), place.equals("all") ? Where.DOMAIN : Where.parse(place))
                .fix(U, 1, "boundary");
        assertRelative(
                stated.solve(SQUARE).at(0.4, 0.6),
                stated.exact(U, KNOWN).solve(SQUARE).at(0.4, 0.6),
                1e-12);
    }

    @Test
    void aFunctionOfTheFieldIsNoSource() {
        Equation bratu = LAPLACE.plus(SCOPE.parse("-exp(u/9)*v")).fix(U, Where.BOUNDARY);
        assertEquals(0, errors(bratu.exact(U, KNOWN), SQUARE).max(), 1e-8);
    }

    @Test
    void aStressThatVanishesAtRestIsNoSource() {
        Field u = Field.vector("u", 2);
        Scope scope = Scope.of(u).let("F", "I + grad(u)");
        Equation rubber = Equation.energy(scope.parse("(0.3 + x)*inner(F, F)/2 - (0.3 + x)*log(det(F))"))
                .fix(u, Where.BOUNDARY)
                .exact(u, scope.parse("[x*y, x^2]/10"));
        assertRelative(0.025, rubber.solve(SQUARE).snapshot().splines(u).get(0).at(0.5, 0.5), 1e-6);
    }

    @Test
    void besideAStatedSourceTheEdgesTakeTheKnownFlux() {
        Equation membrane = LAPLACE.plus(SCOPE.parse("4*v")).plus(SCOPE.parse("u*v"), "top");
        Equation plate = Equation.parse("inner(hess(u), hess(v)) + u*v - (x^2 + y^2 + x*y)*v");
        for (Equation equation : List.of(membrane, plate)) {
            Equation held = equation.fix(U, Where.tag("left")).exact(U, KNOWN);
            assertEquals(0, errors(held, SQUARE).max(), 1e-10);
        }
        Equation held = membrane.fix(U, Where.tag("left")).exact(U, KNOWN);
        assertRelative(0.5, held.solve(SQUARE).flux("left"), 1e-10);
        assertRelative(-2.5, held.solve(SQUARE).flux("right"), 1e-10);
    }

    @Test
    void besideADerivedSourceAStatedEdgeLoadIsKept() {
        Equation held = LAPLACE.fix(U, Where.tag("left")).exact(U, KNOWN);
        assertEquals(
                0, errors(held.plus(SCOPE.parse("-(2 + y)*v"), "right"), SQUARE).max(), 1e-11);
        Solution other = held.plus(SCOPE.parse("-7*v"), "right").solve(SQUARE);
        assertRelative(-7, other.flux("right"), 1e-11);
        assertRelative(0.5 + 4.5, other.flux("left"), 1e-10);
    }
}
