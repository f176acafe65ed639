package org.trispline.form.weak;

import java.util.Arrays;
import org.trispline.form.Lowering;
import org.trispline.form.Symbol;
import org.trispline.formula.graph.Graph;

/**
 * A term as the change of a stored quantity, plus a rest. A time step takes differences of that quantity itself, so it is
 * conserved however steep it is: the chain rule would step over latent heat.
 *
 * @param stored linear in the test functions; zero if the term stores nothing but multiples of the fields
 */
public record Storage(int stored, int rest) {
    /** From an integrand in which {@link Symbol.Kind#CHANGE} still stands for dt of an expression. */
    static Storage of(int marked, Lowering lowering) {
        Graph graph = lowering.graph;
        int stored = graph.zero;
        int rest = marked;
        for (int change : lowering.symbols(Symbol::isChange, marked)) {
            int factor = lowering.partial(marked, change);
            if (lowering.degreeIn(symbol -> symbol == change, marked) == 1 && isSmoothInTime(factor, lowering)) {
                // a dt(H) = dt(a H) − dt(a) H
                int quantity = lowering.changing(change);
                stored = graph.add(stored, graph.multiply(factor, quantity));
                rest = graph.subtract(
                        lowering.replace(rest, symbol -> symbol == change ? graph.zero : Symbol.NONE),
                        graph.multiply(rateOf(factor, lowering), quantity));
            }
        }
        return new Storage(stored, lowering.byChainRule(rest)[0]);
    }

    private static boolean isSmoothInTime(int factor, Lowering lowering) {
        return !lowering.reads(
                        symbol -> Symbol.isRate(symbol)
                                || Symbol.isChange(symbol)
                                || (Symbol.isDatum(symbol)
                                        && lowering.datum(symbol).variesInTime()),
                        factor)
                && Arrays.stream(lowering.graph.needed(factor))
                        .filter(node -> lowering.graph.node(node).op().jumps())
                        .noneMatch(node -> lowering.readsTime(node) || lowering.reads(Symbol::isState, node));
    }

    private static int rateOf(int factor, Lowering lowering) {
        Graph graph = lowering.graph;
        int sum = graph.zero;
        for (int test : lowering.symbols(Symbol::isTest, factor)) {
            int rate = lowering.inTime(new int[] {lowering.partial(factor, test)})[0];
            sum = graph.add(sum, graph.multiply(rate, graph.input(test)));
        }
        return sum;
    }
}
