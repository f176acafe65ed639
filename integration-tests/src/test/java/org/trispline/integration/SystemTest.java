package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trispline.integration.Checks.assertClose;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.order;
import static org.trispline.integration.Checks.space;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.contract.IrregularMeshes;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.measure.DerivedField;
import org.trispline.measure.Errors;
import org.trispline.measure.Norm;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Solution;
import org.trispline.ps.PowellSabin;

/** Equations in several fields or components. */
class SystemTest {
    private static final Field U = Field.vector("u", 2);
    private static final Scope ELASTIC =
            Scope.of(U).let("strain", "sym(grad(u))").let("stress", "2*strain + 3*tr(strain)*I");
    private static final Equation BODY = Equation.energy(ELASTIC.parse("inner(stress, strain)/2"));
    private static final Mesh IRREGULAR = IrregularMeshes.jittered(3, 5);

    private static double error(Equation equation, Solution solution, Field field) {
        return error(equation, solution, field, Norm.L2);
    }

    private static double error(Equation equation, Solution solution, Field field, Norm norm) {
        return IntStream.range(0, field.components())
                .mapToDouble(i -> Errors.of(
                                solution.snapshot().splines(field).get(i),
                                equation.exact(field).get(i))
                        .in(norm))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1, STRONG", "ct1, c1, NITSCHE", "ct2, c1, STRONG", "ps1, c0, STRONG", "ps1, c1, NITSCHE"})
    void rollersOnSlantedEdgesPassThePatchTest(String element, String gluing, BoundaryMethod method) {
        Equation equation = BODY.fix(ELASTIC.parse("dot(u, n)"), Where.tag("south"))
                .fix(ELASTIC.parse("dot(u, n)"), Where.tag("west"))
                .fix(U.get(2), Where.tag("north"))
                .exact(U, ELASTIC.parse("[x^2 - 2*x*y, 1 + y^2 + 3*x]"));
        assertEquals(
                0,
                error(
                        equation,
                        equation.solve(
                                space(element, gluing, IRREGULAR),
                                Numerics.defaults().with(method)),
                        U),
                1e-11);
    }

    @Test
    void aRollerLetsTheBodySlide() {
        UnaryOperator<Point> turn = p -> new Point(0.6 * p.x() - 0.8 * p.y(), 0.8 * p.x() + 0.6 * p.y());
        Equation pressed = BODY.plus(ELASTIC.parse("16*dot(n, v)"), "top")
                .fix(ELASTIC.parse("dot(u, n)"), 0, "bottom")
                .fix(ELASTIC.parse("dot(u, n)"), 0, "left");
        Solution solution = pressed.solve(space("ct1", "c1", Meshes.square(2).moved(turn)));
        Point moved = turn.apply(new Point(3, -5));
        assertClose(
                new double[] {moved.x(), moved.y()},
                DerivedField.of(U, solution.snapshot()).at(-0.2, 1.4).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                1e-11);
        assertClose(
                new double[] {12.8, -9.6},
                solution.flux(U, "bottom").stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                1e-11);
    }

    @ParameterizedTest
    @CsvSource({"c0", "c1"})
    void aNormalDisplacementHoldsOnACircle(String gluing) {
        Equation swollen = BODY.plus(ELASTIC.parse("dot(u - [x, y], v)"))
                .fix(ELASTIC.parse("dot(u, n)"), 1, "boundary")
                .known(U, ELASTIC.parse("[x, y]"));
        assertEquals(0, error(swollen, swollen.solve(space("ct2", gluing, Meshes.disk(2))), U), 1e-8);
    }

    @Test
    void aBodyThatItsLoadsWouldTurnIsRefused() {
        Equation loose = BODY.plus(ELASTIC.parse("v[1]")).fix(U, 0, "(0, 0)");
        assertMentions(
                assertThrows(NumericalException.class, () -> loose.solve(space("ct1", "c1", Meshes.square(2))))
                        .getMessage(),
                "rotating",
                "moments");
    }

    @ParameterizedTest
    @EnumSource(names = {"STRONG", "NITSCHE"})
    void stokesFlowHasFieldsOnTheirOwnElements(BoundaryMethod method) {
        Field p = Field.scalar("p").on(PowellSabin.of(1), "hermite");
        Scope scope = Scope.of(U, p);
        Equation stokes = Equation.of(U, p)
                .plus(
                        scope.parse(
                                "inner(grad(u), grad(test(u))) - p*div(test(u)) - test(p)*div(u) - dot([2*x - 6*y, 1 - 6*x], test(u))"))
                .fix(U, Where.BOUNDARY)
                .known(U, scope.parse("[y^3, x^3]"))
                .known(p, scope.parse("x^2 + y"));
        Solution solution =
                stokes.solve(space("ct2", "c0", IRREGULAR), Numerics.defaults().with(method));
        assertEquals(0, error(stokes, solution, U), 1e-11);
        assertEquals(0, error(stokes, solution, p), 1e-9);
    }

    @Test
    void fieldsThatAreCoupledOnlyToEachOtherStayStrongAndSayWhereThatLocks() {
        Field a = Field.scalar("a");
        Field b = Field.scalar("b");
        Equation mixed = Equation.weak(Scope.of(a, b)
                        .parse("dot(grad(a), grad(test(b))) - b*test(b) + dot(grad(b), grad(test(a))) - test(a)"))
                .fix(a, 0, "boundary");
        assertRelative(
                0.001265319,
                mixed.solve(space("ct2", "c0", Meshes.square(4))).spline(a).at(0.5, 0.5),
                1e-4);
        Checks.assertOneWarning(
                mixed.solve(space("ct1", "c1", Meshes.lshape(1))).warnings(), "lock", "c0");
        Checks.assertRefused(() -> mixed.solve(space("ct1", "c1", Meshes.disk(1))), "Nitsche", "c0");
    }

    @Test
    void aVectorTurnsWithItsSeam() {
        Mesh quarter = Meshes.square(3).withSeam("bottom", "left");
        Equation twisted = BODY.fix(U, Where.BOUNDARY)
                .plus(ELASTIC.parse("dot(u - [x - 2*y, y + 2*x], v)"))
                .known(U, ELASTIC.parse("[x - 2*y, y + 2*x]"));
        assertEquals(0, error(twisted, twisted.solve(space("ct1", "c1", quarter)), U), 1e-11);
    }

    @Test
    void aVonKarmanPlateReachesFullOrder() {
        Field w = Field.scalar("w");
        Field u = U.on(CloughTocher.of(1), "c0");
        Scope scope = Scope.of(w, u).let("strain", "sym(grad(u)) + outer(grad(w), grad(w))/2");
        Equation plate = Equation.of(w, u)
                .plusEnergy(
                        scope.parse("inner(hess(w), hess(w))/24 + (0.7*inner(strain, strain) + 0.3*tr(strain)^2)/2"))
                .fix(w, 0, "boundary")
                .fix(Forms.dn(w), 0, "boundary")
                .fix(u, 0, "boundary")
                .exact(w, scope.parse("100*(x*(1 - x)*y*(1 - y))^2"))
                .exact(u, scope.parse("sin(pi*x)*sin(pi*y)*[x, y]/10"));
        Solution coarse = plate.solve(space("ct1", "c1", Meshes.square(8)));
        Solution fine = plate.startingFrom(coarse.snapshot()).solve(space("ct1", "c1", Meshes.square(16)));
        assertEquals(List.of(), fine.warnings());
        assertEquals("c0", fine.spline(u).space().gluing());
        assertEquals(3, order(error(plate, coarse, w, Norm.H1), error(plate, fine, w, Norm.H1)), 0.15);
        assertEquals(3, order(error(plate, coarse, u, Norm.H1), error(plate, fine, u, Norm.H1)), 0.15);
    }
}
