package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.form.Field;
import org.trispline.linear.SparseMatrix;

/** Refuses the right sides of eigenvalue problems that no mesh could make meaningful. */
final class MassChecks {
    private MassChecks() {}

    /**
     * The default mass is that of all fields but multipliers. That is what a constrained body needs, as in Stokes flow, but
     * in other saddle points it is unclear which fields have one.
     */
    static void requireEvidentDefault(Discretisation discrete, SparseMatrix stiffness) {
        DiscreteForm placed = discrete.placed;
        List<Field> fields = discrete.lowering.fields();
        if (fields.size() == 1 || placed.form.statement.hasMass()) {
            return;
        }
        int[] massive = IntStream.range(0, fields.size())
                .filter(field -> !placed.form.isMultiplier(field))
                .toArray();
        boolean mixed = massive.length < fields.size()
                && Arrays.stream(massive).noneMatch(field -> Nitsche.hasEnergy(placed, field));
        IntSummaryStatistics signs = Arrays.stream(massive)
                .map(field -> sign(discrete, stiffness, field))
                .summaryStatistics();
        if (mixed || (signs.getMin() < 0 && signs.getMax() > 0)) {
            throw new InputException("The form is a saddle point, so it is unclear which of " + fields
                    + " have a mass. Give the mass, such as "
                    + fields.stream()
                            .map(field -> field.shape().rank() == 0
                                    ? field + "*test(" + field + ")"
                                    : "dot(" + field + ", test(" + field + "))")
                            .collect(Collectors.joining(" or "))
                    + ".");
        }
    }

    /** The sign that the field's own energy has at all vertices, or zero. */
    private static int sign(Discretisation discrete, SparseMatrix stiffness, int field) {
        DoubleSummaryStatistics diagonal = Arrays.stream(
                        discrete.unknowns.vertexValues(discrete.lowering.firstComponent(field)))
                .mapToDouble(unknown -> stiffness.get(unknown, unknown))
                .summaryStatistics();
        return (diagonal.getMax() > 0 ? 1 : 0) - (diagonal.getMin() < 0 ? 1 : 0);
    }

    /** A space may be too poor for the positive eigenvalues, but only if the mass is positive for some function. */
    static void requireSomewherePositive(Discretisation discrete, List<Assembly.Placed> masses) {
        Graph graph = discrete.lowering.graph;
        for (Assembly.Placed one : masses) {
            Couplings mass = discrete.parts(one.term()).linear();
            IntUnaryOperator diagonal =
                    symbol -> mass.between(Symbol.as(Symbol.Kind.TEST, symbol), Symbol.as(Symbol.Kind.VALUE, symbol));
            int positive = graph.zero;
            for (Couplings.Entry entry : mass.entries()) {
                int minor = graph.subtract(
                        graph.multiply(entry.node(), entry.node()),
                        graph.scale(
                                1 + 1e-9,
                                graph.multiply(diagonal.applyAsInt(entry.test()), diagonal.applyAsInt(entry.trial()))));
                int larger = graph.apply(Op.MAX, minor, diagonal.applyAsInt(entry.test()));
                positive = graph.apply(Op.MAX, positive, larger);
            }
            if (Arrays.stream(discrete.assembly.integral(one.term().with(positive), one.support(), State.steady()))
                    .anyMatch(share -> share > 0)) {
                return;
            }
        }
        throw new InputException("No eigenvalue is positive, because the mass is nowhere positive, as for a plate"
                + " that is only stretched. Turn its sign, or ask for the eigenvalues near zero.");
    }
}
