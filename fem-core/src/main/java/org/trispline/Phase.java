package org.trispline;

import java.util.Locale;

/** The timed parts of a computation. */
public enum Phase {
    MESH,
    SPACE,
    /** The stiffness or bending matrix, with its sparsity pattern, and with a mass term that is assembled in the same pass. */
    STIFFNESS,
    MASS,
    LOAD,
    /** The nonlinear terms of Newton's residuals, over all steps. */
    RESIDUAL,
    /** The same for its Jacobians. */
    JACOBIAN,
    /** Boundary conditions, factorisation, and solves. */
    SOLVE,
    TOTAL;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
