package org.trispline.engine.sparse.internal.sweep;

import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.linear.SparseMatrix;

/** One thread's means to copy a chunk's rows of the U of a {@link SplitMatrix} out of the whole matrix. */
final class UpperRows {
    private final RowBlocks blocks;
    private final BlockFactors factors;
    private final int[] rowStarts;
    private final int[] allColumns;
    private final double[] allValues;

    /** Block after block, the entries of its first row that belong to U, by their distance from the row's start. */
    private int[] picks = {};

    UpperRows(SparseMatrix matrix, RowBlocks blocks, BlockFactors factors) {
        this.blocks = blocks;
        this.factors = factors;
        rowStarts = matrix.rowStarts();
        allColumns = matrix.columnIndices();
        allValues = matrix.values();
    }

    /** The factors of this chunk and of those that a sweep takes later must be ready. */
    CompressedRows of(int chunk) {
        int from = blocks.firstRow(chunk);
        int to = blocks.firstRow(chunk + 1);
        if (picks.length < rowStarts[to] - rowStarts[from]) {
            picks = new int[rowStarts[to] - rowStarts[from]];
        }
        int[] starts = new int[to - from + 1];
        for (int block = blocks.chunkStarts[chunk], at = 0; block < blocks.chunkStarts[chunk + 1]; block++) {
            int count = pick(block, from, to, blocks.colourOf(chunk), at);
            at += count;
            for (int row = blocks.starts[block]; row != blocks.starts[block + 1]; row++) {
                starts[row + 1 - from] = starts[row - from] + count;
            }
        }
        int size = starts[to - from];
        CompressedRows upper = new CompressedRows(rowStarts.length - 1, starts, new int[size], new double[size]);
        for (int block = blocks.chunkStarts[chunk], at = 0; block < blocks.chunkStarts[chunk + 1]; block++) {
            at += copy(block, from, at, upper);
        }
        return upper;
    }

    /** Picks the columns that a sweep reaches after this block, and returns their number. */
    private int pick(int block, int from, int to, int colour, int at) {
        int start = rowStarts[blocks.starts[block]];
        int end = blocks.starts[block + 1];
        int count = 0;
        for (int p = start, stop = rowStarts[blocks.starts[block] + 1]; p != stop; p++) {
            int column = allColumns[p];
            boolean outside = column < from || column >= to;
            if (outside ? blocks.colourOf(blocks.chunkOf(column)) > colour : column >= end) {
                picks[at + count++] = p - start;
            }
        }
        return count;
    }

    /** Returns the length of the block's rows. */
    private int copy(int block, int from, int firstPick, CompressedRows upper) {
        int first = blocks.starts[block];
        int count = upper.starts[first + 1 - from] - upper.starts[first - from];
        for (int row = first; row != blocks.starts[block + 1]; row++) {
            divideColumns(rowStarts[row], firstPick, upper, upper.starts[row - from], count);
            divideRow(row, first, upper.values, upper.starts[row - from], count);
        }
        return count;
    }

    /** Copies a row times C⁻ᵀ. The pattern is symmetric, so the row has all the columns of a block or none. */
    private void divideColumns(int start, int firstPick, CompressedRows upper, int at, int count) {
        for (int i = 0; i != count; i++) {
            int p = start + picks[firstPick + i];
            upper.columns[at + i] = allColumns[p];
            upper.values[at + i] = factors.substitute(allColumns[p], allValues[p], upper.values, at + i);
        }
    }

    /** Multiplies by C⁻¹ from the left, once the block's earlier rows have been. */
    private void divideRow(int row, int first, double[] values, int at, int count) {
        for (int earlier = first; earlier != row; earlier++) {
            double factor = factors.get(row, earlier);
            int distance = (row - earlier) * count;
            for (int p = at; p != at + count; p++) {
                values[p] -= factor * values[p - distance];
            }
        }
        double reciprocal = factors.reciprocal(row);
        for (int p = at; p != at + count; p++) {
            values[p] *= reciprocal;
        }
    }
}
