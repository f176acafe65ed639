package org.trispline.engine.lower.weak;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;

/**
 * What integration by parts makes of some terms over the domain, for one component's test function: the strong residual
 * inside a triangle, and on its edges the fluxes that answer the test function's value and gradient.
 */
public final class Fluxes {
    private final Lowering lowering;
    private final Graph graph;
    private final int integrand;
    private final int component;
    private final boolean hasThirds;

    public Fluxes(Lowering lowering, int integrand, int component) {
        this.lowering = lowering;
        this.graph = lowering.graph;
        this.integrand = integrand;
        this.component = component;
        hasThirds = lowering.order(Symbol::isTest, integrand) > 2;
    }

    private int coefficient(int inX, int inY) {
        return lowering.partial(integrand, Symbol.of(Symbol.Kind.TEST, component, inX, inY));
    }

    /** An entry of the symmetric tensor that multiplies the test function's third derivatives, by its indices along y. */
    private int third(int inY) {
        return graph.scale(inY % 3 == 0 ? 1 : 1.0 / 3, coefficient(3 - inY, inY));
    }

    /** The factors of v_xx, v_xy and v_yy that those terms leave on an edge. */
    private int[] onHessian() {
        return IntStream.rangeClosed(0, 2)
                .map(inY -> graph.scale(inY == 1 ? 2 : 1, outward(axis -> third(inY + axis))))
                .toArray();
    }

    /** An entry of the symmetric tensor that multiplies its Hessian, once those terms are integrated by parts. */
    private int moment(int row, int column) {
        int own = graph.scale(row == column ? 1 : 0.5, coefficient(2 - row - column, row + column));
        return hasThirds ? graph.subtract(own, divergence(axis -> third(row + column + axis))) : own;
    }

    /** An entry of the vector that multiplies its gradient, once the moments are integrated by parts. */
    private int shear(int axis) {
        return graph.subtract(coefficient(1 - axis, axis), divergence(column -> moment(axis, column)));
    }

    private int divergence(IntUnaryOperator vector) {
        return graph.add(lowering.inSpace(vector.applyAsInt(0), 0), lowering.inSpace(vector.applyAsInt(1), 1));
    }

    private int along(int x, int y, IntUnaryOperator vector) {
        return graph.add(graph.multiply(x, vector.applyAsInt(0)), graph.multiply(y, vector.applyAsInt(1)));
    }

    private int outward(IntUnaryOperator vector) {
        return along(lowering.node(Symbol.Kind.NORMAL_X), lowering.node(Symbol.Kind.NORMAL_Y), vector);
    }

    public int strongResidual() {
        return graph.subtract(coefficient(0, 0), divergence(this::shear));
    }

    /** The flux that answers the value. */
    public int ofValue() {
        return outward(this::shear);
    }

    /** The part of it that no moment causes. */
    public int ofGradient() {
        return outward(axis -> coefficient(1 - axis, axis));
    }

    /** The work of the flux and the moments on the test function: all that integration by parts leaves on an edge. */
    public int work() {
        int test = lowering.input(Symbol.Kind.TEST, component);
        int work = graph.add(
                graph.multiply(ofValue(), test),
                outward(row ->
                        along(lowering.inSpace(test, 0), lowering.inSpace(test, 1), column -> moment(row, column))));
        int[] factors = hasThirds ? onHessian() : new int[0];
        for (int inY = 0; inY < factors.length; inY++) {
            work = graph.add(
                    work,
                    graph.multiply(factors[inY], graph.input(Symbol.of(Symbol.Kind.TEST, component, 2 - inY, inY))));
        }
        return work;
    }

    /**
     * The flux n·A∇u that a term −A:∇²u v would have in divergence form, with the solution or the test function as u. Such
     * a term holds that flux already, so {@link #ofValue} leaves it out. Only the component's own field counts.
     */
    public int implied(Symbol.Kind kind) {
        int field = lowering.fieldOf(component);
        int factor = coefficient(0, 0);
        int sum = graph.zero;
        for (int symbol : lowering.symbols(
                one -> Symbol.kind(one) == Symbol.Kind.VALUE
                        && Symbol.order(one) == 2
                        && lowering.fieldOf(Symbol.index(one)) == field,
                factor)) {
            int function = lowering.input(kind, Symbol.index(symbol));
            int first = Symbol.inX(symbol) > 0 ? 0 : 1;
            int second = Symbol.inY(symbol) > 0 ? 1 : 0;
            int both = graph.add(
                    graph.multiply(normal(first), lowering.inSpace(function, second)),
                    graph.multiply(normal(second), lowering.inSpace(function, first)));
            sum = graph.subtract(sum, graph.multiply(lowering.partial(factor, symbol), graph.scale(0.5, both)));
        }
        return sum;
    }

    private int normal(int axis) {
        return lowering.node(axis == 0 ? Symbol.Kind.NORMAL_X : Symbol.Kind.NORMAL_Y);
    }

    /** The moment that answers the outward slope. */
    public int ofSlope() {
        return moments()[0];
    }

    /** The moment that answers the slope along the edge, whose tangent is the normal turned left. */
    public int ofTwist() {
        return moments()[1];
    }

    private int[] moments() {
        return lowering.metric.onSlopes(outward(row -> moment(row, 0)), outward(row -> moment(row, 1)));
    }

    /** What acts on the test function along an edge: on its value, on its outward slope, on its slope along the edge, and on its second derivative along the normal. */
    public record OnEdge(int value, int slope, int twist, int curvature) {
        /** With nothing on the second derivative. The graph's first node is zero. */
        public OnEdge(int value, int slope, int twist) {
            this(value, slope, twist, 0);
        }
    }

    /** Adds the factors of the test function's Hessian, integrated by parts along a straight edge. */
    private OnEdge with(OnEdge lower, int[] onHessian) {
        int[] factors = lowering.metric.onCurvatures(onHessian);
        return new OnEdge(
                lower.value,
                graph.subtract(lower.slope, lowering.metric.alongEdge(factors[1])),
                graph.subtract(lower.twist, lowering.metric.alongEdge(factors[2])),
                factors[0]);
    }

    /** What the terms over the domain leave there. */
    public OnEdge onEdge() {
        OnEdge lower = new OnEdge(ofValue(), ofSlope(), ofTwist());
        return hasThirds ? with(lower, onHessian()) : lower;
    }

    /** The same if the integrand is itself a term on the edge. */
    public OnEdge ofEdgeTerm() {
        int[] slopes = lowering.metric.onSlopes(coefficient(1, 0), coefficient(0, 1));
        OnEdge lower = new OnEdge(coefficient(0, 0), slopes[0], slopes[1]);
        return lowering.metric.isPlane() && lowering.order(Symbol::isTest, integrand) == 2
                ? with(lower, new int[] {coefficient(2, 0), coefficient(1, 1), coefficient(0, 2)})
                : lower;
    }
}
