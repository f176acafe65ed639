package org.trispline.engine.sparse.direct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.linear.TestMatrices.onSquare;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Threads;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.ScaledMatrix;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.TestMatrices;

class CholeskyFactorTest {
    @ParameterizedTest
    @CsvSource({"1,1", "9,1", "72,1", "72,3"})
    void theProbeCarriedThroughTheFrontsGivesItsEnergy(int n, int threads) {
        TestMatrices system = onSquare(n, 3, 1, 0, 1);
        ScaledMatrix scaled = ScaledMatrix.of(system.matrix);
        double[] probe = scaled.probe();
        double energy = DenseLoops.dot(
                probe,
                LinearSolver.conjugateGradient().prepare(system.matrix, null).solve(probe));
        FrontTree tree = FrontTree.of(system.matrix, system.positions);
        CholeskyFactor factor = Threads.limit(threads, () -> new CholeskyFactor(tree, scaled));
        assertEquals(energy, factor.findings.inverseTrace(), 1e-11 * energy);
    }
}
