package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trispline.InputException;
import org.trispline.ct.CloughTocherFamily;
import org.trispline.ps.PowellSabinFamily;
import org.trispline.rule.Claim;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleSearch;
import org.trispline.rule.Rules;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;
import org.trispline.space.Elements;

class MacroRulesTest {
    static List<ElementFamily> families() {
        return List.of(new CloughTocherFamily(), new PowellSabinFamily());
    }

    @ParameterizedTest
    @MethodSource("families")
    void thePaperHoldsAndEveryMacroRuleGivesTheExactMatrices(ElementFamily family) {
        List<Claim> claims = family.claims(6);
        assertEquals(List.of(), claims.stream().filter(claim -> !claim.holds()).toList());
        assertEquals(
                12,
                claims.stream()
                        .filter(claim -> claim.statement().contains("macro rule"))
                        .count());
        assertThrows(InputException.class, () -> family.claims(0));
    }

    @ParameterizedTest
    @CsvSource({"ct1,16,15,9", "ct2,49,43,28", "ct3,100,93,70", "ps1,12,9,6", "ps2,30,25,12", "ps3,58,49,30"})
    void storedRulesAreSmallAndTheQuickOnesRegenerate(String name, int mass, int stiffness, int bending) {
        Element element = Elements.named(name);
        for (Form form : List.of(Form.MASS, Form.STIFFNESS, Form.BENDING)) {
            Rule rule = Rules.resource(element.getClass(), name + "-" + form.label() + ".rule")
                    .orElseThrow();
            assertEquals(List.of(mass, stiffness, bending).get(form.derivativeOrder()), rule.size());
            assertTrue(rule.isPositive() && rule.isInterior() && Exactness.holds(rule, element.basis(), form));
            if (rule.size() <= 30) {
                assertEquals(
                        rule,
                        RuleSearch.macro(name, element.basis(), form)
                                .run(rule.recipe().orElseThrow()));
            }
        }
    }
}
