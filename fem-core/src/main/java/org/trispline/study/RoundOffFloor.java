package org.trispline.study;

import org.trispline.space.SplineSpace;

/** The relative error that double precision leaves in a solution or an eigenvalue. */
final class RoundOffFloor {
    private static final double LEAST_CONDITION = 1e4;

    private RoundOffFloor() {}

    /**
     * It grows with the condition number: as the unknowns or pieces, for plates as their square, and for sixth order as their cube. Polynomial
     * solutions on a clamped square, of degrees 2 to 18, were measured at up to 0.13 of this.
     */
    static double of(SplineSpace space, int energyOrder) {
        double pieces = (double) space.mesh().triangleCount()
                * space.element().basis().split().pieceCount();
        double size = Math.max(space.size(), pieces);
        double condition = size * Math.pow(size / 100, Math.max(0, energyOrder - 1));
        double degree = Math.max(1, space.element().degree() / 3.0);
        return Math.ulp(1.0) * Math.max(condition, LEAST_CONDITION) * degree * degree;
    }
}
