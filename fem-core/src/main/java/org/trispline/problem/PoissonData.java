package org.trispline.problem;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Tangential;
import org.trispline.form.Where;
import org.trispline.formula.Formula;

/** What defines a second-order problem, and its weak form. Only a fresh copy is ever changed. */
final class PoissonData {
    static final Field U = Field.scalar("u");
    static final Expr V = Forms.test(U);

    List<Coefficient> diffusion = List.of(Coefficient.of(1));
    List<ScalarField> convection = List.of();
    Coefficient reaction = Coefficient.of(0);
    Coefficient capacity = Coefficient.of(1);

    @Nullable
    Coefficient source;

    @Nullable
    ScalarField exact;

    List<BoundaryCondition> conditions = List.of();
    List<PointLoad> pointLoads = List.of();

    PoissonData copy() {
        PoissonData copy = new PoissonData();
        copy.diffusion = diffusion;
        copy.convection = convection;
        copy.reaction = reaction;
        copy.capacity = capacity;
        copy.source = source;
        copy.exact = exact;
        copy.conditions = conditions;
        copy.pointLoads = pointLoads;
        return copy;
    }

    private Integrand stiffness() {
        return (diffusion.size() == 1
                        ? Integrand.stiffness(diffusion.get(0))
                        : Integrand.stiffness(diffusion.get(0), diffusion.get(1), diffusion.get(2)))
                .requirePositive();
    }

    private Expr velocity() {
        return convection.isEmpty()
                ? Forms.vector(0, 0, 0)
                : Forms.vector(Expr.of(convection.get(0)), Expr.of(convection.get(1)), Expr.of(convection.get(2)))
                        .named("The convection");
    }

    Equation weakForm(TimeTerms time) {
        Expr weight = capacity.expression().positive("The capacity");
        Equation equation = Equation.weak(flux(U, time).dot(Forms.grad(V)))
                .plus(convected(U, time).times(V))
                .plus(time.ofStiffness(Integrand.mass(reaction).coefficient()::times, U)
                        .times(V))
                .plus(source(time).times(V).negate())
                .mass(weight.times(U).times(V));
        equation = time.addTo(equation, weight, U);
        equation = exact == null ? equation : equation.known(U, Expr.of(exact));
        return BoundaryCondition.addAll(
                PointLoad.addAll(equation, pointLoads),
                conditions,
                BoundaryCondition.Kind.DIRICHLET,
                BoundaryCondition.Kind.NEUMANN,
                (before, condition, where) -> add(before, condition, where, time));
    }

    private Equation add(Equation equation, BoundaryCondition condition, Where where, TimeTerms time) {
        Expr given = BoundaryCondition.expression(condition.data(), "The boundary value");
        if (condition.kind() == BoundaryCondition.Kind.DIRICHLET) {
            return condition.data() == null
                    ? equation.fix(U, where)
                    : equation.fix(U, Expr.of(condition.data()), where);
        }
        Expr alpha = BoundaryCondition.expression(condition.second(), "The Robin coefficient");
        if (condition.data() == null && exact instanceof Formula) {
            Expr known = Expr.of(exact).named("The exact solution");
            given = Forms.inside(flux(known, time).dot(Forms.N).named("The exact solution's derivative"))
                    .plus(time.ofStiffness(u -> alpha.times(Forms.inside(u)), known));
        }
        return equation.plus(time.ofStiffness(alpha::times, U).minus(given).times(V), where);
    }

    private Expr flux(Expr function, TimeTerms time) {
        return time.ofStiffness(u -> stiffness().coefficient().times(Forms.grad(u)), function);
    }

    private Expr convected(Expr function, TimeTerms time) {
        return time.ofStiffness(u -> velocity().dot(Tangential.grad(u)), function);
    }

    private Expr source(TimeTerms time) {
        if (source != null || !(exact instanceof Formula)) {
            return Integrand.load(source == null ? Coefficient.of(0) : source).coefficient();
        }
        BoundaryCondition.requireFormulas(
                Stream.concat(Stream.of(reaction), diffusion.stream()).toList());
        Expr known = Expr.of(exact);
        return capacity.expression()
                .times(time.ofMass(known))
                .plus(convected(known, time))
                .plus(time.ofStiffness(reaction.expression()::times, known))
                .minus(Forms.div(flux(known, time)))
                .named("The source");
    }
}
