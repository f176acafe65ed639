package org.trispline.engine.support.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trispline.InputException;

/** What may stand between cells, the least ambiguous first. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    AMPERSAND('&'),
    COMMA(','),
    /** Any run of blanks, so that an empty cell leaves no trace. */
    BLANKS(' ');

    static final Pattern COMMENT_MARKS = Pattern.compile("^\\h*+(?:[#%!]|//)[#%!/ ]*+");

    private static final Pattern SPACE = Pattern.compile("\\h+");
    private static final Pattern PADDING = Pattern.compile("[\"\\h\\u200b]+");

    final char sign;

    Separator(char sign) {
        this.sign = sign;
    }

    /** A quoted cell may run over several lines, and then keeps its line ends. */
    List<Row> rows(String place, List<String> lines) {
        String text = lines.stream().map(this::regular).collect(Collectors.joining("\n"));
        try {
            return CsvReader.builder()
                    .fieldSeparator(sign)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(text)
                    .stream()
                    .map(record -> row(record, lines))
                    .toList();
        } catch (CsvParseException e) {
            throw new InputException(place + " has a line too long for a table. Give each point a line of its own.", e);
        }
    }

    /** Typed tables have margins and padding, and a lone quote in a comment; CSV has none of them. */
    private String regular(String line) {
        String plain = this == BLANKS ? SPACE.matcher(line).replaceAll(" ").strip() : line;
        if (this == BAR && plain.stripLeading().startsWith("|")) {
            plain = plain.stripLeading().substring(1);
        }
        if (plain.indexOf('"') < 0) {
            return plain;
        }
        return isMarked(plain) && plain.chars().filter(letter -> letter == '"').count() % 2 == 1
                ? plain.replace("\"", "")
                : plain.replaceAll("(^|[" + sign + "]) ++\"", "$1\"");
    }

    private static Row row(CsvRecord record, List<String> lines) {
        int line = (int) record.getStartingLineNumber();
        String[] cells = new String[record.getFieldCount()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = unpadded(record.getField(i));
        }
        return new Row(line, List.of(cells), isMarked(lines.get(line - 1)));
    }

    static boolean isMarked(String line) {
        return COMMENT_MARKS.matcher(line).lookingAt();
    }

    static String unpadded(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) <= '"' || cell.charAt(i) > '~') {
                return cell.indexOf('\n') >= 0
                        ? cell
                        : PADDING.matcher(cell).replaceAll(" ").strip();
            }
        }
        return cell;
    }
}
