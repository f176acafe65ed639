package org.trispline.mesh;

import java.util.Map;
import java.util.TreeMap;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.mesh.internal.topology.Topology;

/**
 * A translation or rotation of the plane: it takes one point to another, and turns all round it by an angle.
 *
 * @param tolerance the distance within which an image counts as meeting a point
 */
public record RigidMotion(Point from, Point to, double cos, double sin, double tolerance) {
    /** Outlines often carry six or seven digits, so sides may differ by this part of their length. */
    private static final double MISFIT = 2e-6;

    /** The sum of some boundary edges, each directed with the domain on its left, and their barycentre. */
    private record Run(double dx, double dy, double length, Point centre) {
        static Run of(Mesh mesh, String tag) {
            int[] edges = mesh.edges(tag);
            Point origin = mesh.point(mesh.edgeVertex(edges[0], 0));
            double[] sums = new double[5];
            Map<Integer, Integer> open = new TreeMap<>();
            for (int e : edges) {
                if (!mesh.isBoundary(e)) {
                    throw new InputException("Tag '" + tag + "' holds the inner edge at " + mesh.edgePoint(e, 0.5)
                            + ": only parts of the boundary can be joined.");
                }
                int half = mesh.topology.half(e);
                int start = mesh.topology.corners[half];
                int end = mesh.topology.corners[Topology.next(half)];
                sums[0] += mesh.x(end) - mesh.x(start);
                sums[1] += mesh.y(end) - mesh.y(start);
                sums[2] += Measures.distance(mesh.xy, start, end);
                open.merge(start, -1, Integer::sum);
                open.merge(end, 1, Integer::sum);
            }
            // The ends of the tag's chains do not depend on how it is meshed.
            open.values().removeIf(balance -> balance == 0);
            for (int v : open.keySet()) {
                sums[3] += (mesh.x(v) - origin.x()) / open.size();
                sums[4] += (mesh.y(v) - origin.y()) / open.size();
            }
            if (!(Math.hypot(sums[0], sums[1]) > MISFIT * sums[2])) {
                throw new InputException("Tag '" + tag + "' comes back to where it starts, so nothing tells how it is"
                        + " to be joined: join one side at a time, as in left=right.");
            }
            return new Run(sums[0], sums[1], sums[2], new Point(origin.x() + sums[3], origin.y() + sums[4]));
        }
    }

    /**
     * The only motion that can carry one part of the boundary onto another so that the domain's image lies beyond it.
     * The two tags need not be meshed alike. Whether all points between their ends fit is not checked.
     */
    public static RigidMotion between(Mesh mesh, String fromTag, String toTag) {
        Run from = Run.of(mesh, fromTag);
        Run to = Run.of(mesh, toTag);
        double reach = Math.hypot(from.dx, from.dy);
        double otherReach = Math.hypot(to.dx, to.dy);
        double tolerance = MISFIT * from.length + 16 * Math.ulp(Math.abs(from.centre.x()) + Math.abs(from.centre.y()));
        if (Math.abs(reach - otherReach) > tolerance) {
            throw new InputException(
                    "'" + fromTag + "' at " + from.centre + " spans " + Numbers.brief(reach) + ", but '"
                            + toTag + "' at " + to.centre + " spans " + Numbers.brief(otherReach)
                            + ": join sides that a translation or rotation carries into each other.");
        }
        double cos = -(from.dx * to.dx + from.dy * to.dy) / (reach * otherReach);
        double sin = -(from.dx * to.dy - from.dy * to.dx) / (reach * otherReach);
        boolean square = Math.abs(cos * sin) * reach < tolerance / 4;
        return new RigidMotion(
                from.centre,
                to.centre,
                square ? Math.rint(cos) + 0.0 : cos,
                square ? Math.rint(sin) + 0.0 : sin,
                tolerance);
    }

    public Point apply(Point point) {
        double x = point.x() - from.x();
        double y = point.y() - from.y();
        return new Point(to.x() + (cos * x - sin * y), to.y() + (sin * x + cos * y));
    }

    public RigidMotion inverse() {
        return new RigidMotion(to, from, cos, -sin, tolerance);
    }
}
