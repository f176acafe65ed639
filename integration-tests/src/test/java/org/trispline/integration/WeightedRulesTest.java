package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertClose;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.order;
import static org.trispline.integration.Checks.space;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.contract.IrregularMeshes;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Matrices;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

class WeightedRulesTest {
    private static final Poisson VARYING = Poisson.equation()
            .diffusion(Formula.parse("2 + sin(3*x + 2*y)"))
            .exact(Formula.parse("sin(pi*x)*sin(pi*y)"));
    private static final RuleChoice PAPER = RuleChoice.parse("weighted:theorem", Path.of(""));

    private static Numerics stiffness(RuleChoice rule) {
        return Numerics.defaults()
                .with(Quadrature.auto().use(RuleChoice.composite(16)).use(Form.STIFFNESS, rule));
    }

    private static Numerics everywhere(RuleChoice rule) {
        return Numerics.defaults().with(Quadrature.auto().use(rule));
    }

    @ParameterizedTest
    @CsvSource({"ps1, hermite, 3, 16", "ct1, c1, 6, 16", "ps2, hermite, 12, 8", "ct2, c1, 25, 6"})
    void fewNodesKeepTheErrorsOfOverIntegration(String element, String gluing, int nodes, int cells) {
        SplineSpace space = space(element, gluing, IrregularMeshes.jittered(cells, 4));
        Errors best = errors(VARYING, space, stiffness(RuleChoice.composite(16)));
        Solution solution = VARYING.solve(space, stiffness(RuleChoice.weighted()));
        assertEquals(
                2L * cells * cells * nodes,
                solution.diagnostics().quadratureNodes().get(Form.STIFFNESS));
        assertEquals(List.of(), solution.warnings());
        for (Errors errors : List.of(
                Errors.of(solution.spline(), VARYING.weakForm().exact().orElseThrow()),
                errors(VARYING, space, everywhere(RuleChoice.weighted())))) {
            assertRelative(best.h1(), errors.h1(), 0.06);
            assertRelative(best.l2(), errors.l2(), 0.06);
        }
    }

    @ParameterizedTest
    @CsvSource({"ct1, 2, 1 order", "ct2, 4, 2 orders"})
    void thePapersNodesLoseWhatTheWarningSays(String element, int order, String loss) {
        Mesh mesh = IrregularMeshes.jittered(element.equals("ct1") ? 32 : 8, 4);
        Solution coarse = VARYING.solve(space(element, "c1", mesh), stiffness(PAPER));
        assertOneWarning(coarse.warnings(), "weighted:theorem", loss);
        assertEquals(
                order,
                order(
                        Errors.of(coarse.spline(), VARYING.weakForm().exact().orElseThrow())
                                .h1(),
                        errors(VARYING, space(element, "c1", mesh.refine()), stiffness(PAPER))
                                .h1()),
                0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ct2", "ct3", "ct4", "ps1", "ps2", "ps3", "ps4"})
    void constantCoefficientsAreExactOnThePapersNodes(String element) {
        SplineSpace space = space(element, "c0", IrregularMeshes.jittered(1, 2));
        Assembler weighted = Assembler.of(space, Quadrature.auto().use(PAPER));
        Assembler exact = Assembler.of(space, Quadrature.auto().use(RuleChoice.composite()));
        for (Integrand integrand : List.of(
                Integrand.mass(Coefficient.of(2)), Integrand.stiffness(Coefficient.of(3)), Integrand.bending(0.3))) {
            assertClose(
                    exact.matrix(integrand).values(), weighted.matrix(integrand).values(), 1e-12);
            assertEquals(List.of(), weighted.plan(integrand).warnings());
        }
    }

    @Test
    void aCoefficientOfTheFittedDegreeIsExactInAnyTerm() {
        Field w = Field.vector("w", 2);
        Equation equation = Equation.weak(
                Scope.of(w)
                        .parse(
                                "(3 + x*y)*inner(grad(w), grad(v)) + dot(grad(w)*[y^2, x], v) + x^2*w[1]*dy(v[2]) - x*y*div(v)"));
        SplineSpace space = space("ct1", "c1", IrregularMeshes.jittered(2, 1));
        Matrices exact = equation.assemble(space, everywhere(RuleChoice.composite(10)));
        Matrices weighted = equation.assemble(space, everywhere(RuleChoice.weighted()));
        assertClose(exact.stiffness().values(), weighted.stiffness().values(), 1e-13);
        assertClose(exact.load(), weighted.load(), 1e-13);
    }

    @Test
    void mappedTrianglesAndJacobiansKeepTheirResults() {
        Field u = Field.scalar("u");
        SplineSpace bent = space("ct1", "c1", Meshes.square(8))
                .mapped(GeometryMap.of(Formula.parse("(1 + x)*cos(y)"), Formula.parse("(1 + x)*sin(y)")));
        assertRelative(
                errors(VARYING, bent).h1(),
                errors(VARYING, bent, everywhere(RuleChoice.weighted())).h1(),
                0.06);
        Equation nonlinear =
                Equation.parse("(1 + u^2)*dot(grad(u), grad(v)) - 5*v").fix(u, 0, "left");
        assertRelative(
                nonlinear.solve(bent).at(1.5, 0.5),
                nonlinear.solve(bent, everywhere(RuleChoice.weighted())).at(1.5, 0.5),
                1e-6);
    }

    @Test
    void aFitThatTurnsNegativeGivesWayToTheMacroRule() {
        SplineSpace space = space("ct1", "c1", Meshes.square(1));
        Integrand steep = Integrand.stiffness(Coefficient.of(Formula.parse("exp(12*x)")));
        assertClose(
                Assembler.of(space).matrix(steep).values(),
                Assembler.of(space, Quadrature.auto().use(RuleChoice.weighted()))
                        .matrix(steep)
                        .values(),
                1e-13);
    }

    @Test
    void thePlainTheoremOffersItsWeightedForm() {
        SplineSpace space = space("ps1", "hermite", Meshes.square(4));
        assertOneWarning(
                VARYING.solve(space, stiffness(RuleChoice.theorem())).warnings(), "not exact", "weighted:theorem");
        double[] lambda = Assembler.of(space, Quadrature.auto().use(PAPER))
                .matrix(Form.STIFFNESS, (u, v, at) -> u.dx() * v.dx() + u.dy() * v.dy())
                .values();
        assertClose(Assembler.of(space).stiffness().values(), lambda, 1e-13);
        assertTrue(Assembler.of(space, Quadrature.auto().where(t -> t.index() < 4, PAPER))
                .plan(Integrand.stiffness(Coefficient.of(1)))
                .names()
                .contains("weighted:theorem"));
    }
}
