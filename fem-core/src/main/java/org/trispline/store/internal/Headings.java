package org.trispline.store.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names above a table's columns, and what they say of each column's meaning. */
record Headings(List<String> names) {
    static final Headings NONE = new Headings(List.of());

    private static final Pattern UNIT = Pattern.compile(" *([(\\[/]|\\bin ).*");
    private static final List<Pattern> AXES =
            List.of(axis("x", 0, "east(ing)?|lon|lng|long|longitude"), axis("y", 1, "north(ing)?|lat|latitude"));

    /** Running numbers, and the gradient that trispline writes beside a solution. */
    private static final Pattern NO_VALUE = Pattern.compile("|#|i|id|index|no\\.?|nr\\.?|node|point|row|dx|dy");

    private static Pattern axis(String letter, int index, String synonyms) {
        String word = "[-_ .]?(coord(inate)?s?|pos(ition)?|axis|point|utm|[kcmµu\\uFFFD]?m|ft|in)[-_ .]?";
        return Pattern.compile("(" + word + ")?" + letter + "(" + word + ")?|points[:_]" + index + "|" + synonyms);
    }

    /** Where blanks part the cells, a unit in brackets belongs to the name before it. */
    static Headings of(List<String> cells, boolean partedByBlanks) {
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            if (partedByBlanks && !names.isEmpty() && (cell.startsWith("(") || cell.startsWith("["))) {
                names.add(names.remove(names.size() - 1) + " " + cell);
            } else {
                names.add(cell);
            }
        }
        return new Headings(List.copyOf(names));
    }

    /** The columns that are named as x, for axis 0, or as y. */
    int[] axis(int axis) {
        return IntStream.range(0, names.size())
                .filter(column ->
                        AXES.get(axis).matcher(plain(names.get(column))).matches())
                .toArray();
    }

    boolean namesBothAxes() {
        return axis(0).length > 0 && axis(1).length > 0;
    }

    /** The columns of exactly this name, or else those that have it apart from letter case and a unit. */
    int[] named(String name) {
        int[] exact = IntStream.range(0, names.size())
                .filter(column -> names.get(column).equals(name))
                .toArray();
        return exact.length > 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(column -> plain(names.get(column)).equals(name.toLowerCase(Locale.ROOT)))
                        .toArray();
    }

    boolean isUnlikelyValue(int column) {
        return column < names.size()
                && NO_VALUE.matcher(plain(names.get(column))).matches();
    }

    /** How a user can choose a column: by its name, or by its number from 1. */
    String choice(int column) {
        return column < names.size() && !names.get(column).isEmpty() ? names.get(column) : String.valueOf(column + 1);
    }

    private static String plain(String name) {
        return UNIT.matcher(name.toLowerCase(Locale.ROOT).replace("'", "")).replaceFirst("");
    }
}
