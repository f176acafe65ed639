package org.trispline.engine.sparse.internal;

import java.util.Arrays;
import org.trispline.NumericalException;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/**
 * A finite matrix without a zero row, with a scale for each row and column. Sizes measured with these scales do not
 * depend on the units of the equations and unknowns.
 */
public final class ScaledMatrix {
    private static final int ROWS_PER_TASK = 8192;
    private static final double ROUND_OFF = 4e-16;
    /** Rows where the solution is smaller than this share of its peak are judged as if it were that large. */
    private static final double NEGLIGIBLE = 1e-4;

    public final SparseMatrix matrix;
    public final double[] rowScales;
    public final double[] columnScales;
    public final Asymmetry asymmetry;

    private ScaledMatrix(SparseMatrix matrix, double[] rowScales, double[] columnScales, Asymmetry asymmetry) {
        this.matrix = matrix;
        this.rowScales = rowScales;
        this.columnScales = columnScales;
        this.asymmetry = asymmetry;
    }

    /** Checks the matrix, and scales its rows and columns alike, to a unit diagonal. */
    public static ScaledMatrix of(SparseMatrix matrix) {
        double[] scales = Scales.ofDiagonal(matrix);
        return checked(matrix, scales, Asymmetry.of(matrix, scales));
    }

    /** The same for a matrix that is known to be symmetric, in its pattern too. */
    public static ScaledMatrix ofSymmetric(SparseMatrix matrix) {
        return checked(matrix, Scales.ofDiagonal(matrix), new Asymmetry(0, false));
    }

    private static ScaledMatrix checked(SparseMatrix matrix, double[] scales, Asymmetry asymmetry) {
        if (Double.isNaN(asymmetry.ofValues()) || !Double.isFinite(DenseLoops.peak(scales))) {
            throw notFinite();
        }
        for (int row = 0; row < scales.length; row++) {
            if (scales[row] == 0) {
                throw singular(": row " + row + " is zero");
            }
        }
        return new ScaledMatrix(matrix, scales, scales, asymmetry);
    }

    public static NumericalException notFinite() {
        return new NumericalException("The matrix has entries that are not finite, so it is as good as singular:"
                + " check that the coefficients are finite everywhere.");
    }

    public static NumericalException singular(String detail) {
        return new NumericalException("The matrix is singular" + detail
                + ". Check that the boundary conditions, the coefficients and the quadrature rule determine the"
                + " solution.");
    }

    /** With separate scales for rows and columns, if the diagonal is no guide to the sizes of the entries. */
    public ScaledMatrix balanced() {
        if (Scales.suffice(matrix, rowScales)) {
            return this;
        }
        ScaledMatrix balanced = new ScaledMatrix(matrix, rowScales.clone(), columnScales.clone(), asymmetry);
        Scales.balance(matrix, balanced.rowScales, balanced.columnScales);
        return balanced;
    }

    /** The same without its stored zeros, if they are many. A pressure meets few of its triangle's other unknowns. */
    public ScaledMatrix thinned() {
        double[] values = matrix.values();
        int count = 0;
        for (double value : values) {
            count += value == 0 ? 0 : 1;
        }
        if (count > values.length / 2) {
            return this;
        }
        int[] from = matrix.rowStarts();
        int[] indices = matrix.columnIndices();
        int[] starts = new int[from.length];
        int[] columns = new int[count];
        double[] kept = new double[count];
        for (int row = 0, next = 0; row < size(); row++) {
            for (int p = from[row]; p < from[row + 1]; p++) {
                if (values[p] != 0) {
                    columns[next] = indices[p];
                    kept[next++] = values[p];
                }
            }
            starts[row + 1] = next;
        }
        return new ScaledMatrix(SparseMatrix.wrap(starts, columns, kept), rowScales, columnScales, asymmetry);
    }

    public ScaledMatrix transposed() {
        SparseMatrix mirror = asymmetry.isAbsent()
                ? matrix
                : CompressedRows.of(matrix).transposed().asSquare();
        return new ScaledMatrix(mirror, columnScales, rowScales, asymmetry);
    }

    public int size() {
        return rowScales.length;
    }

    /** A right-hand side with no structure, of about unit size in each scaled entry; always the same. */
    public double[] probe() {
        double[] probe = new double[size()];
        Arrays.setAll(probe, this::probe);
        return probe;
    }

    public double probe(int row) {
        return rowScales[row] * (2 * Noise.at(3L * row) - 0.9);
    }

    /** The matrix with each row and column divided by its scale. */
    public SparseMatrix divided() {
        double[] values = matrix.values().clone();
        for (int row = 0; row < size(); row++) {
            for (int p = matrix.rowStarts()[row]; p < matrix.rowStarts()[row + 1]; p++) {
                values[p] /= rowScales[row] * columnScales[matrix.columnIndices()[p]];
            }
        }
        return matrix.withValues(values);
    }

    /** The length of a solution in the scaled unknowns. */
    public double length(double[] x) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += x[i] * columnScales[i] * (x[i] * columnScales[i]);
        }
        return Math.sqrt(squares);
    }

    /** Throws if the scaled length of A x is no more than the round-off of the terms that cancel in it. */
    public void requireNotNullVector(double[] x, double imageLength) {
        double squares = 0;
        for (int row = 0; row < x.length; row++) {
            double terms = SparseRows.magnitude(matrix, row, x) / rowScales[row];
            squares += terms * terms;
        }
        if (!(imageLength > ROUND_OFF * Math.sqrt(squares))) {
            throw singular(" to working precision");
        }
    }

    /**
     * Writes b − A x, and returns the backward error: the largest ratio of a row's residual to the size of its terms.
     * That is NaN if x is not finite. A row whose ratio is below {@code noise} gets a zero.
     */
    public double residual(double[] b, double[] x, double[] residual, double noise) {
        double scaledPeak = 0;
        for (int i = 0; i < x.length; i++) {
            scaledPeak = Math.max(scaledPeak, Math.abs(x[i] * columnScales[i]));
        }
        double scaledFloor = NEGLIGIBLE * scaledPeak;
        double plainFloor = NEGLIGIBLE * DenseLoops.peak(x);
        double[] errors = new double[Parallel.rangeCount(size(), ROWS_PER_TASK)];
        Parallel.ranges(size(), ROWS_PER_TASK, () -> (from, to) -> {
            double error = 0;
            for (int row = from; row < to; row++) {
                // A huge penalty inflates the scaled peak, and a field in other units the plain one.
                double floor = Math.min(scaledFloor, plainFloor * columnScales[row]);
                double ratio = rowResidual(row, b[row], x, floor, residual);
                if (ratio < noise) {
                    residual[row] = 0;
                }
                error = Math.max(error, ratio);
            }
            errors[from / ROWS_PER_TASK] = error;
        });
        double error = 0;
        for (double part : errors) {
            error = Math.max(error, part);
        }
        return error;
    }

    private double rowResidual(int row, double load, double[] x, double floor, double[] residual) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double sum = 0;
        double terms = Math.abs(load) + floor * rowScales[row];
        for (int p = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; p < end; p++) {
            double term = values[p] * x[columns[p]];
            sum += term;
            terms += Math.abs(term);
        }
        residual[row] = load - sum;
        return residual[row] == 0 ? 0 : Math.abs(residual[row]) / terms;
    }
}
