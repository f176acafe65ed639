package org.trispline.engine.sparse.direct;

import org.jspecify.annotations.Nullable;
import org.trispline.linear.SparseMatrix;

/** Keeps the order of elimination that was found for a pattern, for the next matrix that shares the pattern's arrays. */
public final class PatternAnalysis {
    private int[] rowStarts = {};
    private int[] columnIndices = {};
    private @Nullable FrontTree tree;

    synchronized FrontTree treeOf(SparseMatrix matrix, double @Nullable [] positions) {
        if (tree == null || rowStarts != matrix.rowStarts() || columnIndices != matrix.columnIndices()) {
            tree = FrontTree.of(matrix, positions);
            rowStarts = matrix.rowStarts();
            columnIndices = matrix.columnIndices();
        }
        return tree;
    }
}
