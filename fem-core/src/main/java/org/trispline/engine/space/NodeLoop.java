package org.trispline.engine.space;

import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.trispline.engine.support.Parallel;

/** Visits a spline's values at all nodes of all triangles, a batch at a time and in parallel. */
public final class NodeLoop {
    private static final int TRIANGLES_PER_PART = 128;

    private final GluedSpace space;
    private final Tables tables;

    public NodeLoop(GluedSpace space, Tables tables) {
        this.space = space;
        this.tables = tables;
    }

    /** The triangles fall into this many parts, whatever the number of threads. */
    public int parts() {
        return Parallel.rangeCount(space.mesh().triangleCount(), TRIANGLES_PER_PART);
    }

    /** Each thread takes one visitor, which gets batches with their part. One thread visits a part, in a fixed order. */
    public void run(double[] coefficients, Supplier<ObjIntConsumer<NodeValues>> visitors) {
        Parallel.ranges(space.mesh().triangleCount(), TRIANGLES_PER_PART, () -> {
            ObjIntConsumer<NodeValues> visitor = visitors.get();
            NodeValues nodes = new NodeValues(space, tables);
            return (from, to) -> {
                for (int slot = from; slot < to; slot++) {
                    nodes.add(space.numbering().triangle(slot), coefficients);
                    if (nodes.isFull() || slot == to - 1) {
                        visitor.accept(nodes, from / TRIANGLES_PER_PART);
                        nodes.clear();
                    }
                }
            };
        });
    }
}
