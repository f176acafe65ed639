package org.trispline.rule.internal.file;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.trispline.engine.support.Numbers;

/** Numbers as rule files spell them. */
final class Numerals {
    private Numerals() {}

    /** A decimal number or a fraction. */
    static OptionalDouble number(String text) {
        int slash = text.indexOf('/');
        double value =
                slash < 0 ? decimal(text) : decimal(text.substring(0, slash)) / decimal(text.substring(slash + 1));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Also takes a Fortran kind, as in 0.5_dp. */
    private static double decimal(String text) {
        return Numbers.parse(text.contains("_") ? text.replaceFirst("_([a-zA-Z]\\w*|8)$", "") : text)
                .orElse(Double.NaN);
    }

    /** The significant digits of a valid number, without trailing zeros; 0 for a fraction or a whole number. */
    static int digits(String text) {
        if (text.contains("/") || number(text).orElse(0) % 1 == 0) {
            return 0;
        }
        String mantissa = text.split("[eEdD_]", 2)[0].replaceAll("[^0-9]", "");
        return new BigDecimal(mantissa).stripTrailingZeros().precision();
    }
}
