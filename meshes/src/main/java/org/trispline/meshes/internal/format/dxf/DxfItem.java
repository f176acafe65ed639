package org.trispline.meshes.internal.format.dxf;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.meshes.internal.format.input.FilePlace;
import org.trispline.meshes.internal.format.input.Tokens;

/** An entity or a table entry of a DXF file: a type, and values under group codes. */
final class DxfItem implements FilePlace {
    /** A group code and its value. */
    record Field(int code, String value) {}

    private static final Pattern ESCAPE = Pattern.compile("(?i)\\\\(?:U\\+|M\\+([1-5]))(\\p{XDigit}{4})");

    /** The code pages that the digit of a multibyte escape stands for. */
    private static final List<String> CODE_PAGES = List.of("windows-932", "windows-950", "windows-949", "johab", "GBK");

    final String type;
    final List<Field> fields = new ArrayList<>();

    /** The vertices of a POLYLINE, or the entities of a BLOCK. */
    final List<DxfItem> members = new ArrayList<>();

    private final FilePlace place;

    DxfItem(String type, FilePlace place) {
        this.type = type.toUpperCase(Locale.ROOT);
        this.place = place;
    }

    @Override
    public InputException error(String message) {
        return place.error(message);
    }

    /** Empty if there is none. Old files write characters outside their code page as escapes. */
    String text(int code) {
        return first(code)
                .map(field ->
                        ESCAPE.matcher(field.value()).replaceAll(escape -> Matcher.quoteReplacement(character(escape))))
                .orElse("");
    }

    private static String character(MatchResult escape) {
        return escape.group(1) == null
                ? Character.toString(Integer.parseInt(escape.group(2), 16))
                : new String(
                        HexFormat.of().parseHex(escape.group(2)),
                        Charset.forName(CODE_PAGES.get(Integer.parseInt(escape.group(1)) - 1)));
    }

    /** A name as DXF compares it. */
    String key(int code) {
        return text(code).toUpperCase(Locale.ROOT);
    }

    double number(int code, double otherwise) {
        return first(code).map(this::number).orElse(otherwise);
    }

    double number(int code) {
        return number(first(code)
                .orElseThrow(() ->
                        error("the " + type + " has no value with the code " + code + ". Export the file again.")));
    }

    double number(Field field) {
        return Numbers.parse(field.value())
                .orElseThrow(() -> error("the " + type + " has '" + Tokens.excerpt(field.value()) + "' under the code "
                        + field.code()
                        + ", where a number with a decimal point belongs. Correct it, or export the file again."));
    }

    double[] numbers(int code) {
        return fields.stream()
                .filter(field -> field.code() == code)
                .mapToDouble(this::number)
                .toArray();
    }

    /** The y has the code of the x plus 10. */
    Point point(int code) {
        return new Point(number(code), number(code + 10));
    }

    List<Point> points(int code) {
        double[] x = numbers(code);
        double[] y = numbers(code + 10);
        if (x.length != y.length) {
            throw error("the " + type + " has a point with only one coordinate. Export the file again.");
        }
        return IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i])).toList();
    }

    boolean hasFlag(int bits) {
        return ((int) number(70, 0) & bits) != 0;
    }

    boolean has(int code) {
        return first(code).isPresent();
    }

    private Optional<Field> first(int code) {
        return fields.stream().filter(field -> field.code() == code).findFirst();
    }
}
