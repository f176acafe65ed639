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

    /** Works on the blocks from {@code from} to just before {@code to}, and may use the scratch as it likes. */
    interface Work {
        void run(int from, int to, double[] scratch);
    }

    RowBlocks(SparseMatrix matrix) {
        starts = Adjacency.groupStarts(matrix, MAX_BLOCK);
        chunkStarts = new int[Parallel.rangeCount(matrix.size(), ROWS_PER_CHUNK) + 1];
        for (int chunk = 0; chunk < chunkStarts.length; chunk++) {
            int found = Arrays.binarySearch(starts, Math.min(matrix.size(), chunk * ROWS_PER_CHUNK));
            chunkStarts[chunk] = found < 0 ? -found - 1 : found;
        }
        colours = colour(couplings(matrix));
    }

    int count() {
        return starts.length - 1;
    }

    /** Does the work for every chunk, in parallel. */
    void forAll(Work work) {
        Parallel.ranges(chunkStarts.length - 1, 1, () -> {
            double[] scratch = new double[MAX_BLOCK];
            return (chunk, next) -> work.run(chunkStarts[chunk], chunkStarts[next], scratch);
        });
    }

    /** Does the work for the chunks of one colour, in parallel. */
    void forColour(int colour, Work work) {
        int[] chunks = colours[colour];
        Parallel.ranges(chunks.length, 1, () -> {
            double[] scratch = new double[MAX_BLOCK];
            return (i, next) -> work.run(chunkStarts[chunks[i]], chunkStarts[chunks[i] + 1], scratch);
        });
    }

    private CompressedRows couplings(SparseMatrix matrix) {
        int count = chunkStarts.length - 1;
        return CompressedRows.build(count, count, () -> (chunk, sum) -> {
                    for (int block = chunkStarts[chunk]; block < chunkStarts[chunk + 1]; block++) {
                        addCouplings(matrix, starts[block], chunk, sum);
                    }
                })
                .withSymmetricPattern();
    }

    /** Columns ascend, so those outside the row's own chunk lie at its ends. */
    private void addCouplings(SparseMatrix matrix, int row, int chunk, RowSum sum) {
        int[] columns = matrix.columnIndices();
        int first = matrix.rowStarts()[row];
        int last = matrix.rowStarts()[row + 1] - 1;
        while (first <= last && columns[first] < firstRow(chunk)) {
            sum.add(chunkOf(columns[first++]), 1);
        }
        while (first <= last && columns[last] >= firstRow(chunk + 1)) {
            sum.add(chunkOf(columns[last--]), 1);
        }
    }

    private int firstRow(int chunk) {
        return starts[chunkStarts[chunk]];
    }

    private int chunkOf(int row) {
        int chunk = row / ROWS_PER_CHUNK;
        return row < firstRow(chunk) ? chunk - 1 : chunk;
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
