package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.order;
import static org.trispline.integration.Checks.space;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.NumericalException;
import org.trispline.contract.IrregularMeshes;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.linear.LinearSolver;
import org.trispline.measure.Errors;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Continuation;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Nonlinear equations, sweeps, and forms in time. */
class NewtonTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final SplineSpace SPACE = space("ct1", "c1", IrregularMeshes.jittered(2, 2));

    private static Equation bratu(double load) {
        return Equation.energy(SCOPE.let("load", load).parse("dot(grad(u), grad(u))/2 - load*exp(u)"))
                .fix(U, 0, "boundary");
    }

    @Test
    void bratusProblemIsSolvedUpToItsFoldAndNoFurther() {
        Solution solution = bratu(6).solve(space("ct2", "c1", Meshes.square(4)));
        assertRelative(0.79710906275, solution.at(0.5, 0.5), 1e-4);
        assertTrue(solution.diagnostics().iterations() <= 6, "Newton's method must converge quadratically");
        SplineSpace coarse = space("ct2", "c1", Meshes.square(2));
        assertMentions(
                assertThrows(NumericalException.class, () -> bratu(7).solve(coarse))
                        .getMessage(),
                "Newton",
                "residuals were",
                "sweep");
        Continuation sweep = Continuation.of(NewtonTest::bratu, List.of(6.0, 7.0), coarse, Numerics.defaults());
        assertEquals(6, sweep.steps().get(0).value());
        assertEquals(6.808124, sweep.steps().get(1).value(), 3e-3);
        assertMentions(sweep.failure().orElseThrow(), "no further");
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1e-9, 1e12", "1e9, 1e-15"})
    void theStopDependsOnNoUnit(double unit, double weight) {
        Scope scope = SCOPE.let("w", "u/" + unit).let("k", weight);
        Equation equation = Equation.weak(scope.parse("k*((1 + w^2)*dot(grad(w), grad(v)) + w^3*v)"))
                .fix(U, Where.tag("south"))
                .exact(U, scope.parse(unit + "*(1 + x*y)"));
        assertEquals(0, errors(equation, SPACE).max() / unit, 1e-11);
    }

    @Test
    void aSmallPerturbationIsSolvedToItsOwnDigits() {
        Equation equation = Equation.parse("dot(grad(u), grad(v)) + u^3*v")
                .initial(U, Expr.of(1))
                .exact(U, SCOPE.parse("1 + 1e-5*x*y"));
        assertEquals(0, errors(equation, SPACE).max(), 1e-13);
    }

    @Test
    void theFirstGuessMeetsTheConditions() {
        Equation hot =
                Equation.parse("dot(grad(u), grad(v))/u").fix(U, Where.BOUNDARY).known(U, SCOPE.parse("300*exp(x/4)"));
        assertEquals(0, errors(hot, space("ct2", "c1", Meshes.lshape(1))).max(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1e6, 1e-6})
    void anEquationThatDegeneratesAtRestNeedsNoGuess(double flux) {
        Equation power = Equation.parse("norm(grad(u))^2*dot(grad(u), grad(v))")
                .plus(Forms.test(U).times(-flux), "right")
                .fix(U, 0, "left");
        assertRelative(
                Math.cbrt(flux),
                power.solve(space("ct1", "c1", Meshes.square(2))).at(1, 0.5),
                1e-10);
    }

    @Test
    void aNonlinearFluxAtALockingCornerTakesC0OrWarns() {
        Equation power =
                Equation.parse("norm(grad(u))^2*dot(grad(u), grad(v)) - v").fix(U, 0, "boundary");
        SplineSpace usual =
                SpaceChoice.of(CloughTocher.of(1)).on(Meshes.lshape(2), power).space();
        assertEquals("c0", usual.gluing());
        assertEquals(
                List.of(), power.solve(usual, Numerics.defaults().unchecked()).warnings());
        Checks.assertOneWarning(
                power.solve(space("ct1", "c1", Meshes.lshape(2))).warnings(), "lock", "c0");
        assertEquals(
                "c1",
                SpaceChoice.of(CloughTocher.of(1))
                        .on(Meshes.lshape(2), bratu(1))
                        .space()
                        .gluing());
    }

    @Test
    void aStepIntoNaNIsTakenBack() {
        Equation equation = Equation.parse("dot(grad(u), grad(v)) + (log(u) + 5)*v");
        assertRelative(
                Math.exp(-5), equation.initial(U, Expr.of(10)).solve(SPACE).at(0.5, 0.5), 1e-10);
    }

    @Test
    void aSolutionOfZeroAndANormAtZeroConverge() {
        assertEquals(
                0,
                Equation.parse("dot(grad(u), grad(v)) + sinh(u)*v")
                        .initial(U, SCOPE.parse("2 + x"))
                        .solve(SPACE)
                        .at(0.5, 0.5),
                1e-15);
        Equation viscous = Equation.parse("(1 + norm(grad(u)))*dot(grad(u), grad(v))")
                .fix(U, Where.BOUNDARY)
                .known(U, SCOPE.parse("3*x - y"));
        assertEquals(0, errors(viscous, SPACE).max(), 1e-11);
    }

    @Test
    void nitschesPenaltyFollowsTheSolution() {
        Equation equation = Equation.parse("(1 + u^2)*dot(grad(u), grad(v))")
                .fix(U, Where.BOUNDARY)
                .exact(U, SCOPE.parse("20 + sin(2*x + y)"));
        Numerics weak = Numerics.defaults().with(BoundaryMethod.NITSCHE);
        assertTrue(
                errors(equation, SPACE, weak).l2() < 2 * errors(equation, SPACE).l2());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dt(u)*v + (1 + u^2)*dot(grad(u), grad(v))
            dt(u + u^3)*v + dot(grad(u), grad(v))
            (2 + t)*dt(u)*v + dot(grad(u), grad(v)) + dx(u)*v
            dt(u)*v + dot(grad(dt(u)), grad(v)) + inner(hess(u), hess(v))
            """)
    void anyFormInTimeIsThirdOrder(String form) {
        Equation equation = Equation.parse(form).fix(U, Where.tag("south")).exact(U, SCOPE.parse("(1 + x*y)*cos(2*t)"));
        assertEquals(
                3,
                order(
                        errors(equation.until(0.5, 20), SPACE).l2(),
                        errors(equation.until(0.5, 40), SPACE).l2()),
                0.25);
    }

    @Test
    void aFieldWithoutARateFollowsTheOthers() {
        Field p = Field.scalar("p");
        Scope scope = Scope.of(U, p);
        Equation equation = Equation.of(U, p)
                .plus(scope.parse("(dt(u) + p)*test(u) + (p - 2*u)*test(p)"))
                .initial(U, Expr.of(1));
        double[] errors = IntStream.of(20, 40)
                .mapToDouble(steps ->
                        Math.abs(equation.until(1, steps).solve(SPACE).spline(p).at(0.5, 0.5) - 2 * Math.exp(-2)))
                .toArray();
        assertEquals(3, order(errors[0], errors[1]), 0.05);
        List<Snapshot> states = new ArrayList<>();
        equation.until(1, 1).watch(SPACE, Numerics.defaults(), (step, state) -> states.add(state));
        assertEquals(2, states.get(0).spline(p).at(0.5, 0.5), 1e-5);
        assertEquals(0, equation.until(1e9, 1).solve(SPACE).at(0.5, 0.5), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"1e-3", "1e-5"})
    void stepsAdaptToATolerance(double tolerance) {
        Equation logistic = Equation.parse("(dt(u) - 10*u*(1 - u))*v")
                .initial(U, Expr.of(0.01))
                .until(0.6, 10)
                .adaptingSteps(tolerance);
        Solution solution = logistic.solve(space("ps1", "hermite", Meshes.square(1)));
        assertEquals(1 / (1 + 99 * Math.exp(-6)), solution.at(0.5, 0.5), 2 * tolerance);
        assertTrue(solution.steps() < 3 / Math.sqrt(tolerance), "took " + solution.steps() + " steps");
    }

    @Test
    void cahnHilliardKeepsItsMassAndLosesEnergy() {
        Scope scope = SCOPE.let("eps", 0.1);
        Equation mixture = Equation.weak(scope.parse("dt(u)*v + dot(grad(u^3 - u), grad(v)) + eps^2*lap(u)*lap(v)"))
                .initial(U, scope.parse("random(1) - 0.5"))
                .until(0.4, 20);
        Integral energy = Integral.of(scope.parse("(u^2 - 1)^2/4 + eps^2/2*dot(grad(u), grad(u))"));
        List<Snapshot> states = new ArrayList<>();
        mixture.watch(
                space("ct1", "c1", Meshes.square(4).withSeam("left", "right").withSeam("bottom", "top")),
                Numerics.defaults(),
                (step, state) -> states.add(state));
        for (int step = 1; step < states.size(); step++) {
            assertEquals(
                    states.get(0).spline().integral(), states.get(step).spline().integral(), 1e-13);
            assertTrue(energy.at(states.get(step)) < energy.at(states.get(step - 1)));
        }
        assertTrue(Errors.norms(states.get(20).spline()).max() > 0.7, "the phases must separate");
    }

    @Test
    void roughLinearSolvesLeadToTheSameSolution() {
        Equation flow = Equation.parse("(1+u^2)*dot(grad(u),grad(v)) + dot([3,1],grad(u))*v - 20*v")
                .fix(Field.scalar("u"), 1, "left");
        SplineSpace space = CloughTocher.of(1).on(Meshes.square(8));
        Solution exact = flow.solve(space, Numerics.defaults().with(LinearSolver.direct()));
        Solution rough = flow.solve(space, Numerics.defaults().with(LinearSolver.twoLevel()));
        assertEquals(0, Errors.l2(rough.spline(), exact.spline()), 1e-11);
        assertEquals(exact.diagnostics().iterations(), rough.diagnostics().iterations(), 1);
    }
}
