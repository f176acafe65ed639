package org.trispline.engine.constrain;

/** Which conditions take Nitsche's method, besides those that no constraint can express. */
public enum Imposition {
    /** Those on edges at a corner that would lock. */
    AUTO,
    STRONG,
    NITSCHE
}
