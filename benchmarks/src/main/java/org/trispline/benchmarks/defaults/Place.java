package org.trispline.benchmarks.defaults;

import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.sin;

/** A point, measured from the origin that its problem has drawn. */
record Place(double x, double y) {
    static final Place ORIGIN = new Place(0, 0);

    static Place polar(double radius, double angle) {
        return new Place(radius * cos(angle), radius * sin(angle));
    }

    Place plus(Place other) {
        return new Place(x + other.x, y + other.y);
    }

    Place minus(Place other) {
        return new Place(x - other.x, y - other.y);
    }

    Place turned(double angle) {
        return polar(radius(), angle() + angle);
    }

    double dot(Place other) {
        return x * other.x + y * other.y;
    }

    double radius() {
        return hypot(x, y);
    }

    double angle() {
        return atan2(y, x);
    }
}
