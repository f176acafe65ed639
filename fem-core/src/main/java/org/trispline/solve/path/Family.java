package org.trispline.solve.path;

import java.util.function.Function;
import org.trispline.solve.Discretisation;
import org.trispline.solve.Solved;

/** The discrete equation for each value of a parameter, all in the same unknowns. */
public interface Family<T> {
    Member<T> at(double value);

    /** One equation, and what makes a result of its solution. */
    record Member<T>(Discretisation discrete, Function<Solved, T> result) {}
}
