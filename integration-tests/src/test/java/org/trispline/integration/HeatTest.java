package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.integration.Checks.*;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.trispline.contract.IrregularMeshes;
import org.trispline.formula.Formula;
import org.trispline.linear.LinearSolver;
import org.trispline.measure.Errors;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.TimeField;
import org.trispline.space.SplineSpace;

class HeatTest {
    private static final SplineSpace SPACE = space("ct1", "c1", IrregularMeshes.jittered(3, 2));

    @ParameterizedTest
    @EnumSource(names = {"STRONG", "NITSCHE"})
    void timeSteppingIsThirdOrderWithMovingDataAndCoefficients(BoundaryMethod method) {
        Poisson moving = Poisson.equation().exact(Formula.parse("(1 + x^3 - x*y)*cos(3*t)"));
        Numerics numerics = Numerics.defaults().with(method);
        for (Poisson spatial : List.of(
                moving,
                moving.diffusion(Formula.parse("1 + t^2")).dirichlet("south").neumann("north"))) {
            double coarse =
                    errors(Heat.equation(spatial, 1, 160), SPACE, numerics).l2();
            double fine =
                    errors(Heat.equation(spatial, 1, 320), SPACE, numerics).l2();
            assertEquals(3, order(coarse, fine), 0.1);
        }
    }

    @Test
    void oneHugeStepDampsEverything() {
        Heat heat = Heat.equation(Poisson.equation(), 1e8, 1).initial(Formula.parse("x < 0.5"));
        assertEquals(0, Errors.norms(heat.solve(SPACE).spline()).max(), 1e-8);
    }

    @Test
    void aModeDecaysAtItsRate() {
        Heat heat = Heat.equation(Poisson.equation(), 0.1, 200).initial(SINES);
        double centre = heat.solve(space("ct2", "c1", Meshes.square(4))).at(0.5, 0.5);
        assertRelative(Math.exp(-0.2 * Math.PI * Math.PI), centre, 2e-5);
    }

    @Test
    void anInsulatedBodyKeepsItsHeatAndGainsItsSource() {
        Poisson spatial = Poisson.equation().neumann("all").source(TimeField.of((x, y, t) -> 2 * t));
        List<Double> excess = new ArrayList<>();
        Heat.equation(spatial, 2, 4)
                .initial(Formula.parse("x < 0.5"))
                .solve(
                        space("ps1", "hermite", Meshes.square(4)),
                        Numerics.defaults(),
                        (step, time, state) -> excess.add(state.integral() - time * time));
        assertEquals(5, excess.size());
        excess.forEach(heat -> assertRelative(0.5, heat, 1e-11));
    }

    @Test
    void aJumpThatAppearsLaterAndLostDigitsAreReported() {
        SplineSpace square = space("ct1", "c1", Meshes.square(4));
        Poisson later = Poisson.equation().diffusion(Formula.parse("1 + 9*(x > 0.5)*(t > 0.3)"));
        assertOneWarning(Heat.equation(later, 1, 2).solve(square).warnings(), "jumps");
        Heat stiff = Heat.equation(Poisson.equation().diffusion(1e12).neumann("all"), 1, 10)
                .initial(Formula.constant(1));
        assertMentions(stiff.solve(square).warnings().get(0), "Round-off");
    }

    @Test
    void allStepsShareOneFactorisation() {
        List<Integer> sizes = new ArrayList<>();
        LinearSolver counting = (matrix, positions) -> {
            sizes.add(matrix.size());
            return LinearSolver.direct().prepare(matrix, positions);
        };
        Heat.equation(Poisson.equation().source(Formula.parse("t")), 1, 20)
                .solve(SPACE, Numerics.defaults().with(counting));
        assertEquals(1, sizes.size());
    }
}
