package org.trispline.engine.sparse.direct;

import java.util.Arrays;

/** One triangle of a dense matrix, used again and again. Row i holds the columns 0 to i and two meaningless entries. */
final class Front {
    private double[] zeros = new double[0];

    double[][] rows = new double[0][];

    /** The largest size that needs no more memory. */
    int capacity() {
        return rows.length;
    }

    /** Makes this a zero matrix of the given size. */
    void open(int size) {
        int known = Math.min(size, capacity());
        for (int i = 0; i < known; i++) {
            // Unlike a loop, a copy is fast before the JIT has seen it.
            System.arraycopy(zeros, 0, rows[i], 0, i + PanelUpdate.TILE);
        }
        if (size > known) {
            rows = Arrays.copyOf(rows, size);
            zeros = new double[size + PanelUpdate.TILE];
            for (int i = known; i < size; i++) {
                rows[i] = new double[i + PanelUpdate.TILE];
            }
        }
    }

    /** Adds the leading rows and columns of a child, which go to the given ascending slots. */
    void add(Front child, int[] slots) {
        for (int i = 0; i < slots.length; i++) {
            scatter(child.rows[i], i + 1, slots, 0, rows[slots[i]]);
        }
    }

    /** Adds the leading entries of a vector at the slots that are listed from {@code first} on. */
    static void scatter(double[] source, int length, int[] slots, int first, double[] target) {
        for (int j = 0; j < length; j++) {
            target[slots[first + j]] += source[j];
        }
    }
}
