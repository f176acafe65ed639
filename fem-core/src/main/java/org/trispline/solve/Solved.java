package org.trispline.solve;

import org.trispline.assembly.point.State;
import org.trispline.assembly.sum.PlacedForm;
import org.trispline.constraint.Conditions;

/**
 * What a solve leaves behind.
 *
 * @param reactions the residual of the equation without its constraints
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once, and never compared.
public record Solved(PlacedForm placed, Conditions conditions, State state, double[] reactions, int steps) {
    public Solved with(State other) {
        return new Solved(placed, conditions, other, reactions, steps);
    }
}
