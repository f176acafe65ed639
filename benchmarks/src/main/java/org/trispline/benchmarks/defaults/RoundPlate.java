package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.log;

import java.util.function.ToDoubleFunction;

/**
 * A ring of a plate under a uniform load, in units of the load and the outer radius. Its slope is
 * a r + b / r + c r log r + r³ / (16 D).
 */
record RoundPlate(double rigidity, double poissonRatio, double a, double b, double c) {
    double slope(double r) {
        return a * r + b / r + c * r * log(r) + r * r * r / (16 * rigidity);
    }

    private double curvature(double r) {
        return a - b / (r * r) + c * (log(r) + 1) + 3 * r * r / (16 * rigidity);
    }

    double radialMoment(double r) {
        return -rigidity * (curvature(r) + poissonRatio * slope(r) / r);
    }

    double shear(double r) {
        return -r / 2 - 2 * c * rigidity / r;
    }

    /** How much further the plate deflects at the inner radius than at the outer. */
    double drop(double inner, double outer) {
        return -Calculus.integrate(inner, outer, this::slope);
    }

    /** This ring's part in the integral of a deflection that is zero on the plate's edges. */
    double volume(double inner, double outer) {
        return -PI * Calculus.integrate(inner, outer, r -> r * r * slope(r));
    }

    /** Adds a probe at this radius, with its moments and shear forces under the load q. */
    Trial probe(Trial t, double r, double q) {
        double angle = t.draw.angle();
        double hoop = -rigidity * (slope(r) / r + poissonRatio * curvature(r));
        double unit = q * t.length * t.length;
        Place shear = Place.polar(q * t.length * shear(r), angle);
        return t.probe(Place.polar(r * t.length, angle))
                .principal("m", angle, unit * radialMoment(r), unit * hoop)
                .vector("q", shear.x(), shear.y());
    }

    /** The condition that an affine function of three coefficients is zero, as a row for {@link Calculus#eliminate}. */
    static double[] row(ToDoubleFunction<double[]> condition) {
        double constant = condition.applyAsDouble(new double[3]);
        double[] row = {0, 0, 0, constant};
        for (int i = 0; i < 3; i++) {
            double[] unit = new double[3];
            unit[i] = 1;
            row[i] = condition.applyAsDouble(unit) - constant;
        }
        return row;
    }
}
