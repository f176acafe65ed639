package org.trispline.mesh;

import org.trispline.Point;

/**
 * A straight line or a circle, by one of its points, its unit normal there and its curvature. A circle's normal points
 * outward. It serves trispline's own layers.
 */
public record Contour(Point through, double normalX, double normalY, double curvature) {
    public static Contour line(Point from, Point to) {
        double length = from.distance(to);
        return new Contour(from, (to.y() - from.y()) / length, (from.x() - to.x()) / length, 0);
    }

    /** The signed distance of a point, which is positive where the normal points. */
    public double offset(Point point) {
        double dx = point.x() - through.x();
        double dy = point.y() - through.y();
        double power = 2 * (normalX * dx + normalY * dy) + curvature * (dx * dx + dy * dy);
        return power / (1 + Math.sqrt(Math.max(0, 1 + curvature * power)));
    }

    /** The same contour, given by its point that is nearest to another. */
    public Contour near(Point point) {
        double x = normalX + curvature * (point.x() - through.x());
        double y = normalY + curvature * (point.y() - through.y());
        double length = Math.sqrt(x * x + y * y);
        if (!(length > 1e-9)) {
            return this;
        }
        double step = offset(point) / length;
        return new Contour(new Point(point.x() - step * x, point.y() - step * y), x / length, y / length, curvature);
    }

    /** The point that lies a length along the contour from its own point. */
    public Point along(double length) {
        double forward = curvature == 0 ? length : Math.sin(curvature * length) / curvature;
        double inward = curvature == 0 ? 0 : 2 * Math.pow(Math.sin(curvature * length / 2), 2) / curvature;
        return new Point(
                through.x() - forward * normalY - inward * normalX, through.y() + forward * normalX - inward * normalY);
    }

    /** The point that lies a distance along the normal from its own point. */
    public Point beside(double distance) {
        return new Point(through.x() + distance * normalX, through.y() + distance * normalY);
    }

    Circle circle() {
        return new Circle(beside(-1 / curvature), 1 / curvature);
    }
}
