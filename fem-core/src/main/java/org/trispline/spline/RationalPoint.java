package org.trispline.spline;

import org.apache.commons.math3.fraction.BigFraction;

/** A point or direction with exact coordinates. */
public record RationalPoint(BigFraction x, BigFraction y) {
    /** Corner 0 of the reference triangle, (0, 0). */
    public static final RationalPoint P1 = of(0, 0, 1);
    /** Corner 1, (1, 0). */
    public static final RationalPoint P2 = of(1, 0, 1);
    /** Corner 2, (0, 1). */
    public static final RationalPoint P3 = of(0, 1, 1);
    /** The barycentre. */
    public static final RationalPoint CENTRE = of(1, 1, 3);

    /** The point (x, y) / denominator. */
    public static RationalPoint of(long x, long y, long denominator) {
        return new RationalPoint(new BigFraction(x, denominator), new BigFraction(y, denominator));
    }

    public RationalPoint plus(RationalPoint other) {
        return new RationalPoint(x.add(other.x), y.add(other.y));
    }

    public RationalPoint minus(RationalPoint other) {
        return new RationalPoint(x.subtract(other.x), y.subtract(other.y));
    }

    public RationalPoint times(BigFraction factor) {
        return new RationalPoint(x.multiply(factor), y.multiply(factor));
    }

    public RationalPoint midpoint(RationalPoint other) {
        return plus(other).times(BigFraction.ONE_HALF);
    }

    BigFraction cross(RationalPoint other) {
        return x.multiply(other.y).subtract(y.multiply(other.x));
    }
}
