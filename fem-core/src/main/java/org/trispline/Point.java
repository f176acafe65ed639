package org.trispline;

import org.trispline.engine.support.Numbers;

/** A point of the plane. */
public record Point(double x, double y) {
    public double distance(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }

    @Override
    public String toString() {
        return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ")";
    }
}
