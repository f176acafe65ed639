package org.trispline.engine.estimate.data;

import java.util.Arrays;
import org.trispline.Point;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;

/**
 * Evaluates a function at single points, and tells which branch each of its <em>switches</em> takes there. A switch is
 * an operation that jumps or has a kink where its <em>level</em> passes zero.
 */
final class Sampler {
    final DataFunction function;
    final Operation[] nodes;
    final int[] switches;

    private final int[] inputs;
    private final int[][] choices;
    private final double[] values;

    /** By node: 0 if the last value does not depend on it, 1 if only through jumps, else 2. */
    private final byte[] influence;

    private boolean traced;
    private int triangle;

    Sampler(DataFunction function, Mesh mesh) {
        this.function = function;
        nodes = function.nodes().toArray(new Operation[0]);
        values = new double[nodes.length];
        influence = new byte[nodes.length];
        choices = new int[nodes.length][];
        IntList found = new IntList();
        IntList read = new IntList();
        for (int i = 0; i < nodes.length; i++) {
            if (jumps(nodes[i].op()) || kinks(nodes[i].op())) {
                found.add(i);
            } else if (nodes[i].op() == Op.INPUT) {
                read.add(i);
                choices[i] = function.input(i).choices().apply(mesh);
            }
        }
        switches = found.toArray();
        inputs = read.toArray();
    }

    static boolean jumps(Op op) {
        return op.jumps() || op == Op.ATAN2;
    }

    static boolean kinks(Op op) {
        return op == Op.ABS || op == Op.MIN || op == Op.MAX;
    }

    /** Chooses the triangle whose functions are taken. */
    void moveTo(int other) {
        triangle = other;
    }

    int choice(int input) {
        return choices[input].length == 0 ? 0 : choices[input][triangle];
    }

    int[] inputs() {
        return inputs;
    }

    /** Whether some function on this triangle has no bounds. */
    boolean isOpaque() {
        for (int input : inputs) {
            if (function.input(input).isOpaque(choice(input))) {
                return true;
            }
        }
        return false;
    }

    /** The value, or NaN where there is none. The other methods then speak of this point. */
    double at(Point point) {
        traced = false;
        for (int i = 0; i < nodes.length; i++) {
            Operation node = nodes[i];
            values[i] = switch (node.op()) {
                case CONSTANT -> node.value();
                case X -> point.x();
                case Y -> point.y();
                case INPUT -> input(i, point);
                default ->
                    node.op().apply(values[node.a()], values[Math.max(0, node.b())], values[Math.max(0, node.c())]);
            };
        }
        return values[nodes.length - 1];
    }

    private double input(int node, Point point) {
        try {
            return function.input(node).functions().get(choice(node)).at(point.x(), point.y());
        } catch (RuntimeException undefined) {
            // Some samples lie outside the domain. If a node of the solve does, the solve says so.
            return Double.NaN;
        }
    }

    double value(int node) {
        return values[node];
    }

    /** A number that names the branch of a switch. */
    double branch(int index) {
        Operation node = nodes[index];
        return switch (node.op()) {
            case ABS, MIN, MAX, SIGN -> level(index) < 0 ? 1 : 0;
            case ATAN2 -> values[node.a()] < 0 && values[node.b()] < 0 ? 1 : 0;
            default -> values[index];
        };
    }

    double level(int index) {
        Operation node = nodes[index];
        double first = values[node.a()];
        return switch (node.op()) {
            case FLOOR, CEIL -> first - Math.rint(first);
            case ABS, SIGN, ATAN2 -> first;
            default -> first - values[node.b()];
        };
    }

    /** Whether the value would jump or bend if the switch took another branch. */
    boolean matters(int index) {
        if (!traced) {
            trace();
        }
        return influence[index] > (kinks(nodes[index].op()) ? 1 : 0);
    }

    private void trace() {
        traced = true;
        Arrays.fill(influence, (byte) 0);
        influence[nodes.length - 1] = 2;
        for (int i = nodes.length - 1; i >= 0; i--) {
            Operation node = nodes[i];
            byte passed = node.op().jumps() || node.op().isCondition() ? 1 : influence[i];
            for (int k = 0; influence[i] > 0 && k < node.op().arity(); k++) {
                if (passed > influence[node.operand(k)] && reads(i, k)) {
                    influence[node.operand(k)] = passed;
                }
            }
        }
    }

    private boolean reads(int index, int position) {
        Operation node = nodes[index];
        return switch (node.op()) {
            case IF -> position == 0 || (position == 1) == (values[node.a()] != 0);
            case AND -> values[node.operand(1 - position)] != 0;
            case OR -> values[node.operand(1 - position)] == 0;
            case MIN, MAX -> values[node.operand(position)] == values[index];
            case EQUAL -> position < 2;
            default -> true;
        };
    }
}
