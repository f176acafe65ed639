package org.trispline.engine.graph;

import java.util.List;

/** Builds the six comparisons. */
public final class Comparisons {
    /** Mesh files often carry twelve digits. */
    private static final double RELATIVE_REACH = 1e-11;

    /** The round-off near the origin of a domain of size one. */
    private static final double LEAST_REACH = 1e-15;

    private Comparisons() {}

    public static int compare(Graph graph, String symbol, int a, int b) {
        return switch (symbol) {
            case "<" -> graph.apply(Op.LESS, a, b);
            case ">" -> graph.apply(Op.LESS, b, a);
            case "<=" -> graph.apply(Op.AT_MOST, a, b);
            case ">=" -> graph.apply(Op.AT_MOST, b, a);
            case "==" -> equal(graph, a, b);
            default -> graph.apply(Op.NOT, equal(graph, a, b));
        };
    }

    /**
     * Two sides are equal if moving the point by its round-off would close the gap, which holds at any scale of the
     * domain or of the sides. A step of twice that reach, with half its effect, is not fooled by a pole or a jump as a
     * derivative would be.
     */
    private static int equal(Graph graph, int a, int b) {
        int gap = graph.subtract(a, b);
        List<Operation> expression = graph.extract(gap);
        boolean inSpace = expression.stream().anyMatch(node -> node.op() == Op.Z);
        List<Op> variables = inSpace ? List.of(Op.X, Op.Y, Op.Z) : List.of(Op.X, Op.Y);
        int size = variables.stream()
                .map(variable -> graph.apply(Op.ABS, graph.variable(variable)))
                .reduce((first, second) -> graph.apply(Op.MAX, first, second))
                .orElseThrow();
        int step = graph.scale(2, graph.add(graph.scale(RELATIVE_REACH, size), graph.constant(LEAST_REACH)));
        int change = graph.zero;
        for (Op variable : variables) {
            int moved = graph.include(expression, variable, graph.add(graph.variable(variable), step));
            change = graph.apply(Op.MAX, change, graph.apply(Op.ABS, graph.subtract(moved, gap)));
        }
        return graph.apply(Op.EQUAL, a, b, graph.scale(0.49, change));
    }
}
