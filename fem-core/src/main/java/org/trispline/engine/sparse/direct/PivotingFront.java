package org.trispline.engine.sparse.direct;

import java.util.function.IntSupplier;
import org.trispline.engine.sparse.internal.DenseLoops;

/**
 * A dense square matrix that is eliminated from its last row and column, with threshold pivoting. One {@link Front}
 * holds each row up to the diagonal and another each column, so that both are updated by the symmetric kernel. The
 * diagonal belongs to the columns.
 */
final class PivotingFront {
    /** A pivot must reach this share of the largest entry of its column; otherwise it waits for a larger front. */
    private static final double THRESHOLD = 0.01;
    /** The diagonal is kept if it reaches this share of the best pivot on offer. */
    private static final double DIAGONAL_PREFERENCE = 0.1;

    private static final int NO_PIVOT = -1;

    final Front rows;
    final Front columns;
    /** The original number of each row, and of each column. */
    final int[] rowUnknowns;

    final int[] columnUnknowns;
    /** How many rows and columns are not eliminated. */
    int remaining;
    /** Whether any row or column has left its place, or has been left over. */
    boolean rearranged;

    /** One over each row's scale. */
    private final double[] rowWeights;

    private final double[] candidate;
    private final double[] shares = new double[PanelUpdate.PANEL];
    /** The pivots from {@link #remaining} to just before this have not been applied to the rest yet. */
    private int panelEnd;

    PivotingFront(Front rows, Front columns, int[] rowUnknowns, int[] columnUnknowns, double[] rowScales) {
        this.rows = rows;
        this.columns = columns;
        this.rowUnknowns = rowUnknowns;
        this.columnUnknowns = columnUnknowns;
        remaining = rowUnknowns.length;
        panelEnd = remaining;
        candidate = new double[remaining];
        rowWeights = new double[remaining];
        for (int i = 0; i < remaining; i++) {
            rowWeights[i] = 1 / rowScales[rowUnknowns[i]];
        }
    }

    /** Eliminates as many rows and columns after the border as have a stable pivot. */
    void eliminate(int border, PanelUpdate update, IntSupplier threads) {
        int before;
        do {
            before = remaining;
            // The columns from the border to just before this have been refused in this round.
            int untried = border;
            while (remaining > untried) {
                if (!takePivot(border)) {
                    exchangeRows(untried, remaining - 1);
                    exchangeColumns(untried++, remaining - 1);
                } else if (panelEnd - remaining == PanelUpdate.PANEL) {
                    applyPanel(update, threads);
                }
            }
        } while (remaining > border && remaining < before);
        applyPanel(update, threads);
    }

    private void applyPanel(PanelUpdate update, IntSupplier threads) {
        update.applyToRest(rows, columns, remaining, panelEnd, threads);
        update.applyToRest(columns, rows, remaining, panelEnd, threads);
        panelEnd = remaining;
    }

    /** Eliminates the last column if it can, and otherwise changes nothing. */
    private boolean takePivot(int border) {
        int last = remaining - 1;
        System.arraycopy(columns.rows[last], 0, candidate, 0, remaining);
        catchUp(candidate, columns, rows);
        int pivot = choosePivot(border);
        if (pivot == NO_PIVOT) {
            return false;
        }
        if (pivot != last) {
            exchangeRows(pivot, last);
        }
        System.arraycopy(candidate, 0, columns.rows[last], 0, remaining);
        catchUp(rows.rows[last], rows, columns);
        rows.rows[last][last] = candidate[last];
        remaining--;
        return true;
    }

    /** Applies the panel's pivots to the last remaining row or column. */
    private void catchUp(double[] line, Front parallel, Front crossing) {
        int count = panelEnd - remaining;
        for (int k = 0; k < count; k++) {
            double[] cross = crossing.rows[remaining + k];
            shares[k] = -cross[remaining - 1] / cross[remaining + k];
        }
        int k = 0;
        for (; k + DenseLoops.DEPTH <= count; k += DenseLoops.DEPTH) {
            DenseLoops.addFour(line, shares, k, parallel.rows, remaining + k, 0, remaining);
        }
        for (; k < count; k++) {
            DenseLoops.add(line, shares[k], parallel.rows[remaining + k], 0, remaining);
        }
    }

    private int choosePivot(int border) {
        int best = largest(border, remaining);
        double least = border == 0 ? 0 : THRESHOLD * weight(largest(0, border));
        if (!(weight(best) > least)) {
            return NO_PIVOT;
        }
        return weight(remaining - 1) > Math.max(least, DIAGONAL_PREFERENCE * weight(best)) ? remaining - 1 : best;
    }

    private int largest(int from, int to) {
        int best = from;
        double peak = 0;
        for (int i = from; i < to; i++) {
            double weight = weight(i);
            if (weight > peak) {
                peak = weight;
                best = i;
            }
        }
        return best;
    }

    private double weight(int row) {
        return Math.abs(candidate[row]) * rowWeights[row];
    }

    /** Exchanges row a with a later row b. */
    private void exchangeRows(int a, int b) {
        exchange(rows.rows, columns.rows, a, b, 0);
        swap(rowUnknowns, a, b);
        swap(rowWeights, a, rowWeights, b);
        swap(candidate, a, candidate, b);
        rearranged = true;
    }

    private void exchangeColumns(int a, int b) {
        exchange(columns.rows, rows.rows, a, b, 1);
        swap(columnUnknowns, a, b);
    }

    /** Line i keeps its entries before {@code i + diagonal} itself; the crossing lines hold the others. */
    private void exchange(double[][] lines, double[][] crossing, int a, int b, int diagonal) {
        for (int j = 0; j < a + diagonal; j++) {
            swap(lines[a], j, lines[b], j);
        }
        for (int j = a + diagonal; j < b + diagonal; j++) {
            swap(crossing[j], a, lines[b], j);
        }
        for (int j = b + diagonal; j < rowUnknowns.length; j++) {
            swap(crossing[j], a, crossing[j], b);
        }
    }

    private static void swap(double[] x, int i, double[] y, int j) {
        double held = x[i];
        x[i] = y[j];
        y[j] = held;
    }

    private static void swap(int[] numbers, int i, int j) {
        int held = numbers[i];
        numbers[i] = numbers[j];
        numbers[j] = held;
    }
}
