package org.trispline.support;

/**
 * Brings stretches of arrays into the cache by reading them. A loop that does nothing else waits for many cache lines
 * at once, where one that works with them waits for each in turn.
 */
public final class Prefetch {
    public static final int DOUBLES_PER_LINE = 8;

    /** Any value will do that a sum seldom has, so that threads do not compete for {@link #sink}. */
    private static final long RARE = 0x5DEECE66DL;

    @SuppressWarnings("UnusedVariable")
    private static long sink;

    private Prefetch() {}

    public static void range(double[] values, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i += DOUBLES_PER_LINE) {
            sum += Double.doubleToRawLongBits(values[i]);
        }
        keep(sum);
    }

    /** Keeps the JIT from dropping the loads that went into this sum. */
    public static void keep(long sum) {
        if (sum == RARE) {
            sink = sum;
        }
    }
}
