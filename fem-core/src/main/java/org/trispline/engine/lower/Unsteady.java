package org.trispline.engine.lower;

import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.formula.Formula;

/** A function of place that also waits for its time. */
public interface Unsteady extends ScalarField {
    ScalarField atTime(double t);

    @Override
    default double at(double x, double y) {
        throw new InputException("A function of time was used without a time: give it to the heat equation only.");
    }

    static boolean varies(ScalarField function) {
        return function instanceof Unsteady || (function instanceof Formula formula && formula.dependsOnTime());
    }

    /** Any function, at this time. */
    static ScalarField freeze(ScalarField function, double t) {
        return function instanceof Unsteady unsteady
                ? unsteady.atTime(t)
                : function instanceof Formula formula ? formula.atTime(t) : function;
    }
}
