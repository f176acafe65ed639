package org.trispline.engine.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.trispline.NumericalException;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;

/**
 * Refuses velocities that carry fluid into a closed vessel. The discrete equation cannot tell that from the leak of fitted
 * values, which it spreads over the domain.
 */
final class NetInflow {
    /** The share of all that passes the boundary which may be out of balance. */
    private static final double IMBALANCE = 2e-3;

    private NetInflow() {}

    /** For a piece of the mesh on which nothing holds the level of this field. */
    static void requireNone(Discretisation discrete, int pressure, int piece, State state) {
        Lowering lowering = discrete.lowering;
        if (!lowering.fields().get(pressure).isPressure()
                || discrete.placed.form.essentials().stream().anyMatch(Essential::isTied)) {
            return;
        }
        Graph graph = lowering.graph;
        Mesh mesh = discrete.unknowns.mesh();
        int test = Symbol.of(Symbol.Kind.TEST, lowering.firstComponent(pressure), 0, 0);
        int divergence = lowering.partial(discrete.placed.integrand(discrete.placed.terms), test);
        if (lowering.reads(symbol -> !Symbol.isState(symbol) || Symbol.order(symbol) != 1, divergence)
                || lowering.atRest(divergence) != graph.zero) {
            return;
        }
        Map<Essential, List<Side>> held = new LinkedHashMap<>();
        discrete.conditions.dirichletSides.stream()
                .filter(one -> mesh.piece(one.side.triangle()) == piece)
                .filter(one -> mesh.isBoundary(one.side.edge(mesh)) && one.essential.data() != graph.zero)
                .forEach(one -> held.computeIfAbsent(one.essential, unused -> new ArrayList<>())
                        .add(one.side));
        List<Consumer<NetLoad>> flows = new ArrayList<>();
        double byRule = 0;
        double traffic = 0;
        for (Map.Entry<Essential, List<Side>> one : held.entrySet()) {
            Essential essential = one.getKey();
            int outward = essential.combine(
                    lowering,
                    component -> graph.add(
                            graph.multiply(
                                    lowering.node(Symbol.Kind.NORMAL_X),
                                    lowering.partial(divergence, Symbol.of(Symbol.Kind.VALUE, component, 1, 0))),
                            graph.multiply(
                                    lowering.node(Symbol.Kind.NORMAL_Y),
                                    lowering.partial(divergence, Symbol.of(Symbol.Kind.VALUE, component, 0, 1)))));
            int flow =
                    graph.divide(graph.multiply(outward, essential.data()), graph.power(essential.length(lowering), 2));
            flows.add(net -> net.add(flow, IntegrationDomain.along(one.getValue())));
            // A wall that slides lets the round-off of its speed through.
            int size = graph.add(graph.apply(Op.ABS, flow), graph.scale(1e-6, graph.apply(Op.ABS, essential.data())));
            Probe probe = new Probe(discrete.unknowns, discrete.placed.evaluation(true, size, flow), 0);
            for (Side side : one.getValue()) {
                traffic += probe.on(side, state).feValues.integral(probe.result(0));
                byRule += probe.feValues.integral(probe.result(1));
            }
        }
        if (Math.abs(byRule) <= IMBALANCE * traffic) {
            return;
        }
        NetLoad net = new NetLoad(discrete.placed, piece, state);
        flows.forEach(flow -> flow.accept(net));
        if (Math.abs(net.value()) > IMBALANCE * traffic + net.error()) {
            throw new NumericalException("The flow has no solution"
                    + UnsupportedPieces.describe(discrete.unknowns.geometry(), piece, " on the piece at ")
                    + ": no edge is open, and the given velocities carry " + Numbers.rounded(Math.abs(net.value()), 3)
                    + " more " + (net.value() > 0 ? "in than out" : "out than in")
                    + ". Balance them, or leave an outlet open.");
        }
    }
}
