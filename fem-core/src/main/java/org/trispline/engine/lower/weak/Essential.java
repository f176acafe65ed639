package org.trispline.engine.lower.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.ExprRefusals;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.form.Expr;
import org.trispline.form.Where;

/**
 * One scalar essential condition on a field: a weighted sum of its components, or of their outward slopes, equals the data.
 *
 * @param weights a node for each of the field's components
 * @param component the only component with a weight, which is then one; or {@link #MIXED}
 * @param tied what unknown numbers add to the data, linear in them; mostly zero
 * @param order 0 for a value, 1 for a slope, 2 for the second derivative along the normal
 */
public record Essential(
        Where where, int field, List<Integer> weights, int component, int order, int data, int tied, String name) {
    public static final int MIXED = -1;

    /** One condition for each entry of the left side. {@code known} puts the known solution in place of the fields, for data that are not given. */
    static List<Essential> of(Statement.Fix fix, Lowering lowering, Optional<IntUnaryOperator> known) {
        Graph graph = lowering.graph;
        int[] left = lowering.entries(fix.left());
        int[] right = fix.right()
                .map(value -> lowering.entries(Statement.asComplexAs(fix.left(), value)))
                .orElse(new int[] {graph.zero});
        Expr data = fix.right().orElse(fix.left());
        if (data.isComplex() && !fix.left().isComplex()) {
            throw ExprRefusals.refusal(data, "this is complex, but what it fixes is real. Take its re or im.");
        }
        ExprRefusals.requireOneSided(fix.left(), lowering);
        ExprRefusals.requireOneSided(data, lowering);
        IntPredicate foreign = symbol -> Term.isField(symbol)
                && !(Symbol.kind(symbol) == Symbol.Kind.VALUE && lowering.isNumber(Symbol.index(symbol)));
        Predicate<int[]> unfit = nodes -> lowering.reads(foreign, nodes)
                || Arrays.stream(nodes).anyMatch(node -> lowering.degreeIn(Term::isField, node) > 1);
        if (unfit.test(right)) {
            throw ExprRefusals.refusal(
                    data,
                    lowering,
                    unfit,
                    "the value of a condition cannot hold a field, but for unknown numbers in which it is linear. Give"
                            + " such a relation as a term on the edge.");
        }
        if (left.length != right.length
                && !((data.shape().rank() == 0 && Arrays.stream(right).allMatch(node -> node == graph.zero))
                        || fix.right().isEmpty())) {
            throw ExprRefusals.refusal(
                    data,
                    "the condition fixes " + fix.left().shape() + ", but this is " + data.shape()
                            + ". Give both sides one shape.");
        }
        List<Essential> essentials = new ArrayList<>();
        for (int i = 0; i < left.length; i++) {
            int entry = left[i];
            int value = known.filter(unused -> fix.right().isEmpty())
                    .map(solution -> new OneSided(lowering).inside(solution.applyAsInt(entry))[0])
                    .orElse(right[i % right.length]);
            essentials.add(of(fix, lowering, entry, value));
        }
        return essentials;
    }

    private static Essential of(Statement.Fix fix, Lowering lowering, int left, int data) {
        Graph graph = lowering.graph;
        int[] symbols = lowering.symbols(Term::isField, left);
        boolean plain = symbols.length > 0
                && lowering.degreeIn(Term::isField, left) == 1
                && lowering.replace(left, symbol -> Term.isField(symbol) ? graph.zero : Symbol.NONE) == graph.zero
                && Arrays.stream(symbols)
                        .allMatch(symbol -> Symbol.kind(symbol) == Symbol.Kind.VALUE
                                && Symbol.order(symbol) == Symbol.order(symbols[0])
                                && lowering.fieldOf(Symbol.index(symbol))
                                        == lowering.fieldOf(Symbol.index(symbols[0])));
        if (!plain || (Symbol.order(symbols[0]) > 0 && !isAlongNormal(left, symbols, lowering))) {
            throw ExprRefusals.refusal(
                    fix.left(),
                    "this cannot be fixed. The left side is a field such as u, a component u[2], dot(u, n), or a slope"
                            + " such as dn(u) or dot(dn(u), a); beside third derivatives, also dn(dn(u)).");
        }
        int order = Symbol.order(symbols[0]);
        int first = Symbol.index(symbols[0]);
        int field = lowering.fieldOf(first);
        int component = Arrays.stream(symbols).allMatch(symbol -> Symbol.index(symbol) == first) ? first : MIXED;
        int scale = component == MIXED ? graph.one : weight(left, component, order, lowering);
        List<Integer> weights = IntStream.range(lowering.firstComponent(field), lowering.firstComponent(field + 1))
                .mapToObj(each -> component == MIXED
                        ? weight(left, each, order, lowering)
                        : each == component ? graph.one : graph.zero)
                .toList();
        if (component == MIXED
                && lowering.readsTime(
                        weights.stream().mapToInt(Integer::intValue).toArray())) {
            throw ExprRefusals.refusal(
                    fix.left(),
                    "the direction that a condition fixes cannot change in time. Leave t out of the left side.");
        }
        String name = fix.right()
                .map(value -> Guard.name("The boundary value", value))
                .orElse("The exact solution");
        if (lowering.isNumber(first)) {
            throw ExprRefusals.refusal(
                    fix.left(), "an unknown number cannot be fixed. Make it a name, or put it on the right side.");
        }
        int value = graph.divide(data, scale);
        int tied = graph.zero;
        for (int number : lowering.symbols(Term::isField, value)) {
            tied = graph.add(tied, graph.multiply(lowering.partial(value, number), graph.input(number)));
        }
        if (lowering.readsTime(tied)) {
            throw ExprRefusals.refusal(
                    fix.right().orElseThrow(),
                    "the factor of an unknown number cannot change in time here. Leave t out of it.");
        }
        return new Essential(
                fix.where(),
                field,
                weights,
                component,
                order,
                tied == graph.zero ? value : lowering.atRest(value),
                tied,
                name);
    }

    /** The factor of a component's value or outward slope. */
    private static int weight(int left, int component, int order, Lowering lowering) {
        Graph graph = lowering.graph;
        if (order == 0) {
            return lowering.partial(left, Symbol.of(Symbol.Kind.VALUE, component, 0, 0));
        }
        if (left == lowering.metric.alongNormal(lowering.input(Symbol.Kind.VALUE, component))) {
            return graph.one;
        }
        if (order == 2) {
            return onCurvatures(left, component, lowering)[0];
        }
        return onSlopes(left, component, lowering)[0];
    }

    /** The factors of a component's outward slope, and of that along the edge. */
    private static int[] onSlopes(int left, int component, Lowering lowering) {
        return lowering.metric.onSlopes(
                lowering.partial(left, Symbol.of(Symbol.Kind.VALUE, component, 1, 0)),
                lowering.partial(left, Symbol.of(Symbol.Kind.VALUE, component, 0, 1)));
    }

    /** The factors of a component's second derivatives in the plane: along the normal, mixed, and along the edge. */
    private static int[] onCurvatures(int left, int component, Lowering lowering) {
        return lowering.metric.onCurvatures(IntStream.rangeClosed(0, 2)
                .map(inY -> lowering.partial(left, Symbol.of(Symbol.Kind.VALUE, component, 2 - inY, inY)))
                .toArray());
    }

    /** Whether only derivatives along the normal occur. The graph does not cancel all that it could, so one slanted normal is tried. */
    private static boolean isAlongNormal(int left, int[] symbols, Lowering lowering) {
        Graph graph = lowering.graph;
        int order = Symbol.order(symbols[0]);
        IntUnaryOperator slanted = leaf -> leaf == lowering.node(Symbol.Kind.NORMAL_X)
                ? graph.constant(0.6)
                : leaf == lowering.node(Symbol.Kind.NORMAL_Y) ? graph.constant(0.8) : lowering.anyValue(leaf);
        return lowering.readsNormal(left)
                && order <= 2
                && Arrays.stream(symbols).map(Symbol::index).noneMatch(component -> {
                    int[] factors = graph.substitute(
                            order == 1 ? onSlopes(left, component, lowering) : onCurvatures(left, component, lowering),
                            slanted);
                    return Arrays.stream(factors)
                            .skip(1)
                            .anyMatch(other -> Math.abs(graph.node(other).value())
                                    > 1e-10 * Math.abs(graph.node(factors[0]).value()));
                });
    }

    /** The same condition with other weights, which mix the components. */
    public Essential along(List<Integer> direction, int value) {
        return new Essential(where, field, direction, MIXED, order, value, tied, name);
    }

    /** Whether its value holds unknown numbers. The graph's first node is zero. */
    public boolean isTied() {
        return tied != 0;
    }

    /** Their part of the value, with these symbols in their place. */
    public int tied(Lowering lowering, Symbol.Kind kind) {
        return lowering.replace(
                tied, symbol -> Symbol.isState(symbol) ? lowering.graph.input(Symbol.as(kind, symbol)) : Symbol.NONE);
    }

    /** The left side, for a function that these symbols stand for. */
    public int trace(Lowering lowering, Symbol.Kind kind) {
        return combine(lowering, each -> {
            int node = lowering.input(kind, each);
            for (int taken = 0; taken < order; taken++) {
                node = lowering.metric.alongNormal(node);
            }
            return node;
        });
    }

    /** The root of the sum of the squared weights. */
    public int length(Lowering lowering) {
        return lowering.graph.power(combine(lowering, each -> weights.get(each - lowering.firstComponent(field))), 0.5);
    }

    /** Whether it holds a vector in space along the surface's normal, where a shell has no membrane stiffness. */
    public boolean isAcross(Lowering lowering) {
        return weights.size() == 3 && IntStream.range(0, 3).allMatch(c -> weights.get(c) == lowering.metric.axis(2, c));
    }

    /** The weighted sum of some node of each component, which {@code byComponent} gives. */
    public int combine(Lowering lowering, IntUnaryOperator byComponent) {
        int sum = lowering.graph.zero;
        for (int i = 0; i < weights.size(); i++) {
            sum = lowering.graph.add(
                    sum,
                    lowering.graph.multiply(
                            weights.get(i), byComponent.applyAsInt(lowering.firstComponent(field) + i)));
        }
        return sum;
    }
}
