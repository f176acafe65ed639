package org.trispline.engine.solve.time;

import java.util.Arrays;

/** Steps that are made of shorter ones of the midpoint rule, each of which keeps any quadratic invariant. */
final class ConservingScheme {
    private static final double SUZUKI = 1 / (4 - Math.cbrt(4));

    /** Suzuki's composition, with two matrices. Its middle part runs backward, so the equation must be reversible. */
    static final Tableau FOURTH_ORDER = midpoints(0.02, SUZUKI, SUZUKI, 1 - 4 * SUZUKI, SUZUKI, SUZUKI);

    /** Stable for any equation. */
    static final Tableau SECOND_ORDER = midpoints(0.1, 1.0 / 3, 1.0 / 3, 1.0 / 3);

    private ConservingScheme() {}

    /** The error is estimated as a multiple of the second difference of the first, middle and last slope. */
    private static Tableau midpoints(double errorFactor, double... parts) {
        double[][] stages = new double[parts.length][];
        for (int stage = 0; stage < parts.length; stage++) {
            stages[stage] = Arrays.copyOf(parts, stage + 1);
            stages[stage][stage] /= 2;
        }
        double[] embedded = parts.clone();
        embedded[0] += errorFactor;
        embedded[parts.length / 2] -= 2 * errorFactor;
        embedded[parts.length - 1] += errorFactor;
        return new Tableau(stages, parts, embedded, 3);
    }
}
