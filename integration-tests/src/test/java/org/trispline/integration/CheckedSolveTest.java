package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.form.Forms.grad;
import static org.trispline.form.Forms.test;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Tolerance;
import org.trispline.form.Field;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.InaccurateException;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

class CheckedSolveTest {
    private static final Field U = Field.scalar("u");
    private static final Poisson MEMBRANE = Poisson.equation().source(1);

    @Test
    void aMeshIsOnlyAStart() {
        Solution corner = MEMBRANE.solve(Meshes.lshape(1));
        assertRelative(0.131053, corner.at(-0.5, 0.5), 0.01);
        assertRelative(0.87439, corner.flux("notch"), 0.01);
        assertEquals(List.of(), corner.warnings());
        assertRelative(
                9.639724,
                Poisson.equation()
                        .eigenvalues(Meshes.lshape(1), 3)
                        .eigenvalues()
                        .get(0),
                0.01);
    }

    @Test
    void aMeshThatSufficesGivesTheSameBits() {
        Mesh mesh = Meshes.square(16);
        assertEquals(
                MEMBRANE.solve(space("ct1", "c1", mesh)).at(0.3, 0.4),
                MEMBRANE.solve(mesh).at(0.3, 0.4));
    }

    @Test
    void aSpaceIsKeptWithAWarning() {
        SplineSpace coarse = space("ct1", "c1", Meshes.lshape(1));
        Solution solution = MEMBRANE.solve(coarse);
        assertSame(coarse.mesh(), solution.spline().space().mesh());
        assertOneWarning(solution.warnings(), "may be off by over 1%");
        assertEquals(
                List.of(),
                MEMBRANE.solve(coarse, Numerics.defaults().unchecked()).warnings());
    }

    @Test
    void layersAndBarriersAreRightWhereverTheyLie() {
        Random random = new Random(5);
        for (int i = 0; i < 6; i++) {
            double at = 0.1 + 0.8 * random.nextDouble();
            double width = Math.pow(10, -2 - random.nextDouble());
            double inside = Math.pow(10, -1 - 3 * random.nextDouble());
            Poisson wall = Poisson.equation()
                    .diffusion(Formula.parse("if(abs(x - " + at + ") < " + width / 2 + ", " + inside + ", 1)"))
                    .dirichlet("left", 0)
                    .dirichlet("right", 1);
            assertRelative(
                    1 / (1 - width + width / inside),
                    wall.solve(Meshes.square(2 + i)).flux("left"),
                    0.01);
            double decay = 20 + 200 * random.nextDouble();
            Solution layer =
                    MEMBRANE.reaction(decay * decay).dirichlet("left", 0).solve(Meshes.square(2 + i));
            assertRelative(1 / decay, layer.flux("left"), 0.01);
            assertRelative(-Math.expm1(-1) / (decay * decay), layer.at(1 / decay, at), 0.01);
        }
    }

    @Test
    void theWigglesOfALayerAreCuredAtTheirSource() {
        Solution flow = MEMBRANE.diffusion(3e-4)
                .convection(1, 0)
                .dirichlet("left", 0)
                .dirichlet("right", 0)
                .solve(Meshes.square(8));
        assertRelative(0.9, flow.at(0.9, 0.5), 0.01);
    }

    @Test
    void whatIsOutOfReachThrowsWithItsResult() {
        Poisson resonant = MEMBRANE.reaction(-2 * Math.PI * Math.PI);
        InaccurateException failure = assertThrows(InaccurateException.class, () -> resonant.solve(Meshes.square(4)));
        assertMentions(failure.getMessage(), "not reached");
        assertTrue(Math.abs(failure.solution().orElseThrow().at(0.5, 0.5)) > 100);
    }

    @Test
    void aFluxWithoutALimitIsNoNumber() {
        Solution step =
                Poisson.equation().dirichlet("all", 0).dirichlet("top", 1).solve(Meshes.square(4));
        assertTrue(Double.isNaN(step.flux("top")));
        assertRelative(0.25, step.at(0.5, 0.5), 0.01);
        // By the sine series, 8/π times the sum of 1/(n sinh nπ) over odd n.
        assertRelative(0.220636, step.flux("bottom"), 0.01);
    }

    @Test
    void theAdjointOfANonlinearEquationHoldsItsJacobian() {
        // With nothing linear in it, the equation has no adjoint without the Jacobian. Here u + u³/3 solves Poisson's.
        Equation nonlinear = Equation.weak(
                        U.times(U).plus(1).times(grad(U).dot(grad(test(U)))).minus(test(U).times(100)))
                .fix(U, 0, "boundary");
        Estimate centre = Tolerance.of(1e-5)
                .solve(
                        nonlinear,
                        List.of(Integral.of(U).over("(0.5, 0.5)")),
                        SpaceChoice.usual(),
                        Meshes.square(2),
                        Numerics.defaults())
                .estimates()
                .get(0);
        double u = centre.value();
        assertEquals(7.36713532815, u + u * u * u / 3, centre.error() * (1 + u * u));
        assertTrue(centre.error() <= 1e-5 * u);
    }

    @Test
    void aClaimThatRestsOnATrendIsTriedEverywhere() {
        List<Integer> sizes = new ArrayList<>();
        Tolerance.of(1e-4)
                .onRound(sizes::add)
                .solve(
                        MEMBRANE,
                        List.of(Integral.of(U).over("(-0.5, 0.5)")),
                        SpaceChoice.usual(),
                        Meshes.lshape(2),
                        Numerics.defaults());
        assertTrue(sizes.get(sizes.size() - 1) > 1.4 * sizes.get(sizes.size() - 2), sizes::toString);
    }

    @Test
    void theSidesOfAPlateShareItsCornerForcesWhateverTheMesh() {
        Mesh square = Meshes.square(4);
        Mesh lopsided = square.bisect(new int[] {0}).bisect(new int[] {0, 1, 2});
        Solution plate =
                Plate.equation().supported("all").poissonRatio(0.3).source(1).solve(space("ct2", "c1", lopsided));
        for (String side : List.of("left", "right", "bottom", "top")) {
            assertRelative(0.25, plate.flux(side), 1e-3);
        }
    }

    @Test
    void aLargeMeshIsSampledAndItsCornerStillFound() {
        Mesh large = Meshes.square(24).withTag("held", Formula.parse("y==0 and x<0.02"));
        Poisson held = MEMBRANE.dirichlet("held");
        assertOneWarning(held.solve(space("ct1", "c1", large)).warnings(), "may be off");
        assertEquals(List.of(), MEMBRANE.solve(space("ct1", "c1", large)).warnings());
    }
}
