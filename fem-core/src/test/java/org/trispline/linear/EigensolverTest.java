package org.trispline.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.TestMatrices.band;
import static org.trispline.linear.TestMatrices.scaled;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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
import org.trispline.engine.sparse.internal.DenseLoops;

class EigensolverTest {
    private static final LinearSolver DIRECT = LinearSolver.direct();

    /** Eigenvalue i of linear elements of unit length on a string with fixed ends. */
    private static double stringValue(int size, int i) {
        double half = Math.sin((i + 1) * Math.PI / (size + 1) / 2);
        return 4 * half * half / (6 - 4 * half * half);
    }

    @Property(tries = 60, seed = "1")
    void findsAnyNumberOfAStringsValues(
            @ForAll @IntRange(min = 1, max = 70) int size, @ForAll @IntRange(max = 69) int fewer) {
        assertSpectrum(band(size, 2, -1), band(size, 4, 1), size - fewer % size, 0, i -> stringValue(size, i), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1e-9, -1e3, 0.01, 50})
    void recoversFromAPoorShift(double shift) {
        assertSpectrum(band(300, 2, -1), band(300, 4, 1), 6, shift, i -> stringValue(300, i), 1e-11);
    }

    @Test
    void doesNotDependOnTheUnitsOfTheUnknowns() {
        double[] scales = TestMatrices.wildScales(300);
        SparseMatrix k = scaled(band(300, 2, -1), scales).scale(1e24);
        assertSpectrum(k, scaled(band(300, 4, 1), scales), 50, 0, i -> 1e24 * stringValue(300, i), 1e-11);
    }

    @ParameterizedTest
    @CsvSource({"2,7", "4,9", "5,11", "13,13", "13,30", "40,3"})
    void findsEveryCopy(int copies, int count) {
        int length = 40;
        SparseMatrix k = cut(band(copies * length, 2, -1), length);
        SparseMatrix m = cut(band(copies * length, 4, 1), length);
        assertSpectrum(k, m, count, 0, i -> stringValue(length, i / copies), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-5, 1e-7, 1e-9, 1e-11})
    void resolvesClusters(double gap) {
        IntToDoubleFunction value = i -> i < 11 ? 1 + i * gap : i - 9;
        assertSpectrum(diagonal(500, value), band(500, 1), 13, 0, value, 1e-12);
    }

    @Test
    void separatesValuesThatAreFarFromZero() {
        SparseMatrix m = band(2000, 4, 1);
        assertSpectrum(band(2000, 2, -1).plus(100, m), m, 5, 0, i -> 100 + stringValue(2000, i), 1e-13);
    }

    @Test
    void findsValuesOfVeryDifferentSizes() {
        IntToDoubleFunction value = i -> Math.pow(4, i);
        assertSpectrum(diagonal(40, value), band(40, 1), 40, 0, value, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1e-12, -1e-3})
    void findsZeroValues(double shift) {
        int length = 50;
        SparseMatrix k = cut(band(6 * length, 2, -1), length);
        for (int piece = 0; piece < 6; piece++) {
            k.set(piece * length, piece * length, 1);
            k.set(piece * length + length - 1, piece * length + length - 1, 1);
        }
        Eigenpairs pairs = Eigensolver.lowest(k, band(k.size(), 1, 0), 14, shift, DIRECT, null);
        for (int i = 0; i < 14; i++) {
            assertEquals(2 - 2 * Math.cos(Math.floorDiv(i, 6) * Math.PI / length), pairs.value(i), 1e-14);
        }
    }

    @Test
    void copesWithAnIllConditionedBeam() {
        int size = 1500;
        SparseMatrix k = band(size, 6, -4, 1);
        k.set(0, 0, 5);
        k.set(size - 1, size - 1, 5);
        IntToDoubleFunction value = i -> Math.pow(2 * Math.sin((i + 1) * Math.PI / (size + 1) / 2), 4);
        assertSpectrum(k, band(size, 1, 0, 0), 30, 0, value, 1e-6);
    }

    @Test
    void keepsFixedUnknownsAtZero() {
        SparseMatrix k = band(12, 2, -1);
        SparseMatrix m = band(12, 4, 1);
        k.forEach(e -> e.set(e.row() % 11 != 0 && e.column() % 11 != 0 ? e.get() : e.row() == e.column() ? 1 : 0));
        m.forEach(e -> e.set(e.row() % 11 != 0 && e.column() % 11 != 0 ? e.get() : 0));
        Eigenpairs pairs = assertSpectrum(k, m, 10, 0, i -> stringValue(10, i), 1e-13);
        for (int i = 0; i < 10; i++) {
            assertEquals(0.0, pairs.vector(i)[0]);
            assertEquals(0.0, pairs.vector(i)[11]);
        }
        assertTrue(pairs.vector(0)[5] > 0);
        assertThrows(InputException.class, () -> Eigensolver.lowest(k, m, 11, 0, DIRECT, null));
        assertThrows(InputException.class, () -> Eigensolver.lowest(k, m, 0, 0, DIRECT, null));
    }

    @ParameterizedTest
    @CsvSource({"3,3", "20,20", "60,25", "150,40", "400,10"})
    void handlesAMassThatIsSingularBeyondItsZeroRows(int rank, int count) {
        // In the unknowns u = x0 + x1 and v = x0 − x1 of each pair, u has mass and v has none.
        SparseMatrix k = band(2 * rank, 0, 0);
        SparseMatrix m = cut(band(2 * rank, 0.3, 0.3), 2);
        k.forEach(e ->
                e.set(e.row() / 2 != e.column() / 2 ? 0 : 0.3 * (e.row() / 2 + 1) + (e.row() == e.column() ? 7 : -7)));
        assertSpectrum(k, m, count, 0, i -> i + 1, 1e-12);
        if (rank <= 60) {
            String message = assertThrows(
                            InputException.class, () -> Eigensolver.lowest(k, m, rank + 1, 0, DIRECT, null))
                    .getMessage();
            assertTrue(message.contains("only " + rank), message);
        }
    }

    @Test
    void tellsAMassThatIsEvenSlightlyIndefinite() {
        for (SparseMatrix m : new SparseMatrix[] {band(500, 2, 1.001), band(500, -1, 0), band(500, 0, 1)}) {
            String message = assertThrows(NumericalException.class, () -> Eigensolver.requireSemidefinite(m, null))
                    .getMessage();
            assertTrue(message.contains("indefinite"), message);
        }
    }

    @Test
    void worksWithConjugateGradients() {
        Eigenpairs pairs =
                Eigensolver.lowest(band(200, 2, -1), band(200, 4, 1), 5, 0, LinearSolver.conjugateGradient(), null);
        for (int i = 0; i < 5; i++) {
            assertEquals(1, pairs.value(i) / stringValue(200, i), 1e-11);
        }
    }

    @Test
    void givesTheSameBitsForAnyThreadCount() {
        TestMatrices system = TestMatrices.onSquare(30, 3, 1, 0, 0.5);
        SparseMatrix m = system.matrix.copy().zero();
        IntStream.range(0, m.size()).forEach(i -> m.set(i, i, 1));
        Eigenpairs[] runs = IntStream.of(1, 3)
                .mapToObj(threads -> Threads.limit(
                        threads, () -> Eigensolver.lowest(system.matrix, m, 8, 0.4, DIRECT, system.positions)))
                .toArray(Eigenpairs[]::new);
        assertEquals(0.5, runs[0].value(0), 1e-12);
        assertArrayEquals(runs[0].vector(7), runs[1].vector(7));
    }

    private static SparseMatrix diagonal(int size, IntToDoubleFunction value) {
        SparseMatrix matrix = band(size, 0);
        Arrays.setAll(matrix.values(), value);
        return matrix;
    }

    /** Cuts the couplings between pieces of the given length. */
    private static SparseMatrix cut(SparseMatrix matrix, int length) {
        matrix.forEach(entry -> entry.set(entry.row() / length == entry.column() / length ? entry.get() : 0));
        return matrix;
    }

    private static Eigenpairs assertSpectrum(
            SparseMatrix k, SparseMatrix m, int count, double shift, IntToDoubleFunction expected, double tolerance) {
        Eigenpairs pairs = Eigensolver.lowest(k, m, count, shift, DIRECT, null);
        assertEquals(count, pairs.count());
        for (int i = 0; i < count; i++) {
            assertEquals(1, pairs.value(i) / expected.applyAsDouble(i), tolerance, "value " + i);
            assertTrue(pairs.residual(i) < 1e-8, "residual " + pairs.residual(i));
            double[] weighted = m.times(pairs.vector(i));
            for (int j = 0; j <= i; j++) {
                assertEquals(i == j ? 1 : 0, DenseLoops.dot(weighted, pairs.vector(j)), 1e-12);
            }
        }
        return pairs;
    }
}
