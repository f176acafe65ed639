package org.trispline.mesh;

import java.util.Map;
import java.util.TreeMap;
import org.trispline.Point;
import org.trispline.engine.mesh.Contour;
import org.trispline.engine.mesh.Cuts;
import org.trispline.mesh.internal.condition.Hull;
import org.trispline.mesh.internal.group.EdgeProbes;

/** Where the wanted part of a contour meets the edges and vertices of a mesh. */
final class Crossings {
    final Contour contour;
    private final Cuts.Extent extent;

    Crossings(Contour contour, Cuts.Extent extent) {
        this.contour = contour;
        this.extent = extent;
    }

    /** Whether the wanted part of the contour comes within a distance of its point nearest to this one. */
    boolean reaches(Point point, double distance) {
        return extent.reaches(contour.near(point).through(), distance);
    }

    /** The longest side of a triangle, or 0 if there is none. */
    static double size(Mesh mesh, int t) {
        double longest = 0;
        for (int side = 0; side < 3 && t >= 0; side++) {
            longest = Math.max(longest, EdgeProbes.chord(mesh, mesh.edge(t, side)));
        }
        return longest;
    }

    /** By vertex, the side of the contour on which it lies, or 0. */
    byte[] sides(Mesh mesh) {
        byte[] sides = new byte[mesh.vertexCount()];
        for (int v = 0; v < sides.length; v++) {
            sides[v] = side(mesh.point(v));
        }
        return sides;
    }

    byte side(Point point) {
        double offset = contour.offset(point);
        double tolerance = Hull.reach(point) / 2 + 1e-13 * point.distance(contour.through());
        return (byte) (Math.abs(offset) <= tolerance ? 0 : Math.signum(offset));
    }

    /** By edge, a parameter at which the contour crosses it. */
    Map<Integer, Double> on(Mesh mesh, byte[] sides) {
        Map<Integer, Double> crossings = new TreeMap<>();
        for (int e = 0; e < mesh.edgeCount(); e++) {
            int first = sides[mesh.edgeVertex(e, 0)];
            int second = sides[mesh.edgeVertex(e, 1)];
            double at =
                    first * second < 0 ? root(mesh, e, 0, 1) : first + second == 0 ? -1 : dip(mesh, e, first, second);
            if (at > 0
                    && reaches(
                            mesh.edgePoint(e, at),
                            Math.max(size(mesh, mesh.edgeTriangle(e, 0)), size(mesh, mesh.edgeTriangle(e, 1))))) {
                crossings.put(e, at);
            }
        }
        return crossings;
    }

    /** Where an edge that has no end on the far side of the contour comes back from there, or -1. */
    private double dip(Mesh mesh, int e, int first, int second) {
        if ((contour.curvature() == 0 && !mesh.isCurved(mesh.edgeTriangle(e, 0)))
                || Math.abs(contour.offset(mesh.point(mesh.edgeVertex(e, 0)))) > EdgeProbes.chord(mesh, e)) {
            return -1;
        }
        int own = first != 0 ? first : second;
        double from = 0;
        double to = 1;
        for (int step = 0; step < 20; step++) {
            double third = (to - from) / 3;
            if (own * offset(mesh, e, from + third) < own * offset(mesh, e, to - third)) {
                to -= third;
            } else {
                from += third;
            }
        }
        double deepest = (from + to) / 2;
        return side(mesh.edgePoint(e, deepest)) == -own ? root(mesh, e, first != 0 ? 0 : 1, deepest) : -1;
    }

    double offset(Mesh mesh, int e, double parameter) {
        return contour.offset(mesh.edgePoint(e, parameter));
    }

    private double root(Mesh mesh, int e, double start, double end) {
        double from = start;
        double to = end;
        boolean positive = offset(mesh, e, from) > 0;
        for (int step = 0; step < 54; step++) {
            double middle = (from + to) / 2;
            if (offset(mesh, e, middle) > 0 == positive) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return (from + to) / 2;
    }
}
