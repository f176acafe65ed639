package org.trispline.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.trispline.assembly.Assembler;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.sparse.iterative.HatFunctions;
import org.trispline.meshes.Meshes;
import org.trispline.space.Elements;

/** The matrices of a smooth space on a small square, for tests of the solvers. */
public final class SquareSystem {
    public static final GluedSpace SPACE = GluedSpace.glue(Elements.named("ct1"), Meshes.square(32), "c1");
    public static final Assembler ASSEMBLER = Assembler.of(SPACE);
    public static final SparseMatrix STIFFNESS = ASSEMBLER.stiffness();
    public static final SparseMatrix MASS = ASSEMBLER.mass();
    public static final Structure STRUCTURE = Structure.of(null).withCoarseSpace(() -> HatFunctions.in(SPACE));

    private SquareSystem() {}

    /** No constant: helper threads that ran its integrand would wait for this class to be initialised. */
    public static SparseMatrix convection() {
        return ASSEMBLER.matrix((u, v, at) -> (3 * u.dx() + u.dy()) * v.value());
    }

    public static void assertSolves(SparseMatrix matrix, Factorization factors, double tolerance) {
        double[] x = new Random(1).doubles(matrix.size(), -1, 1).toArray();
        assertArrayEquals(x, factors.solve(matrix.times(x)), tolerance);
        assertArrayEquals(x, factors.solveTransposed(matrix.transposed().times(x)), tolerance);
    }
}
