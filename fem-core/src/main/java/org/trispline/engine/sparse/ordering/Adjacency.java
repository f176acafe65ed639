package org.trispline.engine.sparse.ordering;

import java.util.Arrays;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** An undirected graph. The neighbours of node v lie from {@code starts[v]} to just before {@code starts[v + 1]}. */
public final class Adjacency {
    private static final int NODES_PER_TASK = 16384;

    public final int[] starts;
    public final int[] neighbours;

    public Adjacency(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** The first row of each run of rows with the same pattern, followed by the row count. Longer runs are cut. */
    public static int[] groupStarts(SparseMatrix matrix, int maxRun) {
        int[] rows = matrix.rowStarts();
        int[] starts = new int[matrix.size() + 1];
        int count = 0;
        for (int row = 0; row < matrix.size(); row++) {
            if (row == 0 || row - starts[count - 1] == maxRun || !repeatsPrevious(rows, matrix.columnIndices(), row)) {
                starts[count++] = row;
            }
        }
        starts[count] = matrix.size();
        return Arrays.copyOf(starts, count + 1);
    }

    private static boolean repeatsPrevious(int[] rows, int[] columns, int row) {
        int length = rows[row + 1] - rows[row];
        if (length != rows[row] - rows[row - 1]) {
            return false;
        }
        for (int p = rows[row]; p < rows[row + 1]; p++) {
            if (columns[p] != columns[p - length]) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return starts.length - 1;
    }

    public int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    /** The graph among the first {@code count} of the given nodes, numbered in that order, without loops. */
    public Adjacency among(int[] nodes, int count) {
        int[] numbers = new int[size()];
        Arrays.fill(numbers, -1);
        for (int i = 0; i < count; i++) {
            numbers[nodes[i]] = i;
        }
        int[] newStarts = new int[count + 1];
        Parallel.ranges(count, NODES_PER_TASK, () -> (from, to) -> {
            for (int i = from; i < to; i++) {
                newStarts[i + 1] = countKept(nodes[i], numbers);
            }
        });
        for (int i = 0; i < count; i++) {
            newStarts[i + 1] += newStarts[i];
        }
        int[] kept = new int[newStarts[count]];
        Parallel.ranges(count, NODES_PER_TASK, () -> (from, to) -> {
            for (int i = from; i < to; i++) {
                copyKept(nodes[i], numbers, kept, newStarts[i]);
            }
        });
        return new Adjacency(newStarts, kept);
    }

    private int countKept(int node, int[] numbers) {
        int count = 0;
        for (int p = starts[node]; p < starts[node + 1]; p++) {
            if (numbers[neighbours[p]] >= 0 && neighbours[p] != node) {
                count++;
            }
        }
        return count;
    }

    private void copyKept(int node, int[] numbers, int[] kept, int at) {
        for (int p = starts[node]; p < starts[node + 1]; p++) {
            if (numbers[neighbours[p]] >= 0 && neighbours[p] != node) {
                kept[at++] = numbers[neighbours[p]];
            }
        }
    }
}
