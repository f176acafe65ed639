package org.trispline.engine.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

    private Numbers() {}

    /** Up to ten significant digits with no trailing zeros, for messages. */
    public static String brief(double value) {
        return rounded(value, 10);
    }

    /** Several numbers in a line, with the middle of a long list left out. */
    public static String brief(List<Double> values) {
        int count = values.size();
        return count > 12
                ? brief(values.subList(0, 9)) + ", ..., " + brief(values.get(count - 1))
                : values.stream().map(Numbers::brief).collect(Collectors.joining(", "));
    }

    /** Up to {@code digits} significant digits with no trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        if (exponent >= -4 && exponent < 12) {
            return decimal.toPlainString();
        }
        return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Reads a finite decimal number, also with a Fortran exponent (1.5D-3) or a typographic minus. */
    public static OptionalDouble parse(String text) {
        String plain = text.strip().replace('−', '-');
        if (!DECIMAL.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(plain.replace('d', 'e').replace('D', 'e'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** A complex number as a + b i, or a real one as it is. */
    public static String rounded(double re, double im, int digits) {
        return rounded(re, digits) + (im == 0 ? "" : (im < 0 ? " - " : " + ") + rounded(Math.abs(im), digits) + " i");
    }
}
