package org.trispline.engine.space;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;
import org.trispline.space.internal.curve.ReachingTriangle;
import org.trispline.space.internal.curve.TrueNodes;
import org.trispline.spline.Split;

/**
 * A {@link Tabulation} for each triangle of a space: one for all, except for those that {@link
 * GluedSpace#hasOwnNodes(int) have their own nodes}. Any number of threads may share it.
 */
public final class Tables {
    /** The tables of triangles that reach to a curve are kept until they hold this many numbers. */
    private static final long MOST_KEPT = 1 << 22;

    private final GluedSpace space;
    private final Function<Split, Rule> rule;
    private final IntFunction<TrueNodes> nodesOfReaching;
    private final Tabulation typical;
    private final int order;
    private final Map<Integer, Tabulation> kept = new ConcurrentHashMap<>();
    private final AtomicLong keptNumbers = new AtomicLong();
    private volatile int mostPoints;

    private Tables(GluedSpace space, int order, Function<Split, Rule> rule, IntFunction<TrueNodes> nodesOfReaching) {
        this.space = space;
        this.nodesOfReaching = nodesOfReaching;
        this.order = order;
        int needed = space.isMapped() ? Math.max(order, 1) : order;
        this.rule = rule;
        typical = Tabulation.of(space.shapes(0), needed, rule.apply(space.split(0)));
    }

    /**
     * Jets of this order, or of order 1 if the map needs them, at the nodes of a rule. A triangle that reaches to a
     * curve gets a rule for its true region instead, of at least that degree and exact for a product of two splines,
     * or with order 2 of their second derivatives.
     */
    public static Tables of(GluedSpace space, int order, Function<Split, Rule> rule) {
        int degree = space.curves().triangles().length == 0
                ? 0
                : Math.max(
                        2 * (space.element().degree() - (order == 2 && !space.isMapped() ? 2 : 0)) + 2,
                        rule.apply(space.split(0)).degree());
        int offered = Math.min(degree, Rules.MAX_DEGREE);
        return new Tables(space, order, rule, t -> reaching(space, t).nodes(offered, rule.apply(space.split(t))));
    }

    /** Values alone, for the integral of one spline: a triangle that reaches to a curve needs only the element's degree. */
    public static Tables forIntegral(GluedSpace space, Function<Split, Rule> rule) {
        int degree = space.element().degree();
        return new Tables(space, 0, rule, t -> reaching(space, t).nodes(degree, rule.apply(space.split(t))));
    }

    public static Tables composite(GluedSpace space, int order, int degree) {
        return of(space, order, Rules.symmetric(degree)::onEachPiece);
    }

    /** Tables for sampling, not for integration: the same points on every triangle, drawn out to the true boundary. */
    public static Tables sampling(GluedSpace space, int order, Function<Split, Rule> points) {
        return new Tables(space, order, points, t -> reaching(space, t).spread(points.apply(space.split(t))));
    }

    private static ReachingTriangle reaching(GluedSpace space, int triangle) {
        return Objects.requireNonNull(space.curves().at(triangle));
    }

    /** The table of an ordinary triangle. */
    public Tabulation typical() {
        return typical;
    }

    /** The order of jets that was asked for. Under a map the tables have order 1 at least. */
    public int order() {
        return order;
    }

    /** The number of points in the largest table. */
    public int mostPoints() {
        if (mostPoints == 0) {
            int most = typical.points();
            TriangleMap map = new TriangleMap(space);
            for (int triangle : space.curves().triangles()) {
                map.moveTo(triangle);
                most = Math.max(most, ofReaching(map).points());
            }
            mostPoints = most;
        }
        return mostPoints;
    }

    /** The table of the map's triangle. One of the triangle's own is valid only until that map moves. */
    public Tabulation of(TriangleMap map) {
        if (space.curves().at(map.triangle()) != null) {
            return ofReaching(map);
        }
        return space.hasOwnSplits()
                ? map.tabulate(this, typical.order(), rule.apply(map.shapes().split()))
                : typical;
    }

    private Tabulation ofReaching(TriangleMap map) {
        Tabulation table = kept.get(map.triangle());
        if (table == null) {
            table = Tabulation.of(map.shapes(), typical.order(), nodesOfReaching.apply(map.triangle()));
            if (keptNumbers.addAndGet((long) table.length() * space.localSize()) <= MOST_KEPT) {
                kept.put(map.triangle(), table);
            }
        }
        return table;
    }
}
