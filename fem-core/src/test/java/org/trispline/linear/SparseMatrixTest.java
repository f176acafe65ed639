package org.trispline.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.InputException;

class SparseMatrixTest {
    private final SparseMatrix matrix =
            SparseMatrix.wrap(new int[] {0, 2, 2, 4}, new int[] {0, 2, 0, 2}, new double[] {1, 2, 3, 4});

    @TempDir
    Path folder;

    @Test
    void behavesAsAnMtjMatrix() {
        DenseVector x = new DenseVector(new double[] {1, 10, 100});
        assertArrayEquals(new double[][] {{1, 0, 2}, {0, 0, 0}, {3, 0, 4}}, Matrices.getArray(new DenseMatrix(matrix)));
        assertArrayEquals(new double[] {201, 0, 403}, Matrices.getArray(matrix.mult(x, x.copy())));
        assertArrayEquals(new double[] {301, 0, 402}, Matrices.getArray(matrix.transMult(x, x.copy())));
        assertArrayEquals(new double[] {403, 10, 906}, Matrices.getArray(matrix.multAdd(2, x, x.copy())));
    }

    @Test
    void copiesShareNothing() {
        SparseMatrix copy = matrix.copy().scale(2);
        copy.add(2, 0, 1);
        assertNotSame(matrix.columnIndices(), copy.columnIndices());
        assertNotSame(matrix.rowStarts(), copy.rowStarts());
        assertArrayEquals(new double[] {-1, -2, -4, -4}, matrix.plus(-1, copy).values());
    }

    @Test
    void productsAgreeWithDenseOnes() {
        double[][] a = Matrices.getArray(matrix);
        double[][] b = {{1, -2, 0}, {0, 3, 5}, {7, 0, 1}};
        for (Matrix right : List.of(new DenseMatrix(b), TestMatrices.dense(b), new CompColMatrix(new DenseMatrix(b)))) {
            RealMatrix left = MatrixUtils.createRealMatrix(a);
            RealMatrix other = MatrixUtils.createRealMatrix(b);
            assertSameEntries(left.multiply(other).scalarMultiply(2), matrix.mult(2, right, new DenseMatrix(3, 3)));
            assertSameEntries(left.transpose().multiply(other), matrix.transAmult(right, new DenseMatrix(3, 3)));
            assertSameEntries(left.multiply(other.transpose()), matrix.transBmult(right, new DenseMatrix(3, 3)));
            assertSameEntries(other.multiply(left).transpose(), matrix.transABmult(right, new DenseMatrix(3, 3)));
        }
        matrix.rank2(2, new DenseVector(new double[] {1, 0, 0}), new DenseVector(new double[] {1, 0, 5}));
        assertArrayEquals(new double[] {5, 12, 13, 4}, matrix.values());
    }

    private static void assertSameEntries(RealMatrix expected, Matrix found) {
        assertEquals(
                0,
                expected.subtract(MatrixUtils.createRealMatrix(Matrices.getArray(found)))
                        .getNorm());
    }

    /** Loops over all pairs of rows would take hours. */
    @Test
    void transposesAndMultipliesALargeMatrix() {
        int size = 200_000;
        SparseMatrix diagonal = SparseMatrix.wrap(
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                IntStream.range(0, size).asDoubleStream().toArray());
        assertEquals(1e10, diagonal.transpose().mult(diagonal, diagonal.copy()).get(100_000, 100_000));
    }

    @Test
    void transposesInPlaceOnlyWithinThePattern() {
        assertArrayEquals(new double[] {1, 3, 2, 4}, ((SparseMatrix) matrix.transpose()).values());
        SparseMatrix upper = SparseMatrix.wrap(new int[] {0, 2, 3}, new int[] {0, 1, 1}, new double[] {1, 2, 3});
        assertThrows(IndexOutOfBoundsException.class, upper::transpose);
        assertArrayEquals(new double[][] {{1, 0}, {2, 3}}, Matrices.getArray(upper.transposed()));
    }

    @Test
    void recognisesSymmetryInAnyUnits() {
        SparseMatrix band = TestMatrices.band(500, 4, 1);
        double[] scales = TestMatrices.wildScales(500);
        assertTrue(TestMatrices.scaled(band, scales).isSymmetric());
        band.add(7, 8, 1e-5);
        assertFalse(TestMatrices.scaled(band, scales).isSymmetric());
        assertFalse(matrix.isSymmetric());
        matrix.set(2, 0, 2);
        assertTrue(matrix.isSymmetric());
    }

    @Test
    void solversRefuseUnsortedRepeatedAndOutlyingColumns() {
        for (int[] columns : new int[][] {{1, 0, 0, 1}, {0, 0, 0, 1}, {1, 2, 1, 2}, {-1, 0, 0, 1}}) {
            SparseMatrix malformed = SparseMatrix.wrap(new int[] {0, 2, 4}, columns, new double[] {2, 1, 1, 2});
            for (LinearSolver solver : List.of(LinearSolver.direct(), LinearSolver.conjugateGradient())) {
                InputException refusal = assertThrows(InputException.class, () -> solver.prepare(malformed, null));
                assertTrue(refusal.getMessage().startsWith("Row 0 "), refusal.getMessage());
            }
        }
    }

    @Test
    void thePatternIsFixed() {
        assertTrue(matrix.position(0, 1) < 0);
        assertEquals(0, matrix.get(0, 1));
        assertThrows(IndexOutOfBoundsException.class, () -> matrix.set(0, 1, 5));
        assertThrows(InputException.class, () -> matrix.plus(1, TestMatrices.band(3, 1)));
        assertThrows(InputException.class, () -> SparseMatrix.wrap(new int[] {0, 2}, new int[1], new double[1]));
    }

    @Test
    void matrixMarketStoresOneTriangleOnlyIfSymmetryIsExact() throws IOException {
        Path file = folder.resolve("a.mtx");
        matrix.set(2, 0, 2);
        MatrixMarket.write(file, matrix);
        assertEquals(
                List.of("%%MatrixMarket matrix coordinate real symmetric", "3 3 3", "1 1 1.0", "3 1 2.0", "3 3 4.0"),
                Files.readAllLines(file));
        matrix.set(2, 0, Math.nextUp(2.0));
        MatrixMarket.write(file, matrix);
        assertEquals(
                List.of("%%MatrixMarket matrix coordinate real general", "3 3 4", "1 1 1.0", "1 3 2.0"),
                Files.readAllLines(file).subList(0, 4));
    }

    @Test
    void matrixMarketKeepsEveryBit() throws IOException {
        double[] vector = new Random(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        Path file = folder.resolve("b.mtx");
        MatrixMarket.write(file, vector);
        List<String> lines = Files.readAllLines(file);
        assertEquals(List.of("%%MatrixMarket matrix array real general", vector.length + " 1"), lines.subList(0, 2));
        assertArrayEquals(
                vector, lines.stream().skip(2).mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void addsAMultipleOfAProduct() {
        SparseMatrix matrix = TestMatrices.band(3, 2, -1);
        double[] y = {1, 1, 1};
        matrix.addTimes(0.5, new double[] {1, 2, 4}, y);
        assertArrayEquals(new double[] {1, 0.5, 4}, y);
        assertThrows(InputException.class, () -> matrix.addTimes(1, y, y));
        assertThrows(InputException.class, () -> matrix.addTimes(1, y, new double[4]));
    }
}
