package org.trispline.engine.estimate.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.trispline.engine.graph.Enclosure;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.space.Facets;

/**
 * Tells from bounds whether a function may be rough in a part of the plane. It is smooth there if no switch changes its
 * branch, and no operation is given a range longer than its own scale: half a period for a sine, a factor of four for a
 * divisor. That test does not suffer where terms cancel, as bounds of the slope would.
 */
final class Smoothness {
    static final int SMOOTH = 0;
    static final int STEEP = 1;
    static final int JUMP = 2;
    static final int KINK = 4;

    /** A divisor or the like may vanish. */
    static final int POLE = 8;

    private static final double RATIO = 4;
    private static final double EXPONENT = 3.2;

    /** Beyond this, tanh and erf are constant to round-off. */
    private static final double SATURATED = 18;

    private final Sampler sampler;
    private final Operation[] nodes;
    private final Enclosure enclosure;
    private final boolean[] needed;

    /** By node, the value that it has throughout the present triangle, or NaN. */
    private final double[] settled;

    /** Nodes with a pole along a line through the triangle's corners. They are bounded by their values away from it. */
    private final BitSet axes = new BitSet();

    /** The nodes that were found rough in the last hull. */
    final BitSet rough = new BitSet();

    private Chart.Hull hull = new Chart.Hull(Cell.TRIANGLE.a(), Cell.TRIANGLE.a(), Cell.TRIANGLE.a(), 0);
    private double negligible;
    private int ways;
    private boolean inOneTriangle;
    private final Enclosure.Bounds known = this::narrow;

    Smoothness(Sampler sampler) {
        this.sampler = sampler;
        nodes = sampler.nodes;
        enclosure = new Enclosure(sampler.function.nodes());
        needed = new boolean[nodes.length];
        settled = new double[nodes.length];
        Arrays.fill(settled, Double.NaN);
    }

    /** From now on, hulls lie in this triangle. */
    void moveTo(int triangle) {
        sampler.moveTo(triangle);
        inOneTriangle = true;
        Arrays.fill(settled, Double.NaN);
        axes.clear();
    }

    /** Takes a switch to keep the branch that gives this value. */
    void settle(int node, double value) {
        settled[node] = value;
    }

    boolean isSettled(int node) {
        return !Double.isNaN(settled[node]);
    }

    void excuseAxis(int node) {
        axes.set(node);
    }

    /** The ways in which the function may be rough in a hull, as bits. The other methods then speak of that hull. */
    int in(Chart.Hull other) {
        hull = other;
        enclosure.enclose(hull.a(), hull.b(), hull.c(), hull.margin(), nodes.length - 1, known);
        rough.clear();
        Arrays.fill(needed, false);
        needed[nodes.length - 1] = true;
        ways = SMOOTH;
        for (int i = nodes.length - 1; i >= 0; i--) {
            if (needed[i] && enclosure.width(i) > 0) {
                int way = Double.isNaN(settled[i]) && !axes.get(i) ? roughness(i) : SMOOTH;
                rough.set(i, way != SMOOTH);
                ways |= way;
                needOperands(i);
            }
        }
        return ways;
    }

    /** Whether the function may be rough in a hull, and may jump or vary enough there for that to matter. */
    boolean mayHide(Chart.Hull other) {
        return in(other) != SMOOTH && (mayJump() || width() > Math.max(negligible, CellSearch.CALM * least()));
    }

    void ignoreBelow(double variation) {
        negligible = variation;
    }

    boolean mayJump() {
        return (ways & JUMP) != 0;
    }

    double width() {
        return enclosure.width(nodes.length - 1);
    }

    double least() {
        return enclosure.least(nodes.length - 1);
    }

    double most() {
        return enclosure.most(nodes.length - 1);
    }

    boolean isAffine(int node) {
        return node == Operation.NONE || enclosure.isAffine(node);
    }

    private void narrow(int node) {
        Op op = nodes[node].op();
        if (op == Op.INPUT) {
            boundInput(node);
        } else if (!Double.isNaN(settled[node]) && (op.jumps() || op == Op.EQUAL)) {
            enclosure.set(node, settled[node], settled[node]);
        }
        if (axes.get(node)) {
            boundOffAxis(node);
        }
    }

    private void boundOffAxis(int index) {
        Operation node = nodes[index];
        int operand = singularOperand(index);
        double far =
                enclosure.high(operand) > -enclosure.low(operand) ? enclosure.high(operand) : enclosure.low(operand);
        double first = node.op() == Op.DIVIDE ? enclosure.low(node.a()) / far : offAxis(node, far);
        double second = node.op() == Op.DIVIDE ? enclosure.high(node.a()) / far : offAxis(node, far / 2);
        enclosure.set(index, Math.min(first, second), Math.max(first, second));
    }

    private double offAxis(Operation node, double operand) {
        return node.op().apply(operand, node.op() == Op.POWER ? enclosure.low(node.b()) : 0, 0);
    }

    private void boundInput(int node) {
        DataFunction.Input input = sampler.function.input(node);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        int first = inOneTriangle ? sampler.choice(node) : 0;
        for (int choice = first;
                choice < (inOneTriangle ? first + 1 : input.functions().size());
                choice++) {
            OptionalDouble constant = input.functions().get(choice).constantValue();
            Facets facets = input.facets().get(choice);
            if (constant.isEmpty() && facets == null) {
                return;
            }
            double[] range = facets == null
                    ? new double[] {constant.getAsDouble(), constant.getAsDouble()}
                    : facets.range(hull.a(), hull.b(), hull.c(), hull.margin());
            low = Math.min(low, range[0]);
            high = Math.max(high, range[1]);
        }
        if (low > high) {
            // Just outside its points, a table has the values of its rim.
            sampler.at(hull.a());
            low = Double.isNaN(sampler.value(node)) ? 0 : sampler.value(node);
            high = low;
        }
        enclosure.set(node, low, high);
    }

    private void needOperands(int i) {
        Operation node = nodes[i];
        Op op = node.op();
        if (op == Op.IF) {
            needed[node.a()] = true;
            needed[node.b()] |= !enclosure.isZero(node.a());
            needed[node.c()] |= !enclosure.excludesZero(node.a());
        } else if (op == Op.MIN || op == Op.MAX) {
            needed[node.a()] |= !(op == Op.MIN ? exceeds(node.a(), node.b()) : exceeds(node.b(), node.a()));
            needed[node.b()] |= !(op == Op.MIN ? exceeds(node.b(), node.a()) : exceeds(node.a(), node.b()));
        } else if (!op.jumps() && op != Op.RANDOM) {
            for (int k = 0; k < Math.min(2, op.arity()); k++) {
                needed[node.operand(k)] = true;
            }
        }
    }

    private boolean exceeds(int a, int b) {
        return enclosure.leastGap(a, b) >= 0;
    }

    private int roughness(int i) {
        Operation node = nodes[i];
        int a = node.a();
        return switch (node.op()) {
            case LESS, AT_MOST, SIGN, FLOOR, CEIL -> JUMP;
            case ABS -> enclosure.low(a) < 0 && enclosure.high(a) > 0 ? KINK : SMOOTH;
            case MIN, MAX -> exceeds(a, node.b()) || exceeds(node.b(), a) ? SMOOTH : KINK;
            case ATAN2 ->
                enclosure.least(a) > 0 || enclosure.low(node.b()) > 0
                        ? steepIf(enclosure.width(i) > 1.6)
                        : enclosure.high(node.b()) < 0 ? JUMP : POLE;
            case INPUT -> steepIf(!isCoarseSpline(i));
            case DIVIDE -> ratio(node.b(), RATIO);
            case LOG, LOG10 -> ratio(a, RATIO);
            case POWER -> power(i, a, node.b());
            case SIN, COS, EXP, SINH, COSH -> steepIf(enclosure.width(a) > EXPONENT);
            case TANH, ERF -> steepIf(enclosure.width(a) > 2 && enclosure.least(a) < SATURATED);
            case ATAN, ASINH -> steepIf(enclosure.width(a) > 1.5 * Math.max(1, enclosure.least(a)));
            case TAN, ATANH -> steepIf(enclosure.width(i) > 2 * Math.max(1, enclosure.least(i)));
            default -> SMOOTH;
        };
    }

    private boolean isCoarseSpline(int node) {
        Facets facets = inOneTriangle ? sampler.function.input(node).facets().get(sampler.choice(node)) : null;
        return facets != null && facets.isSmoothIn(hull.a(), hull.b(), hull.c(), hull.margin());
    }

    private int power(int i, int base, int exponent) {
        if (enclosure.width(exponent) > 0) {
            return ratio(i, Math.exp(EXPONENT));
        }
        double power = enclosure.low(exponent);
        if (power >= 0.3 && power <= 4) {
            return SMOOTH;
        }
        int way = ratio(base, Math.min(RATIO, Math.exp(EXPONENT / Math.abs(power))));
        return power > 1 ? steepIf(way != SMOOTH) : way;
    }

    private int ratio(int operand, double greatest) {
        return enclosure.least(operand) == 0
                ? POLE
                : steepIf(enclosure.most(operand) > greatest * enclosure.least(operand));
    }

    private static int steepIf(boolean steep) {
        return steep ? STEEP : SMOOTH;
    }

    /** The operand at whose zeros a node is singular, or {@link Operation#NONE}. */
    int singularOperand(int index) {
        Operation node = nodes[index];
        return switch (node.op()) {
            case DIVIDE -> node.b();
            case LOG, LOG10 -> node.a();
            case POWER -> enclosure.high(node.b()) < 1 ? node.a() : Operation.NONE;
            default -> Operation.NONE;
        };
    }
}
