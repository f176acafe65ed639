package org.trispline.space;

import java.util.List;
import org.trispline.rule.Claim;

/** A plug-in: elements of order 1, 2, …, found through {@link java.util.ServiceLoader}. */
public interface ElementFamily {
    /** Lower-case letters that, followed by the order, name an element. */
    String prefix();

    /** One line for listings. */
    String description();

    /** The lowest order offered: 0 or 1. */
    default int minOrder() {
        return 1;
    }

    /** The highest order offered. */
    int maxOrder();

    /** The element of an order from {@link #minOrder} to {@link #maxOrder}. */
    Element element(int order);

    /** Its elements that have {@linkplain Element#divergences a pressure} for incompressible flow, from the lowest order up. */
    default List<Element> velocities() {
        return List.of();
    }

    /** Whether the family ships with trispline, and so gives way to a plug-in with its prefix. */
    default boolean isBuiltIn() {
        return false;
    }

    /** The family's mathematical statements up to this order, each checked by computation. */
    default List<Claim> claims(int maxOrder) {
        return List.of();
    }
}
