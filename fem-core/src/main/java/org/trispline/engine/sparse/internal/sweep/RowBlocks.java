package org.trispline.engine.sparse.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.trispline.engine.sparse.ordering.Adjacency;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/**
 * The runs of rows with one pattern, such as the unknowns of a vertex, gathered in chunks for the threads. A sweep takes
 * the chunks colour by colour. No row belongs to or reads two chunks of one colour, so these can go in any order.
 */
public final class RowBlocks {
    /** Longer runs are cut, as inverting them would cost more than it gains. */
    static final int MAX_BLOCK = 150;

    private static final int ROWS_PER_CHUNK = 2048;

    /** Each block's first row, followed by the row count. */
    final int[] starts;
    /** Each chunk's first block, followed by the block count. */
    final int[] chunkStarts;

    private final int[] colourOf;
    private final List<IntList> chunksByColour = new ArrayList<>();

    public RowBlocks(SparseMatrix matrix) {
        starts = Adjacency.groupStarts(matrix, MAX_BLOCK);
        chunkStarts = new int[Parallel.rangeCount(matrix.size(), ROWS_PER_CHUNK) + 1];
        for (int chunk = 0; chunk < chunkStarts.length; chunk++) {
            int found = Arrays.binarySearch(starts, Math.min(matrix.size(), chunk * ROWS_PER_CHUNK));
            chunkStarts[chunk] = found < 0 ? -found - 1 : found;
        }
        colourOf = new int[chunkCount()];
        colour(earlierRivals(matrix));
    }

    int count() {
        return starts.length - 1;
    }

    int chunkCount() {
        return chunkStarts.length - 1;
    }

    int firstRow(int chunk) {
        return starts[chunkStarts[chunk]];
    }

    int chunkOf(int row) {
        int chunk = row / ROWS_PER_CHUNK;
        return row < firstRow(chunk) ? chunk - 1 : chunk;
    }

    int colourOf(int chunk) {
        return colourOf[chunk];
    }

    /** Hands every chunk to one of the threads' workers. */
    void inAnyOrder(Supplier<IntConsumer> workers) {
        Parallel.ranges(chunkCount(), 1, () -> {
            IntConsumer worker = workers.get();
            return (chunk, next) -> worker.accept(chunk);
        });
    }

    /** The same in the order of a sweep. */
    void forwards(Supplier<IntConsumer> workers) {
        for (IntList chunks : chunksByColour) {
            sideBySide(chunks, workers);
        }
    }

    void backwards(Supplier<IntConsumer> workers) {
        for (int colour = chunksByColour.size() - 1; colour >= 0; colour--) {
            sideBySide(chunksByColour.get(colour), workers);
        }
    }

    private static void sideBySide(IntList chunks, Supplier<IntConsumer> workers) {
        Parallel.ranges(chunks.size(), 1, () -> {
            IntConsumer worker = workers.get();
            return (i, next) -> worker.accept(chunks.get(i));
        });
    }

    /** For each chunk, the earlier ones that must not have its colour. */
    private BitSet[] earlierRivals(SparseMatrix matrix) {
        BitSet[] rivals = new BitSet[chunkCount()];
        Arrays.setAll(rivals, chunk -> new BitSet());
        IntList met = new IntList();
        for (int chunk = 0; chunk < rivals.length; chunk++) {
            for (int block = chunkStarts[chunk]; block < chunkStarts[chunk + 1]; block++) {
                if (reachesOut(matrix, starts[block], chunk)) {
                    listChunks(matrix, starts[block], met);
                    met.add(chunk);
                    markPairs(met, rivals);
                }
            }
        }
        return rivals;
    }

    /** Columns ascend, so those outside the row's own chunk lie at its ends. */
    private boolean reachesOut(SparseMatrix matrix, int row, int chunk) {
        int first = matrix.rowStarts()[row];
        int last = matrix.rowStarts()[row + 1] - 1;
        int[] columns = matrix.columnIndices();
        return first <= last && (columns[first] < firstRow(chunk) || columns[last] >= firstRow(chunk + 1));
    }

    private void listChunks(SparseMatrix matrix, int row, IntList met) {
        met.clear();
        int end = 0;
        for (int p = matrix.rowStarts()[row]; p < matrix.rowStarts()[row + 1]; p++) {
            if (matrix.columnIndices()[p] >= end) {
                int chunk = chunkOf(matrix.columnIndices()[p]);
                met.add(chunk);
                end = firstRow(chunk + 1);
            }
        }
    }

    private static void markPairs(IntList chunks, BitSet[] rivals) {
        for (int i = 0; i < chunks.size(); i++) {
            for (int j = 0; j < chunks.size(); j++) {
                if (chunks.get(j) < chunks.get(i)) {
                    rivals[chunks.get(i)].set(chunks.get(j));
                }
            }
        }
    }

    private void colour(BitSet[] earlierRivals) {
        for (int chunk = 0; chunk < colourOf.length; chunk++) {
            BitSet taken = new BitSet();
            BitSet rivals = earlierRivals[chunk];
            for (int rival = rivals.nextSetBit(0); rival >= 0; rival = rivals.nextSetBit(rival + 1)) {
                taken.set(colourOf[rival]);
            }
            colourOf[chunk] = taken.nextClearBit(0);
            if (colourOf[chunk] == chunksByColour.size()) {
                chunksByColour.add(new IntList());
            }
            chunksByColour.get(colourOf[chunk]).add(chunk);
        }
    }
}
