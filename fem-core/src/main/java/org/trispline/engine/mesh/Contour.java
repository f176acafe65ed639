package org.trispline.engine.mesh;

import org.trispline.Point;
import org.trispline.mesh.internal.condition.Hull;

/**
 * A straight line or a circle, by one of its points, its unit normal there and its curvature. A circle's normal points
 * outward.
 */
public record Contour(Point through, double normalX, double normalY, double curvature) {
    public static Contour line(Point from, Point to) {
        double length = from.distance(to);
        return new Contour(from, (to.y() - from.y()) / length, (from.x() - to.x()) / length, 0);
    }

    /** The circle through three points, or their line if round-off could explain the bend. */
    public static Contour through(Point first, Point middle, Point last) {
        Contour chord = line(first, last);
        double height = chord.offset(middle);
        if (Math.abs(height) <= Hull.reach(middle) / 1000) {
            return chord.near(middle);
        }
        Contour before = line(first, middle);
        Contour after = line(middle, last);
        double behind = first.distance(middle);
        double ahead = middle.distance(last);
        double x = ahead * before.normalX + behind * after.normalX;
        double y = ahead * before.normalY + behind * after.normalY;
        double length = Math.signum(height) * Math.hypot(x, y);
        return new Contour(middle, x / length, y / length, 2 * Math.abs(height) / (behind * ahead));
    }

    /** The contour at a signed distance from this one. */
    public Contour parallel(double distance) {
        return new Contour(beside(distance), normalX, normalY, curvature / (1 + curvature * distance));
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
}
