package org.trispline.engine.assemble.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.trispline.engine.graph.Degree;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/** How a coefficient varies within a piece of a triangle. */
public final class Variation {
    private Variation() {}

    /** Whether any of the nodes can differ between two points of one triangle. */
    public static boolean inTriangles(Lowering lowering, int... nodes) {
        return Arrays.stream(nodes).anyMatch(node -> degree(lowering, node, component -> Degree.INFINITE) > 0);
    }

    /** The degree in x and y, or {@link Degree#INFINITE}, where {@code degrees} gives that of each component. */
    public static int degree(Lowering lowering, int node, IntUnaryOperator degrees) {
        return Degree.of(lowering.graph, node, leaf -> {
            int symbol = lowering.symbol(leaf);
            if (symbol == Symbol.NONE) {
                return 1;
            }
            return switch (Symbol.kind(symbol)) {
                case VALUE, RATE, ACCELERATION, AUXILIARY, TEST ->
                    Math.max(0, degrees.applyAsInt(Symbol.index(symbol)) - Symbol.order(symbol));
                case DATUM, DATUM_INSIDE -> lowering.datum(symbol).isConstantInTriangles() ? 0 : Degree.INFINITE;
                case SURFACE -> Degree.INFINITE;
                case INSIDE, BESIDE -> 1;
                default -> 0;
            };
        });
    }
}
