package org.trispline.engine.solve.path;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the critical points of a path again in a finer space, without following all of it. */
public final class Retracing<T> {
    /** A bifurcation is sought within so many points to either side. */
    private static final int REACH = 2;

    private final List<PathPoint<T>> path;
    private final Function<T, double[]> transfer;
    private final Map<Integer, PathVector> guesses = new HashMap<>();
    private final Corrector<T> corrector;
    private final ArcLength arc;

    /** {@code transfer} brings a result of the old path into this family's unknowns. */
    public Retracing(
            ParametricSystem<T> family,
            double from,
            double to,
            List<PathPoint<T>> path,
            Function<T, double[]> transfer) {
        this.path = path;
        this.transfer = transfer;
        corrector = new Corrector<>(family, from, to);
        arc = new ArcLength(corrector.changesAt(guess(path.size() - 1)), guess(0), PathFollower.FIRST * (to - from));
        IntStream.range(0, path.size())
                .filter(index -> index == path.size() - 1 || path.get(index).kind != PathPoint.Kind.REGULAR)
                .forEach(index -> arc.include(guess(index)));
    }

    /** How far the value at the critical point of this index has moved. That is infinite if none of its kind lies near. */
    public double change(int index) {
        PathPoint<T> old = path.get(index);
        if (old.kind == PathPoint.Kind.FOLD) {
            // The parameter is stationary there, so a point near the fold has its value to second order.
            return Math.abs(corrected(index).place.value() - old.critical);
        }
        return CriticalPoints.between(corrected(regular(index, -1)), corrected(regular(index, 1)), corrector, arc)
                .stream()
                .filter(point -> point.kind == old.kind)
                .mapToDouble(point -> Math.abs(point.critical - old.critical))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the last point is as stable as it was, so that no bifurcation has come into the interval. */
    public boolean endsAlike() {
        PathPoint<T> old = path.get(path.size() - 1);
        return corrected(path.size() - 1).unstable.equals(old.unstable);
    }

    /** A point to one side, short of the next critical point if a regular one comes first. */
    private int regular(int from, int side) {
        int index = from;
        for (int taken = 0; taken < REACH && index + side >= 0 && index + side < path.size(); ) {
            boolean regular = path.get(index + side).kind == PathPoint.Kind.REGULAR;
            if (!regular && taken > 0) {
                break;
            }
            taken += regular ? 1 : 0;
            index += side;
        }
        return index;
    }

    private PathPoint<T> corrected(int index) {
        if (index == 0 || index == path.size() - 1) {
            int inner = index == 0 ? 1 : index - 1;
            return corrector.atValue(
                    guess(index), guess(inner).minus(guess(index)).times(inner - index), arc);
        }
        return corrector.across(guess(index), guess(index + 1).minus(guess(index - 1)), arc);
    }

    private PathVector guess(int index) {
        return guesses.computeIfAbsent(
                index,
                key -> new PathVector(
                        transfer.apply(path.get(key).result),
                        path.get(key).place.value()));
    }
}
