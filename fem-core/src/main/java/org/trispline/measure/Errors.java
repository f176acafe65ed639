package org.trispline.measure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.ScalarField;
import org.trispline.engine.space.NodeValues;
import org.trispline.form.Field;
import org.trispline.formula.Formula;
import org.trispline.formula.FormulaGroup;
import org.trispline.problem.Equation;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.space.Spline;

/** The size of a difference in each {@link Norm}, integrated by a composite rule that is independent of assembly. */
public record Errors(double l2, double h1, double h2, double max) {
    /** The errors of a spline against a known function. */
    public static Errors of(Spline spline, Formula exact) {
        if (SurfaceErrors.apply(spline)) {
            return SurfaceErrors.of(spline, exact);
        }
        Formula dx = exact.dx();
        Formula dy = exact.dy();
        FormulaGroup jets = FormulaGroup.of(List.of(exact, dx, dy, dx.dx(), dx.dy(), dy.dy()));
        return ErrorIntegrals.of(spline, () -> (nodes, out) -> jets.at(nodes.x, nodes.y, out, nodes.count()));
    }

    /** The errors against a formula, or against data that know their derivatives and cover the spline's domain. */
    public static Errors of(Spline spline, ScalarField reference) {
        if (reference instanceof JetField known) {
            return SurfaceErrors.apply(spline)
                    ? SurfaceErrors.of(spline, known)
                    : ErrorIntegrals.of(
                            spline, () -> (nodes, out) -> known.jets(nodes.x, nodes.y, 2, out, nodes.count()));
        }
        if (reference instanceof Formula formula) {
            return of(spline, formula);
        }
        throw new InputException("The derivatives of the reference are not known: measure the L2 error alone.");
    }

    /**
     * The differences from a spline on another mesh, at the first one's nodes that lie in both domains. A derivative
     * that jumps between those nodes, as second ones do, limits its norm to about two digits.
     *
     * @throws InputException if the domains do not overlap
     */
    public static Errors between(Spline spline, Spline finer) {
        if (SurfaceErrors.apply(spline)) {
            return SurfaceErrors.of(spline, finer);
        }
        AtomicBoolean overlap = new AtomicBoolean();
        Errors errors = ErrorIntegrals.of(spline, () -> (nodes, out) -> sample(finer, nodes, out, overlap));
        if (!overlap.get()) {
            throw new InputException("The two splines cannot be compared, as their domains do not overlap. Check that"
                    + " both meshes have the same units, position and map.");
        }
        return errors;
    }

    /** By name, the errors of each field whose solution the problem knows. */
    public static Map<String, Errors> byField(Snapshot state, Problem problem) {
        Equation equation = problem.weakForm();
        Map<String, Errors> errors = new LinkedHashMap<>();
        for (Field field : state.fields()) {
            List<ScalarField> exact = equation.reference(field);
            List<Spline> splines = state.splines(field);
            if (!exact.isEmpty()) {
                errors.put(
                        field.name(),
                        combined(IntStream.range(0, exact.size())
                                .mapToObj(i -> of(splines.get(i), exact.get(i)))
                                .toList()));
            }
        }
        return Collections.unmodifiableMap(errors);
    }

    /** By name, each field's differences from the same field on another mesh, as {@link #between} takes them. */
    public static Map<String, Errors> byField(Snapshot state, Snapshot finer) {
        Map<String, Errors> errors = new LinkedHashMap<>();
        for (Field field : state.fields()) {
            errors.put(
                    field.name(),
                    combined(IntStream.range(0, field.components())
                            .mapToObj(i -> between(
                                    state.splines(field).get(i),
                                    finer.splines(field).get(i)))
                            .toList()));
        }
        return Collections.unmodifiableMap(errors);
    }

    /** The errors of several components together: the root of the sum of squares, and the largest maximum. */
    public static Errors combined(List<Errors> parts) {
        return parts.stream()
                .reduce((a, b) -> new Errors(
                        Math.hypot(a.l2, b.l2), Math.hypot(a.h1, b.h1), Math.hypot(a.h2, b.h2), Math.max(a.max, b.max)))
                .orElse(new Errors(0, 0, 0, 0));
    }

    /** The norms of a spline itself. */
    public static Errors norms(Spline spline) {
        return of(spline, Formula.constant(0));
    }

    /** The L2 error against a function whose derivatives are not known. */
    public static double l2(Spline spline, ScalarField exact) {
        return SurfaceErrors.apply(spline)
                ? SurfaceErrors.l2(spline, exact)
                : ErrorIntegrals.of(spline, () -> (nodes, out) -> exact.at(nodes.x, nodes.y, out[0], nodes.count()))
                        .l2();
    }

    public double in(Norm norm) {
        return switch (norm) {
            case L2 -> l2;
            case H1 -> h1;
            case H2 -> h2;
            case MAX -> max;
        };
    }

    /** Outside its domain, the finer spline takes the other's jets. */
    private static void sample(Spline finer, NodeValues nodes, double[][] out, AtomicBoolean overlap) {
        finer.jetsWhereDefined(nodes.x, nodes.y, 2, out, nodes.count());
        for (int node = 0; node < nodes.count(); node++) {
            if (Double.isNaN(out[0][node])) {
                for (int component = 0; component < out.length; component++) {
                    out[component][node] = nodes.jets[component][node];
                }
            } else if (nodes.weights[node] > 0 && !overlap.get()) {
                // Nodes without weight lie on edges, where domains may merely touch.
                overlap.set(true);
            }
        }
    }
}
