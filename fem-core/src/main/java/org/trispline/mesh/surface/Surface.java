package org.trispline.mesh.surface;

import java.util.Arrays;
import java.util.List;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.formula.Formula;

/**
 * An immutable surface in space: a point for each x and y of a parameter plane. A mesh of that plane, trimmed as one
 * likes, becomes a part of it through {@link org.trispline.mesh.Mesh#on}.
 */
public sealed interface Surface permits FormulaSurface, NurbsSurface {
    /** The surface with these coordinates, as formulas in the parameters x and y. */
    static Surface of(Formula x, Formula y, Formula z) {
        return new FormulaSurface(List.of(x, y, z));
    }

    /** Reads three formulas, as in {@code cos(x); sin(x); y}. */
    static Surface parse(String text) {
        String[] parts = text.split(";", -1);
        if (parts.length != 3) {
            throw new InputException("The surface \"" + text + "\" has " + parts.length
                    + " parts: give three formulas in x and y, as in \"cos(x);sin(x);y\".");
        }
        return new FormulaSurface(
                Arrays.stream(parts).map(String::strip).map(Formula::parse).toList());
    }

    /**
     * Writes the derivatives up to an order at {@code count} points. Row {@code 3 * j + c} is derivative j of coordinate
     * c, where j counts the value, then x, y, xx, xy, yy, xxx and so on.
     */
    void jets(double[] x, double[] y, int order, double[][] rows, int count);

    /** The values of parameter 0 or 1 at which a derivative may jump, ascending. */
    double[] breaks(int axis);

    /** The highest order of derivative that is continuous across one of the {@link #breaks}; the largest int if all are. */
    int continuity(int axis, double at);

    /** Whether a derivative by parameter 0 or 1 jumps at a point of one of its {@link #breaks}, beyond six digits. */
    boolean jumps(int axis, Point at, int order);

    /** The derivatives at one point, in the order of {@link #jets}. */
    default List<Point3> jet(Point at, int order) {
        Point3[] jet = new Point3[(order + 1) * (order + 2) / 2];
        double[][] rows = new double[3 * jet.length][1];
        jets(new double[] {at.x()}, new double[] {at.y()}, order, rows, 1);
        Arrays.setAll(jet, j -> new Point3(rows[3 * j][0], rows[3 * j + 1][0], rows[3 * j + 2][0]));
        return List.of(jet);
    }

    default Point3 point(Point at) {
        return jet(at, 0).get(0);
    }

    /** The vector in space that a step in the parameters becomes. */
    default Point3 tangent(Point at, Point step) {
        List<Point3> jet = jet(at, 1);
        return jet.get(1).times(step.x()).plus(jet.get(2).times(step.y()));
    }

    /** The unit normal: the derivative in x, crossed with that in y. */
    default Point3 normal(Point at) {
        List<Point3> jet = jet(at, 1);
        return jet.get(1).cross(jet.get(2)).unit();
    }
}
