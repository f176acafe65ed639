package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.List;
import org.trispline.NumericalException;
import org.trispline.engine.support.Numbers;

/**
 * How far runs can be trusted that part before the end. Shorter steps multiply that time for a wave. In chaos each digit
 * gained only adds the same span to it, which soon shows whether the end can be reached at all.
 */
final class PredictabilityHorizon {
    private static final double TIGHTENING = 1e-2;

    /** A horizon that grows by less than this factor grows by spans. */
    private static final double MULTIPLIES = 4;

    /** After only two runs, the reach may be this many times what they suggest. */
    private static final double DOUBT = 5;

    private final double endTime;
    private final double tightest;
    private final List<Double> tolerances = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();

    PredictabilityHorizon(double endTime, double tightest) {
        this.endTime = endTime;
        this.tightest = tightest;
    }

    /**
     * The tolerance to try after runs with this one have parted at this time.
     *
     * @throws NumericalException if none is in reach
     */
    double next(double tolerance, double time) {
        tolerances.add(tolerance);
        times.add(time);
        int last = times.size() - 1;
        boolean bySpans = last >= 1 && time < MULTIPLIES * times.get(last - 1);
        // The time that each power of e in the tolerance has gained so far, or that the last run would suggest.
        double gain = bySpans
                ? Math.max((time - times.get(0)) / Math.log(tolerances.get(0) / tolerance), time / -Math.log(tolerance))
                : Double.POSITIVE_INFINITY;
        double reach = (time + gain * Math.log(tolerance / tightest)) * (last == 1 ? DOUBT : 1);
        if (tolerance <= tightest || reach < endTime) {
            throw new NumericalException("The solution seems chaotic: runs with different time steps part by t = "
                    + Numbers.rounded(time, 3) + ", and shorter steps gain too little to reach t = "
                    + Numbers.brief(endTime) + ". End the run earlier. Or fix the steps with --steps N (in Java,"
                    + " until(time, steps)), which gives one of the possible courses.");
        }
        return Math.max(tightest, TIGHTENING * tolerance);
    }
}
