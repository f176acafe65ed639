package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.Probe;
import org.trispline.engine.assemble.point.Side;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.Assembly;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.graph.Graph;
import org.trispline.engine.graph.Op;
import org.trispline.engine.graph.Operation;
import org.trispline.engine.lower.Symbol;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;

/**
 * Finds the triangles in which an integrand may jump or peak with the solution, as in the area above a temperature. No
 * derivative shows that, and two rules can miss it alike.
 */
final class Thresholds {
    private static final int LATTICE = 6;

    /** Between the samples, an argument may pass their range by this share of it. */
    private static final double MARGIN = 0.1;

    /** A rule misses at most this share of a triangle that a jump crosses. */
    private static final double CROSSED = 0.25;

    /** A smooth function is followed while its argument varies less than this in a triangle, or stays this far from zero. */
    private static final double GENTLE = 4;

    private static final double FLAT = 20;

    /** A peak that no sample has met may be this many times as tall as the rest. */
    private static final double UNSEEN = 100;

    private final DiscreteForm placed;
    private final Assembly.Placed term;
    private final List<Op> operations = new ArrayList<>();
    private final List<Integer> arguments = new ArrayList<>();

    Thresholds(DiscreteForm placed, Assembly.Placed term) {
        this.placed = placed;
        this.term = term;
        Graph graph = placed.lowering.graph;
        for (int node : term.support().dimension() == 0
                ? new int[0]
                : graph.needed(term.term().node())) {
            Operation operation = graph.node(node);
            Op op = operation.op();
            boolean steep = op == Op.EXP || op == Op.TANH || op == Op.COSH || op == Op.ATAN || op == Op.ERF;
            if ((op.jumps() || steep) && placed.lowering.reads(Symbol::isState, node)) {
                operations.add(op);
                arguments.add(op.arity() == 2 ? graph.subtract(operation.a(), operation.b()) : operation.a());
            }
        }
    }

    /** By position, what the integral may miss there. The first also gets that of all triangles outside the sample. */
    double[] goalIndicators(TriangleSample sample, State state) {
        double[] goalIndicators = new double[sample.size()];
        if (operations.isEmpty()) {
            return goalIndicators;
        }
        double[] measures = measures();
        double[] heights = new double[measures.length];
        scan(state, measures, heights);
        double height = Arrays.stream(heights).filter(Double::isFinite).max().orElse(0);
        for (int triangle = 0; triangle < measures.length; triangle++) {
            int at = Math.max(0, Arrays.binarySearch(sample.triangles, triangle));
            goalIndicators[at] += measures[triangle] * (height > 0 ? height : 1) / sample.weights[at];
        }
        return goalIndicators;
    }

    /** By triangle, the area or the length that it adds to the integral's place. */
    private double[] measures() {
        Mesh mesh = placed.unknowns.mesh();
        double scale = placed.unknowns.geometry().planeArea() / mesh.area();
        IntegrationDomain support = term.support();
        double[] measures = new double[mesh.triangleCount()];
        Arrays.setAll(
                measures,
                t -> support.dimension() == 2 && support.contains(t)
                        ? scale * mesh.triangle(t).area()
                        : 0);
        for (Side side : support.sides()) {
            measures[side.triangle()] +=
                    Math.sqrt(scale) * mesh.point(side.vertex(mesh, 0)).distance(mesh.point(side.vertex(mesh, 1)));
        }
        return measures;
    }

    /** Multiplies each measure by its triangle's doubt, and notes the integrand's height where there is any. */
    private void scan(State state, double[] measures, double[] heights) {
        int[] nodes = IntStream.concat(
                        arguments.stream().mapToInt(Integer::intValue),
                        IntStream.of(term.term().node()))
                .toArray();
        Evaluation evaluation = placed.evaluation(term.support().dimension() == 1, nodes);
        if (term.support().dimension() == 1) {
            Probe probe = new Probe(placed.unknowns, evaluation, 0);
            // The rule's nodes stop short of a side's ends, which takes a wider margin.
            term.support()
                    .sides()
                    .forEach(side -> judge(probe.on(side, state), side.triangle(), 3 * MARGIN, measures, heights));
            return;
        }
        double[] xi = lattice(0);
        double[] eta = lattice(1);
        Parallel.ranges(measures.length, 256, () -> {
            Probe probe = new Probe(placed.unknowns, evaluation, 0);
            return (from, to) -> IntStream.range(from, to)
                    .filter(t -> measures[t] > 0)
                    .forEach(triangle -> {
                        probe.feValues.moveTo(triangle, xi, eta);
                        judge(probe.run(state), triangle, MARGIN, measures, heights);
                    });
        });
    }

    private static double[] lattice(int axis) {
        return IntStream.range(0, (LATTICE + 1) * (LATTICE + 1))
                .filter(i -> i / (LATTICE + 1) + i % (LATTICE + 1) <= LATTICE)
                .mapToDouble(i -> (0.01 + (axis == 0 ? i / (LATTICE + 1) : i % (LATTICE + 1))) / (LATTICE + 0.03))
                .toArray();
    }

    private void judge(Probe probe, int triangle, double margin, double[] measures, double[] heights) {
        double doubt = 0;
        for (int i = 0; i < operations.size(); i++) {
            DoubleSummaryStatistics range =
                    Arrays.stream(probe.result(i), 0, probe.feValues.count).summaryStatistics();
            double width = range.getMax() - range.getMin();
            doubt = Math.max(
                    doubt, doubt(operations.get(i), range.getMin() - margin * width, range.getMax() + margin * width));
        }
        measures[triangle] *= doubt;
        heights[triangle] = doubt == 0
                ? 0
                : Arrays.stream(probe.result(operations.size()), 0, probe.feValues.count)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
    }

    private static double doubt(Op op, double low, double high) {
        return switch (op) {
            case LESS, AT_MOST, SIGN -> low < 0 && high > 0 ? CROSSED : 0;
            case FLOOR, CEIL -> Math.floor(low) != Math.floor(high) ? CROSSED : 0;
            default ->
                high - low < GENTLE || high < -FLAT || (low > FLAT && op != Op.EXP)
                        ? 0
                        : Math.min(UNSEEN, (high - low) / FLAT);
        };
    }
}
