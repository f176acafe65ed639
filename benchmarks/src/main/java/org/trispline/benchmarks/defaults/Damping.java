package org.trispline.benchmarks.defaults;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

/** Rayleigh's damping: these multiples of the mass and of the stiffness. */
record Damping(double mass, double stiffness) {
    /** A few per cent of the critical damping at this angular frequency, from either part or from both. */
    static Damping draw(Draw draw, double omega) {
        int parts = draw.integer(1, 3);
        return new Damping(
                parts == 2 ? 0 : Draw.rounded(2 * omega * draw.magnitude(0.01, 0.1)),
                parts == 1 ? 0 : Draw.rounded(2 / omega * draw.magnitude(0.005, 0.05)));
    }

    Trial state(Trial t) {
        return t.option("damping", "#;#", mass, stiffness);
    }

    /** The displacement of a mode of unit mass, at rest until a unit force came on at time zero. */
    double response(double omega, double time) {
        double decay = (mass + stiffness * omega * omega) / 2;
        double root = sqrt(abs(omega * omega - decay * decay));
        double slow = omega * omega / (decay + root);
        double free = decay < omega
                ? exp(-decay * time) * (cos(root * time) + decay / root * sin(root * time))
                : ((decay + root) * exp(-slow * time) - slow * exp(-(decay + root) * time)) / (2 * root);
        return (1 - free) / (omega * omega);
    }
}
