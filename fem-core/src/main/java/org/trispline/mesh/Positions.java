package org.trispline.mesh;

import java.util.BitSet;
import org.trispline.Point;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.patch.ControlNet;

/** The points of a mesh's triangles, and the course that its edges take from them. */
final class Positions {
    /** An edge whose control points miss its chord by less than this part of its length is straight. */
    private static final double STRAIGHT = 1e-13;

    private Positions() {}

    static Point point(Mesh mesh, int t, double xi, double eta) {
        int a = mesh.vertex(t, 0);
        if (mesh.isCurved(t)) {
            double[] at = mesh.patch(t).net.at(xi, eta);
            return new Point(mesh.x(a) + at[0] / at[2], mesh.y(a) + at[1] / at[2]);
        }
        int b = mesh.vertex(t, 1);
        int c = mesh.vertex(t, 2);
        return new Point(
                mesh.x(a) + (xi * (mesh.x(b) - mesh.x(a)) + eta * (mesh.x(c) - mesh.x(a))),
                mesh.y(a) + (xi * (mesh.y(b) - mesh.y(a)) + eta * (mesh.y(c) - mesh.y(a))));
    }

    static Point point(Mesh mesh, int e, double parameter) {
        int a = mesh.edgeVertex(e, 0);
        int b = mesh.edgeVertex(e, 1);
        if (!followsPatch(mesh, e)) {
            return new Point(
                    mesh.x(a) + parameter * (mesh.x(b) - mesh.x(a)), mesh.y(a) + parameter * (mesh.y(b) - mesh.y(a)));
        }
        int t = mesh.edgeTriangle(e, 0);
        double[] at = reference(mesh, t, mesh.side(t, e), parameter);
        return mesh.point(t, at[0], at[1]);
    }

    static Point tangent(Mesh mesh, int e, double parameter) {
        int a = mesh.edgeVertex(e, 0);
        int b = mesh.edgeVertex(e, 1);
        if (!followsPatch(mesh, e)) {
            return new Point(mesh.x(b) - mesh.x(a), mesh.y(b) - mesh.y(a));
        }
        int t = mesh.edgeTriangle(e, 0);
        int side = mesh.side(t, e);
        boolean forward = mesh.vertex(t, side) == a;
        Point along = mesh.patch(t).net.tangent(side, forward ? parameter : 1 - parameter);
        return forward ? along : new Point(-along.x(), -along.y());
    }

    /** (xi, eta) in a triangle of the point of one of its sides, at the parameter of that side's edge. */
    static double[] reference(Mesh mesh, int t, int side, double parameter) {
        boolean forward = mesh.vertex(t, side) == mesh.edgeVertex(mesh.edge(t, side), 0);
        return ControlNet.onSide(side, forward ? parameter : 1 - parameter);
    }

    /** The edges for which {@link Mesh#isCurvedEdge} holds. */
    static BitSet curved(Mesh mesh) {
        BitSet borders = new BitSet();
        for (int e : mesh.topology.boundaryEdges()) {
            borders.set(e);
        }
        for (Groups.Group tag : mesh.meshLabels.tags().all()) {
            for (int e : tag.members) {
                borders.set(e);
            }
        }
        for (Groups.Group region : mesh.meshLabels.regions().all()) {
            BitSet border = new BitSet();
            for (int t : region.members) {
                for (int side = 0; side < 3 && mesh.isCurved(t); side++) {
                    border.flip(mesh.edge(t, side));
                }
            }
            borders.or(border);
        }
        for (int e = borders.nextSetBit(0); e >= 0; e = borders.nextSetBit(e + 1)) {
            borders.set(e, isBent(mesh, e));
        }
        return borders;
    }

    private static boolean isBent(Mesh mesh, int e) {
        if (!followsPatch(mesh, e)) {
            return false;
        }
        int t = mesh.edgeTriangle(e, 0);
        return mesh.patch(t).net.bulge(mesh.side(t, e)) > STRAIGHT;
    }

    private static boolean followsPatch(Mesh mesh, int e) {
        return mesh.isCurved(mesh.edgeTriangle(e, 0)) && (mesh.isBoundary(e) || mesh.isCurved(mesh.edgeTriangle(e, 1)));
    }

    /** Adds the area between an inner edge and its chord to the triangle that it bulges into. */
    static void addSliver(Mesh mesh, int e, double[] areas) {
        int t = mesh.edgeTriangle(e, 0);
        Point from = mesh.point(mesh.vertex(t, mesh.side(t, e)));
        Point to = mesh.point(mesh.vertex(t, (mesh.side(t, e) + 1) % 3));
        Point middle = mesh.edgePoint(e, 0.5);
        double cross = (to.x() - from.x()) * (middle.y() - from.y()) - (to.y() - from.y()) * (middle.x() - from.x());
        areas[mesh.edgeTriangle(e, cross > 0 ? 0 : 1)] += 2 * Math.abs(cross) / 3;
    }
}
