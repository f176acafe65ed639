package org.trispline.engine.space;

import java.util.Arrays;
import org.trispline.spline.Bernstein;

/** One thread's buffer of physical nodes, weights and a spline's jets, triangle after triangle. */
public final class NodeValues {
    /** Enough nodes to repay a call to a formula. Whole triangles always fill more than half of them. */
    private static final int BATCH_NODES = 512;

    public final int[] triangles;

    /** By node, the {@link Tabulation#regionTriangle}. */
    public final int[] regionTriangles;

    public final double[] x;
    public final double[] y;
    public final double[] weights;
    /** By component, then node. */
    public final double[][] jets;

    private final Tables tables;
    private final TriangleMap map;
    private final double[] local;
    private final double[] reference;
    private final double[] jet = new double[6];
    private final double[][] images = new double[3][6];
    private int count;

    public NodeValues(GluedSpace space, Tables tables) {
        this.tables = tables;
        map = new TriangleMap(space);
        Tabulation table = tables.typical();
        int capacity = capacity(tables);
        triangles = new int[capacity];
        regionTriangles = new int[capacity];
        x = new double[capacity];
        y = new double[capacity];
        weights = new double[capacity];
        jets = new double[Bernstein.count(table.order())][capacity];
        local = new double[space.localSize()];
        reference = new double[jets.length * tables.mostPoints()];
    }

    /** How many nodes a buffer for these tables holds. */
    public static int capacity(Tables tables) {
        int points = tables.typical().points();
        return Math.max(1, BATCH_NODES / points) * points + tables.mostPoints() - points;
    }

    public int count() {
        return count;
    }

    /** Whether the next triangle might not fit. */
    public boolean isFull() {
        return count + tables.mostPoints() > x.length;
    }

    public void clear() {
        count = 0;
    }

    /** Appends a triangle's nodes and weights alone. */
    public void add(int triangle) {
        Tabulation table = enter(triangle);
        for (int point = 0; point < table.points(); point++) {
            place(table, point);
            count++;
        }
    }

    /** Appends a triangle's nodes with the jets of the spline that has these coefficients. */
    public void add(int triangle, double[] coefficients) {
        Tabulation table = enter(triangle);
        map.gather(coefficients, local);
        table.evaluate(local, reference);
        if (map.isCurved()) {
            addCurved(table);
        } else {
            addStraight(table);
        }
    }

    private Tabulation enter(int triangle) {
        map.moveTo(triangle);
        Tabulation table = tables.of(map);
        Arrays.fill(triangles, count, count + table.points(), triangle);
        for (int point = 0; point < table.points(); point++) {
            regionTriangles[count + point] = table.regionTriangle(point, triangle);
        }
        return table;
    }

    /** The map is affine: what it does to three unit jets tells what it does to all. */
    private void addStraight(Tabulation table) {
        int points = table.points();
        System.arraycopy(reference, 0, jets[0], count, points);
        for (int order = 1; order <= table.order(); order++) {
            int first = Bernstein.index(order, 0);
            for (int k = 0; k <= order; k++) {
                map.imageOf(first + k, order, images[k]);
            }
            for (int component = first; component <= first + order; component++) {
                mix(component, first * points, (first + order) * points, order == 2 ? images[2][component] : 0, points);
            }
        }
        placeStraight(table);
        count += points;
    }

    private void mix(int component, int start, int third, double c, int points) {
        double a = images[0][component];
        double b = images[1][component];
        double[] out = jets[component];
        for (int point = 0; point < points; point++) {
            out[count + point] =
                    a * reference[start + point] + b * reference[start + points + point] + c * reference[third + point];
        }
    }

    private void placeStraight(Tabulation table) {
        map.straightPoints(table, x, y, count);
        double area = Math.abs(map.determinant());
        for (int point = 0; point < table.points(); point++) {
            weights[count + point] = area * table.weight(point);
        }
    }

    private void addCurved(Tabulation table) {
        int points = table.points();
        for (int point = 0; point < points; point++) {
            place(table, point);
            for (int component = 0; component < jets.length; component++) {
                jet[component] = reference[component * points + point];
            }
            map.toPhysical(jet, table.order());
            for (int component = 0; component < jets.length; component++) {
                jets[component][count] = jet[component];
            }
            count++;
        }
    }

    private void place(Tabulation table, int point) {
        map.at(table, point);
        x[count] = map.x();
        y[count] = map.y();
        weights[count] = table.weight(point) * Math.abs(map.determinant());
    }
}
