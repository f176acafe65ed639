package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/**
 * K x = λ M x, for real matrices of one pattern and no symmetry. If they stand for complex ones, they commute with the real
 * operator that multiplies by i.
 */
public record GeneralPencil(SparseMatrix k, SparseMatrix m, Optional<Unit> unit) {
    /** The multiplication by i, which is orthogonal and skew, and its product with M. */
    public record Unit(UnaryOperator<double[]> times, SparseMatrix timesMass) {}

    /** The pencil of the left eigenvectors. It has the same eigenvalues, since its unit is transposed too. */
    public GeneralPencil transposed() {
        return new GeneralPencil(
                k.transposed(),
                m.transposed(),
                unit.map(own -> new Unit(x -> negated(own.times.apply(x)), own.timesMass.transposed())));
    }

    private static double[] negated(double[] vector) {
        Rows.scale(-1, vector, vector, vector.length);
        return vector;
    }

    /** K − σM. A real pencil takes a real σ only. */
    SparseMatrix shifted(Complex shift) {
        SparseMatrix real = k.plus(-shift.getReal(), m);
        return unit.map(own -> real.plus(-shift.getImaginary(), own.timesMass)).orElse(real);
    }

    /** A real pencil as a complex one, with each unknown's imaginary part after its real part. */
    GeneralPencil complexified() {
        UnaryOperator<double[]> times = x -> {
            double[] turned = new double[x.length];
            Arrays.setAll(turned, i -> i % 2 == 0 ? -x[i + 1] : x[i - 1]);
            return turned;
        };
        return new GeneralPencil(doubled(k, 1, 0), doubled(m, 1, 0), Optional.of(new Unit(times, doubled(m, 0, 1))));
    }

    /** The real form of a complex multiple of a matrix. */
    private static SparseMatrix doubled(SparseMatrix matrix, double re, double im) {
        int[] starts = new int[2 * matrix.size() + 1];
        int[] columns = new int[Math.multiplyExact(4, matrix.entryCount())];
        double[] values = new double[columns.length];
        int next = 0;
        for (int row = 0; row < 2 * matrix.size(); row++) {
            for (int at = matrix.rowStarts()[row / 2]; at < matrix.rowStarts()[row / 2 + 1]; at++) {
                for (int part = 0; part < 2; part++) {
                    columns[next] = 2 * matrix.columnIndices()[at] + part;
                    values[next++] = matrix.values()[at] * (part == row % 2 ? re : part == 0 ? im : -im);
                }
            }
            starts[row + 1] = next;
        }
        return SparseMatrix.wrap(starts, columns, values);
    }
}
