package org.trispline.rule.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Claim;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.spline.Bernstein;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.RationalPoint;
import org.trispline.spline.Split;

/** Holds macro rules against element matrices that are summed in whole numbers, with no quadrature. */
public final class ExactMatrices {
    private static final double TOLERANCE = 1e-12;

    /** One function's Bézier coefficients on one piece, over a common denominator. */
    private record Coefficients(List<BigInteger> numerators, double denominator) {
        static Coefficients of(List<BigFraction> fractions) {
            BigInteger common = Rationals.commonDenominator(fractions);
            return new Coefficients(List.of(Rationals.numerators(fractions, common)), common.doubleValue());
        }
    }

    private final Split split;
    private final int order;
    private final int degree;
    private final int size;
    /** By partial derivative, piece and function. */
    private final Coefficients[][][] derivatives;

    private final BigInteger[][] gram;

    private ExactMatrices(List<ExactSpline> basis, int order) {
        this.order = order;
        split = basis.get(0).split();
        degree = basis.get(0).degree() - order;
        size = basis.size();
        derivatives = new Coefficients[order + 1][split.pieceCount()][size];
        for (int inEta = 0; inEta <= order; inEta++) {
            for (int i = 0; i < size; i++) {
                ExactSpline function = basis.get(i);
                for (int step = 0; step < order; step++) {
                    function = function.derivative(step < inEta ? RationalPoint.P3 : RationalPoint.P2);
                }
                for (int piece = 0; piece < split.pieceCount(); piece++) {
                    derivatives[inEta][piece][i] = Coefficients.of(function.coefficients(piece));
                }
            }
        }
        gram = bernsteinProducts(degree);
    }

    /** One claim for each macro rule that is stored beside a class for an element. */
    public static List<Claim> checkStored(Class<?> owner, String element, Supplier<List<ExactSpline>> basis) {
        List<Claim> claims = new ArrayList<>();
        List<ExactSpline> functions = List.of();
        for (Form form : List.of(Form.MASS, Form.STIFFNESS, Form.BENDING)) {
            Optional<Rule> rule = Rules.resource(owner, element + "-" + form.label() + ".rule");
            if (rule.isPresent()) {
                functions = functions.isEmpty() ? basis.get() : functions;
                claims.add(check(element, rule.get(), functions, form));
            }
        }
        return claims;
    }

    /** Compares the matrix of each pair of partial derivatives, symmetrised. */
    public static Claim check(String element, Rule rule, List<ExactSpline> basis, Form form) {
        double error = new ExactMatrices(basis, form.derivativeOrder()).error(rule, LocalBasis.of(basis));
        return new Claim(
                element,
                "The macro rule of " + rule.size() + " nodes gives the exact " + form.label() + " matrices",
                error <= TOLERANCE,
                "largest error " + Numbers.rounded(error, 2) + " of the largest entry");
    }

    /** The means of products of Bernstein polynomials, times C(2 degree, degree) C(2 degree + 2, 2). */
    private static BigInteger[][] bernsteinProducts(int degree) {
        List<int[]> exponents = new ArrayList<>();
        for (int i = degree; i >= 0; i--) {
            for (int k = 0; i + k <= degree; k++) {
                exponents.add(new int[] {i, degree - i - k, k});
            }
        }
        BigInteger[][] binomials = new BigInteger[degree + 1][degree + 1];
        for (int m = 0; m <= degree; m++) {
            for (int n = 0; n <= degree; n++) {
                binomials[m][n] = Rationals.binomial(m + n, n);
            }
        }
        return exponents.stream()
                .map(a -> exponents.stream()
                        .map(b -> binomials[a[0]][b[0]]
                                .multiply(binomials[a[1]][b[1]])
                                .multiply(binomials[a[2]][b[2]]))
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
    }

    private double error(Rule rule, LocalBasis basis) {
        double[][][] values = new double[order + 1][rule.size()][];
        double worst = 0;
        for (int a = 0; a <= order; a++) {
            for (int node = 0; node < rule.size(); node++) {
                values[a][node] = basis.partials(rule.xi(node), rule.eta(node), order - a, a);
            }
            for (int b = 0; b <= a; b++) {
                worst = Math.max(worst, error(exact(a, b), rule, values[a], values[b]));
            }
        }
        return worst;
    }

    private double error(double[][] exact, Rule rule, double[][] left, double[][] right) {
        double error = 0;
        double largest = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int node = 0; node < rule.size(); node++) {
                    sum += rule.weight(node) * (left[node][i] * right[node][j] + left[node][j] * right[node][i]);
                }
                error = Math.max(error, Math.abs(sum - exact[i][j] - exact[j][i]));
                largest = Math.max(largest, Math.abs(exact[i][j] + exact[j][i]));
            }
        }
        return error / largest;
    }

    /** Each piece's share of an entry is exact, and rounded only when it is added. */
    private double[][] exact(int a, int b) {
        double scale = Rationals.binomial(2 * degree, degree).doubleValue() * Bernstein.count(2 * degree);
        double[][] matrix = new double[size][size];
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            for (int i = 0; i < size; i++) {
                Coefficients left = derivatives[a][piece][i];
                BigInteger[] moments = Arrays.stream(gram)
                        .map(row -> dot(left.numerators, row))
                        .toArray(BigInteger[]::new);
                for (int j = 0; j < size; j++) {
                    Coefficients right = derivatives[b][piece][j];
                    matrix[i][j] += split.areaFraction(piece)
                            * dot(right.numerators, moments).doubleValue()
                            / (left.denominator * right.denominator * scale);
                }
            }
        }
        return matrix;
    }

    private static BigInteger dot(List<BigInteger> sparse, BigInteger[] dense) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < dense.length; i++) {
            if (sparse.get(i).signum() != 0) {
                sum = sum.add(sparse.get(i).multiply(dense[i]));
            }
        }
        return sum;
    }
}
