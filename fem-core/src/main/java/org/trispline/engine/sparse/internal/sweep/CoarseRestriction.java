package org.trispline.engine.sparse.internal.sweep;

import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.support.Parallel;

/** The matrix R C U, which takes a residual after the forward sweep of a {@link SplitMatrix} to a coarse space. */
public final class CoarseRestriction {
    private final CompressedRows[] bands;

    /** For a restriction R with a column for each unknown. */
    public CoarseRestriction(SplitMatrix split, CompressedRows restriction) {
        bands = CompressedRows.buildBands(restriction.rowCount(), split.size(), () -> (row, sum) -> {
            for (int p = restriction.starts[row]; p < restriction.starts[row + 1]; p++) {
                split.addUpperRow(restriction.values[p], restriction.columns[p], sum);
            }
        });
    }

    /** Writes the product with a fine vector. */
    public void restrict(double[] fine, double[] coarse) {
        Parallel.ranges(bands.length, 1, () -> (band, next) -> restrict(band, fine, coarse));
    }

    /** Adds a multiple of the transpose's product with a coarse vector. Rows share their columns, so one thread does. */
    public void addProlonged(double factor, double[] coarse, double[] fine) {
        for (int band = 0; band < bands.length; band++) {
            addProlonged(band, factor, coarse, fine);
        }
    }

    private void restrict(int band, double[] fine, double[] coarse) {
        CompressedRows rows = bands[band];
        for (int row = 0; row < rows.rowCount(); row++) {
            coarse[band * CompressedRows.ROWS_PER_BAND + row] = rows.times(row, fine);
        }
    }

    private void addProlonged(int band, double factor, double[] coarse, double[] fine) {
        CompressedRows rows = bands[band];
        for (int row = 0; row < rows.rowCount(); row++) {
            rows.addRowTo(fine, factor * coarse[band * CompressedRows.ROWS_PER_BAND + row], row);
        }
    }
}
