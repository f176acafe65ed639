package org.trispline.store.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Numbers;

/**
 * A table's distinct points along a Hilbert curve. The order of the rows then plays no part, and a point near any place
 * is quickly found.
 */
final class SortedPoints {
    private static final int LEVEL = 15;
    private static final int LAST_CELL = (1 << LEVEL) - 1;

    /** The values of a repeated point may differ by this part of the largest value. */
    private static final double SAME_VALUE = 1e-9;

    /** Points whose width is a smaller part of their extent lie on a line. */
    private static final double FLAT = 1e-9;

    final Envelope box = new Envelope();
    final double[] xy;
    final double[] values;

    private final int[] keys;
    private final double cellsPerLength;

    /** By the leading bits of a key, the first point that has those or higher ones. */
    private final int[] starts;

    private final int shift;

    SortedPoints(String source, double[] x, double[] y, double[] listed, IntFunction<String> rowName) {
        IntStream.range(0, x.length).forEach(row -> box.expandToInclude(x[row], y[row]));
        cellsPerLength = LAST_CELL / box.maxExtent();
        int[] keyOfRow =
                IntStream.range(0, x.length).map(row -> key(x[row], y[row])).toArray();
        Integer[] order = IntStream.range(0, x.length).boxed().toArray(Integer[]::new);
        // Adding zero makes -0.0 sort as 0.0 does.
        Arrays.sort(
                order,
                Comparator.<Integer>comparingInt(row -> keyOfRow[row])
                        .thenComparingDouble(row -> x[row] + 0.0)
                        .thenComparingDouble(row -> y[row] + 0.0));
        double tolerance =
                SAME_VALUE * Arrays.stream(listed).map(Math::abs).max().orElse(0);
        IntList distinct = new IntList();
        int last = -1;
        for (int row : order) {
            if (last < 0 || x[row] != x[last] || y[row] != y[last]) {
                distinct.add(row);
                last = row;
            } else if (Math.abs(listed[row] - listed[last]) > tolerance) {
                throw new InputException(
                        "In " + source + ", the point " + new Point(x[row], y[row]) + " has two values: "
                                + Numbers.brief(listed[last]) + " (" + rowName.apply(last) + ") and "
                                + Numbers.brief(listed[row])
                                + " (" + rowName.apply(row) + "). Keep one, or move them apart to make a jump.");
            }
        }
        int[] rows = distinct.toArray();
        xy = IntStream.range(0, 2 * rows.length)
                .mapToDouble(i -> (i % 2 == 0 ? x : y)[rows[i / 2]])
                .toArray();
        values = Arrays.stream(rows).mapToDouble(row -> listed[row]).toArray();
        keys = Arrays.stream(rows).map(row -> keyOfRow[row]).toArray();
        shift = Math.min(2 * LEVEL, Integer.numberOfLeadingZeros(rows.length) - 1);
        starts = new int[(1 << (2 * LEVEL - shift)) + 1];
        Arrays.stream(keys).forEach(key -> starts[(key >> shift) + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
    }

    /** Whether all points lie on the line through the first one and the one farthest from it. */
    boolean areInLine() {
        int far = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(v -> Math.abs(xy[2 * v] - xy[0]) + Math.abs(xy[2 * v + 1] - xy[1])))
                .orElse(0);
        double allowed = FLAT * box.getDiameter() * box.getDiameter();
        return IntStream.range(0, values.length)
                .allMatch(v -> Math.abs((xy[2 * far] - xy[0]) * (xy[2 * v + 1] - xy[1])
                                - (xy[2 * far + 1] - xy[1]) * (xy[2 * v] - xy[0]))
                        <= allowed);
    }

    /** A point that mostly lies close to a place. */
    int near(double x, double y) {
        int key = key(x, y);
        int found = Arrays.binarySearch(keys, starts[key >> shift], starts[(key >> shift) + 1], key);
        return Math.min(found < 0 ? -found - 1 : found, keys.length - 1);
    }

    private int key(double x, double y) {
        return HilbertCode.encode(LEVEL, cell(x - box.getMinX()), cell(y - box.getMinY()));
    }

    private int cell(double offset) {
        return Math.max(0, Math.min(LAST_CELL, (int) (offset * cellsPerLength)));
    }
}
