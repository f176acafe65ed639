package org.trispline.meshes.internal.trim;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.Surface;

/** A surface of revolution round a frame's z axis: x runs round it, and y along the profile. */
public final class RevolvedChart implements Chart {
    private final Frame frame;
    private final double radius;
    private final Range profile;

    /** From a point's distance to the axis and its height, its y. */
    private final DoubleBinaryOperator along;

    private final Surface surface;

    /** @param radius the distance from the axis at which x is a length */
    private RevolvedChart(
            Frame frame, double radius, String distance, String height, Range profile, DoubleBinaryOperator along) {
        this.frame = frame;
        this.radius = radius;
        this.profile = profile;
        this.along = along;
        surface = frame.surface(distance + "*cos(x/" + radius + ")", distance + "*sin(x/" + radius + ")", height);
    }

    /** A cylinder, whose normal may point inward to the axis. */
    public static Chart cylinder(Frame frame, double radius, boolean inward) {
        return new RevolvedChart(
                frame.mirroredIf(inward), radius, "" + radius, "y", Range.ENDLESS, (distance, height) -> height);
    }

    /** The cone that has a radius at the frame's origin, and widens along z by a slope. The edges tell which half is meant. */
    public static Chart cone(Frame frame, double radius, double slope, boolean inward, List<SpaceEdge> edges) {
        List<Point3> points = SpaceEdge.samples(edges);
        double[] radii = points.stream()
                .mapToDouble(point -> radius + slope * frame.local(point).z())
                .toArray();
        double mean = Arrays.stream(radii).average().orElse(radius);
        double least = Arrays.stream(radii).map(Math::abs).min().orElse(0);
        Frame opening = Frame.of(frame.origin(), frame.z().times(Math.signum(mean * slope)), frame.x())
                .mirroredIf(inward);
        double size = Math.abs(mean);
        double sin = Math.abs(slope) / Math.hypot(1, slope);
        double cos = 1 / Math.hypot(1, slope);
        if (least <= 1e-5 * size || turns(frame, edges) % 2 != 0) {
            Frame apex = opening.at(frame.point(new Point3(0, 0, -radius / slope)));
            Range fromApex = new Range(0, Double.POSITIVE_INFINITY, Range.End.POLE, Range.End.OPEN, false);
            return new RevolvedChart(
                    apex, size, sin + "*y", cos + "*y", fromApex, (distance, height) -> distance * sin + height * cos);
        }
        // Mercator's chart keeps angles, and its seam is a translation.
        Frame middle = opening.at(frame.point(new Point3(0, 0, (mean - radius) / slope)));
        String growth = "exp(" + sin / size + "*y)";
        return new RevolvedChart(
                middle,
                size,
                size + "*" + growth,
                size * cos / sin + "*(" + growth + "-1)",
                Range.ENDLESS,
                (distance, height) -> size / sin * Math.log1p(((distance - size) * sin + height * cos) * sin / size));
    }

    /** How often some edges wind round a frame's axis. */
    private static long turns(Frame frame, List<SpaceEdge> edges) {
        double angle = 0;
        for (SpaceEdge edge : edges) {
            List<Point3> points =
                    SpaceEdge.samples(List.of(edge)).stream().map(frame::local).toList();
            for (int i = 1; i < points.size(); i++) {
                angle += Math.IEEEremainder(angle(points.get(i)) - angle(points.get(i - 1)), 2 * Math.PI);
            }
        }
        return Math.round(angle / (2 * Math.PI));
    }

    /**
     * A torus whose tube is an ellipse, of one half-axis across the frame's z axis and one along it. Where the tube
     * passes the axis, the edges tell whether its outer or its inner part is meant.
     *
     * @param inward whether the normal points into the tube
     */
    public static Chart ring(
            Frame frame, double radius, double across, double along, boolean inward, List<SpaceEdge> edges) {
        double centre = isBeyondAxis(frame, radius, across, along, edges) ? -radius : radius;
        double scale = (across + along) / 2;
        double reach = scale * Math.acos(Math.max(-1, -centre / across));
        Range profile = centre > across * (1 + 1e-9)
                ? Range.turn(scale)
                : new Range(-reach, reach, Range.End.POLE, Range.End.POLE, false);
        return new RevolvedChart(
                frame.mirroredIf(inward),
                centre + across * (centre > across ? 0 : 1),
                "(" + centre + "+" + across + "*cos(y/" + scale + "))",
                along + "*sin(y/" + scale + ")",
                profile,
                (distance, height) -> scale * Math.atan2(height / along, (distance - centre) / across));
    }

    /** Whether some edges lie on the part of a {@link #ring} that its tube has beyond the axis. */
    public static boolean isBeyondAxis(Frame frame, double radius, double across, double along, List<SpaceEdge> edges) {
        return SpaceEdge.samples(edges).stream()
                        .map(frame::local)
                        .mapToDouble(at -> Math.abs(Math.hypot((distance(at) - radius) / across, at.z() / along) - 1)
                                - Math.abs(Math.hypot((distance(at) + radius) / across, at.z() / along) - 1))
                        .average()
                        .orElse(0)
                > 1e-6;
    }

    private static double angle(Point3 local) {
        return Math.atan2(local.y(), local.x());
    }

    private static double distance(Point3 local) {
        return Math.hypot(local.x(), local.y());
    }

    @Override
    public Surface surface() {
        return surface;
    }

    @Override
    public Point parameters(Point3 point, @Nullable Point near) {
        Point3 local = frame.local(point);
        double x = radius * angle(local);
        double y = along.applyAsDouble(distance(local), local.z());
        return near == null ? new Point(x, y) : new Point(range(0).nearest(x, near.x()), profile.nearest(y, near.y()));
    }

    @Override
    public Range range(int axis) {
        return axis == 0 ? Range.turn(radius) : profile;
    }
}
