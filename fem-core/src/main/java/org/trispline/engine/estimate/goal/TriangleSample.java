package org.trispline.engine.estimate.goal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.point.CursorGroup;
import org.trispline.engine.assemble.point.Evaluation;
import org.trispline.engine.assemble.point.FeValues;
import org.trispline.engine.assemble.point.IntegrationDomain;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.space.Tables;
import org.trispline.engine.support.Parallel;
import org.trispline.engine.support.Rows;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Rules;

/**
 * Triangles that stand for a whole mesh, each with a weight. Errors gather at corners, at chosen points and where the
 * solution is steep, so those triangles stand for themselves. The rest of a large mesh is sampled.
 */
public final class TriangleSample {
    private static final int INNER = 384;
    private static final int ON_BOUNDARY = 128;

    /** The steepest triangle is taken from each of so many stretches of the mesh. */
    private static final int STRETCHES = 48;

    private static final int WHOLE_UP_TO = 1024;
    private static final int RINGS = 2;

    /** Ascending. */
    public final int[] triangles;

    public final double[] weights;
    private final boolean whole;

    private TriangleSample(int[] triangles, double[] weights, boolean whole) {
        this.triangles = triangles;
        this.weights = weights;
        this.whole = whole;
    }

    public static TriangleSample all(Mesh mesh) {
        double[] ones = new double[mesh.triangleCount()];
        Arrays.fill(ones, 1);
        return new TriangleSample(IntStream.range(0, ones.length).toArray(), ones, true);
    }

    static TriangleSample only(int triangle) {
        return new TriangleSample(new int[] {triangle}, new double[] {1}, false);
    }

    /** A small mesh is taken whole. */
    public static TriangleSample of(Unknowns unknowns, State state, List<Point> points) {
        Mesh mesh = unknowns.mesh();
        if (mesh.triangleCount() <= WHOLE_UP_TO) {
            return all(mesh);
        }
        BitSet vertices = endsOfTags(mesh);
        for (Point point : points) {
            addCorners(mesh, unknowns.geometry().locate(point.x(), point.y()).triangle(), vertices);
        }
        Map<Integer, Double> weights = new TreeMap<>();
        around(mesh, vertices).stream().forEach(triangle -> weights.put(triangle, 1.0));
        for (int component = 0; component < unknowns.componentCount(); component++) {
            for (int triangle : steepest(unknowns.space(component), state.values()[component])) {
                weights.put(triangle, 1.0);
            }
        }
        BitSet rim = new BitSet();
        Arrays.stream(mesh.edges("all")).forEach(edge -> rim.set(mesh.edgeTriangle(edge, 0)));
        int[] onBoundary = rim.stream().toArray();
        draw(onBoundary.length, ON_BOUNDARY, (i, weight) -> weights.putIfAbsent(onBoundary[i], weight));
        draw(mesh.triangleCount(), INNER, (triangle, weight) -> {
            if (!rim.get(triangle)) {
                weights.putIfAbsent(triangle, weight);
            }
        });
        return new TriangleSample(
                weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
                weights.values().stream().mapToDouble(Double::doubleValue).toArray(),
                false);
    }

    /** One at random from each of some equal stretches, as a fixed stride could follow a grid line. */
    private static void draw(int count, int wanted, BiConsumer<Integer, Double> receiver) {
        Random random = new Random(1);
        int stretches = Math.min(count, wanted);
        for (long i = 0; i < stretches; i++) {
            int from = (int) (i * count / stretches);
            int length = (int) ((i + 1) * count / stretches) - from;
            receiver.accept(from + random.nextInt(length), (double) length);
        }
    }

    private static BitSet endsOfTags(Mesh mesh) {
        BitSet all = new BitSet();
        for (String tag : mesh.tagNames()) {
            BitSet ends = new BitSet();
            for (int edge : mesh.edges(tag)) {
                ends.flip(mesh.edgeVertex(edge, 0));
                ends.flip(mesh.edgeVertex(edge, 1));
            }
            all.or(ends);
        }
        return all;
    }

    static void addCorners(Mesh mesh, int triangle, BitSet vertices) {
        for (int corner = 0; corner < 3; corner++) {
            vertices.set(mesh.vertex(triangle, corner));
        }
    }

    /** The triangles within two rings of some vertices, to which it adds their corners. */
    static BitSet around(Mesh mesh, BitSet vertices) {
        BitSet triangles = new BitSet();
        for (int ring = 0; ring < RINGS; ring++) {
            for (int t = 0; t < mesh.triangleCount(); t++) {
                if (vertices.get(mesh.vertex(t, 0))
                        || vertices.get(mesh.vertex(t, 1))
                        || vertices.get(mesh.vertex(t, 2))) {
                    triangles.set(t);
                }
            }
            triangles.stream().forEach(triangle -> addCorners(mesh, triangle, vertices));
        }
        return triangles;
    }

    /** By the differences between the values at their corners. */
    private static int[] steepest(GluedSpace space, double[] coefficients) {
        Numbering numbering = space.numbering();
        long count = space.mesh().triangleCount();
        int[] steepest = new int[STRETCHES];
        Parallel.tasks(STRETCHES, () -> stretch -> {
            double largest = -1;
            for (int slot = (int) (stretch * count / STRETCHES); slot < (stretch + 1) * count / STRETCHES; slot++) {
                double first = coefficients[corner(numbering, slot, 0)];
                double difference = Math.abs(coefficients[corner(numbering, slot, 1)] - first)
                        + Math.abs(coefficients[corner(numbering, slot, 2)] - first);
                if (difference > largest) {
                    largest = difference;
                    steepest[stretch] = numbering.triangle(slot);
                }
            }
        });
        return steepest;
    }

    /** The unknown of a corner's value; where there is none, one of three of the triangle's own. */
    private static int corner(Numbering numbering, int slot, int corner) {
        Layout layout = numbering.layout();
        return layout.perVertex() > 0
                ? numbering.firstUnknown(numbering.owner(slot, corner))
                : numbering.firstUnknown(numbering.owner(slot, 3)) + corner * (layout.size() - 1) / 2;
    }

    /** About so many of the triangles, whose weights keep only their proportions. */
    TriangleSample thinned(int count) {
        int stride = 1 + size() / count;
        int[] kept = IntStream.iterate(0, at -> at < size(), at -> at + stride).toArray();
        return new TriangleSample(
                Arrays.stream(kept).map(at -> triangles[at]).toArray(),
                Arrays.stream(kept).mapToDouble(at -> weights[at]).toArray(),
                false);
    }

    public boolean isWhole() {
        return whole;
    }

    public int size() {
        return triangles.length;
    }

    /** Multiplies values by position with the weights, in place. */
    public double[] weighted(double[] values) {
        Rows.multiply(values, weights, values, values.length);
        return values;
    }

    /** By position, values that are given by triangle and are otherwise zero. */
    double[] spread(Map<Integer, Double> byTriangle) {
        double[] values = new double[size()];
        byTriangle.forEach((triangle, value) -> {
            int at = Arrays.binarySearch(triangles, triangle);
            if (at >= 0) {
                values[at] = value;
            }
        });
        return values;
    }

    /** By node and position, the integrals under a rule of this degree on each piece, without the weights. */
    double[][] integrals(DiscreteForm placed, int degree, State state, int... nodes) {
        Unknowns unknowns = placed.unknowns;
        Evaluation evaluation = placed.evaluation(false, nodes);
        // A rough rule needs no true region beside a curve.
        Tables tables = degree <= 2
                ? Tables.sampling(unknowns.finest(), evaluation.order(), Rules.symmetric(degree)::onEachPiece)
                : Tables.composite(unknowns.finest(), evaluation.order(), degree);
        double[][] integrals = new double[nodes.length][size()];
        Parallel.ranges(size(), 64, () -> {
            CursorGroup group = new CursorGroup(
                    () -> new FeValues(unknowns, unknowns.finest(), evaluation.order(), evaluation.needsSize()));
            Evaluation.Worker worker = evaluation.new Worker();
            return (from, to) -> {
                for (int first = from, end; first < to; first = end) {
                    end = group.fill(
                            first, to, (cursor, at) -> cursor.moveTo(triangles[at], tables, IntegrationDomain.DOMAIN));
                    group.run(worker, state);
                    for (int k = 0; k < end - first; k++) {
                        for (int i = 0; i < nodes.length; i++) {
                            integrals[i][first + k] = group.cursor(k).integral(group.result(worker, i, k));
                        }
                    }
                }
            };
        });
        return integrals;
    }
}
