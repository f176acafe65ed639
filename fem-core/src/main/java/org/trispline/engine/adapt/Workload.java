package org.trispline.engine.adapt;

import org.trispline.NumericalException;
import org.trispline.engine.solve.time.TimeStepper;

/** Bounds the work of checking a run in time. It is counted in unknowns of linear stages, so no clock decides a result. */
public final class Workload {
    /** About a minute's work; or so many times the first run's, if that is more. */
    private static final double USUAL = 4e8;

    private static final double OF_FIRST_RUN = 30;

    /** A few seconds. */
    private static final double LIGHT = 2e7;

    private final boolean bounded;
    private double done;
    private double firstRun;
    private double perUnknown;

    /** A caller who sets a budget of unknowns may want no other bound. */
    public Workload(boolean bounded) {
        this.bounded = bounded;
    }

    void noteRun(double work) {
        firstRun = firstRun == 0 ? work : firstRun;
    }

    /** Adds all that was done in one space. */
    void add(double work, int unknowns) {
        noteRun(work);
        done += work;
        perUnknown = work / (unknowns + TimeStepper.OVERHEAD);
    }

    boolean allows(double more) {
        return !bounded || done + more <= Math.max(USUAL, OF_FIRST_RUN * firstRun);
    }

    /** Whether there is still time to spend on numbers that nobody asked for. */
    boolean isLight(double more) {
        return done + more <= LIGHT;
    }

    /** Whether another space, which will cost a fair part of all before it, would be too much for those numbers. */
    public boolean isSpentOnExtras() {
        return !isLight(done / 2);
    }

    /** Refuses a space in which the runs would take too long. */
    public void requireRoomFor(int unknowns) {
        if (!allows(perUnknown * unknowns)) {
            throw new TooLong();
        }
    }

    /** No failure of the equation, but the end of the budget. */
    static final class TooLong extends NumericalException {
        TooLong() {
            super("Runs on the next mesh would take too long: allow them with --max-unknowns, end the run earlier,"
                    + " or fix the steps with --steps.");
        }
    }
}
