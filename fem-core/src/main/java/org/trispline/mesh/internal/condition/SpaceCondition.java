package org.trispline.mesh.internal.condition;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.trispline.Point3;
import org.trispline.engine.graph.FormulaAccess;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.formula.Formula;

/**
 * A condition on the points of curves in space that are known only to some distance. The two sides of a comparison are
 * equal on a curve that keeps that close to where they are; a curve that only passes there is compared exactly.
 */
public final class SpaceCondition {
    private final List<Operation> nodes;
    private final double tolerance;

    public SpaceCondition(Formula formula, double tolerance) {
        FormulaSet.requireSteady(formula);
        Graph graph = new Graph();
        nodes = graph.extract(FormulaAccess.get().include(graph, formula));
        this.tolerance = tolerance;
    }

    /**
     * The condition along one curve.
     *
     * @param inside a point of the domain beside it. A strict bound takes a curve that it only touches from outside.
     */
    public Predicate<Point3> along(List<Point3> curve, Point3 inside) {
        BitSet tied = new BitSet();
        BitSet holds = new BitSet();
        for (int i = 0; i < nodes.size(); i++) {
            int node = i;
            if (FormulaSet.compares(nodes.get(i).op()) && curve.stream().allMatch(at -> isTied(node, at))) {
                tied.set(i);
                holds.set(i, nodes.get(i).op() != Op.LESS || gap(i, inside) > 0);
            }
        }
        return at -> Math.abs(values(at, nodes.size(), tied, holds)[nodes.size() - 1]) > 0;
    }

    private boolean isTied(int node, Point3 at) {
        double gap = gap(node, at);
        double change = 0;
        for (Point3 axis : List.of(new Point3(1, 0, 0), new Point3(0, 1, 0), new Point3(0, 0, 1))) {
            // The lesser of two steps is not fooled by a jump, as that of atan2.
            change += Math.min(
                    Math.abs(gap(node, at.plus(axis.times(tolerance))) - gap),
                    Math.abs(gap(node, at.minus(axis.times(tolerance))) - gap));
        }
        return Math.abs(gap) <= change;
    }

    private double gap(int node, Point3 at) {
        double[] values = values(at, node, new BitSet(), new BitSet());
        return values[nodes.get(node).a()] - values[nodes.get(node).b()];
    }

    private double[] values(Point3 at, int count, BitSet tied, BitSet holds) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            Operation node = nodes.get(i);
            values[i] = tied.get(i) || node.op() == Op.EQUAL ? (holds.get(i) ? 1 : 0) : node.valueAt(at, values);
        }
        return values;
    }
}
