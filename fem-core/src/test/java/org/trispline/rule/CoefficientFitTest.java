package org.trispline.rule;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trispline.InputException;
import org.trispline.engine.support.Rows;
import org.trispline.spline.Fans;

class CoefficientFitTest {
    static List<Rule> rules() {
        return List.of(
                Rules.symmetric(1),
                Rules.theorem(3),
                Rules.named("cowper-13").orElseThrow(),
                Rules.symmetric(7),
                Rules.symmetric(18),
                Rules.symmetric(2).onEachPiece(Fans.SIX));
    }

    private static double[] sampled(Rule rule, DoubleBinaryOperator function) {
        return IntStream.range(0, rule.size())
                .mapToDouble(i -> function.applyAsDouble(rule.xi(i), rule.eta(i)))
                .toArray();
    }

    private static double[] fitted(CoefficientFit fit, DoubleBinaryOperator function, Rule points) {
        double[] values = sampled(fit.rule(), function);
        return List.of(fit.matrix(points)).stream()
                .mapToDouble(row -> Rows.dot(row, values))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("rules")
    void reproducesPolynomialsOfItsDegree(Rule rule) {
        CoefficientFit fit = CoefficientFit.of(rule);
        Rule points = Rules.symmetric(9);
        for (int power = 0; power <= fit.degree(); power++) {
            int inXi = power;
            DoubleBinaryOperator polynomial = (x, y) -> Math.pow(x, inXi) * Math.pow(0.3 + y, fit.degree() - inXi);
            assertArrayEquals(sampled(points, polynomial), fitted(fit, polynomial, points), 1e-12);
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void leavesAResidualThatIsOrthogonalUnderTheRulesWeights(Rule rule) {
        CoefficientFit fit = CoefficientFit.of(rule);
        DoubleBinaryOperator rough = (x, y) -> Math.abs(x - 2 * y);
        double[] residual = fitted(fit, rough, rule);
        Rows.addScaled(-1, sampled(rule, rough), residual);
        Rows.multiply(residual, rule.weights(), residual, residual.length);
        assertEquals(0, Rows.dot(residual, sampled(rule, (x, y) -> Math.pow(1 + x - y / 2, fit.degree()))), 1e-12);
    }

    @Test
    void threeNodesInterpolate() {
        // The linear function that is 1 at (1/6, 1/6) and 0 at the other two nodes is 5/3 − 2ξ − 2η.
        Rule rule = Rule.of(
                "three", new double[] {1. / 6, 2. / 3, 1. / 6}, new double[] {1. / 6, 1. / 6, 2. / 3}, new double[] {
                    0.5, 0.25, 0.25
                });
        assertArrayEquals(
                new double[] {5. / 3, -1. / 3, -1. / 3},
                CoefficientFit.of(rule).matrix(new double[] {0}, new double[] {0})[0],
                1e-14);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 3", "2, 6", "3, 12", "5, 25"})
    void theSmallestRuleForADegree(int degree, int nodes) {
        Rule rule = CoefficientFit.smallestRule(degree);
        assertEquals(
                List.of(nodes, degree),
                List.of(rule.size(), CoefficientFit.of(rule).degree()));
    }

    @Test
    void theDegreeDependsOnWhereTheNodesLie() {
        assertEquals(
                List.of(0, 1, 3, 4, 10, 3),
                rules().stream().map(rule -> CoefficientFit.of(rule).degree()).toList());
        // One orbit of six lies on a conic, and three nodes near the centre say little about a slope.
        assertEquals(1, degree(new Orbit(0.1, 0.25, 1. / 6)));
        assertEquals(0, degree(Orbit.median(0.33, 1. / 3)));
    }

    @Test
    void weightsThatCancelDetermineNothing() {
        assertEquals(1, degree(Orbit.median(0.1, 1. / 3 + 1), Orbit.median(0.1001, -1)));
        assertEquals(0, degree(Orbit.median(0.1, 1. / 3 + 100), Orbit.median(0.1001, -100)));
    }

    private static int degree(Orbit... orbits) {
        return CoefficientFit.of(Rule.of("test", List.of(orbits))).degree();
    }

    @Test
    void aCapLowersTheDegreeOnly() {
        assertEquals(2, CoefficientFit.of(Rules.symmetric(10), 2).degree());
        assertEquals(5, CoefficientFit.of(Rules.symmetric(10), 9).degree());
        assertThrows(InputException.class, () -> CoefficientFit.of(Rules.symmetric(10), -1));
        assertThrows(InputException.class, () -> CoefficientFit.smallestRule(CoefficientFit.MAX_DEGREE + 1));
    }
}
