package org.trispline.engine.sparse.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.TestMatrices.band;
import static org.trispline.linear.TestMatrices.convected;
import static org.trispline.linear.TestMatrices.dense;
import static org.trispline.linear.TestMatrices.onSquare;
import static org.trispline.linear.TestMatrices.randomVector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.NumericalException;
import org.trispline.Threads;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TestMatrices;

class GeneralSystemsTest {
    private static final LinearSolver DIRECT = LinearSolver.direct();

    @ParameterizedTest
    @CsvSource({"1e-8,lu", "1,lu", "1e3,lu", "1e8,lu", "0,cholesky", "1e-11,cholesky"})
    void solvesConvectionOfAnyStrength(double speed, String method) {
        TestMatrices system = onSquare(11, 3, 1, 0, 1);
        SparseMatrix matrix = convected(system.matrix, speed);
        assertEquals(
                method,
                assertSolves(matrix, system.positions, 1e-15 * Math.max(100, speed))
                        .method());
    }

    /** A shuffled diagonal on a random pattern leaves hardly a pivot where the ordering expects one. */
    @Property(tries = 60, seed = "1")
    void solvesAnyPatternWithPivotsAnywhere(@ForAll @IntRange(min = 1, max = 250) int size, @ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> shuffled =
                new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(shuffled, random);
        SparseMatrix matrix = CompressedRows.build(size, size, () -> (row, sum) -> {
                    sum.add(shuffled.get(row), 4);
                    random.ints(random.nextInt(4), 0, size).forEach(column -> sum.add(column, random.nextDouble()));
                })
                .asSquare();
        assertSolves(matrix, null, 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0,1e-14", "0,1e-30", "30,0", "30,1e-14"})
    void solvesSaddlePointsWithFieldsInAnyUnits(double speed, double penalty) {
        SparseMatrix matrix = convected(onSquare(10, 3, 1, 0, 1).matrix, speed);
        // The last of each vertex's three unknowns is the multiplier.
        IntUnaryOperator field = i -> i < 3 * 121 ? i % 3 : 0;
        matrix.forEach(e -> e.set(
                field.applyAsInt(e.row()) + field.applyAsInt(e.column()) < 4
                        ? e.get()
                        : e.row() == e.column() ? -penalty : 0));
        assertSolves(matrix, null, 1e-11);
        double[] ofEquations = {1e-20, 1e9, 1e25};
        double[] ofUnknowns = speed == 0 ? ofEquations : new double[] {1e12, 1e-15, 1};
        SparseMatrix inUnits = matrix.copy();
        inUnits.forEach(e ->
                e.set(e.get() * (ofEquations[field.applyAsInt(e.row())] * ofUnknowns[field.applyAsInt(e.column())])));
        double[] x = randomVector(matrix.size(), 1);
        double[] b = matrix.times(x);
        Arrays.setAll(b, i -> b[i] * ofEquations[field.applyAsInt(i)]);
        double[] found = DIRECT.prepare(inUnits, null).solve(b);
        Arrays.setAll(found, i -> found[i] * ofUnknowns[field.applyAsInt(i)]);
        assertArrayEquals(x, found, 1e-11);
    }

    @Test
    void aSymmetricMatrixThatDefeatsCholeskyGetsLu() {
        SparseMatrix matrix = onSquare(8, 3, 1, 0, 0).matrix;
        matrix.forEach(e -> e.set(e.row() == e.column() ? 1e-40 : e.get()));
        Factorization factors = assertSolves(matrix, null, 1e-10);
        assertEquals("lu", factors.method());
        assertTrue(factors.negativeEigenvalues().isEmpty());
    }

    @Test
    void theDeterminantsSignSurvivesPivoting() {
        Random random = new Random(1);
        for (int trial = 0; trial < 8; trial++) {
            SparseMatrix matrix = onSquare(4, 3, 1, 0, 0).matrix;
            matrix.forEach(e -> e.set(random.nextGaussian()));
            RealMatrix dense = new Array2DRowRealMatrix(matrix.size(), matrix.size());
            matrix.forEach(e -> dense.setEntry(e.row(), e.column(), e.get()));
            assertEquals(
                    (int) Math.signum(new LUDecomposition(dense).getDeterminant()),
                    DIRECT.prepare(matrix, null).determinantSign().orElseThrow());
        }
    }

    @Test
    void aStoredZeroWithoutAMirrorImageIsHarmless() {
        SparseMatrix matrix =
                SparseMatrix.wrap(new int[] {0, 2, 3, 4}, new int[] {0, 2, 1, 2}, new double[] {1, 0, 2, 3});
        assertEquals("cholesky", assertSolves(matrix, null, 1e-15).method());
    }

    @Test
    void refactoringFollowsAChangeOfSymmetry() {
        SparseMatrix symmetric = onSquare(5, 3, 1, 0, 1).matrix;
        SparseMatrix general = convected(symmetric, 50);
        double[] x = randomVector(general.size(), 1);
        Factorization second = DIRECT.prepare(symmetric, null).refactor(general);
        assertArrayEquals(x, second.solve(general.times(x)), 1e-12);
        assertEquals("cholesky", second.refactor(symmetric).method());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 12})
    void findsSingularMatrices(int n) {
        SparseMatrix floating = convected(onSquare(n, 3, 1, 0, 0).matrix, 20);
        double[] ones = new double[floating.size()];
        Arrays.fill(ones, 1);
        double[] sums = floating.times(ones);
        IntStream.range(0, ones.length).forEach(i -> floating.add(i, i, -sums[i]));
        assertSingular(floating);
        assertSingular(floating.transposed());
        assertSingular(TestMatrices.scaled(floating, TestMatrices.wildScales(ones.length)));
        assertSingular(convected(band(20 * n + 1, 0, 0), 1));
        assertSingular(dense(new double[] {1, 0}, new double[] {n, 0}));
    }

    /** The null vector lies wholly in the zero block, as a constant pressure does. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void findsAMultiplierThatIsNotDetermined(double skew) {
        SparseMatrix matrix = band(101, 0, 0, 0);
        Random random = new Random(1);
        for (int velocity = 1; velocity < 101; velocity += 2) {
            matrix.set(velocity, velocity, 2);
            if (velocity > 1) {
                matrix.set(velocity, velocity - 2, skew - 0.7);
                matrix.set(velocity - 2, velocity, -0.7);
            }
            for (int pressure : new int[] {velocity - 1, velocity + 1}) {
                double weight = (pressure - velocity) * (1 + 0.1 * random.nextDouble());
                matrix.set(velocity, pressure, weight);
                matrix.set(pressure, velocity, weight);
            }
        }
        assertSingular(matrix);
    }

    @Test
    void givesTheSameBitsForAnyThreadCount() {
        TestMatrices system = onSquare(28, 6, 3, 0, 1);
        SparseMatrix matrix = convected(system.matrix, 3000);
        double[] b = randomVector(matrix.size(), 1);
        assertArrayEquals(
                Threads.limit(1, () -> DIRECT.prepare(matrix, system.positions).solve(b)),
                Threads.limit(3, () -> DIRECT.prepare(matrix, system.positions).solve(b)));
    }

    private static Factorization assertSolves(SparseMatrix matrix, double[] positions, double tolerance) {
        Factorization factors = DIRECT.prepare(matrix, positions);
        double[][] xs = new double[5][];
        Arrays.setAll(xs, i -> randomVector(matrix.size(), i));
        double[][] found = factors.solve(Arrays.stream(xs).map(matrix::times).toArray(double[][]::new));
        for (int i = 0; i < xs.length; i++) {
            assertArrayEquals(xs[i], found[i], tolerance);
        }
        assertArrayEquals(xs[0], factors.solveTransposed(matrix.transposed().times(xs[0])), tolerance);
        return factors;
    }

    private static void assertSingular(SparseMatrix matrix) {
        String message = assertThrows(NumericalException.class, () -> DIRECT.prepare(matrix, null))
                .getMessage();
        assertTrue(message.contains("singular"), message);
    }
}
