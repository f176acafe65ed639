package org.trispline.engine.assemble.point;

import org.trispline.engine.lower.Symbol;

/**
 * What an integrand may depend on besides the place. The arrays are shared, and nothing changes them while it is in use.
 *
 * @param insideTime a time so near that only jumps can tell, on the side that is being integrated
 * @param values by component, the coefficients
 * @param rates the same for the derivative in time
 * @param accelerations the same for the second derivative in time
 * @param rateFactor how a rate changes with its value
 * @param penalties Nitsche's penalties on each triangle, by the index of their symbol
 * @param auxiliary by component, the coefficients of the auxiliary field
 */
@SuppressWarnings("ArrayRecordComponent") // Hot loops read them, and states are never compared.
public record State(
        double time,
        double insideTime,
        double[][] values,
        double[][] rates,
        double[][] accelerations,
        double rateFactor,
        double[][] penalties,
        double[][] auxiliary,
        double[] parameters) {
    private static final double[][] NONE = {};

    /** For integrands that depend on neither time nor fields. */
    public static State steady() {
        return at(0, 0);
    }

    public static State at(double time, double insideTime) {
        return new State(time, insideTime, NONE, NONE, NONE, 0, NONE, NONE, new double[0]);
    }

    public State with(double[][] newValues, double[][] newRates, double newRateFactor) {
        return new State(
                time, insideTime, newValues, newRates, accelerations, newRateFactor, penalties, auxiliary, parameters);
    }

    /** The same fields at the time of another state. */
    public State at(State moment) {
        return new State(
                moment.time,
                moment.insideTime,
                values,
                rates,
                accelerations,
                rateFactor,
                penalties,
                auxiliary,
                parameters);
    }

    public State withRateFactor(double factor) {
        return with(values, rates, factor);
    }

    public State withAccelerations(double[][] second) {
        return new State(time, insideTime, values, rates, second, rateFactor, penalties, auxiliary, parameters);
    }

    public State withPenalties(double[][] newPenalties) {
        return new State(
                time, insideTime, values, rates, accelerations, rateFactor, newPenalties, auxiliary, parameters);
    }

    public State withAuxiliary(double[][] field) {
        return new State(time, insideTime, values, rates, accelerations, rateFactor, penalties, field, parameters);
    }

    public State withParameters(double... numbers) {
        return new State(time, insideTime, values, rates, accelerations, rateFactor, penalties, auxiliary, numbers);
    }

    /** The coefficients behind a symbol of the solution. */
    public double[] coefficients(int symbol) {
        double[][] function = switch (Symbol.kind(symbol)) {
            case RATE -> rates;
            case ACCELERATION -> accelerations;
            case AUXILIARY -> auxiliary;
            default -> values;
        };
        return function[Symbol.index(symbol)];
    }
}
