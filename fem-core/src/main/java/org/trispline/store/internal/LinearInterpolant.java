package org.trispline.store.internal;

import static org.trispline.store.internal.Delaunay.NONE;
import static org.trispline.store.internal.Delaunay.next;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.Facets;
import org.trispline.engine.support.Lazy;
import org.trispline.engine.support.Numbers;

/** Interpolates values on the triangulation of their points. It keeps no state, so threads may share it. */
public final class LinearInterpolant {
    /** How far beyond the hull the values hold: in mean spacings, but within two parts of the points' width. */
    private static final double REACH = 3;

    private static final double LEAST_REACH = 0.02;
    private static final double MOST_REACH = 0.1;

    private final String source;
    private final SortedPoints points;
    private final Delaunay triangles;
    private final Rim rim;
    private final int[] triangleOfPoint;
    private final double reach;
    private final Lazy<Facets> facets;

    /** The numbers must be finite. Messages name the {@code source} and its rows. */
    public LinearInterpolant(String source, double[] x, double[] y, double[] values, IntFunction<String> rowName) {
        this.source = source;
        points = new SortedPoints(source, x, y, values, rowName);
        int count = points.values.length;
        if (points.areInLine()) {
            throw new InputException("The points of " + source + " lie on one line, so they cover no area. Give three"
                    + " at least that do not. For a profile, list it twice, along two opposite sides of the domain.");
        }
        triangles = Delaunay.of(points.xy, points.box)
                .orElseThrow(() -> new InputException("The points of " + source
                        + " cannot be triangulated: some differ only by round-off. Round their coordinates."));
        double area = triangles.area();
        double width = area / points.box.maxExtent();
        rim = new Rim(triangles, width);
        triangleOfPoint = new int[count];
        for (int half = 0; half < triangles.corners.length; half++) {
            triangleOfPoint[triangles.corners[half]] = half / 3;
        }
        facets = new Lazy<>(() -> Facets.ofTable(points.xy, triangles.corners, triangles.twins, points.values));
        double spacing = Math.sqrt(area / count);
        reach = Math.min(MOST_REACH * width, Math.max(LEAST_REACH * width, REACH * spacing));
    }

    public double at(double x, double y) {
        int t = triangleAt(x, y);
        if (t != NONE && !rim.isSliver(t)) {
            return within(t, plane(t, x, y));
        }
        Rim.Foot foot = rim.nearest(x, y);
        if (t == NONE && !(foot.distance() <= reach)) {
            throw outside(x, y, foot.distance());
        }
        int inner = foot.half() / 3;
        double onRim =
                within(inner, (1 - foot.fraction()) * value(foot.half()) + foot.fraction() * value(next(foot.half())));
        if (t == NONE) {
            return onRim;
        }
        // In a sliver the nearest true triangle is continued, between two values that cannot leave the table's range.
        double own = within(t, plane(t, x, y));
        return Math.max(Math.min(own, onRim), Math.min(Math.max(own, onRim), plane(inner, x, y)));
    }

    public Facets facets() {
        return facets.get();
    }

    public Point gradient(double x, double y) {
        int found = triangleAt(x, y);
        int t = found != NONE && !rim.isSliver(found)
                ? found
                : rim.nearest(x, y).half() / 3;
        double[] xy = triangles.xy;
        int a = 2 * triangles.corners[3 * t];
        int b = 2 * triangles.corners[3 * t + 1];
        int c = 2 * triangles.corners[3 * t + 2];
        double toB = (value(3 * t + 1) - value(3 * t)) / triangles.doubleArea(t);
        double toC = (value(3 * t + 2) - value(3 * t)) / triangles.doubleArea(t);
        return new Point(
                toB * (xy[c + 1] - xy[a + 1]) - toC * (xy[b + 1] - xy[a + 1]),
                toC * (xy[b] - xy[a]) - toB * (xy[c] - xy[a]));
    }

    /** Walks from a near point. Only round-off can make such a walk circle, and then all triangles are tried. */
    private int triangleAt(double x, double y) {
        int count = triangles.triangleCount();
        int t = triangleOfPoint[points.near(x, y)];
        for (int step = 0; step < count; step++) {
            int exit = sideFacing(t, x, y);
            if (exit == NONE || triangles.twins[exit] == NONE) {
                return exit == NONE ? t : NONE;
            }
            t = triangles.twins[exit] / 3;
        }
        return IntStream.range(0, count)
                .filter(any -> sideFacing(any, x, y) == NONE)
                .findFirst()
                .orElse(NONE);
    }

    /** A side that has the point beyond it. */
    private int sideFacing(int t, double x, double y) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            if (!(triangles.cross(half, x, y) >= 0)) {
                return half;
            }
        }
        return NONE;
    }

    private double plane(int t, double x, double y) {
        double first = triangles.cross(3 * t + 1, x, y);
        double second = triangles.cross(3 * t + 2, x, y);
        double third = triangles.cross(3 * t, x, y);
        double sum = first + second + third;
        return first / sum * value(3 * t) + second / sum * value(3 * t + 1) + third / sum * value(3 * t + 2);
    }

    /** Keeps round-off from taking a value beyond those at a triangle's corners. */
    private double within(int t, double value) {
        double low = Math.min(value(3 * t), Math.min(value(3 * t + 1), value(3 * t + 2)));
        double high = Math.max(value(3 * t), Math.max(value(3 * t + 1), value(3 * t + 2)));
        return Math.max(low, Math.min(high, value));
    }

    private double value(int half) {
        return points.values[triangles.corners[half]];
    }

    private InputException outside(double x, double y, double distance) {
        return new InputException("A value of " + source + " is needed at " + new Point(x, y) + ", which lies "
                + Numbers.rounded(distance, 3) + " outside its points. They reach from "
                + new Point(points.box.getMinX(), points.box.getMinY()) + " to "
                + new Point(points.box.getMaxX(), points.box.getMaxY())
                + ": check the units, or add points that cover the domain.");
    }
}
