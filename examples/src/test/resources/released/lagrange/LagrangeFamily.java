package org.trispline.lagrange;

import org.trispline.space.Element;
import org.trispline.space.ElementFamily;

/** Plain Lagrange elements p1, p2, … as a plug-in. META-INF/services names this class. */
public final class LagrangeFamily implements ElementFamily {
    @Override
    public String prefix() {
        return "p";
    }

    @Override
    public String description() {
        return "Lagrange: polynomials of degree k with evenly spaced nodes";
    }

    @Override
    public int maxOrder() {
        return 8;
    }

    @Override
    public Element element(int order) {
        return new Lagrange(order);
    }
}
