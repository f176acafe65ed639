package org.trispline.engine.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.graph.Branches;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.space.Pullback;
import org.trispline.form.Where;
import org.trispline.mesh.surface.FormulaSurface;
import org.trispline.mesh.surface.Surface;

/**
 * The geometry of a surface as nodes, over the parameters x and y. Tangent vectors have two components, in the orthonormal
 * <em>frame</em> whose first axis follows x. In the plane every factor is 0 or 1, and drops out of the graph.
 */
public final class Metric {
    private final Lowering lowering;
    private final Graph graph;
    private final @Nullable Surface surface;

    /** The frame's two axes and the normal, by Cartesian component. */
    private final int[][] axes;

    /** A step (dx, dy) is (first dx + skew dy, second dy) in the frame. */
    private final int first;

    private final int skew;
    private final int second;

    private final List<Datum> coordinates = new ArrayList<>();
    private final Map<Integer, Integer> derivatives = new HashMap<>();
    private final Map<Integer, Integer> slopes = new HashMap<>();

    Metric(Lowering lowering, @Nullable Surface surface) {
        this.lowering = lowering;
        this.surface = surface;
        graph = lowering.graph;
        int[] alongX = derivative(1, 0);
        int[] alongY = derivative(0, 1);
        first = graph.apply(Op.SQRT, dot(alongX, alongX));
        int[] firstAxis = each(c -> graph.divide(alongX[c], first));
        skew = dot(alongY, firstAxis);
        int[] across = each(c -> graph.subtract(alongY[c], graph.multiply(skew, firstAxis[c])));
        second = graph.apply(Op.SQRT, dot(across, across));
        int[] secondAxis = each(c -> graph.divide(across[c], second));
        int[] normal = each(c -> graph.subtract(
                graph.multiply(firstAxis[(c + 1) % 3], secondAxis[(c + 2) % 3]),
                graph.multiply(firstAxis[(c + 2) % 3], secondAxis[(c + 1) % 3])));
        axes = new int[][] {firstAxis, secondAxis, normal};
        for (int axis = 0; axis < 3 && surface != null; axis++) {
            coordinates.add(new Datum(List.of(Pullback.coordinate(surface, axis)), mesh -> new int[0]));
        }
    }

    public Optional<Surface> surface() {
        return Optional.ofNullable(surface);
    }

    public boolean isPlane() {
        return surface == null;
    }

    /** Whether a derivative of the surface may jump somewhere. */
    public boolean isPiecewise() {
        return surface instanceof FormulaSurface
                ? IntStream.range(0, 6).anyMatch(i -> Branches.occurIn(graph, slopeOfFormula(i)))
                : surface != null && surface.breaks(0).length + surface.breaks(1).length > 0;
    }

    /** For a surface of formulas, one of its six first derivatives as it stands in the graph. */
    public int slopeOfFormula(int index) {
        return slopes.computeIfAbsent(index, any -> lowering.inSpace(position(index / 2), index % 2));
    }

    /** The point's x, y or z. That of a formula stands in the graph, so that data in it can be enclosed. */
    public int position(int axis) {
        if (surface instanceof FormulaSurface formulas) {
            return FormulaAccess.get().include(graph, formulas.coordinates().get(axis));
        }
        return surface != null
                ? lowering.inParameters(coordinates.get(axis))
                : axis == 2 ? graph.zero : graph.variable(axis == 0 ? Op.X : Op.Y);
    }

    /** Which coordinate a datum is, or -1. */
    int axisOf(Datum datum) {
        return coordinates.indexOf(datum);
    }

    /** A derivative of one coordinate. It is a symbol unless it is constant, which keeps graphs small. */
    int derivative(int axis, int inX, int inY) {
        if (surface == null) {
            return inX + inY == 1 && axis == inY ? graph.one : graph.zero;
        }
        int symbol = Symbol.of(Symbol.Kind.SURFACE, axis, inX, inY);
        return derivatives.computeIfAbsent(symbol, any -> {
            int node = surface instanceof FormulaSurface
                    ? lowering.derivative(position(axis), symbol)
                    : graph.input(symbol);
            return graph.isConstant(node) ? node : graph.input(symbol);
        });
    }

    private int[] derivative(int inX, int inY) {
        return each(axis -> derivative(axis, inX, inY));
    }

    /** A Cartesian component of the frame's axis 0 or 1, or of the normal as axis 2. */
    public int axis(int which, int component) {
        return axes[which][component];
    }

    /** The area for each area of the parameter plane. */
    public int area() {
        return graph.multiply(first, second);
    }

    /** An edge's length for each length in the parameter plane. */
    public int stretch() {
        int[] tangent = edge();
        return surface == null ? graph.one : graph.apply(Op.SQRT, dot(tangent, tangent));
    }

    /** The factor of an integrand at a place whose kind is known. */
    public int measure(Where where) {
        return where.kind() == Where.Kind.POINT ? graph.one : where.kind() == Where.Kind.TAG ? stretch() : area();
    }

    /** The vector that a step in the parameters becomes. */
    public int[] inFrame(int dx, int dy) {
        return new int[] {graph.add(graph.multiply(first, dx), graph.multiply(skew, dy)), graph.multiply(second, dy)};
    }

    /** The slopes along the frame, from those along the parameters. */
    private int[] slopes(int inX, int inY) {
        int alongFirst = graph.divide(inX, first);
        return new int[] {alongFirst, graph.divide(graph.subtract(inY, graph.multiply(skew, alongFirst)), second)};
    }

    public int[] gradient(int node) {
        return slopes(lowering.inSpace(node, 0), lowering.inSpace(node, 1));
    }

    /** The covariant second derivatives, row after row. */
    public int[] hessian(int node) {
        int[] gradient = gradient(node);
        return tensor(inY -> graph.subtract(
                lowering.derivative(node, Symbol.of(Symbol.Kind.VALUE, 0, 2 - inY, inY)),
                dot(christoffel(inY), gradient)));
    }

    /** One derivative along the frame, up to the second, of which so many are along its second axis. */
    public int jet(int node, int order, int alongSecond) {
        return order == 0
                ? node
                : order == 1 ? gradient(node)[alongSecond] : hessian(node)[alongSecond == 2 ? 3 : alongSecond];
    }

    /** The tangential part of one of the point's second derivatives, of which so many are in y. */
    public int[] christoffel(int inY) {
        int[] bend = derivative(2 - inY, inY);
        return new int[] {dot(bend, axes[0]), dot(bend, axes[1])};
    }

    /** The second fundamental form, row after row. It is positive where the surface bends toward its normal. */
    public int[] curvature() {
        return tensor(inY -> dot(derivative(2 - inY, inY), axes[2]));
    }

    /** A symmetric tensor in the frame, from its entries xx, xy and yy. */
    private int[] tensor(IntUnaryOperator entries) {
        int mixed = entries.applyAsInt(1);
        int[] ofX = slopes(entries.applyAsInt(0), mixed);
        int[] ofY = slopes(mixed, entries.applyAsInt(2));
        int[] upper = slopes(ofX[0], ofY[0]);
        return new int[] {upper[0], upper[1], upper[1], slopes(ofX[1], ofY[1])[1]};
    }

    /** That of a tangent vector. */
    public int divergence(int alongFirst, int alongSecond) {
        int inX = graph.subtract(graph.multiply(second, alongFirst), graph.multiply(skew, alongSecond));
        int inY = graph.multiply(first, alongSecond);
        return graph.divide(graph.add(lowering.inSpace(inX, 0), lowering.inSpace(inY, 1)), area());
    }

    private int[] edge() {
        return inFrame(graph.scale(-1, lowering.node(Symbol.Kind.NORMAL_Y)), lowering.node(Symbol.Kind.NORMAL_X));
    }

    /** An edge's unit tangent, which is its outward normal turned left. */
    public int[] tangent() {
        return IntStream.of(edge()).map(entry -> graph.divide(entry, stretch())).toArray();
    }

    /** An edge's outward unit normal within the surface. */
    public int[] conormal() {
        int[] tangent = tangent();
        return new int[] {tangent[1], graph.scale(-1, tangent[0])};
    }

    /** The step in the parameters that becomes the conormal. */
    public int[] conormalInParameters() {
        return new int[] {dot(conormal(), slopes(graph.one, graph.zero)), dot(conormal(), slopes(graph.zero, graph.one))
        };
    }

    /** The derivative along the conormal. */
    public int alongNormal(int node) {
        return dot(conormal(), gradient(node));
    }

    /** The derivative along an edge's tangent. */
    public int alongEdge(int node) {
        return graph.divide(alongParameter(node), stretch());
    }

    /** The same for each length in the parameter plane. */
    public int alongParameter(int node) {
        return graph.subtract(
                graph.multiply(lowering.node(Symbol.Kind.NORMAL_X), lowering.inSpace(node, 1)),
                graph.multiply(lowering.node(Symbol.Kind.NORMAL_Y), lowering.inSpace(node, 0)));
    }

    /** Takes onX ∂v/∂x + onY ∂v/∂y apart, into the factors of v's slopes along the conormal and along the edge. */
    public int[] onSlopes(int onX, int onY) {
        int[] vector = inFrame(onX, onY);
        return new int[] {dot(conormal(), vector), dot(tangent(), vector)};
    }

    /** The same for the factors of v_xx, v_xy and v_yy in the plane: those of v_nn, v_nt and v_tt. */
    public int[] onCurvatures(int[] factors) {
        int mixed = graph.scale(0.5, factors[1]);
        int[] first = onSlopes(factors[0], mixed);
        int[] second = onSlopes(mixed, factors[2]);
        int[] outward = onSlopes(first[0], second[0]);
        return new int[] {outward[0], graph.scale(2, outward[1]), onSlopes(first[1], second[1])[1]};
    }

    private static int[] each(IntUnaryOperator component) {
        return IntStream.range(0, 3).map(component).toArray();
    }

    private int dot(int[] a, int[] b) {
        return IntStream.range(0, a.length).map(i -> graph.multiply(a[i], b[i])).reduce(graph.zero, graph::add);
    }
}
