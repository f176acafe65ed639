package org.trispline.engine.sparse.auto;

import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;

/** Finds a large jump in a scalar equation's coefficient. An {@link TrialSystem} would most likely miss it. */
final class Contrast {
    /** A jump of 100 inside triangles doubles the iterations, and one of 1,000 quadruples them. */
    private static final double HIGH = 300;

    private Contrast() {}

    /** Compares the diagonal at successive vertices, which are neighbours. Their values are the rows with one hat function. */
    static boolean isHigh(SparseMatrix matrix, Prolongation hats) {
        int[] starts = hats.rowStarts();
        double previous = Double.NaN;
        for (int row = 0; row < matrix.size(); row++) {
            if (starts[row + 1] - starts[row] == 1 && hats.values()[starts[row]] != 0) {
                double diagonal = SparseRows.diagonal(matrix, row);
                if (diagonal > HIGH * previous || previous > HIGH * diagonal) {
                    return true;
                }
                previous = diagonal;
            }
        }
        return false;
    }
}
