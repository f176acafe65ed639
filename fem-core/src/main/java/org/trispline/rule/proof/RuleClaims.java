package org.trispline.rule.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Claim;
import org.trispline.rule.Exactness;
import org.trispline.rule.Orbit;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleCheck;
import org.trispline.rule.Rules;
import org.trispline.rule.internal.OrthonormalPolynomials;
import org.trispline.rule.internal.Rounding;

/** Checks the polynomial rules, and what Eddargani, Manni and Speleers state about them and about tetrahedra. */
public final class RuleClaims {
    private static final String SUBJECT = "rules";
    private static final double DRAWN_THETA = 0.1013;
    /** The time doubles with each order, and is some seconds up to this one. */
    private static final int MAX_ALFELD_ORDER = 6;

    private RuleClaims() {}

    /** The claims of {@link Rules#claims(int)}. */
    public static List<Claim> check(int maxR) {
        Construction.requireOrder(maxR);
        List<Claim> claims = new ArrayList<>(List.of(stored(), figure(), misplacedOrbit()));
        claims.addAll(Construction.forEachOrder(
                Math.min(maxR, MAX_ALFELD_ORDER), r -> AlfeldClaims.ofOrder(r).check()));
        return List.copyOf(claims);
    }

    private static Claim stored() {
        long right = IntStream.rangeClosed(1, Rules.MAX_STORED_DEGREE)
                .filter(degree -> {
                    RuleCheck check = RuleCheck.of(Rules.symmetric(degree));
                    return check.symmetric() && check.positive() && check.interior() && check.degree() >= degree;
                })
                .count();
        return new Claim(
                SUBJECT,
                "The stored rules are symmetric, positive, interior and of their degree",
                right == Rules.MAX_STORED_DEGREE,
                right + " of " + Rules.MAX_STORED_DEGREE + " rules");
    }

    private static Claim figure() {
        List<Rule> rules = IntStream.rangeClosed(2, 7)
                .mapToObj(degree -> degree < 7 ? Rules.theorem(degree) : thirteenNodes())
                .toList();
        List<Integer> sizes = rules.stream().map(Rule::size).toList();
        List<Integer> degrees = rules.stream().map(Rule::degree).toList();
        return new Claim(
                SUBJECT,
                "Symmetric rules of 3, 4, 6, 7, 12 and 13 nodes have degrees 2 to 7",
                sizes.equals(List.of(3, 4, 6, 7, 12, 13)) && degrees.equals(List.of(2, 3, 4, 5, 6, 7)),
                "nodes " + sizes + ", degrees " + degrees);
    }

    private static Claim misplacedOrbit() {
        List<Orbit> orbits = thirteenNodes().orbits();
        Orbit inner = orbits.stream()
                .filter(orbit -> orbit.size() == 3 && orbit.theta() > 0.2)
                .findFirst()
                .orElseThrow();
        double right = leastError(orbits);
        double drawn = leastError(orbits.stream()
                .map(orbit -> orbit.equals(inner) ? Orbit.median(DRAWN_THETA, 0) : orbit)
                .toList());
        return new Claim(
                SUBJECT,
                "Erratum: the 13-node rule has an orbit at 0.26035, which the paper draws at " + DRAWN_THETA,
                Math.abs(inner.theta() - 0.26035) < 5e-6 && right <= Exactness.TOLERANCE && drawn > Rounding.MOST,
                "the best weights err by " + Numbers.rounded(right, 2) + " and " + Numbers.rounded(drawn, 2));
    }

    private static Rule thirteenNodes() {
        return Rules.named("cowper-13").orElseThrow();
    }

    /** The least error on degree 7 that any weights on these orbits leave. */
    private static double leastError(List<Orbit> orbits) {
        OrthonormalPolynomials polynomials = new OrthonormalPolynomials(7);
        double[][] sums = new double[orbits.size()][polynomials.size()];
        for (int i = 0; i < sums.length; i++) {
            Orbit orbit = orbits.get(i);
            for (int node = 0; node < orbit.size(); node++) {
                polynomials.accumulate(orbit.coordinate(node, 1), orbit.coordinate(node, 2), 1, sums[i]);
            }
        }
        RealMatrix matrix = new Array2DRowRealMatrix(sums, false).transpose();
        RealVector means = new ArrayRealVector(polynomials.size());
        means.setEntry(0, 1);
        return matrix.operate(new QRDecomposition(matrix).getSolver().solve(means))
                .getDistance(means);
    }
}
