package org.trispline.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.trispline.InputException;
import org.trispline.engine.sparse.internal.CompressedRows;
import org.trispline.engine.sparse.internal.SparseRows;
import org.trispline.engine.support.IntList;

/**
 * A coarse space for a preconditioner: a sparse matrix with a row for each unknown and a column for each coarse
 * function. The columns may be zero or depend on each other. Its arrays are shared, so leave them unchanged.
 */
public final class Prolongation {
    private final CompressedRows rows;
    private final double[] positions;

    private Prolongation(CompressedRows rows, double[] positions) {
        this.rows = rows;
        this.positions = positions;
    }

    /**
     * From compressed rows, as for {@link SparseMatrix#wrap}.
     *
     * @param positions x and y of each coarse function, interleaved
     */
    public static Prolongation wrap(int[] rowStarts, int[] columnIndices, double[] values, double[] positions) {
        SparseRows.requireLengths(rowStarts, columnIndices, values);
        for (int column : columnIndices) {
            if (column < 0 || column >= positions.length / 2) {
                throw new InputException("A prolongation has the column " + column + ", but positions for "
                        + positions.length / 2 + " coarse functions: count from 0, and give x and y of each.");
            }
        }
        return new Prolongation(new CompressedRows(positions.length / 2, rowStarts, columnIndices, values), positions);
    }

    /**
     * The coarse space of a system, in which each field keeps its own coarse functions.
     *
     * @param unknowns for each field, the system's unknown for each of its own, or −1 for none; rows that meet, as
     *     on a periodic seam, are averaged
     * @param size the number of the system's unknowns
     */
    public static Prolongation stacked(List<Prolongation> fields, List<int[]> unknowns, int size) {
        int total = fields.stream().mapToInt(Prolongation::size).sum();
        int[] targets = unknowns.stream().flatMapToInt(Arrays::stream).toArray();
        if (targets.length != total) {
            throw new InputException("The fields have " + total + " unknowns, but " + targets.length + " are placed.");
        }
        CompressedRows sources = CompressedRows.build(total, size, () -> (row, sum) -> {
                    if (targets[row] >= 0) {
                        sum.add(targets[row], 1);
                    }
                })
                .transposed();
        Prolongation all = sideBySide(fields, total);
        CompressedRows averages = CompressedRows.build(size, all.coarseSize(), () -> (row, sum) -> {
            for (int p = sources.starts[row]; p < sources.starts[row + 1]; p++) {
                sum.addRow(1.0 / (sources.starts[row + 1] - sources.starts[row]), all.rows, sources.columns[p]);
            }
        });
        return new Prolongation(averages, all.positions);
    }

    private static Prolongation sideBySide(List<Prolongation> fields, int size) {
        int[] starts = new int[size + 1];
        IntList columns = new IntList();
        int row = 0;
        int firstColumn = 0;
        for (Prolongation field : fields) {
            for (int i = 1; i <= field.size(); i++) {
                starts[++row] = columns.size() + field.rows.starts[i];
            }
            for (int column : field.rows.columns) {
                columns.add(firstColumn + column);
            }
            firstColumn += field.coarseSize();
        }
        return wrap(starts, columns.toArray(), joined(fields, Prolongation::values), joined(fields, f -> f.positions));
    }

    private static double[] joined(List<Prolongation> fields, Function<Prolongation, double[]> part) {
        return fields.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The same functions in other unknowns, which are {@code change} times the present ones. */
    public Prolongation transformed(SparseMatrix change) {
        requireSize(change.size());
        CompressedRows changed = CompressedRows.build(size(), coarseSize(), () -> (row, sum) -> {
            for (int p = change.rowStarts()[row]; p < change.rowStarts()[row + 1]; p++) {
                // A stored zero would widen the coarse functions for nothing.
                if (change.values()[p] != 0) {
                    sum.addRow(change.values()[p], rows, change.columnIndices()[p]);
                }
            }
        });
        return new Prolongation(changed, positions);
    }

    /** With the rows of the given unknowns cleared, because their values are fixed. */
    public Prolongation without(int[] fixed) {
        if (fixed.length == 0) {
            return this;
        }
        double[] kept = rows.values.clone();
        for (int row : fixed) {
            Arrays.fill(kept, rows.starts[row], rows.starts[row + 1], 0);
        }
        return new Prolongation(new CompressedRows(coarseSize(), rows.starts, rows.columns, kept), positions);
    }

    /** Throws an {@link InputException} unless this has a row for each of so many unknowns. */
    public void requireSize(int unknowns) {
        if (unknowns != size()) {
            throw new InputException("A prolongation with " + size() + " rows does not fit a matrix with " + unknowns
                    + ": build both on the same space.");
        }
    }

    /** The number of rows. */
    public int size() {
        return rows.rowCount();
    }

    /** The number of columns. */
    public int coarseSize() {
        return rows.columnCount;
    }

    public int[] rowStarts() {
        return rows.starts;
    }

    public int[] columnIndices() {
        return rows.columns;
    }

    public double[] values() {
        return rows.values;
    }

    /** The x and y of each coarse function, interleaved. */
    public double[] positions() {
        return positions;
    }
}
