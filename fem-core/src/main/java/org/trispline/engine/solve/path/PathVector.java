package org.trispline.engine.solve.path;

import org.trispline.engine.support.Rows;

/** A state with a value of the parameter, or a change of both. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared, and nothing changes the array.
public record PathVector(double[] state, double value) {
    PathVector plus(double factor, PathVector other) {
        double[] sum = state.clone();
        Rows.addScaled(factor, other.state, sum);
        return new PathVector(sum, value + factor * other.value);
    }

    PathVector minus(PathVector other) {
        return plus(-1, other);
    }

    PathVector times(double factor) {
        return new PathVector(new double[state.length], 0).plus(factor, this);
    }

    PathVector at(double otherValue) {
        return new PathVector(state, otherValue);
    }
}
