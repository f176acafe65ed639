package org.trispline.engine.sparse.auto;

import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.support.IntList;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;

/**
 * A small system made of a few runs of a large one's unknowns. These form patches of the mesh, so the excerpt shows
 * cheaply whether anisotropy, convection or a high degree will slow the iteration down.
 */
final class TrialSystem {
    private static final int RUNS = 3;
    private static final int RUN_LENGTH = 1000;

    final SparseMatrix matrix;
    final boolean isSymmetric;

    private final int stride;
    private final int length;

    TrialSystem(SparseMatrix whole) {
        stride = whole.size() / RUNS;
        length = Math.min(RUN_LENGTH, stride);
        matrix = CompressedRows.build(RUNS * length, RUNS * length, () -> (row, sum) -> {
                    int from = source(row);
                    for (int p = whole.rowStarts()[from]; p < whole.rowStarts()[from + 1]; p++) {
                        int inRun = row % length + whole.columnIndices()[p] - from;
                        if (inRun >= 0 && inRun < length) {
                            sum.add(row - row % length + inRun, whole.values()[p]);
                        }
                    }
                })
                .asSquare();
        isSymmetric = matrix.isSymmetric();
    }

    private int source(int row) {
        return row / length * stride + (stride - length) / 2 + row % length;
    }

    /** The excerpt's rows of a prolongation, without the columns that they do not use. */
    Prolongation rowsOf(Prolongation whole) {
        int count = matrix.size();
        int[] numbers = new int[whole.coarseSize()];
        IntList used = new IntList();
        for (int row = 0; row < count; row++) {
            int from = source(row);
            for (int p = whole.rowStarts()[from]; p < whole.rowStarts()[from + 1]; p++) {
                if (numbers[whole.columnIndices()[p]] == 0) {
                    used.add(whole.columnIndices()[p]);
                    numbers[whole.columnIndices()[p]] = used.size();
                }
            }
        }
        CompressedRows rows = CompressedRows.build(count, used.size(), () -> (row, sum) -> {
            int from = source(row);
            for (int p = whole.rowStarts()[from]; p < whole.rowStarts()[from + 1]; p++) {
                sum.add(numbers[whole.columnIndices()[p]] - 1, whole.values()[p]);
            }
        });
        double[] positions = new double[2 * used.size()];
        for (int i = 0; i < used.size(); i++) {
            System.arraycopy(whole.positions(), 2 * used.get(i), positions, 2 * i, 2);
        }
        return Prolongation.wrap(rows.starts, rows.columns, rows.values, positions);
    }
}
