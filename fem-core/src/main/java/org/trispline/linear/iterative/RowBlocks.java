package org.trispline.linear.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trispline.linear.SparseMatrix;
import org.trispline.linear.internal.CompressedRows;
import org.trispline.linear.internal.RowSum;
import org.trispline.linear.ordering.Adjacency;
import org.trispline.support.IntList;
import org.trispline.support.Parallel;

/**
 * The runs of rows with one pattern, such as the unknowns of a vertex, gathered in chunks for the threads. Chunks of
 * one colour are not coupled, so they can be relaxed in any order with the same result.
 */
final class RowBlocks {
    private static final int ROWS_PER_CHUNK = 2048;
    /** Longer runs are cut, as inverting them would cost more than it gains. */
    private static final int MAX_BLOCK = 150;

    /** Each block's first row, followed by the row count. */
    final int[] starts;
    /** Each chunk's first block, followed by the block count. */
    final int[] chunkStarts;
    /** The chunks of each colour. */
    final int[][] colours;

    private final int largest;

    /** Works on the blocks from {@code from} to just before {@code to}, and may use the scratch as it likes. */
    interface Work {
        void run(int from, int to, double[] scratch);
    }

    RowBlocks(SparseMatrix matrix) {
        int[] runs = Adjacency.groupStarts(matrix);
        IntList blocks = new IntList();
        IntList chunks = new IntList();
        int[] chunkOfRow = new int[matrix.size()];
        int longest = 0;
        int chunkEnd = 0;
        for (int run = 0; run + 1 < runs.length; run++) {
            for (int row = runs[run]; row < runs[run + 1]; row += MAX_BLOCK) {
                if (row >= chunkEnd) {
                    chunks.add(blocks.size());
                    chunkEnd = row + ROWS_PER_CHUNK;
                }
                int size = Math.min(MAX_BLOCK, runs[run + 1] - row);
                Arrays.fill(chunkOfRow, row, row + size, chunks.size() - 1);
                longest = Math.max(longest, size);
                blocks.add(row);
            }
        }
        chunks.add(blocks.size());
        blocks.add(matrix.size());
        starts = blocks.toArray();
        chunkStarts = chunks.toArray();
        largest = longest;
        colours = colour(couplings(matrix, chunkOfRow));
    }

    int count() {
        return starts.length - 1;
    }

    /** Does the work for every chunk, in parallel. */
    void forAll(Work work) {
        Parallel.ranges(chunkStarts.length - 1, 1, () -> {
            double[] scratch = new double[largest];
            return (chunk, next) -> work.run(chunkStarts[chunk], chunkStarts[next], scratch);
        });
    }

    /** Does the work for the chunks of one colour, in parallel. */
    void forColour(int colour, Work work) {
        int[] chunks = colours[colour];
        Parallel.ranges(chunks.length, 1, () -> {
            double[] scratch = new double[largest];
            return (i, next) -> work.run(chunkStarts[chunks[i]], chunkStarts[chunks[i] + 1], scratch);
        });
    }

    private CompressedRows couplings(SparseMatrix matrix, int[] chunkOfRow) {
        int count = chunkStarts.length - 1;
        return CompressedRows.build(count, count, () -> (chunk, sum) -> {
                    for (int block = chunkStarts[chunk]; block < chunkStarts[chunk + 1]; block++) {
                        addCouplings(matrix, starts[block], chunkOfRow, sum);
                    }
                })
                .withSymmetricPattern();
    }

    private static void addCouplings(SparseMatrix matrix, int row, int[] chunkOfRow, RowSum sum) {
        int[] columns = matrix.columnIndices();
        int first = matrix.rowStarts()[row];
        int last = matrix.rowStarts()[row + 1] - 1;
        // Columns ascend, so a row whose ends lie in its own chunk has nothing outside.
        if (chunkOfRow[columns[first]] != chunkOfRow[row] || chunkOfRow[columns[last]] != chunkOfRow[row]) {
            for (int p = first; p <= last; p++) {
                sum.add(chunkOfRow[columns[p]], 1);
            }
        }
    }

    private static int[][] colour(CompressedRows couplings) {
        int[] colourOf = new int[couplings.rowCount()];
        List<IntList> members = new ArrayList<>();
        for (int chunk = 0; chunk < colourOf.length; chunk++) {
            BitSet taken = new BitSet();
            for (int p = couplings.starts[chunk]; p < couplings.starts[chunk + 1]; p++) {
                if (couplings.columns[p] < chunk) {
                    taken.set(colourOf[couplings.columns[p]]);
                }
            }
            colourOf[chunk] = taken.nextClearBit(0);
            if (colourOf[chunk] == members.size()) {
                members.add(new IntList());
            }
            members.get(colourOf[chunk]).add(chunk);
        }
        int[][] chunks = new int[members.size()][];
        for (int colour = 0; colour < chunks.length; colour++) {
            chunks[colour] = members.get(colour).toArray();
        }
        return chunks;
    }
}
