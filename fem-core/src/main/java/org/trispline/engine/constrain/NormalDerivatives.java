package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.mesh.Mesh;
import org.trispline.spline.Bernstein;

/**
 * The essential conditions of a field with third derivatives: any of its value and its first two derivatives along the
 * normal. On a straight edge each is a set of a C2 space's unknowns, whether or not the others are fixed.
 */
final class NormalDerivatives {
    /** Below this bend, no data could determine what the second of two clamped sides adds to the first. */
    private static final double STRAIGHT = 1e-5;

    private final Mesh mesh;
    /** By vertex, the directions of the sides that were met so far. */
    private final Map<Integer, List<Point>> lines = new HashMap<>();

    NormalDerivatives(Mesh mesh) {
        this.mesh = mesh;
    }

    /** Nitsche's method would need fifth derivatives, and on a curve those of its normal too. */
    static void requireStrong(DiscreteForm placed, List<DirichletSide> channel, Imposition imposition) {
        for (DirichletSide dirichlet : channel) {
            String name =
                    placed.lowering.fields().get(dirichlet.essential.field()).name();
            if (dirichlet.weak || imposition == Imposition.NITSCHE) {
                throw new InputException("The form holds third derivatives of " + name + ", so its condition on "
                        + dirichlet.essential.where() + " must be strong, "
                        + (dirichlet.weak
                                ? "which needs straight edges and a fixed direction. Take a polygon, or write the"
                                        + " equation as a system of lower order."
                                : "and cannot take Nitsche's method. Use the boundary method auto."));
            }
        }
    }

    /** The combinations of the unknowns at one end of a side, from that vertex's first on, that the side's condition fixes. */
    List<double[]> atEnd(DirichletSide dirichlet, int end, int vertexOrder) {
        Point along = direction(dirichlet, end);
        List<double[]> rows = new ArrayList<>();
        for (int order = dirichlet.order; order <= vertexOrder; order++) {
            double[] row = new double[Bernstein.count(order)];
            System.arraycopy(
                    VertexConditions.derivative(order, dirichlet.order, along.x(), along.y()),
                    0,
                    row,
                    Bernstein.index(order, 0),
                    order + 1);
            rows.add(row);
        }
        return rows;
    }

    /** A side takes the direction of one that it continues, as the bend of rounded coordinates would lock a hinge. */
    private Point direction(DirichletSide dirichlet, int end) {
        Point from = mesh.point(dirichlet.side.vertex(mesh, 0));
        Point to = mesh.point(dirichlet.side.vertex(mesh, 1));
        Point own = new Point((to.x() - from.x()) / from.distance(to), (to.y() - from.y()) / from.distance(to));
        List<Point> known = lines.computeIfAbsent(dirichlet.side.vertex(mesh, end), unused -> new ArrayList<>());
        known.add(own);
        double straight = dirichlet.hinged ? VertexConditions.STRAIGHT_HINGE : STRAIGHT;
        return known.stream()
                .filter(line -> Math.abs(line.x() * own.y() - line.y() * own.x()) <= straight)
                .findFirst()
                .orElse(own);
    }
}
