package org.trispline.problem;

import org.trispline.ScalarField;
import org.trispline.engine.lower.Unsteady;

/** A function of place and time. */
@FunctionalInterface
public interface TimeField {
    double at(double x, double y, double t);

    /** The function as data for the steady problem inside a {@link Heat} or a {@link Wave}, like a formula in t. */
    static ScalarField of(TimeField field) {
        Unsteady waiting = t -> (x, y) -> field.at(x, y, t);
        return waiting;
    }
}
