package org.trispline.engine.solve.time;

import java.util.List;
import org.trispline.engine.solve.SolvedState;

/**
 * A finished run. The figures are shares of the fields' variations.
 *
 * @param skippedAWindow whether a step leapt over one of the {@link Windows}
 * @param largestError the largest estimated error of one step
 * @param summedErrors the sum of those of all steps
 * @param ofSize the largest share that a field's variation has of its size, up to one
 * @param travelled the length of the way that the fields went: a wave's phase, or the powers of e by which they grew or decayed
 * @param vanishing by field, the share of its last size that cannot be told from zero, if it has all but faded away
 */
public record FinishedRun(
        SolvedState solved,
        Trajectory trajectory,
        boolean skippedAWindow,
        double largestError,
        double summedErrors,
        double ofSize,
        double travelled,
        List<Double> vanishing) {}
