package org.trispline.engine.lower.weak;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.trispline.engine.graph.Derivative;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * An integrand as the coefficient of each pair of a test and a trial derivative. A vector has no trial derivatives, and a
 * plain integral neither kind. Entries are added until a kernel is built from them.
 */
public final class Couplings {
    public final Lowering lowering;
    private final NavigableMap<Long, Integer> coefficients = new TreeMap<>();
    private final List<Term> origins = new ArrayList<>();

    /** A coefficient's node, between two symbols or {@link Symbol#NONE}. */
    public record Entry(int test, int trial, int node) {}

    public Couplings(Lowering lowering) {
        this.lowering = lowering;
    }

    public void add(Entry entry, Term origin) {
        if (entry.node != lowering.graph.zero) {
            coefficients.merge(key(entry.test, entry.trial), entry.node, lowering.graph::add);
            addOrigin(origin);
        }
    }

    /** The sum of two integrands. */
    public Couplings plus(Couplings other) {
        Couplings sum = new Couplings(lowering);
        for (Couplings part : List.of(this, other)) {
            part.origins.forEach(sum::addOrigin);
            part.coefficients.forEach((key, node) -> sum.coefficients.merge(key, node, lowering.graph::add));
        }
        return sum;
    }

    private void addOrigin(Term origin) {
        if (origins.stream().noneMatch(known -> known.node() == origin.node())) {
            origins.add(origin);
        }
    }

    private static long key(int test, int trial) {
        return (long) test << 32 | (trial + 1L);
    }

    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        coefficients.forEach((key, node) -> entries.add(new Entry((int) (key >> 32), key.intValue() - 1, node)));
        return entries;
    }

    /** The coefficient between two symbols, which may be zero. */
    public int between(int test, int trial) {
        return coefficients.getOrDefault(key(test, trial), lowering.graph.zero);
    }

    public int[] nodes() {
        return coefficients.values().stream().mapToInt(Integer::intValue).toArray();
    }

    public boolean isEmpty() {
        return coefficients.isEmpty();
    }

    /** The terms that the entries came from. */
    public List<Term> origins() {
        return origins;
    }

    /** A sample of the errors that round-off causes in the entries. They differ from point to point, so that they do not cancel. */
    public Couplings roundOff() {
        Graph graph = lowering.graph;
        Couplings sample = new Couplings(lowering);
        List<Entry> entries = entries();
        int[] errors = Derivative.roundOff(
                graph, nodes(), leaf -> lowering.symbol(leaf) != Symbol.NONE && Symbol.isState(lowering.symbol(leaf)));
        int noise = graph.apply(Op.RANDOM, graph.variable(Op.X), graph.variable(Op.Y), graph.one);
        for (int i = 0; i < errors.length; i++) {
            Entry entry = entries.get(i);
            sample.add(new Entry(entry.test, entry.trial, graph.multiply(noise, errors[i])), origins.get(0));
        }
        return sample;
    }

    /** The Jacobian of a vector's entries, with rates tied to values by {@link Symbol.Kind#RATE_FACTOR}. */
    public Couplings derivative() {
        return derivative(Symbol::isState, lowering::rateFactor);
    }

    /** Their Jacobian by the values alone, or by the derivatives of this order in time. */
    public Couplings derivative(int inTime) {
        return derivative(
                symbol -> Symbol.isState(symbol) && Symbol.inTime(symbol) == inTime, symbol -> lowering.graph.one);
    }

    private Couplings derivative(IntPredicate by, IntUnaryOperator weight) {
        Couplings jacobian = new Couplings(lowering);
        jacobian.origins.addAll(origins);
        List<Entry> entries = entries();
        for (int symbol : lowering.symbols(by, nodes())) {
            int[] slopes = Derivative.byInput(lowering.graph, symbol, nodes());
            int factor = weight.applyAsInt(symbol);
            for (int i = 0; i < slopes.length; i++) {
                jacobian.add(
                        new Entry(
                                entries.get(i).test,
                                Symbol.as(Symbol.Kind.VALUE, symbol),
                                lowering.graph.multiply(factor, slopes[i])),
                        origins.get(0));
            }
        }
        return jacobian;
    }
}
