package org.trispline.engine.solve.path;

import org.trispline.engine.support.Rows;

/** A state with a value of the parameter, or a change of both. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared, and nothing changes the array.
public record Pair(double[] state, double value) {
    Pair plus(double factor, Pair other) {
        double[] sum = state.clone();
        Rows.addScaled(factor, other.state, sum);
        return new Pair(sum, value + factor * other.value);
    }

    Pair minus(Pair other) {
        return plus(-1, other);
    }

    Pair times(double factor) {
        return new Pair(new double[state.length], 0).plus(factor, this);
    }

    Pair at(double otherValue) {
        return new Pair(state, otherValue);
    }
}
