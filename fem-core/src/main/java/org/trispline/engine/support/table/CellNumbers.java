package org.trispline.engine.support.table;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one table, with decimal points or commas and perhaps with grouped thousands. A number such as
 * 1,234 has two meanings, and the table's other numbers decide between them.
 */
final class CellNumbers {
    private static final Pattern GROUPED_BEFORE_POINT = grouped("[, '’]", "\\.");
    private static final Pattern GROUPED_BEFORE_COMMA = grouped("[. '’]", ",");
    private static final Pattern GROUP_MARK = Pattern.compile("[., '’]");

    private final Function<String, OptionalDouble> spelling;
    private boolean showsPoint;
    private boolean showsComma;
    private boolean showsGroups;

    /** {@code spelling} reads a number that has a decimal point and no groups. */
    CellNumbers(Function<String, OptionalDouble> spelling) {
        this.spelling = spelling;
    }

    private static Pattern grouped(String mark, String decimalSign) {
        return Pattern.compile("[-+−]?[1-9]\\d{0,2}(" + mark + ")\\d{3}(\\1\\d{3}){0,9}(" + decimalSign + "\\d*)?");
    }

    boolean isNumber(String cell) {
        return !Double.isNaN(withPoint(cell)) || !Double.isNaN(withComma(cell));
    }

    /** The value of a cell that has just one, which then counts as evidence; else NaN. */
    double certain(String cell) {
        boolean point = cell.indexOf('.') >= 0;
        boolean comma = cell.indexOf(',') >= 0;
        double withPoint = withPoint(cell);
        double withComma = point || comma ? withComma(cell) : withPoint;
        if (Double.isNaN(withPoint) == Double.isNaN(withComma)) {
            return withPoint == withComma ? withPoint : Double.NaN;
        }
        showsPoint |= Double.isNaN(withComma);
        showsComma |= Double.isNaN(withPoint);
        showsGroups |= point && comma;
        return Double.isNaN(withPoint) ? withComma : withPoint;
    }

    /**
     * The value of an ambiguous cell if the certain ones settle it, and else NaN. Its mark groups thousands only if one
     * of those has groups too.
     *
     * @param pointIsUsual whether a point is the decimal sign where no certain cell has one
     */
    double settled(String cell, boolean pointIsUsual) {
        boolean known = showsPoint ? !showsComma : showsComma || pointIsUsual;
        if (!known || !(showsGroups || cell.indexOf(showsComma ? ',' : '.') >= 0)) {
            return Double.NaN;
        }
        return showsComma ? withComma(cell) : withPoint(cell);
    }

    private double withPoint(String cell) {
        return value(cell, '.', ',', GROUPED_BEFORE_POINT);
    }

    private double withComma(String cell) {
        return value(cell, ',', '.', GROUPED_BEFORE_COMMA);
    }

    private double value(String cell, char decimalSign, char otherSign, Pattern grouped) {
        OptionalDouble plain =
                cell.indexOf(otherSign) < 0 ? spelling.apply(cell.replace(decimalSign, '.')) : OptionalDouble.empty();
        if (plain.isPresent() || !grouped.matcher(cell).matches()) {
            return plain.orElse(Double.NaN);
        }
        int whole = cell.indexOf(decimalSign) < 0 ? cell.length() : cell.indexOf(decimalSign);
        return spelling.apply(GROUP_MARK.matcher(cell.substring(0, whole)).replaceAll("")
                        + cell.substring(whole).replace(decimalSign, '.'))
                .orElse(Double.NaN);
    }
}
