package org.trispline.engine.support;

/** The Gauss rule on [0, 1] for the weight (α + 1)(1 − x)^α. Its nodes descend. */
public final class GaussNodes {
    private final double[] nodes;
    private final double[] weights;

    /** Finds the roots by Newton's method: an eigenvalue solver would cost every command its class loading. */
    public GaussNodes(int count, int alpha) {
        nodes = new double[count];
        weights = new double[count];
        double total = 0;
        for (int i = 0; i < count; i++) {
            double z = StrictMath.cos(Math.PI * (i + 0.75 + alpha / 2.0) / (count + (alpha + 1) / 2.0));
            for (int step = 0; step < 6; step++) {
                double[] jacobi = jacobi(count, alpha, z);
                z -= jacobi[0] / jacobi[1];
            }
            double rate = jacobi(count, alpha, z)[1];
            nodes[i] = (1 + z) / 2;
            weights[i] = 1 / ((1 - z) * (1 + z) * rate * rate);
            total += weights[i];
        }
        for (int i = 0; i < count; i++) {
            weights[i] /= total;
        }
    }

    /** The Jacobi polynomial's value and derivative. */
    private static double[] jacobi(int degree, double alpha, double z) {
        double before = 1;
        double value = ((alpha + 2) * z + alpha) / 2;
        for (int n = 1; n < degree; n++) {
            double sum = 2 * n + alpha;
            double next = ((sum + 1) * ((sum + 2) * sum * z + alpha * alpha) * value
                            - 2 * (n + alpha) * n * (sum + 2) * before)
                    / (2 * (n + 1) * (n + alpha + 1) * sum);
            before = value;
            value = next;
        }
        double sum = 2 * degree + alpha;
        double rate = degree * ((alpha - sum * z) * value + 2 * (degree + alpha) * before) / (sum * (1 - z) * (1 + z));
        return new double[] {value, rate};
    }

    public int count() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return weights[index];
    }
}
