package org.trispline.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.CursorGroup;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.TwoSidedTerms;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Parallel;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/**
 * The edges' part of a {@link ResidualEstimator}. An edge of length h gets (h/p)^(2k−1) / a times the squared jump of the
 * flux, (h/p)^(2k−3) / a times that of the moment, and for a held trace its squared misfit under Nitsche's power of p²/h,
 * times a. Each inner edge is shared between its triangles. Where the space lets a test function or its slope jump, each side must balance by itself.
 */
final class EdgeResiduals {
    private static final int GRAIN = 96;

    /** The places among a component's values. The first three answer conditions of order 0, 1 and 2. */
    private static final int FLUX = 0;

    private static final int MOMENT = 1;
    private static final int HYPERMOMENT = 2;
    private static final int STRENGTH = 3;

    /** What the flux gains for each unit of the edge's curvature. */
    private static final int TURNING = 4;

    private static final int VALUES = 5;

    private final Residual residual;
    private final Lowering lowering;
    private final Graph graph;
    private final Unknowns unknowns;
    private final Mesh mesh;
    private final int[] orders;
    private final Evaluation fluxes;

    /** The fluxes' {@link #TURNING}, which only a curved boundary needs. */
    private final Optional<Evaluation> onCurves;

    /** By edge, the terms that act on it; they give the same values as the fluxes do. */
    private final Map<Integer, List<Evaluation>> natural = new HashMap<>();

    /** The same for the terms that tell the two sides of an edge apart, each as one side sees it. */
    private final Map<Side, List<Evaluation>> sided = new HashMap<>();

    private final Map<Integer, List<DirichletSide>> dirichletSides = new HashMap<>();
    private final IdentityHashMap<Essential, Evaluation> misfits = new IdentityHashMap<>();
    private final Map<Integer, Integer> partners = new HashMap<>();

    /** By edge of a seam, the Bloch phase that carries its partner's complex fields to it. */
    private final Map<Integer, Double> phases = new HashMap<>();

    private final int order;

    EdgeResiduals(Residual residual, int integrand, int[] orders) {
        this.residual = residual;
        this.orders = orders;
        DiscreteForm placed = residual.placed();
        lowering = placed.lowering;
        graph = lowering.graph;
        unknowns = placed.unknowns;
        mesh = unknowns.mesh();
        int stretch = lowering.metric.stretch();
        int perLength = graph.divide(stretch, lowering.metric.area());
        int[] nodes = lowering.inside(IntStream.concat(
                        values(
                                component -> new Fluxes(lowering, integrand, component).onEdge(),
                                component -> graph.multiply(perLength, residual.strength(component))),
                        IntStream.of(stretch))
                .toArray());
        int[] turning = IntStream.range(0, orders.length)
                .map(c -> nodes[VALUES * c + TURNING])
                .toArray();
        IntStream.range(0, orders.length).forEach(c -> nodes[VALUES * c + TURNING] = graph.zero);
        fluxes = residual.evaluation(true, nodes);
        onCurves = mesh.isCurved() ? Optional.of(residual.evaluation(true, turning)) : Optional.empty();
        int highest = Math.max(1, fluxes.order());
        for (Assembly.Placed one : new TwoSidedTerms(lowering, unknowns).withTwins(residual.terms())) {
            if (one.support().dimension() == 1) {
                Evaluation loads = residual.evaluation(
                        true,
                        values(
                                        component ->
                                                new Fluxes(lowering, one.term().node(), component).ofEdgeTerm(),
                                        any -> graph.zero)
                                .toArray());
                boolean isSided = one.term().isTwoSided(lowering);
                for (Side side : one.support().sides()) {
                    (isSided
                                    ? sided.computeIfAbsent(side, unused -> new ArrayList<>())
                                    : natural.computeIfAbsent(side.edge(mesh), unused -> new ArrayList<>()))
                            .add(loads);
                }
                highest = Math.max(highest, loads.order());
            }
        }
        order = highest;
        for (DirichletSide dirichlet : residual.conditions().dirichletSides) {
            dirichletSides
                    .computeIfAbsent(dirichlet.side.edge(mesh), unused -> new ArrayList<>())
                    .add(dirichlet);
            misfits.computeIfAbsent(dirichlet.essential, essential -> residual.evaluation(true, misfit(essential)));
        }
        for (Seam seam : mesh.seams()) {
            IntStream.range(0, seam.size()).forEach(i -> {
                partners.put(seam.fromEdge(i), seam.toEdge(i));
                partners.put(seam.toEdge(i), seam.fromEdge(i));
                phases.put(seam.toEdge(i), placed.form.statement.phase(seam));
                phases.put(seam.fromEdge(i), -placed.form.statement.phase(seam));
            });
        }
    }

    /** Those of one local component after another. */
    private IntStream values(IntFunction<Fluxes.OnEdge> answers, IntUnaryOperator strength) {
        int[] cartesian = residual.each(component -> values(answers.apply(component)));
        return IntStream.range(0, cartesian.length)
                .map(at -> at % VALUES == STRENGTH
                        ? strength.applyAsInt(at / VALUES)
                        : residual.local(at / VALUES, component -> cartesian[VALUES * component + at % VALUES]));
    }

    /** The twisting moment acts through its derivative along the edge, as in Kirchhoff's shear force. */
    private IntStream values(Fluxes.OnEdge answer) {
        int twist = graph.divide(answer.twist(), lowering.metric.stretch());
        int turning = graph.subtract(
                graph.multiply(lowering.node(Symbol.Kind.NORMAL_Y), byNormal(twist, Symbol.Kind.NORMAL_X)),
                graph.multiply(lowering.node(Symbol.Kind.NORMAL_X), byNormal(twist, Symbol.Kind.NORMAL_Y)));
        return IntStream.of(
                residual.ifKnown(graph.subtract(answer.value(), lowering.metric.alongParameter(twist))),
                answer.slope(),
                answer.curvature(),
                graph.zero,
                residual.ifKnown(turning));
    }

    private int byNormal(int node, Symbol.Kind entry) {
        return lowering.partial(node, Symbol.of(entry, 0, 0, 0));
    }

    /** A condition's misfit, and then the weights of its components, which may turn along an edge. */
    private int[] misfit(Essential essential) {
        int held =
                graph.subtract(essential.trace(lowering, residual.kind()), essential.tied(lowering, residual.kind()));
        int misfit = switch (residual.held()) {
            case AT_DATA -> graph.subtract(held, essential.data());
            case AT_ZERO -> held;
            case AS_CHOSEN -> graph.multiply(lowering.input(Symbol.Kind.PARAMETER, 0), held);
        };
        int first = lowering.firstComponent(essential.field());
        return IntStream.concat(
                        IntStream.of(misfit),
                        IntStream.range(first, first + essential.weights().size())
                                .map(local -> residual.local(
                                        local, c -> essential.weights().get(c - first))))
                .toArray();
    }

    void addTo(List<ResidualEstimator.Indicators> results, List<State> states, int[] triangles) {
        BitSet wanted = new BitSet();
        for (int at = 0; at < 3 * triangles.length; at++) {
            wanted.set(mesh.edge(triangles[at / 3], at % 3));
        }
        // Inner edges come first, as only they can be measured in groups.
        int[] edges = IntStream.concat(
                        wanted.stream().filter(edge -> !mesh.isBoundary(edge)),
                        wanted.stream().filter(mesh::isBoundary))
                .toArray();
        int inner = (int) wanted.stream().filter(edge -> !mesh.isBoundary(edge)).count();
        double[][] onEdges = new double[states.size()][edges.length];
        SideTables tables = new SideTables(unknowns.finest(), order, 0);
        Parallel.ranges(edges.length, GRAIN, () -> {
            Gauge gauge = new Gauge(tables);
            return (from, to) -> {
                for (int first = from, end; first < to; first = end) {
                    end = gauge.moveTo(edges, first, first < inner ? Math.min(inner, to) : first + 1);
                    for (int i = 0; i < onEdges.length; i++) {
                        gauge.take(states.get(i));
                        for (int at = first; at < end; at++) {
                            onEdges[i][at] = gauge.measure(edges[at], at - first) / (hasFarSide(edges[at]) ? 2 : 1);
                        }
                    }
                }
            };
        });
        for (int at = 0; at < 3 * triangles.length; at++) {
            int edge = mesh.edge(triangles[at / 3], at % 3);
            int position = mesh.isBoundary(edge)
                    ? Arrays.binarySearch(edges, inner, edges.length, edge)
                    : Arrays.binarySearch(edges, 0, inner, edge);
            for (int i = 0; i < onEdges.length; i++) {
                results.get(i).squared()[at / 3] += onEdges[i][position];
            }
        }
    }

    /** How many of a component's value and normal derivatives the two sides of an edge share. */
    private int shared(int component) {
        return switch (unknowns.space(component).continuity()) {
            case DG -> 0;
            case C0 -> 1;
            case C1 -> 2;
            case C2 -> 3;
        };
    }

    private boolean hasFarSide(int edge) {
        return !mesh.isBoundary(edge) || partners.containsKey(edge);
    }

    /** One thread's means to measure edges. */
    private final class Gauge {
        private final SideTables tables;
        private State state = State.steady();
        private double length;
        private final CursorGroup nears = new CursorGroup(() -> new FeValues(unknowns, unknowns.finest(), order, true));
        private final CursorGroup fars = new CursorGroup(
                () -> new FeValues(unknowns, unknowns.finest(), order, fluxes.needsSize() || !sided.isEmpty()));
        private final Evaluation.Worker here = fluxes.new Worker();
        private final Evaluation.Worker there = fluxes.new Worker();
        private final IdentityHashMap<Evaluation, Evaluation.Worker> workers = new IdentityHashMap<>();

        /** The edge that is being measured, by its place in the groups. */
        private int place;

        Gauge(SideTables tables) {
            this.tables = tables;
        }

        private Evaluation.Worker run(Evaluation evaluation, FeValues feValues) {
            Evaluation.Worker worker = workers.computeIfAbsent(evaluation, unused -> evaluation.new Worker());
            worker.run(feValues, state);
            return worker;
        }

        /** Takes edges of one kind, and returns the first that is left. */
        int moveTo(int[] edges, int first, int limit) {
            int end = nears.fill(first, limit, (cursor, at) -> cursor.moveTo(Side.of(mesh, edges[at], 0), tables));
            fars.fillAll(
                    first,
                    hasFarSide(edges[first]) ? end : first,
                    (cursor, at) -> cursor.moveTo(farSide(edges[at]), tables));
            return end;
        }

        private Side farSide(int edge) {
            return mesh.isBoundary(edge)
                    ? Side.of(mesh, Objects.requireNonNull(partners.get(edge)), 0)
                    : Side.of(mesh, edge, 1);
        }

        void take(State function) {
            state = function;
            nears.run(here, state);
            fars.run(there, state);
        }

        double measure(int edge, int inGroup) {
            place = inGroup;
            FeValues near = nears.cursor(place);
            if (near.count == 0) {
                return 0;
            }
            double[][] jumps = jumps(edge);
            double sum = 0;
            for (DirichletSide dirichlet : dirichletSides.getOrDefault(edge, List.of())) {
                sum += dirichlet.side.triangle() == near.triangle() ? held(dirichlet, jumps) : 0;
            }
            for (int component = 0; component < orders.length; component++) {
                double size = length / residual.degree(component);
                double weight =
                        orders[component] == 0 && shared(component) > 0 ? 0 : Math.pow(size, 2 * orders[component] - 1);
                int first = VALUES * component;
                for (int node = 0; node < near.count; node++) {
                    double strength = jumps[first + STRENGTH][node];
                    sum += near.weights[node]
                            * weight
                            * (Residual.squareOver(jumps[first + FLUX][node], strength)
                                    + Residual.squareOver(jumps[first + MOMENT][node] / size, strength)
                                    + Residual.squareOver(jumps[first + HYPERMOMENT][node] / (size * size), strength));
                }
            }
            // On an axis of revolution the fluxes are 0/0, and no condition is missed.
            return Double.isNaN(sum) ? 0 : sum;
        }

        private double[][] jumps(int edge) {
            FeValues near = nears.cursor(place);
            length = near.integral(nears.result(here, VALUES * orders.length, place));
            double[][] jumps = new double[VALUES * orders.length][];
            Arrays.setAll(jumps, i -> nears.result(here, i, place));
            add(natural.get(edge), near, jumps);
            if (hasFarSide(edge) && fars.cursor(place).count == near.count) {
                double[][] beyond = new double[jumps.length][];
                Arrays.setAll(beyond, i -> fars.result(there, i, place));
                if (!sided.isEmpty()) {
                    add(sided.get(Side.of(mesh, edge, 0)), near, jumps);
                    add(sided.get(farSide(edge)), fars.cursor(place), beyond);
                }
                takeUnshared(jumps, beyond);
                addFarSide(jumps, beyond, phases.getOrDefault(edge, 0.0));
            }
            if (!hasFarSide(edge) && mesh.isCurvedEdge(edge)) {
                Evaluation.Worker turning = run(onCurves.orElseThrow(), near);
                for (int at = 0; at < near.count * orders.length; at++) {
                    int node = at % near.count;
                    int first = VALUES * (at / near.count);
                    jumps[first + FLUX][node] +=
                            curvature(node) * (turning.result(at / near.count)[node] + jumps[first + TURNING][node]);
                }
            }
            return jumps;
        }

        private void add(@Nullable List<Evaluation> terms, FeValues cursor, double[][] sums) {
            for (Evaluation term : terms == null ? List.<Evaluation>of() : terms) {
                Evaluation.Worker loads = run(term, cursor);
                for (int i = 0; i < sums.length; i++) {
                    Rows.addScaled(1, loads.result(i), sums[i]);
                }
            }
        }

        /** Moves what the far side cannot cancel into the near side's values, as a sum of squares. */
        private void takeUnshared(double[][] jumps, double[][] beyond) {
            for (int component = 0; component < orders.length && !sided.isEmpty(); component++) {
                for (int at = VALUES * component + shared(component); at <= VALUES * component + HYPERMOMENT; at++) {
                    for (int node = 0, twin = jumps[at].length - 1; twin >= 0; node++, twin--) {
                        jumps[at][node] =
                                Math.sqrt(jumps[at][node] * jumps[at][node] + beyond[at][twin] * beyond[at][twin]);
                        beyond[at][twin] = 0;
                    }
                }
            }
        }

        /** That of the circle with the normals of the neighbouring nodes; positive where the domain is convex. */
        private double curvature(int node) {
            FeValues near = nears.cursor(place);
            int before = Math.max(0, node - 1);
            int after = Math.min(near.count - 1, node + 1);
            double dx = near.x[after] - near.x[before];
            double dy = near.y[after] - near.y[before];
            return ((near.normalX[after] - near.normalX[before]) * dx
                            + (near.normalY[after] - near.normalY[before]) * dy)
                    / (dx * dx + dy * dy);
        }

        /**
         * The far side's nodes run backwards, and its slope has the opposite sign. A vector turns with the normal across a
         * seam. The stronger side takes up a jump, so its strength counts.
         */
        private void addFarSide(double[][] jumps, double[][] beyond, double phase) {
            FeValues near = nears.cursor(place);
            FeValues far = fars.cursor(place);
            for (int component = 0; component < orders.length; component++) {
                int field = lowering.fieldOf(component);
                int within = (component - lowering.firstComponent(field))
                        % lowering.fields().get(field).shape().size();
                int part = lowering.otherPart(component);
                double inPhase = part == component ? 1 : Math.cos(phase);
                double outOfPhase = Math.signum(component - part) * Math.sin(phase);
                boolean turns = within < 2 && residual.strengths().frame.isTangential(field);
                int first = VALUES * component;
                int other = turns ? VALUES * (component + 1 - 2 * within) : first;
                for (int node = 0; node < near.count; node++) {
                    int twin = far.count - 1 - node;
                    double cos = -near.normalX[node] * far.normalX[twin] - near.normalY[node] * far.normalY[twin];
                    double sin = near.normalX[node] * far.normalY[twin] - near.normalY[node] * far.normalX[twin];
                    for (int kind = FLUX; kind <= HYPERMOMENT; kind++) {
                        double own = beyond[first + kind][twin];
                        double turned =
                                turns ? cos * own + (within == 0 ? -sin : sin) * beyond[other + kind][twin] : own;
                        jumps[first + kind][node] += (kind == MOMENT ? -inPhase : inPhase) * turned;
                        if (outOfPhase != 0) {
                            jumps[VALUES * part + kind][node] -= (kind == MOMENT ? -outOfPhase : outOfPhase) * turned;
                        }
                    }
                    jumps[first + STRENGTH][node] =
                            Math.max(jumps[first + STRENGTH][node], beyond[first + STRENGTH][twin]);
                }
            }
        }

        /** Measures a condition's misfit, and takes the flux that answers it out of the jumps. */
        private double held(DirichletSide dirichlet, double[][] jumps) {
            FeValues near = nears.cursor(place);
            int first = lowering.firstComponent(dirichlet.essential.field());
            double[] direction = new double[dirichlet.essential.weights().size()];
            Evaluation.Worker misfit = run(Objects.requireNonNull(misfits.get(dirichlet.essential)), near);
            double weight =
                    Math.pow(Math.pow(residual.degree(first), 2) / length, 2 * (orders[first] - dirichlet.order) - 1);
            double sum = 0;
            for (int node = 0; node < near.count; node++) {
                for (int i = 0; i < direction.length; i++) {
                    direction[i] = misfit.result(1 + i)[node];
                }
                double square = Rows.dot(direction, direction);
                double along = 0;
                double strength = 0;
                for (int i = 0; i < direction.length; i++) {
                    along += direction[i] * jumps[VALUES * (first + i) + dirichlet.order][node] / square;
                    strength += direction[i] * direction[i] * jumps[VALUES * (first + i) + STRENGTH][node] / square;
                }
                for (int i = 0; i < direction.length; i++) {
                    jumps[VALUES * (first + i) + dirichlet.order][node] -= along * direction[i];
                }
                sum += near.weights[node] * weight * strength * Math.pow(misfit.result(0)[node], 2) / square;
            }
            return sum;
        }
    }
}
