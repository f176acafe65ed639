package org.trispline.engine.solve;

import org.trispline.engine.assemble.point.State;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.constrain.ImposedConditions;

/**
 * What a solve leaves behind.
 *
 * @param reactions the residual of the equation without its constraints
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once, and never compared.
public record SolvedState(
        DiscreteForm placed, ImposedConditions conditions, State state, double[] reactions, int steps) {
    public SolvedState with(State other) {
        return new SolvedState(placed, conditions, other, reactions, steps);
    }
}
