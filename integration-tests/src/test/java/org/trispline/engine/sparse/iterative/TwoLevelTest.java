package org.trispline.engine.sparse.iterative;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.linear.SquareSystem.MASS;
import static org.trispline.linear.SquareSystem.SPACE;
import static org.trispline.linear.SquareSystem.STIFFNESS;
import static org.trispline.linear.SquareSystem.STRUCTURE;
import static org.trispline.linear.SquareSystem.assertSolves;
import static org.trispline.linear.SquareSystem.convection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.Threads;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.IterativeRefinement;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.engine.support.Rows;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.Prolongation;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;
import org.trispline.meshes.Meshes;
import org.trispline.space.Elements;

class TwoLevelTest {
    /** Has enough vertices for a level below the hat functions. */
    private static final GluedSpace LARGE_SPACE = GluedSpace.glue(Elements.named("ct1"), Meshes.square(110), "c1");

    private static final Assembler LARGE = Assembler.of(LARGE_SPACE);

    @ParameterizedTest
    @CsvSource({"ct1,c1,1.3", "ct1,c0,1.6", "ps1,c1,1.3", "ps2,hermite,1.4", "ct2,c1,3.3"})
    void eachDigitTakesFewIterationsOnAnyMesh(String element, String gluing, double stepsPerDigit) {
        for (int n : new int[] {3, 12}) {
            GluedSpace space = GluedSpace.glue(Elements.named(element), Meshes.lshape(n), gluing);
            Assembler assembler = Assembler.of(space);
            SparseMatrix matrix = assembler.stiffness().plus(1, assembler.mass());
            IterationBudget stepBudget = new IterationBudget(3, stepsPerDigit);
            assertSolves(
                    matrix,
                    IterativeFactorization.of(
                            IterativeSolver.TWO_LEVEL, matrix, HatFunctions.in(space), stepBudget, Set.of()),
                    1e-9);
        }
    }

    @Test
    void eachMethodSaysWhatItIs() {
        SparseMatrix general = STIFFNESS.plus(1, MASS).plus(1, convection());
        Factorization gmres = LinearSolver.gmres().prepareWith(general, STRUCTURE);
        assertSolves(general, gmres, 1e-9);
        assertEquals("gmres", gmres.method());
        assertEquals(
                "cg",
                LinearSolver.conjugateGradient().prepareWith(MASS, STRUCTURE).method());
        assertThrows(
                InputException.class, () -> LinearSolver.conjugateGradient().prepareWith(general, STRUCTURE));
    }

    @Test
    void givesTheSameBitsForAnyThreadCount() {
        SparseMatrix matrix = LARGE.stiffness().plus(1, LARGE.mass());
        double[] b = LARGE.load((x, y) -> x);
        for (Set<Structure.Trait> traits : List.of(Set.<Structure.Trait>of(), Set.of(Structure.Trait.COERCIVE))) {
            Structure structure = Structure.of(null)
                    .withCoarseSpace(() -> HatFunctions.in(LARGE_SPACE))
                    .withTraits(traits);
            Supplier<double[]> solve =
                    () -> LinearSolver.twoLevel().prepareWith(matrix, structure).solve(b);
            assertArrayEquals(Threads.limit(1, solve), Threads.limit(3, solve));
        }
    }

    /** The coarse level is built while the matrix is still being checked, and may fail first for a reason of its own. */
    @ParameterizedTest
    @CsvSource({"NaN,not finite", "Infinity,not finite", "0,row 0 is zero"})
    void aFaultyMatrixIsRefusedForItsOwnFault(double entry, String cause) {
        SparseMatrix matrix = LARGE.stiffness();
        Arrays.fill(matrix.values(), 0, matrix.rowStarts()[1], entry);
        Structure structure = Structure.of(null)
                .withCoarseSpace(() -> HatFunctions.in(LARGE_SPACE))
                .withTraits(Set.of(Structure.Trait.COERCIVE));
        for (int threads : new int[] {1, 2}) {
            NumericalException refusal = assertThrows(
                    NumericalException.class,
                    () -> Threads.limit(threads, () -> LinearSolver.twoLevel().prepareWith(matrix, structure)));
            assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
        }
    }

    @Test
    void roundOffInAStiffRowIsLeftOutOfACorrection() {
        SparseMatrix matrix = SparseMatrix.wrap(new int[] {0, 1, 2}, new int[] {0, 1}, new double[] {1e12, 1});
        double[] x = {Math.nextUp(1.0), 1 + 1e-9};
        double error = IterativeRefinement.improve(
                ScaledMatrix.of(matrix), new double[] {1e12, 1}, x, 1e-12, 1, (residual, reduction) -> {
                    assertArrayEquals(new double[] {0, -1e-9}, residual, 1e-15);
                    return residual;
                });
        assertTrue(error < 1e-15);
    }

    @Test
    void anEntryOffTheDiagonalMustBeFiniteEvenIfSymmetryIsPromised() {
        SparseMatrix matrix = STIFFNESS.plus(1, MASS);
        matrix.values()[matrix.rowStarts()[8] - 1] = Double.NaN;
        Structure coercive = STRUCTURE.withTraits(Set.of(Structure.Trait.COERCIVE));
        NumericalException refusal = assertThrows(
                NumericalException.class, () -> LinearSolver.twoLevel().prepareWith(matrix, coercive));
        assertTrue(refusal.getMessage().contains("not finite"), refusal.getMessage());
    }

    @Test
    void conjugateGradientsTakeZerosThatAreStoredOnOneSideOnly() {
        CompressedRows rows = CompressedRows.of(STIFFNESS.plus(1, MASS));
        int size = rows.rowCount();
        SparseMatrix lopsided = CompressedRows.build(size, size, () -> (row, sum) -> {
                    sum.addRow(1, rows, row);
                    sum.add(row % 7 == 0 ? (31 * row + 5) % size : row, 0);
                })
                .asSquare();
        assertSolves(lopsided, LinearSolver.conjugateGradient().prepareWith(lopsided, STRUCTURE), 1e-9);
    }

    @Test
    void theSplitFormIsTheSamePreconditionerAsTheSweeps() {
        SparseMatrix matrix = STIFFNESS.plus(1, MASS);
        TwoLevel preconditioner = TwoLevel.of(matrix, HatFunctions.in(SPACE), false);
        double[] b = new Random(3).doubles(matrix.size(), -1, 1).toArray();
        double[] swept = new double[b.length];
        preconditioner.general().new Worker().apply(b, swept, new double[b.length]);
        SplitCycle.Steps steps = preconditioner.newSteps(1);
        steps.start(b);
        double energy = steps.precondition();
        double curvature = steps.turn(0);
        assertEquals(Rows.dot(b, swept), energy, 1e-10 * energy);
        assertEquals(Rows.dot(swept, matrix.times(swept)), curvature, 1e-10 * curvature);
        assertArrayEquals(swept, steps.finish(1), 1e-10 * DenseLoops.peak(swept));
    }

    @Test
    void coarseFunctionsMayRepeatOrVanish() {
        Prolongation hats = HatFunctions.in(SPACE);
        int[] same = IntStream.range(0, SPACE.size()).toArray();
        Prolongation twice = Prolongation.stacked(List.of(hats, hats), List.of(same, same), same.length)
                .without(new int[] {0});
        assertEquals(2 * hats.coarseSize(), twice.coarseSize());
        SparseMatrix matrix = STIFFNESS.plus(1, MASS);
        Factorization factors = IterativeFactorization.of(
                IterativeSolver.TWO_LEVEL, matrix, twice, new IterationBudget(3, 1.5), Set.of());
        assertSolves(matrix, factors, 1e-9);
        assertEquals("two-level", factors.method());
    }

    @Test
    void prolongationsAreStackedAndTransformed() {
        Prolongation field =
                Prolongation.wrap(new int[] {0, 1, 2}, new int[] {0, 1}, new double[] {2, 4}, new double[4]);
        Prolongation system =
                Prolongation.stacked(List.of(field, field), List.of(new int[] {1, 1}, new int[] {0, -1}), 2);
        assertArrayEquals(new int[] {2, 0, 1}, system.columnIndices());
        assertArrayEquals(new double[] {2, 1, 2}, system.values());
        SparseMatrix change = SparseMatrix.wrap(new int[] {0, 2, 3}, new int[] {0, 1, 1}, new double[] {3, -1, 0});
        assertArrayEquals(new int[] {0, 3, 3}, system.transformed(change).rowStarts());
        assertArrayEquals(new double[] {-1, -2, 6}, system.transformed(change).values());
    }

    @Test
    void aRoughSolveIsAsNearAsAsked() {
        Structure rough = STRUCTURE.withTraits(Set.of(Structure.Trait.ROUGH));
        SparseMatrix matrix = STIFFNESS.plus(1, MASS).plus(1, convection());
        double[] smooth = SPACE.interpolate((x, y) -> Math.cos(3 * x + y)).coefficients();
        Factorization factors = LinearSolver.twoLevel().prepareWith(matrix, rough);
        for (double share : new double[] {1e-2, 1e-4, 1e-8}) {
            assertArrayEquals(smooth, factors.solveRoughly(matrix.times(smooth), share), 20 * share);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e6,1", "1,1e3"})
    void furtherLevelsCostAtMostAFewIterationsWhateverTheContrastAndUnits(double contrast, double unit) {
        SparseMatrix matrix =
                LARGE.matrix(Integrand.stiffness(Coefficient.of((x, y) -> unit * Math.pow(contrast, x * y))));
        LARGE.add(Integrand.mass(Coefficient.of(unit * contrast)), matrix);
        assertTrue(iterations(matrix, true) <= iterations(matrix, false) + 3);
    }

    @Test
    void cyclesAreSymmetricAndRemoveMostOfAnyError() {
        SparseMatrix matrix = fivePoints(110, 1e-3);
        UnaryOperator<double[]> inverse = CoarseCycles.of(matrix, new double[2 * matrix.size()])
                .orElseThrow()
                .newInverse();
        double[] noise = new Random(2).doubles(matrix.size(), -1, 1).toArray();
        double[] wave = IntStream.range(0, matrix.size())
                .mapToDouble(i -> Math.cos(i % 110 * Math.PI / 110))
                .toArray();
        double across = Rows.dot(noise, inverse.apply(wave));
        assertEquals(across, Rows.dot(wave, inverse.apply(noise)), 1e-10 * Math.abs(across));
        for (double[] x : List.of(noise, wave)) {
            double[] error = x.clone();
            Rows.addScaled(-1, inverse.apply(matrix.times(x)), error);
            assertTrue(Rows.dot(error, matrix.times(error)) < 0.05 * Rows.dot(x, matrix.times(x)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-11, -1e-2})
    void cyclesLeaveSingularAndIndefiniteMatricesToTheFactorisation(double shift) {
        SparseMatrix matrix = fivePoints(110, shift);
        assertTrue(CoarseCycles.of(matrix, new double[2 * matrix.size()]).isEmpty());
    }

    private static int iterations(SparseMatrix matrix, boolean furtherLevels) {
        ScaledMatrix scaled = ScaledMatrix.of(matrix);
        List<Double> lengths = new ArrayList<>();
        double[] b = scaled.probe();
        TwoLevel cycle = TwoLevel.of(matrix, HatFunctions.in(LARGE_SPACE), furtherLevels);
        double[] x = ConjugateGradients.solve(
                cycle.newSteps(1),
                b,
                length -> lengths.add(length) && (length < 1e-12 * lengths.get(0) || lengths.size() > 100));
        assertTrue(scaled.residual(b, x, new double[b.length], 0) < 1e-10);
        return lengths.size();
    }

    /** The difference Laplacian on a square grid with natural conditions, plus a multiple of the identity. */
    private static SparseMatrix fivePoints(int n, double shift) {
        return CompressedRows.build(n * n, n * n, () -> (row, sum) -> {
                    sum.add(row, shift);
                    for (int other :
                            new int[] {row - n, row % n == 0 ? -1 : row - 1, row % n == n - 1 ? -1 : row + 1, row + n
                            }) {
                        if (other >= 0 && other < n * n) {
                            sum.add(row, 1);
                            sum.add(other, -1);
                        }
                    }
                })
                .asSquare();
    }
}
