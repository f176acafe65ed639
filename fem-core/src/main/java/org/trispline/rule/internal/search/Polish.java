package org.trispline.rule.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.trispline.engine.support.Rows;
import org.trispline.rule.Orbit;
import org.trispline.rule.Rule;
import org.trispline.rule.internal.OrthonormalPolynomials;
import org.trispline.rule.internal.Symmetry;
import org.trispline.spline.Bernstein;

/** Makes a polynomial rule right to the last digit, by a Gauss–Newton step whose residual has 34 digits. */
final class Polish {
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    private Polish() {}

    static Rule of(Rule rule, int degree) {
        OrthonormalPolynomials polynomials = new OrthonormalPolynomials(degree);
        double[] step = new SingularValueDecomposition(jacobian(rule.orbits(), polynomials))
                .getSolver()
                .solve(new ArrayRealVector(residual(rule.orbits(), degree), false))
                .toArray();
        List<Orbit> orbits = new ArrayList<>();
        int at = 0;
        for (Orbit orbit : rule.orbits()) {
            double weight = orbit.weight() - step[at++];
            double theta = orbit.size() == 1 ? orbit.theta() : orbit.theta() - step[at++];
            orbits.add(new Orbit(theta, orbit.size() == 6 ? orbit.eta() - step[at++] : theta, weight));
        }
        return Rule.of(rule.name(), orbits);
    }

    /** A column for each orbit's weight, and for its θ and η where they are free. */
    private static RealMatrix jacobian(List<Orbit> orbits, OrthonormalPolynomials polynomials) {
        List<double[]> columns = new ArrayList<>();
        double[][] jet = new double[3][polynomials.size()];
        for (Orbit orbit : orbits) {
            double[][] own = new double[3][polynomials.size()];
            for (int node = 0; node < orbit.size(); node++) {
                polynomials.evaluate(orbit.coordinate(node, 1), orbit.coordinate(node, 2), jet[0], jet[1], jet[2]);
                Rows.addScaled(1, jet[0], own[0]);
                for (int corner = 1; corner <= 2; corner++) {
                    int which = Symmetry.permuted(node, corner);
                    Rows.addScaled(orbit.weight() * rate(which, 1), jet[corner], own[1]);
                    Rows.addScaled(orbit.weight() * rate(which, 2), jet[corner], own[orbit.size() == 6 ? 2 : 1]);
                }
            }
            columns.addAll(List.of(own).subList(0, orbit.size() / 3 + 1));
        }
        return new Array2DRowRealMatrix(columns.toArray(double[][]::new), false).transpose();
    }

    /** The derivative of (1 − θ − η, θ, η)[which] by θ (1) or η (2). */
    private static int rate(int which, int by) {
        return which == 0 ? -1 : which == by ? 1 : 0;
    }

    private static double[] residual(List<Orbit> orbits, int degree) {
        BigDecimal[] sums = new BigDecimal[Bernstein.count(degree)];
        Arrays.fill(sums, BigDecimal.ZERO);
        sums[0] = BigDecimal.ONE.negate();
        for (Orbit orbit : orbits) {
            BigDecimal third = BigDecimal.ONE.divide(BigDecimal.valueOf(3), DIGITS);
            BigDecimal theta = orbit.size() == 1 ? third : new BigDecimal(orbit.theta());
            BigDecimal eta = orbit.size() == 1 ? third : new BigDecimal(orbit.eta());
            BigDecimal[] at = {BigDecimal.ONE.subtract(theta).subtract(eta), theta, eta};
            for (int node = 0; node < orbit.size(); node++) {
                accumulate(
                        at[Symmetry.permuted(node, 1)], at[Symmetry.permuted(node, 2)], orbit.weight(), degree, sums);
            }
        }
        double[] residual = new double[sums.length];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; i + j <= degree; j++) {
                int at = Bernstein.index(i, j);
                residual[at] = sums[at].doubleValue() * Math.sqrt((2.0 * i + 1) * (i + j + 1));
            }
        }
        return residual;
    }

    /** The recurrences of {@link OrthonormalPolynomials}, without the norms. */
    private static void accumulate(BigDecimal xi, BigDecimal eta, double weight, int degree, BigDecimal[] sums) {
        BigDecimal along = xi.add(xi).add(eta).subtract(BigDecimal.ONE);
        BigDecimal widthSquared = BigDecimal.ONE.subtract(eta).pow(2, DIGITS);
        BigDecimal z = eta.add(eta).subtract(BigDecimal.ONE);
        BigDecimal[] legendre = {BigDecimal.ZERO, new BigDecimal(weight)};
        for (int i = 0; i <= degree; i++) {
            BigDecimal[] jacobi = {BigDecimal.ZERO, legendre[1]};
            for (int j = 0; i + j <= degree; j++) {
                sums[Bernstein.index(i, j)] = sums[Bernstein.index(i, j)].add(jacobi[1], DIGITS);
                long alpha = 2L * i + 1;
                long sum = 2L * j + alpha;
                advance(
                        jacobi,
                        z.multiply(BigDecimal.valueOf((sum + 1) * (sum + 2) * sum))
                                .add(BigDecimal.valueOf((sum + 1) * alpha * alpha)),
                        BigDecimal.valueOf(2 * (j + alpha) * j * (sum + 2)),
                        2 * (j + alpha + 1) * (j + 1) * sum);
            }
            advance(
                    legendre,
                    along.multiply(BigDecimal.valueOf(2L * i + 1)),
                    widthSquared.multiply(BigDecimal.valueOf(i)),
                    i + 1L);
        }
    }

    /** One step of a three-term recurrence on the pair (previous, present). */
    private static void advance(BigDecimal[] pair, BigDecimal onPresent, BigDecimal onPrevious, long divisor) {
        BigDecimal next = onPresent.multiply(pair[1]).subtract(onPrevious.multiply(pair[0]));
        pair[0] = pair[1];
        pair[1] = next.divide(BigDecimal.valueOf(divisor), DIGITS);
    }
}
