package org.trispline.linear;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.DenseLoops;

/** Bernstein polynomials of degree 12 in x and y on the unit square, whose mass matrix has a condition near 3e13. */
class HighDegreeTest {
    private static final int DEGREE = 12;
    private static final int SIDE = DEGREE + 1;

    private final SparseMatrix k = TestMatrices.band(SIDE * SIDE, new double[SIDE * SIDE]);
    private final SparseMatrix m = k.copy();

    HighDegreeTest() {
        k.forEach(entry -> {
            int i = entry.row() / SIDE, j = entry.column() / SIDE, p = entry.row() % SIDE, q = entry.column() % SIDE;
            entry.set(stiffness(i, j) * mass(DEGREE, p, q) + mass(DEGREE, i, j) * stiffness(p, q));
            m.set(entry.row(), entry.column(), mass(DEGREE, i, j) * mass(DEGREE, p, q));
        });
    }

    @Test
    void illConditionedIsToldFromSingular() {
        double[] one = new double[k.size()];
        Arrays.fill(one, 1);
        double[] error = LinearSolver.direct().prepare(k.plus(1, m), null).solve(m.times(one));
        Arrays.setAll(error, i -> error[i] - 1);
        assertEquals(0, DenseLoops.dot(error, m.times(error)), 1e-22);
        assertThrows(NumericalException.class, () -> LinearSolver.direct().prepare(k, null));
    }

    @Test
    void manyEigenvaluesConverge() {
        Eigenpairs pairs = Eigensolver.lowest(k, m, 50, -1, LinearSolver.direct(), null);
        int[] sumsOfSquares = {0, 1, 1, 2, 4, 4, 5, 5, 8};
        for (int i = 0; i < sumsOfSquares.length; i++) {
            assertEquals(sumsOfSquares[i], pairs.value(i) / (Math.PI * Math.PI), 1e-11);
        }
        assertEquals(52, pairs.value(49) / (Math.PI * Math.PI), 0.5);
    }

    private static double mass(int degree, int i, int j) {
        if (Math.min(i, j) < 0 || Math.max(i, j) > degree) {
            return 0;
        }
        return binomialCoefficientDouble(degree, i)
                * binomialCoefficientDouble(degree, j)
                / (binomialCoefficientDouble(2 * degree, i + j) * (2 * degree + 1));
    }

    private static double stiffness(int i, int j) {
        int lower = DEGREE - 1;
        double crossed = mass(lower, i - 1, j) + mass(lower, i, j - 1);
        return DEGREE * DEGREE * (mass(lower, i - 1, j - 1) + mass(lower, i, j) - crossed);
    }
}
