package org.trispline.engine.solve.path;

import java.util.function.Function;
import org.trispline.engine.solve.Discretisation;
import org.trispline.engine.solve.SolvedState;

/** The discrete equation for each value of a parameter, all in the same unknowns. */
public interface ParametricSystem<T> {
    Member<T> at(double value);

    /** One equation, and what makes a result of its solution. */
    record Member<T>(Discretisation discrete, Function<SolvedState, T> result) {}
}
