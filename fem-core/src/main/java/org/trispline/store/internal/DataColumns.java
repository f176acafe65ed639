package org.trispline.store.internal;

import java.util.List;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.table.NumberTable;
import org.trispline.engine.support.table.Row;

/** The x, y and value of each point in the text of a table. A point whose value is left empty is passed over. */
public final class DataColumns {
    private final int[] lines;
    private final double[][] entries;

    /** A {@code chosen} column must exist, and a {@code preferred} one need not. Either may be empty. */
    public DataColumns(String place, String text, String chosen, String preferred) {
        NumberTable table = new NumberTable(
                place, text, Numbers::parse, cells -> Headings.of(cells, false).namesBothAxes());
        TableLayout layout = new TableLayout(table);
        int[] columns = layout.columns(chosen, preferred);
        table.rows().forEach(layout::requireAligned);
        List<Row> points = table.rows().stream()
                .filter(row -> !hasNoValue(table, row, columns))
                .toList();
        entries = table.values(points, columns);
        lines = points.stream().mapToInt(Row::line).toArray();
    }

    /** A row that ends early may be cut short, and is refused. */
    private static boolean hasNoValue(NumberTable table, Row row, int[] columns) {
        return columns[2] < row.cells().size()
                && row.cell(columns[2]).isEmpty()
                && table.isNumber(row.cell(columns[0]))
                && table.isNumber(row.cell(columns[1]));
    }

    public double[] x() {
        return entries[0];
    }

    public double[] y() {
        return entries[1];
    }

    public double[] values() {
        return entries[2];
    }

    /** The line of a point, counted from 1. */
    public int line(int point) {
        return lines[point];
    }
}
