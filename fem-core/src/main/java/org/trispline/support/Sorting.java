package org.trispline.support;

import java.util.Arrays;

/** Sorting for the many short lists of a mesh or a sparse matrix. */
public final class Sorting {
    private static final int SHORT = 48;

    private Sorting() {}

    /** Short ranges are sorted by insertion: the JIT takes longer to compile the library's sort than that takes. */
    public static void sort(int[] values, int from, int to) {
        if (to - from > SHORT) {
            Arrays.sort(values, from, to);
            return;
        }
        for (int i = from + 1; i < to; i++) {
            int next = values[i];
            int at = i;
            while (at > from && values[at - 1] > next) {
                values[at] = values[at - 1];
                at--;
            }
            values[at] = next;
        }
    }
}
