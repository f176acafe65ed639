package org.trispline.space.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.trispline.space.local.BasisChanges;
import org.trispline.space.local.GluedSpace;
import org.trispline.space.local.NodeValues;
import org.trispline.space.local.Tables;
import org.trispline.space.local.Tabulation;
import org.trispline.space.local.TriangleMap;
import org.trispline.spline.Bernstein;
import org.trispline.support.Rows;

/**
 * A spline on many triangles, one in each lane, so that evaluating it at a node is vectorised across them. They share a
 * table, and are straight in the mesh. A map's coordinates are splines too, and are evaluated in the same way.
 */
public final class SplineLanes {
    private final Tabulation table;
    private final int order;

    /** The global coefficients of the spline, then those of the map's coordinates. */
    private final double[][] splines;

    private final TriangleMap map;
    private final BasisChanges changes;
    private final int[] triangles;
    private final double[] areas;

    /** The two edge vectors, then the origin: added last, it leaves nodes on a side along an axis exactly there. */
    private final double[][] xs;

    private final double[][] ys;

    /** By spline, then local unknown or shape function. */
    private final double[][][] unknownValues;

    private final double[][][] shapeCoefficients;

    /** By spline and component: the jets in reference coordinates. */
    private final double[][][] reference;

    /** The spline's reference derivatives again, by order. */
    private final double[][][] byOrder;

    /** By order and physical derivative: what each of the reference derivatives adds to it, without a map. */
    private final double[][][][] chainRule;

    private final JacobianLanes jacobian;
    private final double[] weights;
    private final double[] jet = new double[6];
    private int count;

    public SplineLanes(GluedSpace space, Tables tables, double[] coefficients, int lanes) {
        table = tables.typical();
        order = tables.order();
        splines = Stream.concat(Stream.of(coefficients), space.controls().stream())
                .toArray(double[][]::new);
        map = new TriangleMap(space.unmapped());
        jacobian = new JacobianLanes(lanes);
        changes = new BasisChanges(space.basisChange(), lanes);
        triangles = new int[lanes];
        areas = new double[lanes];
        xs = new double[3][lanes];
        ys = new double[3][lanes];
        unknownValues = new double[splines.length][space.localSize()][lanes];
        shapeCoefficients = new double[splines.length][space.localSize()][lanes];
        reference = new double[splines.length][Bernstein.count(table.order())][lanes];
        reference[0] = Arrays.copyOf(reference[0], Bernstein.count(order));
        byOrder = new double[order + 1][][];
        chainRule = new double[order + 1][][][];
        for (int taken = 1; taken <= order; taken++) {
            byOrder[taken] = Arrays.copyOfRange(reference[0], Bernstein.index(taken, 0), Bernstein.count(taken));
            chainRule[taken] = new double[taken + 1][taken + 1][lanes];
        }
        weights = new double[Math.max(3, space.localSize())];
    }

    public void clear() {
        count = 0;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public void add(int triangle) {
        int lane = count++;
        triangles[lane] = triangle;
        map.moveTo(triangle);
        changes.load(map, lane);
        loadUnknowns(lane);
        if (splines.length == 1) {
            loadGeometry(lane);
            for (int taken = 1; taken <= order; taken++) {
                loadChainRule(taken, lane);
            }
        }
    }

    /** Makes the triangles that were added ready for {@link #evaluate}. */
    public void prepare() {
        changes.fill(count);
        for (int spline = 0; spline < splines.length; spline++) {
            changes.apply(unknownValues[spline], shapeCoefficients[spline], count);
        }
    }

    private void loadGeometry(int lane) {
        areas[lane] = Math.abs(map.determinant());
        for (int corner = 0; corner < 3; corner++) {
            xs[corner][lane] = map.frameX((corner + 1) % 3);
            ys[corner][lane] = map.frameY((corner + 1) % 3);
        }
    }

    private void loadUnknowns(int lane) {
        int[] unknowns = map.unknowns();
        for (int spline = 0; spline < splines.length; spline++) {
            for (int i = 0; i < unknowns.length; i++) {
                unknownValues[spline][i][lane] = splines[spline][unknowns[i]];
            }
        }
    }

    private void loadChainRule(int taken, int lane) {
        int first = Bernstein.index(taken, 0);
        for (int k = 0; k <= taken; k++) {
            map.imageOf(first + k, taken, jet);
            for (int physical = 0; physical <= taken; physical++) {
                chainRule[taken][physical][k][lane] = jet[first + physical];
            }
        }
    }

    /** Fills the buffer with one node of each triangle. */
    public void evaluate(int point, NodeValues nodes) {
        nodes.replace(triangles, count);
        for (int component = 0; component < Bernstein.count(table.order()); component++) {
            for (int shape = 0; shape < shapeCoefficients[0].length; shape++) {
                weights[shape] = table.jet(shape, component, point);
            }
            for (int spline = component < reference[0].length ? 0 : 1; spline < splines.length; spline++) {
                Rows.combine(
                        weights,
                        shapeCoefficients[spline],
                        shapeCoefficients[0].length,
                        reference[spline][component],
                        count);
            }
        }
        if (splines.length == 1) {
            finishStraight(point, nodes);
        } else {
            finishMapped(table.weight(point), nodes);
        }
    }

    private void finishStraight(int point, NodeValues nodes) {
        weights[0] = table.xi(point);
        weights[1] = table.eta(point);
        weights[2] = 1;
        Rows.combine(weights, xs, 3, nodes.x, count);
        Rows.combine(weights, ys, 3, nodes.y, count);
        Rows.scale(table.weight(point), areas, nodes.weights, count);
        System.arraycopy(reference[0][0], 0, nodes.jets[0], 0, count);
        for (int taken = 1; taken <= order; taken++) {
            for (int k = 0; k <= taken; k++) {
                Rows.sumProducts(chainRule[taken][k], byOrder[taken], nodes.jets[Bernstein.index(taken, 0) + k], count);
            }
        }
    }

    private void finishMapped(double weight, NodeValues nodes) {
        for (int spline = 0; spline < 3 && splines.length == 4; spline++) {
            jacobian.divide(reference[spline], reference[3], count);
        }
        System.arraycopy(reference[1][0], 0, nodes.x, 0, count);
        System.arraycopy(reference[2][0], 0, nodes.y, 0, count);
        jacobian.update(reference[1], reference[2], count);
        for (int lane = 0; lane < count; lane++) {
            nodes.weights[lane] = weight * Math.abs(jacobian.determinant[lane]);
        }
        jacobian.toPhysical(reference[0], reference[1], reference[2], nodes.jets, count);
    }
}
