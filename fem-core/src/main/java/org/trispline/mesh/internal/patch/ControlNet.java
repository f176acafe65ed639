package org.trispline.mesh.internal.patch;

import java.util.Arrays;
import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;

/**
 * The homogeneous Bézier points (X, Y, W) of a triangle, measured from its corner 0. A net is changed only until a
 * mesh takes it.
 */
public final class ControlNet {
    /** (xi, eta) of the three corners and of the three sides' midpoints. */
    static final double[][] NODES = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};

    /** The quarters by their nodes. Side s of each is parallel to side s of the parent. */
    static final int[][] QUARTERS = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {4, 5, 3}};

    /** The index of a cubic net's inner point. */
    static final int CENTRE = 4;

    /** Reaches round-off on arcs of up to 170 degrees. */
    private static final GaussNodes SIDE_RULE = new GaussNodes(20, 0);

    public final int degree;
    private final double[] points;

    private ControlNet(int degree, double[] points) {
        this.degree = degree;
        this.points = points;
    }

    /** The net with X, Y and W of each point in turn, in the order of {@link #index}. */
    public static ControlNet of(int degree, double[] points) {
        return new ControlNet(degree, points.clone());
    }

    public static ControlNet affine(int degree, double[] xy, int a, int b, int c) {
        ControlNet net = new ControlNet(degree, new double[3 * size(degree)]);
        for (int i = 0; i < size(degree); i++) {
            net.points[3 * i + 2] = 1;
        }
        net.pinCorners(xy, a, b, c);
        return net;
    }

    /** The place of the point with powers j of xi and k of eta; the same for every degree. */
    public static int index(int j, int k) {
        return (j + k) * (j + k + 1) / 2 + k;
    }

    public static int size(int degree) {
        return index(degree + 1, 0);
    }

    /** (xi, eta) of a corner. */
    public static double[] corner(int corner) {
        return NODES[corner].clone();
    }

    /** Node 0, 1 or 2 of a quarter: a corner from 0 to 2, or the midpoint of a side from 3 to 5. */
    public static int quarterNode(int quarter, int node) {
        return QUARTERS[quarter][node];
    }

    /** (xi, eta) at a parameter along a side. */
    public static double[] onSide(int side, double parameter) {
        double[] from = NODES[side];
        double[] to = NODES[(side + 1) % 3];
        return new double[] {from[0] + parameter * (to[0] - from[0]), from[1] + parameter * (to[1] - from[1])};
    }

    public ControlNet copy() {
        return new ControlNet(degree, points.clone());
    }

    public double get(int index, int component) {
        return points[3 * index + component];
    }

    /** The index of the point that lies {@code step} points along a side. */
    public int sideIndex(int side, int step) {
        return switch (side) {
            case 0 -> index(step, 0);
            case 1 -> index(degree - step, step);
            default -> index(0, degree - step);
        };
    }

    void shift(int index, int component, double amount) {
        points[3 * index + component] += amount;
    }

    /**
     * Moves an inner point of a side. The points behind it follow so that a side of lower degree gives a triangle of that
     * degree, which keeps the map's k-th derivatives of the size h^k that full order needs.
     */
    void shiftOnSide(int side, int step, int component, double amount) {
        int[] powers = new int[3];
        for (int a = 0; a < step; a++) {
            for (int b = 0; b < degree - step; b++) {
                powers[side] = degree - step - b;
                powers[(side + 1) % 3] = step - a;
                powers[(side + 2) % 3] = a + b;
                double share = binomial(degree, step)
                        * binomial(step - 1, a)
                        * binomial(degree - step - 1, b)
                        / Math.scalb(multinomial(degree, powers[1], powers[2]), a + b);
                shift(index(powers[1], powers[2]), component, amount * share);
            }
        }
    }

    /** Makes a side the curve of some (X, Y, W) points, which has the side's ends and at most its degree. */
    public void setSide(int side, double[][] controls) {
        int given = controls.length - 1;
        for (int step = 1; step < degree; step++) {
            for (int component = 0; component < 3; component++) {
                double wanted = 0;
                for (int i = Math.max(0, step + given - degree); i <= Math.min(given, step); i++) {
                    wanted += binomial(given, i) * binomial(degree - given, step - i) * controls[i][component];
                }
                shiftOnSide(
                        side, step, component, wanted / binomial(degree, step) - get(sideIndex(side, step), component));
            }
        }
    }

    /** Makes a side the straight line between its ends, whose weights stay. */
    public void straighten(int side) {
        int first = 3 * sideIndex(side, 0);
        int last = 3 * sideIndex(side, degree);
        setSide(side, new double[][] {
            Arrays.copyOfRange(points, first, first + 3), Arrays.copyOfRange(points, last, last + 3)
        });
    }

    public static double multinomial(int degree, int j, int k) {
        return binomial(degree, j + k) * binomial(j + k, k);
    }

    private static double binomial(int n, int k) {
        double value = 1;
        for (int i = 0; i < k; i++) {
            value = value * (n - i) / (i + 1);
        }
        return value;
    }

    public void moveOrigin(double dx, double dy) {
        for (int i = 0; i < points.length; i += 3) {
            points[i] -= dx * points[i + 2];
            points[i + 1] -= dy * points[i + 2];
        }
    }

    /** Adds the linear function that takes the corners to three vertices. */
    public void pinCorners(double[] xy, int a, int b, int c) {
        int[] vertices = {a, b, c};
        double[] miss = new double[3];
        for (int axis = 0; axis < 2; axis++) {
            for (int corner = 0; corner < 3; corner++) {
                int i = sideIndex(corner, 0);
                miss[corner] = get(i, 2) * (xy[2 * vertices[corner] + axis] - xy[2 * a + axis]) - get(i, axis);
            }
            for (int j = 0; j <= degree; j++) {
                for (int k = 0; j + k <= degree; k++) {
                    shift(index(j, k), axis, ((degree - j - k) * miss[0] + j * miss[1] + k * miss[2]) / degree);
                }
            }
        }
    }

    /** (X, Y, W) in the first three places. */
    public double[] at(double xi, double eta) {
        double[] work = points.clone();
        for (int level = degree; level > 0; level--) {
            reduce(work, level, xi, eta);
        }
        return work;
    }

    /** The derivative of (X/W, Y/W) by the parameter along a side. */
    public Point tangent(int side, double parameter) {
        double alongXi = NODES[(side + 1) % 3][0] - NODES[side][0];
        double alongEta = NODES[(side + 1) % 3][1] - NODES[side][1];
        double[] at = onSide(side, parameter);
        double[] work = points.clone();
        for (int level = degree; level > 1; level--) {
            reduce(work, level, at[0], at[1]);
        }
        double rateX = alongXi * (work[3] - work[0]) + alongEta * (work[6] - work[0]);
        double rateY = alongXi * (work[4] - work[1]) + alongEta * (work[7] - work[1]);
        double rateW = alongXi * (work[5] - work[2]) + alongEta * (work[8] - work[2]);
        reduce(work, 1, at[0], at[1]);
        double weight = work[2];
        return new Point(
                degree * (rateX - work[0] * rateW / weight) / weight,
                degree * (rateY - work[1] * rateW / weight) / weight);
    }

    /** The net of the part between three (xi, eta) points, by blossoming. The origin stays. */
    public ControlNet restricted(double[] a, double[] b, double[] c) {
        double[] part = new double[points.length];
        double[] work = new double[points.length];
        for (int j = 0; j <= degree; j++) {
            for (int k = 0; j + k <= degree; k++) {
                System.arraycopy(points, 0, work, 0, work.length);
                for (int level = degree; level > 0; level--) {
                    double[] argument = level <= j ? b : level <= j + k ? c : a;
                    reduce(work, level, argument[0], argument[1]);
                }
                System.arraycopy(work, 0, part, 3 * index(j, k), 3);
            }
        }
        return new ControlNet(degree, part);
    }

    /** One step of de Casteljau's algorithm, in place. Differences keep a constant weight exact. */
    private static void reduce(double[] work, int level, double xi, double eta) {
        for (int row = 0; row < level; row++) {
            for (int i = 3 * index(row, 0); i < 3 * index(row + 1, 0); i++) {
                int below = i + 3 * (row + 1);
                work[i] += xi * (work[below] - work[i]) + eta * (work[below + 3] - work[i]);
            }
        }
    }

    /** How far a side's points lie off its chord at most, as a part of the chord's length. */
    public double bulge(int side) {
        int first = sideIndex(side, 0);
        int last = sideIndex(side, degree);
        double dx = get(last, 0) / get(last, 2) - get(first, 0) / get(first, 2);
        double dy = get(last, 1) / get(last, 2) - get(first, 1) / get(first, 2);
        double largest = 0;
        for (int step = 1; step < degree; step++) {
            int i = sideIndex(side, step);
            double x = get(i, 0) / get(i, 2) - get(first, 0) / get(first, 2);
            double y = get(i, 1) / get(i, 2) - get(first, 1) / get(first, 2);
            largest = Math.max(largest, Math.abs(dx * y - dy * x));
        }
        return largest / (dx * dx + dy * dy);
    }

    /** One component of the cross product of two points. */
    double cross(int a, int b, int component) {
        int next = (component + 1) % 3;
        int last = (component + 2) % 3;
        return get(a, next) * get(b, last) - get(a, last) * get(b, next);
    }

    /** Half the integral of x dy - y dx round the sides, which is (X dY - Y dX) / W². */
    public double area() {
        double sum = 0;
        double[] work = new double[3 * (degree + 1)];
        for (int side = 0; side < 3; side++) {
            for (int node = 0; node < SIDE_RULE.count(); node++) {
                sum += SIDE_RULE.weight(node) * sweep(side, SIDE_RULE.node(node), work);
            }
        }
        return sum / 2;
    }

    private double sweep(int side, double parameter, double[] work) {
        for (int step = 0; step <= degree; step++) {
            System.arraycopy(points, 3 * sideIndex(side, step), work, 3 * step, 3);
        }
        for (int level = degree; level > 1; level--) {
            for (int i = 0; i < 3 * level; i++) {
                work[i] += parameter * (work[i + 3] - work[i]);
            }
        }
        double weight = work[2] + parameter * (work[5] - work[2]);
        return degree * (work[0] * work[4] - work[1] * work[3]) / (weight * weight);
    }
}
