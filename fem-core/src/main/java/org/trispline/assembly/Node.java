package org.trispline.assembly;

import org.trispline.engine.space.TriangleMap;

/** A quadrature node in the physical domain. It is valid only during the call that receives it. */
public final class Node {
    private final TriangleMap map;

    Node(TriangleMap map) {
        this.map = map;
    }

    public double x() {
        return map.x();
    }

    public double y() {
        return map.y();
    }

    public int triangle() {
        return map.triangle();
    }
}
