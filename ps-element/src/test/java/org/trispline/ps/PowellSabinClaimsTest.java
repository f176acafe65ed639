package org.trispline.ps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.InputException;
import org.trispline.rule.Claim;

class PowellSabinClaimsTest {
    @Test
    void thePaperHoldsAndEveryMacroRuleGivesTheExactMatrices() {
        List<Claim> claims = new PowellSabinFamily().claims(6);
        assertEquals(List.of(), claims.stream().filter(claim -> !claim.holds()).toList());
        assertEquals(
                12,
                claims.stream()
                        .filter(claim -> claim.statement().contains("macro rule"))
                        .count());
        assertThrows(InputException.class, () -> PowellSabinClaims.check(0));
    }
}
