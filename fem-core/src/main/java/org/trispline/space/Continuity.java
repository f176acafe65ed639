package org.trispline.space;

/** The smoothness that holds across mesh edges. */
public enum Continuity {
    /** None: the functions may jump. */
    DG,
    C0,
    C1,
    C2;

    /** Whether first derivatives are continuous. */
    public boolean isSmooth() {
        return compareTo(C1) >= 0;
    }
}
