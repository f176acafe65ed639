package org.trispline.engine.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;

/** Finds the point of a trimmed surface that is nearest to one in space. */
public final class NearestPoint {
    /** The search starts from so many of the nearest triangles, as a coarse mesh may mislead it. */
    private static final int STARTS = 12;

    private static final int STEPS = 60;

    /** A point this near to a vertex, as a share of the triangle's size, is taken for it. */
    private static final double SAME = 1e-9;

    private final Mesh mesh;
    private final Surface surface;
    private final Point3 target;

    private NearestPoint(Mesh mesh, Point3 target) {
        this.mesh = mesh;
        this.target = target;
        surface = mesh.surface().orElseThrow();
    }

    /** In the mesh's coordinates. */
    public static Point on(Mesh mesh, Point3 target) {
        return new NearestPoint(mesh, target).find();
    }

    private Point find() {
        Point3[] vertices = new Point3[mesh.vertexCount()];
        Arrays.setAll(vertices, v -> surface.point(mesh.point(v)));
        double[] bounds = new double[mesh.triangleCount()];
        Arrays.setAll(bounds, t -> lowerBound(t, vertices));
        Point best = mesh.point(0);
        double least = Double.POSITIVE_INFINITY;
        int[] order = IntStream.range(0, bounds.length)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> bounds[t]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < order.length && (i < STARTS || bounds[order[i]] < least); i++) {
            Point found = within(order[i]);
            double distance = surface.point(found).distance(target);
            if (distance < least) {
                least = distance;
                best = found;
            }
        }
        return best;
    }

    /** The distance to a ball that holds the triangle, with room for its bulge. */
    private double lowerBound(int t, Point3[] vertices) {
        Point3 centre = surface.point(mesh.point(t, 1.0 / 3, 1.0 / 3));
        double radius = IntStream.range(0, 3)
                .mapToDouble(corner -> vertices[mesh.vertex(t, corner)].distance(centre))
                .max()
                .orElseThrow();
        return centre.distance(target) - 1.5 * radius;
    }

    /** The best of the triangle's inside, its sides and its corners. */
    private Point within(int t) {
        Stream<Point> inside = Stream.of(descend(t, new double[] {1.0 / 3, 1.0 / 3}, new double[][] {{1, 0}, {0, 1}}));
        Stream<Point> sides = Stream.of(
                descend(t, new double[] {0.5, 0}, new double[][] {{1, 0}}),
                descend(t, new double[] {0.5, 0.5}, new double[][] {{-1, 1}}),
                descend(t, new double[] {0, 0.5}, new double[][] {{0, 1}}));
        Point best = Stream.concat(inside, sides)
                .min(Comparator.comparingDouble(point -> surface.point(point).distance(target)))
                .orElseThrow();
        double size = Math.sqrt(mesh.triangle(t).area());
        return IntStream.range(0, 3)
                .mapToObj(corner -> mesh.point(mesh.vertex(t, corner)))
                .filter(vertex -> vertex.distance(best) <= SAME * size)
                .findFirst()
                .orElse(best);
    }

    /** The method of Gauss and Newton along some directions in reference coordinates. It stops at the triangle's edge. */
    private Point descend(int t, double[] start, double[][] directions) {
        double[] at = start;
        for (int step = 0; step < STEPS; step++) {
            Point3 gap = target.minus(image(t, at));
            double[] move = move(t, at, directions, gap);
            double room = Math.min(
                    Math.min(room(at[0], move[0]), room(at[1], move[1])), room(1 - at[0] - at[1], -move[0] - move[1]));
            // Far from a curved surface the step is too long or too short, which the secant of the slope corrects.
            double[] trial = along(at, move, Math.min(1, room));
            double before = gap.dot(tangent(t, at, move));
            double after = target.minus(image(t, trial)).dot(tangent(t, trial, move));
            double share = Math.min(1, room) * (after < before ? Math.min(4, before / (before - after)) : 1);
            double[] next = along(at, move, Math.min(room, share));
            if (!(Math.hypot(next[0] - at[0], next[1] - at[1]) > 1e-15)) {
                break;
            }
            at = next;
        }
        return mesh.point(t, at[0], at[1]);
    }

    private static double[] along(double[] at, double[] move, double share) {
        return new double[] {at[0] + share * move[0], at[1] + share * move[1]};
    }

    private double[] move(int t, double[] at, double[][] directions, Point3 gap) {
        Point3 a = tangent(t, at, directions[0]);
        if (directions.length == 1) {
            double along = a.dot(gap) / a.dot(a);
            return new double[] {along * directions[0][0], along * directions[0][1]};
        }
        Point3 b = tangent(t, at, directions[1]);
        Point3 normal = a.cross(b);
        double square = normal.dot(normal);
        return new double[] {gap.cross(b).dot(normal) / square, a.cross(gap).dot(normal) / square};
    }

    /** The share of a step that keeps a barycentric coordinate from turning negative. */
    private static double room(double coordinate, double change) {
        return change < 0 ? Math.max(0, coordinate) / -change : Double.POSITIVE_INFINITY;
    }

    private Point3 image(int t, double[] at) {
        return surface.point(mesh.point(t, at[0], at[1]));
    }

    /** A curved triangle's own map is differenced. */
    private Point3 tangent(int t, double[] at, double[] direction) {
        double step = (mesh.isCurved(t) ? 1e-5 : 1) / Math.hypot(direction[0], direction[1]);
        Point ahead = mesh.point(t, at[0] + step * direction[0], at[1] + step * direction[1]);
        Point behind = mesh.point(t, at[0] - step * direction[0], at[1] - step * direction[1]);
        return surface.tangent(
                mesh.point(t, at[0], at[1]),
                new Point((ahead.x() - behind.x()) / (2 * step), (ahead.y() - behind.y()) / (2 * step)));
    }
}
