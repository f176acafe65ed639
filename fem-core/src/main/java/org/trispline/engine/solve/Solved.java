package org.trispline.engine.solve;

import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.PlacedForm;
import org.trispline.engine.constrain.Conditions;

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
