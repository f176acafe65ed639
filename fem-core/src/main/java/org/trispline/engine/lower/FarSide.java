package org.trispline.engine.lower;

import java.util.function.IntUnaryOperator;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;

/**
 * Nodes as they are across an edge. The <em>near</em> triangle is the one that the normal leaves, and a
 * {@linkplain Symbol#isFar far} symbol is read in the other, in that triangle's own coordinates.
 */
public final class FarSide {
    private final Lowering lowering;
    private final Graph graph;

    public FarSide(Lowering lowering) {
        this.lowering = lowering;
        graph = lowering.graph;
    }

    public boolean isReadBy(int... nodes) {
        return lowering.reads(Symbol::isFar, nodes);
    }

    /** The value that the normal leaves. Data that jump just there have their limits. */
    public int near(int node) {
        return new OneSided(lowering).inside(node)[0];
    }

    /** The value that the normal enters. The normal itself stays. */
    public int far(int node) {
        return swapped(near(node), false);
    }

    /** The same integrand for a cursor in the far triangle. */
    public int mirrored(int node) {
        return swapped(node, true);
    }

    private int swapped(int node, boolean withNormal) {
        return graph.substitute(node, leaf -> {
            Op op = graph.node(leaf).op();
            if (op == Op.X || op == Op.Y) {
                return graph.input(Symbol.across(Symbol.of(Symbol.Kind.COORDINATE, op == Op.X ? 0 : 1, 0, 0)));
            }
            int symbol = lowering.symbol(leaf);
            return symbol == Symbol.NONE
                    ? leaf
                    : switch (Symbol.kind(symbol)) {
                        case CHANGE -> lowering.change(swapped(lowering.changing(symbol), withNormal));
                        case COORDINATE -> own(symbol);
                        case NORMAL_X, NORMAL_Y -> withNormal ? graph.input(Symbol.across(symbol)) : leaf;
                        case VALUE,
                                RATE,
                                ACCELERATION,
                                TEST,
                                AUXILIARY,
                                DATUM,
                                DATUM_INSIDE,
                                SURFACE,
                                INSIDE,
                                BESIDE,
                                SIZE,
                                SEAM -> graph.input(Symbol.across(symbol));
                        default -> leaf;
                    };
        });
    }

    /** What a far symbol is to a cursor in the far triangle. */
    public int own(int farSymbol) {
        return Symbol.kind(farSymbol) == Symbol.Kind.COORDINATE
                ? graph.variable(Symbol.index(farSymbol) == 0 ? Op.X : Op.Y)
                : graph.input(Symbol.across(farSymbol));
    }

    /** The node for fields and test functions that do not jump, nor do their derivatives. */
    public int joined(int node) {
        return replaceFunctions(node, this::own);
    }

    /** The node with each far symbol of a field or a test function replaced. */
    public int replaceFunctions(int node, IntUnaryOperator bySymbol) {
        return !isReadBy(node)
                ? node
                : lowering.replace(
                        node,
                        symbol -> Symbol.isFar(symbol) && (Symbol.isFunction(symbol) || Symbol.isTest(symbol))
                                ? bySymbol.applyAsInt(symbol)
                                : Symbol.NONE);
    }

    /** The node with the mean of the two triangles' sizes for either. */
    public int withOneSize(int node) {
        int near = lowering.node(Symbol.Kind.SIZE);
        int mean = graph.scale(0.5, graph.add(near, mirrored(near)));
        return lowering.replace(node, symbol -> Symbol.kind(symbol) == Symbol.Kind.SIZE ? mean : Symbol.NONE);
    }
}
