package org.trispline.rule.proof;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.InputException;
import org.trispline.engine.support.Parallel;
import org.trispline.rule.Claim;
import org.trispline.spline.ExactSpline;
import org.trispline.spline.SimplexSpline;
import org.trispline.spline.Split;

/**
 * A spline space as the paper describes it: Bernstein polynomials, a few of which are divided by knot insertion.
 *
 * @param basis the simplex splines that the library uses, to be held against that description
 * @param rougher a spline of the same degree with one order of smoothness less
 */
public record Construction(
        String name,
        Split fan,
        int degree,
        int smoothness,
        List<Division> divisions,
        List<SimplexSpline> basis,
        SimplexSpline rougher) {
    /** The highest r that is checked. */
    public static final int MAX_ORDER = 12;

    /** A polynomial that is the mean of its parts. */
    public record Division(SimplexSpline polynomial, List<SimplexSpline> parts) {}

    /** Refuses an order outside 1 to {@link #MAX_ORDER}. */
    public static void requireOrder(int maxR) {
        if (maxR < 1 || maxR > MAX_ORDER) {
            throw new InputException("Cannot check up to r = " + maxR + ": choose r from 1 to " + MAX_ORDER + ".");
        }
    }

    /** The claims for r = 1 to {@code maxR}, in that order. The slowest are started first. */
    public static List<Claim> forEachOrder(int maxR, IntFunction<List<Claim>> check) {
        Map<Integer, List<Claim>> byOrder = new ConcurrentSkipListMap<>();
        Parallel.tasks(maxR, () -> task -> byOrder.put(maxR - task, check.apply(maxR - task)));
        return byOrder.values().stream().flatMap(List::stream).toList();
    }

    List<SimplexSpline> parts() {
        return divisions.stream().flatMap(division -> division.parts.stream()).toList();
    }

    ExactSpline zero() {
        return ExactSpline.constant(fan, BigFraction.ZERO);
    }
}
