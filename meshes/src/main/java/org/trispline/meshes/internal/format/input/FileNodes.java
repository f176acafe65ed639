package org.trispline.meshes.internal.format.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.meshes.internal.outline.Flatness;

/** The nodes of a mesh file in its order, each with the file's own number and a z. */
public final class FileNodes {
    /** Node numbers up to this multiple of the node count are looked up in an array. */
    private static final int DENSITY = 8;

    /** One more than the index, by node number. */
    private int[] dense = new int[1024];

    private final Map<Long, Integer> sparse = new HashMap<>();
    private double[] xyz = new double[48];
    private long[] numbers = new long[16];
    private int count;
    private int expected;
    private boolean anyHasHeight;

    public void expect(int more) {
        expected += more;
    }

    /** Returns the node's index. */
    public int add(FilePlace place, long number, double x, double y, double z) {
        if (find(number) >= 0) {
            throw place.error("node " + number + " is defined twice. Give every node its own number.");
        }
        if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e60)) {
            throw place.error("node " + number + " has no usable position. Give finite coordinates below 1e60.");
        }
        if (count == numbers.length) {
            numbers = Arrays.copyOf(numbers, Math.max(2 * count, Math.min(expected, FileMesh.MOST_ANNOUNCED)));
            xyz = Arrays.copyOf(xyz, 3 * numbers.length);
        }
        xyz[3 * count] = x;
        xyz[3 * count + 1] = y;
        xyz[3 * count + 2] = z;
        anyHasHeight |= z != 0;
        numbers[count++] = number;
        if (number >= dense.length && number < Math.min((long) DENSITY * Math.max(count, expected), 1 << 29)) {
            dense = Arrays.copyOf(dense, 2 * (int) number);
        }
        if (number >= 0 && number < dense.length) {
            dense[(int) number] = count;
        } else {
            sparse.put(number, count - 1);
        }
        return count - 1;
    }

    public int index(FilePlace place, long number) {
        int index = find(number);
        if (index < 0) {
            throw place.error("node " + number + " is used but not defined. Check the node numbers.");
        }
        return index;
    }

    /** Reads a node's number as text, and returns its index. */
    public int read(Tokens in) {
        return index(in, in.whole("a node number"));
    }

    public int count() {
        return count;
    }

    public long number(int index) {
        return numbers[index];
    }

    public double coordinate(int index, int axis) {
        return xyz[3 * index + axis];
    }

    public Point point(int index) {
        return new Point(xyz[3 * index], xyz[3 * index + 1]);
    }

    boolean anyHasHeight() {
        return anyHasHeight;
    }

    /**
     * Turns nodes that stand in a plane of constant x or y into the xy plane, and returns the warning that says so. Any
     * others are treated as by {@link #requireFlat}.
     */
    Optional<String> layFlat(int[] used) {
        DoubleSummaryStatistics[] spans = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(used)
                        .mapToDouble(node -> coordinate(node, axis))
                        .summaryStatistics())
                .toArray(DoubleSummaryStatistics[]::new);
        double diameter = Arrays.stream(spans)
                .mapToDouble(span -> span.getMax() - span.getMin())
                .reduce(0, Math::hypot);
        int normal = IntStream.of(2, 1, 0)
                .filter(axis -> Flatness.isConstant(spans[axis].getMin(), spans[axis].getMax(), diameter))
                .findFirst()
                .orElse(2);
        if (normal == 2 || used.length == 0) {
            return requireFlat(used);
        }
        for (int i = 0; i < 3 * count; i += 3) {
            xyz[i] = xyz[i + 1 - normal];
            xyz[i + 1] = xyz[i + 2];
            xyz[i + 2] = 0;
        }
        return Optional.of(
                "The mesh stands in the plane " + "xy".charAt(normal) + " = " + Numbers.brief(spans[normal].getMax())
                        + ", so its " + "yx".charAt(normal) + " and z are taken as x and y.");
    }

    /** Refuses some nodes if their z varies, and returns the warning for a constant other than zero. */
    public Optional<String> requireFlat(int[] used) {
        if (used.length == 0) {
            return Optional.empty();
        }
        Envelope bounds = new Envelope();
        int lowest = used[0];
        int highest = lowest;
        for (int node : used) {
            bounds.expandToInclude(coordinate(node, 0), coordinate(node, 1));
            lowest = coordinate(node, 2) < coordinate(lowest, 2) ? node : lowest;
            highest = coordinate(node, 2) > coordinate(highest, 2) ? node : highest;
        }
        String place = " (nodes " + number(lowest) + " and " + number(highest) + ")";
        return Flatness.check(coordinate(lowest, 2), coordinate(highest, 2), bounds.getDiameter(), place);
    }

    /** The index of the node with a number, or -1. */
    public int find(long number) {
        if (number >= 0 && number < dense.length && dense[(int) number] > 0) {
            return dense[(int) number] - 1;
        }
        return sparse.isEmpty() ? -1 : sparse.getOrDefault(number, -1);
    }
}
