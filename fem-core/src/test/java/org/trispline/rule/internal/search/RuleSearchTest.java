package org.trispline.rule.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.spline.RationalPoint.P1;
import static org.trispline.spline.RationalPoint.P2;
import static org.trispline.spline.RationalPoint.P3;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Recipe;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleSearch;
import org.trispline.rule.Rules;
import org.trispline.rule.internal.file.OrbitFormat;
import org.trispline.spline.Fans;
import org.trispline.spline.LocalBasis;
import org.trispline.spline.RationalPoint;
import org.trispline.spline.SimplexSpline;
import org.trispline.spline.Split;

class RuleSearchTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 21})
    void regeneratesStoredRulesBitForBit(int degree) {
        Rule stored = Rules.symmetric(degree);
        Rule again = RuleSearch.polynomial(degree).run(stored.recipe().orElseThrow());
        assertEquals(OrbitFormat.text(stored), OrbitFormat.text(again));
    }

    @ParameterizedTest
    @CsvSource({"3, 1, mass, 10", "3, 1, stiffness, 8", "3, 2, bending, 17", "6, 1, bending, 1", "6, 2, mass, 17"})
    void countsTheEquationsOfAnIndependentImplementation(int pieces, int r, String form, int equations) {
        LocalBasis basis = LocalBasis.of(pieces == 3 ? Fans.onThree(r) : Fans.onSix(r));
        assertEquals(equations, new MomentEquations(new MomentIntegrands.OfForm(basis, Form.parse(form))).count());
    }

    @Test
    void reportsProgressAndBeatsTheCompositeRule() {
        List<RuleSearch.Progress> reports = new ArrayList<>();
        Rule rule = RuleSearch.macro("three", LocalBasis.of(Fans.onThree(1)), Form.MASS)
                .run(new Recipe(7, 200), reports::add);
        assertEquals(16, rule.size());
        assertEquals(rule, reports.get(reports.size() - 1).best().orElseThrow());
    }

    @Test
    void anUnsplitElementGetsAPolynomialRule() {
        LocalBasis quadratics = LocalBasis.of(SimplexSpline.on(Split.none(), SimplexSpline.bernstein(2)));
        Rule rule = RuleSearch.macro("p2", quadratics, Form.MASS).run(new Recipe(1, 100));
        assertEquals(List.of(6, 4), List.of(rule.size(), rule.degree()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"integral", "mass", "stiffness"})
    void servesASplitWhoseEdgesCrossTheMedians(String label) {
        Split four = Split.of(Fans.SIX_KNOTS, 0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5);
        List<SimplexSpline> splines = new ArrayList<>(SimplexSpline.bernstein(2));
        splines.add(SimplexSpline.of(Fans.SIX_KNOTS, 2, 0, 0, 2, 0, 1));
        splines.add(SimplexSpline.of(Fans.SIX_KNOTS, 0, 3, 0, 1, 1, 0));
        LocalBasis basis = LocalBasis.of(SimplexSpline.on(four, splines));
        Form form = Form.parse(label);
        Rule rule = RuleSearch.macro("four", basis, form).run(new Recipe(1, 200));
        assertTrue(Exactness.holds(rule, basis, form) && rule.isPositive() && rule.isInterior());
        assertTrue(rule.size() <= 4 * Rules.symmetric(form.integrandDegree(2)).size());
    }

    @Test
    void refusesWhatItCannotDo() {
        Split lopsided = Split.fan(RationalPoint.of(1, 1, 4), List.of(P1, P2, P3));
        LocalBasis basis = LocalBasis.of(SimplexSpline.on(lopsided, SimplexSpline.bernstein(2)));
        assertThrows(
                InputException.class,
                () -> RuleSearch.macro("lopsided", basis, Form.MASS).run(Recipe.of(1)));
        assertThrows(InputException.class, () -> RuleSearch.polynomial(RuleSearch.MAX_DEGREE + 1));
        assertThrows(InputException.class, () -> new Recipe(1, 0));
        assertThrows(NumericalException.class, () -> RuleSearch.polynomial(12).run(new Recipe(2, 1)));
    }
}
