package org.trispline.engine.graph;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Gives an expression that jumps its limit from one side, and leaves every smooth part as it is, to the last bit. */
public final class Branches {
    private Branches() {}

    /** The results with each jump decided at the nearby point that {@code nearby} puts in place of the leaves. */
    public static int[] decidedAt(Graph graph, int[] results, IntUnaryOperator nearby) {
        if (!occurIn(graph, results)) {
            return results.clone();
        }
        int[] decided = new int[graph.size()];
        for (int index : graph.needed(results)) {
            Operation node = graph.node(index);
            if (node.op().arity() == 0) {
                decided[index] = index;
            } else if (node.op().jumps()) {
                decided[index] = graph.substitute(index, nearby);
            } else {
                Operation changed = node.renumbered(decided);
                boolean same = changed.a() == node.a() && changed.b() == node.b() && changed.c() == node.c();
                decided[index] = same ? index : graph.apply(changed);
            }
            if (node.op() == Op.ATAN2) {
                decided[index] = nearestAngle(graph, decided[index], graph.substitute(index, nearby));
            }
        }
        return Graph.picked(decided, results);
    }

    /** Whether any of the results can jump. */
    public static boolean occurIn(Graph graph, int... results) {
        return IntStream.of(results).anyMatch(graph::mayJump);
    }

    private static int nearestAngle(Graph graph, int angle, int nearby) {
        int turns = graph.scale(0.5 / Math.PI, graph.subtract(nearby, angle));
        return graph.add(angle, graph.scale(2 * Math.PI, graph.apply(Op.FLOOR, graph.add(turns, graph.constant(0.5)))));
    }
}
