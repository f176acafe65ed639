package org.trispline.engine.solve.path;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.NumericalException;
import org.trispline.engine.solve.ChangeNorm;
import org.trispline.engine.solve.Linearisation;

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

    /** Old factors serve while they cut each correction to this share. */
    private static final double FAST = 0.5;

    /** A Jacobian from within this distance may stand for the solution's. */
    private static final double NEAR = 0.02;

    private static final int MOST_STEPS = 20;

    /** Kinks may make so many corrections larger than the least so far. */
    private static final int MOST_SETBACKS = 4;

    private final ParametricSystem<T> family;
    private final double middle;
    private final double gap;
    private @Nullable Built<T> last;
    private @Nullable Built<T> reference;

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Built<T>(double value, double[] state, ParametricSystem.Member<T> member, Linearisation linear) {}

    /** A place, and the share of the step that led there. */
    private record Iterate(PathVector place, double share) {}

    Corrector(ParametricSystem<T> family, double from, double to) {
        this.family = family;
        middle = (from + to) / 2;
        gap = LEAST_GAP * Math.abs(to - from);
    }

    ChangeNorm changesAt(PathVector place) {
        return linearised(place).linear.changes();
    }

    /** The solution at the guess's own value, with its tangent on the side of a direction. */
    PathPoint<T> atValue(PathVector guess, PathVector direction, ArcLength arc) {
        return correct(guess, direction, arc, true);
    }

    /** The solution that is reached from the guess at right angles to a direction. */
    PathPoint<T> across(PathVector guess, PathVector direction, ArcLength arc) {
        return correct(guess, direction, arc, false);
    }

    /**
     * Like {@link #atValue}, but with the Jacobian at the guess alone, if that is much like the one at the point before. Far
     * from any critical point, it serves for the solution too.
     */
    PathPoint<T> after(PathPoint<T> before, PathVector guess, ArcLength arc) {
        Built<T> built = linearised(guess);
        PathVector slope = slope(built, guess);
        PathVector step = new PathVector(built.linear.correction(), 0);
        Iterate end = withSameFactors(built, guess.plus(1, step), arc.share(step, guess), change -> change, arc);
        if (end.share <= TOLERANCE && arc.of(step) < NEAR) {
            PathPoint<T> point = point(built, end.place, slope.times(Math.signum(arc.product(slope, before.tangent))));
            if (point.isLike(before) && point.regularity > FAST * before.regularity) {
                return point;
            }
        }
        return atValue(end.place, before.tangent, arc);
    }

    private PathPoint<T> point(Built<T> built, PathVector place, PathVector tangent) {
        built.member.discrete().log.iterated();
        return new PathPoint<>(place, tangent, built.linear, built.member.result());
    }

    private PathPoint<T> correct(PathVector guess, PathVector direction, ArcLength arc, boolean keepsValue) {
        PathVector place = guess;
        double least = Double.POSITIVE_INFINITY;
        for (int count = 0, setbacks = 0; count < MOST_STEPS && setbacks <= MOST_SETBACKS; count++) {
            Built<T> built = linearised(place);
            PathVector slope = slope(built, place);
            double along = arc.product(slope, direction);
            UnaryOperator<PathVector> aimed =
                    change -> keepsValue ? change : change.plus(-arc.product(change, direction) / along, slope);
            PathVector step = aimed.apply(new PathVector(built.linear.correction(), 0));
            double share = arc.share(step, place);
            if (share <= TOLERANCE || (share > least / 4 && (share < ROUGH || built.linear.isSolved()))) {
                IntStream.range(0, count)
                        .forEach(each -> built.member.discrete().log.iterated());
                return point(built, place, slope.times(Math.signum(along)));
            }
            if (!(arc.of(step) < 1)) {
                break;
            }
            setbacks += share < least ? 0 : 1;
            least = Math.min(least, share);
            place = withSameFactors(built, place.plus(1, step), share, aimed, arc).place;
        }
        throw new NumericalException("Newton's method finds no solution beyond it, however near.");
    }

    /** Goes on for as long as that converges fast, between the two equations that are built. That is far cheaper than a new one. */
    private Iterate withSameFactors(
            Built<T> built, PathVector start, double firstShare, UnaryOperator<PathVector> aimed, ArcLength arc) {
        Built<T> other = Objects.requireNonNull(reference);
        PathVector place = start;
        double last = firstShare;
        while (last > TOLERANCE / 10) {
            double weight = (place.value() - built.value) / (other.value - built.value);
            PathVector step =
                    aimed.apply(new PathVector(built.linear.correction(place.state(), other.linear, weight), 0));
            double share = arc.share(step, place);
            if (!(share < FAST * last)) {
                break;
            }
            place = place.plus(1, step);
            last = share;
        }
        return new Iterate(place, last);
    }

    private Built<T> linearised(PathVector place) {
        Built<T> before = last;
        if (before != null && before.value == place.value() && Arrays.equals(before.state, place.state())) {
            return before;
        }
        Built<T> built = build(place);
        reference = before != null && Math.abs(before.value - place.value()) >= gap ? before : reference;
        last = built;
        return built;
    }

    private Built<T> build(PathVector place) {
        ParametricSystem.Member<T> member = family.at(place.value());
        if (last != null) {
            member.discrete().inherit(last.linear.discrete());
        }
        return new Built<>(place.value(), place.state(), member, new Linearisation(member.discrete(), place.state()));
    }

    /** How the solution changes with the parameter. */
    private PathVector slope(Built<T> built, PathVector place) {
        if (reference == null
                || Math.abs(reference.value - place.value()) < gap / 2
                || !reference.linear.discrete().hasPenaltiesOf(built.linear.discrete())) {
            reference = build(place.at(place.value() + Math.copySign(gap, middle - place.value())));
        }
        double distance = reference.value - place.value();
        return new PathVector(built.linear.changeToward(reference.linear), distance).times(1 / distance);
    }
}
