package org.trispline.engine.sparse.petsc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trispline.linear.TestMatrices.band;
import static org.trispline.linear.TestMatrices.onSquare;
import static org.trispline.linear.TestMatrices.randomVector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.TestMatrices;

class PetscTest {
    @Test
    void oneLaunchOnTwoRanksServesAllMatrices(@TempDir Path folder) throws InterruptedException, IOException {
        assumeInstalled();
        Path launches = folder.resolve("count of launches");
        LinearSolver solver = LinearSolver.petsc(
                List.of("sh", "-c", "echo >>\"$0\"; exec mpiexec -n 2 /usr/bin/python3 \"$@\"", launches.toString()));
        SparseMatrix symmetric = onSquare(8, 3, 1, 0, 1).matrix;
        double[] x = randomVector(symmetric.size(), 1);
        Factorization first = solver.prepare(symmetric, null);
        assertArrayEquals(x, first.solve(symmetric.times(x)), 1e-13);
        for (int speed = 1; speed <= 3; speed++) {
            SparseMatrix general = TestMatrices.convected(symmetric, 10 * speed);
            Factorization next = first.refactor(general);
            assertArrayEquals(x, next.solve(general.times(x)), 1e-12);
            assertArrayEquals(x, next.solveTransposed(general.transposed().times(x)), 1e-12);
        }
        // By now its factors have made room for the others.
        assertArrayEquals(x, first.solve(symmetric.times(x)), 1e-13);
        assertEquals(1, Files.readAllLines(launches).size());
        SparseMatrix floating = onSquare(8, 3, 1, 0, 0).matrix;
        String message = assertThrows(
                        NumericalException.class, () -> first.refactor(floating).solve(floating.times(x)))
                .getMessage();
        assertTrue(message.contains("singular"), message);
    }

    @Test
    void aWrongOptionGetsPetscsOwnReason() throws InterruptedException {
        assumeInstalled();
        Factorization petsc = LinearSolver.petsc(List.of("env", "PETSC_OPTIONS=-ksp_type bogus", "/usr/bin/python3"))
                .prepare(band(2, 1), null);
        String message = assertThrows(InputException.class, () -> petsc.solve(new double[2]))
                .getMessage();
        assertTrue(message.contains("KSP type bogus") && !message.contains("Install"), message);
    }

    private static void assumeInstalled() throws InterruptedException {
        assumeTrue(
                succeeds("mpiexec", "--version") && succeeds("/usr/bin/python3", "-c", "import petsc4py"),
                "PETSc is not installed");
    }

    @Test
    void withoutPetscTheMessageSaysWhatToInstall() {
        for (String program : List.of("no-such-program", "false", "true")) {
            Factorization petsc = LinearSolver.petsc(List.of(program)).prepare(band(2, 1), null);
            String message = assertThrows(InputException.class, () -> petsc.solve(new double[2]))
                    .getMessage();
            assertTrue(message.contains("python3-petsc4py"), message);
        }
        assertThrows(InputException.class, () -> LinearSolver.petsc(List.of()));
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
