package org.trispline.space.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.engine.space.TriangleMap;
import org.trispline.space.internal.Vertices;
import org.trispline.space.internal.curve.ReachingTriangle;

/**
 * One thread's search for the triangle under a physical point. It climbs the {@link Locator}'s tree from a guess, so a
 * near point costs little. The answer does not depend on the guess.
 */
public final class PointSearch {
    /** How far outside, in barycentric units, a point may lie: round-off, or the error of an interpolated boundary. */
    static final double STRAIGHT_SLACK = 1e-9;

    private static final double CURVED_SLACK = 1e-3;
    private static final double MAPPED_SLACK = 0.02;

    /** A point this deep in one triangle lies in no other. */
    private static final double WELL_INSIDE = 1e-7;

    private static final int NEWTON_STEPS = 40;
    private static final double[][] STARTS = {{1.0 / 3, 1.0 / 3}, {0.1, 0.1}, {0.8, 0.1}, {0.1, 0.8}};

    /** Enough for the triangles of a batch, which come again for each node. */
    private static final int KEPT_MAPS = 512;

    /** The answer: a slot, or -1 for none, and reference coordinates. */
    int slot;

    double xi;
    double eta;

    private final Locator locator;
    private final GluedSpace space;
    private final @Nullable TriangleMap[] maps = new TriangleMap[KEPT_MAPS];
    private @Nullable List<Location> all;
    private double x;
    private double y;
    private double depth;
    private double trialXi;
    private double trialEta;

    public PointSearch(Locator locator) {
        this.locator = locator;
        space = locator.space;
    }

    /** Finds the place that lies deepest in its triangle, and says whether there is one. */
    boolean find(double pointX, double pointY, int guess) {
        x = pointX;
        y = pointY;
        slot = -1;
        depth = Double.NEGATIVE_INFINITY;
        if (descend(0, guess)) {
            return true;
        }
        for (int level = 0, seen = guess; level + 1 < locator.levelCount(); level++, seen >>= Locator.BITS) {
            for (int sibling = 1; sibling < Locator.CHILDREN; sibling++) {
                if (descend(level, seen ^ sibling)) {
                    return true;
                }
            }
        }
        return slot >= 0;
    }

    /** Every triangle that holds the point or nearly so, in the order of the slots' tree. */
    public List<Location> findAll(double pointX, double pointY) {
        List<Location> places = new ArrayList<>();
        all = places;
        find(pointX, pointY, 0);
        all = null;
        return places;
    }

    /** Says whether the search is over. */
    private boolean descend(int level, int box) {
        if (!locator.holds(level, box, x, y)) {
            return false;
        }
        if (level == 0) {
            return locator.straight[box] ? tryStraight(box) : tryCurved(box);
        }
        for (int child = 0; child < Locator.CHILDREN; child++) {
            if (descend(level - 1, Locator.CHILDREN * box + child)) {
                return true;
            }
        }
        return false;
    }

    private boolean tryStraight(int trial) {
        Vertices vertices = locator.vertices;
        double x0 = vertices.x(vertices.at(trial, 0));
        double y0 = vertices.y(vertices.at(trial, 0));
        double x1 = vertices.x(vertices.at(trial, 1)) - x0;
        double y1 = vertices.y(vertices.at(trial, 1)) - y0;
        double x2 = vertices.x(vertices.at(trial, 2)) - x0;
        double y2 = vertices.y(vertices.at(trial, 2)) - y0;
        double inverse = 1 / (x1 * y2 - x2 * y1);
        trialXi = ((x - x0) * y2 - (y - y0) * x2) * inverse;
        trialEta = (x1 * (y - y0) - y1 * (x - x0)) * inverse;
        double found = Math.min(1 - trialXi - trialEta, Math.min(trialXi, trialEta));
        return (found >= 0
                        || found
                                >= -STRAIGHT_SLACK
                                        - roundOff(x, y) * Math.sqrt(x1 * x1 + y1 * y1 + x2 * x2 + y2 * y2) * inverse)
                && offer(trial, found);
    }

    private boolean tryCurved(int trial) {
        TriangleMap map = map(trial);
        int start = 0;
        while (!newton(map, STARTS[start])) {
            if (++start == STARTS.length) {
                return false;
            }
        }
        ReachingTriangle reaching = locator.curves.at(map.triangle());
        double found = reaching == null
                ? Math.min(1 - trialXi - trialEta, Math.min(trialXi, trialEta))
                : reaching.depth(trialXi, trialEta);
        double slack = space.isMapped() ? MAPPED_SLACK : CURVED_SLACK;
        return (found >= 0 || found >= -slack - referenceRoundOff(map) - (reaching == null ? 0 : reaching.slack()))
                && offer(trial, found);
    }

    /** Of two places that are as deep, the earlier slot's is taken. */
    private boolean offer(int trial, double found) {
        if (all != null) {
            all.add(new Location(space.numbering().triangle(trial), trialXi, trialEta));
            return false;
        }
        if (found > depth || (found == depth && trial < slot)) {
            slot = trial;
            xi = trialXi;
            eta = trialEta;
            depth = found;
        }
        return found > WELL_INSIDE;
    }

    /** Inverts the map, and says whether that converged. */
    private boolean newton(TriangleMap map, double[] start) {
        trialXi = start[0];
        trialEta = start[1];
        for (int i = 0; i < NEWTON_STEPS; i++) {
            map.at(trialXi, trialEta);
            double inXi = map.pullBackXi(x - map.x(), y - map.y());
            double inEta = map.pullBackEta(x - map.x(), y - map.y());
            double length = Math.abs(inXi) + Math.abs(inEta);
            double damping = map.isCurved() && length > 1 ? 1 / length : 1;
            trialXi += damping * inXi;
            trialEta += damping * inEta;
            if (!map.isCurved() || length <= 1e-9 || (length < 1e-3 && length <= referenceRoundOff(map))) {
                return true;
            }
            if (!(Math.min(1 - trialXi - trialEta, Math.min(trialXi, trialEta)) > -1)) {
                return false;
            }
        }
        return false;
    }

    /** A map that stands on this slot's triangle. */
    TriangleMap map(int ofSlot) {
        int place = locator.straight[ofSlot] ? 0 : ofSlot % KEPT_MAPS;
        TriangleMap map = maps[place];
        if (map == null) {
            map = new TriangleMap(space);
            maps[place] = map;
        }
        int triangle = space.numbering().triangle(ofSlot);
        if (map.triangle() != triangle) {
            map.moveTo(triangle);
        }
        return map;
    }

    private double referenceRoundOff(TriangleMap map) {
        return roundOff(x, y) * Math.sqrt(map.stretch()) / Math.abs(map.determinant());
    }

    static double roundOff(double x, double y) {
        return 8 * Math.ulp(Math.abs(x) + Math.abs(y));
    }
}
