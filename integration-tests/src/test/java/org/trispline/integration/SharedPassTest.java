package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.integration.Checks.*;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Phase;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.contract.IrregularMeshes;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

/** A problem's matrix is the sum of its terms under their own rules, whether or not one pass assembles them. */
class SharedPassTest {
    private static final Mesh MESH = IrregularMeshes.jittered(3, 7);

    @ParameterizedTest
    @CsvSource({"ct1, c1", "ct2, c1", "ct3, c0", "ps1, hermite", "ps2, hermite"})
    void constantTermsShareAPass(String element, String gluing) {
        SplineSpace space = space(element, gluing, MESH);
        Assembler alone = Assembler.of(space);
        LinearSystem system = Poisson.equation()
                .diffusion(3)
                .reaction(50)
                .convection(2, -7)
                .neumann("all", 0)
                .system(space, Numerics.defaults());
        SparseMatrix sum = alone.matrix((u, v, at) -> (2 * u.dx() - 7 * u.dy()) * v.value())
                .plus(3, alone.stiffness())
                .plus(50, alone.mass());
        assertClose(sum.values(), system.matrix().values(), 1e-12);
        assertEquals(0, system.diagnostics().seconds().get(Phase.MASS));
        assertEquals(
                alone.plan(Integrand.stiffness(Coefficient.of(1))).nodeCount(),
                system.diagnostics().quadratureNodes().get(Form.STIFFNESS));
    }

    @ParameterizedTest
    @CsvSource({"MASS", "STIFFNESS"})
    void anInexactRuleOnSomeTrianglesIsStillUsed(Form form) {
        Quadrature rules = Quadrature.auto().where(t -> t.centre().x() < 0.5, form, RuleChoice.theorem());
        assertOwnRules(space("ct1", "c1", MESH), rules, Coefficient.of(50));
    }

    @Test
    void aVaryingCoefficientKeepsItsRule() {
        assertOwnRules(space("ct1", "c1", MESH), Quadrature.auto(), Coefficient.of(Formula.parse("50*exp(3*x)")));
    }

    @Test
    void aCurvedDomainKeepsItsRules() {
        GeometryMap map = GeometryMap.of(Formula.parse("x + 0.3*y*y"), Formula.parse("y + 0.2*x*x"));
        assertOwnRules(space("ct1", "c1", MESH).mapped(map), Quadrature.auto(), Coefficient.of(50));
    }

    private static void assertOwnRules(SplineSpace space, Quadrature rules, Coefficient reaction) {
        Assembler alone = Assembler.of(space, rules);
        LinearSystem system = Poisson.equation()
                .reaction(reaction)
                .neumann("all", 0)
                .system(space, Numerics.defaults().with(rules));
        assertClose(
                alone.stiffness()
                        .plus(1, alone.matrix(Integrand.mass(reaction)))
                        .values(),
                system.matrix().values(),
                1e-12);
    }
}
