package org.trispline.engine.solve.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.trispline.InputException;
import org.trispline.NumericalException;

/**
 * Pseudo-arc-length continuation: it steps along the tangent, and corrects at right angles to it. A step is as long as
 * turns the path by a small angle. It ends where the parameter leaves its interval.
 */
public final class PathFollower<T> {
    private static final double ANGLE = 0.2;

    /** A step is taken back if the path turns by this many times the usual angle. */
    private static final double TOO_SHARP = 2;

    private static final double LONGEST = 1;
    private static final double SHORTEST = 1e-6;

    /** A turn that a step of this length does not resolve is a kink. */
    private static final double KINK = 1e-4;

    /** The parameter's first step, and its longest, as shares of the interval. */
    static final double FIRST = 1.0 / 64;

    private static final double WIDEST = 1.0 / 12;

    /** While the state's share in the tangent stays below this, the parameter can keep its predicted value. */
    private static final double STEEP = 0.9;

    private static final int MOST_POINTS = 1000;

    /** A path may be nearing an asymptote while the parameter's steps shrink below this share of the interval. */
    private static final double ASYMPTOTE = 1e-2;

    /** It is, if so many such steps lead toward an end, or down to the second share. A slight imperfection stops short of that. */
    private static final int CLOSING_STEPS = 4;

    private static final double POLE = 1e-7;

    private final Corrector<T> corrector;
    private final double from;
    private final double to;
    private final List<PathPoint<T>> points = new ArrayList<>();
    private final ArcLength arc;
    private PathPoint<T> last;

    /** The point before it; or the same, at the start and after a kink. */
    private PathVector previous;

    private double length = 1;
    private int closing;
    private boolean unbounded;

    /** It begins from the solution at {@code from}. */
    public PathFollower(ParametricSystem<T> family, double from, double to, double[] start) {
        this.from = from;
        this.to = to;
        corrector = new Corrector<>(family, from, to);
        PathVector origin = new PathVector(start, from);
        arc = new ArcLength(corrector.changesAt(origin), origin, FIRST * (to - from));
        last = corrector.atValue(origin, new PathVector(new double[start.length], to - from), arc);
        points.add(last);
        previous = last.place;
    }

    public List<PathPoint<T>> points() {
        return List.copyOf(points);
    }

    /** Returns why it could not reach an end of the interval, if so. */
    public Optional<String> run(DoubleConsumer progress) {
        while (points.size() == 1 || (last.place.value() != from && last.place.value() != to)) {
            if (unbounded) {
                return Optional.of(
                        "The solutions grow without bound as they near one value: end the interval before it.");
            }
            if (points.size() >= MOST_POINTS) {
                return Optional.of("It has not left the interval after " + MOST_POINTS + " points, and may be a loop.");
            }
            try {
                step();
                progress.accept(last.place.value());
            } catch (NumericalException | InputException tooLong) {
                length /= 2;
                if (length < SHORTEST) {
                    return Optional.of(String.valueOf(tooLong.getMessage()));
                }
            }
        }
        return Optional.empty();
    }

    private void step() {
        PathVector tangent = arc.unit(last.tangent);
        double end = tangent.value() > 0 ? Math.max(from, to) : Math.min(from, to);
        double toEnd = (end - last.place.value()) / tangent.value();
        length = Math.min(length, WIDEST * Math.abs((to - from) / tangent.value()));
        boolean ends = toEnd < 1.2 * length;
        length = ends ? toEnd : length;
        PathVector guess = last.place.plus(length, tangent).plus(length * length, bend(tangent));
        ends |= (guess.value() - end) * tangent.value() > 0;
        PathPoint<T> next;
        if (ends) {
            next = corrector.atValue(
                    guess.plus((end - guess.value()) / tangent.value(), tangent).at(end), tangent, arc);
        } else if (arc.of(tangent.at(0)) < STEEP) {
            next = corrector.after(last, guess, arc);
        } else {
            next = corrector.across(guess, tangent, arc);
        }
        double angle = Math.max(arc.angle(tangent, next.tangent), 2 * arc.angle(tangent, next.place.minus(last.place)));
        if (angle > TOO_SHARP * ANGLE && (length > KINK || arc.of(next.place.minus(guess)) > 100 * KINK)) {
            throw new NumericalException("Beyond it, Newton's method finds only solutions on another branch.");
        }
        List<PathPoint<T>> added = new ArrayList<>(CriticalPoints.between(last, next, corrector, arc));
        added.add(next);
        if (added.stream().anyMatch(point -> (point.critical - from) * (point.critical - to) > 0)) {
            throw new NumericalException("It turns back just at the end of the interval.");
        }
        watchForAsymptote(next, end);
        points.addAll(added);
        previous = angle > TOO_SHARP * ANGLE ? next.place : last.place;
        last = next;
        arc.include(next.place);
        length = Math.min(LONGEST, length * Math.min(2, Math.max(0.5, ANGLE / angle)));
    }

    /** Half the second derivative of the parabola through the last two points. */
    private PathVector bend(PathVector tangent) {
        PathVector back = previous.minus(last.place);
        double distance = arc.product(back, tangent);
        return distance == 0 ? back : back.plus(-distance, tangent).times(1 / (distance * distance));
    }

    /** Toward a fold, the parameter's steps shrink too, but so do those of the state. */
    private void watchForAsymptote(PathPoint<T> next, double end) {
        PathVector step = next.place.minus(last.place);
        PathVector before = last.place.minus(previous);
        double ratio = step.value() / before.value();
        boolean closes = ratio > 0
                && ratio < 0.8
                && Math.abs(step.value()) < ASYMPTOTE * Math.abs(to - from)
                && arc.of(step.at(0)) > 0.9 * arc.of(before.at(0));
        closing = closes ? closing + 1 : 0;
        unbounded = closing >= CLOSING_STEPS
                && (Math.abs(end - next.place.value()) < CLOSING_STEPS * Math.abs(step.value())
                        || Math.abs(step.value()) < POLE * Math.abs(to - from));
    }
}
