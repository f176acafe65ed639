package org.trispline.engine.sparse.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.support.Parallel;

/** Sorts points along the axes and the diagonals. */
final class Directions {
    static final int AXES = 2;

    private static final double[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    private static final int DIGIT_BITS = 11;
    private static final int KEY_BITS = 4 * DIGIT_BITS;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int MIN_PARALLEL_POINTS = 10_000;

    private Directions() {}

    /** The points' numbers in order along each direction; without positions, once in their own order. */
    static int[][] sequences(int count, double @Nullable [] positions, boolean diagonals) {
        if (positions == null) {
            return new int[][] {identity(count)};
        }
        int[][] sequences = new int[diagonals ? DIRECTIONS.length : AXES][];
        Parallel.ranges(sequences.length, count < MIN_PARALLEL_POINTS ? sequences.length : 1, () -> (from, to) -> {
            for (int d = from; d < to; d++) {
                sequences[d] = sort(keys(positions, DIRECTIONS[d][0], DIRECTIONS[d][1]));
            }
        });
        return sequences;
    }

    private static long[] keys(double[] positions, double dx, double dy) {
        double[] along = new double[positions.length / 2];
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < along.length; i++) {
            along[i] = dx * positions[2 * i] + dy * positions[2 * i + 1];
            min = along[i] < min ? along[i] : min;
            max = along[i] > max ? along[i] : max;
        }
        double scale = ((1L << KEY_BITS) - 1) / (max - min);
        long[] keys = new long[along.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (long) ((along[i] - min) * scale);
        }
        return keys;
    }

    /** A radix sort: the JDK cannot sort indices by key without boxing them. */
    private static int[] sort(long[] keys) {
        int[] order = identity(keys.length);
        int[] sorted = new int[keys.length];
        int[] starts = new int[DIGIT_MASK + 2];
        for (int shift = 0; shift < KEY_BITS; shift += DIGIT_BITS) {
            Arrays.fill(starts, 0);
            for (long key : keys) {
                starts[((int) (key >>> shift) & DIGIT_MASK) + 1]++;
            }
            for (int digit = 0; digit <= DIGIT_MASK; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (int point : order) {
                sorted[starts[(int) (keys[point] >>> shift) & DIGIT_MASK]++] = point;
            }
            int[] previous = order;
            order = sorted;
            sorted = previous;
        }
        return order;
    }

    private static int[] identity(int count) {
        int[] numbers = new int[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = i;
        }
        return numbers;
    }
}
