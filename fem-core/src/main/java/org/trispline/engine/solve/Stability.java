package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trispline.NumericalException;
import org.trispline.linear.SparseMatrix;

/**
 * Counts the directions in which a state is unstable, from the negative eigenvalues of a symmetric Jacobian. Those that a
 * stable state has too do not count: one for each unknown of a multiplier, or of a field in which the energy is a maximum.
 */
public final class Stability {
    /** Above this size, a caller who chose another solver is spared the direct one. */
    private static final int MOST_FACTORED = 200_000;

    /** What a multiplier gets on its diagonal if its zero there defeats a symmetric factorisation. */
    private static final double SLIGHT = 1e-9;

    private Stability() {}

    /** Empty if the Jacobian is not symmetric, or if its fields' roles are not clear. */
    public static OptionalInt of(Discretisation discrete, Operator.Jacobian jacobian) {
        SparseMatrix matrix = jacobian.solver.matrix();
        OptionalInt negative = jacobian.negativeEigenvalues();
        if (negative.isPresent() && negative.getAsInt() == 0) {
            return negative;
        }
        if (negative.isEmpty() && (matrix.size() > MOST_FACTORED || !matrix.isSymmetric())) {
            return negative;
        }
        int[] fieldOf = FieldNorms.fieldOfUnknowns(discrete);
        double[] signs = signs(discrete, matrix, fieldOf);
        int expected = (int) IntStream.range(0, fieldOf.length)
                .filter(row -> signs[fieldOf[row]] < 0 && !discrete.constraints.isFixed(row))
                .count();
        OptionalInt found = negative.isPresent() ? negative : factored(discrete, jacobian, signs, fieldOf);
        return found.stream()
                .map(count -> Math.abs(count - expected))
                .filter(count -> signs.length == 1 || count < matrix.size() / signs.length / 8 + 2)
                .findFirst();
    }

    /** By field, the sign of its diagonal. A multiplier has the opposite of the others'. */
    private static double[] signs(Discretisation discrete, SparseMatrix matrix, int[] fieldOf) {
        double[] signs = FieldNorms.traces(discrete, matrix, fieldOf);
        Arrays.setAll(signs, field -> discrete.placed.form.isMultiplier(field) ? 0 : Math.signum(signs[field]));
        double first =
                Arrays.stream(signs).filter(sign -> sign != 0).findFirst().orElse(1);
        Arrays.setAll(signs, field -> signs[field] == 0 ? -first : signs[field]);
        return signs;
    }

    private static OptionalInt factored(
            Discretisation discrete, Operator.Jacobian jacobian, double[] signs, int[] fieldOf) {
        SparseMatrix matrix = jacobian.solver.matrix().copy();
        for (int row = 0; row < fieldOf.length; row++) {
            double scale = jacobian.scales[fieldOf[row]];
            if (matrix.get(row, row) == 0) {
                matrix.set(row, row, SLIGHT * signs[fieldOf[row]] * scale * scale);
            }
        }
        try {
            return discrete.structure(discrete.order(), 1).factorise(matrix).negativeEigenvalues();
        } catch (NumericalException singular) {
            return OptionalInt.empty();
        }
    }
}
