package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trispline.form.Forms.dt;
import static org.trispline.form.Forms.hess;
import static org.trispline.integration.Checks.*;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.trispline.InputException;
import org.trispline.assembly.Coefficient;
import org.trispline.form.Field;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.problem.Wave;
import org.trispline.space.SplineSpace;

class WaveTest {
    private static final Numerics PLAIN = Numerics.defaults().unchecked();
    private static final SplineSpace FINE = space("ct2", "c1", Meshes.square(2));

    /** It is a cubic in space, so that only the steps leave an error. */
    private static final Formula CUBIC = Formula.parse("(1 + x^3 - x*y^2 + x^2*y)*cos(3*t + 1)");

    /** A damped oscillator that starts at 1 with this velocity. */
    private static double oscillator(double square, double a, double b, double velocity, double time) {
        double decay = (a + b * square) / 2;
        double omega = Math.sqrt(square - decay * decay);
        return Math.exp(-decay * time) * (Math.cos(omega * time) + (velocity + decay) / omega * Math.sin(omega * time));
    }

    @Test
    void aMembranesModeIsDampedByItsMassAndByAllOfItsStiffness() {
        // cos(x) meets the Robin condition on the right, and no flux passes the other sides.
        Poisson membrane = Poisson.equation()
                .diffusion(3)
                .reaction(5)
                .capacity(Coefficient.of(2))
                .robin("right", 3 * Math.tan(1), 0);
        Wave wave = Wave.equation(membrane, 2)
                .initial(Formula.parse("cos(x)"))
                .initialRate(Formula.parse("3*cos(x)"))
                .steps(100)
                .damping(0.3, 0.1);
        assertRelative(oscillator(4, 0.3, 0.1, 3, 2), wave.solve(FINE, PLAIN).at(0, 0.5), 1e-6);
        assertRelative(4, wave.eigenvalues(FINE, 1, PLAIN).eigenvalues().get(0), 1e-9);
    }

    @Test
    void soIsThatOfAPlateOnAFoundation() {
        Plate plate = Plate.equation()
                .supported("all")
                .rigidity(0.01)
                .reaction(Coefficient.of(5))
                .capacity(Coefficient.of(2));
        double square = (0.04 * Math.pow(Math.PI, 4) + 5) / 2;
        Wave wave = Wave.equation(plate, 1.5).initial(SINES).damping(0.3, 0.1).steps(50);
        assertRelative(
                oscillator(square, 0.3, 0.1, 0, 1.5), wave.solve(FINE, PLAIN).at(0.5, 0.5), 2e-4);
    }

    @Test
    void aClampedPlateRingsForAHundredPeriodsWithItsEnergy() {
        Plate plate = Plate.equation().poissonRatio(0.3).capacity(Coefficient.of(4));
        Field u = plate.deflection();
        Integral energy =
                Integral.of(dt(u).squared().times(4).minus(plate.moments().inner(hess(u))));
        double period = 2 * Math.PI / (35.985 / 2);
        DoubleSummaryStatistics energies = new DoubleSummaryStatistics();
        Wave.equation(plate, 100 * period)
                .initial(Formula.parse("(x*(1 - x)*y*(1 - y))^2"))
                .steps(1000)
                .watch(space("ct1", "c1", Meshes.square(4)), PLAIN, (step, state) -> {
                    if (step % 37 == 0 || step == 1000) {
                        energies.accept(energy.at(state));
                    }
                });
        assertEquals(29, energies.getCount());
        assertRelative(energies.getMin(), energies.getMax(), 1e-9);
    }

    @Test
    void aKnownSolutionGivesTheSourceTheEdgeLoadsAndTheFirstVelocity() {
        Poisson membrane = Poisson.equation()
                .exact(CUBIC)
                .reaction(2)
                .convection(1, 2)
                .robin("left", Formula.constant(3))
                .dirichlet("right");
        Plate plate = Plate.equation()
                .exact(Formula.parse("x^4*y*sin(2*t + 1)").plus(CUBIC))
                .poissonRatio(0.3)
                .reaction(Coefficient.of(2))
                .clamped("left")
                .supported("top")
                .guided("right");
        SplineSpace space = space("ct2", "c1", Meshes.square(1));
        for (Wave wave : List.of(Wave.equation(membrane, 1), Wave.equation(plate, 1))) {
            Wave damped = wave.damping(Formula.parse("1 + x"), Formula.parse("0.2 + y/10"))
                    .steps(50);
            assertEquals(0, errors(damped, space, PLAIN).l2(), 1e-6);
        }
    }

    @Test
    void stiffnessDampingIsStableUnderNitschesMethod() {
        Numerics weakly = PLAIN.with(BoundaryMethod.NITSCHE);
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        for (double b : new double[] {0.01, 1}) {
            for (Wave wave : List.of(
                    Wave.equation(Poisson.equation().exact(CUBIC), 1),
                    Wave.equation(Plate.equation().exact(CUBIC), 1))) {
                assertEquals(
                        0, errors(wave.damping(0, b).steps(200), space, weakly).l2(), 1e-7);
            }
        }
    }

    @Test
    void aDampedPlateIsReciprocalUnderNitschesMethod() {
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        Function<Plate, Solution> struck = plate ->
                Wave.equation(plate, 0.1).damping(0, 0.05).steps(5).solve(space, PLAIN.with(BoundaryMethod.NITSCHE));
        assertRelative(
                struck.apply(Plate.equation().pointLoad(0.1, 0.3, 1)).at(0.6, 0.5),
                struck.apply(Plate.equation().pointLoad(0.6, 0.5, 1)).at(0.1, 0.3),
                1e-9);
    }

    @Test
    void anEdgeThatJumpsKicksAViscousStrip() {
        // Each mode starts with the velocity that the impulse B g' gives it, and is damped towards the new state.
        double expected = 1;
        for (int m = 1; m < 2000; m += 2) {
            double wave = m * Math.PI / 2;
            Complex root = new Complex(wave * wave * (wave * wave / 4 - 1)).sqrt();
            Complex slow = root.subtract(wave * wave / 2);
            Complex fast = root.negate().subtract(wave * wave / 2);
            Complex lag = slow.multiply(slow.divide(2).exp())
                    .subtract(fast.multiply(fast.divide(2).exp()))
                    .divide(slow.subtract(fast));
            expected -= 2 / wave * Math.sin(wave / 2) * lag.getReal();
        }
        Wave wave = Wave.equation(Poisson.equation().dirichlet("left", Formula.parse("t > 0.5")), 1)
                .damping(0, 1);
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        for (BoundaryMethod method : List.of(BoundaryMethod.STRONG, BoundaryMethod.NITSCHE)) {
            assertRelative(
                    expected, wave.steps(20).solve(space, PLAIN.with(method)).at(0.5, 0.5), 1e-2);
        }
        assertRelative(expected, wave.solve(space, PLAIN).at(0.5, 0.5), 1e-2);
    }

    @Test
    void aValueThatTheFirstStateLacksKicksLikeALaterJump() {
        Function<String, Wave> strip =
                value -> Wave.equation(Poisson.equation().dirichlet("left", Formula.parse(value)), 0.5)
                        .damping(0, 0.05);
        assertRelative(
                strip.apply("t > 1e-7").solve(FINE, PLAIN).at(0.5, 0.5),
                strip.apply("1").solve(FINE, PLAIN).at(0.5, 0.5),
                1e-3);
        assertRefused(() -> strip.apply("1").solve(FINE, PLAIN.with(BoundaryMethod.NITSCHE)), "first state lacks");
    }

    @Test
    void aFreePlateGainsTheMomentumOfAPointLoad() {
        Plate plate =
                Plate.equation().free("all").capacity(Coefficient.of(2)).pointLoad(0.3, 0.6, Formula.parse("6*t"));
        Solution solution = Wave.equation(plate, 2).steps(4).solve(space("ct1", "c1", Meshes.square(2)), PLAIN);
        assertRelative(4, solution.spline().integral(), 1e-8);
    }

    @Test
    void whatWouldBeIgnoredOrGrowIsRefused() {
        assertThrows(InputException.class, () -> Wave.equation(Plate.equation().inPlane(1, 0, 0), 1));
        assertThrows(
                InputException.class, () -> Wave.equation(Poisson.equation(), 1).damping(0, -1));
    }
}
