package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;

/** Another exact rule on half of the triangles changes the node count and not the solution. */
public final class SwappedRules {
    private SwappedRules() {}

    public static void main(String[] arguments) {
        Quadrature rules = Quadrature.auto().where(t -> t.centre().x() < 0.5, Form.STIFFNESS, RuleChoice.composite(6));
        Solution solution = Poisson.equation()
                .source(1)
                .solve(
                        CloughTocher.of(1).on(Meshes.square(16)),
                        Numerics.defaults().with(rules));
        System.out.println("nodes: " + solution.diagnostics().quadratureNodes());
        System.out.println("value at the centre: " + solution.at(0.5, 0.5));
    }
}
