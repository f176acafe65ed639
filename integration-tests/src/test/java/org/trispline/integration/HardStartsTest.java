package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.NumericalException;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.linear.LinearSolver;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;

/** Nonlinear equations with kinks, cusps or hopeless starts, and the stability of their solutions. */
class HardStartsTest {
    private static final Field U = Field.scalar("u");
    private static final Field D = Field.vector("d", 2);
    private static final Scope SCOPE = Scope.of(U).let("L", "dot(grad(u), grad(v))");
    private static final Numerics UNCHECKED = Numerics.defaults().unchecked();

    private static Solution solve(Problem problem, int cells) {
        return problem.solve(space("ct1", "c1", Meshes.square(cells)), UNCHECKED);
    }

    private static Equation weak(String form) {
        return Equation.weak(SCOPE.parse(form));
    }

    private static Equation rubber(String density) {
        return Equation.energy(Scope.of(D).let("F", "I + grad(d)").parse(density));
    }

    @Test
    void aConvexEnergyWithAStiffKinkHasItsMinimum() {
        Equation obstacle = Equation.energy(SCOPE.parse("dot(grad(u), grad(u))/2 + 10*u + 1e6/2*max(-0.1 - u, 0)^2"))
                .fix(U, 0, "left");
        // The membrane is a parabola until it touches, at x = √0.02, so the support takes 10 √0.02.
        assertRelative(-Math.sqrt(2), solve(obstacle, 8).flux("left"), 2e-2);
    }

    @Test
    void aDeadCoreAndAJumpInTheDiffusionAreFound() {
        // u = (1 − 2.5 x)⁴ until it dies out.
        Equation reaction = weak("L + 75*sqrt(max(u, 0))*v").fix(U, 1, "left");
        assertRelative(0.0625, solve(reaction, 8).at(0.2, 0.5), 1e-2);
        // The integral of the diffusion is linear in x.
        Equation jump = weak("if(u > 0.5, 10, 1)*L").fix(U, 0, "left").fix(U, 1, "right");
        assertRelative(0.725, solve(jump, 8).at(0.5, 0.5), 2e-2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L + (u^4 - 16)*v                | 2
            L + (u^3 - 3*u - 18)*v          | 3
            L + (log(u) - 1)*v              | 2.718281828459045
            L + (exp(u) - exp(30))*v        | 30
            L + (abs(u)^0.25*u + u - 48)*v  | 16
            """)
    void aHopelessStartIsReplaced(String form, double root) {
        assertRelative(root, solve(weak(form), 1).at(0.5, 0.5), 1e-10);
    }

    @Test
    void radiationNeedsNoFirstGuess() {
        Equation wall =
                weak("10*L").plus(SCOPE.parse("-1000*v"), "left").plus(SCOPE.parse("5.67e-8*(u^4 - 300^4)*v"), "right");
        assertRelative(
                100 + Math.pow(1000 / 5.67e-8 + 81e8, 0.25), solve(wall, 2).at(0, 0.5), 1e-10);
    }

    @Test
    void aVectorsNormHasASlopeAtRest() {
        Equation drag = Equation.weak(Scope.of(D).parse("dot(dt(d) + dot(d, d)^0.5*d, v) - v[1]"));
        assertRelative(Math.tanh(1), solve(drag.until(1, 10), 1).at(0.5, 0.5), 1e-3);
    }

    @Test
    void aCuspIsNotTakenForASolution() {
        // The slope is the flux less the yield stress.
        Equation plastic = Equation.energy(SCOPE.parse("dot(grad(u), grad(u))/2 + norm(grad(u))"))
                .plusEnergy(SCOPE.parse("-3*u"), "right")
                .fix(U, 1, "left")
                .initial(U, Expr.of(1));
        assertRelative(3, solve(plastic, 1).at(1, 0.5), 1e-9);
    }

    @Test
    void aStateThatIsSolvedAlreadyIsTaken() {
        Equation resting = rubber("inner(F, F)/2 - log(det(F)) + 20*(det(F) - 1)^2")
                .fix(D, Scope.of().parse("[0, 0]"), "left");
        assertEquals(0, solve(resting, 2).at(1, 1), 1e-15);
        assertEquals(0, solve(weak("norm(grad(u))^2*L").fix(U, 0, "left"), 1).at(1, 1));
    }

    @Test
    void rubberTakesALargeStretchAtOnce() {
        Equation sheet = rubber("inner(F, F)/2 + 20*(det(F) - 1)^2")
                .fix(D.get(1), 0, "left")
                .fix(D.get(2), 0, "bottom")
                .fix(D.get(1), 0.5, "right");
        // The lateral stretch s makes s + 60 (1.5 s − 1) zero.
        assertRelative(
                60 / 91.0 - 1, solve(sheet, 2).snapshot().splines(D).get(1).at(1, 1), 1e-9);
    }

    @Test
    void aFastFlowIsReachedFromRest() {
        Equation cavity = weak("lap(u)*lap(v) + 4000*lap(u)*dot(curl(u), grad(v))")
                .fix(U, 0, "boundary")
                .fix(Forms.dn(U), 0, "boundary")
                .fix(Forms.dn(U), SCOPE.parse("16*(x*(1 - x))^2"), "top");
        // Rest solves the equation too, but does not follow the lid.
        assertRelative(-1e-4, solve(cavity, 8).at(0.5, 1 - 1e-4), 1e-2);
    }

    @Test
    void aFailureNamesItsCause() {
        assertMentions(failure(weak("L - 9*exp(u)*v").fix(U, 0, "boundary")), "runs away", "no solution");
        assertMentions(failure(weak("L + log(-1 - u^2)*v")), "not finite", "initial");
        String jump = failure(weak("L + (u + if(u > 0, 1, -1))*v"));
        assertMentions(jump, "jumps");
        assertFalse(jump.contains("no solution"));
    }

    private static String failure(Equation equation) {
        return assertThrows(NumericalException.class, () -> solve(equation, 2)).getMessage();
    }

    @Test
    void unstableDirectionsAreCountedWhateverTheSignOrTheSolver() {
        // Three eigenvalues of the square lie below 55: 2π², and 5π² twice.
        for (String sign : List.of("1", "-1")) {
            Equation logistic = weak(sign + "*(L - (55*u*(1 - u) + 0.1)*v)").fix(U, 0, "boundary");
            for (LinearSolver solver : List.of(LinearSolver.direct(), LinearSolver.gmres())) {
                Solution solution = logistic.solve(space("ct1", "c1", Meshes.square(4)), UNCHECKED.with(solver));
                assertEquals(OptionalInt.of(3), solution.diagnostics().unstable());
                Checks.assertOneWarning(solution.warnings(), "unstable in 3");
            }
        }
        assertEquals(
                OptionalInt.empty(),
                solve(weak("L + (dx(u) + u^3 + u - 1)*v"), 1).diagnostics().unstable());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "p^2/2000"})
    void aPressureIsNoInstability(String compliance) {
        Field pressure = Field.scalar("p").on(CloughTocher.of(1), "c0");
        Equation sheet = Equation.energy(Scope.of(D, pressure)
                        .let("F", "I + grad(d)")
                        .parse("inner(F, F)/2 - p*(det(F) - 1) - " + compliance))
                .fix(D.get(1), 0, "left")
                .fix(D.get(2), 0, "bottom")
                .fix(D.get(1), 0.5, "right");
        Solution solution = sheet.solve(space("ct2", "c0", Meshes.square(1)), UNCHECKED);
        assertEquals(OptionalInt.of(0), solution.diagnostics().unstable());
    }

    @Test
    void theCountBelongsToTheFinalState() {
        // One step takes a from 0 to 2, where b = 0 is no longer a minimum.
        Scope scope = Scope.of(Field.scalar("a"), Field.scalar("b"));
        Equation equation =
                Equation.energy(scope.parse("dot(grad(a), grad(a)) + dot(grad(b), grad(b)) + (a - 2)^2 + (1 - a)*b^2"));
        assertEquals(OptionalInt.of(1), solve(equation, 1).diagnostics().unstable());
    }
}
