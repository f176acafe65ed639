package org.trispline.meshes.internal.trim;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.surface.Surface;

/** A part of a sphere in stereographic projection from a point outside that part. Circles stay circles. */
public final class SphereChart implements Chart {
    /** A later centre of projection is taken only if it is this much clearer of the face. */
    private static final double BETTER = 1.2;

    /** Its z axis points away from the centre of projection. */
    private final Frame frame;

    private final double radius;
    private final Surface surface;

    private SphereChart(Frame frame, double radius) {
        this.frame = frame;
        this.radius = radius;
        String below = "/(1+(x^2+y^2)/" + 4 * radius * radius + ")";
        surface = frame.surface("x" + below, "y" + below, 2 * radius + below + "-" + radius);
    }

    /** The chart for the face that some loops have on their left. A whole sphere has none without poles. */
    public static Chart of(Frame sphere, double radius, boolean inward, List<List<SpaceEdge>> loops) {
        List<List<Point3>> polygons = loops.stream()
                .map(loop -> SpaceEdge.samples(loop).stream()
                        .map(point -> point.minus(sphere.origin()).unit())
                        .toList())
                .toList();
        Frame best = null;
        double clearance = 0;
        for (Point3 pole : candidates(sphere, polygons, inward)) {
            Frame frame = Frame.of(sphere.origin(), pole.times(-1), sphere.x()).mirroredIf(inward);
            double distance = polygons.stream()
                    .flatMap(List::stream)
                    .mapToDouble(pole::distance)
                    .min()
                    .orElse(0);
            // Seen from a point of the face itself, the loops enclose what is not the face.
            if (distance > BETTER * clearance && projectedArea(frame, polygons) > 0) {
                best = frame;
                clearance = distance;
            }
        }
        return best == null
                ? RevolvedChart.ring(sphere, 0, radius, radius, inward, List.of())
                : new SphereChart(best, radius);
    }

    /** First the directions opposite to the face and to what each loop encloses, and then some all round. */
    private static List<Point3> candidates(Frame sphere, List<List<Point3>> polygons, boolean inward) {
        List<Point3> poles = new ArrayList<>(List.of(Frame.STANDARD.origin()));
        for (List<Point3> polygon : polygons) {
            Point3 area = Frame.STANDARD.origin();
            for (int i = 1; i < polygon.size(); i++) {
                area = area.plus(polygon.get(i - 1).cross(polygon.get(i)).times(inward ? 1 : -1));
            }
            poles.set(0, poles.get(0).plus(area));
            poles.add(area);
        }
        for (int i = 0; i < 27; i++) {
            poles.add(sphere.vector(new Point3(i % 3 - 1, Math.floorDiv(i, 3) % 3 - 1, Math.floorDiv(i, 9) - 1)));
        }
        return poles.stream()
                .filter(pole -> pole.length() > 1e-9)
                .map(Point3::unit)
                .map(pole -> pole.cross(sphere.z()).length() < 1e-9 ? sphere.z().times(pole.dot(sphere.z())) : pole)
                .toList();
    }

    private static double projectedArea(Frame frame, List<List<Point3>> polygons) {
        Frame directions = frame.at(Frame.STANDARD.origin());
        double area = 0;
        for (List<Point3> polygon : polygons) {
            for (int i = 1; i < polygon.size(); i++) {
                Point from = projected(directions.local(polygon.get(i - 1)), 1);
                Point to = projected(directions.local(polygon.get(i)), 1);
                area += from.x() * to.y() - from.y() * to.x();
            }
        }
        return area;
    }

    private static Point projected(Point3 direction, double radius) {
        Point3 fromPole = direction.plus(Frame.STANDARD.z());
        double scale = 4 * radius / fromPole.dot(fromPole);
        return new Point(scale * direction.x(), scale * direction.y());
    }

    @Override
    public Surface surface() {
        return surface;
    }

    @Override
    public Point parameters(Point3 point, @Nullable Point near) {
        return projected(frame.local(point).unit(), radius);
    }

    @Override
    public double sweptArea(Point at, Point step, Point origin) {
        return (at.x() * step.y() - at.y() * step.x())
                / (2 + (at.x() * at.x() + at.y() * at.y()) / (2 * radius * radius));
    }
}
