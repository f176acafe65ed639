package org.trispline.engine.lower;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.graph.Branches;
import org.trispline.engine.graph.Degree;
import org.trispline.engine.graph.Derivative;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.formula.Formula;
import org.trispline.mesh.surface.Surface;

/**
 * Turns expressions into nodes of one graph of scalar operations, whose inputs are {@link Symbol}s. The components of all
 * fields are numbered through. Use it from one thread.
 */
public final class Lowering {
    private static final int MAX_ORDER = 12;

    public final Graph graph = new Graph();
    public final Metric metric;

    private final List<Field> fields;
    private final List<Datum> data = new ArrayList<>();
    private final List<Integer> changing = new ArrayList<>();
    private final IdentityHashMap<Expr, int[]> lowered = new IdentityHashMap<>();

    private final IdentityHashMap<Datum, Datum> pulledBack = new IdentityHashMap<>();

    /** Each mesh of a refinement asks for the same derivatives. */
    private final Map<Long, Integer> partials = new HashMap<>();

    private final boolean knowsDomain;
    private boolean spatial;

    /** The surface on which data are read. */
    private Optional<Surface> ofData;

    /** For a look at expressions before their domain is known. It takes them in the plane, and leaves z as it is. */
    public Lowering(List<Field> fields) {
        this(fields, false, null);
    }

    /** On a surface, or in the plane if there is none. */
    public Lowering(List<Field> fields, Optional<Surface> surface) {
        this(fields, true, surface.orElse(null));
    }

    private Lowering(List<Field> fields, boolean knowsDomain, @Nullable Surface surface) {
        this.fields = List.copyOf(fields);
        this.knowsDomain = knowsDomain;
        metric = new Metric(this, surface);
        ofData = Optional.ofNullable(surface);
    }

    /** For a condition on a mesh: x and y are the mesh's own, while data have their values on the surface. */
    public static Lowering ofCondition(Surface surface) {
        Lowering lowering = new Lowering(List.of(), Optional.empty());
        lowering.ofData = Optional.of(surface);
        return lowering;
    }

    /** Notes that an expression has read the geometry of a surface. */
    public void noteSpatial() {
        spatial = true;
    }

    /** Whether the nodes so far may differ from those on the surface that is still to come. */
    public boolean isProvisional() {
        return spatial && !knowsDomain;
    }

    /** A node in which x, y and z are the physical coordinates, as one in the mesh's. */
    public int physical(int node) {
        if (!metric.isPlane()) {
            return graph.at(IntStream.range(0, 3).map(metric::position).toArray(), node);
        }
        if (knowsDomain
                && IntStream.of(graph.needed(node))
                        .anyMatch(part -> graph.node(part).op() == Op.Z)) {
            throw Functions.noZ();
        }
        return node;
    }

    /** The nodes of an expression's entries; if it is complex, of its {@link Expr#parts}. */
    public int[] entries(Expr expression) {
        return byChainRule(marked(expression));
    }

    /** The same, where a {@link Symbol.Kind#CHANGE} stands for dt of anything but a fixed multiple of the fields. */
    public int[] marked(Expr expression) {
        int[] nodes = joined(expression);
        return expression.isComplex() ? new ComplexParts(this).split(nodes) : nodes;
    }

    /** The same with one node for each entry, which may hold the imaginary unit. */
    private int[] joined(Expr expression) {
        if (!lowered.containsKey(expression)) {
            for (Expr part : ExprParts.of(List.of(expression))) {
                if (!lowered.containsKey(part)) {
                    int[][] operands = ExprAccess.get().operands(part).stream()
                            .map(this::joined)
                            .toArray(int[][]::new);
                    lowered.put(part, ExprAccess.get().lower(part, this, operands));
                }
            }
        }
        return Objects.requireNonNull(lowered.get(expression)).clone();
    }

    public List<Field> fields() {
        return fields;
    }

    public int componentCount() {
        return firstComponent(fields.size());
    }

    /** A field's components end where those of the next begin. */
    public int firstComponent(int field) {
        int first = 0;
        for (int before = 0; before < field; before++) {
            first += fields.get(before).components();
        }
        return first;
    }

    public int fieldOf(int component) {
        int field = 0;
        while (firstComponent(field + 1) <= component) {
            field++;
        }
        return field;
    }

    /** Whether a component is an unknown number. */
    public boolean isNumber(int component) {
        return fields.get(fieldOf(component)).isNumber();
    }

    /** A component as it is written in text. */
    public String nameOf(int component) {
        Field field = fields.get(fieldOf(component));
        int place = component - firstComponent(fieldOf(component));
        int size = field.shape().size();
        String entry = size == 1 ? field.name() : field.name() + "[" + (place % size + 1) + "]";
        return field.isComplex() ? (place < size ? "re(" : "im(") + entry + ")" : entry;
    }

    /** The other part of a complex entry, of which the real part comes first. A real component is its own. */
    public int otherPart(int component) {
        int first = firstComponent(fieldOf(component));
        Field field = fields.get(fieldOf(component));
        return first + (component - first + field.shape().size()) % field.components();
    }

    public int indexOf(Field field) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equals(field.name())
                    && fields.get(i).shape().equals(field.shape())
                    && fields.get(i).isComplex() == field.isComplex()) {
                return i;
            }
        }
        throw new InputException("There is no field " + field + " that is " + (field.isComplex() ? "complex and " : "")
                + field.shape() + " here: use one of " + fields + ".");
    }

    public int[] unknowns(Field field, Symbol.Kind kind) {
        int first = firstComponent(indexOf(field));
        int[] nodes = new int[field.components()];
        Arrays.setAll(nodes, i -> graph.input(Symbol.of(kind, first + i, 0, 0)));
        int size = field.shape().size();
        // With the test function conjugated, the real part of a term holds both real equations.
        double sign = kind == Symbol.Kind.TEST ? -1 : 1;
        return field.isComplex()
                ? IntStream.range(0, size)
                        .map(i -> new ComplexParts(this).join(nodes[i], graph.scale(sign, nodes[size + i])))
                        .toArray()
                : nodes;
    }

    public int node(Symbol.Kind kind) {
        return graph.input(Symbol.of(kind, 0, 0, 0));
    }

    public int node(Datum datum) {
        return inParameters(ofData.map(surface -> pulledBack.computeIfAbsent(datum, physical -> physical.on(surface)))
                .orElse(datum));
    }

    /** The node of a datum that takes the mesh's coordinates. */
    int inParameters(Datum datum) {
        if (!data.contains(datum)) {
            data.add(datum);
        }
        return graph.input(Symbol.of(Symbol.Kind.DATUM, data.indexOf(datum), 0, 0));
    }

    public Datum datum(int symbol) {
        return data.get(Symbol.index(symbol));
    }

    /** The symbol of an input node, or {@link Symbol#NONE} for any other. */
    public int symbol(int node) {
        return graph.node(node).op() == Op.INPUT ? (int) graph.node(node).value() : Symbol.NONE;
    }

    /** The symbols of some sort that these nodes read. */
    public int[] symbols(IntPredicate sort, int... nodes) {
        return Arrays.stream(graph.inputs(nodes)).filter(sort).toArray();
    }

    public boolean reads(IntPredicate sort, int... nodes) {
        return symbols(sort, nodes).length > 0;
    }

    /** The highest derivative among the symbols of some sort; -1 if there is none. */
    public int order(IntPredicate sort, int... nodes) {
        return Arrays.stream(symbols(sort, nodes)).map(Symbol::order).max().orElse(-1);
    }

    public boolean readsNormal(int... nodes) {
        return reads(
                symbol -> Symbol.kind(symbol) == Symbol.Kind.NORMAL_X || Symbol.kind(symbol) == Symbol.Kind.NORMAL_Y,
                nodes);
    }

    public boolean readsTime(int... nodes) {
        return reads(
                symbol -> Symbol.kind(symbol) == Symbol.Kind.TIME
                        || (Symbol.isDatum(symbol) && datum(symbol).variesInTime()),
                nodes);
    }

    /** Whether any of the nodes might be discontinuous. */
    public boolean mayJump(int... nodes) {
        return Branches.occurIn(graph, nodes) || reads(this::mayJumpItself, nodes);
    }

    private boolean mayJumpItself(int symbol) {
        return Symbol.kind(symbol) == Symbol.Kind.SURFACE
                ? metric.isPiecewise()
                : Symbol.isDatum(symbol) && datum(symbol).mayJump() && !isGeometry(symbol);
    }

    /** Whether a symbol is a surface's point, or a derivative of that. */
    public boolean isGeometry(int symbol) {
        return coordinateOf(symbol) >= 0;
    }

    private int coordinateOf(int symbol) {
        return Symbol.kind(symbol) == Symbol.Kind.SURFACE
                ? Symbol.index(symbol)
                : Symbol.isDatum(symbol) ? metric.axisOf(datum(symbol)) : -1;
    }

    /** Whether a node holds random numbers. */
    public boolean isNoise(int node) {
        return Arrays.stream(graph.needed(node))
                .anyMatch(part -> graph.node(part).op() == Op.RANDOM);
    }

    /** The node with the fields at zero. */
    public int atRest(int node) {
        return replace(node, symbol -> Symbol.isState(symbol) ? graph.zero : Symbol.NONE);
    }

    /** A number for a leaf, with which to try an expression whose graph does not cancel all that it could. */
    public int anyValue(int leaf) {
        boolean ofSurface = symbol(leaf) != Symbol.NONE && Symbol.kind(symbol(leaf)) == Symbol.Kind.SURFACE;
        return graph.constant(ofSurface ? Math.sin(leaf * leaf) : 0.37);
    }

    public int atTime(double time, int node) {
        return replace(node, symbol -> Symbol.kind(symbol) == Symbol.Kind.TIME ? graph.constant(time) : Symbol.NONE);
    }

    public int input(Symbol.Kind kind, int index) {
        return graph.input(Symbol.of(kind, index, 0, 0));
    }

    /** The degree as a polynomial in the symbols of some sort. */
    public int degreeIn(IntPredicate sort, int node) {
        return Degree.of(graph, node, leaf -> symbol(leaf) != Symbol.NONE && sort.test(symbol(leaf)) ? 1 : 0);
    }

    /** The node with some symbols replaced; the function gives a node, or {@link Symbol#NONE} to keep the symbol. */
    public int replace(int node, IntUnaryOperator bySymbol) {
        return graph.substitute(node, replacing(bySymbol));
    }

    public int[] replace(int[] nodes, IntUnaryOperator bySymbol) {
        return graph.substitute(nodes, replacing(bySymbol));
    }

    private IntUnaryOperator replacing(IntUnaryOperator bySymbol) {
        return leaf -> {
            int replacement = symbol(leaf) == Symbol.NONE ? Symbol.NONE : bySymbol.applyAsInt(symbol(leaf));
            return replacement == Symbol.NONE ? leaf : replacement;
        };
    }

    public int partial(int node, int symbol) {
        return partials.computeIfAbsent(
                (long) symbol * Integer.MAX_VALUE + node, any -> Derivative.byInput(graph, symbol, node)[0]);
    }

    /** How a node changes when the fields move by their test functions, and their rates with them. */
    public int variation(int node) {
        int sum = graph.zero;
        for (int symbol : symbols(Symbol::isState, node)) {
            int slope = graph.multiply(rateFactor(symbol), partial(node, symbol));
            sum = graph.add(sum, graph.multiply(slope, graph.input(Symbol.as(Symbol.Kind.TEST, symbol))));
        }
        return sum;
    }

    /** How a symbol of the solution changes with its field's value in a time step. */
    public int rateFactor(int symbol) {
        return graph.power(node(Symbol.Kind.RATE_FACTOR), Symbol.inTime(symbol));
    }

    public int inSpace(int node, int axis) {
        return inSpace(new int[] {node}, axis)[0];
    }

    /** The total derivatives along axis 0 or 1. The normal and the size count as constant. */
    public int[] inSpace(int[] nodes, int axis) {
        int coordinate = graph.variable(axis == 0 ? Op.X : Op.Y);
        return Derivative.of(graph, nodes, leaf -> {
            int symbol = symbol(leaf);
            if (symbol == Symbol.NONE) {
                return leaf == coordinate ? graph.one : graph.zero;
            }
            if (Symbol.isChange(symbol)) {
                return change(inSpace(changing(symbol), axis));
            }
            if (Symbol.order(symbol) == MAX_ORDER) {
                throw new InputException(
                        "A field is differentiated more than " + MAX_ORDER + " times: integrate by parts.");
            }
            if (Symbol.kind(symbol) == Symbol.Kind.COORDINATE) {
                return Symbol.index(symbol) == axis ? graph.one : graph.zero;
            }
            if (isGeometry(symbol)) {
                int near = metric.derivative(
                        coordinateOf(symbol), Symbol.inX(symbol) + 1 - axis, Symbol.inY(symbol) + axis);
                return Symbol.isFar(symbol) ? new FarSide(this).mirrored(near) : near;
            }
            boolean varies = ((Symbol.isFunction(symbol) || Symbol.isTest(symbol)) && !isNumber(Symbol.index(symbol)))
                    || (Symbol.isDatum(symbol) && !datum(symbol).isConstantInTriangles());
            return varies ? graph.input(Symbol.differentiated(symbol, axis)) : graph.zero;
        });
    }

    /** The node, differentiated in x and in y as often as a symbol is. */
    public int derivative(int node, int symbol) {
        int result = node;
        for (int taken = 0; taken < Symbol.order(symbol); taken++) {
            result = inSpace(result, taken < Symbol.inX(symbol) ? 0 : 1);
        }
        return result;
    }

    /** The derivatives in time, by the chain rule. */
    public int[] inTime(int[] nodes) {
        return Derivative.of(graph, nodes, leaf -> {
            int symbol = symbol(leaf);
            if (symbol == Symbol.NONE) {
                return graph.zero;
            }
            if (Symbol.inTime(symbol) == 2
                    || Symbol.isTest(symbol)
                    || (Symbol.isDatum(symbol) && datum(symbol).variesInTime())) {
                throw new InputException(
                        "dt takes fields and formulas, and at most twice. For a third derivative in time, add a field for the velocity.");
            }
            return switch (Symbol.kind(symbol)) {
                case VALUE -> graph.input(Symbol.as(Symbol.Kind.RATE, symbol));
                case RATE -> graph.input(Symbol.as(Symbol.Kind.ACCELERATION, symbol));
                case TIME -> graph.one;
                default -> graph.zero;
            };
        });
    }

    /** The {@link #marked} node of dt. */
    public int change(int marked) {
        ComplexParts complex = new ComplexParts(this);
        if (complex.occurIn(marked)) {
            int[] parts = complex.split(marked);
            return complex.join(change(parts[0]), change(parts[1]));
        }
        int node = byChainRule(marked)[0];
        int rate = inTime(new int[] {node})[0];
        int degree = degreeIn(Symbol::isState, node);
        if ((degree == 0 && !mayJump(node)) || (degree <= 1 && !readsTime(node))) {
            return rate;
        }
        changing.add(node);
        return input(Symbol.Kind.CHANGE, changing.indexOf(node));
    }

    /** The node whose change a symbol stands for. */
    public int changing(int symbol) {
        return changing.get(Symbol.index(symbol));
    }

    /** The nodes without their {@link #marked marks}. */
    public int[] byChainRule(int... marked) {
        return changing.isEmpty()
                ? marked
                : replace(
                        marked,
                        symbol -> Symbol.isChange(symbol) ? inTime(new int[] {changing(symbol)})[0] : Symbol.NONE);
    }

    /** The formula of a node that reads nothing but x, y and t. */
    public Optional<Formula> formula(int node, @Nullable String text) {
        if (reads(symbol -> Symbol.kind(symbol) != Symbol.Kind.TIME, node)) {
            return Optional.empty();
        }
        return Optional.of(FormulaAccess.get().extract(graph, replace(node, time -> graph.variable(Op.T)), text));
    }
}
