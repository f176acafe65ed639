package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.OneSided;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.lower.weak.Fluxes;
import org.trispline.engine.lower.weak.Term;
import org.trispline.mesh.Mesh;

/**
 * The sides of a scalar second-order problem on which a Robin term is so stiff that it acts as a fixed value, and would lock
 * a smooth space at the same corners. There it takes the form of Juntunen and Stenberg, which is consistent for any
 * coefficient and tends to Nitsche's method as that grows.
 */
final class StiffEdges {
    /** The coefficient times the side's length, over the diffusion, from which a side counts as held. */
    private static final double STIFF = 30;

    private final DiscreteForm placed;
    private final Lowering lowering;
    private final List<DirichletSide> dirichletSides = new ArrayList<>();

    /** For each Dirichlet side, the sum of the terms on it. */
    private final List<Term> sums = new ArrayList<>();

    StiffEdges(DiscreteForm placed, List<DirichletSide> fixed) {
        this.placed = placed;
        lowering = placed.lowering;
        if (lowering.componentCount() > 1
                || placed.order(0) != 1
                || placed.unknowns.space(0).layout().vertexOrder() == 0
                || lowering.order(Symbol::isRate, placed.integrand()) > 0
                || lowering.degreeIn(Symbol::isState, placed.integrand()) > 1) {
            return;
        }
        Map<Side, Term> bySide = new LinkedHashMap<>();
        for (Assembly.Placed one : placed.terms) {
            for (Side side : one.support().sides()) {
                bySide.merge(side, one.term(), (a, b) -> a.with(lowering.graph.add(a.node(), b.node())));
            }
        }
        fixed.forEach(dirichlet -> bySide.remove(dirichlet.side));
        Map<Integer, List<Side>> byNode = new LinkedHashMap<>();
        bySide.forEach((side, sum) ->
                byNode.computeIfAbsent(sum.node(), unused -> new ArrayList<>()).add(side));
        byNode.values().forEach(sides -> findAmong(sides, Objects.requireNonNull(bySide.get(sides.get(0)))));
    }

    private void findAmong(List<Side> sides, Term sum) {
        int coefficient = placed.coefficient(sum.node(), 0, 0, 0);
        boolean robin = lowering.order(Term::isField, sum.node()) == 0
                && !lowering.reads(Symbol::isState, coefficient)
                && !lowering.reads(Symbol::isRate, sum.node());
        if (!robin || coefficient == lowering.graph.zero) {
            return;
        }
        int[] nodes = {
            coefficient,
            new OneSided(lowering).inside(lowering.graph.divide(placed.strength(0), lowering.metric.area()))[0]
        };
        Probe probe = new Probe(placed.unknowns, placed.evaluation(true, nodes), 0);
        Essential value = new Essential(
                sum.where(),
                0,
                List.of(lowering.graph.one),
                0,
                0,
                lowering.graph.zero,
                lowering.graph.zero,
                sum.name());
        Mesh mesh = placed.unknowns.mesh();
        for (Side side : sides) {
            if (mesh.isBoundary(side.edge(mesh))
                    && probe.on(side, State.steady()).feValues.integral(probe.result(0)) > STIFF * probe.mean(1)) {
                dirichletSides.add(new DirichletSide(side, value));
                sums.add(sum);
            }
        }
    }

    List<DirichletSide> dirichletSides() {
        return dirichletSides;
    }

    /** The form's terms, with those on the sides whose conditions became weak in their new form. */
    List<Assembly.Placed> relieved() {
        Map<Integer, List<Integer>> byNode = new LinkedHashMap<>();
        Set<Side> weak = new HashSet<>();
        for (int i = 0; i < dirichletSides.size(); i++) {
            if (dirichletSides.get(i).weak) {
                byNode.computeIfAbsent(sums.get(i).node(), unused -> new ArrayList<>())
                        .add(i);
                weak.add(dirichletSides.get(i).side);
            }
        }
        List<Assembly.Placed> terms = new ArrayList<>();
        for (Assembly.Placed one : placed.terms) {
            terms.add(
                    weak.isEmpty() || one.support().dimension() != 1
                            ? one
                            : new Assembly.Placed(
                                    one.term(),
                                    IntegrationDomain.along(one.support().sides().stream()
                                            .filter(side -> !weak.contains(side))
                                            .toList()),
                                    one.rich()));
        }
        for (List<Integer> group : byNode.values()) {
            Term sum = sums.get(group.get(0));
            terms.add(new Assembly.Placed(
                    sum.with(relieved(sum.node(), dirichletSides.get(group.get(0)).essential)),
                    IntegrationDomain.along(
                            group.stream().map(i -> dirichletSides.get(i).side).toList()),
                    false));
        }
        return terms;
    }

    /** With b = αu − g, the flux F and the penalty γ: (γ b v − α F(u) v − b F(v) − F(u) F(v)) / (α + γ). */
    private int relieved(int robin, Essential value) {
        Graph graph = lowering.graph;
        int v = lowering.input(Symbol.Kind.TEST, 0);
        int b = lowering.partial(robin, lowering.symbol(v));
        int alpha = placed.coefficient(robin, 0, 0, 0);
        int flux = new OneSided(lowering).inside(new Fluxes(lowering, placed.integrand(placed.terms), 0).ofValue())[0];
        int penalty = graph.multiply(lowering.metric.stretch(), Nitsche.penalty(placed, value, 1, 0));
        int onValue = graph.subtract(graph.multiply(penalty, b), graph.multiply(alpha, flux));
        int sum = graph.subtract(
                graph.multiply(onValue, v), graph.multiply(graph.add(b, flux), lowering.variation(flux)));
        return graph.divide(sum, graph.add(alpha, penalty));
    }
}
