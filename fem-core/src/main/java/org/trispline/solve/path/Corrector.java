package org.trispline.solve.path;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;
import org.trispline.solve.Changes;
import org.trispline.solve.Linearisation;

/**
 * Brings a guess onto the path, by Newton's method for the state and the parameter together. The derivative by the
 * parameter is a difference from the last equation that was built, so the parameter may stand anywhere.
 */
final class Corrector<T> {
    private static final double TOLERANCE = 1e-9;

    /** Near a singular point, round-off keeps the corrections at up to this share. */
    private static final double ROUGH = 1e-5;

    /** Two equations give a derivative if they lie this share of the interval apart. */
    private static final double LEAST_GAP = 1e-5;

    private static final int MOST_STEPS = 20;

    /** Kinks may make so many corrections larger than the least so far. */
    private static final int MOST_SETBACKS = 4;

    private final Family<T> family;
    private final double middle;
    private final double gap;
    private @Nullable Built<T> last;
    private @Nullable Built<T> reference;

    private record Built<T>(double value, Family.Member<T> member, Linearisation linear) {}

    Corrector(Family<T> family, double from, double to) {
        this.family = family;
        middle = (from + to) / 2;
        gap = LEAST_GAP * Math.abs(to - from);
    }

    Changes changesAt(Pair place) {
        return linearised(place).linear.changes();
    }

    /** The solution at the guess's own value, with its tangent on the side of a direction. */
    PathPoint<T> atValue(Pair guess, Pair direction, ArcLength arc) {
        return correct(guess, direction, arc, true);
    }

    /** The solution that is reached from the guess at right angles to a direction. */
    PathPoint<T> across(Pair guess, Pair direction, ArcLength arc) {
        return correct(guess, direction, arc, false);
    }

    private PathPoint<T> correct(Pair guess, Pair direction, ArcLength arc, boolean keepsValue) {
        Pair place = guess;
        double least = Double.POSITIVE_INFINITY;
        for (int count = 0, setbacks = 0; count < MOST_STEPS && setbacks <= MOST_SETBACKS; count++) {
            Built<T> built = linearised(place);
            Pair slope = slope(built, place);
            double along = arc.product(slope, direction);
            Pair step = new Pair(built.linear.correction(), 0);
            step = keepsValue ? step : step.plus(-arc.product(step, direction) / along, slope);
            double share = arc.share(step, place);
            if (share <= TOLERANCE || (share > least / 4 && (share < ROUGH || built.linear.isSolved()))) {
                IntStream.rangeClosed(0, count).forEach(each -> built.member.discrete().log.iterated());
                return new PathPoint<>(place, slope.times(Math.signum(along)), built.linear, built.member.result());
            }
            if (!(arc.of(step) < 1)) {
                break;
            }
            setbacks += share < least ? 0 : 1;
            least = Math.min(least, share);
            place = place.plus(1, step);
        }
        throw new NumericalException("Newton's method finds no solution beyond it, however near.");
    }

    private Built<T> linearised(Pair place) {
        Built<T> before = last;
        Built<T> built = build(place);
        reference = before != null && Math.abs(before.value - place.value()) >= gap ? before : reference;
        last = built;
        return built;
    }

    private Built<T> build(Pair place) {
        Family.Member<T> member = family.at(place.value());
        if (last != null) {
            member.discrete().inherit(last.linear.discrete());
        }
        return new Built<>(place.value(), member, new Linearisation(member.discrete(), place.state()));
    }

    /** How the solution changes with the parameter. */
    private Pair slope(Built<T> built, Pair place) {
        if (reference == null
                || Math.abs(reference.value - place.value()) < gap / 2
                || !reference.linear.discrete().hasPenaltiesOf(built.linear.discrete())) {
            reference = build(place.at(place.value() + Math.copySign(gap, middle - place.value())));
        }
        double distance = reference.value - place.value();
        return new Pair(built.linear.changeToward(reference.linear), distance).times(1 / distance);
    }
}
