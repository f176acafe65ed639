package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;

/**
 * The centre of a simply supported regular polygon under a unit load, with unit rigidity and area. A convex plate
 * splits into −ΔM = 1 and −Δw = M, which the Schwarz–Christoffel map f(z) = Σ c_k z^(nk+1) takes to the unit disc.
 * There 4M = H − |f|², where H is harmonic and equals |f|² on the circle.
 */
final class RegularPolygon {
    private static final int TERMS = 2000;
    private static final int MODES = 60;
    private static final int ANGLES = 16;

    private final int sides;
    private final double[] map = new double[TERMS];
    private final double[] harmonic = new double[MODES];
    private final double area;

    RegularPolygon(int sides) {
        this.sides = sides;
        double binomial = 1;
        for (int k = 0; k < TERMS; k++) {
            map[k] = binomial / (sides * k + 1);
            binomial *= (2.0 / sides + k) / (k + 1);
        }
        Arrays.setAll(harmonic, m -> (m == 0 ? 1 : 2) * Calculus.sum(TERMS - m, k -> map[k] * map[k + m]));
        area = PI * Calculus.sum(TERMS, k -> (sides * k + 1) * map[k] * map[k]);
    }

    /** M = −Δw. */
    double momentSum() {
        return harmonic[0] / 4 / area;
    }

    /** The integral of M against Green's function of the centre. */
    double deflection() {
        return Calculus.integrate(
                        0, 1, r -> -r * log(r) * Calculus.sum(ANGLES, j -> load(r, PI * (j + 0.5) / ANGLES)) / ANGLES)
                / (area * area);
    }

    /** M |f′|² where z^n has this phase. */
    private double load(double r, double phase) {
        double x = pow(r, sides) * cos(phase);
        double y = pow(r, sides) * sin(phase);
        double f = r * polynomial(map, x, y).radius();
        return (polynomial(harmonic, x, y).x() - f * f) / 4 * pow(hypot(1 - x, y), -4.0 / sides);
    }

    private static Place polynomial(double[] coefficients, double x, double y) {
        Place sum = Place.ORIGIN;
        for (int k = MODES - 1; k >= 0; k--) {
            sum = new Place(sum.x() * x - sum.y() * y + coefficients[k], sum.x() * y + sum.y() * x);
        }
        return sum;
    }
}
