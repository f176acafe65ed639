package org.trispline.benchmarks.defaults;

import static java.lang.Math.PI;
import static java.lang.Math.pow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;

/** Random data of three digits, as a user would type them, in SI units. */
final class Draw {
    private final SplittableRandom random;

    Draw(long seed) {
        random = new SplittableRandom(seed);
    }

    double between(double low, double high) {
        return rounded(random.nextDouble(low, high));
    }

    /** Uniform in the logarithm. */
    double magnitude(double low, double high) {
        return rounded(low * pow(high / low, random.nextDouble()));
    }

    /** Both bounds are included. */
    int integer(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double sign() {
        return chance(0.5) ? 1 : -1;
    }

    double angle() {
        return between(0, 2 * PI);
    }

    /** An angle of this many periods, whose cosine is not small. */
    double phase(int fewest, int most) {
        return PI * integer(2 * fewest, 2 * most) + between(-1.1, 1.1);
    }

    double conductivity() {
        return magnitude(0.02, 400);
    }

    double temperature() {
        return magnitude(1, 1000);
    }

    double pressure() {
        return magnitude(100, 1e6);
    }

    double youngsModulus() {
        return magnitude(1e9, 4e11);
    }

    double poissonRatio() {
        return integer(15, 35) / 100.0;
    }

    /** The rigidity of a thin plate of this span. */
    double rigidity(double span) {
        return rounded(youngsModulus() * pow(span / magnitude(20, 200), 3) / 11);
    }

    static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
