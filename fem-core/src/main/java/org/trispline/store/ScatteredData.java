package org.trispline.store;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.JetField;
import org.trispline.Point;
import org.trispline.engine.space.Faceted;
import org.trispline.engine.space.Facets;
import org.trispline.engine.support.InputFiles;
import org.trispline.store.internal.DataColumns;
import org.trispline.store.internal.LinearInterpolant;

/**
 * A function given by its values at points, and linear on each triangle of their Delaunay triangulation. It never leaves
 * the range of the values. Just outside the points' convex hull it has the value of the nearest place on it, and farther
 * out it is refused.
 */
public sealed class ScatteredData implements JetField {
    private final String source;
    private final LinearInterpolant interpolant;

    private ScatteredData(String source, LinearInterpolant interpolant) {
        this.source = source;
        this.interpolant = interpolant;
    }

    /** The function with these values at these points. A point may be repeated with the same value. */
    public static ScatteredData of(double[] x, double[] y, double[] values) {
        if (x.length != values.length || y.length != values.length) {
            throw new InputException("Got " + x.length + " x, " + y.length + " y and " + values.length
                    + " values: give as many of each.");
        }
        IntStream.range(0, x.length)
                .filter(i ->
                        !Arrays.stream(new double[] {x[i], y[i], values[i]}).allMatch(Double::isFinite))
                .findFirst()
                .ifPresent(i -> {
                    throw new InputException("Entry " + i + " of the table is not finite: leave that point out.");
                });
        return new WithFacets("the table", new LinearInterpolant("the table", x, y, values, i -> "entry " + i));
    }

    /** Reads a text or CSV table of x, y and one value. */
    public static ScatteredData read(Path file) {
        return read(file, "");
    }

    /** Reads x, y and the column under a heading. */
    public static ScatteredData read(Path file, String column) {
        return read(file, InputFiles.bytes(file), column, "");
    }

    static ScatteredData read(Path file, byte[] bytes, String column, String preferredColumn) {
        String place = file.toString();
        DataColumns table = new DataColumns(place, InputFiles.text(file, bytes), column, preferredColumn);
        return new WithFacets(
                place,
                new LinearInterpolant(place, table.x(), table.y(), table.values(), i -> "line " + table.line(i)));
    }

    /**
     * The value at a point.
     *
     * @throws InputException if it lies far outside the table's points
     */
    @Override
    public double at(double x, double y) {
        return interpolant.at(x, y);
    }

    /** The gradient is that of the triangle at each point, or of the nearest one. The second derivatives are zero. */
    @Override
    public void jets(double[] x, double[] y, int order, double[][] out, int count) {
        at(x, y, out[0], count);
        for (int i = 0; order > 0 && i < count; i++) {
            Point gradient = interpolant.gradient(x[i], y[i]);
            out[1][i] = gradient.x();
            out[2][i] = gradient.y();
        }
        for (int row = 3; order > 1 && row < 6; row++) {
            Arrays.fill(out[row], 0, count, 0);
        }
    }

    @Override
    public String toString() {
        return source;
    }

    /** Shows the engine the triangles on which the function is linear. */
    private static final class WithFacets extends ScatteredData implements Faceted {
        WithFacets(String source, LinearInterpolant interpolant) {
            super(source, interpolant);
        }

        @Override
        public Facets facets() {
            return super.interpolant.facets();
        }
    }
}
