package org.trispline.engine.lower;

import org.trispline.engine.graph.Branches;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;

/** Decides on which side of its jumps a node is read. */
public final class OneSided {
    private final Lowering lowering;
    private final Graph graph;

    public OneSided(Lowering lowering) {
        this.lowering = lowering;
        graph = lowering.graph;
    }

    /** The nodes as their limits from within the triangle. */
    public int[] inside(int... nodes) {
        return lowering.replace(
                Branches.decidedAt(graph, nodes, leaf -> moved(leaf, Symbol.Kind.INSIDE)),
                symbol -> Symbol.kind(symbol) == Symbol.Kind.DATUM
                        ? graph.input(Symbol.as(Symbol.Kind.DATUM_INSIDE, symbol))
                        : Symbol.NONE);
    }

    /** The nodes with jumps decided inside the time step and, if they are to be used on edges, beside the edge. */
    public int[] sided(int[] nodes, boolean onEdges) {
        int time = lowering.node(Symbol.Kind.TIME);
        return Branches.decidedAt(
                graph,
                nodes,
                leaf -> leaf == time
                        ? lowering.node(Symbol.Kind.TIME_INSIDE)
                        : onEdges ? moved(leaf, Symbol.Kind.BESIDE) : leaf);
    }

    private int moved(int leaf, Symbol.Kind kind) {
        Op op = graph.node(leaf).op();
        if (op == Op.INPUT && Symbol.kind(lowering.symbol(leaf)) == Symbol.Kind.COORDINATE) {
            return graph.input(Symbol.as(kind, lowering.symbol(leaf)));
        }
        return op == Op.X || op == Op.Y ? graph.input(Symbol.of(kind, op == Op.X ? 0 : 1, 0, 0)) : leaf;
    }
}
