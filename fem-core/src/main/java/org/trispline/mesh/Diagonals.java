package org.trispline.mesh;

import java.util.Map;
import org.trispline.Point;

/** Chooses how to divide the quadrilateral that is left of a triangle when a cut takes off one corner. */
final class Diagonals {
    private Diagonals() {}

    /** Where an edge and the next side are cut, takes the diagonal of the quadrilateral that leaves the smaller angles. */
    static void avoidFlatAngles(Mesh mesh, int e, Map<Integer, Double> cuts, byte[] sides) {
        for (int which = 0; which < (mesh.isBoundary(e) ? 1 : 2); which++) {
            int t = mesh.edgeTriangle(e, which);
            int side = mesh.side(t, e);
            int next = mesh.edge(t, (side + 1) % 3);
            if (cuts.containsKey(next)) {
                Point a = mesh.point(mesh.vertex(t, side));
                Point p = mesh.edgePoint(e, cuts.getOrDefault(e, 0.5));
                Point q = mesh.edgePoint(next, cuts.getOrDefault(next, 0.5));
                Point c = mesh.point(mesh.vertex(t, (side + 2) % 3));
                boolean fromFirst = Math.min(widestSine(a, p, c), widestSine(p, q, c))
                        >= Math.min(widestSine(a, p, q), widestSine(a, q, c));
                sides[t] = (byte) (fromFirst ? side : (side + 1) % 3);
            }
        }
    }

    /** The sine of a triangle's largest angle. */
    private static double widestSine(Point a, Point b, Point c) {
        double cross = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
        double longest = Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)));
        return cross * longest / (a.distance(b) * b.distance(c) * c.distance(a));
    }
}
