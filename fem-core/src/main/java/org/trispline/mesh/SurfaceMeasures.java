package org.trispline.mesh;

import java.util.Arrays;
import java.util.List;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.GaussNodes;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.mesh.surface.Surface;

/** The lengths, angles and area that a mesh has on its surface. */
final class SurfaceMeasures {
    /** Each triangle takes these rules in turn, until two agree. */
    private static final List<GaussNodes> RULES = List.of(
            new GaussNodes(3, 0),
            new GaussNodes(5, 0),
            new GaussNodes(8, 0),
            new GaussNodes(12, 0),
            new GaussNodes(20, 0),
            new GaussNodes(40, 0));

    /** The later of two rules that agree so well is right to round-off. */
    private static final double AGREEMENT = 1e-11;

    /** No rule is tried that would take more points on the whole mesh, unless it is one of the first three. */
    private static final int MOST_POINTS = 1_000_000;

    private SurfaceMeasures() {}

    /** By vertex, its x, y and z, in three rows. */
    static double[][] vertices(Mesh mesh, Surface surface) {
        double[] x = new double[mesh.vertexCount()];
        double[] y = new double[x.length];
        Arrays.setAll(x, mesh::x);
        Arrays.setAll(y, mesh::y);
        double[][] rows = new double[3][x.length];
        surface.jets(x, y, 0, rows, x.length);
        return rows;
    }

    static double distance(double[][] vertices, int a, int b) {
        return column(vertices, 0, a).distance(column(vertices, 0, b));
    }

    /** Angles are taken in the tangent plane at a triangle's centre, where a side at a pole still has a length. */
    static double minAngle(Mesh mesh, Surface surface) {
        double least = Math.PI;
        for (int t = 0; t < mesh.triangleCount(); t++) {
            List<Point3> jet = surface.jet(mesh.point(t, 1.0 / 3, 1.0 / 3), 1);
            Point3[] sides = new Point3[3];
            for (int side = 0; side < 3; side++) {
                Point from = mesh.point(mesh.vertex(t, side));
                Point to = mesh.point(mesh.vertex(t, (side + 1) % 3));
                sides[side] =
                        jet.get(1).times(to.x() - from.x()).plus(jet.get(2).times(to.y() - from.y()));
            }
            double doubleArea = sides[0].cross(sides[1]).length();
            for (int side = 0; side < 3; side++) {
                least = Math.min(least, Math.atan2(doubleArea, -sides[side].dot(sides[(side + 1) % 3])));
            }
        }
        return Math.toDegrees(least);
    }

    static double area(Mesh mesh, Surface surface) {
        return Measures.sum(mesh.triangleCount(), t -> {
            double area = area(mesh, surface, t, RULES.get(0));
            for (int i = 1; i < RULES.size(); i++) {
                double coarser = area;
                if (i > 2 && Math.pow(RULES.get(i).count(), 2) * mesh.triangleCount() > MOST_POINTS) {
                    break;
                }
                area = area(mesh, surface, t, RULES.get(i));
                if (Math.abs(area - coarser) <= AGREEMENT * area) {
                    break;
                }
            }
            return area;
        });
    }

    private static double area(Mesh mesh, Surface surface, int t, GaussNodes rule) {
        int count = rule.count() * rule.count();
        double[] x = new double[count];
        double[] y = new double[count];
        double[] weights = new double[count];
        double[] jets = new double[18];
        for (int i = 0; i < count; i++) {
            double xi = rule.node(i / rule.count());
            double eta = (1 - xi) * rule.node(i % rule.count());
            Point at = mesh.point(t, xi, eta);
            x[i] = at.x();
            y[i] = at.y();
            weights[i] = (1 - xi)
                    * rule.weight(i / rule.count())
                    * rule.weight(i % rule.count())
                    * (mesh.isCurved(t) ? jacobian(mesh.patch(t), xi, eta, jets) : 2 * mesh.area(t));
        }
        double[][] rows = new double[9][count];
        surface.jets(x, y, 1, rows, count);
        return Measures.sum(
                count,
                i -> weights[i] * column(rows, 3, i).cross(column(rows, 6, i)).length());
    }

    private static double jacobian(CurvedPatch patch, double xi, double eta, double[] jets) {
        patch.homogeneousJets(xi, eta, jets);
        Point3 value = new Point3(jets[0], jets[6], jets[12]);
        return value.dot(new Point3(jets[1], jets[7], jets[13]).cross(new Point3(jets[2], jets[8], jets[14])))
                / (jets[12] * jets[12] * jets[12]);
    }

    static Point3 column(double[][] rows, int first, int index) {
        return new Point3(rows[first][index], rows[first + 1][index], rows[first + 2][index]);
    }
}
