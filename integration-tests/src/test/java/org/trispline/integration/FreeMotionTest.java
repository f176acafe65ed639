package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.NumericalException;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;

/** Constants and rigid motions that nothing holds, and loads that do or do not balance. */
class FreeMotionTest {
    private static final Field U = Field.vector("u", 2);
    private static final Scope SCOPE = Scope.of(U).let("s", "sym(grad(u))");
    private static final Equation BODY = Equation.energy(SCOPE.parse("inner(s, s)/2"));
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(2));

    private static void assertMoves(double x, double y, Solution solution, double atX, double atY, double tolerance) {
        assertEquals(x, solution.snapshot().splines(U).get(0).at(atX, atY), tolerance);
        assertEquals(y, solution.snapshot().splines(U).get(1).at(atX, atY), tolerance);
    }

    private static void assertUnbalanced(Problem problem, SplineSpace space, String... words) {
        assertMentions(
                assertThrows(NumericalException.class, () -> problem.solve(space))
                        .getMessage(),
                words);
    }

    @Test
    void aFreeBodyNeitherMovesNorTurnsOnAverage() {
        Equation sheared = BODY.plus(SCOPE.parse("-ny*v[1] - nx*v[2]"), "boundary");
        assertMoves(0.5, 0.5, sheared.solve(SQUARE), 1, 1, 1e-11);
        assertMoves(1, 1, sheared.fix(U, 0, "(0, 0)").solve(SQUARE), 1, 1, 1e-11);
    }

    @Test
    void aBodyOnRollersIsCentredAlongThem() {
        Solution solution =
                BODY.plus(SCOPE.parse("v[2]")).fix(U.get(2), 0, "bottom").solve(SQUARE);
        assertMoves(0, -0.375, solution, 0.2, 0.5, 1e-11);
        assertRelative(-1, solution.fluxes(U).get("bottom").get(1), 1e-11);
    }

    @Test
    void aWeakSpringStillHolds() {
        Equation sprung = BODY.plus(SCOPE.parse("1e-10*dot(u - [1, 2], v)"), "left");
        assertMoves(1, 2, sprung.solve(SQUARE), 1, 1, 1e-2);
    }

    @Test
    void aDiscThatSlipsDoesNotTurn() {
        Equation spun = BODY.plus(SCOPE.parse("-dot([x, y], v)")).fix(U.dot(Forms.N), 0, "boundary");
        assertMoves(0.5 * 0.75 / 8, 0, spun.solve(space("ct1", "c1", Meshes.disk(2))), 0.5, 0, 1e-8);
    }

    @Test
    void aPeriodicLaminateHasItsHarmonicMean() {
        Scope cell = SCOPE.let("stress", "if(x < 0.5, 1, 10)*(s + [[1, 0], [0, 0]])");
        Mesh mesh = Meshes.square(2).withSeam("left", "right").withSeam("bottom", "top");
        Solution solution = Equation.weak(cell.parse("inner(stress, grad(v))")).solve(space("ct1", "c0", mesh));
        assertRelative(20.0 / 11, Integral.of(cell.parse("stress[1][1]")).at(solution), 1e-11);
    }

    @Test
    void aNonlinearLawOfSmallStrainsFloatsToo() {
        Equation stiffening =
                BODY.plusEnergy(SCOPE.parse("inner(s, s)^2/4")).plus(SCOPE.parse("-2*nx*v[1]"), "boundary");
        assertMoves(0.5, 0, stiffening.solve(SQUARE), 1, 1, 1e-10);
    }

    @Test
    void aWeakCoupleStillHoldsTheRotation() {
        Equation twisted = BODY.plusEnergy(SCOPE.parse("1e-10*(curl(u) - 2)^2"));
        assertMoves(-0.5, 0.5, twisted.solve(SQUARE), 1, 1, 1e-2);
    }

    @Test
    void loadsThatDoNotBalanceAreRefused() {
        assertUnbalanced(BODY.plus(SCOPE.parse("3*v[1]")).fix(U.get(2), 0, "bottom"), SQUARE, "sliding", "add up to 3");
        assertUnbalanced(BODY.plus(SCOPE.parse("nx*v[2]"), "boundary"), SQUARE, "rotating");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exp(-((x-.47)^2 + (y-.52)^2)/1e-5)/(pi*1e-5) - 1 | 0",
                "(hypot(x - .5, y - .5) < 0.1)*100/pi - 1 | 0",
                "-1 | (y < 0.31)/0.31"
            })
    void whatOnlyQuadratureLeavesIsForgiven(String source, String flux) {
        Poisson problem = Poisson.equation().neumann("left", Formula.parse(flux));
        assertEquals(
                0, problem.source(Formula.parse(source)).solve(SQUARE).spline().integral(), 1e-10);
        assertUnbalanced(problem.source(Formula.parse(source + " + 0.1")), SQUARE, "level of u");
    }

    @Test
    void aPressureHasNoLevelAndNoMass() {
        Field u = Field.vector("u", 2).on(CloughTocher.of(2), "c0");
        Field p = Field.scalar("p").on(CloughTocher.of(1), "c0");
        Scope scope = Scope.of(u, p);
        Equation stokes = Equation.energy(scope.parse("inner(grad(u), grad(u))/2 - p*div(u)"))
                .fix(u, 0, "boundary");
        SplineSpace space = space("ct1", "c0", Meshes.square(2));
        assertRelative(52.3447, stokes.eigenvalues(space, 1).eigenvalues().get(0), 2e-3);
        assertRefused(() -> stokes.plusEnergy(scope.parse("-1e-6*p^2")).eigenvalues(space, 1), "saddle point", "mass");
        Equation darcy = Equation.energy(scope.parse("dot(u, u)/2 - p*div(u)"));
        assertRefused(() -> darcy.eigenvalues(space, 1), "saddle point");
    }

    @Test
    void rigidMotionsWithAMassAreModes() {
        List<Double> values = BODY.eigenvalues(SQUARE, 4).eigenvalues();
        assertEquals(List.of(0.0, 0.0, 0.0), values.subList(0, 3));
        assertTrue(values.get(3) > 1);
    }
}
