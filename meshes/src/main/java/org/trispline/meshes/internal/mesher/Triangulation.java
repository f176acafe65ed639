package org.trispline.meshes.internal.mesher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;
import org.trispline.engine.support.IntList;
import org.trispline.form.Field;
import org.trispline.meshes.internal.outline.PlanarGraph;

/**
 * A changing constrained Delaunay triangulation. Half-edge {@code 3t + s} leaves corner {@code s} of triangle
 * {@code t}. Every change keeps all triangles counter-clockwise, whatever round-off does.
 */
final class Triangulation {
    static final int NONE = -1;

    /** Bounds the relative round-off of the in-circle determinant. */
    private static final double CIRCLE_ERROR = 1e-14;

    private double[] xy = new double[64];
    private int[] leaving = new int[32];
    private int[] origins = new int[96];
    private int[] twins = new int[96];
    private int[] segments = new int[96];
    private int[] parts = new int[32];
    private int vertexCount;
    private int triangleCount;
    private final IntList suspects = new IntList();

    /** The triangles that were made or changed since the caller last cleared this list. */
    final IntList changed = new IntList();

    /** What lengths, angles and circles are measured by at present. */
    Metric metric = Metric.EUCLIDEAN;

    /** Where the metric varies: its field, and its value at the vertices that have been asked for. */
    private Metric.@Nullable Field field;

    private final List<Metric> vertexMetrics = new ArrayList<>();

    static int next(int half) {
        return half % 3 == 2 ? half - 2 : half + 1;
    }

    static int previous(int half) {
        return half % 3 == 0 ? half + 2 : half - 1;
    }

    int vertexCount() {
        return vertexCount;
    }

    int triangleCount() {
        return triangleCount;
    }

    double x(int v) {
        return xy[2 * v];
    }

    double y(int v) {
        return xy[2 * v + 1];
    }

    Coordinate point(int v) {
        return new Coordinate(x(v), y(v));
    }

    int from(int half) {
        return origins[half];
    }

    int to(int half) {
        return origins[next(half)];
    }

    int apex(int half) {
        return origins[previous(half)];
    }

    int twin(int half) {
        return twins[half];
    }

    /** Some half-edge that starts at a vertex. */
    int leaving(int v) {
        return leaving[v];
    }

    /** The outline's segment that a half-edge lies on, or {@link #NONE}. */
    int segment(int half) {
        return segments[half];
    }

    /** A half-edge inside the domain that joins two vertices in either direction, or {@link #NONE}. */
    int halfBetween(int a, int b) {
        for (int direction = 0; direction < 2 && parts[leaving[a] / 3] != PlanarGraph.OUTSIDE; direction++) {
            int half = leaving[a];
            do {
                if (to(half) == b || apex(half) == b) {
                    return to(half) == b ? half : previous(half);
                }
                half = direction == 0 ? twins[previous(half)] : twins[half] == NONE ? NONE : next(twins[half]);
            } while (half != NONE && half != leaving[a]);
        }
        // The vertex has several fans of triangles, or still knows only one outside.
        for (int half = 0; half < 3 * triangleCount; half++) {
            if (parts[half / 3] != PlanarGraph.OUTSIDE
                    && ((from(half) == a && to(half) == b) || (from(half) == b && to(half) == a))) {
                return half;
            }
        }
        return NONE;
    }

    int part(int t) {
        return parts[t];
    }

    void setPart(int t, int part) {
        parts[t] = part;
    }

    /** From now on, each triangle and each flip is judged by the metric at its own place. */
    void measureBy(Metric.Field varying) {
        field = varying;
        restoreAll();
    }

    boolean isEuclidean() {
        return field == null;
    }

    /** Measures by the mean metric of four vertices, which may repeat. */
    void focus(int a, int b, int c, int d) {
        if (field != null) {
            for (int v = vertexMetrics.size(); v < vertexCount; v++) {
                vertexMetrics.add(field.at(x(v), y(v)));
            }
            metric = vertexMetrics
                    .get(a)
                    .mean(vertexMetrics.get(b))
                    .mean(vertexMetrics.get(c).mean(vertexMetrics.get(d)));
        }
    }

    void focus(int t) {
        if (field != null) {
            metric = field.at(
                    (x(from(3 * t)) + x(to(3 * t)) + x(apex(3 * t))) / 3,
                    (y(from(3 * t)) + y(to(3 * t)) + y(apex(3 * t))) / 3);
        }
    }

    double lengthSquared(int half) {
        return distanceSquared(from(half), x(to(half)), y(to(half)));
    }

    double distanceSquared(int v, double x, double y) {
        return metric.dot(x(v) - x, y(v) - y, x(v) - x, y(v) - y);
    }

    /** The scalar product of the vectors from a point to the two ends of a half-edge. */
    double dot(int half, double x, double y) {
        return metric.dot(x(from(half)) - x, y(from(half)) - y, x(to(half)) - x, y(to(half)) - y);
    }

    double doubleArea(int t) {
        int a = from(3 * t);
        int b = to(3 * t);
        int c = apex(3 * t);
        return (x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a));
    }

    /** 1 if a point lies to the left of the line from a to b, -1 to the right, 0 on it. */
    int turn(int a, int b, double x, double y) {
        return CGAlgorithmsDD.orientationIndex(x(a), y(a), x(b), y(b), x, y);
    }

    int turn(int a, int b, int c) {
        return turn(a, b, x(c), y(c));
    }

    boolean contains(int t, double x, double y) {
        int half = 3 * t;
        return turn(from(half), to(half), x, y) >= 0
                && turn(to(half), apex(half), x, y) >= 0
                && turn(apex(half), from(half), x, y) >= 0;
    }

    /** Whether a point lies inside a triangle's circumcircle beyond doubt. Flips by this rule cannot cycle. */
    boolean inCircle(int t, double x, double y) {
        double determinant = 0;
        double magnitude = 0;
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            double first = (x(from(half)) - x) * (y(to(half)) - y);
            double second = (y(from(half)) - y) * (x(to(half)) - x);
            double lift = distanceSquared(apex(half), x, y);
            determinant += lift * (first - second);
            magnitude += lift * (Math.abs(first) + Math.abs(second));
        }
        return determinant > CIRCLE_ERROR * magnitude;
    }

    int addVertex(double x, double y) {
        if (vertexCount == leaving.length) {
            xy = Arrays.copyOf(xy, 4 * vertexCount);
            leaving = Arrays.copyOf(leaving, 2 * vertexCount);
        }
        xy[2 * vertexCount] = x;
        xy[2 * vertexCount + 1] = y;
        return vertexCount++;
    }

    /** Adds a triangle with no neighbours and returns its first half-edge. */
    int addTriangle(int a, int b, int c, int part) {
        if (triangleCount == parts.length) {
            parts = Arrays.copyOf(parts, 2 * triangleCount);
            origins = Arrays.copyOf(origins, 6 * triangleCount);
            twins = Arrays.copyOf(twins, 6 * triangleCount);
            segments = Arrays.copyOf(segments, 6 * triangleCount);
        }
        int half = 3 * triangleCount;
        parts[triangleCount++] = part;
        Arrays.fill(twins, half, half + 3, NONE);
        Arrays.fill(segments, half, half + 3, NONE);
        setCorners(half, a, b, c);
        return half;
    }

    /** Makes two half-edges twins; the second may be {@link #NONE}. */
    void link(int half, int twin, int segment) {
        twins[half] = twin;
        segments[half] = segment;
        if (twin != NONE) {
            twins[twin] = half;
            segments[twin] = segment;
        }
    }

    /** Inserts a point of a closed triangle. Returns false, with nothing changed, if it would flatten a triangle. */
    boolean insert(int t, double x, double y) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            if (turn(from(half), to(half), x, y) <= 0) {
                return split(half, x, y);
            }
        }
        int v = addVertex(x, y);
        int half = 3 * t;
        int second = detach(half + 1, v);
        int third = detach(half + 2, v);
        setCorners(half, from(half), to(half), v);
        link(half + 1, second + 2, NONE);
        link(second + 1, third + 2, NONE);
        link(third + 1, half + 2, NONE);
        suspects.add(half);
        restoreAround();
        return true;
    }

    /** Inserts a point of an edge. Returns false, with nothing changed, if it would flatten a triangle. */
    boolean split(int half, double x, double y) {
        int twin = twins[half];
        if (!canSplit(half, x, y) || (twin != NONE && !canSplit(twin, x, y))) {
            return false;
        }
        int v = addVertex(x, y);
        int segment = segments[half];
        int rest = splitSide(half, v);
        if (twin == NONE) {
            link(rest, NONE, segment);
        } else {
            link(half, splitSide(twin, v), segment);
            link(twin, rest, segment);
        }
        restoreAround();
        return true;
    }

    private boolean canSplit(int half, double x, double y) {
        return turn(to(half), apex(half), x, y) > 0 && turn(apex(half), from(half), x, y) > 0;
    }

    /** Shortens a half-edge to end at {@code v}, and returns the half-edge of the rest. */
    private int splitSide(int half, int v) {
        int added = detach(next(half), v);
        setCorners(half, from(half), v, apex(half));
        link(next(half), added + 1, NONE);
        suspects.add(previous(half));
        return added + 2;
    }

    /** Moves an edge into a new triangle with apex {@code v}. */
    private int detach(int half, int v) {
        int added = addTriangle(from(half), to(half), v, parts[half / 3]);
        link(added, twins[half], segments[half]);
        suspects.add(added);
        return added;
    }

    /** Swaps the diagonal of a convex quadrilateral. The half-edge before it keeps its place. */
    void flip(int half) {
        int twin = twins[half];
        int near = apex(half);
        int far = apex(twin);
        link(half, twins[next(twin)], segments[next(twin)]);
        link(twin, twins[next(half)], segments[next(half)]);
        link(next(half), next(twin), NONE);
        setCorners(half, from(half), far, near);
        setCorners(twin, from(twin), near, far);
    }

    /** Flips until every edge that is no segment is Delaunay. */
    void restoreAll() {
        for (int start = 0; start < 3 * triangleCount; start++) {
            suspects.add(start);
        }
        // Under a metric that varies, flips could go round in a circle.
        for (long left = field == null ? Long.MAX_VALUE : 100L * triangleCount; !suspects.isEmpty(); left--) {
            int half = suspects.removeLast();
            int twin = twins[half];
            if (left > 0 && flipIfNeeded(half)) {
                suspects.add(previous(half));
                suspects.add(twin);
            }
            changed.clear();
        }
    }

    /** All suspects have the new vertex as their apex. */
    private void restoreAround() {
        while (!suspects.isEmpty()) {
            flipIfNeeded(suspects.removeLast());
        }
    }

    private boolean flipIfNeeded(int half) {
        int twin = twins[half];
        if (twin == NONE || segments[half] != NONE || (field != null && parts[half / 3] == PlanarGraph.OUTSIDE)) {
            return false;
        }
        focus(from(half), to(half), apex(half), apex(twin));
        if (!inCircle(half / 3, x(apex(twin)), y(apex(twin)))) {
            return false;
        }
        flip(half);
        suspects.add(half);
        suspects.add(previous(twin));
        return true;
    }

    private void setCorners(int half, int a, int b, int c) {
        origins[half] = a;
        origins[next(half)] = b;
        origins[previous(half)] = c;
        leaving[a] = half;
        leaving[b] = next(half);
        leaving[c] = previous(half);
        changed.add(half / 3);
    }
}
