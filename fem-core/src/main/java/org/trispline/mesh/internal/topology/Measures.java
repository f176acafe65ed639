package org.trispline.mesh.internal.topology;

import java.util.function.IntToDoubleFunction;

/** Sizes and angles. All work on differences of coordinates, so a distant origin costs no accuracy. */
public final class Measures {
    private Measures() {}

    /** Twice the signed area of the triangle of three vertices. */
    public static double cross(double[] xy, int a, int b, int c) {
        return (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1])
                - (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
    }

    /** The scalar product of the vectors from a to b and from a to c. */
    public static double dot(double[] xy, int a, int b, int c) {
        return (xy[2 * b] - xy[2 * a]) * (xy[2 * c] - xy[2 * a])
                + (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c + 1] - xy[2 * a + 1]);
    }

    public static double distance(double[] xy, int a, int b) {
        return Math.sqrt(dot(xy, a, b, b));
    }

    /** A bound on the spacing of floating-point numbers at a vertex. */
    public static double roundOff(double[] xy, int v) {
        return Math.ulp(1.0) * Math.max(Math.abs(xy[2 * v]), Math.abs(xy[2 * v + 1]));
    }

    /** The sum of some terms, with Kahan's compensation. */
    public static double sum(int count, IntToDoubleFunction terms) {
        double sum = 0;
        double lost = 0;
        for (int t = 0; t < count; t++) {
            double term = terms.applyAsDouble(t) - lost;
            double next = sum + term;
            lost = (next - sum) - term;
            sum = next;
        }
        return sum;
    }

    public static double minAngle(double[] xy, Topology topology) {
        int[] corners = topology.corners;
        double largestCotangent = 0;
        for (int half = 0; half < corners.length; half += 3) {
            int a = corners[half];
            int b = corners[half + 1];
            int c = corners[half + 2];
            double dot = Math.max(dot(xy, a, b, c), Math.max(dot(xy, b, c, a), dot(xy, c, a, b)));
            largestCotangent = Math.max(largestCotangent, dot / Math.abs(cross(xy, a, b, c)));
        }
        return Math.toDegrees(Math.atan2(1, largestCotangent));
    }

    public static double diameter(double[] xy) {
        return Math.hypot(extent(xy, 0), extent(xy, 1));
    }

    private static double extent(double[] xy, int axis) {
        double low = xy[axis];
        double high = low;
        for (int i = axis; i < xy.length; i += 2) {
            low = Math.min(low, xy[i]);
            high = Math.max(high, xy[i]);
        }
        return high - low;
    }
}
