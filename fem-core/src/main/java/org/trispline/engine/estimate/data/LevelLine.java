package org.trispline.engine.estimate.data;

import java.util.Optional;
import java.util.function.DoublePredicate;
import org.trispline.Point;
import org.trispline.engine.graph.Derivative;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.graph.Program;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;

/**
 * Recognises a line or a circle in the curve along which a switch changes, however the formula spells it. The derivatives
 * at one point give the only candidate, and distant points of that confirm it.
 */
final class LevelLine {
    private final Graph graph = new Graph();

    /** The function's nodes, with every switch kept on the branch that it takes at one point. */
    private final int[] copies;

    private LevelLine(Sampler sampler, int last, Point point) {
        sampler.at(point);
        copies = new int[last + 1];
        for (int i = 0; i <= last; i++) {
            copies[i] = smoothCopy(sampler, i);
        }
    }

    /** The contour through a break, if it lies on one. {@code size} is that of its triangle. */
    static Optional<Contour> through(Break found, Sampler sampler, double size) {
        LevelLine line = new LevelLine(sampler, found.node(), found.place());
        Graph graph = line.graph;
        Operation operation = sampler.nodes[found.node()];
        int first = line.copies[operation.a()];
        int level = switch (operation.op()) {
            case FLOOR, CEIL -> graph.subtract(first, graph.constant(Math.rint(sampler.value(operation.a()))));
            case ABS, SIGN, ATAN2 -> first;
            default -> graph.subtract(first, line.copies[operation.b()]);
        };
        return line.contour(level, found.place(), size);
    }

    /** The contour through a point on which a node is constant, if there is one. */
    static Optional<Contour> ofArgument(Sampler sampler, int node, Point point, double size) {
        LevelLine line = new LevelLine(sampler, node, point);
        Graph graph = line.graph;
        int level = line.copies[node];
        // Outer functions of one argument leave the level lines as they are, but may have no slope on a crest.
        for (Operation outer = graph.node(level); outer.op().arity() > 0; outer = graph.node(level)) {
            if (outer.op().arity() == 1 || outer.a() == outer.b() || graph.isConstant(outer.b())) {
                level = outer.a();
            } else if (graph.isConstant(outer.a())) {
                level = outer.b();
            } else {
                break;
            }
        }
        double value = Program.of(graph, level).at(point.x(), point.y());
        return line.contour(graph.subtract(level, graph.constant(value)), point, size);
    }

    private int smoothCopy(Sampler sampler, int index) {
        Operation node = sampler.nodes[index];
        Operation copy = node.renumbered(copies);
        Op op = node.op();
        if (op == Op.CONSTANT || op.jumps() || op.isCondition()) {
            return graph.constant(sampler.value(index));
        }
        return switch (op) {
            case X, Y -> graph.variable(op);
            case INPUT ->
                sampler.function
                                .input(index)
                                .functions()
                                .get(sampler.choice(index))
                                .constantValue()
                                .isPresent()
                        ? graph.constant(sampler.value(index))
                        : graph.constant(Double.NaN);
            case ABS -> graph.scale(sampler.value(node.a()) < 0 ? -1 : 1, copy.a());
            case MIN, MAX -> sampler.value(index) == sampler.value(node.a()) ? copy.a() : copy.b();
            default -> graph.apply(op, copy.a(), copy.b(), copy.c());
        };
    }

    private int derivative(int node, Op variable) {
        return Derivative.of(
                graph, new int[] {node}, leaf -> graph.node(leaf).op() == variable ? graph.one : graph.zero)[0];
    }

    private Optional<Contour> contour(int level, Point point, double size) {
        int inX = derivative(level, Op.X);
        int inY = derivative(level, Op.Y);
        double[][] jet = new double[5][1];
        Program.of(graph, inX, inY, derivative(inX, Op.X), derivative(inX, Op.Y), derivative(inY, Op.Y))
                .at(new double[] {point.x()}, new double[] {point.y()}, jet, 1);
        double slope = Math.hypot(jet[0][0], jet[1][0]);
        double x = jet[0][0] / slope;
        double y = jet[1][0] / slope;
        double curvature = (jet[2][0] * y * y - 2 * jet[3][0] * x * y + jet[4][0] * x * x) / slope;
        double sign = Math.signum(curvature);
        Contour contour = Math.abs(curvature) * size < 1e-9
                ? new Contour(point, x, y, 0)
                : new Contour(point, sign * x, sign * y, sign * curvature);
        Program values = Program.of(graph, level);
        double reach = contour.curvature() == 0 ? size : Math.min(4 * size, 1 / contour.curvature());
        DoublePredicate holds = along -> {
            Point on = contour.along(along * reach);
            return Math.abs(values.at(on.x(), on.y())) <= slope * (Cuts.roundOff(on) + 1e-11 * reach);
        };
        // One direction is enough, as a ray of constant angle ends at its origin.
        boolean confirmed = (holds.test(0.4) && holds.test(1.3)) || (holds.test(-0.6) && holds.test(-1.7));
        return confirmed ? Optional.of(contour) : Optional.empty();
    }
}
