package org.trispline.engine.lower.weak;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.trispline.engine.graph.Degree;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * A term as the change of a stored quantity, plus a rest. A time step takes differences of that quantity itself, so it is
 * conserved however steep it is: the chain rule would step over latent heat.
 *
 * @param stored linear in the test functions; zero if the term stores nothing but multiples of the fields
 */
public record Storage(int stored, int rest) {
    /** From an integrand in which {@link Symbol.Kind#CHANGE} still stands for dt of an expression. */
    public static Storage of(int marked, Lowering lowering) {
        Graph graph = lowering.graph;
        int stored = graph.zero;
        int rest = marked;
        for (int change : lowering.symbols(Symbol::isChange, marked)) {
            int factor = lowering.partial(marked, change);
            if (lowering.degreeIn(symbol -> symbol == change, marked) == 1
                    && isSmoothInTime(factor, symbol -> true, lowering)) {
                // a dt(H) = dt(a H) − dt(a) H
                int quantity = lowering.changing(change);
                stored = graph.add(stored, graph.multiply(factor, quantity));
                rest = graph.subtract(
                        lowering.replace(rest, symbol -> symbol == change ? graph.zero : Symbol.NONE),
                        graph.multiply(rateOf(factor, lowering), quantity));
            }
        }
        Storage storage = new Storage(stored, lowering.byChainRule(rest)[0]);
        for (int rate :
                lowering.symbols(symbol -> Symbol.inTime(symbol) == 1 && Symbol.order(symbol) == 0, storage.rest)) {
            storage = storage.withCapacity(rate, lowering);
        }
        return storage;
    }

    /** A capacity c(u) that may peak or jump is stored as its integral by u, where that can be had. */
    private Storage withCapacity(int rate, Lowering lowering) {
        Graph graph = lowering.graph;
        int value = Symbol.as(Symbol.Kind.VALUE, rate);
        int capacity = lowering.partial(rest, rate);
        if (lowering.degreeIn(symbol -> symbol == rate, rest) != 1
                || lowering.degreeIn(symbol -> symbol == value, capacity) < Degree.INFINITE
                || !isSmoothInTime(capacity, symbol -> symbol != value, lowering)) {
            return this;
        }
        Antiderivative.Split split = new Antiderivative(lowering, value).of(capacity);
        // What the integral gains from the time and from other fields is no part of the term.
        int others = lowering.replace(
                graph.subtract(rest, rateOf(split.integral(), lowering)),
                symbol -> symbol == rate ? graph.zero : Symbol.NONE);
        return new Storage(
                graph.add(stored, split.integral()),
                graph.add(others, graph.multiply(split.rest(), graph.input(rate))));
    }

    /** Whether it holds no dt, and jumps neither with the time nor with some of the fields. */
    private static boolean isSmoothInTime(int factor, IntPredicate fields, Lowering lowering) {
        return !lowering.reads(
                        symbol -> Symbol.isRate(symbol)
                                || Symbol.isChange(symbol)
                                || (Symbol.isDatum(symbol)
                                        && lowering.datum(symbol).variesInTime()),
                        factor)
                && Arrays.stream(lowering.graph.needed(factor))
                        .filter(node -> lowering.graph.node(node).op().jumps())
                        .noneMatch(
                                node -> lowering.readsTime(node) || lowering.reads(fields.and(Symbol::isState), node));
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
