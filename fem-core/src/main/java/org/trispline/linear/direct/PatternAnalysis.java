package org.trispline.linear.direct;

import org.jspecify.annotations.Nullable;
import org.trispline.linear.SparseMatrix;

/** Keeps the order of elimination that was found for a pattern, for the next matrix that shares the pattern's arrays. */
public final class PatternAnalysis {
    private record Known(int[] rowStarts, int[] columnIndices, FrontTree tree) {}

    private volatile @Nullable Known last;

    FrontTree treeOf(SparseMatrix matrix, double @Nullable [] positions) {
        Known known = last;
        if (known == null || known.rowStarts != matrix.rowStarts() || known.columnIndices != matrix.columnIndices()) {
            known = new Known(matrix.rowStarts(), matrix.columnIndices(), FrontTree.of(matrix, positions));
            last = known;
        }
        return known.tree;
    }
}
