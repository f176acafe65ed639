package org.trispline.problem;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.estimate.Extremes;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.space.SplineSpace;
import org.trispline.support.Numbers;

/** What defines a second-order problem, and its weak form. Only a fresh copy is ever changed. */
final class PoissonData {
    static final Field U = Field.scalar("u");
    static final Expr V = Forms.test(U);

    /** A triangle is too coarse for the convection above this Péclet number, taken with its size over the degree. */
    private static final double MOST_PECLET = 1;

    List<Coefficient> diffusion = List.of(Coefficient.of(1));
    List<ScalarField> convection = List.of();
    Coefficient reaction = Coefficient.of(0);
    Coefficient capacity = Coefficient.of(1);

    @Nullable
    Coefficient source;

    @Nullable
    ScalarField exact;

    List<Condition> conditions = List.of();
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
                ? Forms.vector(0, 0)
                : Forms.vector(Expr.of(convection.get(0)), Expr.of(convection.get(1)))
                        .named("The convection");
    }

    Equation weakForm(boolean inTime) {
        Expr weight = capacity.expression().positive("The capacity");
        Equation equation = Equation.weak(stiffness().expression())
                .plus(velocity().dot(Forms.grad(U)).times(V))
                .plus(Integrand.mass(reaction).expression())
                .plus(source().times(V).negate())
                .mass(weight.times(U).times(V));
        equation = inTime ? equation.plus(weight.times(Forms.dt(U)).times(V)) : equation;
        equation = exact == null ? equation : equation.known(U, Expr.of(exact));
        return Condition.addAll(
                PointLoad.addAll(equation, pointLoads),
                conditions,
                Condition.Kind.DIRICHLET,
                Condition.Kind.NEUMANN,
                this::add);
    }

    private Equation add(Equation equation, Condition condition, Where where) {
        Expr given = Condition.expression(condition.data(), "The boundary value");
        if (condition.kind() == Condition.Kind.DIRICHLET) {
            return condition.data() == null
                    ? equation.fix(U, where)
                    : equation.fix(U, Expr.of(condition.data()), where);
        }
        Expr alpha = Condition.expression(condition.second(), "The Robin coefficient");
        if (condition.data() == null && exact instanceof Formula) {
            Expr known = Expr.of(exact).named("The exact solution");
            given = Forms.inside(flux(known).dot(Forms.N).named("The exact solution's derivative"))
                    .plus(alpha.times(Forms.inside(known)));
        }
        return equation.plus(alpha.times(U).minus(given).times(V), where);
    }

    private Expr flux(Expr function) {
        return stiffness().coefficient().times(Forms.grad(function));
    }

    /** A derived source includes ∂u/∂t, which is zero in a steady problem. */
    private Expr source() {
        if (source != null || !(exact instanceof Formula)) {
            return Integrand.load(source == null ? Coefficient.of(0) : source).coefficient();
        }
        Condition.requireFormulas(
                Stream.concat(Stream.of(reaction), diffusion.stream()).toList());
        Expr known = Expr.of(exact);
        return capacity.expression()
                .times(Forms.dt(known))
                .plus(velocity().dot(Forms.grad(known)))
                .plus(reaction.expression().times(known))
                .minus(Forms.div(flux(known)))
                .named("The source");
    }

    /** Nothing checks the space of a problem in time, so this warns where it cannot follow the convection. */
    List<String> advice(SplineSpace space) {
        if (convection.isEmpty()) {
            return List.of();
        }
        Expr b = velocity();
        Expr peclet = Forms.norm(b)
                .power(3)
                .times(Forms.H)
                .over(b.dot(stiffness().coefficient().times(b))
                        .times(2.0 * space.element().degree()));
        return Extremes.largest(peclet, space)
                .filter(largest -> largest.value() > MOST_PECLET)
                .map(
                        largest -> "The mesh is too coarse for the convection: its Péclet number is "
                                + Numbers.rounded(largest.value(), 2) + " at " + largest.place()
                                + ", so layers will make the solution oscillate. Make the triangles there that many times smaller, or refine adaptively.")
                .stream()
                .toList();
    }
}
