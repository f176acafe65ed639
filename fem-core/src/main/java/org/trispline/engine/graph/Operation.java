package org.trispline.engine.graph;

import java.util.function.IntUnaryOperator;
import org.trispline.Point3;

/** One operation in a list. Operands are indices of earlier nodes, or {@link #NONE}. */
public record Operation(Op op, int a, int b, int c, double value) {
    public static final int NONE = -1;

    public int operand(int position) {
        return position == 0 ? a : position == 1 ? b : c;
    }

    /** The value at a point in space, given those of the earlier nodes. */
    public double valueAt(Point3 point, double[] values) {
        return switch (op) {
            case CONSTANT -> value;
            case X -> point.x();
            case Y -> point.y();
            case Z -> point.z();
            default -> op.apply(values[a], values[Math.max(0, b)], values[Math.max(0, c)]);
        };
    }

    /** The same operation with each operand i replaced by {@code index[i]}. */
    public Operation renumbered(int[] index) {
        return renumbered(operand -> index[operand]);
    }

    Operation renumbered(IntUnaryOperator index) {
        return new Operation(
                op,
                a == NONE ? a : index.applyAsInt(a),
                b == NONE ? b : index.applyAsInt(b),
                c == NONE ? c : index.applyAsInt(c),
                value);
    }
}
