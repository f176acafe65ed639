package org.trispline.linear.iterative;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.internal.CompressedRows;

class RowBlocksTest {
    /** Runs of five rows straddle the chunks' nominal ends, and the last chunk may be left with no block. */
    @ParameterizedTest
    @ValueSource(ints = {1, 410, 4000})
    void chunksOfOneColourAreNotCoupled(int runs) {
        Random random = new Random(runs);
        int[] far = random.ints(runs, 0, 5 * runs).toArray();
        SparseMatrix matrix = CompressedRows.build(5 * runs, 5 * runs, () -> (row, sum) -> {
                    int run = row / 5;
                    IntStream.range(5 * run, 5 * run + 5).forEach(column -> sum.add(column, 1));
                    // Few couplings, each one way, so that a missed one shows: forwards and backwards over a chunk's
                    // end, and afar.
                    if (run == 409 && runs > 410) {
                        sum.add(5 * 410, 1);
                    } else if (run == 1229) {
                        sum.add(5 * 1229 - 1, 1);
                    } else if (run > 1700 && run % 300 == 0) {
                        sum.add(far[run], 1);
                    }
                })
                .asSquare();
        RowBlocks blocks = new RowBlocks(matrix);
        assertArrayEquals(IntStream.rangeClosed(0, runs).map(run -> 5 * run).toArray(), blocks.starts);
        int[] chunkOf = new int[matrix.size()];
        int[] colourOf = new int[matrix.size()];
        for (int colour = 0; colour < blocks.colours.length; colour++) {
            for (int chunk : blocks.colours[colour]) {
                int from = blocks.starts[blocks.chunkStarts[chunk]];
                int to = blocks.starts[blocks.chunkStarts[chunk + 1]];
                Arrays.fill(chunkOf, from, to, chunk);
                Arrays.fill(colourOf, from, to, colour + 1);
            }
        }
        for (int row = 0; row < matrix.size(); row++) {
            assertTrue(colourOf[row] > 0);
            for (int p = matrix.rowStarts()[row]; p < matrix.rowStarts()[row + 1]; p++) {
                int column = matrix.columnIndices()[p];
                assertTrue(chunkOf[row] == chunkOf[column] || colourOf[row] != colourOf[column], row + " " + column);
            }
        }
    }

    @Test
    void aLongRunIsCut() {
        SparseMatrix dense = CompressedRows.build(
                        320, 320, () -> (row, sum) -> IntStream.range(0, 320).forEach(column -> sum.add(column, 1)))
                .asSquare();
        assertArrayEquals(new int[] {0, 150, 300, 320}, new RowBlocks(dense).starts);
    }
}
