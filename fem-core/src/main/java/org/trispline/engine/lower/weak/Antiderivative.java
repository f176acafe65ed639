package org.trispline.engine.lower.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Lowering;

/** Integrates a node by one symbol, so that a capacity c(u) dt(u) can be stored as a quantity. */
final class Antiderivative {
    private final Lowering lowering;
    private final Graph graph;
    private final int symbol;

    Antiderivative(Lowering lowering, int symbol) {
        this.lowering = lowering;
        this.symbol = symbol;
        graph = lowering.graph;
    }

    /** A node as the derivative of an integral, plus what could not be integrated. */
    record Split(int integral, int rest) {}

    /** It integrates the products in which the symbol stands apart from all else. */
    Split of(int node) {
        if (!reads(node)) {
            return new Split(graph.multiply(node, graph.input(symbol)), graph.zero);
        }
        Operation top = graph.node(node);
        if (top.op() == Op.ADD || top.op() == Op.SUBTRACT) {
            return both(top.a(), top.b(), (a, b) -> graph.apply(top.op(), a, b));
        }
        if (top.op() == Op.IF && !reads(top.a())) {
            return both(top.b(), top.c(), (then, otherwise) -> graph.apply(Op.IF, top.a(), then, otherwise));
        }
        if (top.op() == Op.IF && top.c() != graph.zero) {
            int otherwise = graph.multiply(graph.apply(Op.NOT, top.a()), top.c());
            return both(graph.apply(Op.IF, top.a(), top.b(), graph.zero), otherwise, graph::add);
        }
        List<Integer> factors = new ArrayList<>();
        addFactors(node, factors);
        int constant = factors.stream().filter(one -> !reads(one)).reduce(graph.one, graph::multiply);
        int varying = factors.stream().filter(this::reads).reduce(graph.one, graph::multiply);
        if (constant != graph.one) {
            Split split = of(varying);
            return new Split(graph.multiply(constant, split.integral), graph.multiply(constant, split.rest));
        }
        boolean alone = Arrays.stream(graph.needed(node))
                .allMatch(part ->
                        graph.node(part).op().arity() > 0 || graph.isConstant(part) || lowering.symbol(part) == symbol);
        OptionalInt integral = alone ? new PiecewiseIntegral(lowering, node, symbol).node() : OptionalInt.empty();
        return new Split(integral.orElse(graph.zero), integral.isPresent() ? graph.zero : node);
    }

    private boolean reads(int node) {
        return lowering.reads(one -> one == symbol, node);
    }

    private Split both(int first, int second, IntBinaryOperator joining) {
        Split one = of(first);
        Split other = of(second);
        return new Split(joining.applyAsInt(one.integral, other.integral), joining.applyAsInt(one.rest, other.rest));
    }

    private void addFactors(int node, List<Integer> factors) {
        Operation top = graph.node(node);
        boolean masks = top.op() == Op.IF
                && top.c() == graph.zero
                && graph.node(top.a()).op().isCondition();
        if (top.op() == Op.MULTIPLY || top.op() == Op.AND || masks) {
            addFactors(top.a(), factors);
            addFactors(top.b(), factors);
        } else if (top.op() == Op.DIVIDE && top.a() != graph.one) {
            addFactors(top.a(), factors);
            factors.add(graph.divide(graph.one, top.b()));
        } else {
            factors.add(node);
        }
    }
}
