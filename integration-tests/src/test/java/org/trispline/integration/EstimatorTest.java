package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertClose;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.constrain.Imposition;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.solve.FieldSpaces;
import org.trispline.engine.solve.SolvedState;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;
import org.trispline.study.Adaptation;

class EstimatorTest {
    /** The unit square's halves below and above its diagonal. In each h is 1, and the cubics have p = 3. */
    private static final Mesh HALVES = Mesh.of(new double[] {0, 0, 1, 0, 1, 1, 0, 1}, new int[] {0, 1, 2, 0, 2, 3});

    private static final Field U = Field.scalar("u");
    private static final Field W = Field.vector("w", 2);
    private static final Field P = Field.scalar("p");
    private static final Scope SCOPE = Scope.of(U);
    private static final String MEMBRANE = "dot(grad(u),grad(v))";
    private static final String PLATE = "inner(hess(u),hess(v))";

    private static Statement weak(Expr integrand) {
        return Statement.EMPTY.with(new Statement.Integral(Statement.Use.WEAK, integrand, Where.DOMAIN));
    }

    private static Statement fixed(Statement form, Expr left, String value) {
        return form.with(new Statement.Fix(left, Optional.of(SCOPE.parse(value)), Where.BOUNDARY));
    }

    /** The indicators of functions that solve nothing. */
    private static double[] indicators(Statement statement, String gluing, String... components) {
        SplineSpace space = space("ct1", gluing, HALVES);
        WeakForm form = new WeakForm(statement);
        DiscreteForm placed = new DiscreteForm(form, FieldSpaces.of(form, space));
        double[][] values = Stream.of(components)
                .map(text -> space.interpolate(Formula.parse(text)).coefficients())
                .toArray(double[][]::new);
        return ResidualEstimator.ofSolution(new SolvedState(
                placed,
                new ImposedConditions(placed, Imposition.AUTO),
                State.steady().with(values, values, 0),
                new double[0],
                0));
    }

    private static double[] held(String form, String gluing, String function) {
        Statement statement = fixed(weak(SCOPE.parse(form)), U, function);
        return indicators(
                form.contains("hess") ? fixed(statement, Forms.dn(U), "dn(" + function + ")") : statement,
                gluing,
                function);
    }

    private static void assertHalves(double lower, double upper, double[] actual) {
        assertClose(new double[] {lower, upper}, actual, 1e-10);
    }

    @Test
    void theResidualHoldsTheCoefficientsSlope() {
        // The residual is −4 (1 + x), and x has the means 2/3 and 1/3.
        assertHalves(16 * (5.0 / 6) / 9, 16 * (4.0 / 6) / 9, held("(1+x)*" + MEMBRANE + " - 2*v", "c1", "x^2"));
    }

    @Test
    void aKinkCountsByItsFluxJump() {
        // The slope jumps by 2√2 along a diagonal of length √2.
        assertHalves(8.0 / 3, 8.0 / 3, held(MEMBRANE, "c0", "abs(x-y)"));
        assertHalves(5 * 8.0 / 3, 5 * 8.0 / 3, held("5*" + MEMBRANE, "c0", "abs(x-y)"));
    }

    @Test
    void aBoundaryCountsByWhatItsConditionMisses() {
        Statement membrane = weak(SCOPE.parse(MEMBRANE));
        Statement inflow =
                membrane.with(new Statement.Integral(Statement.Use.WEAK, SCOPE.parse("-3*v"), Where.BOUNDARY));
        assertHalves((4 + 9) / 3.0, (16 + 9) / 3.0, indicators(inflow, "c1", "x"));
        assertHalves(2 * 9 * 4, 2 * 9 * 4, indicators(fixed(membrane, U, "x+2"), "c1", "x"));
    }

    @Test
    void aPlateCountsItsLoadMomentAndShear() {
        assertHalves(9 / 81.0 / 2, 9 / 81.0 / 2, held(PLATE + " - 3*v", "c1", "x*y"));
        // Across the diagonal the moment jumps by 4, or the shear force by 12√2.
        assertHalves(16.0 / 3, 16.0 / 3, held(PLATE, "c1", "max(x-y,0)^2"));
        assertHalves(288 * 2 / 27.0, 288 * 2 / 27.0, held(PLATE, "c1", "max(x-y,0)^3"));
    }

    @Test
    void aFreeEdgeCountsKirchhoffsShearForce() {
        // Left and right, the shear 2 gains 2 from the twist. Above and below, the moment is 2x.
        double each = 16 / 27.0 + 4 / 9.0;
        assertHalves(each, each, indicators(weak(SCOPE.parse(PLATE)), "c1", "x*y^2"));
    }

    @Test
    void aSystemCountsEachComponent() {
        Scope scope = Scope.of(W, P);
        Statement solid = weak(scope.parse("2*inner(grad(w),grad(test(w))) + div(w)*div(test(w))"));
        // The traction jumps by (5√2, −√2), and both strengths are 5/2.
        assertHalves(52 / 2.5 / 3, 52 / 2.5 / 3, indicators(fixed(solid, W, "[abs(x-y),0]"), "c0", "abs(x-y)", "0"));
        Statement flow = weak(scope.parse("4*inner(grad(w),grad(test(w))) - p*div(test(w)) - div(w)*test(p)"))
                .with(W)
                .with(P);
        // The pressure's slope is 6, and the divergence 3.
        double each = (36 / 4.0 / 9 + 9 * 4) / 2;
        assertHalves(each, each, indicators(fixed(flow, W, "[3*x,0]"), "c0", "3*x", "0", "6*y"));
    }

    /** The estimate over the true energy error must neither stray nor drift. */
    private static void assertEffective(Problem problem, Expr errorEnergy, String element) {
        double[] ratios = IntStream.of(3, 6)
                .mapToDouble(n -> {
                    Solution solution = problem.solve(space(element, "c1", Meshes.square(n)));
                    return Math.sqrt(Arrays.stream(solution.errorIndicators()).sum()
                            / Integral.of(errorEnergy).at(solution));
                })
                .toArray();
        assertTrue(
                ratios[1] > 1 && ratios[1] < 12 && Math.abs(Math.log(ratios[1] / ratios[0])) < 0.3,
                Arrays.toString(ratios));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ct2"})
    void theEstimateFollowsTheTrueError(String element) {
        Formula known = Formula.parse("sin(2*x+y)*exp(y)");
        Expr error = U.minus(Expr.of(known));
        Formula varying = Formula.parse("1+3*x*y");
        assertEffective(
                Poisson.equation().diffusion(varying).exact(known).dirichlet("left"),
                Forms.grad(error).inner(Forms.grad(error)).times(Expr.of(varying)),
                element);
        assertEffective(
                Plate.equation()
                        .rigidity(Coefficient.of(varying))
                        .exact(known)
                        .clamped("left")
                        .supported("top")
                        .guided("right"),
                Forms.hess(error).inner(Forms.hess(error)).times(Expr.of(varying)),
                element);
        Expr shift = SCOPE.parse("[sin(2*x+y), exp(x-y)]");
        UnaryOperator<Expr> energy = w -> Forms.sym(Forms.grad(w))
                .inner(Forms.grad(w))
                .times(2)
                .plus(Forms.div(w).squared());
        assertEffective(
                Equation.energy(energy.apply(W).over(2)).exact(W, shift).fix(W, Where.tag("left")),
                energy.apply(W.minus(shift)),
                element);
    }

    @Test
    void aCurvedFreeEdgeLeavesNoFalseResidual() {
        Plate disc = Plate.equation().poissonRatio(0.3).free("all");
        double[] sums = IntStream.of(2, 4)
                .mapToDouble(n -> Arrays.stream(disc.eigenvalues(space("ct2", "c1", Meshes.disk(n)), 4)
                                .errorIndicators())
                        .sum())
                .toArray();
        assertTrue(Checks.order(sums[0], sums[1]) > 7, Arrays.toString(sums));
    }

    private static Solution adapted(Problem problem, Mesh mesh, int unknowns) {
        return Adaptation.upTo(unknowns)
                .solve(problem, SpaceChoice.of(Elements.named("ct1")), mesh, Numerics.defaults());
    }

    @Test
    void adaptivityFindsARegionThatNoTriangleHoldsYet() {
        Mesh mesh = Meshes.square(2).withRegion("spot", Formula.parse("hypot(x-.4,y-.5)<0.01"));
        Poisson problem = Poisson.equation()
                .neumann("all")
                .reaction(1)
                .source(Coefficient.of(0).in("spot", 1));
        assertRelative(Math.PI * 1e-4, adapted(problem, mesh, 3000).spline().integral(), 0.03);
    }

    @Test
    void adaptivityTendsToABorderThatCutsTriangles() {
        Mesh mesh = Meshes.square(4).withRegion("wall", Formula.parse("x<0.3"));
        Poisson problem = Poisson.equation()
                .diffusion(Coefficient.of(1).in("wall", 10))
                .dirichlet("left", 0)
                .dirichlet("right", 1);
        assertRelative(0.23 / 0.73, adapted(problem, mesh, 8000).at(0.5, 0.5), 0.02);
    }

    @Test
    void adaptivityCountsAllFieldsAndStartsNewtonFromTheLastSolution() {
        Equation pair = Equation.energy(Scope.of(W).parse("inner(grad(w),grad(w))/2 - 6*exp(w[1]) - w[2]"))
                .fix(W, 0, "boundary");
        Solution solution = adapted(pair, Meshes.square(2), 800);
        assertTrue(solution.snapshot().unknowns() <= 800 && solution.snapshot().unknowns() > 400);
        assertRelative(0.79710906275, solution.at(0.5, 0.5), 1e-3);
        assertTrue(solution.diagnostics().iterations()
                < pair.solve(solution.spline().space()).diagnostics().iterations());
    }
}
