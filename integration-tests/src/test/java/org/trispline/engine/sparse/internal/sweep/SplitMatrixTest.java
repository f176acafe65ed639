package org.trispline.engine.sparse.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.assembly.Assembler;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Rows;
import org.trispline.linear.SparseMatrix;
import org.trispline.meshes.Meshes;
import org.trispline.space.Elements;

class SplitMatrixTest {
    /** With F = C (I + Uᵀ), A = F Cᵀ + C Fᵀ − C Cᵀ, so F⁻¹ A F⁻ᵀ v is s + (I + Uᵀ)⁻¹ (v − s) for s = (I + U)⁻¹ v. */
    @ParameterizedTest
    @CsvSource({"ct1,c1,20", "ct1,c0,12", "ps2,hermite,24", "ct2,c1,9"})
    void twoSubstitutionsStandForAProductWithTheMatrix(String element, String gluing, int cells) {
        Assembler assembler = Assembler.of(GluedSpace.glue(Elements.named(element), Meshes.lshape(cells), gluing));
        SparseMatrix matrix = assembler.stiffness().plus(1, assembler.mass());
        RowBlocks blocks = new RowBlocks(matrix);
        assertTrue(blocks.chunkCount() > 2);
        SplitMatrix split = SplitMatrix.of(matrix, blocks).orElseThrow();
        double[] v = new Random(cells).doubles(matrix.size(), -1, 1).toArray();
        double[] swept = new double[v.length];
        split.sumBackwards(chunk -> {
            chunk.substituteBackwards(v, swept);
            return 0;
        });
        Rows.addScaled(-1, swept, v);
        substituteForwards(split, v);
        Rows.addScaled(1, swept, v);

        split.divideByTransposedFactor(swept);
        double[] product = matrix.times(swept);
        double[] expected = new double[v.length];
        split.sumForwards(chunk -> {
            chunk.divideByFactor(product, expected);
            return 0;
        });
        substituteForwards(split, expected);
        assertArrayEquals(expected, v, 1e-9);
    }

    @Test
    void aBlockThatIsNotDefiniteHasNoSplit() {
        for (double coupling : new double[] {0.5, 1, 2}) {
            SparseMatrix matrix = SparseMatrix.wrap(
                    new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {1, coupling, coupling, 1});
            assertEquals(
                    coupling < 1, SplitMatrix.of(matrix, new RowBlocks(matrix)).isPresent());
        }
    }

    private static void substituteForwards(SplitMatrix split, double[] x) {
        split.sumForwards(chunk -> {
            chunk.substituteForwards(x);
            return 0;
        });
    }
}
