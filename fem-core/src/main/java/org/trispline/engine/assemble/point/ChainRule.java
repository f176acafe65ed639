package org.trispline.engine.assemble.point;

import java.util.Arrays;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.space.TriangleMap;
import org.trispline.spline.Bernstein;

/**
 * Takes jets from reference to physical coordinates at the nodes of one triangle. Above the second order it leaves out
 * the curvature of the triangle's map.
 */
final class ChainRule {
    private final int order;
    private final int components;

    /** By derivative, where those of its order begin and end. */
    private final int[] starts;

    private final int[] ends;

    /** By node, or for all of them; then what each reference derivative adds to each physical one. */
    private double[][][] images = {};

    private boolean uniform;

    ChainRule(int order) {
        this.order = order;
        components = Bernstein.count(order);
        starts = new int[components];
        ends = new int[components];
        for (int taken = 0; taken <= order; taken++) {
            Arrays.fill(starts, Bernstein.index(taken, 0), Bernstein.count(taken), Bernstein.index(taken, 0));
            Arrays.fill(ends, Bernstein.index(taken, 0), Bernstein.count(taken), Bernstein.count(taken));
        }
    }

    void resize(int nodes) {
        uniform = nodes == 1;
        if (images.length < nodes) {
            images = new double[nodes][components][Math.max(6, components)];
        }
    }

    void load(TriangleMap map, int node, boolean weighted) {
        double[][] image = images[node];
        for (int reference = 0; reference < Math.min(6, components); reference++) {
            map.imageOf(reference, Math.min(2, order), image[reference], weighted);
        }
        for (int taken = 3; taken <= order; taken++) {
            int first = Bernstein.index(taken, 0);
            int below = Bernstein.index(taken - 1, 0);
            for (int inY = 0; inY <= taken; inY++) {
                int axis = inY < taken ? 1 : 2;
                int from = below + Math.min(inY, taken - 1);
                for (int inEta = 0; inEta <= taken; inEta++) {
                    image[first + inEta][first + inY] =
                            (inEta < taken ? image[1][axis] * image[below + inEta][from] : 0)
                                    + (inEta > 0 ? image[2][axis] * image[below + inEta - 1][from] : 0);
                }
            }
        }
    }

    /** One function's physical jets by derivative and node, from its reference ones, derivative after derivative. */
    double[][] apply(double[] reference, int nodes) {
        double[][] physical = new double[components][nodes];
        for (int to = 0; to < components; to++) {
            double[] row = physical[to];
            // Above the second order, only derivatives of the same order mix.
            for (int from = to < 6 ? 0 : starts[to]; from < ends[to]; from++) {
                double factor = images[0][from][to];
                for (int node = 0, at = from * nodes; node < nodes && uniform && factor != 0; node++) {
                    row[node] += factor * reference[at + node];
                }
                for (int node = 0; node < nodes && !uniform; node++) {
                    row[node] += images[node][from][to] * reference[from * nodes + node];
                }
            }
        }
        return physical;
    }

    /** Writes one physical derivative of the shape functions, by node and function. */
    void applyToShapes(Tabulation table, int nodes, int to, double[][] out) {
        for (int node = 0; node < nodes; node++) {
            Arrays.fill(out[node], 0);
            double[][] image = images[uniform ? 0 : node];
            for (int from = 0; from < components; from++) {
                if (image[from][to] != 0) {
                    table.addJets(image[from][to], from, node, out[node]);
                }
            }
        }
    }
}
