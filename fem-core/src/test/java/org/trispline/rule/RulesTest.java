package org.trispline.rule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.rule.internal.Gauss;
import org.trispline.rule.internal.Symmetry;
import org.trispline.spline.Fans;

class RulesTest {
    /** The node counts of Xiao and Gimbutas and of Worku, Hicken and Zingg, from degree 0. */
    private static final int[] SMALLEST_KNOWN = {
        1, 1, 3, 6, 6, 7, 12, 15, 16, 19, 25, 28, 33, 37, 42, 49, 55, 60, 67, 73, 79, 87, 96, 103, 111, 120, 130, 139,
        148, 159, 169
    };

    @Test
    void aRuleThatItsModuleHidesIsRefusedAndNotTakenForMissing() {
        InputException hidden = assertThrows(InputException.class, () -> Rules.resource(List.class, "mine.rule"));
        assertTrue(hidden.getMessage().contains("opens java.util to org.trispline.core"), hidden.getMessage());
        assertEquals(Optional.empty(), Rules.resource(RulesTest.class, "mine.rule"));
    }

    @Test
    void storedRulesAreAsSmallAsTheSmallestKnown() {
        for (int degree = 0; degree <= Rules.MAX_STORED_DEGREE; degree++) {
            Rule rule = Rules.symmetric(degree);
            assertTrue(rule.size() <= SMALLEST_KNOWN[degree], rule.toString());
            assertIntegratesMonomials(rule, degree, 3e-15);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 32, 34, 37, 60})
    void higherDegreesAreSymmetrisedGaussRules(int degree) {
        Rule rule = Rules.symmetric(degree);
        assertEquals(3 * (degree / 2 + 1) * (degree / 2 + 1), rule.size());
        assertEquals(degree | 1, rule.degree());
        assertIntegratesMonomials(rule, degree, 1e-13);
    }

    private static void assertIntegratesMonomials(Rule rule, int degree, double relativeError) {
        assertTrue(Symmetry.holds(rule, 1e-15) && rule.isPositive() && rule.isInterior(), rule.toString());
        for (int a = 0; a <= degree; a++) {
            for (int n : new int[] {a, degree}) {
                double sum = 0;
                for (int i = 0; i < rule.size(); i++) {
                    sum += rule.weight(i) * Math.pow(rule.xi(i), a) * Math.pow(rule.eta(i), n - a);
                }
                double mean = 2.0 / (n + 1) / (n + 2) / CombinatoricsUtils.binomialCoefficientDouble(n, a);
                assertEquals(1, sum / mean, relativeError, rule.toString());
            }
        }
    }

    @Test
    void degreeFiveIsRadonsRuleToTheLastDigit() {
        // (6 − √15)/21 and (155 − √15)/1200
        assertEquals(
                List.of(Orbit.centre(9.0 / 40), Orbit.median(0.10128650732345634, 0.12593918054482714)),
                Rules.symmetric(5).orbits().subList(0, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "hammer-stroud-2, 3, 2, true, true",
        "Hammer_Stroud_3, 4, 3, false, true",
        "edge-midpoint, 3, 2, true, false",
        "cowper-13, 13, 7, false, true"
    })
    void namedRules(String name, int size, int degree, boolean positive, boolean interior) {
        Rule rule = Rules.named(name).orElseThrow();
        assertTrue(Rules.names().contains(rule.name()));
        assertEquals(
                List.of(size, degree, positive, interior),
                List.of(rule.size(), rule.degree(), rule.isPositive(), rule.isInterior()));
        assertTrue(RuleCheck.of(rule).defect() < 1e-15);
    }

    @Test
    void compositeRulesKeepDegreeAndSymmetry() {
        Rule composite = Rules.symmetric(6).onEachPiece(Fans.SIX);
        assertEquals(List.of(72, 6, true), List.of(composite.size(), composite.degree(), composite.isSymmetric()));
        assertFalse(Gauss.collapsed(6).isSymmetric());
    }

    @Test
    void rotationsAloneAreNoSymmetry() {
        double third = 1.0 / 3;
        double[] xi = {0.1, 0.2, 0.7};
        double[] eta = {0.2, 0.7, 0.1};
        assertFalse(
                Rule.of("pinwheel", xi, eta, new double[] {third, third, third}).isSymmetric());
    }

    @Test
    void equalityIgnoresTheName() {
        assertEquals(Rules.theorem(3), Rules.theorem(3).named("other"));
        assertNotEquals(Rules.theorem(2), Rules.named("edge-midpoint").orElseThrow());
    }

    @Test
    void refusesWhatHasNoMeaning() {
        assertEquals(Optional.empty(), Rules.named("simpson"));
        assertThrows(InputException.class, () -> Rules.symmetric(-1));
        assertThrows(InputException.class, () -> Rules.symmetric(Rules.MAX_DEGREE + 1));
        assertThrows(InputException.class, () -> Rule.of("half", List.of(Orbit.centre(0.5))));
        assertThrows(InputException.class, () -> Orbit.median(Double.NaN, 1));
        assertThrows(InputException.class, () -> Form.parse("damping"));
    }

    @Test
    void claimsHold() {
        assertEquals(
                Collections.nCopies(12, true),
                Rules.claims().stream().map(Claim::holds).toList());
    }
}
