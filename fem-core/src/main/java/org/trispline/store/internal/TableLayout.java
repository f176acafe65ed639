package org.trispline.store.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.table.NumberTable;
import org.trispline.engine.support.table.Row;

/** Which columns of a table hold x, y and the value. */
final class TableLayout {
    private final NumberTable table;
    private final String place;
    private final Headings headings;

    /** The columns that hold numbers. */
    private final int[] numeric;

    TableLayout(NumberTable table) {
        this.table = table;
        place = table.place();
        numeric = table.numericColumns();
        if (numeric.length < NumberTable.LEAST_COLUMNS) {
            throw new InputException(place + " is neither a saved solution nor a table with three columns of numbers."
                    + " Give x, y and a value on each line, and save a spreadsheet as CSV.");
        }
        Row first = table.rows().get(0);
        headings = table.headings().isEmpty()
                ? Headings.NONE
                : fitted(table.headings().get(0), first.cells().size());
        if (headings.names().isEmpty() && (countsFrom(0, first) || countsFrom(1, first))) {
            throw table.fault(
                    first,
                    "this may be a point, or the numbers of the columns. Begin the table with the headings x, y and a"
                            + " name, in place of this line or above it");
        }
    }

    /** Programs head columns that have no names by their numbers. */
    private static boolean countsFrom(int start, Row row) {
        List<String> cells = row.filled();
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
    }

    /** Refuses a row whose cells may have slipped into other columns. */
    void requireAligned(Row row) {
        int count = row.cells().size();
        int last = numeric[numeric.length - 1];
        int width = Math.max(last + 1, headings.names().size());
        if ((table.isPartedByBlanks() && count <= last) || (count > width && table.isNumber(row.cell(width)))) {
            throw table.fault(
                    row,
                    "it has " + count + " cells, unlike the others. Give each line the same columns, and part them by"
                            + " semicolons if numbers hold commas");
        }
    }

    /** The columns of x, y and the value. A {@code chosen} name or number must exist; a {@code preferred} name need not. */
    int[] columns(String chosen, String preferred) {
        int x = axis(0);
        int y = axis(1);
        int[] others = Arrays.stream(numeric)
                .filter(column -> column != x && column != y)
                .toArray();
        int[] likely = Arrays.stream(others)
                .filter(column -> !headings.isUnlikelyValue(column))
                .toArray();
        int[] candidates = likely.length > 0 ? likely : others;
        if (!chosen.isEmpty()) {
            candidates = headings.named(chosen);
            if (candidates.length == 0 && chosen.matches("[1-9]\\d{0,5}")) {
                candidates = new int[] {Integer.parseInt(chosen) - 1};
            }
        } else if (!preferred.isEmpty() && headings.named(preferred).length > 0) {
            candidates = headings.named(preferred);
        }
        if (candidates.length != 1) {
            headings.names().forEach(name -> InputFiles.requireDecoded(place, name));
            String cause = chosen.isEmpty()
                    ? " has several columns that may hold the value."
                    : " has " + (candidates.length == 0 ? "no" : "more than one") + " column '" + chosen + "'.";
            throw new InputException(
                    place + cause + " Add a colon to the file's name, and a column's number or one of: "
                            + Arrays.stream(others).mapToObj(headings::choice).collect(Collectors.joining(", ")) + ".");
        }
        return new int[] {x, y, candidates[0]};
    }

    private int axis(int axis) {
        int[] named = headings.axis(axis);
        boolean inOrder = numeric.length == 3 && (named.length == 0 || Arrays.equals(named, new int[] {numeric[axis]}));
        if (headings.namesBothAxes() ? named.length > 1 : !inOrder) {
            throw new InputException(place + " has " + numeric.length + " columns of numbers, and it is not clear which"
                    + " are x and y. Name each column in a line above the numbers, with one 'x' and one 'y'.");
        }
        return headings.namesBothAxes() ? named[0] : numeric[axis];
    }

    /** Headings that do not stand over the columns one by one are a title, unless they name the axes in another order. */
    private Headings fitted(Row header, int width) {
        Headings found = Headings.of(header.cells(), table.isPartedByBlanks());
        int count = found.names().size();
        if (table.isPartedByBlanks() ? count == width : count > numeric[numeric.length - 1]) {
            return found;
        }
        if (found.namesBothAxes() && (numeric.length > 3 || found.axis(0)[0] != 0 || found.axis(1)[0] != 1)) {
            throw table.fault(
                    header,
                    "there are " + count + " headings over " + width
                            + " columns. Give each column one, and part the cells by semicolons if they hold commas or blanks");
        }
        return Headings.NONE;
    }
}
