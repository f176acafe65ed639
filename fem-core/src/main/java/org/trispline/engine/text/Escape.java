package org.trispline.engine.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps a user's text as text in each format. */
public final class Escape {
    /** Controls, line breaks, marks that reorder text, and what XML cannot hold. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}]");

    private Escape() {}

    /** One printable line, safe on a terminal. */
    public static String line(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    /** For XML and HTML, in content or in an attribute. */
    public static String xml(String text) {
        return line(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** A CSV field. An apostrophe goes before what a spreadsheet would run as a formula. */
    public static String csv(String text) {
        String field = line(text);
        if (field.stripLeading().matches("[-+=@].*")) {
            field = "'" + field;
        }
        return field.matches(".*[,;\"].*") ? '"' + field.replace("\"", "\"\"") + '"' : field;
    }

    public static String markdown(String text) {
        return line(text).replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
    }

    /** For LaTeX with no extra packages. A character that it cannot set is given by its code. */
    public static String latex(String text) {
        StringBuilder out = new StringBuilder();
        line(text).codePoints().forEach(character -> out.append(latex(character)));
        return out.toString().replace("--", "-{}-").replace("--", "-{}-");
    }

    private static String latex(int character) {
        String plain = Character.toString(character);
        return switch (character) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + plain;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '`' -> "\\textasciigrave{}";
            case '"' -> "''";
            case '<', '>', '|' -> "$" + plain + "$";
            // After a line break these would be read as its options.
            case '[', ']', '*' -> "{" + plain + "}";
            case '−' -> "$-$";
            case '–' -> "\\textendash{}";
            case '≤' -> "$\\le$";
            case '≥' -> "$\\ge$";
            case 'π' -> "$\\pi$";
            case 'λ' -> "$\\lambda$";
            case 'Δ' -> "$\\Delta$";
            case '∇' -> "$\\nabla$";
            default ->
                character <= 0xFF && "«»ÐðÞþ".indexOf(character) < 0
                        ? plain
                        : String.format(Locale.ROOT, "(U+%04X)", character);
        };
    }
}
