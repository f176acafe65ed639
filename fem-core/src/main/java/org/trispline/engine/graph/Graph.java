package org.trispline.engine.graph;

import static org.trispline.engine.graph.Operation.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.support.IntList;

/**
 * Builds expressions in which equal parts are one node, simplifying as it goes. Operands come before their users, so
 * every traversal is a loop and no expression is too deep for the stack.
 */
public final class Graph {
    private static final int MAX_NODES = 1_000_000;
    private static final BitSet NO_LEAVES = new BitSet();

    private final List<Operation> nodes = new ArrayList<>();
    private final Map<Operation, Integer> indices = new HashMap<>();

    /** The variables and inputs; and by node, the positions among them of those that it reads. Nodes share these sets. */
    private final IntList leaves = new IntList();

    private final List<BitSet> leavesOf = new ArrayList<>();
    private final BitSet jumping = new BitSet();

    public final int zero = constant(0);
    public final int one = constant(1);

    public Operation node(int index) {
        return nodes.get(index);
    }

    public int constant(double value) {
        return intern(new Operation(Op.CONSTANT, NONE, NONE, NONE, value + 0.0));
    }

    public int variable(Op variable) {
        return intern(new Operation(variable, NONE, NONE, NONE, 0));
    }

    public int input(int number) {
        return intern(new Operation(Op.INPUT, NONE, NONE, NONE, number));
    }

    public int apply(Op op, int a) {
        return apply(op, a, NONE, NONE);
    }

    public int apply(Op op, int a, int b) {
        return apply(op, a, b, NONE);
    }

    public int apply(Op op, int a, int b, int c) {
        if (isConstant(a) && (b == NONE || isConstant(b)) && (c == NONE || isConstant(c))) {
            return constant(
                    op.apply(node(a).value(), b == NONE ? 0 : node(b).value(), c == NONE ? 0 : node(c).value()));
        }
        return switch (op) {
            case ADD -> sum(Math.min(a, b), Math.max(a, b));
            case SUBTRACT -> difference(a, b);
            case MULTIPLY -> product(Math.min(a, b), Math.max(a, b));
            case DIVIDE -> quotient(a, b);
            case POWER -> raised(a, b);
            case IF -> choice(a, b, c);
            case AND -> a == b && node(a).op().isCondition() ? a : plain(op, a, b, c);
            default -> plain(op, a, b, c);
        };
    }

    public int add(int a, int b) {
        return apply(Op.ADD, a, b);
    }

    public int subtract(int a, int b) {
        return apply(Op.SUBTRACT, a, b);
    }

    public int multiply(int a, int b) {
        return apply(Op.MULTIPLY, a, b);
    }

    public int divide(int a, int b) {
        return apply(Op.DIVIDE, a, b);
    }

    public int scale(double factor, int a) {
        return multiply(constant(factor), a);
    }

    public int power(int a, double exponent) {
        return apply(Op.POWER, a, constant(exponent));
    }

    /** Adds an expression whose last node is its result. */
    public int include(List<Operation> expression) {
        return include(expression, Op.T, NONE);
    }

    /** Adds an expression with a variable replaced by one of this graph's nodes, unless that is {@code NONE}. */
    public int include(List<Operation> expression, Op variable, int replacement) {
        int[] index = new int[expression.size()];
        for (int i = 0; i < index.length; i++) {
            Operation node = expression.get(i).renumbered(index);
            if (node.op() == variable && replacement != NONE) {
                index[i] = replacement;
            } else {
                index[i] = node.op().arity() == 0 ? intern(node) : apply(node);
            }
        }
        return index[index.length - 1];
    }

    /** The indices of the nodes that these results need, ascending. */
    public int[] needed(int... results) {
        return needed(results, null);
    }

    /** Those of them that read one of some leaves, or all of them. */
    private int[] needed(int[] results, @Nullable BitSet someLeaves) {
        BitSet seen = new BitSet();
        for (int result : results) {
            seen.set(result);
        }
        for (int i = seen.length() - 1; i >= 0; i = seen.previousSetBit(i - 1)) {
            if (someLeaves != null && !someLeaves.intersects(leavesOf.get(i))) {
                seen.clear(i);
                continue;
            }
            Operation node = node(i);
            for (int k = 0; k < 3 && node.operand(k) != NONE; k++) {
                seen.set(node.operand(k));
            }
        }
        return seen.stream().toArray();
    }

    private BitSet leavesRead(int[] results) {
        BitSet read = new BitSet();
        for (int result : results) {
            read.or(leavesOf.get(result));
        }
        return read;
    }

    /**
     * Fills a table by node: first for the leaves that these results read, and then for each node that depends on a leaf
     * whose entry differs from the usual one. All other nodes are spared a visit.
     */
    int[] propagate(int[] results, IntUnaryOperator usual, IntUnaryOperator ofLeaf, Propagation ofOperation) {
        int[] known = new int[IntStream.of(results).max().orElse(0) + 1];
        IntUnaryOperator entry = index -> known[index] > 0 ? known[index] - 1 : usual.applyAsInt(index);
        BitSet changed = leavesRead(results);
        for (int at = changed.nextSetBit(0); at >= 0; at = changed.nextSetBit(at + 1)) {
            int leaf = leaves.get(at);
            known[leaf] = 1 + ofLeaf.applyAsInt(leaf);
            changed.set(at, known[leaf] != 1 + usual.applyAsInt(leaf));
        }
        for (int index : needed(results, changed)) {
            if (node(index).a() != NONE) {
                known[index] = 1 + ofOperation.apply(index, node(index).renumbered(entry));
            }
        }
        return IntStream.of(results).map(entry).toArray();
    }

    /** A node's entry, from the operation whose operands are the entries of its own. */
    @FunctionalInterface
    interface Propagation {
        int apply(int index, Operation entries);
    }

    /** The numbers of the inputs that these results read, ascending. */
    public int[] inputs(int... results) {
        return leavesRead(results).stream()
                .mapToObj(at -> node(leaves.get(at)))
                .filter(leaf -> leaf.op() == Op.INPUT)
                .mapToInt(leaf -> (int) leaf.value())
                .sorted()
                .toArray();
    }

    /** The result with each variable and input replaced by the node that {@code leaves} gives for its index. */
    public int substitute(int result, IntUnaryOperator leaves) {
        return substitute(new int[] {result}, leaves)[0];
    }

    public int[] substitute(int[] results, IntUnaryOperator leaves) {
        return propagate(results, same -> same, leaves, (index, replaced) -> apply(replaced));
    }

    /** The result with three nodes in place of x, y and z. Noise keeps its point, of which it reads two coordinates only. */
    public int at(int[] place, int result) {
        int moved = substitute(result, leaf -> switch (node(leaf).op()) {
            case X -> place[0];
            case Y -> place[1];
            case Z -> place[2];
            default -> leaf;
        });
        return rewrite(
                moved,
                index -> node(index).op() == Op.RANDOM
                        ? apply(
                                Op.RANDOM,
                                variable(Op.X),
                                variable(Op.Y),
                                node(index).c())
                        : index);
    }

    /** The result with some nodes replaced: {@code change} gives, for each index, that same index or another node. */
    public int rewrite(int result, IntUnaryOperator change) {
        int[] replaced = new int[nodes.size()];
        for (int index : needed(result)) {
            int changed = change.applyAsInt(index);
            replaced[index] = changed != index || node(index).op().arity() == 0
                    ? changed
                    : apply(node(index).renumbered(replaced));
        }
        return replaced[result];
    }

    static int[] picked(int[] byNode, int[] results) {
        int[] picked = new int[results.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = byNode[results[i]];
        }
        return picked;
    }

    int apply(Operation operation) {
        return apply(operation.op(), operation.a(), operation.b(), operation.c());
    }

    int size() {
        return nodes.size();
    }

    /** The terms whose sum is this node, with constant factors multiplied out. */
    public int[] summands(int result) {
        double[] factors = new double[result + 1];
        factors[result] = 1;
        IntList terms = new IntList();
        for (int i = result; i > zero; i--) {
            Operation node = node(i);
            if (factors[i] == 0) {
                continue;
            }
            if (node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
                factors[node.a()] += factors[i];
                factors[node.b()] += node.op() == Op.ADD ? factors[i] : -factors[i];
            } else if (isScaled(i)) {
                factors[node.b()] += factor(i) * factors[i];
            } else {
                terms.add(scale(factors[i], i));
            }
        }
        return terms.toArray();
    }

    /** The nodes that these results need, in order. Each result is replaced by its index in that list. */
    public List<Operation> extract(int... results) {
        List<Operation> kept = new ArrayList<>();
        int[] index = new int[nodes.size()];
        for (int i : needed(results)) {
            index[i] = kept.size();
            kept.add(node(i).renumbered(index));
        }
        for (int i = 0; i < results.length; i++) {
            results[i] = index[results[i]];
        }
        return List.copyOf(kept);
    }

    private int sum(int a, int b) {
        if (a == zero) {
            return b;
        }
        if (unscaled(a) == unscaled(b)) {
            return scale(factor(a) + factor(b), unscaled(a));
        }
        return plain(Op.ADD, a, b, NONE);
    }

    private int difference(int a, int b) {
        if (b == zero) {
            return a;
        }
        if (a == zero) {
            return scale(-1, b);
        }
        if (a == one && node(b).op().isCondition()) {
            return apply(Op.NOT, b);
        }
        if (unscaled(a) == unscaled(b)) {
            return scale(factor(a) - factor(b), unscaled(a));
        }
        return plain(Op.SUBTRACT, a, b, NONE);
    }

    /** Conditions and constant factors move outwards: the first to mask NaN, the second so that derivatives share. */
    private int product(int a, int b) {
        if (a == zero || a == one) {
            return a == zero ? zero : b;
        }
        if (mask(a) != NONE) {
            return apply(Op.IF, mask(a), multiply(unmasked(a), b), zero);
        }
        if (mask(b) != NONE) {
            return apply(Op.IF, mask(b), multiply(a, unmasked(b)), zero);
        }
        double factor = factor(a) * factor(b);
        if (!Double.isFinite(factor) || Math.abs(factor) < Double.MIN_NORMAL) {
            return isConstant(b) ? plain(Op.MULTIPLY, b, a, NONE) : plain(Op.MULTIPLY, a, b, NONE);
        }
        int first = Math.min(unscaled(a), unscaled(b));
        int second = Math.max(unscaled(a), unscaled(b));
        int rest = first == one ? second : plain(Op.MULTIPLY, first, second, NONE);
        return factor == 1 ? rest : plain(Op.MULTIPLY, constant(factor), rest, NONE);
    }

    private int quotient(int a, int b) {
        if (b == one || a == zero) {
            return a;
        }
        if (mask(a) != NONE) {
            return apply(Op.IF, mask(a), divide(unmasked(a), b), zero);
        }
        return plain(Op.DIVIDE, a, b, NONE);
    }

    private int raised(int a, int b) {
        if (b == zero || b == one) {
            return b == zero ? one : a;
        }
        return isConstant(a) && node(a).value() == Math.E ? apply(Op.EXP, b) : plain(Op.POWER, a, b, NONE);
    }

    private int choice(int condition, int then, int otherwise) {
        if (isConstant(condition)) {
            return Double.isNaN(node(condition).value()) ? condition : condition == zero ? otherwise : then;
        }
        if (then == otherwise) {
            return then;
        }
        if (then == zero) {
            return choice(apply(Op.NOT, condition), otherwise, zero);
        }
        if (otherwise == zero && mask(then) != NONE) {
            return plain(Op.IF, apply(Op.AND, condition, mask(then)), unmasked(then), zero);
        }
        return plain(Op.IF, condition, then, otherwise);
    }

    /** The condition outside which a node is zero, or {@code NONE}. */
    private int mask(int index) {
        Operation node = node(index);
        return node.op().isCondition() ? index : node.op() == Op.IF && node.c() == zero ? node.a() : NONE;
    }

    private int unmasked(int index) {
        return node(index).op().isCondition() ? one : node(index).b();
    }

    /** Each node is {@code factor} times {@code unscaled}. */
    private double factor(int index) {
        return isConstant(index)
                ? node(index).value()
                : isScaled(index) ? node(node(index).a()).value() : 1;
    }

    private int unscaled(int index) {
        return isConstant(index) ? one : isScaled(index) ? node(index).b() : index;
    }

    private boolean isScaled(int index) {
        return node(index).op() == Op.MULTIPLY && isConstant(node(index).a());
    }

    /** Whether a node holds an operation that jumps. */
    boolean mayJump(int index) {
        return jumping.get(index);
    }

    public boolean isConstant(int index) {
        return node(index).op() == Op.CONSTANT;
    }

    private int plain(Op op, int a, int b, int c) {
        return intern(new Operation(op, a, b, c, 0));
    }

    private int intern(Operation node) {
        Integer known = indices.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        if (nodes.size() == MAX_NODES) {
            throw new InputException(
                    "A formula or its derivative takes more than " + MAX_NODES + " operations. Simplify the formula.");
        }
        BitSet read = NO_LEAVES;
        if (node.a() == NONE && node.op() != Op.CONSTANT) {
            read = new BitSet();
            read.set(leaves.size());
            leaves.add(nodes.size());
        }
        boolean jumps = node.op().jumps() || node.op() == Op.ATAN2;
        for (int k = 0; k < 3 && node.operand(k) != NONE; k++) {
            read = union(read, leavesOf.get(node.operand(k)));
            jumps |= jumping.get(node.operand(k));
        }
        jumping.set(nodes.size(), jumps);
        leavesOf.add(read);
        nodes.add(node);
        return nodes.size() - 1;
    }

    private static BitSet union(BitSet a, BitSet b) {
        if (a.isEmpty() || b.isEmpty() || a.equals(b)) {
            return a.isEmpty() ? b : a;
        }
        BitSet both = (BitSet) a.clone();
        both.or(b);
        return both.equals(a) ? a : both.equals(b) ? b : both;
    }
}
