package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.Lazy;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.meshes.internal.outline.Points;

/** A spline surface over the rectangle of its knots. */
public final class SplineChart implements Chart {
    private static final int MOST_STEPS = 30;
    private static final int MOST_SEEDS_ACROSS = 64;
    private static final int SEEDS_TRIED = 4;

    /** A result this far off, as a share of the surface's size, may be the wrong one of several that are nearest. */
    private static final double ASTRAY = 1e-4;

    private record Seed(Point parameters, Point3 point) {}

    private final NurbsSurface surface;
    private final double size;
    private final Range[] ranges = new Range[2];
    private final Lazy<List<Seed>> seeds = new Lazy<>(this::seeds);

    /** @param tolerance the distance in space within which two sides are a seam, or one side is a pole */
    public SplineChart(NurbsSurface surface, double tolerance) {
        this.surface = surface;
        size = SpaceEdge.extent(surface.controlPoints());
        for (int axis = 0; axis < 2; axis++) {
            double[] ends = Splines.grid(surface, axis, 1);
            List<Point3> low = side(axis, ends[0]);
            List<Point3> high = side(axis, ends[ends.length - 1]);
            Range.End atLow = SpaceEdge.extent(low) <= tolerance ? Range.End.POLE : Range.End.OPEN;
            Range.End atHigh = SpaceEdge.extent(high) <= tolerance ? Range.End.POLE : Range.End.OPEN;
            boolean closed = atLow == Range.End.OPEN
                    && IntStream.range(0, low.size()).allMatch(i -> low.get(i).distance(high.get(i)) <= tolerance);
            ranges[axis] = new Range(
                    ends[0],
                    ends[ends.length - 1],
                    closed ? Range.End.SEAM : atLow,
                    closed ? Range.End.SEAM : atHigh,
                    false);
        }
    }

    private List<Point3> side(int axis, double at) {
        return Arrays.stream(Splines.grid(surface, 1 - axis, 3))
                .mapToObj(other -> surface.point(Points.of(axis, at, other)))
                .toList();
    }

    private List<Seed> seeds() {
        double[][] grids = new double[2][];
        for (int axis = 0; axis < 2; axis++) {
            double[] fine = Splines.grid(surface, axis, surface.breaks(axis).length < 4 ? 8 : 4);
            int stride = 1 + fine.length / MOST_SEEDS_ACROSS;
            // Seeds keep off the sides, where a pole would hold the search.
            grids[axis] = IntStream.iterate(1, i -> i < fine.length, i -> i + stride)
                    .mapToDouble(i -> (fine[i - 1] + fine[i]) / 2)
                    .toArray();
        }
        List<Seed> all = new ArrayList<>();
        for (double x : grids[0]) {
            for (double y : grids[1]) {
                all.add(new Seed(new Point(x, y), surface.point(new Point(x, y))));
            }
        }
        return all;
    }

    @Override
    public NurbsSurface surface() {
        return surface;
    }

    @Override
    public Range range(int axis) {
        return ranges[axis];
    }

    @Override
    public Point parameters(Point3 point, @Nullable Point near) {
        Comparator<Point> nearer =
                Comparator.comparingDouble(at -> surface.point(at).distance(point));
        Point found = near == null ? null : descend(point, near);
        if (found == null || surface.point(found).distance(point) > ASTRAY * size) {
            Point afresh = seeds.get().stream()
                    .sorted(Comparator.comparingDouble(seed -> seed.point().distance(point)))
                    .limit(SEEDS_TRIED)
                    .map(seed -> descend(point, seed.parameters()))
                    .min(nearer)
                    .orElseThrow();
            boolean keeps = found != null
                    && surface.point(found).distance(point)
                            < 2 * surface.point(afresh).distance(point);
            found = keeps && found != null ? found : afresh;
        }
        return near == null
                ? found
                : new Point(ranges[0].nearest(found.x(), near.x()), ranges[1].nearest(found.y(), near.y()));
    }

    /** The method of Gauss and Newton, with shorter steps where the distance would grow. */
    private Point descend(Point3 point, Point start) {
        Point at = within(start);
        List<Point3> jet = surface.jet(at, 1);
        double share = 1;
        for (int i = 0; i < MOST_STEPS; i++) {
            Point3 miss = point.minus(jet.get(0));
            Point step = Points.inParameters(jet, miss);
            Point next = within(Points.plus(at, step, share));
            if (!(next.distance(at) > 1e-13 * (ranges[0].length() + ranges[1].length()))) {
                return Double.isFinite(next.x() + next.y()) ? next : at;
            }
            List<Point3> there = surface.jet(next, 1);
            if (point.distance(there.get(0)) <= miss.length() + 1e-14 * (size + point.length())) {
                at = next;
                jet = there;
                share = Math.min(1, 2 * share);
            } else {
                share /= 4;
            }
        }
        return at;
    }

    private Point within(Point at) {
        return new Point(ranges[0].within(at.x()), ranges[1].within(at.y()));
    }
}
