package org.trispline.engine.space;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.space.internal.search.Locator;
import org.trispline.space.internal.search.SplineReader;
import org.trispline.spline.Bernstein;

/** A spline's values at physical points. Any number of threads may share it, and it allocates nothing for a point. */
public final class SplineValues {
    private static final AtomicLong MADE = new AtomicLong();

    private final GluedSpace space;
    private final double[] coefficients;

    /** Tells the readers, which serve all splines of a space, whose pieces they have kept. */
    private final long serial = MADE.incrementAndGet();

    /** The coefficients must never change. */
    public SplineValues(GluedSpace space, double[] coefficients) {
        this.space = space;
        this.coefficients = coefficients;
    }

    static InputException outside(double x, double y) {
        return new InputException("The point " + new Point(x, y) + " lies outside the domain: give one inside it.");
    }

    public double at(double x, double y) {
        Locator locator = space.locator();
        SplineReader reader = locator.borrow();
        double value = value(reader, x, y, 0);
        locator.giveBack(reader);
        return value;
    }

    public void at(double[] x, double[] y, double[] values, int count) {
        Locator locator = space.locator();
        SplineReader reader = locator.borrow();
        for (int i = 0; i < count; i++) {
            values[i] = value(reader, x[i], y[i], i);
        }
        locator.giveBack(reader);
    }

    /** Writes jets by component. A point outside the domain is refused if {@code strict}, and otherwise gets NaN. */
    public void jets(double[] x, double[] y, int order, double[][] out, int count, boolean strict) {
        Locator locator = space.locator();
        SplineReader reader = locator.borrow();
        int components = Bernstein.count(order);
        for (int i = 0; i < count; i++) {
            if (reader.moveTo(x[i], y[i], i)) {
                reader.read(serial, coefficients, order);
            } else if (strict) {
                throw outside(x[i], y[i]);
            } else {
                Arrays.fill(reader.jet, Double.NaN);
            }
            for (int component = 0; component < components; component++) {
                out[component][i] = reader.jet[component];
            }
        }
        locator.giveBack(reader);
    }

    private double value(SplineReader reader, double x, double y, int index) {
        if (!reader.moveTo(x, y, index)) {
            throw outside(x, y);
        }
        reader.read(serial, coefficients, 0);
        return reader.jet[0];
    }
}
