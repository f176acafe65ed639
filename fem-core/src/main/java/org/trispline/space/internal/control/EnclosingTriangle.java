package org.trispline.space.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.trispline.Point;

/**
 * The triangle of least area around some points, of which the origin is one. Some such triangle has two sides on edges of
 * their convex hull, and those two decide the third.
 */
final class EnclosingTriangle {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    /** Of areas as near as this, the first wins, so that round-off does not choose. */
    private static final double TIE = 1e-9;

    /** The search is cubic in the hull's edges, so only so many of them are tried. */
    private static final int MOST_DIRECTIONS = 24;

    /** A side is not laid along an edge if the points reach beyond that by this share of their depth behind it. */
    private static final double MOST_OVERHANG = 0.4;

    /** Two sides at a nearly flat corner make a sliver. None may be longer than so many times the points' radius. */
    private static final double LONGEST_SIDE = 10;

    /** Counter-clockwise. */
    private final Point[] hull;

    /** The half plane in which (x, y)·p is at most the offset. */
    private record Side(double x, double y, double offset) {
        double depth(Point point) {
            return offset - x * point.x() - y * point.y();
        }

        Point meet(Side other) {
            double determinant = x * other.y - y * other.x;
            return new Point(
                    (offset * other.y - y * other.offset) / determinant,
                    (x * other.offset - offset * other.x) / determinant);
        }
    }

    /** Two sides, and how deep behind each the third side's midpoint lies. */
    private record Wedge(Side first, Side second, double behindFirst, double behindSecond, double area) {}

    private EnclosingTriangle(List<Point> points) {
        Coordinate[] clockwise = new ConvexHull(
                        points.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new), FACTORY)
                .getConvexHull()
                .getCoordinates();
        hull = IntStream.range(1, clockwise.length)
                .mapToObj(i -> clockwise[clockwise.length - i])
                .map(corner -> new Point(corner.x, corner.y))
                .toArray(Point[]::new);
    }

    /**
     * The corners, counter-clockwise. As many sides as can be, up to two, are parallel to boundary edges with these
     * outward normals, and they then meet in the first corner.
     */
    static List<Point> around(List<Point> points, List<Point> normals) {
        EnclosingTriangle search = new EnclosingTriangle(points);
        List<Side> boundary = normals.stream()
                .map(normal -> search.support(normal.x(), normal.y()))
                .filter(search::isNearOrigin)
                .toList();
        List<Side> edges = search.edges();
        return search.smallest(boundary, boundary)
                .filter(search::isCompact)
                .or(() -> search.smallest(boundary, edges))
                .or(() -> search.smallest(edges, edges))
                .orElseThrow();
    }

    private Side support(double x, double y) {
        double length = Math.sqrt(x * x + y * y);
        double offset = 0;
        for (Point point : hull) {
            offset = Math.max(offset, (x * point.x() + y * point.y()) / length);
        }
        return new Side(x / length, y / length, offset);
    }

    private boolean isNearOrigin(Side side) {
        double width = 0;
        for (Point point : hull) {
            width = Math.max(width, side.depth(point));
        }
        return side.offset <= MOST_OVERHANG * width;
    }

    private boolean isCompact(List<Point> corners) {
        double longest = LONGEST_SIDE * radius();
        return IntStream.range(0, 3).allMatch(i -> corners.get(i).distance(corners.get((i + 1) % 3)) <= longest);
    }

    private double radius() {
        double squared = 0;
        for (Point point : hull) {
            squared = Math.max(squared, point.x() * point.x() + point.y() * point.y());
        }
        return Math.sqrt(squared);
    }

    /** The hull's edges. Of many, the longest of each run is taken. */
    private List<Side> edges() {
        int runs = Math.min(hull.length, MOST_DIRECTIONS);
        List<Side> edges = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            int longest = run * hull.length / runs;
            for (int i = longest + 1; i < (run + 1) * hull.length / runs; i++) {
                longest = hull[i].distance(next(i)) > hull[longest].distance(next(longest)) ? i : longest;
            }
            edges.add(support(
                    next(longest).y() - hull[longest].y(),
                    hull[longest].x() - next(longest).x()));
        }
        return edges;
    }

    private Point next(int corner) {
        return hull[corner + 1 == hull.length ? 0 : corner + 1];
    }

    private Optional<List<Point>> smallest(List<Side> some, List<Side> others) {
        Wedge best = null;
        for (Side one : some) {
            for (Side other : others) {
                Wedge wedge = wedge(one, other);
                if (wedge != null && (best == null || wedge.area < (1 - TIE) * best.area)) {
                    best = wedge;
                }
            }
        }
        return Optional.ofNullable(best).map(this::corners);
    }

    /** The best third side touches the hull at its own midpoint, where the product of the two depths is largest. */
    private @Nullable Wedge wedge(Side one, Side other) {
        double sine = one.x * other.y - one.y * other.x;
        if (!(Math.abs(sine) > 1e-14)) {
            return null;
        }
        Side first = sine > 0 ? one : other;
        Side second = sine > 0 ? other : one;
        double bestA = 0;
        double bestB = 0;
        for (int i = 0; i < hull.length; i++) {
            double a = first.depth(hull[i]);
            double b = second.depth(hull[i]);
            double da = first.depth(next(i)) - a;
            double db = second.depth(next(i)) - b;
            double share = da * db < 0 ? Math.max(0, Math.min(1, -(a / da + b / db) / 2)) : 0;
            if ((a + share * da) * (b + share * db) > bestA * bestB) {
                bestA = a + share * da;
                bestB = b + share * db;
            }
        }
        return new Wedge(first, second, bestA, bestB, 2 * bestA * bestB / Math.abs(sine));
    }

    private List<Point> corners(Wedge wedge) {
        Side third = support(
                -wedge.first.x / wedge.behindFirst - wedge.second.x / wedge.behindSecond,
                -wedge.first.y / wedge.behindFirst - wedge.second.y / wedge.behindSecond);
        return List.of(wedge.first.meet(wedge.second), wedge.second.meet(third), third.meet(wedge.first));
    }
}
