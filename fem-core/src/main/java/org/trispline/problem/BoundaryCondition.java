package org.trispline.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.assembly.Coefficient;
import org.trispline.engine.support.Lists;
import org.trispline.form.Expr;
import org.trispline.form.Where;

/** A boundary condition as the caller gave it. Missing data come from the known solution. */
record BoundaryCondition(
        Kind kind,
        String tag,
        @Nullable ScalarField data,
        @Nullable ScalarField second) {
    static final String ALL = "all";

    enum Kind {
        DIRICHLET,
        NEUMANN,
        /** The second field is the coefficient. */
        ROBIN,
        /** The second field is the slope. */
        CLAMPED,
        /** The second field is the bending moment. */
        SUPPORTED,
        GUIDED,
        FREE
    }

    List<BoundaryCondition> appendedTo(List<BoundaryCondition> conditions) {
        return Lists.longer(conditions, this);
    }

    /**
     * Hands on each condition with its edges. With none at all, the boundary is {@code unconditioned}; otherwise what is not
     * named is {@code natural}. A named tag wins over the whole boundary, and a later one over an earlier one.
     */
    static Equation addAll(
            Equation start, List<BoundaryCondition> given, Kind unconditioned, Kind natural, Adder adder) {
        List<BoundaryCondition> ordered = new ArrayList<>(given);
        ordered.add(0, new BoundaryCondition(given.isEmpty() ? unconditioned : natural, ALL, null, null));
        ordered.sort(Comparator.comparing(condition -> !condition.tag.equals(ALL)));
        Equation equation = start;
        for (int i = 0; i < ordered.size(); i++) {
            List<Where> winners = ordered.subList(i + 1, ordered.size()).stream()
                    .map(later -> Where.tag(later.tag))
                    .toList();
            equation = adder.add(
                    equation, ordered.get(i), Where.tag(ordered.get(i).tag).without(winners));
        }
        return equation;
    }

    @FunctionalInterface
    interface Adder {
        Equation add(Equation equation, BoundaryCondition condition, Where where);
    }

    /** The data under their name in messages; zero if there are none. */
    static Expr expression(@Nullable ScalarField field, String role) {
        return field == null ? Expr.of(0) : Expr.of(field).named(role);
    }

    /** Deriving a source differentiates the coefficients. */
    static void requireFormulas(List<Coefficient> coefficients) {
        if (!coefficients.stream()
                .flatMap(coefficient -> coefficient.fields().stream())
                .allMatch(field ->
                        Expr.of(field).asDifferentiable(OptionalDouble.empty()).isPresent())) {
            throw new InputException("A source can be derived from the exact solution only if the coefficients are"
                    + " numbers, formulas, splines or tables: give them as such, or give the source too.");
        }
    }
}
