package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimate.Status;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.Imposition;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.estimate.goal.SolutionEstimator;
import org.trispline.engine.estimate.goal.TriangleSample;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.engine.solve.SteadySolver;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.linear.LinearSolver;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.Quadrature;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;

class ToleranceTest {
    private static final Field U = Field.scalar("u");
    private static final SpaceChoice SEXTIC = SpaceChoice.of(Elements.named("ct2"));
    private static final SpaceChoice CUBIC = SpaceChoice.of(Elements.named("ct1"));
    private static final Mesh SQUARE = Meshes.square(4);
    private static final Plate PLATE = Plate.equation().poissonRatio(0.3);

    private static Integral at(Expr value, double x, double y) {
        return Integral.of(value).over(Where.point(x, y));
    }

    private static Estimated<Solution> solve(
            double tolerance, Problem problem, SpaceChoice choice, Mesh mesh, Integral... goals) {
        return Tolerance.of(tolerance).solve(problem, List.of(goals), choice, mesh, Numerics.defaults());
    }

    /** The estimate is within the tolerance, and the truth within the estimate. */
    private static void assertMet(double truth, double tolerance, Estimate estimate) {
        assertEquals(Status.MET, estimate.status());
        assertTrue(estimate.error() <= tolerance * Math.abs(estimate.value()), estimate::toString);
        assertEquals(truth, estimate.value(), estimate.error());
    }

    @Test
    void theSkewPlateMeetsItsToleranceWithoutAWarning() {
        Mesh skew = Meshes.triangulate(Outline.parse("polygon(0,0, 1,0, 1+sqrt(3)/2,0.5, sqrt(3)/2,0.5)"), 0.3);
        Estimated<Solution> run = solve(5e-3, PLATE.supported("all").source(1), CUBIC, skew, at(U, 0.9330127, 0.25));
        assertMet(4.0784e-4, 5e-3, run.estimates().get(0));
        assertEquals(List.of(), run.result().warnings());
    }

    @Test
    void eachEigenvalueHasItsEstimate() {
        List<Estimate> estimates = Tolerance.of(1e-4)
                .eigenvalues(Poisson.equation(), 2, CUBIC, Meshes.lshape(2), Numerics.defaults())
                .estimates();
        assertMet(9.63972384402194, 1e-4, estimates.get(0));
        assertMet(15.1972519264543, 1e-4, estimates.get(1));
    }

    @Test
    void aMomentUnderAForceIsNamedAndSpoilsNothing() {
        Plate plate = PLATE.supported("all").pointLoad(0.5, 0.5, 1);
        Estimated<Solution> run = solve(
                1e-3,
                plate,
                CUBIC,
                SQUARE,
                at(U, 0.5, 0.5),
                at(plate.quantities().get("mxx"), 0.5, 0.5));
        assertMet(0.01160083977, 1e-3, run.estimates().get(0));
        assertEquals("does not converge", run.estimates().get(1).toString());
        assertTrue(run.isMet());
    }

    @Test
    void aZeroIsJudgedAgainstItsField() {
        Estimate slope = solve(1e-3, Poisson.equation().source(1e-9), CUBIC, SQUARE, at(Forms.dx(U), 0.5, 0.3))
                .estimates()
                .get(0);
        assertEquals(Status.MET, slope.status());
        assertTrue(slope.toString().startsWith("0 ± ") && slope.error() < 1e-3 * 0.34e-9, slope::toString);
    }

    /** The second flow is as fast as the first, but only the Jacobian of a nonlinear term tells the adjoint of it. */
    @ParameterizedTest
    @ValueSource(strings = {"dx(u)", "sqrt(1 + u^2)*dx(u)"})
    void refinementAimsUpstreamOfTheGoal(String convection) {
        Expr flow = Scope.of(U)
                .parse("0.04*dot(grad(u),grad(v)) + " + convection + "*v - exp(-200*((x-0.2)^2+(y-0.5)^2))*v");
        WeakForm form = new WeakForm(Statement.EMPTY
                .with(new Statement.Integral(Statement.Use.WEAK, flow, Where.DOMAIN))
                .with(new Statement.Fix(U, Optional.empty(), Where.BOUNDARY)));
        SplineSpace space = space("ct1", "c1", Meshes.square(8));
        Discretisation discrete = new Discretisation(
                new DiscreteForm(form, FieldSpaces.of(form, space)),
                Quadrature.auto(),
                Imposition.AUTO,
                LinearSolver.auto());
        double[] goalIndicators = new SolutionEstimator(
                        discrete,
                        new SteadySolver(discrete).solve(Optional.empty(), false),
                        List.of(new GoalRequest(U, Where.point(0.5, 0.5), Optional.empty(), false)),
                        false,
                        TriangleSample.all(space.mesh()),
                        Optional.empty())
                .goalIndicators(List.of(0))
                .get(0)
                .ofSpace();
        ToDoubleFunction<Formula> within =
                strip -> Arrays.stream(space.mesh().withRegion("strip", strip).triangles("strip"))
                        .mapToDouble(triangle -> goalIndicators[triangle])
                        .sum();
        // The energy error lies in the layer at the outflow, which the goal hardly feels.
        assertEquals(
                0, within.applyAsDouble(Formula.parse("x>0.75")) / within.applyAsDouble(Formula.parse("x<0.5")), 0.1);
    }

    @Test
    void straightJumpsAreCutIntoTheMeshHoweverSmall() {
        Mesh walls = SQUARE.withRegion("wall", Formula.parse("x<0.3"));
        Poisson wall = Poisson.equation()
                .diffusion(Coefficient.of(1).in("wall", 10))
                .dirichlet("left", 0)
                .dirichlet("right", 1);
        assertMet(
                0.23 / 0.73,
                1e-9,
                solve(1e-9, wall, CUBIC, walls, at(U, 0.5, 0.5)).estimates().get(0));
        Poisson spot = Poisson.equation()
                .neumann("all")
                .reaction(1)
                .source(Formula.parse("1 + if(abs(x-0.41)<0.001 and abs(y-0.3)<0.001, 1e6, 0)"));
        assertMet(
                5,
                1e-6,
                solve(1e-6, spot, CUBIC, SQUARE, Integral.of(U)).estimates().get(0));
    }

    @Test
    void aRuleThatCannotFollowTheSourceCountsInTheEstimate() {
        Poisson disc =
                Poisson.equation().neumann("all").reaction(1).source(Formula.parse("if(hypot(x-0.4,y-0.5)<0.3, 1, 0)"));
        assertMet(
                Math.PI * 0.09,
                1e-2,
                solve(1e-2, disc, CUBIC, SQUARE, Integral.of(U)).estimates().get(0));
    }

    @Test
    void aBudgetSaysWhatWasReached() {
        Estimated<Modes> run = Tolerance.of(1e-9)
                .upTo(1500)
                .eigenvalues(Poisson.equation(), 1, CUBIC, Meshes.lshape(2), Numerics.defaults());
        Estimate estimate = run.estimates().get(0);
        assertFalse(run.isMet());
        assertEquals(Status.NOT_REACHED, estimate.status());
        assertEquals(9.63972384402194, estimate.value(), Math.min(estimate.error(), 1e-2));
        assertOneWarning(
                run.result().diagnostics().warnings(),
                "1e-9 was not reached",
                "relative error of up to",
                "limit of 1500");
    }

    @Test
    void roundOffSaysWhatWasReached() {
        Estimated<Solution> run =
                solve(1e-14, Plate.equation().clamped("left").source(1), SEXTIC, SQUARE, at(U, 1, 0.5));
        assertFalse(run.isMet());
        assertEquals(
                0.125,
                run.estimates().get(0).value(),
                Math.min(run.estimates().get(0).error(), 1e-9));
        assertOneWarning(run.result().warnings(), "Round-off allows no more");
    }

    @Test
    void onlySupportedDigitsAreShown() {
        assertEquals("0.04251 ± 4e-5", new Estimate(0.0425146, 2.9e-5, Status.MET).toString());
        assertEquals("-4.080e-4 ± 2e-7", new Estimate(-4.07996e-4, 1.5e-7, Status.MET).toString());
        assertEquals("1.29e3 ± 3e1", new Estimate(1294.9, 20, Status.NOT_REACHED).toString());
        assertEquals("0 ± 4e-9", new Estimate(1e-10, 3e-9, Status.MET).toString());
    }

    @Test
    void whatCannotBeAimedAtIsRefused() {
        assertRefused(() -> Tolerance.of(0), "tolerance", "1e-4");
        assertRefused(() -> solve(1e-3, Poisson.equation(), CUBIC, SQUARE), "number to aim at");
    }
}
