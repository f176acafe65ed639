package org.trispline.store;

import java.nio.file.Path;
import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.Point;
import org.trispline.engine.space.Faceted;
import org.trispline.engine.space.Facets;
import org.trispline.space.Spline;

/** A saved spline as data. Outside its domain, the refusal names its file. */
record SavedComponent(Spline spline, Path file) implements JetField, Faceted {
    @Override
    public Facets facets() {
        return Facets.of(spline);
    }

    @Override
    public double at(double x, double y) {
        double[][] value = new double[1][1];
        jets(new double[] {x}, new double[] {y}, 0, value, 1);
        return value[0][0];
    }

    @Override
    public void at(double[] x, double[] y, double[] values, int count) {
        jets(x, y, 0, new double[][] {values}, count);
    }

    @Override
    public void jets(double[] x, double[] y, int order, double[][] out, int count) {
        spline.jetsWhereDefined(x, y, order, out, count);
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(out[0][i])) {
                throw new InputException("A value of " + file + " is needed at " + new Point(x[i], y[i])
                        + ", which lies outside the domain that it was saved on: check the units, or solve on a"
                        + " domain that covers this one.");
            }
        }
    }
}
