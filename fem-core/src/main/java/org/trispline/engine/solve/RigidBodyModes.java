package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.ReferencePoints;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.constrain.DirichletPoint;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.graph.Derivative;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.FarSide;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.SplitTerm;
import org.trispline.engine.mesh.SeamTurn;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Rows;
import org.trispline.form.Expr;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/**
 * The rigid motions of one field: a constant in each component, and rotations. A field of three components has all
 * three; in the plane, any other vector has that of its first two. A motion is given by their weights. Without any matrix,
 * it finds those that no condition and no spring holds.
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
    private final int rotations;
    private final Point3 centre;
    private final double length;

    RigidBodyModes(Discretisation discrete, int field) {
        this.discrete = discrete;
        this.field = field;
        lowering = discrete.lowering;
        graph = lowering.graph;
        space = discrete.unknowns.geometry();
        first = lowering.firstComponent(field);
        components = lowering.fields().get(field).components();
        rotations = components == 3
                ? 3
                : lowering.fields().get(field).shape().rank() > 0 && lowering.metric.isPlane() ? 1 : 0;
        Point corner = rotations == 0 ? new Point(0, 0) : space.point(0, 0, 0);
        centre = rotations == 0 || lowering.metric.isPlane()
                ? new Point3(corner.x(), corner.y(), 0)
                : space.mesh().surface().orElseThrow().point(corner);
        length = rotations == 0 ? 1 : Math.sqrt(space.area());
    }

    int count() {
        return components + rotations;
    }

    boolean holds(int component) {
        return component >= first && component < first + components;
    }

    /** The length of a motion's constant part. */
    double shift(double[] motion) {
        double[] constant = Arrays.copyOf(motion, components);
        return Math.sqrt(Rows.dot(constant, constant));
    }

    /** One of the system's components in a motion, as a function of the physical point. */
    Formula formula(double[] motion, int component) {
        int place = component - first;
        int sum = holds(component) ? graph.constant(motion[place]) : graph.zero;
        for (int rotation = 0; rotation < rotations && holds(component) && place < 3; rotation++) {
            // Rotation k turns component k toward the next.
            int other = place == rotation ? (place + 1) % 3 : place == (rotation + 1) % 3 ? rotation : -1;
            if (other >= 0 && (other < 2 || !lowering.metric.isPlane())) {
                int arm = graph.subtract(
                        graph.variable(List.of(Op.X, Op.Y, Op.Z).get(other)), graph.constant(centre.get(other)));
                sum = graph.add(
                        sum, graph.scale((place == rotation ? -1 : 1) * motion[components + rotation] / length, arm));
            }
        }
        return FormulaAccess.get().extract(graph, sum, null);
    }

    int node(double[] motion, int component) {
        return lowering.entries(Expr.of(formula(motion, component)))[0];
    }

    /** What a motion makes of a node that is linear in the fields. */
    private int under(double[] motion, int linear) {
        return lowering.replace(
                linear,
                symbol -> Symbol.isState(symbol)
                        ? lowering.derivative(node(motion, Symbol.index(symbol)), symbol)
                        : Symbol.NONE);
    }

    /** By connected piece of the mesh, a basis of the motions that neither the conditions nor these terms plainly resist. */
    Map<Integer, List<double[]>> free(List<Assembly.Placed> terms, State state) {
        Map<Integer, double[][]> misfits = misfits();
        Map<Integer, List<double[]>> free = new TreeMap<>();
        Map<Integer, BitSet> loose = new HashMap<>();
        for (int piece = 0; piece < space.mesh().pieceCount(); piece++) {
            double[][] gram = misfits.getOrDefault(piece, new double[count()][count()]);
            double small = (space.isCurved() ? MISS_ON_CURVES : MISS) * trace(gram);
            List<double[]> unheld = kernel(units(unit -> true), gram, small);
            int index = piece;
            IntPredicate isLoose = unit -> unheld.stream().anyMatch(motion -> Math.abs(motion[unit]) > MISS)
                    && loosePieces(unit, loose, terms, state).get(index);
            free.put(piece, kernel(units(isLoose), gram, small));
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

    /** By piece, the Gram matrix of what the unit motions do to the fixed values and slopes, and across a surface's seams. */
    private Map<Integer, double[][]> misfits() {
        Map<Integer, double[][]> grams = new HashMap<>();
        IdentityHashMap<Essential, Probe> probes = new IdentityHashMap<>();
        for (DirichletSide dirichlet : discrete.conditions.dirichletSides) {
            if (dirichlet.essential.field() == field) {
                double[][] gram = gram(grams, dirichlet.side.triangle());
                if (components == 1) {
                    gram[0][0] += dirichlet.order == 0 ? 1 : 0;
                } else {
                    add(
                            probes.computeIfAbsent(dirichlet.essential, this::traces)
                                    .on(dirichlet.side, State.steady()),
                            gram);
                }
            }
        }
        for (DirichletPoint point : discrete.conditions.points) {
            if (point.essential().field() == field) {
                add(
                        probes.computeIfAbsent(point.essential(), this::traces).at(point.place(), State.steady()),
                        gram(grams, point.place().triangle()));
            }
        }
        for (Seam seam :
                rotations == 3 && !lowering.metric.isPlane() ? space.mesh().seams() : List.<Seam>of()) {
            addSeam(seam, grams);
        }
        return grams;
    }

    private Probe traces(Essential essential) {
        int trace = graph.scale(
                Math.pow(length, essential.order()),
                graph.divide(essential.trace(lowering, Symbol.Kind.VALUE), essential.length(lowering)));
        int[] nodes = units(unit -> true).stream()
                .mapToInt(unit -> under(unit, trace))
                .toArray();
        return new Probe(discrete.unknowns, discrete.placed.evaluation(true, nodes), 0);
    }

    private void addSeam(Seam seam, Map<Integer, double[][]> grams) {
        Mesh mesh = space.mesh();
        SeamTurn turn = new SeamTurn(mesh, seam);
        // Four points that span space fix a rigid motion.
        for (int corner = 0; corner < 4 && !turn.closes(); corner++) {
            Point3 here = centre.plus(
                    new Point3(corner == 1 ? 1 : 0, corner == 2 ? 1 : 0, corner == 3 ? 1 : 0).times(length));
            List<Point3> jumps = units(unit -> true).stream()
                    .map(unit -> at(unit, turn.image(here)).minus(turn.apply(at(unit, here))))
                    .toList();
            for (int axis = 0; axis < 3; axis++) {
                int own = axis;
                add(
                        jumps.stream().mapToDouble(jump -> jump.get(own)).toArray(),
                        gram(grams, mesh.edgeTriangle(seam.fromEdge(0), 0)));
            }
        }
    }

    private Point3 at(double[] motion, Point3 place) {
        return new Point3(
                formula(motion, first).at(place),
                formula(motion, first + 1).at(place),
                formula(motion, first + 2).at(place));
    }

    private double[][] gram(Map<Integer, double[][]> grams, int triangle) {
        return grams.computeIfAbsent(space.mesh().piece(triangle), unused -> new double[count()][count()]);
    }

    private void add(Probe probe, double[][] gram) {
        for (int node = 0; node < probe.feValues.count; node++) {
            int own = node;
            add(
                    IntStream.range(0, count())
                            .mapToDouble(unit -> probe.result(unit)[own])
                            .toArray(),
                    gram);
        }
    }

    private static void add(double[] row, double[][] gram) {
        for (int i = 0; i < row.length; i++) {
            Rows.addScaled(row[i], row, gram[i]);
        }
    }

    /** The pieces on which no term acts on a unit motion. However weak, a spring holds. */
    private BitSet loosePieces(int unit, Map<Integer, BitSet> known, List<Assembly.Placed> terms, State state) {
        BitSet loose = known.get(unit);
        if (loose != null) {
            return loose;
        }
        if (unit < components) {
            int value = Symbol.of(Symbol.Kind.VALUE, first + unit, 0, 0);
            boolean shiftable = !discrete.placed.form.hasRate(first + unit)
                    && !lowering.reads(
                            symbol -> symbol == value,
                            Arrays.stream(discrete.nonlinear.nodes())
                                    .map(new FarSide(lowering)::joined)
                                    .toArray());
            loose = shiftable ? UnsupportedPieces.loosePieces(discrete, terms, first + unit, state) : new BitSet();
        } else {
            double[] rotation = units(one -> one == unit).get(0);
            loose = new BitSet();
            loose.set(0, space.mesh().pieceCount());
            for (int place = 0; place < components; place++) {
                if (node(rotation, first + place) != graph.zero) {
                    loose.and(loosePieces(place, known, terms, state));
                }
            }
            loose = !loose.isEmpty() && terms.stream().allMatch(one -> ignores(one, rotation, state))
                    ? loose
                    : new BitSet();
        }
        known.put(unit, loose);
        return loose;
    }

    /** Whether a term does not feel a rotation, as small strains do not, also away from rest. */
    private boolean ignores(Assembly.Placed term, double[] rotation, State state) {
        int[] factors = SplitTerm.residual(term.term(), lowering).nodes();
        int[] changes = new int[factors.length];
        int whole = graph.zero;
        for (int symbol : lowering.symbols(one -> Symbol.kind(one) == Symbol.Kind.VALUE, factors)) {
            int[] slopes = Derivative.byInput(graph, symbol, factors);
            int moved = under(rotation, graph.input(symbol));
            for (int i = 0; i < slopes.length; i++) {
                int change = graph.multiply(moved, slopes[i]);
                changes[i] = graph.add(changes[i], change);
                whole = graph.add(whole, graph.apply(Op.ABS, change));
            }
        }
        int felt =
                IntStream.of(changes).map(change -> graph.apply(Op.ABS, change)).reduce(graph.zero, graph::add);
        // The fields and their derivatives are small and unequal numbers.
        int excess = lowering.replace(
                graph.subtract(felt, graph.scale(MISS, whole)),
                symbol -> Symbol.isState(symbol) ? graph.constant(0.1 * Math.sin(symbol + 1)) : Symbol.NONE);
        return felt == graph.zero || sum(term, excess, state) <= 0;
    }

    private double sum(Assembly.Placed over, int node, State state) {
        double[] shares = over.support().dimension() < 2
                ? discrete.assembly.integral(over.term().with(node), over.support(), state)
                : ReferencePoints.atCentres(
                        space, discrete.placed.evaluation(false, discrete.placed.within(over.support(), node)), state)[
                        0];
        return Arrays.stream(shares).sum();
    }
}
