package org.trispline.engine.space;

/** The sides of the reference triangle. Side s runs from corner s to corner s + 1. */
public final class ReferenceSides {
    private static final double[] XI = {0, 1, 0, 0};
    private static final double[] ETA = {0, 0, 1, 0};

    private ReferenceSides() {}

    public static double xi(int side, double fraction) {
        return XI[side] + fraction * (XI[side + 1] - XI[side]);
    }

    public static double eta(int side, double fraction) {
        return ETA[side] + fraction * (ETA[side + 1] - ETA[side]);
    }

    /** The vector from the side's start to its end. */
    public static double[] along(int side) {
        return new double[] {XI[side + 1] - XI[side], ETA[side + 1] - ETA[side]};
    }

    /** The vector from the side's midpoint to the opposite corner. */
    static double[] across(int side) {
        int opposite = (side + 2) % 3;
        return new double[] {XI[opposite] - xi(side, 0.5), ETA[opposite] - eta(side, 0.5)};
    }

    /** Point i of the n + 1 Chebyshev–Lobatto points of [0, 1]. */
    public static double chebyshev(int i, int n) {
        return 0.5 + 0.5 * Math.sin(Math.PI * (2 * i - n) / (2 * n));
    }
}
