package org.trispline.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.TestMatrices.band;
import static org.trispline.linear.TestMatrices.onSquare;
import static org.trispline.linear.TestMatrices.randomVector;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.NumericalException;

class OtherSolversTest {
    private static final LinearSolver CG = LinearSolver.conjugateGradient();

    @Test
    void aCallersSolverDoesNotGuessItsTranspose() {
        Factorization own = new Factorization() {
            @Override
            public double[] solve(double[] b) {
                return new double[] {b[0] - b[1], b[1]};
            }

            @Override
            public Factorization refactor(SparseMatrix samePattern) {
                return this;
            }
        };
        assertThrows(UnsupportedOperationException.class, () -> own.solveTransposed(new double[] {1, 0}));
    }

    @Test
    void conjugateGradientsSolveInAnyUnits() {
        SparseMatrix matrix = onSquare(16, 3, 1, 0, 0.01).matrix;
        double[] scales = TestMatrices.wildScales(matrix.size());
        double[] x = randomVector(matrix.size(), 1);
        double[] b = matrix.times(x);
        Arrays.setAll(b, i -> b[i] * scales[i]);
        Factorization prepared = CG.prepare(TestMatrices.scaled(matrix, scales), null);
        double[] found = prepared.solve(b);
        Arrays.setAll(found, i -> found[i] * scales[i]);
        assertArrayEquals(x, found, 1e-10);
        assertArrayEquals(new double[b.length], prepared.solve(new double[b.length]));
    }

    @Test
    void conjugateGradientsRefuseIndefiniteAndSingularMatrices() {
        for (SparseMatrix matrix : List.of(band(50, -1), band(50, 1.5, -1), onSquare(8, 3, 1, 0, 0).matrix)) {
            double[] b = randomVector(matrix.size(), 1);
            String message = assertThrows(
                            NumericalException.class,
                            () -> CG.prepare(matrix, null).solve(b))
                    .getMessage();
            assertTrue(message.contains("direct solver"), message);
        }
    }
}
