package org.trispline.engine.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.assemble.sum.TwoSidedTerms;
import org.trispline.engine.constrain.DirichletSide;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.space.SideTables;
import org.trispline.engine.support.Parallel;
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
    static final int FLUX = 0;

    static final int MOMENT = 1;
    static final int HYPERMOMENT = 2;
    static final int STRENGTH = 3;

    /** What the flux gains for each unit of the edge's curvature. */
    static final int TURNING = 4;

    static final int VALUES = 5;

    final Residual residual;
    private final Lowering lowering;
    private final Graph graph;
    private final Unknowns unknowns;
    private final Mesh mesh;
    final int[] orders;
    final Evaluation fluxes;

    /** The fluxes' {@link #TURNING}, which only a curved boundary needs. */
    final Optional<Evaluation> onCurves;

    /** By edge, the terms that act on it; they give the same values as the fluxes do. */
    final Map<Integer, List<Evaluation>> natural = new HashMap<>();

    /** The same for the terms that tell the two sides of an edge apart, each as one side sees it. */
    final Map<Side, List<Evaluation>> sided = new HashMap<>();

    final Map<Integer, List<DirichletSide>> dirichletSides = new HashMap<>();
    final IdentityHashMap<Essential, Evaluation> misfits = new IdentityHashMap<>();
    final Map<Integer, Integer> partners = new HashMap<>();

    /** By edge of a seam, the Bloch phase that carries its partner's complex fields to it. */
    final Map<Integer, Double> phases = new HashMap<>();

    final int order;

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
        int[] nodes = new OneSided(lowering)
                .inside(IntStream.concat(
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
            EdgeGauge gauge = new EdgeGauge(this, tables);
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
    int shared(int component) {
        return switch (unknowns.space(component).continuity()) {
            case DG -> 0;
            case C0 -> 1;
            case C1 -> 2;
            case C2 -> 3;
        };
    }

    boolean hasFarSide(int edge) {
        return !mesh.isBoundary(edge) || partners.containsKey(edge);
    }
}
