package org.trispline.engine.estimate;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * Terms that should add up to zero for every test function, with the conditions on the function that they measure.
 *
 * @param kind the symbols that stand for that function
 * @param orders by component, the highest derivative of the operator's test function
 */
public record Residual(
        DiscreteForm placed,
        ImposedConditions conditions,
        List<Assembly.Placed> terms,
        Symbol.Kind kind,
        Held held,
        LocalStiffness strengths,
        List<Integer> orders) {

    /** What the essential conditions ask of the function. */
    public enum Held {
        AT_DATA,
        AT_ZERO,
        /** Values that jump, as for the adjoint solution of a flux. The residuals beside a jump measure it. */
        AS_IT_IS
    }

    public static Residual ofSolution(DiscreteForm placed, ImposedConditions conditions) {
        return of(placed, conditions, placed.terms, Held.AT_DATA);
    }

    /** The eigenvalue is the state's first parameter. */
    public static Residual ofMode(DiscreteForm placed, ImposedConditions conditions) {
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        int factor = graph.scale(-1, lowering.input(Symbol.Kind.PARAMETER, 0));
        Stream<Assembly.Placed> operator = changed(placed.terms, term -> {
            int node = lowering.replace(term, symbol -> Symbol.isRate(symbol) ? graph.zero : Symbol.NONE);
            return graph.subtract(node, lowering.atRest(node));
        });
        Stream<Assembly.Placed> mass =
                changed(placed.place(placed.form.masses()), term -> graph.multiply(factor, term));
        return of(placed, conditions, Stream.concat(operator, mass).toList(), Held.AT_ZERO);
    }

    private static Residual of(
            DiscreteForm placed, ImposedConditions conditions, List<Assembly.Placed> terms, Held held) {
        List<Integer> orders = IntStream.range(0, placed.lowering.componentCount())
                .mapToObj(placed::orderOfComponent)
                .toList();
        return new Residual(
                placed,
                conditions,
                terms,
                Symbol.Kind.VALUE,
                held,
                new LocalStiffness(placed, placed.integrand(terms)),
                orders);
    }

    /** The transposed linearisation, without a load. The adjoint solution is the state's auxiliary field. */
    public Residual transposed() {
        Lowering lowering = placed.lowering;
        List<Assembly.Placed> operator = changed(
                        terms, term -> lowering.variation(testedWith(Symbol.Kind.AUXILIARY, lowering, term)))
                .toList();
        int integrand = placed.integrand(operator);
        List<Integer> highest = IntStream.range(0, components())
                .map(component -> lowering.order(
                        symbol -> Symbol.isTest(symbol)
                                && lowering.fieldOf(Symbol.index(symbol)) == lowering.fieldOf(component),
                        integrand))
                .mapToObj(order -> Math.max(0, order))
                .toList();
        return new Residual(placed, conditions, operator, Symbol.Kind.AUXILIARY, Held.AT_ZERO, strengths, highest);
    }

    /** The same, loaded by the variation of some integrals. */
    public Residual loadedBy(List<Assembly.Placed> goal, Held values) {
        Stream<Assembly.Placed> load =
                changed(goal, term -> placed.lowering.graph.scale(-1, placed.lowering.variation(term)));
        return new Residual(
                placed, conditions, Stream.concat(terms.stream(), load).toList(), kind, values, strengths, orders);
    }

    /** The node with these symbols in the place of the test functions. */
    public static int testedWith(Symbol.Kind kind, Lowering lowering, int node) {
        return lowering.replace(
                node, symbol -> Symbol.isTest(symbol) ? lowering.graph.input(Symbol.as(kind, symbol)) : Symbol.NONE);
    }

    /** The terms with other integrands. */
    public static Stream<Assembly.Placed> changed(List<Assembly.Placed> terms, IntUnaryOperator change) {
        return terms.stream()
                .map(one -> new Assembly.Placed(
                        one.term().with(change.applyAsInt(one.term().node())), one.support(), false));
    }

    int components() {
        return placed.lowering.componentCount();
    }

    int degree(int component) {
        return placed.unknowns.space(component).element().degree();
    }

    int strength(int component) {
        return strengths.of(component, orders.get(component));
    }

    /** One component along a surface's frame, from the Cartesian ones. */
    int local(int component, IntUnaryOperator cartesian) {
        return strengths.frame.component(component, cartesian);
    }

    /** The nodes of one component after another. */
    int[] each(IntFunction<IntStream> ofComponent) {
        return IntStream.range(0, components()).flatMap(ofComponent).toArray();
    }

    /** Under a map a plate has no derivatives beyond its moments, which must do alone. */
    public int ifKnown(int node) {
        return !placed.unknowns.geometry().isAffine() && placed.lowering.order(Symbol::isFunction, node) > 2
                ? placed.lowering.graph.zero
                : node;
    }

    /** Where a nonlinear equation degenerates, it has no strength and says nothing. */
    public static double squareOver(double value, double strength) {
        return strength > 0 ? value * value / strength : 0;
    }
}
