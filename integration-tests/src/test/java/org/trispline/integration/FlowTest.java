package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trispline.NumericalException;
import org.trispline.ct.CloughTocher;
import org.trispline.ct.Lagrange;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Flow;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;

class FlowTest {
    private static final Field U = Flow.VELOCITY;
    private static final Scope SCOPE = Scope.of(U, Flow.PRESSURE);
    private static final SplineSpace QUADRATICS = Lagrange.onSplit(2).on(Meshes.square(2));

    private static final Numerics PLAIN = Numerics.defaults().unchecked();

    private static double squared(String text, Solution solution) {
        Expr value = SCOPE.parse(text);
        return Integral.of(value.inner(value)).at(solution);
    }

    @Test
    void aGradientMovesNothing() {
        Flow flow = Flow.equation().force(SCOPE.parse("grad(x^7*y^3 + y^2)"));
        assertEquals(0, squared("u", flow.solve(QUADRATICS, PLAIN)), 1e-30);
        Solution checked = Flow.equation().force(SCOPE.parse("grad(y^2)")).solve(Meshes.square(2));
        assertEquals(0, squared("p - y^2 + 1/3", checked), 1e-5);
    }

    @Test
    void waterRestsInARoundVessel() {
        Solution solution = Flow.equation()
                .viscosity(1e-3)
                .force(SCOPE.parse("[0, -9810]"))
                .solve(Lagrange.onSplit(3).on(Meshes.disk(2)), PLAIN);
        assertEquals(0, squared("u", solution), 1e-14);
    }

    @Test
    void parallelFlowLeavesAnOpenEdgeUndisturbed() {
        Solution solution = Flow.equation()
                .viscosity(3)
                .capacity(10)
                .velocity("left", SCOPE.parse("[1 - y^2, 0]"))
                .velocity("top")
                .symmetry("bottom")
                .solve(QUADRATICS, PLAIN);
        assertEquals(0, squared("u - [1 - y^2, 0]", solution), 1e-22);
        assertEquals(6, solution.flux(U, "top").get(0), 1e-10);
        assertEquals(-6, solution.flux(U, "left").get(0), 1e-10);
    }

    /** The pressure balances the convection, and the force holds the whole viscous stress. */
    @Test
    void stagnationFlowHasBernoullisPressure() {
        Solution solution = Flow.equation()
                .capacity(6)
                .velocity("all", SCOPE.parse("[x, -y]"))
                .solve(Lagrange.onSplit(3).on(Meshes.square(1)), PLAIN);
        assertEquals(0, squared("p - 2 + 3*(x^2 + y^2)", solution), 1e-20);
        assertEquals(-2 - 2, solution.flux(U, "right").get(0), 1e-10);
    }

    @Test
    void aShearFlowNeedsNoPressure() {
        Solution solution = Flow.equation()
                .capacity(1)
                .velocity("all", SCOPE.parse("[y, 0]"))
                .solve(Meshes.square(2));
        assertEquals(0, squared("p", solution), 1e-20);
    }

    @Test
    void aForceStirsAClosedVessel() {
        Solution solution =
                Flow.equation().capacity(1).force(SCOPE.parse("1000*[y^2, 0]")).solve(QUADRATICS, PLAIN);
        assertEquals(0, squared("div(u)", solution), 1e-20);
        assertTrue(squared("u", solution) > 1);
    }

    @Test
    void curvedDomainsKeepTheOrder() {
        Flow flow = Flow.equation().exact(SCOPE.parse("curl(sin(x + y/2))"), SCOPE.parse("100 + cos(x)"));
        double[] errors = IntStream.of(1, 2, 4)
                .mapToObj(n -> flow.solve(Lagrange.onSplit(2).on(Meshes.disk(n)), PLAIN))
                .peek(solution -> assertEquals(0, squared("p - 100 - cos(x)", solution), 0.1))
                .mapToDouble(solution -> Math.sqrt(squared("u - curl(sin(x + y/2))", solution)))
                .toArray();
        assertTrue(errors[1] / errors[2] > 6.5, Arrays.toString(errors));
    }

    @Test
    void aFluidAtRestHasStokessEigenvalue() {
        Modes modes = Flow.equation()
                .viscosity(3)
                .capacity(2)
                .eigenvalues(Lagrange.onSplit(4).on(Meshes.square(3)), 1, PLAIN);
        assertRelative(1.5 * 52.344691168, modes.eigenvalues().get(0), 1e-3);
    }

    @Test
    void aPressureAcceleratesAPlug() {
        Solution solution = Flow.equation()
                .capacity(2)
                .velocity("left", SCOPE.parse("[3*t, 0]"))
                .symmetry("top")
                .symmetry("bottom")
                .until(1)
                .until(1, 2)
                .solve(QUADRATICS, PLAIN);
        assertEquals(0, squared("p - 6*(1 - x)", solution), 1e-16);
    }

    @Test
    void whatHasNoAnswerIsRefused() {
        assertRefused(() -> Flow.equation().solve(CloughTocher.of(1).on(Meshes.square(1))), "stable pair");
        assertRefused(() -> Flow.equation().until(1), "density");
        Flow leaking = Flow.equation().velocity("all", SCOPE.parse("[y*(1 - y)*(1 - x/50), 0]"));
        assertTrue(assertThrows(NumericalException.class, () -> leaking.solve(QUADRATICS, PLAIN))
                .getMessage()
                .contains("more in than out"));
    }
}
