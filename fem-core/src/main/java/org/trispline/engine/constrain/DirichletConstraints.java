package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.elimination.AffineConstraints;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.lower.weak.Essential;
import org.trispline.engine.space.Layout;
import org.trispline.spline.Bernstein;

/** The combinations of unknowns that strong conditions fix. */
public final class DirichletConstraints {
    static final double NEGLIGIBLE = 1e-14;

    private DirichletConstraints() {}

    static AffineConstraints constraints(DiscreteForm placed, List<DirichletSide> strong, List<DirichletPoint> points) {
        List<ConstraintRow> constraintRows = new ArrayList<>();
        Map<Integer, List<DirichletSide>> byComponent = new TreeMap<>();
        NormalDerivatives normal = new NormalDerivatives(placed.unknowns.mesh());
        for (DirichletSide dirichlet : strong) {
            if (isUnshared(placed, dirichlet)) {
                addTrace(placed, dirichlet, constraintRows);
                continue;
            }
            addEdge(placed, dirichlet, constraintRows);
            if (hasThirds(placed, dirichlet)) {
                addEnds(placed, dirichlet, normal, constraintRows);
            } else if (dirichlet.essential.component() != Essential.MIXED) {
                byComponent
                        .computeIfAbsent(dirichlet.essential.component(), unused -> new ArrayList<>())
                        .add(dirichlet);
            }
        }
        byComponent.values().forEach(dirichletSides -> addVertices(placed, dirichletSides, constraintRows));
        strong.stream()
                .filter(dirichlet -> dirichlet.essential.component() == Essential.MIXED
                        && !isUnshared(placed, dirichlet)
                        && !hasThirds(placed, dirichlet))
                .forEach(dirichlet -> addVertices(placed, List.of(dirichlet), constraintRows));
        points.forEach(point -> constraintRows.add(at(placed, point)));
        return new AffineConstraints(placed.unknowns.numbering(), PeriodicConstraints.of(placed), constraintRows);
    }

    /** The same combination of a triangle's unknowns in each component, weighted by the condition's direction. */
    private static ConstraintRow directed(
            DiscreteForm placed, DirichletSide dirichlet, int triangle, int start, double[] weights) {
        ConstraintRow constraintRow = new ConstraintRow();
        int first = placed.lowering.firstComponent(dirichlet.essential.field());
        for (int i = 0; i < dirichlet.direction.length; i++) {
            if (dirichlet.direction[i] != 0) {
                constraintRow.plus(
                        dirichlet.direction[i],
                        Arrays.copyOfRange(
                                placed.unknowns.unknowns(first + i, triangle), start, start + weights.length),
                        weights,
                        NEGLIGIBLE);
            }
        }
        return constraintRow;
    }

    private static Layout layout(DiscreteForm placed, DirichletSide dirichlet) {
        return placed.unknowns
                .space(placed.lowering.firstComponent(dirichlet.essential.field()))
                .layout();
    }

    private static void addEdge(DiscreteForm placed, DirichletSide dirichlet, List<ConstraintRow> constraintRows) {
        Layout layout = layout(placed, dirichlet);
        for (int i = layout.countUpTo(dirichlet.order - 1); i < layout.countUpTo(dirichlet.order); i++) {
            constraintRows.add(directed(
                    placed,
                    dirichlet,
                    dirichlet.side.triangle(),
                    layout.edgeStart(dirichlet.side.index()) + i,
                    new double[] {1}));
        }
    }

    private static boolean isUnshared(DiscreteForm placed, DirichletSide dirichlet) {
        return layout(placed, dirichlet).perVertex() == 0;
    }

    /** The side's own triangle alone is held, and the terms on edges pass that on. */
    private static void addTrace(DiscreteForm placed, DirichletSide dirichlet, List<ConstraintRow> constraintRows) {
        Side side = dirichlet.side;
        for (int local : placed.unknowns
                .space(placed.lowering.firstComponent(dirichlet.essential.field()))
                .trace(side.index())) {
            constraintRows.add(directed(placed, dirichlet, side.triangle(), local, new double[] {1}));
        }
    }

    private static boolean hasThirds(DiscreteForm placed, DirichletSide dirichlet) {
        return layout(placed, dirichlet).vertexOrder() > 2 && placed.smoothness(dirichlet.essential.field()) > 2;
    }

    private static void addEnds(
            DiscreteForm placed,
            DirichletSide dirichlet,
            NormalDerivatives normal,
            List<ConstraintRow> constraintRows) {
        Layout layout = layout(placed, dirichlet);
        for (int end = 0; end < 2; end++) {
            for (double[] row : normal.atEnd(dirichlet, end, layout.vertexOrder())) {
                constraintRows.add(directed(
                        placed,
                        dirichlet,
                        dirichlet.side.triangle(),
                        layout.vertexStart(dirichlet.side.corner(end)),
                        row));
            }
        }
    }

    /** The sides must share one direction. */
    private static void addVertices(
            DiscreteForm placed, List<DirichletSide> dirichletSides, List<ConstraintRow> constraintRows) {
        Layout layout = layout(placed, dirichletSides.get(0));
        for (VertexConditions vertex : VertexConditions.byVertex(placed.unknowns.mesh(), dirichletSides)
                .values()) {
            for (int order = 0; order <= layout.vertexOrder(); order++) {
                double[][] rotation = order == 0 ? new double[][] {{1}} : vertex.rotation(order);
                for (int column = 0; column < vertex.rank(order); column++) {
                    double[] weights = new double[order + 1];
                    for (int row = 0; row <= order; row++) {
                        weights[row] = rotation[row][column];
                    }
                    constraintRows.add(directed(
                            placed,
                            dirichletSides.get(0),
                            vertex.triangle,
                            layout.vertexStart(vertex.corner) + Bernstein.index(order, 0),
                            weights));
                }
            }
        }
    }

    /** What a condition at a point fixes. */
    public static ConstraintRow at(DiscreteForm placed, DirichletPoint point) {
        Probe probe = weightsProbe(placed, point.essential()).at(point.place(), State.steady());
        return trace(placed, point.essential(), probe, 0, 1e-12);
    }

    /** Gives the weights of a condition's components, its data, and for a slope its direction. */
    static Probe weightsProbe(DiscreteForm placed, Essential essential) {
        int[] nodes = Stream.of(
                        essential.weights().stream().mapToInt(Integer::intValue),
                        IntStream.of(essential.data()),
                        IntStream.of(placed.lowering.metric.conormalInParameters())
                                .limit(essential.order() == 0 ? 0 : 2))
                .flatMapToInt(some -> some)
                .toArray();
        return new Probe(placed.unknowns, placed.evaluation(true, nodes), essential.order());
    }

    /** The condition's left side at one of the probe's nodes. */
    static ConstraintRow trace(DiscreteForm placed, Essential essential, Probe probe, int node, double negligible) {
        FeValues feValues = probe.feValues;
        ConstraintRow constraintRow = new ConstraintRow();
        for (int i = 0; i < essential.weights().size(); i++) {
            int component = placed.lowering.firstComponent(essential.field()) + i;
            double weight = probe.result(i)[node];
            if (weight != 0) {
                int[] unknowns = placed.unknowns.unknowns(component, feValues.triangle());

                if (essential.order() == 0) {
                    constraintRow.plus(
                            weight, unknowns, feValues.basis(component, 0, node), negligible * Math.abs(weight));
                } else if (essential.order() == 2) {
                    double[] along = VertexConditions.derivative(2, 0, feValues.normalX[node], feValues.normalY[node]);
                    for (int inY = 0; inY <= 2; inY++) {
                        constraintRow.plus(
                                weight * along[inY],
                                unknowns,
                                feValues.basis(component, Bernstein.index(2 - inY, inY), node),
                                0);
                    }
                } else {
                    for (int jet = 1; jet <= 2; jet++) {
                        double along = probe.result(essential.weights().size() + jet)[node];
                        constraintRow.plus(weight * along, unknowns, feValues.basis(component, jet, node), 0);
                    }
                }
            }
        }
        return constraintRow;
    }
}
