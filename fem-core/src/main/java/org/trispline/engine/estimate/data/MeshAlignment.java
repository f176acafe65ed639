package org.trispline.engine.estimate.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.trispline.Point;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.mesh.Cuts;

/**
 * Recognises the jumps, kinks and poles that a triangle only touches, because the mesh follows them. Bounds alone cannot
 * tell that of a curve, however small the cells.
 */
final class MeshAlignment {
    private static final double SIDE_DEPTH = 3e-3;

    private final Sampler sampler;
    private final Smoothness smoothness;
    private final Chart chart;
    private final double tolerance;

    /** The corners at which the function is singular, without being so along a line. */
    final BitSet singularCorners = new BitSet();

    /** Points close to the corners and sides, and the nodes. Empty until a switch needs them. */
    final List<Point> probes = new ArrayList<>();

    /** Tells {@code smoothness}, which has just bounded the chart, what it may pass over there. */
    MeshAlignment(Sampler sampler, Smoothness smoothness, Chart chart) {
        this.sampler = sampler;
        this.smoothness = smoothness;
        this.chart = chart;
        tolerance = chart.rim() * chart.thickness() / 6 + (chart.isMapped() ? 1e-4 * chart.thickness() : 0);
        Point centre = chart.at(chart.whole().centre());
        for (int node = 0; node < sampler.nodes.length; node++) {
            Op op = sampler.nodes[node].op();
            int operand = smoothness.singularOperand(node);
            if (op == Op.EQUAL && isOfSmoothSides(node)) {
                sampler.at(centre);
                smoothness.settle(node, sampler.value(node));
            } else if (smoothness.rough.get(node) && operand != Operation.NONE) {
                lookAtPole(node, operand);
            } else if (smoothness.rough.get(node) && (Sampler.jumps(op) || Sampler.kinks(op))) {
                lookAtSwitch(node);
            }
        }
    }

    /** An equation with no jump in its sides holds on a whole edge or triangle, or next to nowhere in it. */
    private boolean isOfSmoothSides(int equation) {
        for (int node = smoothness.rough.nextSetBit(0);
                node >= 0 && node < equation;
                node = smoothness.rough.nextSetBit(node + 1)) {
            if (Sampler.jumps(sampler.nodes[node].op()) && feeds(node, equation)) {
                return false;
            }
        }
        return true;
    }

    private boolean feeds(int part, int whole) {
        BitSet fed = new BitSet();
        fed.set(part);
        for (int i = part + 1; i <= whole; i++) {
            for (int k = 0; k < sampler.nodes[i].op().arity(); k++) {
                fed.set(i, fed.get(i) || fed.get(sampler.nodes[i].operand(k)));
            }
        }
        return fed.get(whole);
    }

    private void lookAtSwitch(int node) {
        Operation operation = sampler.nodes[node];
        boolean touches = false;
        for (int corner = 0; corner < chart.whole().corners(); corner++) {
            Point at = chart.corner(corner);
            touches |= vanishes(at, () -> sampler.level(node));
            if (operation.op() == Op.ATAN2
                    && vanishes(at, () -> Math.hypot(sampler.value(operation.a()), sampler.value(operation.b())))) {
                singularCorners.set(corner);
            }
        }
        boolean exact = chart.edge < 0
                && chart.isStraight()
                && smoothness.isAffine(operation.a())
                && smoothness.isAffine(operation.b());
        if (!touches || (exact && operation.op() != Op.ATAN2)) {
            return;
        }
        sampler.at(chart.at(chart.whole().centre()));
        double branch = sampler.branch(node);
        double value = sampler.value(node);
        for (Point probe : probes()) {
            Point at = chart.at(probe);
            sampler.at(at);
            if (sampler.branch(node) != branch && !vanishes(at, () -> sampler.level(node))) {
                return;
            }
        }
        smoothness.settle(node, value);
    }

    private List<Point> probes() {
        if (probes.isEmpty()) {
            Cell whole = chart.whole();
            Cell near = whole.shrunk(Math.min(0.1, 30 * chart.rim()));
            Cell within = whole.shrunk(SIDE_DEPTH);
            for (int corner = 0; corner < whole.corners(); corner++) {
                probes.add(near.corner(corner));
                probes.add(whole.node(corner));
                for (double along : new double[] {0.1, 0.5, 0.9}) {
                    probes.add(Cell.between(within.corner(corner), within.corner((corner + 1) % 3), along));
                }
            }
        }
        return probes;
    }

    /** A pole along a line through the mesh's vertices, such as an axis of revolution, hides nothing. */
    private void lookAtPole(int node, int operand) {
        int root = root(operand);
        for (int corner = 0; corner < chart.whole().corners(); corner++) {
            Point at = chart.corner(corner);
            if (vanishes(at, () -> sampler.value(root))) {
                Point inward = chart.at(
                        Cell.between(chart.whole().corner(corner), chart.whole().centre(), 1e-2));
                sampler.at(inward);
                double within = sampler.value(root);
                sampler.at(Cell.between(at, inward, -1));
                if (within * sampler.value(root) < 0 && chart.edge < 0) {
                    smoothness.excuseAxis(node);
                } else {
                    singularCorners.set(corner);
                }
            }
        }
    }

    /** A node with the same zeros, without the powers and factors that would hide a change of sign. */
    private int root(int index) {
        Operation node = sampler.nodes[index];
        return switch (node.op()) {
            case ABS, SQRT, CBRT, POWER -> root(node.a());
            case MULTIPLY ->
                node.a() == node.b() || sampler.nodes[node.a()].op() == Op.CONSTANT ? root(node.b()) : index;
            default -> index;
        };
    }

    /** Whether a tiny step could take something that the sampler gives to zero. */
    private boolean vanishes(Point at, DoubleSupplier quantity) {
        double step = Math.max(tolerance, Cuts.roundOff(at));
        sampler.at(at);
        double here = quantity.getAsDouble();
        if (here == 0) {
            return true;
        }
        sampler.at(new Point(at.x() + 4 * step, at.y()));
        double change = Math.abs(quantity.getAsDouble() - here);
        sampler.at(new Point(at.x(), at.y() + 4 * step));
        return Math.abs(here) <= Math.max(change, Math.abs(quantity.getAsDouble() - here)) / 4;
    }
}
