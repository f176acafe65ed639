package org.trispline.engine.adapt;

import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.trispline.engine.assemble.sum.DiscreteForm;

/**
 * What is asked of a computation.
 *
 * @param maxUnknowns the budget, if the caller sets one
 * @param withFields whether the fields' values everywhere must meet the tolerance too
 * @param listener is told the number of unknowns before each solve
 */
public record AccuracyTarget(
        double tolerance, Start start, OptionalInt maxUnknowns, boolean withFields, IntConsumer listener) {
    public static final int USUAL_UNKNOWNS = 200_000;

    /** A large given space may grow by this factor. */
    private static final double GROWTH = 2.5;

    private static final int COSTLY = 30_000;

    /** What becomes of the given space. */
    public enum Start {
        /** It stays, whatever its errors. */
        KEPT,
        /** It stays if it meets the tolerance. */
        TRIED,
        /** It is only where refinement begins. */
        REFINED
    }

    public static AccuracyTarget usual(Start start, boolean withFields) {
        return new AccuracyTarget(ErrorBound.USUAL, start, OptionalInt.empty(), withFields, unknowns -> {});
    }

    public AccuracyTarget keepingSpace() {
        return new AccuracyTarget(tolerance, Start.KEPT, maxUnknowns, withFields, listener);
    }

    /** Whether a finer space would keep its user waiting. */
    static boolean isCostly(DiscreteForm placed) {
        return placed.unknowns.size() > COSTLY;
    }

    int budget(int given) {
        return maxUnknowns.orElse((int) Math.max(USUAL_UNKNOWNS, GROWTH * given));
    }
}
