package org.trispline.ct;

import java.util.List;
import org.trispline.rule.Claim;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;

/** Offers {@link CloughTocher} as a plug-in. */
public final class CloughTocherFamily implements ElementFamily {
    /** For {@link java.util.ServiceLoader}. */
    public CloughTocherFamily() {}

    @Override
    public String prefix() {
        return "ct";
    }

    @Override
    public String description() {
        return "Clough-Tocher: degree 3r on 3 pieces, C^(2r-1) inside a triangle";
    }

    @Override
    public int maxOrder() {
        return 6;
    }

    @Override
    public Element element(int order) {
        return CloughTocher.of(order);
    }

    @Override
    public boolean isBuiltIn() {
        return true;
    }

    @Override
    public List<Claim> claims(int maxOrder) {
        return CloughTocherClaims.check(maxOrder);
    }
}
