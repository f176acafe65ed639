package org.trispline.engine.assemble.global;

import java.util.Arrays;
import org.trispline.linear.SparseMatrix;

/** The full rows and columns of the unknown numbers, which follow those of all other unknowns in a matrix. */
final class Border {
    private final Unknowns unknowns;
    private final int inner;
    private int[] innerStarts = {};
    private int[] starts = {};
    private int[] columns = {};

    Border(Unknowns unknowns) {
        this.unknowns = unknowns;
        inner = unknowns.numbering().size();
    }

    /** A matrix of zeros. Each row of the inner pattern keeps its columns at their distance from its start. */
    synchronized SparseMatrix around(SparseMatrix pattern) {
        if (!Arrays.equals(innerStarts, pattern.rowStarts())) {
            findPattern(pattern);
        }
        return SparseMatrix.wrap(starts, columns, new double[columns.length]);
    }

    private void findPattern(SparseMatrix pattern) {
        int size = unknowns.size();
        innerStarts = pattern.rowStarts();
        starts = new int[size + 1];
        columns = new int[Math.toIntExact(pattern.entryCount() + (long) (size - inner) * (size + inner))];
        for (int row = 0, at = 0; row < size; row++) {
            if (row < inner) {
                int length = innerStarts[row + 1] - innerStarts[row];
                System.arraycopy(pattern.columnIndices(), innerStarts[row], columns, at, length);
                at += length;
            }
            for (int column = row < inner ? inner : 0; column < size; column++) {
                columns[at++] = column;
            }
            starts[row + 1] = at;
        }
    }

    /** Adds the element matrices that hold a number, and hands the others on. */
    ElementSink into(SparseMatrix matrix, ElementSink others) {
        return new ElementSink() {
            @Override
            public void accept(int test, int trial, int[] triangles, int count, double[][] entries) {
                if (holdsNumber(test, trial)) {
                    acceptAcross(test, trial, triangles, triangles, count, entries);
                } else {
                    others.accept(test, trial, triangles, count, entries);
                }
            }

            @Override
            public void acceptAcross(int test, int trial, int[] ofTest, int[] ofTrial, int count, double[][] entries) {
                if (!holdsNumber(test, trial)) {
                    others.acceptAcross(test, trial, ofTest, ofTrial, count, entries);
                    return;
                }
                for (int lane = 0; lane < count; lane++) {
                    int[] across = unknowns.unknowns(trial, ofTrial[lane]);
                    int entry = 0;
                    for (int row : unknowns.unknowns(test, ofTest[lane])) {
                        for (int column : across) {
                            matrix.values()[position(matrix, row, column)] += entries[entry++][lane];
                        }
                    }
                }
            }
        };
    }

    private boolean holdsNumber(int test, int trial) {
        return unknowns.space(test).isNumber() || unknowns.space(trial).isNumber();
    }

    private int position(SparseMatrix matrix, int row, int column) {
        return matrix.rowStarts()[row + 1] - unknowns.size() + column;
    }
}
