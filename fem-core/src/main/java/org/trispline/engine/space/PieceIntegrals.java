package org.trispline.engine.space;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.ScalarField;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.rule.Exactness;
import org.trispline.rule.Form;
import org.trispline.rule.Rule;
import org.trispline.rule.Rules;

/** Integrals over each connected piece of the domain. */
public final class PieceIntegrals {
    private PieceIntegrals() {}

    /** Integrates a spline: exactly on straight meshes, where a symmetric rule of its degree is usually enough. */
    public static double[] byPiece(GluedSpace space, double[] coefficients) {
        Optional<Surface> surface = space.mesh().surface();
        if (surface.isPresent()) {
            double[] byTriangle = new double[space.mesh().triangleCount()];
            new NodeLoop(space, rich(space)).run(coefficients, () -> (nodes, part) -> {
                timesArea(surface.get(), nodes);
                accumulate(nodes, byTriangle);
            });
            return sumByPiece(space.mesh(), byTriangle);
        }
        if (space.hasOwnSplits() && !space.isCurved()) {
            return sumByPiece(space.mesh(), fromOrdinates(space, coefficients));
        }
        int degree = space.element().degree();
        Rule whole = Rules.theorem(degree);
        Tables tables;
        if (!space.isAffine()) {
            tables = timesJacobian(space);
        } else if (!space.hasOwnSplits() && Exactness.holds(whole, space.shapes(0), Form.INTEGRAL)) {
            tables = Tables.forIntegral(space, split -> whole);
        } else {
            tables = Tables.forIntegral(space, Rules.symmetric(degree)::onEachPiece);
        }
        double[] byTriangle = new double[space.mesh().triangleCount()];
        new NodeLoop(space, tables).run(coefficients, () -> (nodes, part) -> accumulate(nodes, byTriangle));
        return sumByPiece(space.mesh(), byTriangle);
    }

    private static void timesArea(Surface surface, NodeValues nodes) {
        double[][] rows = new double[9][nodes.count()];
        surface.jets(nodes.x, nodes.y, 1, rows, nodes.count());
        for (int i = 0; i < nodes.count(); i++) {
            Point3 alongX = new Point3(rows[3][i], rows[4][i], rows[5][i]);
            nodes.jets[0][i] *=
                    alongX.cross(new Point3(rows[6][i], rows[7][i], rows[8][i])).length();
        }
    }

    /** By triangle. Where no two triangles share a table, this is far cheaper than a rule. */
    private static double[] fromOrdinates(GluedSpace space, double[] coefficients) {
        double[] byTriangle = new double[space.mesh().triangleCount()];
        Parallel.ranges(byTriangle.length, 256, () -> {
            TriangleMap map = new TriangleMap(space);
            double[] local = new double[space.localSize()];
            return (from, to) -> {
                for (int slot = from; slot < to; slot++) {
                    map.moveTo(space.numbering().triangle(slot));
                    map.gather(coefficients, local);
                    byTriangle[map.triangle()] = map.shapes().mean(local) * Math.abs(map.determinant()) / 2;
                }
            };
        });
        return byTriangle;
    }

    /** The area under a map, which has no folds, is half the integral of x dy − y dx around the boundary. */
    static double area(GluedSpace space) {
        SideTables sides = new SideTables(space, 1, space.element().degree());
        TriangleMap map = new TriangleMap(space);
        Point origin = space.point(0, 1.0 / 3, 1.0 / 3);
        DoubleStream.Builder terms = DoubleStream.builder();
        for (int edge : space.mesh().edges("all")) {
            map.moveTo(space.mesh().edgeTriangle(edge, 0));
            Tabulation table = sides.of(map, space.mesh().side(map.triangle(), edge));
            for (int point = 0; point < table.points(); point++) {
                map.at(table, point);
                Point tangent = map.pushForward(table.tangentXi(point), table.tangentEta(point));
                terms.add(table.weight(point)
                        * ((map.x() - origin.x()) * tangent.y() - (map.y() - origin.y()) * tangent.x()));
            }
        }
        return Math.abs(terms.build().sum()) / 2;
    }

    /** Integrates any function with a rich rule. */
    public static double[] byPiece(GluedSpace space, ScalarField field) {
        Tables tables = rich(space);
        double[] byTriangle = new double[space.mesh().triangleCount()];
        Parallel.ranges(byTriangle.length, 1024, () -> {
            NodeValues nodes = new NodeValues(space, tables);
            return (from, to) -> {
                for (int triangle = from; triangle < to; triangle++) {
                    nodes.clear();
                    nodes.add(triangle);
                    field.at(nodes.x, nodes.y, nodes.jets[0], nodes.count());
                    accumulate(nodes, byTriangle);
                }
            };
        });
        return sumByPiece(space.mesh(), byTriangle);
    }

    /** Tables for a spline times the Jacobian, which under a polynomial map is a polynomial too. */
    private static Tables timesJacobian(GluedSpace space) {
        int exact = 3 * space.element().degree() - 2;
        return space.hasPatches() || space.isRational(0) || exact >= richDegree(space)
                ? rich(space)
                : Tables.composite(space, 0, exact);
    }

    private static Tables rich(GluedSpace space) {
        return Tables.composite(space, 0, richDegree(space));
    }

    /** Exact for a spline times the Jacobian of a polynomial map, up to the degree of the last small rule. */
    private static int richDegree(GluedSpace space) {
        int degree = space.element().degree();
        return Math.max(2 * degree + 2, Math.min(3 * degree + 4, 20));
    }

    private static void accumulate(NodeValues nodes, double[] byTriangle) {
        for (int node = 0; node < nodes.count(); node++) {
            byTriangle[nodes.triangles[node]] += nodes.weights[node] * nodes.jets[0][node];
        }
    }

    /** Kahan's summation: a million terms would otherwise lose three digits. */
    private static double[] sumByPiece(Mesh mesh, double[] byTriangle) {
        double[] sums = new double[mesh.pieceCount()];
        double[] lost = new double[sums.length];
        for (int triangle = 0; triangle < byTriangle.length; triangle++) {
            int piece = sums.length == 1 ? 0 : mesh.piece(triangle);
            double term = byTriangle[triangle] - lost[piece];
            double sum = sums[piece] + term;
            lost[piece] = (sum - sums[piece]) - term;
            sums[piece] = sum;
        }
        return sums;
    }
}
