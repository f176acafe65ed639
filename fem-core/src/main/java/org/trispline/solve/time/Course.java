package org.trispline.solve.time;

import org.trispline.solve.Solved;

/**
 * A finished run. The figures are shares of the fields' variations.
 *
 * @param largestError the largest estimated error of one step
 * @param summedErrors the sum of those of all steps
 * @param ofSize the largest share that a field's variation has of its size, up to one
 * @param travelled the length of the way that the fields went: a wave's phase, or the powers of e by which they grew or decayed
 * @param left the share of their largest size that the fields still have
 */
public record Course(Solved solved, Trajectory trajectory, double largestError, double summedErrors, double ofSize, double travelled, double left) {
    /** How many times too small the last state is to be told from zero; zero unless it has all but faded away. */
    public double vanishing() {
        return left < 1e3 * FieldScales.GONE ? 1e2 * FieldScales.GONE / Math.max(left, 1e-200) : 0;
    }
}
