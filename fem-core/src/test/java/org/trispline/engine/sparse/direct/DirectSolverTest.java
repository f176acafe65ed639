package org.trispline.engine.sparse.direct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.TestMatrices.band;
import static org.trispline.linear.TestMatrices.dense;
import static org.trispline.linear.TestMatrices.onSquare;
import static org.trispline.linear.TestMatrices.randomVector;
import static org.trispline.linear.TestMatrices.scaled;
import static org.trispline.linear.TestMatrices.wildScales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.Threads;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.linear.TestMatrices;

class DirectSolverTest {
    private static final LinearSolver DIRECT = LinearSolver.direct();

    @ParameterizedTest
    @CsvSource({"1,3,1,0", "30,1,0,0", "24,3,1,0", "7,6,5,9", "3,10,12,60", "12,0,1,0"})
    void solvesMeshMatricesWithAndWithoutPositions(int n, int perVertex, int perEdge, int perTriangle) {
        TestMatrices system = onSquare(n, perVertex, perEdge, perTriangle, 0.01);
        assertSolves(system.matrix, system.positions, 1e-10);
        assertSolves(system.matrix, null, 1e-10);
    }

    @Property(tries = 150, seed = "1")
    void solvesAnyGraphWithAnyPositions(@ForAll @IntRange(max = 400) int size, @ForAll long seed) {
        Random random = new Random(seed);
        List<int[]> cliques = new ArrayList<>();
        for (int i = random.nextInt(2 * size + 1); i > 0; i--) {
            cliques.add(random.ints(1 + random.nextInt(4), 0, size).distinct().toArray());
        }
        double[] positions = randomVector(2 * size, seed);
        if (random.nextBoolean()) {
            Arrays.fill(positions, random.nextBoolean() ? 1 : Double.NaN);
        }
        assertSolves(TestMatrices.laplacian(size, cliques, 1), random.nextBoolean() ? positions : null, 1e-12);
    }

    @Test
    void aStructureAnalysesEachPatternForItself() {
        Structure structure = Structure.of(null);
        SparseMatrix narrow = band(50, 4, -1);
        SparseMatrix wide = band(50, 6, -1, 0, -1);
        double[] x = randomVector(50, 1);
        for (SparseMatrix matrix : List.of(narrow, narrow.plus(2, narrow), wide, narrow)) {
            assertArrayEquals(x, structure.withSolves(2).factorise(matrix).solve(matrix.times(x)), 1e-14);
        }
    }

    @Test
    void aSharedPatternIsAnalysedOnce() {
        PatternAnalysis analysis = new PatternAnalysis();
        SparseMatrix matrix = band(50, 4, -1);
        assertSame(analysis.treeOf(matrix, null), analysis.treeOf(matrix.plus(2, matrix), null));
    }

    @Test
    void solvesAFrontWiderThanAStretch() {
        int size = 1101;
        int[] starts = IntStream.rangeClosed(0, size).map(row -> row * size).toArray();
        int[] columns = IntStream.range(0, size * size).map(p -> p % size).toArray();
        SparseMatrix full = SparseMatrix.wrap(starts, columns, new double[columns.length]);
        full.forEach(entry -> entry.set(Math.pow(0.99, Math.abs(entry.row() - entry.column()))));
        assertSolves(full, null, 1e-9);
    }

    @Test
    void givesTheSameBitsForAnyThreadCount() {
        TestMatrices system = onSquare(72, 3, 1, 0, 1);
        double[] b = randomVector(system.matrix.size(), 1);
        double[][] solutions = IntStream.of(1, 2, 7)
                .mapToObj(threads -> Threads.limit(
                        threads,
                        () -> DIRECT.prepare(system.matrix, system.positions).solve(b)))
                .toArray(double[][]::new);
        assertArrayEquals(b, system.matrix.times(solutions[0]), 1e-12);
        assertArrayEquals(solutions[0], solutions[1]);
        assertArrayEquals(solutions[0], solutions[2]);
    }

    @Test
    void fillIsWithinGeorgesBoundForAGrid() {
        int n = 100;
        TestMatrices grid = onSquare(n - 1, 1, 0, 0, 1);
        double bound = 7.75 * n * n * Math.log(n) / Math.log(2);
        assertTrue(factorEntries(FrontTree.of(grid.matrix, grid.positions)) < bound);
        assertTrue(factorEntries(FrontTree.of(grid.matrix, null)) < bound);
    }

    @Test
    void misleadingPositionsCostLittleFill() {
        int n = 40;
        int[] corners = new int[6 * n * n];
        double[] points = new double[2 * n * n];
        for (int v = 0; v < n * n; v++) {
            int right = v - v % n + (v + 1) % n;
            int[] cell = {v, right, (right + n) % (n * n), v, (right + n) % (n * n), (v + n) % (n * n)};
            System.arraycopy(cell, 0, corners, 6 * v, 6);
            points[2 * v] = v % n;
            points[2 * v + 1] = Math.floorDiv(v, n);
        }
        TestMatrices torus = TestMatrices.onMesh(points, corners, new int[] {3, 1, 0}, 1);
        long blind = factorEntries(FrontTree.of(torus.matrix, null));
        assertEquals(1, factorEntries(FrontTree.of(torus.matrix, torus.positions)) / (double) blind, 0.15);
        double[] scrambled = randomVector(torus.positions.length, 1);
        assertEquals(1, factorEntries(FrontTree.of(torus.matrix, scrambled)) / (double) blind, 0.15);
        assertSolves(torus.matrix, torus.positions, 1e-11);
    }

    @Test
    void interiorsThatEdgesCoupleFillByTheirSizeAlone() {
        assertEquals(7.0 * 7 / (6 * 6), (double) fillOfCoupledCells(6) / fillOfCoupledCells(5), 0.3);
    }

    /** A grid with an unknown at each vertex, in which two cells that share an edge form a clique. */
    private static long fillOfCoupledCells(int interior) {
        int n = 30;
        int vertices = (n + 1) * (n + 1);
        List<int[]> cliques = IntStream.range(0, 2 * n * n)
                .mapToObj(at -> IntStream.of(at / 2, at / 2 + (at % 2 == 0 ? n : at / 2 % n < n - 1 ? 1 : 0))
                        .filter(cell -> cell < n * n)
                        .flatMap(cell -> IntStream.concat(
                                IntStream.of(0, 1, n + 1, n + 2).map(corner -> cell + cell / n + corner),
                                IntStream.range(0, interior).map(own -> vertices + interior * cell + own)))
                        .distinct()
                        .toArray())
                .toList();
        return factorEntries(FrontTree.of(TestMatrices.laplacian(vertices + interior * n * n, cliques, 1), null));
    }

    @Test
    void aFullRowCausesLittleFill() {
        int size = 3000;
        List<int[]> fan = IntStream.range(1, size - 1)
                .mapToObj(i -> new int[] {0, i, i + 1})
                .toList();
        SparseMatrix matrix = TestMatrices.laplacian(size, fan, 1);
        assertTrue(factorEntries(FrontTree.of(matrix, null)) < 30L * size);
        assertSolves(matrix, null, 1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.7, 1.9999, 2, 3.3, 5})
    void solvesIndefiniteSystemsAndCountsNegativeEigenvalues(double shift) {
        int size = 200;
        SparseMatrix matrix = band(size, 2 - shift, -1);
        long below = IntStream.rangeClosed(1, size)
                .filter(k -> 2 - 2 * Math.cos(k * Math.PI / (size + 1)) < shift)
                .count();
        assertEquals(below, DIRECT.prepare(matrix, null).negativeEigenvalues().orElseThrow());
        assertSolves(matrix, null, 1e-10);
    }

    @Test
    void solvesAHelmholtzLikeMeshMatrixAndZeroPivots() {
        TestMatrices system = onSquare(20, 3, 1, 0, -9);
        assertSolves(system.matrix, system.positions, 1e-9);
        assertSolves(dense(new double[] {0, 1}, new double[] {1, 0}), null, 1e-14);
        assertSolves(dense(new double[] {1, 1}, new double[] {1, 1e-20}), null, 1e-14);
    }

    @Test
    void solvesIllConditionedSystemsInAnyUnits() {
        SparseMatrix beam = band(2000, 6, -4, 1); // The condition number is about 5e11.
        double[] scales = wildScales(beam.size());
        double[] x = randomVector(beam.size(), 1);
        double[] b = beam.times(x);
        Arrays.setAll(b, i -> b[i] * scales[i]);
        double[] found = DIRECT.prepare(scaled(beam, scales), null).solve(b);
        Arrays.setAll(found, i -> found[i] * scales[i]);
        assertArrayEquals(x, found, 1e-5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 16, 40})
    void findsSingularMatricesInAnyUnits(int n) {
        SparseMatrix floating = onSquare(n, 3, 1, 0, 0).matrix;
        assertSingular(floating);
        assertSingular(scaled(floating, wildScales(floating.size())));
    }

    @Test
    void findsANullVectorThatThePivotsHide() {
        // The conductivity falls by 1e14 towards the middle, whose unknown is eliminated last.
        int size = 201;
        SparseMatrix rod = band(size, 0, 0);
        for (int i = 0; i + 1 < size; i++) {
            double weight = Math.pow(10, 0.14 * Math.abs(i - 100));
            rod.add(i, i, weight);
            rod.add(i + 1, i + 1, weight);
            rod.add(i, i + 1, -weight);
            rod.add(i + 1, i, -weight);
        }
        assertSingular(rod);
    }

    @Test
    void refusesSingularIndefiniteZeroAndNonFiniteMatrices() {
        assertSingular(band(99, 0, 1));
        assertSingular(band(98, 1, -1));
        assertSingular(band(3, 0));
        assertSingular(band(3, 2, Double.NaN));
        assertSingular(band(3, Double.POSITIVE_INFINITY, 1));
    }

    @Test
    void refusesBadArguments() {
        SparseMatrix matrix = band(500, 4, 1);
        Factorization factorization = DIRECT.prepare(matrix, null);
        double[] notFinite = new double[500];
        notFinite[3] = Double.NaN;
        assertThrows(NumericalException.class, () -> factorization.solve(notFinite));
        assertThrows(InputException.class, () -> factorization.solve(new double[3]));
        assertThrows(InputException.class, () -> factorization.refactor(band(500, 4, 1, 1)));
        assertThrows(InputException.class, () -> DIRECT.prepare(matrix, new double[500]));
    }

    @Test
    void refactoringLeavesTheFirstFactorizationValid() {
        SparseMatrix matrix = onSquare(6, 3, 1, 0, 1).matrix;
        double[] x = randomVector(matrix.size(), 1);
        Factorization first = DIRECT.prepare(matrix, null);
        SparseMatrix tripled = matrix.plus(2, matrix);
        assertArrayEquals(x, first.refactor(tripled).solve(tripled.times(x)), 1e-12);
        assertArrayEquals(x, first.solve(matrix.times(x)), 1e-12);
    }

    /** Seven right-hand sides reach the kernels for four, two and one. */
    private static void assertSolves(SparseMatrix matrix, double[] positions, double tolerance) {
        double[][] xs = new double[7][];
        Arrays.setAll(xs, i -> randomVector(matrix.size(), i));
        double[][] bs = Arrays.stream(xs).map(matrix::times).toArray(double[][]::new);
        double[][] found = DIRECT.prepare(matrix, positions).solve(bs);
        for (int i = 0; i < xs.length; i++) {
            assertArrayEquals(xs[i], found[i], tolerance);
        }
    }

    private static void assertSingular(SparseMatrix matrix) {
        String message = assertThrows(NumericalException.class, () -> DIRECT.prepare(matrix, null))
                .getMessage();
        assertTrue(message.contains("singular"), message);
    }

    private static long factorEntries(FrontTree tree) {
        long sum = 0;
        for (int front = 0; front < tree.count(); front++) {
            long pivots = tree.pivotCount(front);
            sum += pivots * tree.borderSize(front) + pivots * (pivots + 1) / 2;
        }
        return sum;
    }
}
