package org.trispline.engine.support.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;

/** A table's text as headings and rows of numbers. What has no meaning, or two, is refused with its line. */
public final class NumberTable {
    /** Two coordinates and a value or a weight. */
    public static final int LEAST_COLUMNS = 3;

    private static final int SAMPLED_LINES = 200;
    private static final int MOST_SHOWN = 40;

    /** A number with a unit or a slip in it counts too, so that its column is refused and not passed over. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("(?i)\\P{L}*\\d.*|[-+]?(nan|inf.*)|#.+|n/?a");

    /** Spreadsheets write their errors in capitals, in the user's language: #N/A, #NV, #WERT!, #¡DIV/0!. */
    private static final Pattern ERROR = Pattern.compile("#([¡¿]?\\p{Lu}[\\p{Lu}/.0]*+[!?]|\\p{Lu}/\\p{Lu}|NV)");

    private static final Pattern ERROR_OR_COMMENT =
            Pattern.compile("#[¡¿\\p{Lu}\\uFFFD][\\p{Lu}\\uFFFD/._0 ]*+[!?]?|#{3,}");

    private final String place;
    private final Function<String, OptionalDouble> spelling;
    private final CellNumbers numbers;
    private final Separator separator;
    private final List<Row> headings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    /**
     * Reads a table.
     *
     * @param place names it in messages
     * @param spelling reads a number that has a decimal point
     * @param isHeader whether some cells name the columns, so that all lines below them are rows, or else units
     */
    public NumberTable(
            String place, String text, Function<String, OptionalDouble> spelling, Predicate<List<String>> isHeader) {
        this.place = place;
        this.spelling = spelling;
        numbers = new CellNumbers(spelling);
        List<String> lines = text.lines().toList();
        List<String> sample = lines.stream()
                .filter(line -> !line.isBlank() && !Separator.isMarked(line))
                .limit(SAMPLED_LINES)
                .toList();
        separator = Arrays.stream(Separator.values())
                .max(Comparator.comparingLong(one -> merit(one, sample)))
                .orElseThrow();
        divide(
                separator.rows(place, lines).stream()
                        .map(this::onOneLine)
                        .filter(row -> !row.isFiller())
                        .toList(),
                isHeader);
    }

    private long merit(Separator candidate, List<String> sample) {
        // A line too long to split shows nothing.
        return sample.stream()
                .map(line -> line.substring(0, Math.min(line.length(), 2000)))
                .flatMap(line -> candidate.rows(place, List.of(line)).stream())
                .mapToLong(row -> Math.min(LEAST_COLUMNS, count(row.cells())))
                .sum();
    }

    /** A lone quote, as for inches or ditto, would take the rows after it into its cell. */
    private Row onOneLine(Row row) {
        List<String> broken =
                row.cells().stream().filter(cell -> cell.indexOf('\n') >= 0).toList();
        for (String cell : broken) {
            if (merit(separator, cell.lines().skip(1).limit(SAMPLED_LINES).toList()) >= LEAST_COLUMNS) {
                throw fault(row, "a quote is not closed before the next row. Close it, or remove it");
            }
        }
        return broken.isEmpty()
                ? row
                : new Row(
                        row.line(),
                        row.cells().stream()
                                .map(cell -> Separator.unpadded(cell.replace('\n', ' ')))
                                .toList(),
                        row.marked());
    }

    private void divide(List<Row> all, Predicate<List<String>> isHeader) {
        List<Row> sample = all.stream()
                .filter(row -> !row.marked() && count(row.cells()) >= 2)
                .limit(SAMPLED_LINES)
                .toList();
        int[] leading = IntStream.range(0, width(sample))
                .filter(column -> holdsNumbers(sample, column, false))
                .limit(LEAST_COLUMNS)
                .toArray();
        Predicate<Row> isComment = row -> row.marked() && !startsWithError(row, leading);
        int first = IntStream.range(0, all.size())
                .filter(i -> !isComment.test(all.get(i))
                        && isRow(all.get(i), leading)
                        && !isHeader.test(all.get(i).cells()))
                .findFirst()
                .orElse(all.size());
        int start = IntStream.iterate(first, i -> i > 0, i -> i - 1)
                .filter(i -> isHeader.test(unmarked(all.get(i - 1)).cells()))
                .findFirst()
                .orElse(first);
        all.subList(0, start).stream()
                .map(this::unmarked)
                .filter(row -> !row.isFiller())
                .forEach(row -> headings.add(0, row));
        for (Row row : all.subList(start, all.size())) {
            boolean repeated =
                    !headings.isEmpty() && row.cells().equals(headings.get(0).cells());
            boolean units = rows.isEmpty() && count(row.cells()) == 0;
            if (!isComment.test(row) && !repeated && !units) {
                rows.add(row);
            }
        }
    }

    /** A spreadsheet's error in the first cell begins no comment. */
    private boolean startsWithError(Row row, int[] numeric) {
        if (ERROR.matcher(row.cell(0)).matches()) {
            return true;
        }
        return !isPartedByBlanks()
                && numeric.length > 0
                && numeric[0] == 0
                && Arrays.stream(numeric)
                        .mapToObj(row::cell)
                        .allMatch(cell -> ERROR_OR_COMMENT.matcher(cell).matches() || isNumber(cell));
    }

    /** A row may have a slip in it, and a title may have some numbers among its words. */
    private boolean isRow(Row row, int[] numeric) {
        int filled = row.filled().size();
        long count = count(row.cells());
        if (count < LEAST_COLUMNS) {
            boolean startsAsRow = !isPartedByBlanks() && numeric.length > 0 && isNumber(row.cell(numeric[0]));
            return (count == 2 && (filled <= LEAST_COLUMNS || startsAsRow))
                    || ERROR.matcher(row.cell(0)).matches();
        }
        return !isPartedByBlanks()
                || 2 * count > filled
                || Arrays.stream(numeric).mapToObj(row::cell).allMatch(this::isNumber);
    }

    /** A header may be a comment. */
    private Row unmarked(Row row) {
        if (!row.marked()) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, Separator.COMMENT_MARKS.matcher(cells.get(0)).replaceFirst(""));
        return new Row(
                row.line(),
                isPartedByBlanks() && cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells,
                true);
    }

    public String place() {
        return place;
    }

    /** The lines above the rows, the nearest first. */
    public List<Row> headings() {
        return headings;
    }

    /** The lines from the first with numbers on, without comments, empty lines and rulers. */
    public List<Row> rows() {
        return rows;
    }

    /** Whether an empty cell leaves no trace, and a heading of two words is two cells. */
    public boolean isPartedByBlanks() {
        return separator == Separator.BLANKS;
    }

    public boolean isNumber(String cell) {
        return numbers.isNumber(cell);
    }

    /** The columns that hold mostly numbers. One with gaps counts if it has a heading. */
    public int[] numericColumns() {
        List<Row> sample = rows.stream()
                .filter(row -> count(row.cells()) >= 2)
                .limit(SAMPLED_LINES)
                .toList();
        boolean headed = !isPartedByBlanks() && !headings.isEmpty();
        return IntStream.range(0, width(sample))
                .filter(column -> holdsNumbers(
                        sample, column, headed && !headings.get(0).cell(column).isEmpty()))
                .toArray();
    }

    /** The numbers in some columns of some rows, column by column. */
    public double[][] values(List<Row> chosen, int[] columns) {
        CellNumbers reader = new CellNumbers(spelling);
        double[][] values = new double[columns.length][chosen.size()];
        for (int i = 0; i < chosen.size(); i++) {
            for (int k = 0; k < columns.length; k++) {
                values[k][i] = reader.certain(chosen.get(i).cell(columns[k]));
                if (Double.isNaN(values[k][i])) {
                    requireNumber(chosen.get(i), columns[k]);
                }
            }
        }
        for (int k = 0; k < columns.length; k++) {
            settle(reader, chosen, columns[k], values[k]);
        }
        return values;
    }

    private void settle(CellNumbers reader, List<Row> chosen, int column, double[] values) {
        // Semicolons come with decimal commas, and 1.200 beside 900 is as likely 1200.
        boolean pointIsUsual = separator == Separator.COMMA
                || (separator != Separator.SEMICOLON
                        && Arrays.stream(values).noneMatch(value -> Math.abs(value) >= 100 && Math.abs(value) < 1000));
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                String cell = chosen.get(i).cell(column);
                values[i] = reader.settled(cell, pointIsUsual);
                if (Double.isNaN(values[i])) {
                    throw fault(
                            chosen.get(i),
                            "the mark in '" + cell + "' may be a decimal sign or part thousands. Save the table without"
                                    + " thousands separators, and write a decimal with more or fewer than three places");
                }
            }
        }
    }

    public void requireNumber(Row row, int column) {
        String cell = row.cell(column);
        if (!isNumber(cell)) {
            String shown = cell.length() > MOST_SHOWN ? cell.substring(0, MOST_SHOWN) + "…" : cell;
            InputFiles.requireDecoded(place + ", line " + row.line(), shown);
            throw fault(
                    row,
                    (cell.isEmpty() ? "column " + (column + 1) + " is empty" : "'" + shown + "' is not a number")
                            + ". Give a plain number, or begin the line with '# ' to leave it out");
        }
    }

    public InputException fault(Row row, String what) {
        return new InputException(place + ", line " + row.line() + ": " + what + ".");
    }

    private static int width(List<Row> sample) {
        return sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    }

    private static boolean holdsNumbers(List<Row> sample, int column, boolean mayHaveGaps) {
        List<String> cells = sample.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !(mayHaveGaps && cell.isEmpty()))
                .toList();
        return 2 * cells.stream().filter(NUMBER_LIKE.asMatchPredicate()).count() > cells.size();
    }

    private long count(List<String> cells) {
        return cells.stream().filter(this::isNumber).count();
    }
}
