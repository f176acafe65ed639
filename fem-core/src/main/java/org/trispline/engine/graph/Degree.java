package org.trispline.engine.graph;

import java.util.function.IntUnaryOperator;

/** The degree of an expression as a polynomial in its variables and inputs. */
public final class Degree {
    /** The degree of what is no polynomial. Sums and products of it stay at this. */
    public static final int INFINITE = 1 << 10;

    private Degree() {}

    /** {@code leaves} gives the degree of each variable and input, by its index in the graph. */
    public static int of(Graph graph, int result, IntUnaryOperator leaves) {
        int[] degrees = new int[result + 1];
        for (int index : graph.needed(result)) {
            Operation node = graph.node(index);
            Operation of = node.renumbered(degrees);
            double degree = switch (node.op()) {
                case CONSTANT -> 0;
                case X, Y, Z, T, INPUT -> leaves.applyAsInt(index);
                case ADD, SUBTRACT -> Math.max(of.a(), of.b());
                case MULTIPLY -> of.a() + of.b();
                case DIVIDE -> of.b() == 0 ? of.a() : INFINITE;
                case IF -> of.a() == 0 ? Math.max(of.b(), of.c()) : INFINITE;
                case POWER ->
                    of.a() == 0 && of.b() == 0 ? 0 : of.a() == 0 ? INFINITE : of.a() * wholeExponent(graph, node.b());
                default -> Math.max(of.a(), Math.max(of.b(), of.c())) == 0 ? 0 : INFINITE;
            };
            degrees[index] = (int) Math.min(degree, INFINITE);
        }
        return degrees[result];
    }

    private static double wholeExponent(Graph graph, int exponent) {
        double value = graph.node(exponent).value();
        return graph.isConstant(exponent) && value >= 0 && value == Math.rint(value) ? value : INFINITE;
    }
}
