package org.trispline.meshes.internal.outline;

import java.util.List;
import org.trispline.Point;
import org.trispline.Point3;

/** Arithmetic in a parameter plane. */
public final class Points {
    private Points() {}

    /** The point with one coordinate along an axis, and another across it. */
    public static Point of(int axis, double along, double across) {
        return axis == 0 ? new Point(along, across) : new Point(across, along);
    }

    public static double get(Point point, int axis) {
        return axis == 0 ? point.x() : point.y();
    }

    public static Point plus(Point point, Point step, double factor) {
        return new Point(point.x() + factor * step.x(), point.y() + factor * step.y());
    }

    public static Point minus(Point to, Point from) {
        return plus(to, from, -1);
    }

    public static Point between(Point from, Point to, double share) {
        return plus(from, minus(to, from), share);
    }

    public static double cross(Point first, Point second) {
        return first.x() * second.y() - first.y() * second.x();
    }

    public static double dot(Point first, Point second) {
        return first.x() * second.x() + first.y() * second.y();
    }

    /** The step in the parameters that best gives a vector, from a surface's jet. It does not move along a pole. */
    public static Point inParameters(List<Point3> jet, Point3 vector) {
        Point3 inX = jet.get(1);
        Point3 inY = jet.get(2);
        double damping = 1e-15 * (inX.dot(inX) + inY.dot(inY));
        double xx = inX.dot(inX) + damping;
        double xy = inX.dot(inY);
        double yy = inY.dot(inY) + damping;
        double determinant = xx * yy - xy * xy;
        return new Point(
                (yy * inX.dot(vector) - xy * inY.dot(vector)) / determinant,
                (xx * inY.dot(vector) - xy * inX.dot(vector)) / determinant);
    }
}
