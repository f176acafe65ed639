package org.trispline.ps;

import java.util.List;
import org.trispline.rule.Claim;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;

/** Offers {@link PowellSabin} as a plug-in. */
public final class PowellSabinFamily implements ElementFamily {
    /** For {@link java.util.ServiceLoader}. */
    public PowellSabinFamily() {}

    @Override
    public String prefix() {
        return "ps";
    }

    @Override
    public String description() {
        return "Powell-Sabin: degree 2r on 6 pieces, C^(2r-1) inside a triangle";
    }

    @Override
    public int maxOrder() {
        return 8;
    }

    @Override
    public Element element(int order) {
        return PowellSabin.of(order);
    }

    @Override
    public boolean isBuiltIn() {
        return true;
    }

    @Override
    public List<Claim> claims(int maxOrder) {
        return PowellSabinClaims.check(maxOrder);
    }
}
