package org.trispline.engine.sparse.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Layout;
import org.trispline.engine.space.Numbering;
import org.trispline.linear.Prolongation;
import org.trispline.mesh.Mesh;
import org.trispline.spline.LocalBasis;

/**
 * The mesh's piecewise linear functions, carried into a space. Each keeps its values, and its derivative unknowns are
 * zero. Averaging those over the triangles would save hardly an iteration, and would widen each function so much that
 * the coarse matrix had 37 entries in a row in place of 7.
 */
public final class HatFunctions {
    private static final double ZERO = 1e-9;

    private final GluedSpace space;
    private final Numbering numbering;
    /** For each local unknown, its value for each corner's hat function. */
    private final double[][] weights;

    private final int[] starts;
    /** Each vertex's column plus one, in the order in which the unknowns meet them. */
    private final int[] columnOfVertex;

    private final double[] positions;
    private final int[] columns;
    private final double[] values;
    private int entryCount;
    private int columnCount;

    private HatFunctions(GluedSpace space) {
        this.space = space;
        numbering = space.numbering();
        weights = inShapes(space.shapes(0));
        for (int local = 0; local < weights.length; local++) {
            for (int corner = 0; corner < 3; corner++) {
                boolean kept = space.basisChange().isUnitRow(local) && Math.abs(weights[local][corner]) > ZERO;
                weights[local][corner] = kept ? weights[local][corner] : 0;
            }
        }
        starts = new int[space.size() + 1];
        columnOfVertex = new int[space.mesh().vertexCount()];
        positions = new double[2 * columnOfVertex.length];
        Layout layout = numbering.layout();
        columns = new int
                [space.mesh().vertexCount() * mostWeights(0, layout.perVertex(), 3)
                        + space.mesh().edgeCount() * mostWeights(layout.edgeStart(0), layout.perEdge(), 3)
                        + space.mesh().triangleCount() * mostWeights(layout.interiorStart(), layout.interior(), 1)];
        values = new double[columns.length];
    }

    /** The most weights other than zero in any of some runs of local unknowns. */
    private int mostWeights(int first, int length, int runs) {
        long most = 0;
        for (int from = first, run = 0; run < runs; run++, from += length) {
            most = Math.max(
                    most,
                    Arrays.stream(weights, from, from + length)
                            .flatMapToDouble(Arrays::stream)
                            .filter(weight -> weight != 0)
                            .count());
        }
        return (int) most;
    }

    /** A column for each vertex. The columns add up to the constant one, unless the space is rational. */
    public static Prolongation in(GluedSpace space) {
        return new HatFunctions(space).build();
    }

    /** The barycentric coordinates as combinations of the shape functions, fitted on a lattice. */
    private static double[][] inShapes(LocalBasis shapes) {
        int steps = Math.max(1, 6 * shapes.degree());
        List<double[]> functions = new ArrayList<>();
        List<double[]> hats = new ArrayList<>();
        for (int i = 0; i <= steps; i++) {
            for (int j = 0; i + j <= steps; j++) {
                double xi = i / (double) steps;
                double eta = j / (double) steps;
                functions.add(shapes.values(xi, eta));
                hats.add(new double[] {1 - xi - eta, xi, eta});
            }
        }
        return new QRDecomposition(new Array2DRowRealMatrix(functions.toArray(new double[0][]), false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(hats.toArray(new double[0][]), false))
                .getData();
    }

    /** Triangles agree on the values that they share, so each row comes from the triangle that brings its unknown. */
    private Prolongation build() {
        int[] unknowns = new int[space.localSize()];
        int[] locals = new int[unknowns.length];
        int next = 0;
        for (int slot = 0; slot < space.mesh().triangleCount(); slot++) {
            next = addNewRows(numbering.triangle(slot), next, unknowns, locals);
        }
        return entryCount == columns.length
                ? Prolongation.wrap(starts, columns, values, positions)
                : Prolongation.wrap(
                        starts, Arrays.copyOf(columns, entryCount), Arrays.copyOf(values, entryCount), positions);
    }

    private int addNewRows(int triangle, int first, int[] unknowns, int[] locals) {
        space.unknowns(triangle, unknowns);
        int count = 0;
        for (int local = 0; local < unknowns.length; local++) {
            if (unknowns[local] >= first) {
                locals[unknowns[local] - first] = local;
                count++;
            }
        }
        for (int i = 0; i < count; i++) {
            for (int corner = 0; corner < 3; corner++) {
                if (weights[locals[i]][corner] != 0) {
                    add(space.mesh().vertex(triangle, corner), weights[locals[i]][corner]);
                }
            }
            starts[first + i + 1] = entryCount;
        }
        return first + count;
    }

    private void add(int vertex, double weight) {
        if (columnOfVertex[vertex] == 0) {
            Mesh mesh = space.mesh();
            positions[2 * columnCount] = mesh.x(vertex);
            positions[2 * columnCount + 1] = mesh.y(vertex);
            columnOfVertex[vertex] = ++columnCount;
        }
        values[entryCount] = weight;
        columns[entryCount++] = columnOfVertex[vertex] - 1;
    }
}
