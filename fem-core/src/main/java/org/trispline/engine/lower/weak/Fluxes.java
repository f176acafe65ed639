package org.trispline.engine.lower.weak;

import java.util.function.IntUnaryOperator;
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

    public Fluxes(Lowering lowering, int integrand, int component) {
        this.lowering = lowering;
        this.graph = lowering.graph;
        this.integrand = integrand;
        this.component = component;
    }

    private int coefficient(int inX, int inY) {
        return lowering.partial(integrand, Symbol.of(Symbol.Kind.TEST, component, inX, inY));
    }

    /** An entry of the symmetric tensor that multiplies the test function's Hessian. */
    private int moment(int row, int column) {
        return row != column ? graph.scale(0.5, coefficient(1, 1)) : row == 0 ? coefficient(2, 0) : coefficient(0, 2);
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
        return graph.add(
                graph.multiply(ofValue(), test),
                outward(row ->
                        along(lowering.inSpace(test, 0), lowering.inSpace(test, 1), column -> moment(row, column))));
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

    /** What acts on the test function along an edge: on its value, on its outward slope, and on its slope along the edge. */
    public record OnEdge(int value, int slope, int twist) {}

    /** What the terms over the domain leave there. */
    public OnEdge onEdge() {
        return new OnEdge(ofValue(), ofSlope(), ofTwist());
    }

    /** The same if the integrand is itself a term on the edge. */
    public OnEdge ofEdgeTerm() {
        int[] slopes = lowering.metric.onSlopes(coefficient(1, 0), coefficient(0, 1));
        return new OnEdge(coefficient(0, 0), slopes[0], slopes[1]);
    }
}
