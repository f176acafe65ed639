package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Site;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.PlacedForm;
import org.trispline.engine.constrain.elimination.Constraints;
import org.trispline.engine.constrain.elimination.Tie;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.space.Layout;
import org.trispline.spline.Bernstein;

/** The combinations of unknowns that strong conditions fix. */
public final class Ties {
    static final double NEGLIGIBLE = 1e-14;

    private Ties() {}

    static Constraints constraints(PlacedForm placed, List<Hold> strong, List<PointHold> points) {
        List<Tie> ties = new ArrayList<>();
        Map<Integer, List<Hold>> byComponent = new TreeMap<>();
        for (Hold hold : strong) {
            addEdge(placed, hold, ties);
            if (hold.essential.component() != Essential.MIXED) {
                byComponent
                        .computeIfAbsent(hold.essential.component(), unused -> new ArrayList<>())
                        .add(hold);
            }
        }
        byComponent.values().forEach(holds -> addVertices(placed, holds, ties));
        strong.stream()
                .filter(hold -> hold.essential.component() == Essential.MIXED)
                .forEach(hold -> addVertices(placed, List.of(hold), ties));
        points.forEach(point -> ties.add(at(placed, point)));
        return new Constraints(placed.unknowns.numbering(), SeamTies.of(placed), ties);
    }

    /** The same combination of a triangle's unknowns in each component, weighted by the condition's direction. */
    private static Tie directed(PlacedForm placed, Hold hold, int triangle, int start, double[] weights) {
        Tie tie = new Tie();
        int first = placed.lowering.firstComponent(hold.essential.field());
        for (int i = 0; i < hold.direction.length; i++) {
            if (hold.direction[i] != 0) {
                tie.plus(
                        hold.direction[i],
                        Arrays.copyOfRange(
                                placed.unknowns.unknowns(first + i, triangle), start, start + weights.length),
                        weights,
                        NEGLIGIBLE);
            }
        }
        return tie;
    }

    private static Layout layout(PlacedForm placed, Hold hold) {
        return placed.unknowns
                .space(placed.lowering.firstComponent(hold.essential.field()))
                .layout();
    }

    private static void addEdge(PlacedForm placed, Hold hold, List<Tie> ties) {
        Layout layout = layout(placed, hold);
        for (int i = layout.countUpTo(hold.order - 1); i < layout.countUpTo(hold.order); i++) {
            ties.add(directed(
                    placed, hold, hold.side.triangle(), layout.edgeStart(hold.side.index()) + i, new double[] {1}));
        }
    }

    /** The holds must share one direction. */
    private static void addVertices(PlacedForm placed, List<Hold> holds, List<Tie> ties) {
        Layout layout = layout(placed, holds.get(0));
        for (VertexConditions vertex :
                VertexConditions.byVertex(placed.unknowns.mesh(), holds).values()) {
            for (int order = 0; order <= layout.vertexOrder(); order++) {
                double[][] rotation = order == 0 ? new double[][] {{1}} : vertex.rotation(order);
                for (int column = 0; column < vertex.rank(order); column++) {
                    double[] weights = new double[order + 1];
                    for (int row = 0; row <= order; row++) {
                        weights[row] = rotation[row][column];
                    }
                    ties.add(directed(
                            placed,
                            holds.get(0),
                            vertex.triangle,
                            layout.vertexStart(vertex.corner) + Bernstein.index(order, 0),
                            weights));
                }
            }
        }
    }

    /** What a condition at a point fixes. */
    public static Tie at(PlacedForm placed, PointHold point) {
        Probe probe = weightsProbe(placed, point.essential()).at(point.place(), State.steady());
        return trace(placed, point.essential(), probe, 0, 1e-12);
    }

    /** Gives the weights of a condition's components, and then its data. */
    static Probe weightsProbe(PlacedForm placed, Essential essential) {
        int[] nodes = IntStream.concat(
                        essential.weights().stream().mapToInt(Integer::intValue), IntStream.of(essential.data()))
                .toArray();
        return new Probe(placed.unknowns, placed.evaluation(true, nodes), essential.order());
    }

    /** The condition's left side at one of the probe's nodes. */
    static Tie trace(PlacedForm placed, Essential essential, Probe probe, int node, double negligible) {
        Site site = probe.site;
        Tie tie = new Tie();
        for (int i = 0; i < essential.weights().size(); i++) {
            int component = placed.lowering.firstComponent(essential.field()) + i;
            double weight = probe.result(i)[node];
            if (weight != 0) {
                int[] unknowns = placed.unknowns.unknowns(component, site.triangle());

                if (essential.order() == 0) {
                    tie.plus(weight, unknowns, site.basis(component, 0, node), negligible * Math.abs(weight));
                } else {
                    tie.plus(weight * site.normalX[node], unknowns, site.basis(component, 1, node), 0)
                            .plus(weight * site.normalY[node], unknowns, site.basis(component, 2, node), 0);
                }
            }
        }
        return tie;
    }
}
