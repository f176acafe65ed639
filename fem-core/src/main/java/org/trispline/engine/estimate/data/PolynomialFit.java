package org.trispline.engine.estimate.data;

import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;

/** The quartic nearest to some values at Gauss nodes. It stands for what ordinary rules see of a function. */
final class PolynomialFit {
    private static final int DEGREE = 4;

    static final PolynomialFit ON_TRIANGLE = new PolynomialFit(true);
    static final PolynomialFit ON_INTERVAL = new PolynomialFit(false);

    final Point[] nodes;
    final double[] weights;

    private final int degreeInY;

    /** Orthonormal polynomials, each by its values at the nodes and then by its coefficients. */
    private final double[][] basis;

    private PolynomialFit(boolean triangle) {
        GaussNodes along = new GaussNodes(DEGREE + 1, triangle ? 1 : 0);
        GaussNodes across = new GaussNodes(triangle ? DEGREE + 1 : 1, 0);
        degreeInY = triangle ? DEGREE : 0;
        nodes = new Point[along.count() * across.count()];
        weights = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double x = along.node(i % along.count());
            nodes[i] = new Point(x, triangle ? (1 - x) * across.node(i / along.count()) : 0);
            weights[i] = along.weight(i % along.count()) * across.weight(i / along.count());
        }
        int count = triangle ? (DEGREE + 1) * (DEGREE + 2) / 2 : DEGREE + 1;
        basis = new double[count][nodes.length + count];
        for (int k = 0; k < count; k++) {
            double[] monomial = new double[count];
            monomial[k] = 1;
            basis[k][nodes.length + k] = 1;
            for (int i = 0; i < nodes.length; i++) {
                basis[k][i] = at(monomial, nodes[i]);
            }
            orthonormalise(k);
        }
    }

    private void orthonormalise(int k) {
        double[] row = basis[k];
        for (int earlier = 0; earlier < k; earlier++) {
            double part = product(row, basis[earlier]);
            for (int i = 0; i < row.length; i++) {
                row[i] -= part * basis[earlier][i];
            }
        }
        double norm = Math.sqrt(product(row, row));
        for (int i = 0; i < row.length; i++) {
            row[i] /= norm;
        }
    }

    private double product(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * first[i] * second[i];
        }
        return sum;
    }

    double[] coefficients(double[] values) {
        double[] coefficients = new double[basis.length];
        for (double[] row : basis) {
            double part = product(values, row);
            for (int k = 0; k < coefficients.length; k++) {
                coefficients[k] += part * row[nodes.length + k];
            }
        }
        return coefficients;
    }

    double at(double[] coefficients, Point point) {
        double sum = 0;
        int next = 0;
        for (int inY = degreeInY; inY >= 0; inY--) {
            double row = 0;
            for (int inX = DEGREE - inY; inX >= 0; inX--) {
                row = row * point.x() + coefficients[next++];
            }
            sum = sum * point.y() + row;
        }
        return sum;
    }
}
