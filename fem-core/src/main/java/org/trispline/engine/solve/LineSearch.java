package org.trispline.engine.solve;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.trispline.engine.support.Rows;

/**
 * Looks along a step for the place where the residual does no more work on it. For an energy that is the minimum on the
 * line, so it needs neither the energy's values nor smoothness, and no unit enters.
 */
final class LineSearch {
    /** A slope of this share of the first counts as none. */
    private static final double FLAT = 0.2;

    /** A whole step leaves more than this share of the slope where it descends a cubic, or anything steeper. */
    private static final double STEEP = 0.28;

    private static final double NOTICEABLE = 1e-3;
    private static final double LONGEST = 1e90;
    private static final double RESOLUTION = 1e-13;

    /** Stands for the slope where the equation is undefined. */
    private static final double WALL = -1e30;

    private final UnaryOperator<double[]> residuals;
    private final double[] start;
    private final double[] step;
    private final double work;

    /** The ends of the bracket around the minimum. */
    private End before;

    private End beyond;

    /** A multiple of the step, and the slope there as a share of that at the start. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record End(double length, double[] state, double[] residual, double slope) {
        boolean isFinite() {
            return slope != WALL;
        }

        boolean isFlat() {
            return Math.abs(slope) <= FLAT;
        }

        /** Whether the energy falls for ever along the line. */
        boolean isEndless() {
            return length >= LONGEST;
        }
    }

    LineSearch(UnaryOperator<double[]> residuals, double[] start, double[] residual, double[] step) {
        this.residuals = residuals;
        this.start = start;
        this.step = step;
        work = Rows.dot(residual, step);
        before = new End(0, start, residual, 1);
        beyond = before;
    }

    static boolean isFinite(double[] residual) {
        return Rows.dot(residual, residual) < 1e200;
    }

    End at(double length) {
        double[] state = start.clone();
        Rows.addScaled(length, step, state);
        double[] residual = residuals.apply(state);
        return new End(
                length,
                state,
                residual,
                isFinite(residual) ? Math.max(WALL / 2, Rows.dot(residual, step) / work) : WALL);
    }

    /** The minimum, from any first try. It goes further than that only for as long as the energy is convex. */
    End minimum(End first) {
        End end = first;
        for (double factor = 2; end.slope > STEEP && end.length < LONGEST; factor *= 2) {
            if (end.slope > before.slope + RESOLUTION) {
                return before.length == 0 ? end : before;
            }
            before = end;
            end = at(end.length * factor);
        }
        if (end.slope >= -FLAT) {
            return end;
        }
        beyond = end;
        for (double factor = 4; before.length == 0 && beyond.length > 1 / LONGEST; factor *= 2) {
            if (narrow(beyond.length / factor) == 0) {
                return before;
            }
        }
        while (before.length > 0 && beyond.length > 8 * before.length) {
            if (narrow(Math.sqrt(before.length * beyond.length)) == 0) {
                return before;
            }
        }
        double low = before.length;
        double high = beyond.length;
        double[] slopes = {before.slope, beyond.slope};
        new BrentSolver(RESOLUTION, 0, 0)
                .solve(Integer.MAX_VALUE, t -> t == low ? slopes[0] : t == high ? slopes[1] : narrow(t), low, high);
        return before;
    }

    /** Whether the residual jumps on the way to an end, by a noticeable share of this size. */
    boolean jumps(End end, double size) {
        End low = at(0);
        End high = end;
        while (high.length - low.length > RESOLUTION / 100) {
            End middle = at((low.length + high.length) / 2);
            double first = distance(low, middle);
            double second = distance(middle, high);
            double there = Math.sqrt(Rows.dot(middle.residual, middle.residual));
            if (!(Math.max(first, second) > NOTICEABLE * Math.max(size, 1e-6 * there)
                    && first + second < Double.POSITIVE_INFINITY)) {
                return false;
            }
            low = first > second ? low : middle;
            high = first > second ? middle : high;
        }
        return true;
    }

    private static double distance(End a, End b) {
        double[] difference = a.residual.clone();
        Rows.addScaled(-1, b.residual, difference);
        return Math.sqrt(Rows.dot(difference, difference));
    }

    /** The slope at a length within the bracket, or zero if that will do. */
    private double narrow(double length) {
        End end = at(length);
        if (end.slope >= -FLAT) {
            before = end;
        } else {
            beyond = end;
        }
        return end.isFlat() ? 0 : end.slope;
    }
}
