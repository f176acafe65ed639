package org.trispline.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.trispline.InputException;
import org.trispline.engine.syntax.Token.Kind;

/** Cuts a formula into tokens. */
final class Lexer {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private static final String LOWERED = "0123456789-+";
    private static final String TYPOGRAPHIC = "−–‐‑×·⋅∗÷∕";
    private static final String TYPED = "----****//";
    private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=", "<>", "~=", "&&", "||");

    private final String source;
    private final boolean tensors;
    private final char[] plain;
    private int position;

    /** Only text with tensors has square brackets, and names in other alphabets. */
    Lexer(String source, boolean tensors) {
        this.tensors = tensors;
        this.source = source;
        plain = source.toCharArray();
        for (int i = 0; i < plain.length; i++) {
            int typographic = TYPOGRAPHIC.indexOf(plain[i]);
            plain[i] = typographic < 0 ? Character.toLowerCase(plain[i]) : TYPED.charAt(typographic);
        }
    }

    List<Token> tokens() {
        List<Token> tokens = new ArrayList<>();
        while (position < plain.length) {
            char c = plain[position];
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B) {
                position++;
            } else if (isDigit(position) || (c == '.' && isDigit(position + 1))) {
                tokens.add(number());
            } else if (isLetter(position)) {
                tokens.add(name());
            } else if (c == 'π') {
                tokens.add(new Token(Kind.NAME, "pi", position++));
            } else {
                tokens.add(RAISED.indexOf(c) >= 0 ? superscript() : symbol());
            }
        }
        tokens.add(new Token(Kind.END, "", position));
        return tokens;
    }

    SourcePosition place(int index) {
        return new SourcePosition(source, index);
    }

    /** A name in the letter case in which it was written. */
    String typed(Token name) {
        return plain[name.start()] == 'π'
                ? name.text()
                : source.substring(name.start(), name.start() + name.text().length());
    }

    private InputException error(int index, String problem) {
        return place(index).error(problem);
    }

    private Token number() {
        int start = position;
        skipDigits();
        if (at(position) == '.') {
            position++;
            skipDigits();
        }
        if (at(position) == 'e' || at(position) == 'd') {
            int digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
            if (isDigit(digits)) {
                position = digits;
                skipDigits();
            } else if (!isLetter(position + 1)) {
                throw error(
                        position, "the exponent has no digits. Write a number like 2e-3, or 2*e for Euler's number.");
            }
        }
        if (at(position) == '.') {
            throw error(position, "a number has one decimal point, before any exponent. Remove this one.");
        }
        return new Token(Kind.NUMBER, textFrom(start).replace('d', 'e'), start);
    }

    private Token name() {
        int start = position;
        while (isLetter(position) || isDigit(position) || at(position) == '_') {
            position++;
        }
        String name = textFrom(start);
        return switch (name) {
            case "and" -> new Token(Kind.SYMBOL, "&&", start);
            case "or" -> new Token(Kind.SYMBOL, "||", start);
            case "not" -> new Token(Kind.SYMBOL, "!", start);
            default -> new Token(Kind.NAME, name, start);
        };
    }

    private Token superscript() {
        int start = position;
        StringBuilder exponent = new StringBuilder();
        while (RAISED.indexOf(at(position)) >= 0) {
            exponent.append(LOWERED.charAt(RAISED.indexOf(plain[position++])));
        }
        if (!exponent.toString().matches("[+-]?\\d+")) {
            throw error(start, "a raised exponent must be a whole number. Write others as x^(a+b).");
        }
        return new Token(Kind.SUPERSCRIPT, exponent.toString(), start);
    }

    private Token symbol() {
        int start = position;
        position += PAIRS.contains(String.valueOf(new char[] {at(start), at(start + 1)})) ? 2 : 1;
        String typed = textFrom(start);
        if (tensors && (typed.equals("[") || typed.equals("]"))) {
            return new Token(Kind.SYMBOL, typed, start);
        }
        String symbol = switch (typed) {
            case "+", "-", "*", "/", "^", "(", ")", ",", "<", ">", "<=", ">=", "==", "!=", "&&", "||", "!" -> typed;
            case "**" -> "^";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠", "<>", "~=" -> "!=";
            case "&" -> "&&";
            default ->
                throw error(start, describe(source.codePointAt(start)) + " has no meaning here. " + remedy(typed));
        };
        return new Token(Kind.SYMBOL, symbol, start);
    }

    private static String describe(int character) {
        String code = String.format(Locale.ROOT, "U+%04X", character);
        if (character == 0xFFFD) {
            return "a character that was lost in decoding (" + code + ")";
        }
        return character > ' ' && character < 0x7F ? "'" + (char) character + "'" : "the character " + code;
    }

    private static String remedy(String typed) {
        return switch (typed) {
            case "=" -> "Write == to compare, or give only the right-hand side.";
            case "|" -> "Write abs(x) for a magnitude, or || for 'or'.";
            case "[", "]", "{", "}" -> "Use round brackets.";
            case "?", ":" -> "Write a choice as if(condition, a, b).";
            case "%" -> "Write a remainder as mod(a, b).";
            case "√" -> "Write sqrt(x).";
            case ";" -> "Separate arguments with commas, and write decimals with a point.";
            case "." -> "Write * / ^ and function names with no dot or prefix.";
            case "\\" -> "Write sin(pi*x), not LaTeX.";
            case "\"", "'" -> "Remove the quotation marks.";
            default -> "Use numbers, x, y, t, pi, functions and + - * / ^.";
        };
    }

    private String textFrom(int start) {
        return new String(plain, start, position - start);
    }

    private void skipDigits() {
        while (isDigit(position)) {
            position++;
        }
    }

    private boolean isDigit(int index) {
        return at(index) >= '0' && at(index) <= '9';
    }

    private boolean isLetter(int index) {
        char c = at(index);
        return (c >= 'a' && c <= 'z') || (tensors && c != 'π' && Character.isLetter(c));
    }

    private char at(int index) {
        return index < plain.length ? plain[index] : ' ';
    }
}
