package org.trispline.examples;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The numbers, truth values and quoted words of a remark, after its last equals sign. They are printed between two marks. */
record StatedValues(Path page, String remark, String mark) {
    private static final String NUMBER = "(?<![\\w.])-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?";
    private static final Pattern STATED = Pattern.compile(NUMBER + "|\\b(true|false)\\b|(?<=\")[\\w-]+(?=\")");
    private static final Pattern PRINTED = Pattern.compile(NUMBER + "|\\p{Alpha}[\\w-]*");
    private static final Pattern MARK = Pattern.compile("<<\\d+>>");

    boolean isEmpty() {
        return values().isEmpty();
    }

    /** The values must come in their order. */
    void check(String output) {
        String own = MARK.matcher(output.substring(output.indexOf(mark), output.lastIndexOf(mark)))
                .replaceAll("");
        Iterator<String> printed = find(PRINTED, own).iterator();
        for (String value : values()) {
            boolean found = false;
            while (!found && printed.hasNext()) {
                found = agrees(value, printed.next());
            }
            assertTrue(found, page + " says \"" + remark + "\", but the output is:" + own);
        }
    }

    private List<String> values() {
        return find(STATED, remark.substring(remark.lastIndexOf('=') + 1).replace('−', '-'));
    }

    private static List<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    /** A decimal holds to its last digit, and a whole number to round-off. */
    private static boolean agrees(String stated, String printed) {
        if (!stated.matches(NUMBER) || !printed.matches(NUMBER)) {
            return stated.equals(printed);
        }
        BigDecimal value = new BigDecimal(stated);
        double tolerance = value.scale() == 0 ? 1e-9 : value.ulp().doubleValue() / 2;
        return value.subtract(new BigDecimal(printed)).abs().doubleValue() <= tolerance;
    }
}
