package org.trispline.engine.solve;

import java.util.Arrays;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;

/** Sizes of a system's vectors, field by field, so that no test depends on the fields' units. */
public final class FieldNorms {
    private FieldNorms() {}

    /** The root mean square of each field's coefficients. */
    public static double[] of(Discretisation discrete, double[] vector) {
        double[] sums = new double[discrete.lowering.fields().size()];
        double[][] parts = discrete.unknowns.split(vector);
        for (int component = 0; component < parts.length; component++) {
            sums[discrete.lowering.fieldOf(component)] +=
                    Rows.dot(parts[component], parts[component]) / parts[component].length;
        }
        Arrays.setAll(sums, field -> Math.sqrt(sums[field]));
        return sums;
    }

    static int[] fieldOfUnknowns(Discretisation discrete) {
        int[] fieldOf = new int[discrete.unknowns.size()];
        for (int component = 0; component < discrete.unknowns.componentCount(); component++) {
            int field = discrete.lowering.fieldOf(component);
            for (int own = 0; own < discrete.unknowns.space(component).size(); own++) {
                fieldOf[discrete.unknowns.number(component, own)] = field;
            }
        }
        return fieldOf;
    }

    /** For each field, the sum of the diagonal over its free unknowns. */
    static double[] traces(Discretisation discrete, SparseMatrix matrix, int[] fieldOf) {
        double[] traces = new double[discrete.lowering.fields().size()];
        for (int row = 0; row < fieldOf.length; row++) {
            traces[fieldOf[row]] += discrete.constraints.isFixed(row) ? 0 : matrix.get(row, row);
        }
        return traces;
    }

    /**
     * For each field, what turns its size into the root of an energy. A multiplier has no diagonal, and takes the one that
     * eliminating the other fields would give it.
     */
    static double[] scales(Discretisation discrete, SparseMatrix matrix) {
        if (discrete.lowering.fields().size() == 1) {
            return new double[] {1};
        }
        double[] diagonal = new double[matrix.size()];
        Arrays.setAll(diagonal, row -> Math.abs(matrix.get(row, row)));
        double[] roots = new double[diagonal.length];
        for (int row = 0; row < roots.length; row++) {
            double sum = diagonal[row];
            for (int at = matrix.rowStarts()[row]; diagonal[row] == 0 && at < matrix.rowStarts()[row + 1]; at++) {
                double other = diagonal[matrix.columnIndices()[at]];
                sum += other == 0 ? 0 : matrix.values()[at] * matrix.values()[at] / other;
            }
            roots[row] = Math.sqrt(sum);
        }
        return of(discrete, roots);
    }
}
