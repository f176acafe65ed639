package org.trispline.engine.solve.time;

import org.trispline.engine.solve.TimeDifferences;

/**
 * What a run carries from one instant to the next. The arrays are shared, and nothing changes them.
 *
 * @param levels the values, the rates and the stored quantities; each is empty unless the equation holds its derivative
 * @param slopes their derivatives in time; none if they are not known, as at the start and after a jump
 */
@SuppressWarnings("ArrayRecordComponent") // Motions are never compared.
record TimeState(double[][] levels, double[][] slopes) {
    static final int VALUES = 0;
    static final int RATES = 1;
    static final int STORED = 2;

    static TimeState of(double[] values, double[] rates, double[] stored) {
        return new TimeState(new double[][] {values, rates, stored}, new double[0][]);
    }

    boolean hasSlopes() {
        return slopes.length > 0;
    }

    double[] values() {
        return levels[VALUES];
    }

    double[] rates() {
        return levels[RATES];
    }

    double[] stored() {
        return levels[STORED];
    }

    /** The accelerations if the equation holds any, or else the rates. */
    double[] highestSlope() {
        return slopes[rates().length > 0 ? RATES : VALUES];
    }

    TimeState withoutSlopes() {
        return of(values(), rates(), stored());
    }

    /** The differences of a stage that has this motion as its base. */
    TimeDifferences differences(double factor) {
        return new TimeDifferences(factor, values(), rates(), stored());
    }
}
