package org.trispline.ct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.InputException;
import org.trispline.rule.Claim;

class CloughTocherClaimsTest {
    @Test
    void thePaperHoldsAndEveryMacroRuleGivesTheExactMatrices() {
        List<Claim> claims = new CloughTocherFamily().claims(6);
        assertEquals(List.of(), claims.stream().filter(claim -> !claim.holds()).toList());
        assertEquals(
                12,
                claims.stream()
                        .filter(claim -> claim.statement().contains("macro rule"))
                        .count());
        assertThrows(InputException.class, () -> CloughTocherClaims.check(0));
    }
}
