package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.function.Function;
import no.uib.cipr.matrix.MatrixEntry;
import org.trispline.InputException;
import org.trispline.engine.sparse.internal.Asymmetry;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.linear.Factorization;
import org.trispline.linear.SparseMatrix;

/**
 * The matrix M of K x = λ M x, without the rows that hold nothing but round-off. A mass on the boundary has such rows,
 * for the basis functions that vanish there. A row is judged against its neighbours, both as it stands and relative to
 * K, so that neither odd units nor a huge stiffness can make a true mass look like round-off.
 */
final class Mass {
    private static final double ROUND_OFF = 1e-13;
    /** No weight is below this share of the masses nearby, whose round-off its row may carry. */
    private static final double LEAST_WEIGHT = 1e-6;
    /** An eigenvalue this many times the largest that single rows suggest counts as infinite. */
    private static final double HORIZON = 1e10;

    final SparseMatrix matrix;
    /** Each row's diagonal entry, raised clear of round-off; zero for a zero row. */
    final double[] weights;
    /** The number of rows that are not zero. */
    final int freeCount;
    /** The smallest eigenvalue that a single row suggests; 1 if none does. */
    final double scale;

    final double horizon;

    private final double[] roots;
    /** Each row's largest entry, and the same with K scaled to a unit diagonal. */
    private final double[] peaks;

    private final double[] intensities;
    private boolean negativeDiagonal;

    Mass(SparseMatrix k, SparseMatrix m) {
        roots = new double[m.size()];
        Arrays.setAll(roots, row -> Math.sqrt(Math.abs(SparseRows.diagonal(k, row))));
        peaks = new double[m.size()];
        intensities = new double[m.size()];
        for (int row = 0; row < m.size(); row++) {
            measure(m, row);
        }
        weights = new double[m.size()];
        double[] scales = new double[m.size()];
        int free = 0;
        boolean noisy = false;
        double strongest = 0;
        double weakest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < m.size(); row++) {
            scales[row] = weigh(m, row);
            noisy |= weights[row] == 0 && peaks[row] > 0;
            free += weights[row] == 0 ? 0 : 1;
            if (weights[row] > 0 && intensities[row] > 0) {
                strongest = Math.max(strongest, intensities[row]);
                weakest = Math.min(weakest, intensities[row]);
            }
        }
        freeCount = free;
        scale = strongest > 0 ? 1 / strongest : 1;
        horizon = strongest > 0 ? HORIZON / weakest : Double.POSITIVE_INFINITY;
        matrix = noisy ? cleaned(m) : m;
        requireSymmetric(Asymmetry.of(matrix, scales), "mass");
    }

    static void requireSymmetric(Asymmetry asymmetry, String name) {
        if (Double.isNaN(asymmetry.ofValues())) {
            throw ScaledMatrix.notFinite();
        }
        if (!asymmetry.isSlight()) {
            throw new InputException("The " + name + " matrix is not symmetric, so the eigenvalues may be complex."
                    + " Only symmetric problems are solved: leave out convection and other one-sided terms.");
        }
    }

    boolean hasNegativeDiagonal() {
        return negativeDiagonal;
    }

    /** Whether the matrix has a negative eigenvalue beyond round-off, as far as the factorisation can tell. */
    boolean isIndefinite(Function<SparseMatrix, Factorization> factorise) {
        if (negativeDiagonal) {
            return true;
        }
        SparseMatrix padded = matrix.withValues(matrix.values().clone());
        for (int row = 0; row < weights.length; row++) {
            padded.add(row, row, weights[row] == 0 ? 1 : InnerProduct.SLACK * weights[row]);
        }
        return ShiftedPencil.negativeCount(factorise.apply(padded)).orElse(0) > 0;
    }

    private void measure(SparseMatrix m, int row) {
        int[] columns = m.columnIndices();
        double peak = 0;
        double intensity = 0;
        for (int p = m.rowStarts()[row], end = m.rowStarts()[row + 1]; p < end; p++) {
            double size = Math.abs(m.values()[p]);
            double root = roots[columns[p]];
            peak = size > peak ? size : peak;
            intensity = root > 0 && size > intensity * root ? size / root : intensity;
        }
        peaks[row] = peak;
        intensities[row] = roots[row] > 0 ? intensity / roots[row] : 0;
    }

    /** Sets the row's weight, and returns the root of the size of the masses nearby. */
    private double weigh(SparseMatrix m, int row) {
        int[] columns = m.columnIndices();
        double peak = 0;
        double intensity = 0;
        for (int p = m.rowStarts()[row], end = m.rowStarts()[row + 1]; p < end; p++) {
            peak = peaks[columns[p]] > peak ? peaks[columns[p]] : peak;
            intensity = intensities[columns[p]] > intensity ? intensities[columns[p]] : intensity;
        }
        if (peaks[row] <= ROUND_OFF * peak && intensities[row] <= ROUND_OFF * intensity) {
            return 0;
        }
        double nearby = Math.min(peak, intensity * roots[row] * roots[row]);
        double diagonal = SparseRows.diagonal(m, row);
        negativeDiagonal |= diagonal < -ROUND_OFF * nearby;
        weights[row] = Math.max(Math.abs(diagonal), LEAST_WEIGHT * nearby);
        weights[row] = weights[row] == 0 ? peaks[row] : weights[row];
        return Math.sqrt(Math.max(weights[row], nearby));
    }

    private SparseMatrix cleaned(SparseMatrix m) {
        SparseMatrix cleaned = m.withValues(m.values().clone());
        for (MatrixEntry entry : cleaned) {
            if (weights[entry.row()] == 0 || weights[entry.column()] == 0) {
                entry.set(0);
            }
        }
        return cleaned;
    }
}
