package org.trispline.engine.constrain.elimination;

import java.util.Arrays;
import org.trispline.linear.SparseMatrix;

/** A matrix in the rotated unknowns, with the rows and columns of the fixed ones that were taken out of it. */
public final class CondensedMatrix {
    public final SparseMatrix matrix;
    private final AffineConstraints constraints;
    private final int[] fixed;
    private final double[][] rows;
    private final double[][] columns;

    CondensedMatrix(AffineConstraints constraints, SparseMatrix matrix, double diagonal) {
        this.constraints = constraints;
        this.matrix = matrix;
        fixed = constraints.fixedUnknowns();
        int[] starts = matrix.rowStarts();
        double[] values = matrix.values();
        rows = new double[fixed.length][];
        columns = new double[fixed.length][];
        int[][] mirrored = new int[fixed.length][];
        for (int i = 0; i < fixed.length; i++) {
            rows[i] = Arrays.copyOfRange(values, starts[fixed[i]], starts[fixed[i] + 1]);
            mirrored[i] = new int[rows[i].length];
            columns[i] = new double[rows[i].length];
            for (int k = 0; k < rows[i].length; k++) {
                mirrored[i][k] = matrix.position(neighbour(i, k), fixed[i]);
                columns[i][k] = values[mirrored[i][k]];
            }
        }
        for (int i = 0; i < fixed.length; i++) {
            for (int k = 0; k < rows[i].length; k++) {
                values[starts[fixed[i]] + k] = 0;
                values[mirrored[i][k]] = neighbour(i, k) == fixed[i] ? diagonal : 0;
            }
        }
    }

    private CondensedMatrix(CondensedMatrix original) {
        matrix = original.matrix;
        constraints = original.constraints;
        fixed = original.fixed;
        rows = original.columns;
        columns = original.rows;
    }

    /** The same with the rows and columns that were taken out swapped, for a solve with the transpose. */
    public CondensedMatrix transposed() {
        return new CondensedMatrix(this);
    }

    private int neighbour(int i, int k) {
        return matrix.columnIndices()[matrix.rowStarts()[fixed[i]] + k];
    }

    /** The rotated right-hand side for a load and the rotated values of the fixed unknowns. */
    public double[] rightHandSide(double[] load, double[] fixedValues) {
        double[] right = freeLoad(load, fixedValues);
        for (int row : fixed) {
            right[row] = fixedValues[row];
        }
        return right;
    }

    /** The rotated load, less the forces of the fixed values. */
    public double[] freeLoad(double[] load, double[] fixedValues) {
        double[] right = load.clone();
        constraints.rotate(right, false);
        for (int i = 0; i < fixed.length; i++) {
            for (int k = 0; fixedValues[fixed[i]] != 0 && k < columns[i].length; k++) {
                right[neighbour(i, k)] -= columns[i][k] * fixedValues[fixed[i]];
            }
        }
        return right;
    }

    /** The sum of the sizes of the forces that the fixed values put on a rotated vector. */
    public double forcesOn(double[] rotated, double[] fixedValues) {
        double sum = 0;
        for (int i = 0; i < fixed.length; i++) {
            for (int k = 0; k < columns[i].length; k++) {
                sum += Math.abs(rotated[neighbour(i, k)] * columns[i][k] * fixedValues[fixed[i]]);
            }
        }
        return sum;
    }

    /** The whole matrix times a solution, less the load: zero but for the forces that hold the fixed unknowns. */
    public double[] reactions(double[] solution, double[] load) {
        if (fixed.length == 0) {
            return new double[load.length];
        }
        double[] rotated = solution.clone();
        double[] right = load.clone();
        constraints.rotate(rotated, false);
        constraints.rotate(right, false);
        double[] reactions = new double[right.length];
        for (int i = 0; i < fixed.length; i++) {
            reactions[fixed[i]] = -right[fixed[i]];
            for (int k = 0; k < rows[i].length; k++) {
                reactions[fixed[i]] += rows[i][k] * rotated[neighbour(i, k)];
            }
        }
        constraints.rotate(reactions, true);
        return reactions;
    }
}
