package org.trispline.engine.solve;

/**
 * How an implicit stage ties derivatives in time to its state: each is the factor times the distance from a base. An array
 * is empty where the equation has no such derivative.
 *
 * @param values the base of the rates
 * @param rates the base of the accelerations
 * @param stored the base for the change of the {@linkplain Operator#stored stored quantities}
 */
@SuppressWarnings("ArrayRecordComponent") // Hot loops read them, and they are never compared.
public record TimeDifferences(double factor, double[] values, double[] rates, double[] stored) {
    public static final TimeDifferences STEADY = new TimeDifferences(0, new double[0], new double[0], new double[0]);

    public double[] rates(double[] present) {
        return from(values, present);
    }

    public double[] accelerations(double[] presentRates) {
        return from(rates, presentRates);
    }

    public double[] storedRates(double[] presentStored) {
        return from(stored, presentStored);
    }

    private double[] from(double[] base, double[] present) {
        double[] slope = new double[base.length];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = factor * (present[i] - base[i]);
        }
        return slope;
    }
}
