package org.trispline.engine.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.trispline.engine.support.Rows;
import org.trispline.space.internal.Corners;
import org.trispline.spline.Bernstein;

/**
 * The sparse matrix that takes a triangle's global unknowns (columns) to the coefficients of the shape functions
 * (rows). Its pattern is the same on every triangle, and so are the steps that compute its entries from a few geometric
 * <em>factors</em>: each adds a multiple of an earlier row to a later one.
 *
 * <p>A vertex's unknowns are physical derivatives times powers of its mesh size, so the chain rule gives their rows. An
 * edge's are derivatives along its normal n = a·across + b·along. Expanding n^k leaves a^k times the shape function's
 * own derivative across^k, and terms that earlier rows already determine.
 */
public final class BasisChange {
    /** For each corner, x and y of the two edge vectors over its mesh size. Powers of 1/a and b/a follow. */
    private static final int VERTEX_FACTORS = 12;

    private final Layout layout;
    private final int edgeOrder;
    private final int[] rowStarts;
    private final int[] rows;
    private final int[] columns;
    private final int[] targets;
    private final int[] sources;
    private final int[] factorOfStep;
    private final double[] weights;

    /** Entry (row, column) gains weight × factor × entry (fromRow, fromColumn). */
    private record Step(int row, int column, int fromRow, int fromColumn, int factor, double weight) {}

    BasisChange(ReferenceElement reference) {
        layout = reference.layout;
        edgeOrder = layout.perEdge() == 0 ? 0 : layout.edgeOrder(layout.perEdge() - 1);
        List<Step> steps = new ArrayList<>();
        List<NavigableSet<Integer>> pattern = new ArrayList<>();
        rowStarts = new int[layout.size() + 1];
        for (int row = 0; row < layout.size(); row++) {
            List<Step> ofRow = row < layout.edgeStart(0)
                    ? vertexSteps(row, pattern)
                    : row < layout.interiorStart() ? edgeSteps(reference, row, pattern) : List.of();
            NavigableSet<Integer> entries = new TreeSet<>(List.of(row));
            ofRow.forEach(step -> entries.add(step.column));
            pattern.add(entries);
            steps.addAll(ofRow);
            rowStarts[row + 1] = rowStarts[row] + entries.size();
        }
        columns = pattern.stream()
                .flatMap(NavigableSet::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        rows = IntStream.range(0, layout.size())
                .flatMap(row -> pattern.get(row).stream().mapToInt(column -> row))
                .toArray();
        targets = steps.stream().mapToInt(step -> entry(step.row, step.column)).toArray();
        sources = steps.stream()
                .mapToInt(step -> entry(step.fromRow, step.fromColumn))
                .toArray();
        factorOfStep = steps.stream().mapToInt(Step::factor).toArray();
        weights = steps.stream().mapToDouble(Step::weight).toArray();
    }

    /** One more derivative along an edge vector turns each partial derivative into the two of the next order. */
    private List<Step> vertexSteps(int row, List<NavigableSet<Integer>> pattern) {
        int component = row % layout.perVertex();
        int order = 0;
        while (Bernstein.count(order) <= component) {
            order++;
        }
        List<Step> steps = new ArrayList<>();
        if (order > 0) {
            boolean alongEta = component == Bernstein.index(0, order);
            int below = row - order - (alongEta ? 1 : 0);
            int factor = 4 * (row / layout.perVertex()) + (alongEta ? 2 : 0);
            for (int column : pattern.get(below)) {
                steps.add(new Step(row, column + order, below, column, factor, 1));
                steps.add(new Step(row, column + order + 1, below, column, factor + 1, 1));
            }
        }
        return steps;
    }

    private List<Step> edgeSteps(ReferenceElement reference, int row, List<NavigableSet<Integer>> pattern) {
        int side = (row - layout.edgeStart(0)) / layout.perEdge();
        int unknown = row - layout.edgeStart(side);
        int order = layout.edgeOrder(unknown);
        List<Step> steps = new ArrayList<>();
        if (order > 0) {
            // Entry (0, 0) is always 1.
            steps.add(new Step(row, row, 0, 0, edgeFactor(side, order), 1));
        }
        for (int along = 1; along <= order; along++) {
            double[] derivatives = reference.edgeDerivatives(side, unknown, order - along, along);
            for (int other : ReferenceElement.nonZero(derivatives)) {
                double weight = -CombinatoricsUtils.binomialCoefficient(order, along) * derivatives[other];
                for (int column :
                        determinesTrace(other, side, order - along) ? pattern.get(other) : List.<Integer>of()) {
                    steps.add(new Step(row, column, other, column, edgeFactor(side, along) + 1, weight));
                }
            }
        }
        return steps;
    }

    private boolean determinesTrace(int row, int side, int order) {
        return row < layout.edgeStart(0)
                ? row / layout.perVertex() != (side + 2) % 3
                : row >= layout.edgeStart(side) && row < layout.edgeStart(side) + layout.countUpTo(order);
    }

    /** Where this power of 1/a stands; that of b/a follows it. */
    private int edgeFactor(int side, int power) {
        return VERTEX_FACTORS + 2 * (side * edgeOrder + power - 1);
    }

    private int entry(int row, int column) {
        return Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
    }

    public boolean isIdentity() {
        return targets.length == 0;
    }

    /** Whether a row is that of the identity on every triangle. */
    public boolean isUnitRow(int row) {
        return rowStarts[row + 1] == rowStarts[row] + 1;
    }

    public int entryCount() {
        return columns.length;
    }

    public int factorCount() {
        return edgeFactor(3, 1);
    }

    public int rowStart(int row) {
        return rowStarts[row];
    }

    public int row(int entry) {
        return rows[entry];
    }

    public int column(int entry) {
        return columns[entry];
    }

    /** The entries before any step: one in the unit rows, and zero elsewhere. */
    public double[] initialEntries() {
        double[] entries = new double[columns.length];
        for (int row = 0; row < layout.size(); row++) {
            entries[rowStarts[row]] = isUnitRow(row) ? 1 : 0;
        }
        return entries;
    }

    void factors(Corners corners, double[] out) {
        for (int corner = 0; corner < 3; corner++) {
            double scale = corners.inverseSize[corner];
            out[4 * corner] = scale * corners.dx[1];
            out[4 * corner + 1] = scale * corners.dy[1];
            out[4 * corner + 2] = scale * corners.dx[2];
            out[4 * corner + 3] = scale * corners.dy[2];
        }
        if (edgeOrder > 0) {
            edgeFactors(corners, 0, 1, out);
            edgeFactors(corners, 1, 2, out);
            edgeFactors(corners, 2, 0, out);
        }
    }

    private void edgeFactors(Corners corners, int from, int to, double[] out) {
        int opposite = 3 - from - to;
        double tx = corners.dx[to] - corners.dx[from];
        double ty = corners.dy[to] - corners.dy[from];
        double wx = corners.dx[opposite] - corners.dx[from] - tx / 2;
        double wy = corners.dy[opposite] - corners.dy[from] - ty / 2;
        double inverseSquare = 1 / (tx * tx + ty * ty);
        int first = edgeFactor(from, 1);
        // The normal is the edge's vector, from its lower vertex, turned left.
        out[first] = corners.direction[from] * (tx * wy - ty * wx) * inverseSquare;
        out[first + 1] = -(tx * wx + ty * wy) * inverseSquare;
        for (int at = first + 2; at < first + 2 * edgeOrder; at += 2) {
            out[at] = out[at - 2] * out[first];
            out[at + 1] = out[at - 1] * out[first + 1];
        }
    }

    /** Takes the steps for one triangle, from the {@link #initialEntries}. */
    void fill(double[] factors, double[] entries) {
        for (int i = 0; i < targets.length; i++) {
            entries[targets[i]] += weights[i] * factors[factorOfStep[i]] * entries[sources[i]];
        }
    }

    /**
     * Finds the unknowns that give these shape coefficients. A vertex's rows are inverted by the same steps with the
     * inverse Jacobian, which overwrite {@code factors} and the {@link #initialEntries} in {@code inverse}. Each other
     * row ends on its diagonal.
     */
    void solve(double[] factors, double[] entries, double[] inverse, double[] shapes, double[] out) {
        for (int at = 0; at < VERTEX_FACTORS; at += 4) {
            double scale = 1 / (factors[at] * factors[at + 3] - factors[at + 1] * factors[at + 2]);
            double first = factors[at];
            factors[at] = scale * factors[at + 3];
            factors[at + 1] *= -scale;
            factors[at + 2] *= -scale;
            factors[at + 3] = scale * first;
        }
        fill(factors, inverse);
        for (int row = 0; row < layout.size(); row++) {
            int last = rowStarts[row + 1] - 1;
            double sum = 0;
            if (row < layout.edgeStart(0)) {
                for (int entry = rowStarts[row]; entry <= last; entry++) {
                    sum += inverse[entry] * shapes[columns[entry]];
                }
                out[row] = sum;
            } else {
                for (int entry = rowStarts[row]; entry < last; entry++) {
                    sum += entries[entry] * out[columns[entry]];
                }
                out[row] = (shapes[row] - sum) / entries[last];
            }
        }
    }

    /** The same for {@code count} triangles at once, one in each lane of the rows. */
    void fill(double[][] factors, double[][] entries, int count) {
        for (int i = 0; i < targets.length; i++) {
            Rows.addProduct(weights[i], factors[factorOfStep[i]], entries[sources[i]], entries[targets[i]], count);
        }
    }
}
