package org.trispline.measure;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.NodeLoop;
import org.trispline.engine.space.NodeValues;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.Tables;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.Spline;

/** Integrates the squared difference between a spline and another function, in a fixed order. */
final class ErrorIntegrals {
    /** On a finer mesh the error is a polynomial of degree d + 1 to good accuracy, and needs no richer rule. */
    private static final int COARSE_MESH = 4096;

    /** For each component of a jet, the order of the norm that it belongs to. */
    private static final int[] NORM_OF = {0, 1, 1, 2, 2, 2};
    /** The mixed second derivative stands twice in the Hessian. */
    private static final int MIXED = 4;

    private ErrorIntegrals() {}

    /** Each thread takes one of the {@code others}, which writes the other function's jets at a batch of nodes. */
    static Errors of(Spline spline, Supplier<BiConsumer<NodeValues, double[][]>> others) {
        GluedSpace space = GluedSpace.of(spline.space());
        int triangles = space.mesh().triangleCount();
        Rule piecewise = Rules.symmetric(2 * space.element().degree() + (triangles > COARSE_MESH ? 2 : 6));
        Tables tables = Tables.of(space, 2, split -> withBoundaryPoints(piecewise.onEachPiece(split)));
        NodeLoop sweep = new NodeLoop(space, tables);
        double[][] sums = new double[sweep.parts()][4];
        sweep.run(spline.coefficients(), () -> {
            BiConsumer<NodeValues, double[][]> other = others.get();
            double[][] theirs = new double[6][NodeValues.capacity(tables)];
            return (nodes, part) -> {
                other.accept(nodes, theirs);
                accumulate(nodes, theirs, sums[part]);
            };
        });
        return new Errors(
                root(sums, 0),
                root(sums, 1),
                root(sums, 2),
                Arrays.stream(sums).mapToDouble(sum -> sum[3]).max().orElseThrow());
    }

    /** The corners and edge midpoints, with no weight, serve the maximum norm. */
    private static Rule withBoundaryPoints(Rule rule) {
        int size = rule.size();
        double[] xi = new double[size + 6];
        double[] eta = new double[size + 6];
        double[] weights = new double[size + 6];
        Arrays.setAll(xi, i -> i < size ? rule.xi(i) : ReferenceSides.xi((i - size) / 2, (i - size) % 2 * 0.5));
        Arrays.setAll(eta, i -> i < size ? rule.eta(i) : ReferenceSides.eta((i - size) / 2, (i - size) % 2 * 0.5));
        Arrays.setAll(weights, i -> i < size ? rule.weight(i) : 0);
        return Rule.of(rule.name(), xi, eta, weights);
    }

    private static void accumulate(NodeValues nodes, double[][] theirs, double[] sums) {
        for (int component = 0; component < theirs.length; component++) {
            double square = squaredDistance(nodes.jets[component], theirs[component], nodes.weights, nodes.count());
            if (!Double.isFinite(square)) {
                throw notFinite(nodes, component, theirs[component]);
            }
            sums[NORM_OF[component]] += component == MIXED ? 2 * square : square;
        }
        sums[3] = largestDistance(nodes.jets[0], theirs[0], nodes.count(), sums[3]);
    }

    private static double squaredDistance(double[] ours, double[] theirs, double[] weights, int count) {
        // Two sums, since one would wait for each addition in turn.
        double even = 0;
        double odd = count % 2 == 0 ? 0 : term(ours[count - 1] - theirs[count - 1], weights[count - 1]);
        for (int node = 1; node < count; node += 2) {
            even += term(ours[node - 1] - theirs[node - 1], weights[node - 1]);
            odd += term(ours[node] - theirs[node], weights[node]);
        }
        return even + odd;
    }

    /** A known solution may be singular on the boundary, where the nodes have no weight. */
    private static double term(double difference, double weight) {
        return weight > 0 ? weight * difference * difference : 0;
    }

    private static double largestDistance(double[] ours, double[] theirs, int count, double known) {
        double largest = known;
        for (int node = 0; node < count; node++) {
            double distance = Math.abs(ours[node] - theirs[node]);
            if (distance > largest && distance < Double.POSITIVE_INFINITY) {
                largest = distance;
            }
        }
        return largest;
    }

    private static InputException notFinite(NodeValues nodes, int component, double[] theirs) {
        int node = 0;
        while (node + 1 < nodes.count()
                && Double.isFinite(squaredDistance(nodes.jets[component], theirs, nodes.weights, node + 1))) {
            node++;
        }
        return new InputException("The exact solution or one of its derivatives is not finite at "
                + new Point(nodes.x[node], nodes.y[node]) + ". It must be smooth inside the domain.");
    }

    private static double root(double[][] sums, int norm) {
        return Math.sqrt(Arrays.stream(sums).mapToDouble(sum -> sum[norm]).sum());
    }
}
