package org.trispline.meshes.internal.outline;

import java.util.function.DoublePredicate;

/** Finds places along a curve by halving. */
public final class Bisection {
    private static final int HALVINGS = 54;

    private Bisection() {}

    /** A parameter at which a test changes, given two at which it differs. */
    public static double change(DoublePredicate test, double from, double to) {
        boolean first = test.test(from);
        double before = from;
        double after = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (before + after) / 2;
            if (test.test(middle) == first) {
                before = middle;
            } else {
                after = middle;
            }
        }
        return after;
    }
}
