package org.trispline.engine.solve.time;

import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;

/**
 * Takes steps whose estimated errors stay below a tolerance. The span between two jumps of the data is cut into equal
 * parts, and those only by powers of two, so a few matrices serve them all.
 */
final class StepControl {
    /** A step is accepted whatever its error once it is this share of the time so far, plus the second of the whole run. */
    private static final double SHORTEST = 1e-10;

    private static final double SHORTEST_AT_START = 1e-16;
    private static final int MOST_FORCED = 100;

    /** The mean step is judged after so many steps, and a run that would need the second number is given up. */
    private static final int AVERAGED_STEPS = 4096;

    private static final double MOST_STEPS = 5e6;

    private final Integrator run;
    private final Timeline timeline;
    private final double tolerance;
    private final double longest;

    private double wanted;
    private int forced;
    private int steps;
    private double averagedFrom;

    /** The span between two jumps, the number of its parts, and how many of those are done. */
    private double start;

    private double end;
    private double parts;
    private double done;

    StepControl(Integrator run, Timeline timeline, TimeStepper.Limits limits) {
        this.run = run;
        this.timeline = timeline;
        tolerance = limits.tolerance();
        longest = limits.longest();
        wanted = limits.first();
    }

    /** The length of the next span if the run stands at a jump, or else zero. */
    double spanAfterJump() {
        return done == parts && run.time() > 0 ? timeline.nextJump(run.time()) - run.time() : 0;
    }

    /** Takes the next step, and returns its length. */
    double step() {
        if (done == parts) {
            if (run.time() > 0) {
                run.passJump(spanAfterJump());
            }
            start = run.time();
            end = timeline.nextJump(start);
            parts = Math.ceil((end - start) / longest * (1 - 1e-9));
            done = 0;
        }
        requirePace();
        while (true) {
            double share = share();
            double length = share / parts * (end - start);
            double to = done + share == parts ? end : start + (done + share) / parts * (end - start);
            if (takes(to, length)) {
                done += share;
                return length;
            }
        }
    }

    /** The largest share of a part that is wanted, begins at a multiple of itself, and misses nothing of the data. */
    private double share() {
        double part = (end - start) / parts;
        double share = 1;
        while (share * part > wanted * (1 + 1e-6)
                || done / share != Math.rint(done / share)
                || !timeline.allows(run.time(), run.time() + share * part)) {
            share /= 2;
        }
        return share;
    }

    private boolean takes(double to, double length) {
        boolean shortest = length <= SHORTEST * to + SHORTEST_AT_START * timeline.endTime;
        RungeKutta.Step step;
        try {
            run.expect(tolerance);
            step = run.attempt(to, length);
        } catch (NumericalException e) {
            if (shortest) {
                throw Integrator.stuck(to, e);
            }
            wanted = length / 4;
            return false;
        }
        if (!shortest && run.skipsAWindow(step)) {
            wanted = length / 2;
            return false;
        }
        double excess = run.scales.share(step.error()) / tolerance;
        double change = 0.9 * Math.pow(excess, -1.0 / step.tableau().errorPower());
        if (!(excess <= 1) && !shortest) {
            wanted = length * (change > 1.0 / 16 ? change : 1.0 / 16);
            return false;
        }
        run.accept(step);
        wanted = Math.max(length, Math.min(Math.max(wanted, 8 * length), length * change));
        if (excess > 1) {
            // It has crossed a jump that could not be foreseen, unless this goes on.
            run.restart();
            if (++forced > MOST_FORCED) {
                throw new NumericalException("The time step has shrunk to " + Numbers.rounded(length, 2) + " at t = "
                        + Numbers.rounded(to, 7) + ", where the solution may blow up. End the run earlier.");
            }
        }
        forced = length > 1e-6 * to ? 0 : forced;
        return true;
    }

    private void requirePace() {
        if (++steps % AVERAGED_STEPS == 0) {
            double length = (run.time() - averagedFrom) / AVERAGED_STEPS;
            if (timeline.endTime - run.time() > MOST_STEPS * length) {
                throw new NumericalException("At t = " + Numbers.rounded(run.time(), 4)
                        + " the solution needs steps of "
                        + Numbers.rounded(length, 2) + ", and so millions to reach the end. End the run earlier, smooth"
                        + " any switch that chatters, or fix the steps with --steps.");
            }
            averagedFrom = run.time();
        }
    }
}
