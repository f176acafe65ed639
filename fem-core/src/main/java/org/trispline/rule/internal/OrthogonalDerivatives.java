package org.trispline.rule.internal;

import static org.trispline.engine.support.Rows.dot;
import static org.trispline.rule.internal.RowArithmetic.addRows;
import static org.trispline.rule.internal.RowArithmetic.times;

import java.util.ArrayList;
import java.util.List;
import org.trispline.rule.Rule;
import org.trispline.spline.LocalBasis;

/**
 * The derivatives of one order of a spline space, at the nodes of a rule, in a well-conditioned basis. In the
 * Bernstein basis a rule that misses the highest degrees would look exact.
 */
public final class OrthogonalDerivatives {
    /** A function this small, once the others are taken out of it, is round-off: a constant's gradient, say. */
    private static final double NEGLIGIBLE = 1e-13;

    /** By function; then component after component, each at all nodes. */
    private final List<double[]> functions = new ArrayList<>();

    private final int components;
    private final int nodes;

    /**
     * Makes the functions orthogonal for the weights, of which the trailing ones may be zero.
     *
     * @param maxGain how far a function may be magnified on its way to norm 1, and its round-off with it
     */
    public OrthogonalDerivatives(LocalBasis basis, int order, Rule points, double[] weights, double maxGain) {
        components = order + 1;
        nodes = weights.length;
        double[] metric = new double[components * nodes];
        double[][] rest = new double[basis.size()][metric.length];
        for (int at = 0; at < metric.length; at++) {
            int node = at % nodes;
            metric[at] = weights[node];
            double[] values = basis.partials(points.xi(node), points.eta(node), order - at / nodes, at / nodes);
            for (int i = 0; i < values.length; i++) {
                rest[i][at] = values[i];
            }
        }
        orthogonalise(rest, metric, maxGain);
    }

    /** Gram–Schmidt that always takes the largest remaining function next. */
    private void orthogonalise(double[][] rest, double[] metric, double maxGain) {
        double[] squares = new double[rest.length];
        for (int i = 0; i < rest.length; i++) {
            squares[i] = dot(times(metric, rest[i]), rest[i]);
        }
        double first = 0;
        for (int left = rest.length; left > 0; left--) {
            int pivot = 0;
            for (int i = 1; i < left; i++) {
                pivot = squares[i] > squares[pivot] ? i : pivot;
            }
            double[] function = rest[pivot];
            double square = squares[pivot];
            rest[pivot] = rest[left - 1];
            first = Math.max(first, Math.sqrt(square));
            if (Math.sqrt(square) <= NEGLIGIBLE * first) {
                return;
            }
            double[] weighted = times(metric, function);
            for (int i = 0; i < left - 1; i++) {
                squares[i] = subtract(rest[i], dot(weighted, rest[i]) / square, function, metric);
            }
            double norm = Math.max(Math.sqrt(square), first / maxGain);
            for (int at = 0; at < function.length; at++) {
                function[at] /= norm;
            }
            functions.add(function);
        }
    }

    /** Returns the squared norm of what is left. */
    private static double subtract(double[] target, double factor, double[] function, double[] metric) {
        double square = 0;
        for (int at = 0; at < target.length; at++) {
            target[at] -= factor * function[at];
            square += metric[at] * target[at] * target[at];
        }
        return square;
    }

    public int size() {
        return functions.size();
    }

    public int components() {
        return components;
    }

    /** One partial derivative of one function, at every node. */
    public double[] values(int function, int component) {
        double[] values = new double[nodes];
        System.arraycopy(functions.get(function), component * nodes, values, 0, nodes);
        return values;
    }

    /** A combination of the derivatives of a combination of the functions, at every node. */
    public double[] combination(double[] ofFunctions, double[] ofComponents) {
        double[] all = new double[components * nodes];
        addRows(all, ofFunctions, functions.toArray(double[][]::new), 0);
        double[] values = new double[nodes];
        for (int at = 0; at < all.length; at++) {
            values[at % nodes] += ofComponents[at / nodes] * all[at];
        }
        return values;
    }
}
