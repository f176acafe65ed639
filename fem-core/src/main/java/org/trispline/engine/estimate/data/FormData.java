package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.data.DataFunction.Input;
import org.trispline.engine.estimate.data.DataFunction.Role;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Datum;
import org.trispline.engine.lower.Guard;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.Unsteady;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.mesh.MeshAccess;
import org.trispline.engine.space.Faceted;
import org.trispline.engine.space.Facets;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.FormulaSurface;
import org.trispline.space.Spline;

/** Takes the functions of place out of a form: in each product, the factors that hold no field, multiplied together. */
final class FormData {
    final List<DataFunction> functions = new ArrayList<>();

    /** The points at which terms and conditions stand. */
    final List<Point> points = new ArrayList<>();

    private final Lowering lowering;
    private final Graph graph;
    private final Mesh mesh;
    private final double[] times;
    private final Map<Integer, Input> inputs = new HashMap<>();

    FormData(DiscreteForm placed, List<Term> others, double[] times) {
        this.times = times;
        lowering = placed.lowering;
        graph = lowering.graph;
        mesh = placed.unknowns.mesh();
        MeshAccess.get().regionConditions(mesh).forEach(this::addRegion);
        if (mesh.surface().orElse(null) instanceof FormulaSurface) {
            addSlopesOfSurface();
        }
        for (Assembly.Placed term : placed.terms) {
            add(term.term());
        }
        for (Term term : others) {
            add(term);
        }
        for (Essential essential : placed.form.essentials()) {
            add(essential.data(), essential.where().on(mesh, true), node -> essential.name());
        }
    }

    /** A narrow bump in a surface can hide between the nodes as well as one in a coefficient. */
    private void addSlopesOfSurface() {
        for (int i = 0; i < 6; i++) {
            int slope = lowering.metric.slopeOfFormula(i);
            if (varies(slope)) {
                functions.add(new DataFunction(
                        () -> "the surface's slope", Role.LOAD, Where.DOMAIN, graph.extract(slope), inputs));
            }
        }
    }

    private void addRegion(String name, ScalarField indicator) {
        Graph own = new Graph();
        int node = indicator instanceof Formula formula ? FormulaAccess.get().include(own, formula) : own.input(0);
        functions.add(new DataFunction(
                () -> "the condition of region '" + name + "'",
                Role.REGION,
                Where.DOMAIN,
                own.extract(node),
                Map.of(0, new Input(List.of(indicator), any -> new int[0], Map.of()))));
    }

    private void add(Term term) {
        add(term.node(), term.where().on(mesh, false), node -> name(term, node));
    }

    private void add(int integrand, Where where, IntFunction<String> name) {
        if (where.kind() == Where.Kind.POINT) {
            points.add(where.point());
        } else if (varies(integrand)) {
            Map<Integer, Role> factors = new LinkedHashMap<>();
            for (double time : lowering.readsTime(integrand) ? times : new double[1]) {
                factors.putAll(factors(lowering.replace(integrand, symbol -> steady(symbol, time))));
            }
            factors.forEach((node, role) -> {
                for (int symbol : graph.inputs(node)) {
                    inputs.computeIfAbsent(symbol, unused -> input(lowering.datum(symbol)));
                }
                functions.add(new DataFunction(
                        () -> "t" + name.apply(node).substring(1), role, where, graph.extract(node), inputs));
            });
        }
    }

    private boolean varies(int node) {
        for (int part : graph.needed(node)) {
            Op op = graph.node(part).op();
            int symbol = lowering.symbol(part);
            if (op == Op.X
                    || op == Op.Y
                    || (isDatum(symbol) && !lowering.datum(symbol).isConstantInTriangles())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isDatum(int symbol) {
        return symbol != Symbol.NONE && Symbol.isDatum(symbol);
    }

    /** At one time, and with no regard to sides. */
    private int steady(int symbol, double time) {
        return switch (Symbol.kind(symbol)) {
            case TIME, TIME_INSIDE -> graph.constant(time);
            case INSIDE, BESIDE -> graph.variable(Symbol.index(symbol) == 0 ? Op.X : Op.Y);
            case DATUM_INSIDE -> graph.input(Symbol.as(Symbol.Kind.DATUM, symbol));
            default -> Symbol.NONE;
        };
    }

    /** The functions of place in an integrand. Normals, sizes and the derivatives of tables count as fields. */
    private Map<Integer, Role> factors(int integrand) {
        int[] nodes = graph.needed(integrand);
        BitSet bound = new BitSet();
        BitSet unknown = new BitSet();
        int[] factors = new int[integrand + 1];
        Map<Integer, Role> found = new LinkedHashMap<>();
        for (int i : nodes) {
            Operation node = graph.node(i);
            int symbol = lowering.symbol(i);
            bound.set(i, symbol != Symbol.NONE && !(isDatum(symbol) && Symbol.order(symbol) == 0));
            unknown.set(i, symbol != Symbol.NONE && Symbol.isState(symbol));
            for (int k = 0; k < node.op().arity(); k++) {
                bound.set(i, bound.get(i) || bound.get(node.operand(k)));
                unknown.set(i, unknown.get(i) || unknown.get(node.operand(k)));
            }
            factors[i] = bound.get(i) ? factor(node, factors) : i;
            if (bound.get(i) && isDatum(symbol)) {
                note(graph.input(Symbol.of(Symbol.Kind.DATUM, Symbol.index(symbol), 0, 0)), false, found);
            }
        }
        boolean tested = lowering.reads(Symbol::isTest, integrand);
        note(factors[integrand], tested && unknown.get(integrand) && isProduct(graph.node(integrand)), found);
        BitSet timesUnknown = new BitSet();
        for (int at = nodes.length - 1; at >= 0; at--) {
            int i = nodes[at];
            Operation node = graph.node(i);
            boolean sum = node.op() == Op.ADD || node.op() == Op.SUBTRACT;
            for (int k = 0; bound.get(i) && k < node.op().arity(); k++) {
                int operand = node.operand(k);
                boolean scales = timesUnknown.get(i) || (!sum && hasOther(node, k, unknown));
                timesUnknown.set(operand, timesUnknown.get(operand) || scales);
                if (!isProduct(node) || (node.op() == Op.IF && k == 0 && bound.get(operand))) {
                    note(factors[operand], tested && (scales || unknown.get(operand)), found);
                }
            }
        }
        return found;
    }

    private static boolean hasOther(Operation node, int position, BitSet among) {
        for (int k = 0; k < node.op().arity(); k++) {
            if (k != position && among.get(node.operand(k))) {
                return true;
            }
        }
        return false;
    }

    private boolean isProduct(Operation node) {
        return node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE || (node.op() == Op.IF && node.c() == graph.zero);
    }

    private int factor(Operation node, int[] factors) {
        if (!isProduct(node)) {
            return graph.one;
        }
        return node.op() != Op.IF
                ? graph.apply(node.op(), factors[node.a()], factors[node.b()])
                : factors[node.a()] == node.a()
                        ? graph.apply(Op.IF, node.a(), factors[node.b()], graph.zero)
                        : factors[node.b()];
    }

    private void note(int factor, boolean coefficient, Map<Integer, Role> found) {
        Operation node = graph.node(factor);
        int unscaled = node.op() == Op.MULTIPLY && graph.isConstant(node.a()) ? node.b() : factor;
        if (!graph.isConstant(unscaled) && found.get(unscaled) != Role.COEFFICIENT && varies(unscaled)) {
            found.put(unscaled, coefficient ? Role.COEFFICIENT : Role.LOAD);
        }
    }

    private Input input(Datum datum) {
        List<ScalarField> steady = new ArrayList<>();
        Map<Integer, Facets> facets = new HashMap<>();
        for (ScalarField function : datum.functions()) {
            if (function instanceof Faceted faceted) {
                facets.put(steady.size(), faceted.facets());
            } else if (function instanceof Spline spline) {
                facets.put(steady.size(), Facets.of(spline));
            }
            steady.add(Unsteady.freeze(function, times[times.length / 2]));
        }
        return new Input(steady, datum::choices, facets);
    }

    /** The name of the term's part that has most in common with a node. */
    private String name(Term term, int node) {
        int[] own = graph.needed(node);
        String name = term.name();
        double best = 0;
        for (Guard guard : term.guards()) {
            int[] parts = graph.needed(lowering.replace(guard.nodes(), symbol -> steady(symbol, times[0])));
            double shared = Arrays.stream(parts)
                    .filter(part -> !graph.isConstant(part) && Arrays.binarySearch(own, part) >= 0)
                    .count();
            if (shared * shared / parts.length > best) {
                best = shared * shared / parts.length;
                name = guard.name();
            }
        }
        return name;
    }
}
