package org.trispline.engine.sparse.iterative;

import java.util.Arrays;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.RowSum;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.support.IntList;
import org.trispline.linear.Prolongation;

/**
 * A coarse space from the matrix alone, by Vaněk, Mandel and Brezina's smoothed aggregation. Strongly coupled unknowns
 * are gathered in small groups, and one Jacobi step smooths the function that is one on a group.
 */
final class Aggregates {
    /** A coupling is strong from this share of the diagonal on. */
    private static final double STRONG = 0.04;
    /** The Jacobi step's weight, times a bound on the row's share of the spectrum. */
    private static final double DAMPING = 4.0 / 3;

    private static final int NONE = -1;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final double[] scales;
    private final int[] groupOf;
    /** The unknown at the middle of each group. */
    private final IntList roots = new IntList();

    private Aggregates(ScaledMatrix scaled) {
        starts = scaled.matrix.rowStarts();
        columns = scaled.matrix.columnIndices();
        values = scaled.matrix.values();
        scales = scaled.rowScales;
        groupOf = new int[scaled.size()];
        Arrays.fill(groupOf, NONE);
    }

    /** An unknown without strong couplings joins no group: the sweeps alone settle it. */
    static Prolongation of(ScaledMatrix symmetric, double[] positions) {
        return new Aggregates(symmetric).build(positions);
    }

    private Prolongation build(double[] positions) {
        for (int row = 0; row < groupOf.length; row++) {
            if (groupOf[row] == NONE && hasOnlyFreeNeighbours(row)) {
                found(row);
            }
        }
        int[] founded = groupOf.clone();
        for (int row = 0; row < groupOf.length; row++) {
            groupOf[row] = founded[row] == NONE ? nearestGroup(row, founded) : founded[row];
        }
        double[] middles = new double[2 * roots.size()];
        for (int group = 0; group < roots.size(); group++) {
            System.arraycopy(positions, 2 * roots.get(group), middles, 2 * group, 2);
        }
        CompressedRows rows = CompressedRows.build(groupOf.length, roots.size(), () -> this::addSmoothed);
        return Prolongation.wrap(rows.starts, rows.columns, rows.values, middles);
    }

    private boolean isStrong(int row, int entry) {
        return columns[entry] != row && -values[entry] >= STRONG * scales[row] * scales[columns[entry]];
    }

    private boolean hasOnlyFreeNeighbours(int row) {
        boolean coupled = false;
        for (int p = starts[row]; p < starts[row + 1]; p++) {
            if (isStrong(row, p)) {
                if (groupOf[columns[p]] != NONE) {
                    return false;
                }
                coupled = true;
            }
        }
        return coupled;
    }

    private void found(int root) {
        groupOf[root] = roots.size();
        for (int p = starts[root]; p < starts[root + 1]; p++) {
            if (isStrong(root, p)) {
                groupOf[columns[p]] = roots.size();
            }
        }
        roots.add(root);
    }

    private int nearestGroup(int row, int[] founded) {
        int group = NONE;
        double strongest = 0;
        for (int p = starts[row]; p < starts[row + 1]; p++) {
            if (values[p] < strongest && founded[columns[p]] != NONE && isStrong(row, p)) {
                strongest = values[p];
                group = founded[columns[p]];
            }
        }
        return group;
    }

    /** Weak couplings count as part of the diagonal, which keeps the functions narrow and their sum unchanged. */
    private void addSmoothed(int row, RowSum sum) {
        if (groupOf[row] == NONE) {
            return;
        }
        double diagonal = 0;
        double pull = 0;
        for (int p = starts[row]; p < starts[row + 1]; p++) {
            if (isStrong(row, p)) {
                pull -= values[p];
            } else {
                diagonal += values[p];
            }
        }
        double weight = DAMPING / (Math.abs(diagonal) + pull);
        sum.add(groupOf[row], 1 - weight * diagonal);
        for (int p = starts[row]; p < starts[row + 1]; p++) {
            if (isStrong(row, p) && groupOf[columns[p]] != NONE) {
                sum.add(groupOf[columns[p]], -weight * values[p]);
            }
        }
    }
}
