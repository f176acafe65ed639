package org.trispline.engine.solve.path;

import org.trispline.engine.solve.ChangeNorm;

/**
 * Measures along a path. The state and the parameter are each taken as a share of how far they have moved so far, so no
 * unit enters, and neither does an interval that is much too wide.
 */
final class ArcLength {
    /** A state counts as having moved by this share of its size, which keeps its round-off out of the measure. */
    private static final double LEAST = 1e-6;

    private final ChangeNorm changes;
    private final PathVector origin;
    private double ofState;
    private double ofValue;

    ArcLength(ChangeNorm changes, PathVector origin, double firstStep) {
        this.changes = changes;
        this.origin = origin;
        ofValue = Math.abs(firstStep);
    }

    void include(PathVector point) {
        PathVector way = point.minus(origin);
        ofState = Math.max(ofState, Math.max(changes.size(way.state()), LEAST * changes.size(point.state())));
        ofValue = Math.max(ofValue, Math.abs(way.value()));
    }

    double product(PathVector a, PathVector b) {
        return (ofState == 0 ? 0 : changes.product(a.state(), b.state()) / ofState / ofState)
                + a.value() * b.value() / ofValue / ofValue;
    }

    double of(PathVector change) {
        return Math.sqrt(product(change, change));
    }

    PathVector unit(PathVector direction) {
        return direction.times(1 / of(direction));
    }

    double angle(PathVector a, PathVector b) {
        return Math.acos(Math.min(1, product(unit(a), unit(b))));
    }

    /** The largest change of the parameter or of any field, as a share of its size. */
    double share(PathVector change, PathVector point) {
        return Math.max(changes.share(change.state(), point.state(), ofState), Math.abs(change.value()) / ofValue);
    }
}
