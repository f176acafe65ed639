package org.trispline.engine.lower;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;

/**
 * Takes complex nodes apart. While an expression is lowered, the imaginary unit is one more constant of the graph, so the
 * algebra and the derivatives need no complex rules of their own.
 */
public final class ComplexParts {
    private final Lowering lowering;
    private final Graph graph;

    private record Pair(int re, int im) {}

    public ComplexParts(Lowering lowering) {
        this.lowering = lowering;
        graph = lowering.graph;
    }

    /** The node of re + i im. */
    public int join(int re, int im) {
        return graph.add(re, graph.multiply(lowering.node(Symbol.Kind.IMAGINARY_UNIT), im));
    }

    boolean occurIn(int node) {
        return lowering.reads(symbol -> Symbol.kind(symbol) == Symbol.Kind.IMAGINARY_UNIT, node);
    }

    /** The real parts of the nodes, and then their imaginary parts. */
    public int[] split(int... nodes) {
        int unit = lowering.node(Symbol.Kind.IMAGINARY_UNIT);
        Pair[] pairs = new Pair[Math.max(unit, Arrays.stream(nodes).max().orElse(0)) + 1];
        for (int index : graph.needed(nodes)) {
            Operation node = graph.node(index);
            Pair[] operands = IntStream.range(0, node.op().arity())
                    .mapToObj(k -> pairs[node.operand(k)])
                    .toArray(Pair[]::new);
            pairs[index] = index == unit
                    ? new Pair(graph.zero, graph.one)
                    : operands.length == 0 ? real(index) : apply(node.op(), operands);
        }
        return IntStream.concat(
                        Arrays.stream(nodes).map(node -> pairs[node].re),
                        Arrays.stream(nodes).map(node -> pairs[node].im))
                .toArray();
    }

    /** Whether a real node is zero but for round-off beside another. The graph does not cancel all that it could, so a point is tried. */
    public boolean vanishes(int node, int beside) {
        int[] tried = graph.substitute(
                new int[] {node, beside}, leaf -> graph.constant(0.5 + 0.4 * Math.sin(leaf * 1.0 * leaf)));
        return !(Math.abs(graph.node(tried[0]).value())
                > 1e-12 * Math.abs(graph.node(tried[1]).value()));
    }

    private Pair real(int node) {
        return new Pair(node, graph.zero);
    }

    private Pair apply(Op op, Pair... operands) {
        Pair a = operands[0];
        Pair b = operands.length > 1 ? operands[1] : real(Operation.NONE);
        Pair c = operands.length > 2 ? operands[2] : real(Operation.NONE);
        if (a.im == graph.zero && b.im == graph.zero && c.im == graph.zero) {
            return real(graph.apply(op, a.re, b.re, c.re));
        }
        return switch (op) {
            case ADD, SUBTRACT -> new Pair(graph.apply(op, a.re, b.re), graph.apply(op, a.im, b.im));
            case MULTIPLY -> product(a, b);
            case DIVIDE -> quotient(a, b);
            case POWER -> power(a, b);
            case SQRT -> power(a, real(graph.constant(0.5)));
            case EXP -> polar(graph.apply(Op.EXP, a.re), a.im);
            case LOG -> new Pair(graph.apply(Op.LOG, modulus(a)), argument(a));
            case LOG10 -> quotient(apply(Op.LOG, a), real(graph.constant(Math.log(10))));
            case SIN -> new Pair(ofParts(Op.SIN, Op.COSH, a), ofParts(Op.COS, Op.SINH, a));
            case COS -> new Pair(ofParts(Op.COS, Op.COSH, a), graph.scale(-1, ofParts(Op.SIN, Op.SINH, a)));
            case SINH -> new Pair(ofParts(Op.SINH, Op.COS, a), ofParts(Op.COSH, Op.SIN, a));
            case COSH -> new Pair(ofParts(Op.COSH, Op.COS, a), ofParts(Op.SINH, Op.SIN, a));
            case TAN -> quotient(apply(Op.SIN, a), apply(Op.COS, a));
            case TANH -> quotient(apply(Op.SINH, a), apply(Op.COSH, a));
            case IF -> {
                if (a.im != graph.zero) {
                    throw refusal("a condition");
                }
                yield new Pair(graph.apply(op, a.re, b.re, c.re), graph.apply(op, a.re, b.im, c.im));
            }
            default ->
                throw refusal(op.isCondition() ? "a condition" : op.name().toLowerCase(Locale.ROOT));
        };
    }

    private static InputException refusal(String what) {
        return new InputException("A complex number cannot stand in " + what + ". Take its re, im, abs or arg there.");
    }

    private int ofParts(Op ofReal, Op ofImaginary, Pair a) {
        return graph.multiply(graph.apply(ofReal, a.re), graph.apply(ofImaginary, a.im));
    }

    private Pair product(Pair a, Pair b) {
        return new Pair(
                graph.subtract(graph.multiply(a.re, b.re), graph.multiply(a.im, b.im)),
                graph.add(graph.multiply(a.re, b.im), graph.multiply(a.im, b.re)));
    }

    private Pair quotient(Pair a, Pair b) {
        if (b.im == graph.zero) {
            return new Pair(graph.divide(a.re, b.re), graph.divide(a.im, b.re));
        }
        Pair conjugate = new Pair(b.re, graph.scale(-1, b.im));
        return product(a, quotient(conjugate, real(product(b, conjugate).re)));
    }

    /** A whole power stays a polynomial. Any other is the principal value. */
    private Pair power(Pair base, Pair exponent) {
        if (exponent.im != graph.zero) {
            Pair logarithm = new Pair(graph.apply(Op.LOG, modulus(base)), argument(base));
            return apply(Op.EXP, product(exponent, logarithm));
        }
        double n = graph.node(exponent.re).value();
        if (!graph.isConstant(exponent.re) || n != (int) n) {
            return polar(
                    graph.apply(Op.POWER, modulus(base), exponent.re), graph.multiply(exponent.re, argument(base)));
        }
        Pair result = real(graph.one);
        Pair square = base;
        for (long rest = (long) Math.abs(n); rest > 0; rest /= 2) {
            result = rest % 2 == 1 ? product(result, square) : result;
            square = product(square, square);
        }
        return n < 0 ? quotient(real(graph.one), result) : result;
    }

    private Pair polar(int modulus, int argument) {
        return new Pair(
                graph.multiply(modulus, graph.apply(Op.COS, argument)),
                graph.multiply(modulus, graph.apply(Op.SIN, argument)));
    }

    private int modulus(Pair a) {
        return graph.apply(Op.HYPOT, a.re, a.im);
    }

    private int argument(Pair a) {
        return graph.apply(Op.ATAN2, a.im, a.re);
    }
}
