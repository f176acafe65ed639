package org.trispline.engine.sparse.direct;

import static org.trispline.engine.support.Fused.multiplyAdd;

import java.util.function.IntSupplier;
import org.trispline.engine.support.Parallel;

/**
 * One thread's means to apply a panel of eliminated rows to the other rows of a {@link Front}. Row i gains each pivot's
 * row times entry i of the pivot's column, over minus the pivot. A symmetric front is its own columns.
 */
final class PanelUpdate {
    /** The kernel applies this many pivots to this many rows. */
    static final int TILE = 3;
    /** How many pivots are applied to the remaining rows at once. */
    static final int PANEL = 10 * TILE;

    /** Rows are updated in stretches of this length, so that the panel's stretch stays in the cache. */
    private static final int STRETCH = 1024;

    private static final int ROWS_PER_TASK = 8 * TILE;
    private static final int MIN_PARALLEL_ROWS = 256;

    private final double[][] sources = new double[PANEL][];
    private final double[][] weights = new double[PANEL][];
    private final double[] factors = new double[PANEL];
    private double[][] rows = new double[0][];
    private int count;
    /** Fills up partial tiles. */
    private double[] idle = new double[0];

    /** Chooses the pivots from {@code start} to just before {@code end}. */
    void select(Front target, Front columns, int start, int end) {
        rows = target.rows;
        count = end - start;
        for (int k = 0; k < count || k % TILE != 0; k++) {
            int pivot = k < count ? start + k : start;
            sources[k] = rows[pivot];
            weights[k] = columns.rows[pivot];
            factors[k] = k < count ? -1 / rows[pivot][pivot] : 0;
        }
    }

    /** Applies those pivots to all rows before them. */
    void applyToRest(Front target, Front columns, int start, int end, IntSupplier threads) {
        int available = start < MIN_PARALLEL_ROWS ? 1 : threads.getAsInt();
        if (available == 1) {
            select(target, columns, start, end);
            apply(0, start);
            return;
        }
        int tasks = Parallel.rangeCount(start, ROWS_PER_TASK);
        Parallel.tasksOn(available, tasks, () -> {
            PanelUpdate own = new PanelUpdate();
            own.select(target, columns, start, end);
            return task -> {
                int from = (tasks - 1 - task) * ROWS_PER_TASK;
                own.apply(from, Math.min(start, from + ROWS_PER_TASK));
            };
        });
    }

    /** Applies the chosen pivots to the rows from {@code from} to just before {@code to}. */
    void apply(int from, int to) {
        if (idle.length < to) {
            idle = new double[rows.length];
        }
        int row = from;
        for (int column = 0; column < to; column += STRETCH) {
            while (row + TILE <= column) {
                row += TILE;
            }
            applyToStretch(row, to, column);
        }
    }

    private void applyToStretch(int from, int to, int column) {
        for (int row = from; row < to; row += TILE) {
            for (int k = 0; k < count; k += TILE) {
                applyTile(row, to, column, k);
            }
        }
    }

    /**
     * Nearly all arithmetic happens here. This is the largest loop that HotSpot 17 vectorises, and it does so only
     * because the method is too long to be inlined (over 325 bytes). Do not split it; measure after any change.
     */
    private void applyTile(int row, int rowLimit, int column, int k) {
        double[] y0 = rows[row];
        double[] y1 = row + 1 < rowLimit ? rows[row + 1] : idle;
        double[] y2 = row + 2 < rowLimit ? rows[row + 2] : idle;
        double[] x0 = sources[k], x1 = sources[k + 1], x2 = sources[k + 2];
        double[] w0 = weights[k], w1 = weights[k + 1], w2 = weights[k + 2];
        double f0 = factors[k], f1 = factors[k + 1], f2 = factors[k + 2];
        double a0 = f0 * w0[row], b0 = f0 * w0[row + 1], c0 = f0 * w0[row + 2];
        double a1 = f1 * w1[row], b1 = f1 * w1[row + 1], c1 = f1 * w1[row + 2];
        double a2 = f2 * w2[row], b2 = f2 * w2[row + 1], c2 = f2 * w2[row + 2];
        int stop = Math.min(Math.min(row + TILE, rowLimit), column + STRETCH);
        for (int i = column; i < stop; i++) {
            double s0 = x0[i], s1 = x1[i], s2 = x2[i];
            double a = multiplyAdd(a2, s2, multiplyAdd(a1, s1, multiplyAdd(a0, s0, y0[i])));
            double b = multiplyAdd(b2, s2, multiplyAdd(b1, s1, multiplyAdd(b0, s0, y1[i])));
            double c = multiplyAdd(c2, s2, multiplyAdd(c1, s1, multiplyAdd(c0, s0, y2[i])));
            y0[i] = a;
            y1[i] = b;
            y2[i] = c;
        }
    }
}
