package org.trispline.engine.graph;

import static org.trispline.engine.graph.Operation.NONE;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Differentiates by the chain rule, node after node. Jumps and kinks are differentiated on each side. */
public final class Derivative {
    private final Graph graph;

    /** Whether a root counts as flat where its argument is zero. */
    private final boolean flatRoots;

    private Derivative(Graph graph, boolean flatRoots) {
        this.graph = graph;
        this.flatRoots = flatRoots;
    }

    public static List<Operation> of(List<Operation> expression, Op variable) {
        Graph graph = new Graph();
        int[] result = {graph.include(expression)};
        return graph.extract(of(graph, result, leaf -> graph.node(leaf).op() == variable ? graph.one : graph.zero));
    }

    /** The derivatives of these nodes, where {@code leaves} gives that of each variable and input by its index. */
    public static int[] of(Graph graph, int[] results, IntUnaryOperator leaves) {
        return new Derivative(graph, false).slopes(results, leaves, node -> graph.zero);
    }

    /** {@code added} gives what each operation adds to the slope of its own result. */
    private int[] slopes(int[] results, IntUnaryOperator leaves, IntUnaryOperator added) {
        return graph.propagate(
                results,
                any -> graph.zero,
                leaves,
                (index, d) -> Math.max(d.a(), Math.max(d.b(), d.c())) > graph.zero
                        ? graph.add(slope(index, graph.node(index), d), added.applyAsInt(index))
                        : graph.zero);
    }

    /**
     * The partial derivatives of these nodes by one input. A root counts as flat at zero, so that a field at rest gives
     * |u|^0.25 u its slope of zero, and not 0/0.
     */
    public static int[] byInput(Graph graph, int input, int... results) {
        int wanted = graph.input(input);
        return new Derivative(graph, true)
                .slopes(results, leaf -> leaf == wanted ? graph.one : graph.zero, node -> graph.zero);
    }

    /** One sample of the errors that these nodes get if each operation on some inputs is off in its last place. */
    public static int[] roundOff(Graph graph, int[] results, IntPredicate isVariable) {
        SplittableRandom random = new SplittableRandom(1);
        IntUnaryOperator error = node -> graph.scale(Math.ulp(1.0) * random.nextDouble(-1, 1), node);
        return new Derivative(graph, true)
                .slopes(
                        results,
                        leaf -> isVariable.test(leaf) ? error.applyAsInt(leaf) : graph.zero,
                        node -> graph.node(node).op().isCondition() ? graph.zero : error.applyAsInt(node));
    }

    /** The operands of {@code d} are the derivatives of those of {@code node}. */
    private int slope(int self, Operation node, Operation d) {
        int a = node.a();
        int b = node.b();
        return switch (node.op()) {
            case RANDOM, LESS, AT_MOST, EQUAL, AND, OR, NOT, SIGN, FLOOR, CEIL -> graph.zero;
            case ADD, SUBTRACT -> graph.apply(node.op(), d.a(), d.b());
            case MULTIPLY -> graph.add(times(d.a(), b), times(d.b(), a));
            case DIVIDE -> over(graph.subtract(d.a(), times(d.b(), self)), b);
            case POWER ->
                graph.add(times(d.a(), powerSlope(a, b)), times(d.b(), graph.multiply(self, graph.apply(Op.LOG, a))));
            case IF -> graph.apply(Op.IF, a, d.b(), d.c());
            case MIN -> graph.apply(Op.IF, graph.apply(Op.AT_MOST, a, b), d.a(), d.b());
            case MAX -> graph.apply(Op.IF, graph.apply(Op.AT_MOST, b, a), d.a(), d.b());
            case ATAN2 ->
                over(graph.subtract(times(d.a(), b), times(d.b(), a)), graph.add(graph.power(a, 2), graph.power(b, 2)));
            case HYPOT -> offZero(self, over(graph.add(times(d.a(), a), times(d.b(), b)), self));
            default -> times(d.a(), outerSlope(self, node.op(), a));
        };
    }

    private int outerSlope(int self, Op function, int a) {
        int square = graph.power(a, 2);
        return switch (function) {
            case SIN -> graph.apply(Op.COS, a);
            case COS -> graph.scale(-1, graph.apply(Op.SIN, a));
            case TAN -> graph.add(graph.one, graph.power(self, 2));
            case ASIN -> graph.power(graph.subtract(graph.one, square), -0.5);
            case ACOS -> graph.scale(-1, graph.power(graph.subtract(graph.one, square), -0.5));
            case ATAN -> graph.power(graph.add(graph.one, square), -1);
            case SINH -> graph.apply(Op.COSH, a);
            case COSH -> graph.apply(Op.SINH, a);
            case TANH -> graph.subtract(graph.one, graph.power(self, 2));
            case ASINH -> graph.power(graph.add(square, graph.one), -0.5);
            case ACOSH -> graph.power(graph.subtract(square, graph.one), -0.5);
            case ATANH -> graph.power(graph.subtract(graph.one, square), -1);
            case EXP -> self;
            case LOG -> graph.power(a, -1);
            case LOG10 -> graph.scale(1 / Math.log(10), graph.power(a, -1));
            case SQRT -> offZero(a, graph.scale(0.5, graph.power(self, -1)));
            case CBRT -> offZero(a, graph.scale(1.0 / 3, graph.power(self, -2)));
            case ERF -> graph.scale(2 / Math.sqrt(Math.PI), graph.apply(Op.EXP, graph.scale(-1, square)));
            // One side's slope at the kink, where sign(a) would make the second derivative of abs(x)^2 vanish.
            case ABS -> graph.apply(Op.IF, graph.apply(Op.LESS, a, graph.zero), graph.constant(-1), graph.one);
            default -> throw new IllegalStateException(function + " is not a function of one argument");
        };
    }

    private int powerSlope(int base, int exponent) {
        int slope = graph.multiply(exponent, graph.apply(Op.POWER, base, graph.subtract(exponent, graph.one)));
        double value = graph.node(exponent).value();
        return graph.isConstant(exponent) && (value < 0 || value >= 1) ? slope : offZero(base, slope);
    }

    /** A root's slope. A sum with a constant, such as 1 + a², is not zero at rest, and is spared the test. */
    private int offZero(int argument, int slope) {
        return flatRoots && !isShifted(argument) ? graph.apply(Op.IF, argument, slope, graph.zero) : slope;
    }

    private boolean isShifted(int index) {
        Operation node = graph.node(index);
        return node.op() == Op.ADD
                && IntStream.of(node.a(), node.b())
                        .anyMatch(term ->
                                graph.isConstant(term) && graph.node(term).value() > 0);
    }

    /** A slope that is identically zero drops its term, even beside a constant such as log(-2). */
    private int times(int slope, int factor) {
        return slope == graph.zero ? slope : graph.multiply(slope, factor);
    }

    private int over(int slope, int divisor) {
        return slope == graph.zero ? slope : graph.apply(Op.DIVIDE, slope, divisor, NONE);
    }
}
