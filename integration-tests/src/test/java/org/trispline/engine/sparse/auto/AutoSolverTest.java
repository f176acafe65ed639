package org.trispline.engine.sparse.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.trispline.linear.SquareSystem.ASSEMBLER;
import static org.trispline.linear.SquareSystem.MASS;
import static org.trispline.linear.SquareSystem.STIFFNESS;
import static org.trispline.linear.SquareSystem.STRUCTURE;
import static org.trispline.linear.SquareSystem.assertSolves;
import static org.trispline.linear.SquareSystem.convection;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.NumericalException;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.Integrand;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.Structure;

class AutoSolverTest {
    /** Decides on this small mesh as it does on one with 1,600 times as many unknowns. */
    private static final LinearSolver AUTO = new AutoSolver(40);

    @ParameterizedTest
    @CsvSource({
        "1,0,two-level",
        "1,3,two-level",
        "-30,0,two-level",
        "1e3,0,two-level",
        "1e4,1e4,lu",
        "-2e4,0,cholesky",
    })
    void autoIteratesWhereThatPays(double reaction, double speed, String method) {
        SparseMatrix matrix = STIFFNESS.plus(reaction, MASS).plus(speed, convection());
        Factorization factors = AUTO.prepareWith(matrix, STRUCTURE);
        assertSolves(matrix, factors, toleranceAt(speed));
        assertEquals(method, factors.method());
    }

    @Test
    void autoFactorisesForAnisotropyPlatesManySolvesAndSmallSystems() {
        SparseMatrix layered =
                ASSEMBLER.matrix(Integrand.stiffness(Coefficient.of(1e4), Coefficient.of(0), Coefficient.of(1)));
        assertEquals(
                "cholesky", AUTO.prepareWith(layered.plus(1, MASS), STRUCTURE).method());
        SparseMatrix plain = STIFFNESS.plus(1, MASS);
        assertEquals("cholesky", AUTO.prepareWith(plain, STRUCTURE.withOrder(2)).method());
        assertEquals(
                "cholesky", AUTO.prepareWith(plain, STRUCTURE.withSolves(200)).method());
        assertEquals(
                "cholesky", LinearSolver.auto().prepareWith(plain, STRUCTURE).method());
    }

    @ParameterizedTest
    @CsvSource({"1,false", "30,false", "1e3,true", "1e-6,true"})
    void aLargeJumpIsSeenWhateverTheUnits(double jump, boolean high) {
        for (double unit : new double[] {1e-9, 1e9}) {
            SparseMatrix matrix = ASSEMBLER.matrix(Integrand.stiffness(Coefficient.of(
                    (x, y) -> unit * (Math.hypot(x - 0.3, y - 0.6) < 0.1 ? jump : 1))));
            // A fixed unknown has a one on the diagonal, which is no jump.
            matrix.set(0, 0, 1);
            assertEquals(
                    high,
                    Contrast.isHigh(
                            matrix, STRUCTURE.coarseSpace().orElseThrow().without(new int[] {0})));
        }
    }

    @Test
    void theCoarseSpaceIsNotBuiltIfTheSeparatorPromisesACheapFactorisation() {
        Structure thin = STRUCTURE.withSeparator(4).withCoarseSpace(() -> fail("The coarse space was built"));
        assertEquals("cholesky", AUTO.prepareWith(STIFFNESS.plus(1, MASS), thin).method());
    }

    @Test
    void strongAnisotropyFailsTheTrialHoweverDearTheFactorisation() {
        Structure coercive = STRUCTURE.withTraits(Set.of(Structure.Trait.COERCIVE));
        SparseMatrix layered =
                ASSEMBLER.matrix(Integrand.stiffness(Coefficient.of(1e4), Coefficient.of(0), Coefficient.of(1)));
        assertEquals(
                "cholesky",
                new AutoSolver(1000)
                        .prepareWith(layered.plus(1e4, MASS), coercive)
                        .method());
        assertEquals(
                "two-level",
                new AutoSolver(1000)
                        .prepareWith(STIFFNESS.plus(1, MASS), coercive)
                        .method());
    }

    @Test
    void refactoringFollowsTheMatrix() {
        Factorization factors = AUTO.prepareWith(STIFFNESS.plus(1, MASS), STRUCTURE);
        for (double speed : new double[] {2, 1e4}) {
            SparseMatrix matrix = STIFFNESS.plus(speed, MASS).plus(speed, convection());
            factors = factors.refactor(matrix);
            assertSolves(matrix, factors, toleranceAt(speed));
            assertEquals(speed == 2 ? "two-level" : "lu", factors.method());
        }
    }

    @Test
    void findsNullVectorsInsideAndOutsideTheCoarseSpace() {
        for (SparseMatrix matrix : List.of(STIFFNESS, STIFFNESS.plus(1, convection()), withTwinUnknowns())) {
            String message = assertThrows(NumericalException.class, () -> AUTO.prepareWith(matrix, STRUCTURE))
                    .getMessage();
            assertTrue(message.startsWith("The matrix is singular"), message);
        }
        assertThrows(
                NumericalException.class, () -> LinearSolver.conjugateGradient().prepareWith(STIFFNESS, STRUCTURE));
    }

    @Test
    void aHugePenaltyDoesNotHideTheOtherRows() {
        SparseMatrix matrix = STIFFNESS.plus(1, MASS);
        matrix.add(0, 0, 1e30);
        assertSolves(matrix, AUTO.prepareWith(matrix, STRUCTURE), 1e-9);
    }

    @Test
    void aCoerciveMatrixIsStillFoundSingular() {
        Structure coercive = STRUCTURE.withTraits(Set.of(Structure.Trait.COERCIVE));
        assertThrows(NumericalException.class, () -> AUTO.prepareWith(STIFFNESS, coercive));
        SparseMatrix regular = STIFFNESS.plus(1, MASS);
        assertSolves(regular, AUTO.prepareWith(regular, coercive), 1e-9);
    }

    @Test
    void roughSolvesPutOffTheSearchForANullVector() {
        Structure rough = STRUCTURE.withTraits(Set.of(Structure.Trait.ROUGH));
        Factorization singular = AUTO.prepareWith(withTwinUnknowns(), rough);
        assertThrows(NumericalException.class, singular::isIllConditioned);
    }

    /** A fast flow without an inflow condition is ill-conditioned: SuperLU with refinement is off by 2e-8 there. */
    private static double toleranceAt(double speed) {
        return speed < 1e4 ? 1e-9 : 1e-7;
    }

    /** Two neighbouring unknowns that stand for the same function differ by a null vector. */
    private static SparseMatrix withTwinUnknowns() {
        SparseMatrix doubled = STIFFNESS.plus(1, MASS);
        for (int i = 0; i < doubled.size(); i++) {
            doubled.set(2, i, doubled.get(1, i));
        }
        for (int i = 0; i < doubled.size(); i++) {
            doubled.set(i, 2, doubled.get(i, 1));
        }
        return doubled;
    }
}
