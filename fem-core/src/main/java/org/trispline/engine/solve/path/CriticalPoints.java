package org.trispline.engine.solve.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.trispline.NumericalException;

/**
 * Locates the folds and bifurcations between two points of a path. It narrows a bracket by false position: on the slope of
 * the parameter if that turns, and otherwise on the distance from a singular Jacobian.
 */
final class CriticalPoints<T> {
    /** It solves this far to either side of a critical point, where the Jacobian is still regular. */
    private static final double CLEARANCE = 1e-5;

    private static final int MOST_TRIES = 60;

    /** The ends of a bracket lie on different branches if they are this many times further apart than its length. */
    private static final double GAP = 3;

    private final Corrector<T> corrector;
    private final ArcLength arc;
    private final PathVector direction;

    private CriticalPoints(Corrector<T> corrector, ArcLength arc, PathVector direction) {
        this.corrector = corrector;
        this.arc = arc;
        this.direction = direction;
    }

    /** @throws NumericalException if the two points are not joined */
    static <T> List<PathPoint<T>> between(
            PathPoint<T> first, PathPoint<T> last, Corrector<T> corrector, ArcLength arc) {
        CriticalPoints<T> search = new CriticalPoints<>(corrector, arc, arc.unit(last.place.minus(first.place)));
        List<PathPoint<T>> found = new ArrayList<>();
        for (PathPoint<T> from = first; !from.isLike(last); ) {
            from = search.addNext(from, last, found);
        }
        return found;
    }

    /** Returns a point just beyond the one that it adds. */
    private PathPoint<T> addNext(PathPoint<T> first, PathPoint<T> last, List<PathPoint<T>> found) {
        PathPoint<T> near = first;
        PathPoint<T> far = last;
        // An end that stays counts ever less, or false position would crawl.
        double bias = 1;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            PathVector chord = far.place.minus(near.place);
            double length = arc.product(chord, direction);
            if (arc.of(chord) > GAP * length + CLEARANCE) {
                break;
            }
            if (length < 4 * CLEARANCE) {
                found.add(critical(near, far));
                return far;
            }
            double root = root(near, far, bias);
            double share = root + Math.copySign(CLEARANCE / length, 0.5 - root);
            PathPoint<T> middle = corrector.across(near.place.plus(share, chord), direction, arc);
            if (middle.isLike(near)) {
                near = middle;
                bias = bias > 1 ? 2 * bias : Math.nextUp(1.0);
            } else {
                far = middle;
                bias = bias < 1 ? bias / 2 : Math.nextDown(1.0);
            }
        }
        throw new NumericalException("Beyond it, Newton's method finds only solutions on another branch.");
    }

    /** Where the critical point seems to lie, as a share of the bracket. */
    private double root(PathPoint<T> near, PathPoint<T> far, double bias) {
        ToDoubleFunction<PathPoint<T>> distance = near.turnsBefore(far)
                ? point -> Math.abs(arc.unit(point.tangent).value())
                : point -> point.regularity;
        double before = bias * distance.applyAsDouble(near);
        return before / (before + distance.applyAsDouble(far));
    }

    /** A path that turns with no eigenvalue passing zero has met another at its tip, as a buckled state meets the flat one. */
    private PathPoint<T> critical(PathPoint<T> near, PathPoint<T> far) {
        double root = root(near, far, 1);
        boolean turns = near.turnsBefore(far);
        PathPoint<T> shown = far.unstable.orElse(0) < near.unstable.orElse(0) ? far : near;
        boolean fold = turns && (near.crossesBefore(far) || near.determinantSign.isEmpty());
        PathVector chord = far.place.minus(near.place);
        double rise = turns ? arc.of(chord) * arc.unit(near.tangent).value() / 2 : chord.value();
        return new PathPoint<>(
                shown, fold ? PathPoint.Kind.FOLD : PathPoint.Kind.BIFURCATION, near.place.value() + root * rise);
    }
}
