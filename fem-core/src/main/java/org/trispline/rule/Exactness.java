package org.trispline.rule;

import java.util.Arrays;
import org.trispline.engine.support.Rows;
import org.trispline.rule.internal.Gauss;
import org.trispline.rule.internal.OrthogonalDerivatives;
import org.trispline.rule.internal.PolynomialErrors;
import org.trispline.rule.internal.RowArithmetic;
import org.trispline.spline.LocalBasis;

/**
 * Computes whether a rule integrates a form exactly on a spline space: on every affine image of the triangle, and for
 * every constant coefficient, scalar or symmetric tensor. A node on a knot line counts for the piece that
 * {@link org.trispline.spline.Split#locate} names.
 */
public final class Exactness {
    /** The largest defect that counts as round-off. */
    public static final double TOLERANCE = 1e-10;

    /** Keeps the round-off of a nearly dependent basis well below the tolerance. */
    private static final double MAX_GAIN = 1e4;

    private Exactness() {}

    /** Whether the {@link #defect} is at most {@link #TOLERANCE}. */
    public static boolean holds(Rule rule, LocalBasis basis, Form form) {
        return defect(rule, basis, form) <= TOLERANCE;
    }

    /** The rule's largest error in the form's entries, in a basis that is orthonormal for the form. */
    public static double defect(Rule rule, LocalBasis basis, Form form) {
        int degree = form.integrandDegree(basis.degree());
        double piecewise = PolynomialErrors.piecewiseError(rule, basis.split(), degree);
        if (piecewise <= TOLERANCE) {
            return piecewise;
        }
        int order = form.derivativeOrder();
        Rule exact = Gauss.collapsed(2 * Math.max(0, basis.degree() - order)).onEachPiece(basis.split());
        Rule both = exact.averagedWith(rule);
        double[] exactWeights = Arrays.copyOf(exact.weights(), both.size());
        double[] difference = both.weights();
        for (int at = 0; at < difference.length; at++) {
            difference[at] *= at < exact.size() ? -2 : 2;
        }
        OrthogonalDerivatives samples = new OrthogonalDerivatives(basis, order, both, exactWeights, MAX_GAIN);
        return form.isProduct() ? onProducts(samples, difference) : onFunctions(samples, difference);
    }

    private static double onFunctions(OrthogonalDerivatives samples, double[] difference) {
        double defect = 0;
        for (int i = 0; i < samples.size(); i++) {
            defect = Math.max(defect, Math.abs(Rows.dot(samples.values(i, 0), difference)));
        }
        return defect;
    }

    private static double onProducts(OrthogonalDerivatives samples, double[] difference) {
        double[][][] plain = new double[samples.components()][samples.size()][];
        double[][][] weighted = new double[samples.components()][samples.size()][];
        double defect = 0;
        for (int a = 0; a < plain.length; a++) {
            for (int i = 0; i < samples.size(); i++) {
                plain[a][i] = samples.values(i, a);
                weighted[a][i] = RowArithmetic.times(plain[a][i], difference);
            }
            for (int b = 0; b <= a; b++) {
                defect = Math.max(defect, onPairs(weighted[a], plain[b], a == b));
            }
        }
        return defect;
    }

    /** The largest entry in the symmetric part of the matrix of products. */
    private static double onPairs(double[][] left, double[][] right, boolean symmetric) {
        double defect = 0;
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = Rows.dot(left[i], right[j]);
                double mirrored = symmetric ? entry : Rows.dot(left[j], right[i]);
                defect = Math.max(defect, Math.abs(entry + mirrored) / 2);
            }
        }
        return defect;
    }
}
