package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.toRadians;

import java.util.function.DoubleUnaryOperator;

/**
 * The solution of −Δu = 1 on a sector about the origin, which is zero on the arc and on the first side. The second
 * side is either fixed too or insulated.
 */
record Sector(double radius, double start, double opening, boolean insulated) {
    /** Adds the outline, with the tags {@code first}, {@code arc} and {@code second}. */
    static Sector drawn(Trial t, int leastDegrees, int mostDegrees, boolean insulated) {
        double from = t.draw.chance(0.5) ? 0 : t.draw.integer(-180, 0);
        double opening = t.draw.integer(leastDegrees, mostDegrees);
        t.outline(
                "first=line(#,#) arc=circle(#,#,#,#) second=line",
                Place.ORIGIN,
                Place.polar(t.length, toRadians(from)),
                Place.ORIGIN,
                t.length,
                from,
                from + opening);
        return new Sector(t.length, toRadians(from), toRadians(opening), insulated);
    }

    /** Adds a probe near the corner and one far from it, for a solution of this multiple. */
    void probe(Trial t, double factor) {
        for (double r : new double[] {t.draw.magnitude(0.01, 0.1), t.draw.between(0.3, 0.7)}) {
            double angle = opening * t.draw.between(0.25, 0.75);
            t.probe(Place.polar(r * radius, start + angle)).value(factor * value(r, angle));
        }
    }

    private double value(double r, double angle) {
        return radius
                * radius
                * series(nu -> sin(nu * angle)
                        * (abs(nu - 2) < 1e-9 ? -r * r * log(r) / 4 : (pow(r, nu) - r * r) / (4 - nu * nu)));
    }

    double area() {
        return radius * radius * opening / 2;
    }

    double integral() {
        return pow(radius, 4) * series(nu -> sineIntegral(nu) / (4 * (2 + nu) * (2 + nu)));
    }

    double arcFlux() {
        return radius * radius * series(nu -> sineIntegral(nu) / (2 + nu));
    }

    private double sineIntegral(double nu) {
        return (insulated ? 1 : 2) / nu;
    }

    /** An insulated side is the line of symmetry of a sector twice as wide. */
    private double series(DoubleUnaryOperator term) {
        return Calculus.oddSum(n -> 4 / (n * PI) * term.applyAsDouble(n * PI / (insulated ? 2 * opening : opening)));
    }
}
