package org.trispline.rule;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.trispline.InputException;
import org.trispline.engine.support.Rows;
import org.trispline.rule.internal.OrthonormalPolynomials;
import org.trispline.spline.Bernstein;

/**
 * Fits a polynomial to a coefficient's values at the nodes of a rule, by least squares under the rule's weights. A
 * weighted rule integrates that polynomial, times the products of splines, exactly.
 *
 * <p>The fit reproduces the polynomials of its {@link #degree}, and the rule gives it the same mean as the values. A
 * rule that is repeated on the pieces of a split fits one polynomial over the whole triangle, like any other.
 */
public final class CoefficientFit {
    /** The highest degree that is fitted. */
    public static final int MAX_DEGREE = 30;

    /**
     * A degree is stable if the rule gives the square of every polynomial at least this share of its true mean, and of
     * what the weights' absolute values give. Positive weights then magnify the values at most tenfold in the mean.
     */
    private static final double LEAST_SHARE = 0.01;

    private final Rule rule;
    private final int degree;
    /** By orthonormal polynomial and node: what the node's value adds to the fit. */
    private final double[][] expansion;

    private CoefficientFit(Rule rule, int degree) {
        this.rule = rule;
        this.degree = degree;
        double[][] values = values(rule, degree);
        RealMatrix weighted = new Array2DRowRealMatrix(values).transpose();
        for (int node = 0; node < rule.size(); node++) {
            weighted.setColumnVector(node, weighted.getColumnVector(node).mapMultiply(rule.weight(node)));
        }
        expansion = new CholeskyDecomposition(products(values, rule.weights()))
                .getSolver()
                .solve(weighted)
                .getData();
    }

    /** The fit of the highest degree that the nodes determine stably. Any rule fits constants. */
    public static CoefficientFit of(Rule rule) {
        return of(rule, MAX_DEGREE);
    }

    /** The same, but of no higher degree than {@code maxDegree}. */
    public static CoefficientFit of(Rule rule, int maxDegree) {
        if (maxDegree < 0) {
            throw new InputException("Cannot fit polynomials up to degree " + maxDegree + ": choose 0 or more.");
        }
        // A positive rule that integrates a polynomial's square gives it its full share.
        int limit = Math.min(maxDegree, MAX_DEGREE);
        int degree = rule.isPositive() ? Math.min(limit, rule.degree() / 2) : 0;
        while (degree < limit && isStable(rule, degree + 1)) {
            degree++;
        }
        return new CoefficientFit(rule, degree);
    }

    /**
     * The smallest of {@link Rules#symmetric} that fits a degree; of two as small, the more exact one. It may fit a
     * higher degree too.
     */
    public static Rule smallestRule(int degree) {
        if (degree < 0 || degree > MAX_DEGREE) {
            throw new InputException(
                    "No rule fits degree " + degree + ": choose a degree from 0 to " + MAX_DEGREE + ".");
        }
        return IntStream.iterate(2 * degree, exactness -> exactness >= degree, exactness -> exactness - 1)
                .mapToObj(Rules::symmetric)
                .filter(rule -> isStable(rule, degree))
                .min(Comparator.comparingInt(Rule::size))
                .orElseThrow();
    }

    /** The rule at whose nodes the coefficient is sampled. */
    public Rule rule() {
        return rule;
    }

    /** The degree of the fitted polynomial. */
    public int degree() {
        return degree;
    }

    /** The {@link #matrix(double[], double[]) matrix} for the nodes of another rule. */
    public double[][] matrix(Rule points) {
        return matrix(values(points, degree));
    }

    /**
     * The matrix that takes the values at the rule's nodes to the fit's values at these reference points. It has a row
     * for each point and a column for each node.
     */
    public double[][] matrix(double[] xi, double[] eta) {
        if (xi.length != eta.length) {
            throw new InputException("A fit needs one xi and one eta for each point.");
        }
        return matrix(values(xi, eta, degree));
    }

    private double[][] matrix(double[][] values) {
        double[][] matrix = new double[values.length][rule.size()];
        for (int point = 0; point < values.length; point++) {
            Rows.combine(values[point], expansion, expansion.length, matrix[point], rule.size());
        }
        return matrix;
    }

    private static boolean isStable(Rule rule, int degree) {
        if (rule.size() < Bernstein.count(degree)) {
            return false;
        }
        double[] reduced = rule.weights();
        for (int node = 0; node < reduced.length; node++) {
            reduced[node] -= LEAST_SHARE * Math.abs(reduced[node]);
        }
        RealMatrix surplus = products(values(rule, degree), reduced);
        for (int i = 0; i < surplus.getRowDimension(); i++) {
            surplus.addToEntry(i, i, -LEAST_SHARE);
        }
        try {
            return new CholeskyDecomposition(surplus).getSolver().isNonSingular();
        } catch (NonPositiveDefiniteMatrixException someSquareFallsShort) {
            return false;
        }
    }

    /** The weighted sums of the products of two polynomials, mirrored so that round-off leaves them symmetric. */
    private static RealMatrix products(double[][] values, double[] weights) {
        int size = values[0].length;
        double[][] sums = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int node = 0; node < weights.length; node++) {
                Rows.addScaled(weights[node] * values[node][i], values[node], sums[i]);
            }
            for (int j = 0; j < i; j++) {
                sums[j][i] = sums[i][j];
            }
        }
        return new Array2DRowRealMatrix(sums, false);
    }

    private static double[][] values(Rule points, int degree) {
        return values(
                IntStream.range(0, points.size()).mapToDouble(points::xi).toArray(),
                IntStream.range(0, points.size()).mapToDouble(points::eta).toArray(),
                degree);
    }

    /** By point and orthonormal polynomial. */
    private static double[][] values(double[] xi, double[] eta, int degree) {
        OrthonormalPolynomials polynomials = new OrthonormalPolynomials(degree);
        double[][] values = new double[xi.length][polynomials.size()];
        for (int point = 0; point < xi.length; point++) {
            polynomials.accumulate(xi[point], eta[point], 1, values[point]);
        }
        return values;
    }
}
