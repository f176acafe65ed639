package org.trispline.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.TestMatrices.band;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
import org.trispline.engine.sparse.internal.DenseLoops;

class GeneralPencilsTest {
    private static final LinearSolver DIRECT = LinearSolver.direct();

    /** Tridiagonal matrices with constant diagonals share the sines as eigenvectors. */
    private static double[] spectrum(int size, double massDiagonal, double massBeside) {
        return IntStream.rangeClosed(1, size)
                .mapToDouble(i -> 2 * Math.cos(i * Math.PI / (size + 1)))
                .map(c -> (2 - c) / (massDiagonal + massBeside * c))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0,1", "2,1.001", "1,1", "0,-1", "-1,1", "1,-1", "-1.9,-1"})
    void anIndefiniteMassGivesTheSmallestPositiveValues(double diagonal, double beside) {
        double[] positive = Arrays.stream(spectrum(120, diagonal, beside))
                .filter(value -> value > 0)
                .toArray();
        SparseMatrix m = band(120, diagonal, beside);
        assertPairs(Arrays.copyOf(positive, 5), Eigensolver.lowest(band(120, 2, -1), m, 5, -3, DIRECT, null), m);
    }

    @Test
    void refusesMorePositiveValuesThanExist() {
        long positive = Arrays.stream(spectrum(120, -1.9, -1))
                .filter(value -> value > 0)
                .count();
        assertRefused("only " + positive, band(120, 2, -1), band(120, -1.9, -1), (int) positive + 1);
        assertRefused("No eigenvalue is positive", band(120, 2, -1), band(120, -4, 1), 1);
    }

    @Test
    void refusesPencilsThatMayHaveComplexValues() {
        SparseMatrix k = band(50, 2, -1);
        assertRefused("stiffness matrix is not symmetric", TestMatrices.convected(k, 0.1), band(50, 4, 1), 1);
        assertRefused("mass matrix is not symmetric", k, TestMatrices.convected(band(50, 4, 1), 0.1), 1);
        assertThrows(
                NumericalException.class,
                () -> Eigensolver.lowest(band(50, 1, -1), band(50, 0, 1), 1, 0, DIRECT, null));
    }

    @Test
    void refusesACountThatCannotFit() {
        Eigensolver.requireFits(1000, 100);
        String message = assertThrows(InputException.class, () -> Eigensolver.requireFits(5_000_000, 100_000))
                .getMessage();
        assertTrue(message.contains("GB"), message);
    }

    @Property(tries = 60, seed = "1")
    void findsTheValuesNearestToAnyTarget(
            @ForAll @IntRange(max = 79) int index,
            @ForAll @IntRange(min = 1, max = 9) int count,
            @ForAll @IntRange(max = 17) int offset,
            @ForAll boolean indefinite) {
        double[] all = spectrum(80, indefinite ? 0.3 : 4, 1);
        double target = all[index] * (offset == 17 ? 1 : 1 + Math.pow(10, -offset));
        double[] expected = Arrays.stream(all)
                .boxed()
                .sorted(Comparator.comparingDouble(value -> Math.abs(value - target)))
                .limit(count)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        SparseMatrix m = band(80, indefinite ? 0.3 : 4, 1);
        assertPairs(expected, Eigensolver.nearest(band(80, 2, -1), m, count, target, DIRECT, null), m);
    }

    @ParameterizedTest
    @CsvSource({"2,2", "2,3", "6,6", "6,8", "13,15"})
    void findsEveryCopyOnTheTarget(int copies, int count) {
        SparseMatrix k = band(30 * copies, 2, -1);
        SparseMatrix m = band(30 * copies, 4, 1);
        for (SparseMatrix matrix : List.of(k, m)) {
            matrix.forEach(e -> e.set(e.row() / 30 == e.column() / 30 ? e.get() : 0));
        }
        double[] single = spectrum(30, 4, 1);
        double[] expected = IntStream.range(0, count)
                .mapToDouble(i -> single[i < count - copies ? 9 : 10])
                .toArray();
        assertPairs(expected, Eigensolver.nearest(k, m, count, single[10], DIRECT, null), m);
    }

    /** A free string of n springs with unit masses at its ends has the values 0 and 2/n, and no others. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-17})
    void aMassOnTheBoundaryGivesAsManyValuesAsItsRank(double roundOff) {
        SparseMatrix k = band(101, 2, -1);
        SparseMatrix m = band(101, 0, 0);
        for (int end : new int[] {0, 100}) {
            k.set(end, end, 1);
            m.set(end, end, 1);
        }
        m.set(1, 1, -roundOff);
        m.set(0, 1, roundOff);
        assertPairs(new double[] {0, 0.02}, Eigensolver.lowest(k, m, 2, 0, DIRECT, null), m);
        assertPairs(new double[] {0, 0.02}, Eigensolver.nearest(k, m, 2, 0, DIRECT, null), m);
        assertRefused("at most 2", k, m, 3);
    }

    /** Each triple has masses 1 and 1 on springs i and 3i, and a multiplier that makes them move together. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 7})
    void multipliersAddNoValues(double shift) {
        SparseMatrix k = band(60, 0, 0, 0);
        SparseMatrix m = k.copy();
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < 2; j++) {
                k.set(3 * i + j, 3 * i + j, (i + 1) * (1 + 2 * j));
                m.set(3 * i + j, 3 * i + j, 1);
                k.set(3 * i + j, 3 * i + 2, 1 - 2 * j);
                k.set(3 * i + 2, 3 * i + j, 1 - 2 * j);
            }
        }
        assertPairs(new double[] {2, 4, 6, 8}, Eigensolver.lowest(k, m, 4, shift, DIRECT, null), m);
        assertPairs(new double[] {8, 10, 12}, Eigensolver.nearest(k, m, 3, 10, DIRECT, null), m);
        assertRefused("only 20", k, m, 21);
    }

    private static void assertPairs(double[] expected, Eigenpairs pairs, SparseMatrix m) {
        assertEquals(expected.length, pairs.count());
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], pairs.value(i), 1e-11 * Math.abs(expected[i]) + 1e-15, "value " + i);
            for (int j = 0; j <= i; j++) {
                double product = DenseLoops.dot(pairs.vector(i), m.times(pairs.vector(j)));
                assertEquals(i == j ? 1 : 0, Math.abs(product), 1e-8);
            }
        }
    }

    private static void assertRefused(String reason, SparseMatrix k, SparseMatrix m, int count) {
        String message = assertThrows(InputException.class, () -> Eigensolver.lowest(k, m, count, 0, DIRECT, null))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
