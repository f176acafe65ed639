package org.trispline.engine.solve.path;

import java.util.OptionalInt;
import java.util.function.Function;
import org.trispline.engine.solve.Linearisation;
import org.trispline.engine.solve.SolvedState;

/** A solution on a path. */
public final class PathPoint<T> {
    public final PathVector place;
    public final T result;
    public final Kind kind;

    /** The parameter's value at the fold or the bifurcation that lies here, which is closer than the point's own. */
    public final double critical;

    /** It points the way that the path goes, and has any length. */
    final PathVector tangent;

    final OptionalInt unstable;
    final OptionalInt determinantSign;
    final double regularity;

    public enum Kind {
        REGULAR,
        FOLD,
        BIFURCATION
    }

    PathPoint(PathVector place, PathVector tangent, Linearisation linear, Function<SolvedState, T> finish) {
        this.place = place;
        this.tangent = tangent;
        unstable = linear.unstable();
        determinantSign = linear.determinantSign();
        regularity = linear.regularity();
        result = finish.apply(linear.solved(place.state(), unstable));
        kind = Kind.REGULAR;
        critical = place.value();
    }

    /** The same point, next to a critical one. */
    PathPoint(PathPoint<T> near, Kind kind, double critical) {
        place = near.place;
        tangent = near.tangent;
        unstable = near.unstable;
        determinantSign = near.determinantSign;
        regularity = near.regularity;
        result = near.result;
        this.kind = kind;
        this.critical = critical;
    }

    /** Whether the parameter turns back on the way to another point. */
    boolean turnsBefore(PathPoint<T> other) {
        return (tangent.value() > 0) != (other.tangent.value() > 0);
    }

    /** Whether an eigenvalue of the Jacobian passes zero on the way. Without symmetry, only an odd number shows. */
    boolean crossesBefore(PathPoint<T> other) {
        return (unstable.isPresent() && other.unstable.isPresent())
                ? !unstable.equals(other.unstable)
                : determinantSign.orElse(0) * other.determinantSign.orElse(0) < 0;
    }

    boolean isLike(PathPoint<T> other) {
        return !turnsBefore(other) && !crossesBefore(other);
    }
}
