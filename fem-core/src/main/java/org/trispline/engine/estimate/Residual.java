package org.trispline.engine.estimate;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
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
        /** At zero if the state's first parameter is one. If not, the values jump, and the residuals beside that measure it. */
        AS_CHOSEN
    }

    public static Residual ofSolution(DiscreteForm placed, ImposedConditions conditions) {
        return of(placed, conditions, placed.terms, Held.AT_DATA);
    }

    /**
     * The eigenvalue is the state's first parameter. If it is {@code complex}, the second is its imaginary part, the
     * auxiliary field is that of the mode, and this is the residual's real part.
     */
    public static Residual ofMode(DiscreteForm placed, ImposedConditions conditions, boolean complex) {
        return ofMode(placed, conditions, complex, node -> node);
    }

    /** The same for a left eigenvector. */
    public static Residual ofAdjointMode(DiscreteForm placed, ImposedConditions conditions) {
        Lowering lowering = placed.lowering;
        Residual swapped = ofMode(
                placed,
                conditions,
                true,
                node -> lowering.replace(node, symbol -> switch (Symbol.kind(symbol)) {
                    case VALUE -> lowering.graph.input(Symbol.as(Symbol.Kind.TEST, symbol));
                    case TEST -> lowering.graph.input(Symbol.as(Symbol.Kind.VALUE, symbol));
                    default -> Symbol.NONE;
                }));
        return new Residual(
                placed,
                conditions,
                swapped.terms,
                swapped.kind,
                swapped.held,
                swapped.strengths,
                swapped.highest(swapped.terms));
    }

    private static Residual ofMode(
            DiscreteForm placed, ImposedConditions conditions, boolean complex, IntUnaryOperator arranged) {
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        int factor = graph.scale(-1, lowering.input(Symbol.Kind.PARAMETER, 0));
        Stream<Assembly.Placed> operator = changed(placed.terms, term -> {
            int node = lowering.replace(term, symbol -> Symbol.isRate(symbol) ? graph.zero : Symbol.NONE);
            return arranged.applyAsInt(graph.subtract(node, lowering.atRest(node)));
        });
        Stream<Assembly.Placed> mass = changed(placed.place(placed.form.masses()), term -> {
            int node = arranged.applyAsInt(term);
            int imaginary = !complex
                    ? graph.zero
                    : lowering.replace(
                            node,
                            symbol -> Symbol.isState(symbol)
                                    ? graph.input(Symbol.as(Symbol.Kind.AUXILIARY, symbol))
                                    : Symbol.NONE);
            return graph.add(
                    graph.multiply(factor, node), graph.multiply(lowering.input(Symbol.Kind.PARAMETER, 1), imaginary));
        });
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
        return new Residual(
                placed, conditions, operator, Symbol.Kind.AUXILIARY, Held.AT_ZERO, strengths, highest(operator));
    }

    /** By component, the highest derivative of its field's test function. */
    private List<Integer> highest(List<Assembly.Placed> operator) {
        Lowering lowering = placed.lowering;
        int integrand = placed.integrand(operator);
        return IntStream.range(0, components())
                .map(component -> lowering.order(
                        symbol -> Symbol.isTest(symbol)
                                && lowering.fieldOf(Symbol.index(symbol)) == lowering.fieldOf(component),
                        integrand))
                .mapToObj(order -> Math.max(0, order))
                .toList();
    }

    /** The same, loaded by the variation of whichever goal's integrals a state is {@link #choosing}. */
    public Residual loadedByOneOf(List<List<Assembly.Placed>> goals) {
        Lowering lowering = placed.lowering;
        Graph graph = lowering.graph;
        Stream<Assembly.Placed> loads = IntStream.range(0, goals.size())
                .boxed()
                .flatMap(goal -> changed(
                        goals.get(goal),
                        term -> graph.apply(
                                Op.IF,
                                lowering.input(Symbol.Kind.PARAMETER, 1 + goal),
                                graph.scale(-1, lowering.variation(term)),
                                graph.zero)))
                .filter(load -> load.term().node() != graph.zero);
        return new Residual(
                placed,
                conditions,
                Stream.concat(terms.stream(), loads).toList(),
                kind,
                Held.AS_CHOSEN,
                strengths,
                orders);
    }

    /** An adjoint solution as that of one among so many goals. That of a flux is not held at zero. */
    public static State choosing(State adjoint, int goal, int goals, boolean heldAtZero) {
        double[] switches = new double[1 + goals];
        switches[0] = heldAtZero ? 1 : 0;
        switches[1 + goal] = 1;
        return adjoint.withParameters(switches);
    }

    /** For several states at each point. Adjoint solutions share the solution, and so all that depends on it alone. */
    Evaluation evaluation(boolean onEdges, int... nodes) {
        Lowering lowering = placed.lowering;
        IntPredicate differs = symbol -> kind == Symbol.Kind.AUXILIARY
                ? Symbol.kind(symbol) == kind || Symbol.kind(symbol) == Symbol.Kind.PARAMETER
                : !lowering.isGeometry(symbol)
                        && Symbol.kind(symbol) != Symbol.Kind.SIZE
                        && Symbol.kind(symbol) != Symbol.Kind.NORMAL_X
                        && Symbol.kind(symbol) != Symbol.Kind.NORMAL_Y;
        return new Evaluation(lowering, placed.unknowns.mesh(), onEdges, differs, nodes);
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
        return Math.max(1, placed.unknowns.space(component).element().degree());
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

    /**
     * Under a map a plate has no derivatives beyond its moments, which must do alone. Any above the degree are zero.
     * The lower terms of a complex mode stay, since they may well outweigh its bending.
     */
    public int ifKnown(int node) {
        boolean lacks = !placed.unknowns.geometry().isAffine() && placed.lowering.order(Symbol::isFunction, node) > 2;
        return lacks
                        && !(kind == Symbol.Kind.VALUE
                                && placed.lowering.reads(symbol -> Symbol.kind(symbol) == Symbol.Kind.AUXILIARY, node))
                ? placed.lowering.graph.zero
                : placed.lowering.replace(
                        node,
                        symbol -> Symbol.isFunction(symbol)
                                        && Symbol.order(symbol)
                                                > (lacks ? 2 : Math.max(2, degree(Symbol.index(symbol))))
                                ? placed.lowering.graph.zero
                                : Symbol.NONE);
    }

    /** Where a nonlinear equation degenerates, it has no strength and says nothing. */
    public static double squareOver(double value, double strength) {
        return strength > 0 ? value * value / strength : 0;
    }
}
