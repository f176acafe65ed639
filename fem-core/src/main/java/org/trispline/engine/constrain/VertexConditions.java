package org.trispline.engine.constrain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.trispline.engine.assemble.point.Side;
import org.trispline.mesh.Mesh;

/** The essential conditions that meet at a vertex, as distinct directions of the mesh. */
public final class VertexConditions {
    /** The sine below which two sides count as one straight line. */
    private static final double STRAIGHT = 1e-8;
    /** The same for a hinge, which any bend locks completely: rounded coordinates must not make one. */
    public static final double STRAIGHT_HINGE = 1e-3;

    private static final double NEGLIGIBLE = 1e-7;

    /** One of the triangles at the vertex, and its corner there. */
    final int triangle;

    final int corner;
    private final List<Line> lines = new ArrayList<>();
    private final List<Side> sides = new ArrayList<>();
    private double bend;

    /** A unit direction, the uncertainty that rounded coordinates leave in it, and the highest order fixed along it. */
    private static final class Line {
        double x;
        double y;
        double roundOff;
        int order;
        boolean hinged;
    }

    private VertexConditions(int triangle, int corner) {
        this.triangle = triangle;
        this.corner = corner;
    }

    static Map<Integer, VertexConditions> byVertex(Mesh mesh, List<DirichletSide> dirichletSides) {
        Map<Integer, VertexConditions> result = new LinkedHashMap<>();
        for (DirichletSide dirichlet : dirichletSides) {
            Side side = dirichlet.side;
            for (int end = 0; end < 2; end++) {
                int corner = side.corner(end);
                result.computeIfAbsent(side.vertex(mesh, end), vertex -> new VertexConditions(side.triangle(), corner))
                        .add(mesh, dirichlet);
            }
        }
        return result;
    }

    private void add(Mesh mesh, DirichletSide dirichlet) {
        Side side = dirichlet.side;
        int order = dirichlet.order;
        if (!sides.contains(side)) {
            sides.add(side);
        }
        int from = side.vertex(mesh, 0);
        int to = side.vertex(mesh, 1);
        double length = mesh.point(from).distance(mesh.point(to));
        Line line = new Line();
        line.x = (mesh.x(to) - mesh.x(from)) / length;
        line.y = (mesh.y(to) - mesh.y(from)) / length;
        line.roundOff = 4 * Math.ulp(Math.abs(mesh.x(from)) + Math.abs(mesh.y(from))) / length;
        line.order = order;
        line.hinged = dirichlet.hinged;
        for (Line known : lines) {
            double sine = Math.abs(known.x * line.y - known.y * line.x);
            boolean straight = sine <= STRAIGHT + known.roundOff + line.roundOff;
            bend = straight ? bend : Math.max(bend, sine);
            if (straight || (known.hinged && line.hinged && sine <= STRAIGHT_HINGE)) {
                known.order = Math.max(known.order, order);
                return;
            }
        }
        lines.add(line);
    }

    int sideCount() {
        return sides.size();
    }

    /** The sine of the angle between the sides; zero if they are straight to round-off. */
    double bend() {
        return bend;
    }

    boolean isCorner() {
        return lines.size() > 1;
    }

    /**
     * How many combinations of the derivatives of this order are fixed. At a slight corner the last of three or four differs
     * from the others only by the square or the cube of the bend. No data can determine it, so it stays free.
     */
    int rank(int order) {
        int conditions = lines.stream().mapToInt(line -> line.order + 1).sum();
        boolean negligible = lines.size() == 2 && conditions > 2 && Math.pow(bend, conditions - 1) < NEGLIGIBLE;
        return Math.min(order + 1, negligible ? conditions - 1 : conditions);
    }

    /**
     * An orthogonal matrix whose first {@link #rank} columns span the fixed combinations: the tangential derivative of
     * this order along each line, and where the slope is fixed too, the one with a single normal derivative.
     */
    double[][] rotation(int order) {
        // Seen from the first line, a nearly parallel one has tiny weights rather than nearly equal ones: nothing
        // cancels.
        List<Line> ordered = lines.stream()
                .sorted(Comparator.comparingInt(line -> -line.order))
                .toList();
        Line first = ordered.get(0);
        RealMatrix fixed = new Array2DRowRealMatrix(order + 1, rank(order));
        int column = 0;
        for (Line line : ordered) {
            double along = first.x * line.x + first.y * line.y;
            double across = first.x * line.y - first.y * line.x;
            for (int normal = line.order; normal >= 0 && column < rank(order); normal--) {
                fixed.setColumn(column++, derivative(order, normal, along, across));
            }
        }
        RealMatrix toAxes = new Array2DRowRealMatrix(order + 1, order + 1);
        for (int normals = 0; normals <= order; normals++) {
            toAxes.setColumn(normals, derivative(order, normals, first.x, first.y));
        }
        return new QRDecomposition(toAxes.multiply(new QRDecomposition(fixed).getQ()))
                .getQ()
                .getData();
    }

    /** The weights of the partial derivatives in one that is taken so often across a direction, and otherwise along it. */
    static double[] derivative(int order, int normals, double x, double y) {
        double[] weights = new double[order + 1];
        weights[0] = 1;
        for (int k = 1; k <= order; k++) {
            double dx = k <= normals ? -y : x;
            double dy = k <= normals ? x : y;
            for (int j = k; j >= 0; j--) {
                weights[j] = dx * weights[j] + (j > 0 ? dy * weights[j - 1] : 0);
            }
        }
        return weights;
    }
}
