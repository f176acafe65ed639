package org.trispline.engine.space;

import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.formula.Formula;

/** Refuses data that are NaN or infinite, before they can reach a result. */
public final class Finite {
    private Finite() {}

    public static void require(String role, ScalarField field, double[] x, double[] y, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(values[i])) {
                throw refusal(role, field, x[i], y[i], values[i]);
            }
        }
    }

    /** The field's value at a point. */
    public static double value(String role, ScalarField field, double x, double y) {
        double value = field.at(x, y);
        if (!Double.isFinite(value)) {
            throw refusal(role, field, x, y, value);
        }
        return value;
    }

    /** The role, followed by the field's text if it has one. */
    public static String describe(String role, ScalarField field) {
        return field instanceof Formula ? role + " '" + field + "'" : role;
    }

    private static InputException refusal(String role, ScalarField field, double x, double y, double value) {
        return new InputException(describe(role, field) + " is " + value + " at " + new Point(x, y)
                + ". It must be finite on the whole domain: look for a root or logarithm of a negative number, or a"
                + " division by zero.");
    }
}
