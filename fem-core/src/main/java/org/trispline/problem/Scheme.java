package org.trispline.problem;

/** How a step in time treats what is too fast for it. */
public enum Scheme {
    /** Conserves where the equation has second derivatives in time and no damping of its own, and otherwise damps. */
    AUTO,
    /** Damps it away, as diffusion would. */
    DAMPED,
    /** Keeps its energy, exactly so in a linear equation without damping. */
    CONSERVING
}
