package org.trispline.meshes.internal.mesher;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.curve.Span;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** The linear map (x, y) → (a x + b y, d y) from a surface's parameters to the plane in which they are meshed. */
final class Stretch {
    /** A smaller shear is left out, so that sides along the axes keep their coordinates exactly. */
    private static final double LEAST_SHEAR = 0.1;

    /** Scales closer than this factor are made equal, which keeps rotations rigid. */
    private static final double ISOTROPIC = 1.1;

    private final double a;
    private final double b;
    private final double d;

    /** By their images, the x and the y of the outline's points, which come back without round-off. */
    private final Map<Double, Double> exactX = new HashMap<>();

    private final Map<Double, Double> exactY = new HashMap<>();

    private Stretch(double a, double b, double d) {
        this.a = a;
        this.b = b;
        this.d = d;
    }

    static Stretch none() {
        return new Stretch(1, 0, 1);
    }

    /** The map that keeps the surface's lengths best at some points: by the mean of the metric's Cholesky factors. */
    static Stretch fitting(Surface surface, List<Point> samples) {
        double logA = 0;
        double logD = 0;
        double lean = 0;
        double total = 0;
        for (Point at : samples) {
            List<Point3> jet = surface.jet(at, 1);
            double along = jet.get(1).length();
            double area = jet.get(1).cross(jet.get(2)).length();
            if (area > 0 && Double.isFinite(area)) {
                logA += area * Math.log(along);
                logD += area * Math.log(area / along);
                lean += area * jet.get(1).dot(jet.get(2)) / (along * along);
                total += area;
            }
        }
        if (total == 0) {
            return none();
        }
        double a = Math.exp(logA / total);
        double d = Math.exp(logD / total);
        double b = Math.abs(a * lean / total) < LEAST_SHEAR * d ? 0 : a * lean / total;
        return new Stretch(a, b, Math.max(a / d, d / a) < ISOTROPIC ? a : d);
    }

    boolean isNone() {
        return a == 1 && b == 0 && d == 1;
    }

    Point apply(Point point) {
        return new Point(a * point.x() + b * point.y(), d * point.y());
    }

    Point back(double x, double y) {
        if (isNone()) {
            return new Point(x, y);
        }
        double before = exactY.getOrDefault(y, y / d);
        return new Point(exactX.getOrDefault(x, (x - b * before) / a), before);
    }

    Curve back(Span span) {
        return isNone() ? Curve.of(span) : Curve.of(span).transformed(1 / a, 0, -b / (a * d), 1 / d, 0, 0);
    }

    /** A bound on how far apart the images of two points are, for their distance. */
    double norm() {
        return Math.max(a, d) + Math.abs(b);
    }

    /** The scalar products xx, xy and yy of a surface's derivatives by the coordinates of the mesher's plane. */
    double[] products(List<Point3> jet) {
        Point3 inX = jet.get(1).times(1 / a);
        Point3 inY = jet.get(2).minus(inX.times(b)).times(1 / d);
        return new double[] {inX.dot(inX), inX.dot(inY), inY.dot(inY)};
    }

    /** The largest second derivative of a surface by the coordinates of the mesher's plane. */
    double bending(List<Point3> jet) {
        Point3 xx = jet.get(3).times(1 / (a * a));
        Point3 xy = jet.get(4).times(1 / a).minus(xx.times(b)).times(1 / d);
        Point3 yy = jet.get(5).minus(xx.times(b * b)).minus(xy.times(2 * b * d)).times(1 / (d * d));
        return Math.max(xy.length(), Math.max(xx.length(), yy.length()));
    }

    void apply(PlanarGraph outline) {
        outline.points.replaceAll(point -> {
            Point image = apply(PlanarGraph.place(point));
            exactY.put(image.y(), point.y);
            if (b == 0) {
                exactX.put(image.x(), point.x);
            }
            return new Coordinate(image.x(), image.y());
        });
        outline.seeds.replaceAll(seed -> {
            Point image = apply(PlanarGraph.place(seed.at()));
            return new PlanarGraph.Seed(new Coordinate(image.x(), image.y()), seed.part());
        });
        outline.segments.replaceAll(segment -> {
            Span arc = segment.arc();
            return arc == null
                    ? segment
                    : segment.piece(
                            segment.from(),
                            segment.to(),
                            Curve.of(arc).transformed(a, 0, b, d, 0, 0).spans().get(0));
        });
    }
}
