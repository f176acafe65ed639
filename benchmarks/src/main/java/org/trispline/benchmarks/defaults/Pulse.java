package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.exp;

import java.util.function.DoubleUnaryOperator;

/** A short pulse in time of height 1, which jumps or is a Gaussian. Its integral is its duration. */
record Pulse(double start, double duration, boolean jumps) {
    static Pulse draw(Draw draw, double end) {
        return new Pulse(
                Draw.rounded(end * draw.between(0.1, 0.8)),
                Draw.rounded(end * draw.magnitude(1e-4, 1e-2)),
                draw.chance(0.5));
    }

    String formula(Trial t) {
        return jumps ? t.text("(t>#&&t<#)", start, start + duration) : t.text("exp(-pi*((t-#)/#)^2)", start, duration);
    }

    /** What is left at the end of a quantity that the pulse feeds, and that decays at this rate. */
    double left(double rate, double end) {
        DoubleUnaryOperator decay = time -> exp(-rate * (end - time));
        return jumps
                ? Calculus.integrate(start, start + duration, decay)
                : duration
                        * Calculus.integrate(-4, 4, s -> exp(-PI * s * s) * decay.applyAsDouble(start + s * duration));
    }
}
