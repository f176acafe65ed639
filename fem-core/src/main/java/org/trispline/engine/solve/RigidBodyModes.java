package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.support.Rows;

/**
 * The rigid motions of one field: a constant in each component, and for a vector the rotation of its first two. A motion
 * is given by their weights. Without any matrix, it finds those that no condition and no spring holds.
 */
final class RigidBodyModes {
    /** The mean square by which a motion of size one may miss the conditions; on curves the mesh itself misses them. */
    private static final double MISS = 1e-12;

    private static final double MISS_ON_CURVES = 1e-6;

    final int first;
    final int components;

    private final Discretisation discrete;
    private final Lowering lowering;
    private final Graph graph;
    private final GluedSpace space;
    private final int field;
    private final Point centre;
    private final double length;

    RigidBodyModes(Discretisation discrete, int field) {
        this.discrete = discrete;
        this.field = field;
        lowering = discrete.lowering;
        graph = lowering.graph;
        space = discrete.unknowns.geometry();
        first = lowering.firstComponent(field);
        components = lowering.fields().get(field).components();
        centre = components == 1 ? new Point(0, 0) : space.point(0, 0, 0);
        length = components == 1 ? 1 : Math.sqrt(space.area());
    }

    int count() {
        return components == 1 ? 1 : components + 1;
    }

    boolean holds(int component) {
        return component >= first && component < first + components;
    }

    /** The length of a motion's constant part. */
    double shift(double[] motion) {
        double[] constant = Arrays.copyOf(motion, components);
        return Math.sqrt(Rows.dot(constant, constant));
    }

    /** One of the system's components in a motion, as a function of x and y. */
    int node(double[] motion, int component) {
        int place = component - first;
        if (!holds(component)) {
            return graph.zero;
        }
        int constant = graph.constant(motion[place]);
        if (components == 1 || place > 1) {
            return constant;
        }
        int arm = place == 0
                ? graph.subtract(graph.constant(centre.y()), graph.variable(Op.Y))
                : graph.subtract(graph.variable(Op.X), graph.constant(centre.x()));
        return graph.add(constant, graph.scale(motion[components] / length, arm));
    }

    /** By connected piece of the mesh, a basis of the motions that neither the conditions nor these terms plainly resist. */
    Map<Integer, List<double[]>> free(List<Assembly.Placed> terms, State state) {
        Map<Integer, double[][]> misfits = misfits();
        Map<Integer, List<double[]>> free = new TreeMap<>();
        List<BitSet> loose = new ArrayList<>();
        for (int piece = 0; piece < space.mesh().pieceCount(); piece++) {
            double[][] gram = misfits.getOrDefault(piece, new double[count()][count()]);
            double small = (space.isCurved() ? MISS_ON_CURVES : MISS) * trace(gram);
            if (!kernel(units(unit -> true), gram, small).isEmpty()) {
                loose = loose.isEmpty() ? loosePieces(terms, state) : loose;
                List<BitSet> byUnit = loose;
                int index = piece;
                free.put(piece, kernel(units(unit -> byUnit.get(unit).get(index)), gram, small));
            }
        }
        return free;
    }

    List<double[]> units(IntPredicate taken) {
        return IntStream.range(0, count())
                .filter(taken)
                .mapToObj(unit -> IntStream.range(0, count())
                        .mapToDouble(i -> i == unit ? 1 : 0)
                        .toArray())
                .toList();
    }

    static double trace(double[][] gram) {
        return IntStream.range(0, gram.length).mapToDouble(i -> gram[i][i]).sum();
    }

    /** The combinations of some motions whose square under a Gram matrix is small, by Gram–Schmidt. */
    static List<double[]> kernel(List<double[]> motions, double[][] gram, double small) {
        List<double[]> held = new ArrayList<>();
        List<double[]> kernel = new ArrayList<>();
        for (double[] given : motions) {
            double[] motion = given.clone();
            held.forEach(other ->
                    Rows.addScaled(-product(other, gram, motion) / product(other, gram, other), other, motion));
            (product(motion, gram, motion) > small * Rows.dot(motion, motion) ? held : kernel).add(motion);
        }
        return kernel;
    }

    private static double product(double[] a, double[][] gram, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] * Rows.dot(gram[i], b))
                .sum();
    }

    /** By piece, the Gram matrix of what the unit motions do to the fixed values. */
    private Map<Integer, double[][]> misfits() {
        Map<Integer, double[][]> grams = new HashMap<>();
        IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
        Function<Essential, Probe> weights = essential -> new Probe(
                discrete.unknowns,
                discrete.placed.evaluation(
                        true,
                        essential.weights().stream().mapToInt(Integer::intValue).toArray()),
                0);
        for (DirichletSide dirichlet : discrete.conditions.dirichletSides) {
            if (dirichlet.order == 0 && dirichlet.essential.field() == field) {
                double[][] gram = gram(grams, dirichlet.side.triangle());
                if (dirichlet.essential.component() == Essential.MIXED) {
                    add(probes.computeIfAbsent(dirichlet.essential, weights).on(dirichlet.side, State.steady()), gram);
                    continue;
                }
                for (double along = 0; along <= 1; along += 0.5) {
                    add(dirichlet.direction(), components == 1 ? centre : place(dirichlet.side, along), gram);
                }
            }
        }
        for (DirichletPoint point : discrete.conditions.points) {
            if (point.essential().field() == field) {
                add(
                        probes.computeIfAbsent(point.essential(), weights).at(point.place(), State.steady()),
                        gram(grams, point.place().triangle()));
            }
        }
        return grams;
    }

    private Point place(Side side, double along) {
        return space.point(
                side.triangle(), ReferenceSides.xi(side.index(), along), ReferenceSides.eta(side.index(), along));
    }

    private double[][] gram(Map<Integer, double[][]> grams, int triangle) {
        return grams.computeIfAbsent(space.mesh().piece(triangle), unused -> new double[count()][count()]);
    }

    private void add(Probe probe, double[][] gram) {
        for (int node = 0; node < probe.feValues.count; node++) {
            double[] direction = new double[components];
            for (int i = 0; i < components; i++) {
                direction[i] = probe.result(i)[node];
            }
            Rows.scale(1 / Math.sqrt(Rows.dot(direction, direction)), direction, direction, components);
            add(direction, probe.feValues.point(node), gram);
        }
    }

    private void add(double[] direction, Point at, double[][] gram) {
        double[] row = Arrays.copyOf(direction, count());
        if (components > 1) {
            row[components] = (direction[1] * (at.x() - centre.x()) - direction[0] * (at.y() - centre.y())) / length;
        }
        for (int i = 0; i < row.length; i++) {
            Rows.addScaled(row[i], row, gram[i]);
        }
    }

    /** For each unit motion, the pieces on which no term acts on it. However weak, a spring holds. */
    private List<BitSet> loosePieces(List<Assembly.Placed> terms, State state) {
        List<BitSet> loose = new ArrayList<>();
        for (int component = first; component < first + components; component++) {
            int value = Symbol.of(Symbol.Kind.VALUE, component, 0, 0);
            boolean shiftable = !discrete.placed.form.hasRate(component)
                    && !lowering.reads(symbol -> symbol == value, discrete.nonlinear.nodes());
            loose.add(shiftable ? UnsupportedPieces.loosePieces(discrete, terms, component, state) : new BitSet());
        }
        if (components > 1) {
            BitSet both = (BitSet) loose.get(0).clone();
            both.and(loose.get(1));
            loose.add(!both.isEmpty() && ignoresRotation(state) ? both : new BitSet());
        }
        return loose;
    }

    /** Whether the terms see only the symmetric part of the gradient, as small strains do, also away from rest. */
    private boolean ignoresRotation(State state) {
        for (Assembly.Placed one : discrete.placed.terms) {
            int skew = graph.zero;
            int whole = graph.zero;
            for (int factor : SplitTerm.residual(one.term(), lowering).nodes()) {
                int upper = lowering.partial(factor, Symbol.of(Symbol.Kind.VALUE, first, 0, 1));
                int lower = lowering.partial(factor, Symbol.of(Symbol.Kind.VALUE, first + 1, 1, 0));
                skew = graph.add(skew, graph.apply(Op.ABS, graph.subtract(upper, lower)));
                whole = graph.add(whole, graph.apply(Op.HYPOT, upper, lower));
            }
            if (skew != graph.zero && !(integral(one, skew, state) <= MISS * integral(one, whole, state))) {
                return false;
            }
        }
        return true;
    }

    /** With small and unequal numbers for the fields and their derivatives. */
    private double integral(Assembly.Placed over, int node, State state) {
        int plain = lowering.replace(
                node, symbol -> Symbol.isState(symbol) ? graph.constant(0.1 * Math.sin(symbol + 1)) : Symbol.NONE);
        return Arrays.stream(discrete.assembly.integral(over.term().with(plain), over.support(), state))
                .sum();
    }
}
