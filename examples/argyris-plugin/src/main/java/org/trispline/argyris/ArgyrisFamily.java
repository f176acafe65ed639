package org.trispline.argyris;

import org.trispline.space.Element;
import org.trispline.space.ElementFamily;

/** Argyris's quintic, argyris1, and its higher degrees as a plug-in. META-INF/services names this class. */
public final class ArgyrisFamily implements ElementFamily {
    @Override
    public String prefix() {
        return "argyris";
    }

    @Override
    public String description() {
        return "Argyris: polynomials of degree r + 4, C1 across edges";
    }

    @Override
    public int maxOrder() {
        return 3;
    }

    @Override
    public Element element(int order) {
        return new Argyris(order);
    }
}
