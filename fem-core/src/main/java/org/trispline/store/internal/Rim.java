package org.trispline.store.internal;

import static org.trispline.store.internal.Delaunay.NONE;
import static org.trispline.store.internal.Delaunay.next;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.trispline.engine.support.IntList;

/**
 * The outline of a triangulation without the slivers on its hull. Those arise where rounding puts the points of a slanted
 * side slightly off their line. They join distant points, whose values say nothing about the side between them.
 */
final class Rim {
    /** A sliver is at most this part of the points' width high. */
    private static final double SLIVER_HEIGHT = 1e-3;

    /** The tangent of the angle by which its two short sides fail to be in line. */
    private static final double SLIVER_BEND = 0.05;

    private final double[] xy;
    private final Delaunay triangles;
    private final BitSet slivers = new BitSet();
    private final int[] halves;

    /** A point of the rim, at a fraction of a half-edge, and how far it is from the point that was asked for. */
    record Foot(int half, double fraction, double distance) {}

    Rim(Delaunay triangles, double width) {
        xy = triangles.xy;
        this.triangles = triangles;
        int[] twins = triangles.twins;
        IntList open = new IntList();
        IntStream.range(0, twins.length).filter(half -> twins[half] == NONE).forEach(open::add);
        while (!open.isEmpty()) {
            int half = open.removeLast();
            if (half != NONE && !slivers.get(half / 3) && isSliverOn(half, SLIVER_HEIGHT * width)) {
                slivers.set(half / 3);
                open.add(twins[next(half)]);
                open.add(twins[next(next(half))]);
            }
        }
        halves = IntStream.range(0, twins.length)
                .filter(half -> !slivers.get(half / 3) && (twins[half] == NONE || slivers.get(twins[half] / 3)))
                .toArray();
    }

    boolean isSliver(int triangle) {
        return slivers.get(triangle);
    }

    Foot nearest(double x, double y) {
        int best = halves[0];
        double bestFraction = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int half : halves) {
            int a = 2 * triangles.corners[half];
            int b = 2 * triangles.corners[next(half)];
            double dx = xy[b] - xy[a];
            double dy = xy[b + 1] - xy[a + 1];
            double along = (x - xy[a]) * dx + (y - xy[a + 1]) * dy;
            double square = dx * dx + dy * dy;
            double fraction = along <= 0 ? 0 : along >= square ? 1 : along / square;
            double offX = x - xy[a] - fraction * dx;
            double offY = y - xy[a + 1] - fraction * dy;
            if (offX * offX + offY * offY < least) {
                least = offX * offX + offY * offY;
                best = half;
                bestFraction = fraction;
            }
        }
        return new Foot(best, bestFraction, Math.sqrt(least));
    }

    private boolean isSliverOn(int base, double mostHeight) {
        int a = 2 * triangles.corners[base];
        int b = 2 * triangles.corners[next(base)];
        int apex = 2 * triangles.corners[next(next(base))];
        double cross = triangles.doubleArea(base / 3);
        double onward =
                (xy[apex] - xy[a]) * (xy[b] - xy[apex]) + (xy[apex + 1] - xy[a + 1]) * (xy[b + 1] - xy[apex + 1]);
        return cross <= SLIVER_BEND * onward && cross <= mostHeight * Math.hypot(xy[b] - xy[a], xy[b + 1] - xy[a + 1]);
    }
}
