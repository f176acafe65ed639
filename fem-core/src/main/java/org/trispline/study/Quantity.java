package org.trispline.study;

import java.util.Locale;

/** What a study measures the error of: the solution in a {@link org.trispline.measure.Norm}, or the eigenvalues. */
public enum Quantity {
    L2,
    H1,
    H2,
    MAX,
    /** The largest relative error of the eigenvalues that are not zero. */
    EIGENVALUE,
    /** The part of the L2 error that the time step causes, in a study of the step against a known solution. */
    TIME;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The order for a smooth solution, splines of this degree, and an energy of first or second derivatives. */
    int expectedOrder(int degree, int energyOrder) {
        int ofEnergySquared = 2 * (degree + 1 - energyOrder);
        return switch (this) {
            case L2, MAX, TIME -> Math.min(degree + 1, ofEnergySquared);
            case H1 -> Math.min(degree, ofEnergySquared);
            case H2 -> degree - 1;
            case EIGENVALUE -> ofEnergySquared;
        };
    }
}
