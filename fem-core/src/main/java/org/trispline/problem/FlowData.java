package org.trispline.problem;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Where;
import org.trispline.problem.BoundaryCondition.Kind;

/** What defines a flow, and its weak form. Only a fresh copy is ever changed. */
final class FlowData {
    private static final Field U = Flow.VELOCITY;
    private static final Expr V = Forms.test(U);

    Coefficient viscosity = Coefficient.of(1);
    Coefficient capacity = Coefficient.of(0);
    boolean creeping;
    List<Load> forces = List.of();
    List<Edges> edges = List.of();
    Function<Equation, Equation> additions = Function.identity();

    /** A condition, with the velocity if it gives one. */
    record Edges(BoundaryCondition condition, @Nullable Expr velocity) {}

    FlowData copy() {
        FlowData copy = new FlowData();
        copy.viscosity = viscosity;
        copy.capacity = capacity;
        copy.creeping = creeping;
        copy.forces = forces;
        copy.edges = edges;
        copy.additions = additions;
        return copy;
    }

    Equation weakForm(boolean inTime) {
        boolean inert =
                capacity.fields().stream().anyMatch(part -> part.constantValue().orElse(1) != 0);
        if (inTime && !inert) {
            throw new InputException("A fluid without a density follows its data at once, and has no course in time."
                    + " Give it a capacity; for Stokes flow, make it creeping too.");
        }
        Expr density = inert ? capacity.expression().positive("The density") : Expr.of(1);
        Equation equation = Equation.of(U, Flow.PRESSURE)
                .plus(stress().inner(Forms.grad(V)).minus(Forms.div(U).times(Forms.test(Flow.PRESSURE))))
                .mass(density.times(U.dot(V)));
        equation = inTime ? equation.plus(density.times(Forms.dt(U).dot(V))) : equation;

        for (Load force : forces) {
            equation = equation.plus(force.value().named("The force").dot(V).negate(), force.where());
        }
        List<BoundaryCondition> conditions =
                edges.stream().map(Edges::condition).toList();
        equation =
                additions.apply(BoundaryCondition.addAll(equation, conditions, Kind.DIRICHLET, Kind.FREE, this::add));
        // A fluid that nothing stirs is at rest, where convection changes no eigenvalue.
        return !inert || creeping || (!inTime && isUnstirred(equation.inspected()))
                ? equation
                : equation.plus(density.times(Forms.grad(U).times(U).dot(V)));
    }

    private static boolean isUnstirred(WeakForm form) {
        int zero = form.lowering.graph.zero;
        return !form.statement.derivesData()
                && !form.hasRates()
                && form.essentials().stream().allMatch(one -> one.data() == zero)
                && form.terms().stream().allMatch(term -> form.lowering.atRest(term.node()) == zero);
    }

    private Equation add(Equation equation, BoundaryCondition condition, Where where) {
        if (condition.kind() == Kind.FREE) {
            // This leaves μ ∂u/∂n = pn, which parallel flow meets. With the divergence, it has no derivative across the
            // edge.
            Expr turning = Forms.transpose(Forms.grad(U))
                    .times(Forms.N)
                    .minus(Forms.div(U).times(Forms.N));
            return equation.plus(viscosity().times(turning.dot(V)).negate(), where);
        }
        if (condition.kind() == Kind.GUIDED) {
            return equation.fix(U.dot(Forms.N), where);
        }
        // Of equal conditions on one tag, only the last has any edges left.
        return edges.stream()
                .filter(given -> given.condition.equals(condition))
                .reduce((earlier, later) -> later)
                .map(Edges::velocity)
                .map(velocity -> equation.fix(U, velocity, where))
                .orElseGet(() -> equation.fix(U, where));
    }

    private Expr viscosity() {
        return viscosity.expression().positive("The viscosity");
    }

    Expr stress() {
        return viscosity().times(2).times(Forms.sym(Forms.grad(U))).minus(Flow.PRESSURE.times(Forms.I));
    }
}
