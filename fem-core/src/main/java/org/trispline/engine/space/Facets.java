package org.trispline.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.trispline.Point;
import org.trispline.space.Sample;
import org.trispline.space.Spline;

/** A function that is linear on each of some triangles, with a tree of boxes to find its range. Threads may share it. */
public final class Facets {
    private static final int LEVEL = 15;

    /** A triangle's nodes see a spline that has no more facets across it. One of its own triangles has two. */
    private static final double FACETS_ACROSS = 5;

    /** The corners and midpoints of the reference triangle, and its quarters by those. */
    private static final double[] NODES = {0, 0, 1, 0, 0, 1, 0.5, 0, 0.5, 0.5, 0, 0.5};

    private static final int[] QUARTERS = {0, 3, 5, 3, 1, 4, 5, 4, 2, 4, 5, 3};

    private final double[] xy;
    private final int[] corners;
    private final int[] twins;
    private final double[] values;

    /** The triangles along a Hilbert curve. They are the leaves of a binary tree, in which node n has 2n and 2n + 1. */
    private final int[] order;

    private final int firstLeaf;

    /** By node, the least and the greatest x, y and value. */
    private final double[] boxes;

    /** An edge across which the slope changes by this much. */
    public record Crease(Point from, Point to, double bend) {}

    private Facets(double[] xy, int[] corners, int[] twins, double[] values) {
        this.xy = xy;
        this.corners = corners;
        this.twins = twins;
        this.values = values;
        order = alongCurve();
        firstLeaf = Integer.highestOneBit(2 * order.length - 1);
        boxes = new double[12 * firstLeaf];
        Arrays.setAll(boxes, i -> i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int half = 0; half < corners.length; half++) {
            int v = corners[3 * order[half / 3] + half % 3];
            for (int axis = 0; axis < 3; axis++) {
                double value = axis == 2 ? values[v] : xy[2 * v + axis];
                widen(boxes, 6 * (firstLeaf + half / 3) + 2 * axis, value, value);
            }
        }
        for (int node = 2 * firstLeaf - 1; node > 1; node--) {
            for (int at = 0; at < 6; at += 2) {
                widen(boxes, 6 * (node / 2) + at, boxes[6 * node + at], boxes[6 * node + at + 1]);
            }
        }
    }

    /** The arrays are shared. {@code twins} has, for each side of a triangle, its neighbour's side or -1. */
    public static Facets ofTable(double[] xy, int[] corners, int[] twins, double[] values) {
        return new Facets(xy, corners, twins, values);
    }

    /** A likeness of a spline, with four facets in each triangle and no creases. */
    public static Facets of(Spline spline) {
        int count = spline.space().mesh().triangleCount();
        double[] xy = new double[12 * count];
        double[] values = new double[6 * count];
        int[] corners = new int[12 * count];
        for (int t = 0; t < count; t++) {
            Spline.Patch patch = spline.on(t);
            for (int node = 0; node < 6; node++) {
                Sample sample = patch.sample(NODES[2 * node], NODES[2 * node + 1]);
                xy[12 * t + 2 * node] = sample.x();
                xy[12 * t + 2 * node + 1] = sample.y();
                values[6 * t + node] = sample.value();
            }
            for (int half = 0; half < 12; half++) {
                corners[12 * t + half] = 6 * t + QUARTERS[half];
            }
        }
        return new Facets(xy, corners, new int[0], values);
    }

    private int[] alongCurve() {
        Envelope box = new Envelope();
        for (int v = 0; v < values.length; v++) {
            box.expandToInclude(xy[2 * v], xy[2 * v + 1]);
        }
        double cells = (1 << LEVEL) - 1;
        long[] keys = new long[corners.length / 3];
        for (int t = 0; t < keys.length; t++) {
            Point first = corner(3 * t);
            long key = HilbertCode.encode(LEVEL, (int) (cells * (first.x() - box.getMinX()) / box.getWidth()), (int)
                    (cells * (first.y() - box.getMinY()) / box.getHeight()));
            keys[t] = key << 32 | t;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }

    private static void widen(double[] range, int at, double low, double high) {
        range[at] = Math.min(range[at], low);
        range[at + 1] = Math.max(range[at + 1], high);
    }

    /** Bounds of the values within a margin of a triangle. The first exceeds the second if no facet lies there. */
    public double[] range(Point a, Point b, Point c, double margin) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        widenRange(1, box(a, b, c, margin), new Point[] {a, b, c}, margin, range);
        return range;
    }

    private void widenRange(int node, Envelope box, Point[] hull, double margin, double[] range) {
        if (!meets(node, box) || (boxes[6 * node + 4] >= range[0] && boxes[6 * node + 5] <= range[1])) {
            return;
        }
        if (node < firstLeaf) {
            widenRange(2 * node, box, hull, margin, range);
            widenRange(2 * node + 1, box, hull, margin, range);
            return;
        }
        int t = order[node - firstLeaf];
        if (reaches(t, hull, margin)) {
            Point slope = slope(t);
            Point origin = corner(3 * t);
            double slack = margin * (Math.abs(slope.x()) + Math.abs(slope.y()));
            double[] plane = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
            for (Point point : hull) {
                double value = values[corners[3 * t]]
                        + slope.x() * (point.x() - origin.x())
                        + slope.y() * (point.y() - origin.y());
                widen(plane, 0, value - slack, value + slack);
            }
            double low = boxes[6 * node + 4];
            double high = boxes[6 * node + 5];
            widen(
                    range,
                    0,
                    plane[0] > low ? Math.min(plane[0], high) : low,
                    plane[1] < high ? Math.max(plane[1], low) : high);
        }
    }

    /** Whether these are a spline's, and its triangles are so large there that the nodes of this one show all of it. */
    public boolean isSmoothIn(Point a, Point b, Point c, double margin) {
        return twins.length == 0 && !hasThin(1, box(a, b, c, margin), new Point[] {a, b, c}, margin);
    }

    private boolean hasThin(int node, Envelope box, Point[] hull, double margin) {
        if (!meets(node, box)) {
            return false;
        }
        if (node < firstLeaf) {
            return hasThin(2 * node, box, hull, margin) || hasThin(2 * node + 1, box, hull, margin);
        }
        int t = order[node - firstLeaf];
        double across = 0;
        for (int pair = 0; pair < 9; pair++) {
            Point side = step(corner(3 * t + pair % 3), corner(3 * t + (pair + 1) % 3));
            Point span = step(hull[pair / 3], hull[(pair / 3 + 1) % 3]);
            across = Math.max(across, Math.abs(side.x() * span.y() - side.y() * span.x()));
        }
        return across > FACETS_ACROSS * Math.abs(doubleArea(t)) && reaches(t, hull, margin);
    }

    private static Point step(Point from, Point to) {
        return new Point(to.x() - from.x(), to.y() - from.y());
    }

    /** The creases that may meet a triangle and bend by more than some amount; at most about as many as asked for. */
    public List<Crease> creases(Point a, Point b, Point c, double leastBend, int most) {
        List<Crease> found = new ArrayList<>();
        if (twins.length > 0) {
            addCreases(1, box(a, b, c, 0), new Point[] {a, b, c}, leastBend, most, found);
        }
        return found;
    }

    private void addCreases(int node, Envelope box, Point[] hull, double leastBend, int most, List<Crease> found) {
        if (!meets(node, box) || found.size() >= most) {
            return;
        }
        if (node < firstLeaf) {
            addCreases(2 * node, box, hull, leastBend, most, found);
            addCreases(2 * node + 1, box, hull, leastBend, most, found);
            return;
        }
        int t = order[node - firstLeaf];
        for (int half = 3 * t; half < 3 * t + 3 && reaches(t, hull, 0); half++) {
            double bend = twins[half] > half ? slope(t).distance(slope(twins[half] / 3)) : 0;
            if (bend > leastBend) {
                found.add(new Crease(corner(half), corner(twins[half]), bend));
            }
        }
    }

    private static Envelope box(Point a, Point b, Point c, double margin) {
        Envelope box = new Envelope(a.x(), b.x(), a.y(), b.y());
        box.expandToInclude(c.x(), c.y());
        box.expandBy(margin);
        return box;
    }

    private boolean meets(int node, Envelope box) {
        return boxes[6 * node] <= box.getMaxX()
                && boxes[6 * node + 1] >= box.getMinX()
                && boxes[6 * node + 2] <= box.getMaxY()
                && boxes[6 * node + 3] >= box.getMinY();
    }

    /** False if one side of a facet has the whole hull beyond it. */
    private boolean reaches(int t, Point[] hull, double margin) {
        double turn = Math.signum(doubleArea(t));
        for (int side = 0; side < 3; side++) {
            Point from = corner(3 * t + side);
            Point to = corner(3 * t + (side + 1) % 3);
            double dx = turn * (to.x() - from.x());
            double dy = turn * (to.y() - from.y());
            double depth = Double.NEGATIVE_INFINITY;
            for (Point point : hull) {
                depth = Math.max(depth, dx * (point.y() - from.y()) - dy * (point.x() - from.x()));
            }
            if (depth < -margin * (Math.abs(dx) + Math.abs(dy))) {
                return false;
            }
        }
        return true;
    }

    private Point corner(int half) {
        return new Point(xy[2 * corners[half]], xy[2 * corners[half] + 1]);
    }

    private double doubleArea(int t) {
        Point a = corner(3 * t);
        Point b = corner(3 * t + 1);
        Point c = corner(3 * t + 2);
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    /** The gradient on one triangle. */
    public Point slope(int t) {
        Point a = corner(3 * t);
        Point b = corner(3 * t + 1);
        Point c = corner(3 * t + 2);
        double toB = (values[corners[3 * t + 1]] - values[corners[3 * t]]) / doubleArea(t);
        double toC = (values[corners[3 * t + 2]] - values[corners[3 * t]]) / doubleArea(t);
        return new Point(toB * (c.y() - a.y()) - toC * (b.y() - a.y()), toC * (b.x() - a.x()) - toB * (c.x() - a.x()));
    }
}
