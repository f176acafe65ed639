package org.trispline.engine.lower.weak;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Metric;
import org.trispline.engine.lower.Symbol;
import org.trispline.spline.Bernstein;

/**
 * A form as a surface's own frame sees it. The sizes of coefficients then depend neither on the parametrisation nor on how
 * the surface lies in space. In the plane, nothing changes.
 */
public final class LocalFrame {
    private final Lowering lowering;
    private final Graph graph;
    private final Metric metric;

    /** The fields whose three components are taken along the frame's axes and the normal. */
    private final BitSet vectors = new BitSet();

    /** It turns derivatives alone. */
    public LocalFrame(Lowering lowering) {
        this.lowering = lowering;
        graph = lowering.graph;
        metric = lowering.metric;
    }

    /** It also turns each field of three components that this Jacobian's derivatives couple, as a shell's do. */
    public LocalFrame(Lowering lowering, Couplings jacobian) {
        this(lowering);
        for (Couplings.Entry entry : metric.isPlane() ? List.<Couplings.Entry>of() : jacobian.entries()) {
            int field = lowering.fieldOf(Symbol.index(entry.test()));
            if (lowering.fields().get(field).components() == 3
                    && lowering.fieldOf(Symbol.index(entry.trial())) == field
                    && Symbol.index(entry.test()) != Symbol.index(entry.trial())
                    && Symbol.order(entry.test()) * Symbol.order(entry.trial()) > 0) {
                vectors.set(field);
            }
        }
    }

    /** Whether a field's first two components lie in the plane or along the surface, and so turn with a seam. */
    public boolean isTangential(int field) {
        return metric.isPlane() ? lowering.fields().get(field).shape().rank() > 0 : vectors.get(field);
    }

    /** One local component of a vector that has a node for each of the form's components. */
    public int component(int local, IntUnaryOperator cartesian) {
        int field = lowering.fieldOf(local);
        int first = lowering.firstComponent(field);
        return !vectors.get(field)
                ? cartesian.applyAsInt(local)
                : IntStream.range(0, 3)
                        .map(c -> graph.multiply(metric.axis(local - first, c), cartesian.applyAsInt(first + c)))
                        .reduce(graph.zero, graph::add);
    }

    /** A Jacobian between local components and their covariant derivatives along the frame. */
    public Couplings of(Couplings jacobian) {
        if (metric.isPlane() || jacobian.isEmpty()) {
            return jacobian;
        }
        Term origin = jacobian.origins().get(0);
        Couplings half = new Couplings(lowering);
        jacobian.entries()
                .forEach(entry -> expand(entry.test(), entry.node())
                        .forEach((test, node) -> half.add(new Couplings.Entry(test, entry.trial(), node), origin)));
        Couplings whole = new Couplings(lowering);
        half.entries()
                .forEach(entry -> expand(entry.trial(), entry.node())
                        .forEach((trial, node) -> whole.add(new Couplings.Entry(entry.test(), trial, node), origin)));
        return whole;
    }

    /** The factor of each local symbol, in a sum with these factors of plain ones. Third derivatives stay as they are. */
    public Map<Integer, Integer> of(int[] symbols, IntUnaryOperator factors) {
        Map<Integer, Integer> sums = new TreeMap<>();
        for (int symbol : symbols) {
            int factor = factors.applyAsInt(symbol);
            (metric.isPlane() || Symbol.order(symbol) > 2 ? Map.of(symbol, factor) : expand(symbol, factor))
                    .forEach((local, node) -> sums.merge(local, node, graph::add));
        }
        return sums;
    }

    /** The factor of each local symbol in a multiple of a plain one. */
    private Map<Integer, Integer> expand(int symbol, int factor) {
        int field = lowering.fieldOf(Symbol.index(symbol));
        int first = lowering.firstComponent(field);
        int[] shares = shares(symbol);
        Map<Integer, Integer> factors = new TreeMap<>();
        for (int axis = 0; axis < (vectors.get(field) ? 3 : 1); axis++) {
            int along = vectors.get(field)
                    ? graph.multiply(metric.axis(axis, Symbol.index(symbol) - first), factor)
                    : factor;
            for (int jet = 0; jet < shares.length; jet++) {
                factors.put(
                        Symbol.ofJet(
                                Symbol.kind(symbol), vectors.get(field) ? first + axis : Symbol.index(symbol), jet),
                        graph.multiply(shares[jet], along));
            }
        }
        return factors;
    }

    /** What each local derivative adds to a symbol's. */
    private int[] shares(int symbol) {
        int[] shares = new int[Bernstein.count(Symbol.order(symbol))];
        int[] a = step(Symbol.inX(symbol) == 0);
        int[] b = step(Symbol.inY(symbol) > 0);
        if (Symbol.order(symbol) == 0) {
            shares[0] = graph.one;
            return shares;
        }
        System.arraycopy(Symbol.order(symbol) == 1 ? a : metric.christoffel(Symbol.inY(symbol)), 0, shares, 1, 2);
        if (Symbol.order(symbol) == 2) {
            shares[3] = graph.multiply(a[0], b[0]);
            shares[4] = graph.add(graph.multiply(a[0], b[1]), graph.multiply(a[1], b[0]));
            shares[5] = graph.multiply(a[1], b[1]);
        }
        return shares;
    }

    private int[] step(boolean inY) {
        return inY ? metric.inFrame(graph.zero, graph.one) : metric.inFrame(graph.one, graph.zero);
    }
}
