package org.trispline.spline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.trispline.InputException;

/** A division of the reference triangle into counter-clockwise triangular pieces. */
public final class Split {
    private static final double TOLERANCE = 1e-12;

    /** The length of one entry of {@link #sides}. */
    static final int FIELDS = 6;

    private final List<RationalPoint> exactPoints;
    private final double[] points;
    private final int[] corners;

    /**
     * For each corner of each piece, the side opposite: its start, its vector, one over the piece's share, and a bound
     * that is added to depths: 0 if the side parts two pieces, and infinite on the triangle's boundary.
     */
    final double[] sides;

    private Split(List<RationalPoint> exactPoints, double[] points, int[] corners) {
        this.exactPoints = exactPoints;
        this.points = points;
        this.corners = corners;
        sides = new double[FIELDS * corners.length];
        double total = 0;
        int[] onSides = new int[points.length / 2];
        for (int point = 0; point < onSides.length; point++) {
            onSides[point] = onSide(point);
        }
        boolean counterClockwise = true;
        for (int piece = 0; piece < pieceCount(); piece++) {
            double share = areaFraction(piece);
            counterClockwise &= share > 0;
            total += share;
            describeSide(3 * piece, corners[3 * piece + 1], corners[3 * piece + 2], share, onSides);
            describeSide(3 * piece + 1, corners[3 * piece + 2], corners[3 * piece], share, onSides);
            describeSide(3 * piece + 2, corners[3 * piece], corners[3 * piece + 1], share, onSides);
        }
        if (!counterClockwise || Math.abs(total - 1) > TOLERANCE) {
            throw new InputException(
                    "The pieces of a split must be counter-clockwise and fill the reference triangle.");
        }
    }

    private void describeSide(int opposite, int start, int end, double share, int[] onSides) {
        int at = FIELDS * opposite;
        sides[at] = points[2 * start];
        sides[at + 1] = points[2 * start + 1];
        sides[at + 2] = points[2 * end] - points[2 * start];
        sides[at + 3] = points[2 * end + 1] - points[2 * start + 1];
        sides[at + 4] = 1 / share;
        boolean outer = (onSides[start] & onSides[end]) != 0;
        sides[at + 5] = outer ? Double.POSITIVE_INFINITY : 0;
    }

    /** A bit for each side of the triangle that a point lies on. */
    private int onSide(int point) {
        double xi = points[2 * point];
        double eta = points[2 * point + 1];
        return (eta < TOLERANCE ? 1 : 0) | (1 - xi - eta < TOLERANCE ? 2 : 0) | (xi < TOLERANCE ? 4 : 0);
    }

    /** A split whose pieces are consecutive triples of indices into {@code points}. */
    public static Split of(List<RationalPoint> points, int... corners) {
        double[] rounded = new double[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            rounded[2 * i] = points.get(i).x().doubleValue();
            rounded[2 * i + 1] = points.get(i).y().doubleValue();
        }
        return new Split(List.copyOf(points), rounded, corners.clone());
    }

    /** The triangle as its own single piece. */
    public static Split none() {
        return of(List.of(RationalPoint.P1, RationalPoint.P2, RationalPoint.P3), 0, 1, 2);
    }

    /** Joins a centre to points that run counter-clockwise around the boundary; the centre is each piece's corner 2. */
    public static Split fan(RationalPoint centre, List<RationalPoint> rim) {
        int n = rim.size();
        return of(
                IntStream.rangeClosed(0, n)
                        .mapToObj(i -> i < n ? rim.get(i) : centre)
                        .toList(),
                IntStream.range(0, n)
                        .flatMap(i -> IntStream.of(i, (i + 1) % n, n))
                        .toArray());
    }

    /** The same pieces with the points, in their original order, moved to these interleaved coordinates. */
    public Split moved(double... coordinates) {
        return new Split(List.of(), coordinates.clone(), corners);
    }

    public int pieceCount() {
        return corners.length / 3;
    }

    /** The first reference coordinate of a piece's corner. */
    public double xi(int piece, int corner) {
        return points[2 * corners[3 * piece + corner]];
    }

    /** The second reference coordinate of a piece's corner. */
    public double eta(int piece, int corner) {
        return points[2 * corners[3 * piece + corner] + 1];
    }

    public RationalPoint corner(int piece, int corner) {
        return exactPoints.isEmpty()
                ? new RationalPoint(new BigFraction(xi(piece, corner)), new BigFraction(eta(piece, corner)))
                : exactPoints.get(corners[3 * piece + corner]);
    }

    /** The piece's share of the triangle's area. */
    public double areaFraction(int piece) {
        int a = 2 * corners[3 * piece];
        int b = 2 * corners[3 * piece + 1];
        int c = 2 * corners[3 * piece + 2];
        return (points[b] - points[a]) * (points[c + 1] - points[a + 1])
                - (points[c] - points[a]) * (points[b + 1] - points[a + 1]);
    }

    /**
     * The piece that a point lies in; on a shared edge, the first of the two. Outside the triangle, the edges between
     * pieces run straight on.
     */
    public int locate(double xi, double eta) {
        int best = 0;
        double bestDepth = Double.NEGATIVE_INFINITY;
        for (int piece = 0; 3 * piece < corners.length && bestDepth < TOLERANCE; piece++) {
            double depth = depth(piece, xi, eta);
            if (depth > bestDepth + 1e-15) {
                best = piece;
                bestDepth = depth;
            }
        }
        return best;
    }

    /** The same, but quick if the point is well inside the piece that is guessed, or the next, as a composite rule goes. */
    int locate(double xi, double eta, int guess) {
        for (int piece = guess; piece < guess + 2 && 3 * piece < corners.length; piece++) {
            if (depth(piece, xi, eta) >= TOLERANCE) {
                return piece;
            }
        }
        return locate(xi, eta);
    }

    /** The least of a point's coordinates that vanish on an edge between two pieces. */
    private double depth(int piece, double xi, double eta) {
        double[] s = sides;
        int a = 3 * FIELDS * piece;
        int b = a + FIELDS;
        int c = b + FIELDS;
        double first = (s[a + 2] * (eta - s[a + 1]) - s[a + 3] * (xi - s[a])) * s[a + 4] + s[a + 5];
        double second = (s[b + 2] * (eta - s[b + 1]) - s[b + 3] * (xi - s[b])) * s[b + 4] + s[b + 5];
        double third = (s[c + 2] * (eta - s[c + 1]) - s[c + 3] * (xi - s[c])) * s[c + 4] + s[c + 5];
        return Math.min(first, Math.min(second, third));
    }

    /** The barycentric coordinate of a point that belongs to one corner of a piece. */
    public double coordinate(int piece, int corner, double xi, double eta) {
        int at = FIELDS * (3 * piece + corner);
        return slope(piece, corner, xi - sides[at], eta - sides[at + 1]);
    }

    /** How fast that coordinate grows along a direction. The stored rules were found with this very rounding. */
    double slope(int piece, int corner, double dxi, double deta) {
        int at = FIELDS * (3 * piece + corner);
        return (sides[at + 2] * deta - sides[at + 3] * dxi) / areaFraction(piece);
    }

    /** Where pieces meet side s, which runs from corner s to corner s + 1: ascending fractions from 0 to 1. */
    public double[] breaks(int side) {
        return IntStream.range(0, points.length / 2)
                .filter(i -> Math.abs(triangleCoordinate(i, (side + 2) % 3)) < TOLERANCE)
                .mapToDouble(i -> triangleCoordinate(i, (side + 1) % 3))
                .sorted()
                .toArray();
    }

    private double triangleCoordinate(int point, int corner) {
        return corner == 0 ? 1 - points[2 * point] - points[2 * point + 1] : points[2 * point + corner - 1];
    }

    void requireSame(Split other) {
        if (!Arrays.equals(points, other.points) || !Arrays.equals(corners, other.corners)) {
            throw new InputException("These splines lie on different splits: build them on one.");
        }
    }

    ExactTriangle piece(int piece) {
        return new ExactTriangle(corner(piece, 0), corner(piece, 1), corner(piece, 2));
    }
}
