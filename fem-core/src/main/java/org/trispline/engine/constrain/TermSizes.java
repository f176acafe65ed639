package org.trispline.engine.constrain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Metric;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Couplings;
import org.trispline.engine.lower.weak.Essential;

/** How large the terms of each order are in a field's own equation, in the units of the highest, on a triangle of size h. */
final class TermSizes {
    /** The places among the {@link #nodes}. This one is the diffusion, or the rigidity. */
    static final int PRINCIPAL = 0;

    /** Terms of second order or above that are no part of the principal energy. */
    static final int SECONDARY = 1;

    /** Convection, reaction and time. */
    static final int LOWER = 2;

    /** The diffusion with its sign, where the equation is not in divergence form; otherwise zero. */
    static final int DIFFUSION = 3;

    /** This one and the next are the factors of ∂/∂x and ∂/∂y in a Laplacian's flux, scaled as a trace is. */
    static final int SLOPE_X = 4;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final Graph graph;
    private final int first;
    private final int order;
    private final boolean implied;
    private final List<Couplings.Entry> jacobian;

    TermSizes(DiscreteForm placed, int field) {
        this.placed = placed;
        lowering = placed.lowering;
        graph = lowering.graph;
        first = lowering.firstComponent(field);
        order = Nitsche.order(placed, field);
        implied = Nitsche.hasImpliedFlux(placed, field);
        jacobian = placed.localJacobian(placed.integrand()).entries().stream()
                .filter(entry -> lowering.fieldOf(Symbol.index(entry.test())) == field
                        && lowering.fieldOf(Symbol.index(entry.trial())) == field)
                .toList();
    }

    private static int derivatives(Couplings.Entry entry) {
        return Symbol.order(entry.test()) + Symbol.order(entry.trial());
    }

    private boolean isSecondary(Couplings.Entry entry) {
        return order == 2
                ? derivatives(entry) == 2 || derivatives(entry) == 3
                : Symbol.order(entry.test()) == 0 && Symbol.order(entry.trial()) == 2;
    }

    private boolean isLower(Couplings.Entry entry) {
        return Symbol.index(entry.test()) == first && Symbol.index(entry.trial()) == first && derivatives(entry) < 2;
    }

    boolean hasSecondary() {
        return jacobian.stream().anyMatch(this::isSecondary);
    }

    boolean hasThirdOrder() {
        return jacobian.stream().anyMatch(entry -> derivatives(entry) == 3);
    }

    boolean hasImpliedFlux() {
        return implied;
    }

    /** The sizes for a condition, and last h itself. A plate's terms are those of the components that it holds. */
    int[] nodes(Essential essential) {
        int principal = graph.zero;
        int secondary = graph.zero;
        for (int i = 0; i < essential.weights().size(); i++) {
            int component = first + i;
            if (essential.weights().get(i) != graph.zero) {
                int row = sum(entry -> isSecondary(entry) && Symbol.index(entry.test()) == component);
                secondary = graph.apply(Op.MAX, secondary, row);
                principal = graph.apply(Op.MAX, principal, placed.strength(component));
            }
        }
        Metric metric = lowering.metric;
        if (!metric.isPlane() && order == 2) {
            principal = placed.strengthOfField(essential.field());
            secondary = essential.isAcross(lowering) ? across() : secondary;
        }
        IntStream sizes = IntStream.of(
                order == 2 ? principal : placed.order(essential.field()) < order ? graph.zero : placed.strength(first),
                secondary,
                sum(this::isLower),
                implied ? diffusion() : graph.zero);
        IntStream slopes = IntStream.of(metric.conormalInParameters())
                .map(factor -> graph.multiply(factor, graph.apply(Op.SQRT, metric.stretch())));
        return Stream.of(
                        sizes.map(size -> graph.divide(size, metric.area())),
                        slopes,
                        IntStream.of(lowering.node(Symbol.Kind.SIZE)))
                .flatMapToInt(nodes -> nodes)
                .toArray();
    }

    /** The secondary terms in the equation along a surface's normal. */
    private int across() {
        Map<List<Integer>, Integer> row = new LinkedHashMap<>();
        for (Couplings.Entry entry : jacobian) {
            if (isSecondary(entry)) {
                row.merge(
                        List.of(
                                Symbol.of(Symbol.Kind.TEST, first, Symbol.inX(entry.test()), Symbol.inY(entry.test())),
                                entry.trial()),
                        graph.multiply(lowering.metric.axis(2, Symbol.index(entry.test()) - first), entry.node()),
                        graph::add);
            }
        }
        return sum(row.entrySet().stream()
                .map(sum ->
                        new Couplings.Entry(sum.getKey().get(0), sum.getKey().get(1), sum.getValue())));
    }

    private int sum(Predicate<Couplings.Entry> sort) {
        return sum(jacobian.stream().filter(sort));
    }

    private int sum(Stream<Couplings.Entry> entries) {
        return entries.mapToInt(entry -> graph.multiply(
                        graph.apply(Op.ABS, entry.node()),
                        graph.power(lowering.node(Symbol.Kind.SIZE), 2 * order - derivatives(entry))))
                .reduce(graph.zero, graph::add);
    }

    private int diffusion() {
        IntBinaryOperator between = (test, trial) -> placed.coefficient(placed.integrand(), first, test, trial);
        return graph.subtract(
                graph.add(between.applyAsInt(1, 1), between.applyAsInt(2, 2)),
                graph.add(between.applyAsInt(0, 3), between.applyAsInt(0, 5)));
    }
}
