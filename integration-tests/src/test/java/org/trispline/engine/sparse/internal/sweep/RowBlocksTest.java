package org.trispline.engine.sparse.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.linear.SparseMatrix;

class RowBlocksTest {
    /** Runs of five rows straddle the chunks' nominal ends, and the last chunk may be left with no block. */
    @ParameterizedTest
    @ValueSource(ints = {1, 410, 4000})
    void noRowMeetsTwoChunksOfOneColour(int runs) {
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
                        sum.add(far[run + 1], 1);
                    }
                })
                .asSquare();
        RowBlocks blocks = new RowBlocks(matrix);
        assertArrayEquals(IntStream.rangeClosed(0, runs).map(run -> 5 * run).toArray(), blocks.starts);
        for (int row = 0; row < matrix.size(); row++) {
            int own = blocks.chunkOf(row);
            assertTrue(blocks.firstRow(own) <= row && row < blocks.firstRow(own + 1));
            Map<Integer, Integer> chunksByColour = new HashMap<>(Map.of(blocks.colourOf(own), own));
            for (int p = matrix.rowStarts()[row]; p < matrix.rowStarts()[row + 1]; p++) {
                int chunk = blocks.chunkOf(matrix.columnIndices()[p]);
                assertEquals(chunk, chunksByColour.computeIfAbsent(blocks.colourOf(chunk), colour -> chunk));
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
