package org.trispline.meshes.internal.format.svg;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.format.input.XmlElement;

/** Scans an SVG attribute of numbers and letters, which need no blanks between them where the meaning is plain. */
final class SvgNumbers {
    private static final Pattern NUMBER = Pattern.compile("[+\\-\u2212]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private final XmlElement element;
    private final String key;
    private final String text;
    private final Matcher number;
    private int position;

    SvgNumbers(XmlElement element, String key, String text) {
        this.element = element;
        this.key = key;
        this.text = text;
        number = NUMBER.matcher(text);
    }

    SvgNumbers(XmlElement element, String key) {
        this(element, key, element.attribute(key));
    }

    /** How many numbers a text holds, without their values. */
    static long count(String text) {
        return text.isEmpty()
                ? 0
                : NUMBER.matcher(text)
                        .results()
                        .limit(2L * Drawing.MOST_PIECES + 2)
                        .count();
    }

    boolean hasMore() {
        while (position < text.length() && (text.charAt(position) <= ' ' || text.charAt(position) == ',')) {
            position++;
        }
        return position < text.length();
    }

    boolean hasNumber() {
        return hasMore() && number.region(position, text.length()).lookingAt();
    }

    double number() {
        double value = (hasNumber() ? Numbers.parse(number.group()) : OptionalDouble.empty())
                .orElseThrow(() -> expected("a number"));
        position = number.end();
        return value;
    }

    /** The numbers up to the next letter or bracket. */
    double[] numbers() {
        DoubleStream.Builder values = DoubleStream.builder();
        while (hasNumber()) {
            values.add(number());
        }
        return values.build().toArray();
    }

    Point point() {
        return new Point(number(), number());
    }

    /** The next character, which must be one of those given. */
    char oneOf(String characters, String what) {
        if (!hasMore() || characters.indexOf(text.charAt(position)) < 0) {
            throw expected(what);
        }
        return text.charAt(position++);
    }

    /** The letters and percent signs that follow; perhaps none. */
    String word() {
        hasMore();
        int start = position;
        while (position < text.length()
                && (Character.isLetter(text.charAt(position)) || text.charAt(position) == '%')) {
            position++;
        }
        return text.substring(start, position);
    }

    InputException expected(String what) {
        String found = position < text.length() ? "'" + Tokens.excerpt(text.substring(position)) + "'" : "its end";
        return element.error("in '" + key + "' of <" + element.name() + ">, expected " + what + " at character "
                + (position + 1) + " but found " + found + ". Correct it, or export the file again.");
    }
}
