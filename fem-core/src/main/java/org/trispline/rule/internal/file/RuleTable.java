package org.trispline.rule.internal.file;

import static org.trispline.engine.support.table.NumberTable.LEAST_COLUMNS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.table.NumberTable;
import org.trispline.engine.support.table.Row;

/** The columns of a table that may hold nodes and weights. A header tells them from labels and remarks. */
final class RuleTable {
    /** A mistyped number or a failed computation is no remark. */
    private static final Pattern WORDS = Pattern.compile("(?i)(?![-+]?(?:nan|inf|infinity)$)(?![#\\d.+-]\\S*$).+");

    /** A column with fewer digits than this is taken to hold exact values, such as 0.25. */
    private static final int LEAST_ROUNDED_DIGITS = 5;

    private final NumberTable table;
    private final List<List<String>> headings;
    private final List<Row> rows;
    private final List<Integer> inFile;
    private final double[][] columns;

    private RuleTable(NumberTable table, List<List<String>> headings, List<Row> rows, List<Integer> inFile) {
        this.table = table;
        this.headings = headings;
        this.rows = rows;
        this.inFile = inFile;
        requireCount();
        for (Row row : rows) {
            int count = row.cells().size();
            IntStream.range(0, count).forEach(column -> table.requireNumber(row, column));
            if (count != width()) {
                throw table.fault(
                        row,
                        "it has " + count + " numbers, but line " + rows.get(0).line() + " has " + width()
                                + ". Give every node the same columns");
            }
        }
        columns = table.values(rows, IntStream.range(0, width()).toArray());
    }

    /** Every cell is a number of the rule, or a running number. */
    static RuleTable whole(NumberTable table) {
        if (table.rows().isEmpty()) {
            throw new InputException(table.place() + " holds no nodes: give one line 'x y weight' for each.");
        }
        List<Row> rows = table.rows().stream()
                .map(row -> new Row(row.line(), row.filled(), false))
                .toList();
        return new RuleTable(
                table,
                table.headings().stream().map(RuleTable::words).toList(),
                rows,
                IntStream.range(0, rows.get(0).cells().size()).boxed().toList());
    }

    /** The columns that a header names, or without one those that hold no words. Empty if that leaves out none. */
    static Optional<RuleTable> part(NumberTable table) {
        if (table.rows().isEmpty()) {
            return Optional.empty();
        }
        for (Row header : table.headings()) {
            List<Integer> named = ColumnRoles.namedAmong(header.cells());
            if (!named.isEmpty()) {
                // Remarks need no heading. But numbers without one may belong to the rule.
                return named.size() < header.filled().size() || hasWords(table, named.size()) || named.get(0) > 0
                        ? Optional.of(of(table, List.of(select(header, named).cells()), named))
                        : Optional.empty();
            }
        }
        if (table.headings().stream()
                .anyMatch(header -> !ColumnRoles.namedAmong(words(header)).isEmpty())) {
            return Optional.empty();
        }
        int width =
                table.rows().stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Integer> kept = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int at = column;
            long numbers = table.rows().stream()
                    .filter(row -> table.isNumber(row.cell(at)))
                    .count();
            if (2 * numbers > table.rows().size() || !hasWords(table, column)) {
                kept.add(column);
            } else if (kept.size() >= LEAST_COLUMNS) {
                break; // What follows may be the rest of a remark, numbers and all.
            }
        }
        return kept.size() == width || kept.size() < LEAST_COLUMNS
                ? Optional.empty()
                : Optional.of(of(table, List.of(), kept));
    }

    private static RuleTable of(NumberTable table, List<List<String>> headings, List<Integer> kept) {
        return new RuleTable(
                table,
                headings,
                table.rows().stream().map(row -> select(row, kept)).toList(),
                kept);
    }

    private static Row select(Row row, List<Integer> kept) {
        return new Row(
                row.line(),
                kept.stream().map(row::cell).filter(cell -> !cell.isEmpty()).toList(),
                false);
    }

    private static boolean hasWords(NumberTable table, int column) {
        return table.rows().stream().map(row -> row.cell(column)).anyMatch(WORDS.asMatchPredicate());
    }

    /** A header in a comment need not have the separator of the rows. */
    private static List<String> words(Row heading) {
        return heading.cells().stream()
                .flatMap(cell -> Arrays.stream(cell.split("[ ,;]+", -1)))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** A lone number above the rows gives their count. */
    private void requireCount() {
        for (Row heading : table.headings()) {
            List<String> cells = heading.filled();
            if (!heading.marked()
                    && cells.size() == 1
                    && Numerals.number(cells.get(0)).orElse(rows.size()) != rows.size()) {
                throw table.fault(
                        heading,
                        "this announces " + cells.get(0) + " nodes, but " + rows.size()
                                + " follow. Correct the count, or make the line a comment with #");
            }
        }
    }

    String place() {
        return table.place();
    }

    /** The words of each line above the numbers, the nearest first. */
    List<List<String>> headings() {
        return headings;
    }

    int size() {
        return rows.size();
    }

    int width() {
        return rows.get(0).cells().size();
    }

    double value(int node, int column) {
        return columns[column][node];
    }

    double[] column(int column) {
        return columns[column].clone();
    }

    /** A column's place in the file, counted from 1. */
    int inFile(int column) {
        return inFile.get(column) + 1;
    }

    InputException fault(int node, String what) {
        return table.fault(rows.get(node), what);
    }

    /** The significant digits of the column that was rounded most; 0 if there are only fractions and whole numbers. */
    int digits() {
        int[] digits = IntStream.range(0, width())
                .map(column -> rows.stream()
                        .mapToInt(row -> Numerals.digits(row.cell(column).replace(',', '.')))
                        .max()
                        .orElse(0))
                .toArray();
        return Arrays.stream(digits)
                .filter(count -> count >= LEAST_ROUNDED_DIGITS)
                .min()
                .orElse(Arrays.stream(digits).max().orElse(0));
    }
}
