package org.trispline.engine.lower.weak;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/** Tells whether a term states a load: a summand that holds no field, however it is bracketed. */
public final class Loads {
    private Loads() {}

    /** Whether the term loads a field's equation. A stress that vanishes at rest is no load, though its parts look like one. */
    public static boolean occurIn(Term term, int field, Lowering lowering) {
        return Arrays.stream(lowering.symbols(
                        symbol -> Symbol.isTest(symbol) && lowering.fieldOf(Symbol.index(symbol)) == field,
                        term.node()))
                .anyMatch(test -> holdsLoad(lowering.partial(term.node(), test), Symbol.order(test), lowering));
    }

    private static boolean holdsLoad(int factor, int testOrder, Lowering lowering) {
        Graph graph = lowering.graph;
        int load = withoutFields(factor, lowering);
        if (load == graph.zero || testOrder == 0 || lowering.degreeIn(Symbol::isState, factor) <= 1) {
            return load != graph.zero && lowering.atRest(factor) != graph.zero;
        }
        // The graph does not cancel the parts of a stress at rest, so they are compared at one point.
        int[] sampled = graph.substitute(new int[] {lowering.atRest(factor), load}, lowering::anyValue);
        return Math.abs(graph.node(sampled[0]).value())
                > 1e-12 * Math.abs(graph.node(sampled[1]).value());
    }

    /** What holds no field once products are multiplied out. A function of a field, such as exp(u), has no such part. */
    private static int withoutFields(int result, Lowering lowering) {
        Graph graph = lowering.graph;
        int[] parts = new int[result + 1];
        BitSet onFields = new BitSet();
        for (int index : graph.needed(result)) {
            Operation node = graph.node(index);
            int symbol = lowering.symbol(index);
            onFields.set(
                    index,
                    (symbol != Symbol.NONE && Symbol.isState(symbol))
                            || IntStream.range(0, node.op().arity()).anyMatch(i -> onFields.get(node.operand(i))));
            parts[index] = !onFields.get(index)
                    ? index
                    : switch (node.op()) {
                        case ADD, SUBTRACT, MULTIPLY -> graph.apply(node.op(), parts[node.a()], parts[node.b()]);
                        case DIVIDE -> onFields.get(node.b()) ? graph.zero : graph.divide(parts[node.a()], node.b());
                        case IF ->
                            onFields.get(node.a())
                                    ? graph.zero
                                    : graph.apply(Op.IF, node.a(), parts[node.b()], parts[node.c()]);
                        default -> graph.zero;
                    };
        }
        return parts[result];
    }
}
