package org.trispline.linear;

import static org.trispline.engine.sparse.internal.MatrixProducts.rowOf;
import static org.trispline.engine.sparse.internal.MatrixProducts.rowsOf;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import org.trispline.InputException;
import org.trispline.engine.sparse.internal.Asymmetry;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.MatrixProducts;
import org.trispline.engine.sparse.internal.Scales;
import org.trispline.engine.sparse.internal.SparseRows;

/**
 * A square matrix in compressed sparse row form. Both triangles are stored, and the columns of each row ascend. The
 * values can change; the pattern cannot, so matrices may share it.
 */
public final class SparseMatrix extends AbstractMatrix {

    private final int[] rowStarts;
    private final int[] columnIndices;
    private final double[] values;

    private SparseMatrix(int[] rowStarts, int[] columnIndices, double[] values) {
        super(rowStarts.length - 1, rowStarts.length - 1);
        this.rowStarts = rowStarts;
        this.columnIndices = columnIndices;
        this.values = values;
    }

    /**
     * A matrix backed by the given arrays, of which only the lengths are checked. Row {@code i} holds the positions
     * from {@code rowStarts[i]} to just before {@code rowStarts[i + 1]}, with strictly ascending columns that
     * count from 0. Solvers refuse any other pattern.
     */
    public static SparseMatrix wrap(int[] rowStarts, int[] columnIndices, double[] values) {
        SparseRows.requireLengths(rowStarts, columnIndices, values);
        return new SparseMatrix(rowStarts, columnIndices, values);
    }

    /** The diagonal matrix with a copy of these entries. */
    public static SparseMatrix diagonal(double[] entries) {
        return wrap(
                IntStream.rangeClosed(0, entries.length).toArray(),
                IntStream.range(0, entries.length).toArray(),
                entries.clone());
    }

    /** The live array of each row's first position, followed by the entry count. Do not change it. */
    public int[] rowStarts() {
        return rowStarts;
    }

    /** The live array of each position's column. Do not change it. */
    public int[] columnIndices() {
        return columnIndices;
    }

    /** The live array of each position's value. */
    public double[] values() {
        return values;
    }

    /** The number of rows, and of columns. */
    public int size() {
        return numRows;
    }

    /** The number of stored entries, zeros among them. */
    public int entryCount() {
        return values.length;
    }

    /** Where an entry lies in {@link #values()}; negative if it is not in the pattern. */
    public int position(int row, int column) {
        check(row, column);
        return Arrays.binarySearch(columnIndices, rowStarts[row], rowStarts[row + 1], column);
    }

    /** The product with a vector, as a new array. */
    public double[] times(double[] x) {
        double[] product = new double[numRows];
        addTimes(1, x, product);
        return product;
    }

    /** Adds a multiple of the product with x to y, which must be another array. */
    public void addTimes(double factor, double[] x, double[] y) {
        SparseRows.requireFits(this, x);
        SparseRows.requireFits(this, y);
        if (x == y) {
            throw new InputException("A product cannot be added to its own vector: pass a copy.");
        }
        CompressedRows.of(this).addProduct(factor, x, y);
    }

    /** This matrix plus {@code factor} times another, as a new matrix that shares this one's pattern. */
    public SparseMatrix plus(double factor, SparseMatrix samePattern) {
        SparseRows.requireSamePattern(this, samePattern);
        double[] sum = new double[values.length];
        for (int p = 0; p < sum.length; p++) {
            sum[p] = values[p] + factor * samePattern.values[p];
        }
        return new SparseMatrix(rowStarts, columnIndices, sum);
    }

    /** A matrix backed by the given values that shares this one's pattern. */
    public SparseMatrix withValues(double[] newValues) {
        return wrap(rowStarts, columnIndices, newValues);
    }

    /** Whether the values equal their mirror images up to round-off, whatever the units. It takes two passes. */
    public boolean isSymmetric() {
        return Asymmetry.of(this, Scales.ofDiagonal(this)).isSlight();
    }

    /** A matrix that shares no array with this one. */
    @Override
    public SparseMatrix copy() {
        return new SparseMatrix(rowStarts.clone(), columnIndices.clone(), values.clone());
    }

    /** The transpose, as a new matrix. */
    public SparseMatrix transposed() {
        return CompressedRows.of(this).transposed().asSquare();
    }

    /**
     * Transposes in place. If the pattern lacks the mirror image of an entry other than zero, it throws {@link
     * IndexOutOfBoundsException} and changes nothing; {@link #transposed} has no such limit.
     */
    @Override
    public Matrix transpose() {
        SparseMatrix result = withValues(new double[values.length]);
        for (MatrixEntry entry : this) {
            result.set(entry.column(), entry.row(), entry.get());
        }
        System.arraycopy(result.values, 0, values, 0, values.length);
        return this;
    }

    @Override
    public double get(int row, int column) {
        int position = position(row, column);
        return position < 0 ? 0 : values[position];
    }

    /** Sets an entry. Outside the pattern, any value but zero throws {@link IndexOutOfBoundsException}. */
    @Override
    public void set(int row, int column, double value) {
        int position = positionFor(row, column, value);
        if (position >= 0) {
            values[position] = value;
        }
    }

    /** Adds to an entry. Outside the pattern, any value but zero throws {@link IndexOutOfBoundsException}. */
    @Override
    public void add(int row, int column, double value) {
        int position = positionFor(row, column, value);
        if (position >= 0) {
            values[position] += value;
        }
    }

    @Override
    public SparseMatrix zero() {
        Arrays.fill(values, 0);
        return this;
    }

    @Override
    public SparseMatrix scale(double factor) {
        for (int p = 0; p < values.length; p++) {
            values[p] *= factor;
        }
        return this;
    }

    @Override
    public Vector multAdd(double factor, Vector x, Vector y) {
        checkMultAdd(x, y);
        return y.add(factor, new DenseVector(times(arrayOf(x)), false));
    }

    @Override
    public Vector transMultAdd(double factor, Vector x, Vector y) {
        checkTransMultAdd(x, y);
        double[] source = arrayOf(x);
        double[] product = new double[numRows];
        for (int row = 0; row < numRows; row++) {
            for (int p = rowStarts[row]; p < rowStarts[row + 1]; p++) {
                product[columnIndices[p]] += values[p] * source[row];
            }
        }
        return y.add(factor, new DenseVector(product, false));
    }

    @Override
    public Matrix multAdd(double factor, Matrix b, Matrix c) {
        checkMultAdd(b, c);
        return MatrixProducts.add(factor, rowsOf(this), rowsOf(b), c);
    }

    @Override
    public Matrix transAmultAdd(double factor, Matrix b, Matrix c) {
        checkTransAmultAdd(b, c);
        return MatrixProducts.add(factor, rowsOf(this).transposed(), rowsOf(b), c);
    }

    @Override
    public Matrix transBmultAdd(double factor, Matrix b, Matrix c) {
        checkTransBmultAdd(b, c);
        return MatrixProducts.add(factor, rowsOf(this), rowsOf(b).transposed(), c);
    }

    @Override
    public Matrix transABmultAdd(double factor, Matrix b, Matrix c) {
        checkTransABmultAdd(b, c);
        return MatrixProducts.add(factor, rowsOf(this).transposed(), rowsOf(b).transposed(), c);
    }

    @Override
    public Matrix rank1(double factor, Vector x, Vector y) {
        checkRank1(x, y);
        return MatrixProducts.add(factor, rowOf(x).transposed(), rowOf(y), this);
    }

    @Override
    public Matrix rank2(double factor, Vector x, Vector y) {
        return rank1(factor, x, y).rank1(factor, y, x);
    }

    /** The stored entries, row by row. */
    @Override
    public Iterator<MatrixEntry> iterator() {
        return new Entries();
    }

    private int positionFor(int row, int column, double value) {
        int position = position(row, column);
        if (position < 0 && value != 0) {
            throw new IndexOutOfBoundsException("Entry (" + row + ", " + column + ") is not in the matrix's pattern.");
        }
        return position;
    }

    private static double[] arrayOf(Vector vector) {
        return vector instanceof DenseVector dense ? dense.getData() : Matrices.getArray(vector);
    }

    private final class Entries implements Iterator<MatrixEntry> {
        private int row;
        private int position;

        @Override
        public boolean hasNext() {
            return position < values.length;
        }

        @Override
        public MatrixEntry next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            while (position >= rowStarts[row + 1]) {
                row++;
            }
            return new Entry(SparseMatrix.this, row, position++);
        }
    }

    private record Entry(SparseMatrix matrix, int row, int position) implements MatrixEntry {
        @Override
        public int column() {
            return matrix.columnIndices[position];
        }

        @Override
        public double get() {
            return matrix.values[position];
        }

        @Override
        public void set(double value) {
            matrix.values[position] = value;
        }
    }

    @Override
    public String toString() {
        return numRows() + " by " + numColumns() + " sparse matrix with " + entryCount() + " entries";
    }
}
