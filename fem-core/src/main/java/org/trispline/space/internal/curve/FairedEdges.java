package org.trispline.space.internal.curve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trispline.Point;
import org.trispline.engine.support.GaussNodes;
import org.trispline.mesh.Mesh;

/**
 * A mesh's edges, with the slight kinks between polynomial arcs of the boundary smoothed away. Such arcs stand for a
 * smooth curve, yet a plate that is supported along them would be clamped at each kink. An arc keeps its ends and the
 * area under it, and moves by less than a tenth of its length times the kink's angle.
 */
final class FairedEdges {
    /** Parabolas through three points of a circle meet at 4 degrees if each spans 60. */
    private static final double SLIGHT = Math.toRadians(5);

    private static final GaussNodes AREA_RULE = new GaussNodes(8, 0);

    final Mesh mesh;

    private final Map<Integer, Shift> shifts = new HashMap<>();

    /** A quartic that vanishes at both ends of an edge, with these slopes there, times the chord turned left. */
    private record Shift(double atStart, double atEnd, double bubble) {
        static final Shift NONE = new Shift(0, 0, 0);

        double value(double s) {
            return s * (1 - s) * (atStart * (1 - s) - atEnd * s + bubble * s * (1 - s));
        }

        double slope(double s) {
            return atStart * (1 - s) * (1 - 3 * s) - atEnd * s * (2 - 3 * s) + 2 * bubble * s * (1 - s) * (1 - 2 * s);
        }
    }

    FairedEdges(Mesh mesh) {
        this.mesh = mesh;
        Map<Integer, List<Integer>> edgesAt = new HashMap<>();
        for (int edge : mesh.edges("all")) {
            for (int end = 0; end < 2; end++) {
                edgesAt.computeIfAbsent(mesh.edgeVertex(edge, end), vertex -> new ArrayList<>())
                        .add(edge);
            }
        }
        edgesAt.forEach((vertex, edges) -> {
            if (edges.size() == 2) {
                fair(vertex, edges.get(0), edges.get(1));
            }
        });
        shifts.replaceAll(this::keepingArea);
    }

    private void fair(int vertex, int first, int second) {
        double firstShare = share(first);
        double secondShare = share(second);
        if (firstShare + secondShare == 0) {
            return;
        }
        Point arriving = Plane.minus(new Point(0, 0), leaving(vertex, first));
        Point onward = leaving(vertex, second);
        double kink = Math.abs(Math.atan2(Plane.cross(arriving, onward), Plane.dot(arriving, onward)));
        double noise = 64
                * Math.ulp(Math.abs(mesh.x(vertex)) + Math.abs(mesh.y(vertex)))
                / Math.min(length(first), length(second));
        if (kink > noise + 1e-12 && kink <= SLIGHT) {
            Point common = Plane.between(arriving, onward, firstShare / (firstShare + secondShare));
            turn(first, vertex, common);
            turn(second, vertex, common);
        }
    }

    /** How much of a kink an edge takes. A parabola misses its curve's tangent by the cube of its length; a conic is exact. */
    private double share(int edge) {
        return mesh.isCurvedEdge(edge)
                        && !mesh.patch(mesh.edgeTriangle(edge, 0)).isRational()
                ? Math.pow(length(edge), 3)
                : 0;
    }

    private Point leaving(int vertex, int edge) {
        int end = mesh.edgeVertex(edge, 0) == vertex ? 0 : 1;
        Point tangent = mesh.edgeTangent(edge, end);
        return Plane.step(new Point(0, 0), (1 - 2 * end) / Math.sqrt(Plane.dot(tangent, tangent)), tangent);
    }

    private void turn(int edge, int vertex, Point direction) {
        if (share(edge) > 0) {
            int end = mesh.edgeVertex(edge, 0) == vertex ? 0 : 1;
            double slope = -Plane.cross(mesh.edgeTangent(edge, end), direction) / Plane.cross(normal(edge), direction);
            Shift old = shifts.getOrDefault(edge, Shift.NONE);
            shifts.put(edge, end == 0 ? new Shift(slope, old.atEnd, 0) : new Shift(old.atStart, slope, 0));
        }
    }

    private Shift keepingArea(int edge, Shift shift) {
        Shift bubble = new Shift(0, 0, 1);
        double gained = 0;
        double perBubble = 0;
        for (int i = 0; i < AREA_RULE.count(); i++) {
            double s = AREA_RULE.node(i);
            double weight = AREA_RULE.weight(i) * Plane.cross(mesh.edgeTangent(edge, s), normal(edge));
            gained += weight * shift.value(s);
            perBubble += weight * bubble.value(s);
        }
        return new Shift(shift.atStart, shift.atEnd, -gained / perBubble);
    }

    private Point normal(int edge) {
        Point chord = Plane.minus(mesh.point(mesh.edgeVertex(edge, 1)), mesh.point(mesh.edgeVertex(edge, 0)));
        return new Point(-chord.y(), chord.x());
    }

    private double length(int edge) {
        return mesh.point(mesh.edgeVertex(edge, 1)).distance(mesh.point(mesh.edgeVertex(edge, 0)));
    }

    Point point(int edge, double parameter) {
        Shift shift = shifts.get(edge);
        Point point = mesh.edgePoint(edge, parameter);
        return shift == null ? point : Plane.step(point, shift.value(parameter), normal(edge));
    }

    Point tangent(int edge, double parameter) {
        Shift shift = shifts.get(edge);
        Point tangent = mesh.edgeTangent(edge, parameter);
        return shift == null ? tangent : Plane.step(tangent, shift.slope(parameter), normal(edge));
    }

    /** A bound on how far an edge has moved, times its length. */
    double movedArea(int edge) {
        Shift shift = shifts.getOrDefault(edge, Shift.NONE);
        return (Math.abs(shift.atStart) + Math.abs(shift.atEnd)) / 10 * length(edge) * length(edge);
    }
}
