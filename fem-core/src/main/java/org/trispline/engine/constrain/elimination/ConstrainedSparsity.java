package org.trispline.engine.constrain.elimination;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.engine.space.Numbering;
import org.trispline.engine.support.IntList;
import org.trispline.linear.SparseMatrix;

/**
 * Gives a matrix room for rotating unknowns of different vertices and edges, as seams and points inside a triangle need: all
 * unknowns of such owners get the same row, and the same column.
 */
final class ConstrainedSparsity {
    /** For each unknown of such an owner, all that share its pattern. */
    private final Map<Integer, int[]> groups = new HashMap<>();

    private int[] starts = {};
    private int[] columns = {};

    ConstrainedSparsity(Numbering numbering, List<int[]> clusters) {
        List<int[]> owners = clusters.stream()
                .map(members -> Arrays.stream(members)
                        .map(unknown -> ownerOf(numbering, unknown))
                        .distinct()
                        .toArray())
                .filter(own -> own.length > 1)
                .toList();
        for (int[] group : new DisjointSets(owners).members().values()) {
            int[] unknowns = Arrays.stream(group)
                    .flatMap(owner -> IntStream.range(numbering.firstUnknown(owner), numbering.firstUnknown(owner + 1)))
                    .toArray();
            Arrays.stream(unknowns).forEach(unknown -> groups.put(unknown, unknowns));
        }
    }

    private static int ownerOf(Numbering numbering, int unknown) {
        int low = 0;
        for (int high = numbering.ownerCount(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (numbering.firstUnknown(middle) <= unknown) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The matrix itself if no cluster needs room. All matrices must have one pattern. */
    SparseMatrix apply(SparseMatrix matrix) {
        if (groups.isEmpty()) {
            return matrix;
        }
        if (starts.length == 0) {
            findPattern(matrix);
        }
        double[] values = new double[columns.length];
        for (int row = 0; row < matrix.size(); row++) {
            for (int from = matrix.rowStarts()[row], to = starts[row]; from < matrix.rowStarts()[row + 1]; to++) {
                if (columns[to] == matrix.columnIndices()[from]) {
                    values[to] = matrix.values()[from++];
                }
            }
        }
        return SparseMatrix.wrap(starts, columns, values);
    }

    private void findPattern(SparseMatrix matrix) {
        BitSet changed = new BitSet();
        groups.keySet().forEach(row -> columnsOf(matrix, row).forEach(changed::set));
        starts = new int[matrix.size() + 1];
        IntList all = new IntList();
        for (int row = 0; row < matrix.size(); row++) {
            (changed.get(row)
                            ? group(row)
                                    .flatMap(other -> columnsOf(matrix, other))
                                    .distinct()
                                    .flatMap(this::group)
                                    .sorted()
                                    .distinct()
                            : columnsOf(matrix, row))
                    .forEach(all::add);
            starts[row + 1] = all.size();
        }
        columns = all.toArray();
    }

    private IntStream group(int unknown) {
        return Arrays.stream(groups.getOrDefault(unknown, new int[] {unknown}));
    }

    private static IntStream columnsOf(SparseMatrix matrix, int row) {
        return Arrays.stream(matrix.columnIndices(), matrix.rowStarts()[row], matrix.rowStarts()[row + 1]);
    }
}
