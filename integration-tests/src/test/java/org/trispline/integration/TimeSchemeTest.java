package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.assembly.Coefficient;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.Scheme;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.problem.TimeField;
import org.trispline.space.SplineSpace;

/** The schemes' orders and invariants, on solutions that the space holds exactly. */
class TimeSchemeTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Numerics PLAIN = Numerics.defaults().unchecked();
    private static final SplineSpace SPACE = space("ct1", "c1", Meshes.square(1));

    private static Equation weak(String integrand) {
        return Equation.weak(SCOPE.parse(integrand));
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(delimiter = '|', textBlock = """
            dt(u)*v + u^2*v | AUTO | 3
            dt(exp(u))*v + u*v | AUTO | 3
            (1+t)*dt(u^3)*v + u*v | AUTO | 3
            cosh(u)*dt(u^2)*v | AUTO | 3
            (1+1/(1+u^2))*dt(u)*v | AUTO | 3
            sqrt(1+u^2)*dt(u)*v | AUTO | 3
            (dt(u)+dt(u)^3/20)*v + u*v | AUTO | 3
            dt(u)*v + u^2*v | CONSERVING | 2
            dt(dt(u))*v + sin(u)*v | AUTO | 4
            dt(dt(u))*v + sin(u)*v | DAMPED | 4
            dt(dt(u))*v + dt(u)*v + u^3*v | AUTO | 4
            dt((1+u^2)*dt(u))*v + u*v | AUTO | 4
            """)
    void equalStepsHaveTheirOrder(String integrand, Scheme scheme, int order) {
        Equation equation =
                weak(integrand).exact(U, SCOPE.parse("2 + sin(3*t + 1)")).scheme(scheme);
        double[] errors = (order == 4 ? IntStream.of(32, 64) : IntStream.of(128, 256))
                .mapToDouble(
                        steps -> equation.until(1, steps).solve(SPACE, PLAIN).at(0.3, 0.6) - 2 - Math.sin(4))
                .toArray();
        assertEquals(order, Math.log(errors[0] / errors[1]) / Math.log(2), 0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void adaptedStepsMeetTheirToleranceInFewSteps(double tolerance) {
        Solution logistic = weak("dt(u)*v - u*(1-u)*v")
                .initial(U, Expr.of(0.01))
                .until(6)
                .adaptingSteps(tolerance)
                .solve(SPACE, PLAIN);
        assertRelative(1 / (1 + 99 * Math.exp(-6)), logistic.at(0.5, 0.5), tolerance);
        assertTrue(logistic.steps() < 8 * Math.pow(tolerance, -0.25), "" + logistic.steps());
    }

    @Test
    void whatStandsUnderDtIsConservedOnAnyMeshInAnySteps() {
        Random random = new Random(7);
        for (int draw = 0; draw < 4; draw++) {
            Expr stored = SCOPE.let("a", 1 + random.nextDouble()).parse("(1 + x)*(a*u + u^3)");
            Equation equation = Equation.weak(Forms.dt(stored).times(Forms.test(U)))
                    .plus(SCOPE.parse("dot(grad(u), grad(v))/10"))
                    .initial(U, SCOPE.let("k", 1 + 2 * random.nextDouble()).parse("2*cos(k*x) + y"))
                    .until(1, 1 + random.nextInt(6));
            List<Double> totals = new ArrayList<>();
            equation.watch(
                    space("ct1", "c1", Meshes.lshape(1)),
                    PLAIN,
                    (step, state) -> totals.add(Integral.of(stored).at(state)));
            assertRelative(totals.get(0), totals.get(totals.size() - 1), 1e-11);
        }
    }

    @Test
    void aFieldWithoutARateRingsAlongWithTheOthers() {
        Field w = Field.scalar("w");
        Equation equation = Equation.weak(Scope.of(U, w).parse("(dt(dt(u)) + w)*test(u) + (w - 4*u)*test(w)"))
                .initial(U, Expr.of(1))
                .initialRate(U, Expr.of(2));
        Snapshot end = equation.until(3, 100).solve(SPACE, PLAIN).snapshot();
        assertEquals(4 * (Math.cos(6) + Math.sin(6)), end.spline(w).at(0.5, 0.5), 1e-6);
        assertEquals(2 * (Math.cos(6) - Math.sin(6)), end.rates().get(0).at(0.5, 0.5), 1e-6);
    }

    @Test
    void aStringKeepsTheEnergyThatItsEndHasGivenIt() {
        Expr energy = SCOPE.parse("dt(u)^2 + dot(grad(u), grad(u))");
        List<Double> later = new ArrayList<>();
        Equation string =
                weak("dt(dt(u))*v + dot(grad(u), grad(v))").fix(U, SCOPE.parse("if(t < 1, sin(pi*t), 0)"), "left");
        string.until(20, 100).watch(SPACE, PLAIN, (step, state) -> {
            if (step > 6) {
                later.add(Integral.of(energy).at(state));
            }
        });
        later.forEach(value -> assertRelative(later.get(0), value, 1e-11));
        Solution closely = string.scheme(Scheme.DAMPED).until(1.4, 140).solve(SPACE, PLAIN);
        assertRelative(Integral.of(energy).at(closely.snapshot()), later.get(0), 0.01);
    }

    @Test
    void aPulseInALambdaIsFound() {
        Poisson insulated = Poisson.equation()
                .neumann("all", 0)
                .source(Coefficient.of(TimeField.of((x, y, t) -> t > 0.503 && t < 0.505 ? 500 : 0)));
        assertRelative(1, Heat.equation(insulated, 1).solve(SPACE).spline().integral(), 1e-9);
    }

    @Test
    void aMeshIsRefinedForTheValuesOfATravellingPulse() {
        Solution solution = weak("dt(u)*v + dx(u)*v")
                .fix(U, 0, "left")
                .initial(U, SCOPE.parse("exp(-((x - 0.3)/0.08)^2)"))
                .until(0.4)
                .solve(Meshes.square(2));
        for (double x = 0.5; x < 0.9; x += 0.03) {
            assertEquals(Math.exp(-Math.pow((x - 0.7) / 0.08, 2)), solution.at(x, 0.37), 0.01);
        }
    }

    @Test
    void aRunTooLongToKeepIsRepeatedForItsObserver() {
        List<Double> times = new ArrayList<>();
        Solution solution = weak("dt(u)*v + u*v")
                .initial(U, Expr.of(1))
                .until(1, 1700)
                .watch(
                        space("ps1", "c1", Meshes.square(24)),
                        Numerics.defaults(),
                        (step, state) -> times.add(state.time()));
        assertEquals(solution.steps() + 1, times.size());
        assertEquals(0.5, times.get(850), 1e-12);
    }
}
