package org.trispline.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trispline.InputException;
import org.trispline.engine.graph.Functions;
import org.trispline.engine.syntax.Token.Kind;

/** Reads a formula by recursive descent. Text with two plausible readings is refused. */
public final class Parser<T> {
    private static final int MAX_LENGTH = 100_000;
    private static final int MAX_DEPTH = 200;
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
    private static final String DECIMAL_COMMA = "Write decimals with a point, as in 0.5.";

    private final Meaning<T> meaning;
    private final Lexer lexer;
    private final List<Token> tokens;
    private int position;
    private int depth;

    /** The position just after the latest exponent, where a factor without a sign would be ambiguous. */
    private int exponentEnd = -1;

    private Parser(Lexer lexer, Meaning<T> meaning) {
        this.meaning = meaning;
        this.lexer = lexer;
        this.tokens = lexer.tokens();
    }

    public static <T> T parse(String text, Meaning<T> meaning) {
        Lexer lexer = new Lexer(text, meaning.hasTensors());
        if (text.length() > MAX_LENGTH) {
            throw lexer.place(MAX_LENGTH).error("a formula has at most " + MAX_LENGTH + " characters. Shorten it.");
        }
        return new Parser<>(lexer, meaning).whole();
    }

    private T whole() {
        if (next().kind() == Kind.END) {
            throw error(next(), "it is empty. Write a number or an expression in x and y.");
        }
        T result = either();
        if (next().kind() != Kind.END) {
            throw leftOver();
        }
        return result;
    }

    private T either() {
        T result = both();
        while (next().is("||")) {
            result = combine(result, take(), both());
        }
        return result;
    }

    private T both() {
        T result = negation();
        while (next().is("&&")) {
            result = combine(result, take(), negation());
        }
        return result;
    }

    private T negation() {
        int count = 0;
        while (accept("!")) {
            count++;
        }
        Token first = next();
        T result = comparison();
        if (count > 0 && !meaning.mayBeCondition(result)) {
            throw error(first, "'not' applies to all that follows, which is no condition. Write (not x<0)*y, say.");
        }
        for (; count > 0; count--) {
            result = prefix("!", result, first);
        }
        return result;
    }

    private T comparison() {
        T left = sum();
        T result = left;
        String previous = "";
        while (next().kind() == Kind.SYMBOL && COMPARISONS.contains(next().text())) {
            String symbol = next().text();
            if (!previous.isEmpty() && (symbol.charAt(0) != previous.charAt(0) || symbol.equals("!="))) {
                throw error(next(), "a chain of comparisons must run one way, as in 0<x<=1. Join others with &&.");
            }
            Token sign = take();
            T right = sum();
            T link = combine(left, sign, right);
            result = previous.isEmpty() ? link : combine(result, sign.standingFor("&&"), link);
            previous = symbol;
            left = right;
        }
        return result;
    }

    private T sum() {
        T result = product();
        while (next().is("+") || next().is("-")) {
            result = combine(result, take(), product());
        }
        return result;
    }

    private T product() {
        T result = signed();
        boolean divided = false;
        while (true) {
            Token sign = next();
            if (next().is("*") || next().is("/")) {
                divided = take().is("/");
            } else if (next().kind() != Kind.NAME && !next().is("(")) {
                return result;
            } else if (divided) {
                throw error(next(), "this factor may be above or below the line. Write 1/2*x or 1/(2*x), say.");
            } else if (position == exponentEnd) {
                throw error(next(), "this factor may or may not be in the exponent. Write e^2*x or e^(2*x), say.");
            }
            result = combine(result, sign.standingFor(divided ? "/" : "*"), signed());
        }
    }

    private T signed() {
        if (depth++ > MAX_DEPTH) {
            throw error(next(), "brackets and powers nest at most " + MAX_DEPTH + " deep. Flatten the formula.");
        }
        Token first = next();
        boolean negative = false;
        while (next().is("+") || next().is("-")) {
            negative ^= take().is("-");
        }
        T result = power();
        depth--;
        return negative ? prefix("-", result, first) : result;
    }

    private T power() {
        T base = indexed();
        Token sign = next();
        if (next().kind() == Kind.SUPERSCRIPT) {
            return combine(base, sign.standingFor("^"), number(take()));
        }
        if (!accept("^")) {
            return base;
        }
        T exponent = signed();
        if (!tokens.get(position - 1).is(")")) {
            exponentEnd = position;
        }
        return combine(base, sign, exponent);
    }

    private T indexed() {
        T result = operand();
        while (next().is("[")) {
            Token open = take();
            do {
                T whole = result;
                T index = either();
                result = placed(open, () -> meaning.entry(whole, index));
            } while (accept(","));
            close(open);
        }
        return result;
    }

    private T list(Token open) {
        List<T> items = new ArrayList<>(List.of(either()));
        while (accept(",")) {
            items.add(either());
        }
        close(open);
        return placed(open, () -> meaning.list(items));
    }

    private T combine(T left, Token sign, T right) {
        return placed(sign, () -> meaning.combine(left, sign.text(), right));
    }

    private T prefix(String symbol, T operand, Token first) {
        return placed(first, () -> meaning.prefix(symbol, operand));
    }

    /** Gives the result, or the meaning's refusal, this token's place. */
    private T placed(Token token, Supplier<T> work) {
        SourcePosition place = lexer.place(token.start());
        try {
            return meaning.at(place, work.get());
        } catch (InputException e) {
            throw place.error(String.valueOf(e.getMessage()));
        }
    }

    private T operand() {
        Token token = take();
        if (token.kind() == Kind.NUMBER) {
            return number(token);
        }
        if (token.kind() == Kind.NAME) {
            return named(token);
        }
        if (token.is("(")) {
            T inner = either();
            close(token);
            return inner;
        }
        if (token.is("[")) {
            return list(token);
        }
        if (token.is("!")) {
            throw error(token, "a negation inside arithmetic needs brackets. Write y*(not x<0), say.");
        }
        String place = token.kind() == Kind.END ? "at the end" : "before '" + token.text() + "'";
        throw error(token, "a value is missing " + place + ". Add a number, a variable or a bracket.");
    }

    private T number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw error(token, "the number is too large. Keep it below 1e308.");
        }
        return placed(token, () -> meaning.number(value));
    }

    private T named(Token name) {
        String typed = lexer.typed(name);
        Optional<T> value = meaning.name(typed, name.text());
        if (value.isPresent()) {
            return placed(name, value::get);
        }
        String function = meaning.function(name.text()).orElseThrow(() -> {
            String shown = typed.length() > 30 ? typed.substring(0, 30) + "..." : typed;
            return error(name, "unknown name '" + shown + "'. " + meaning.hint(typed, name.text()));
        });
        return call(name, function);
    }

    private T call(Token name, String function) {
        Token open = next();
        if (!accept("(")) {
            String power = open.is("^") || open.kind() == Kind.SUPERSCRIPT ? "^2" : "";
            throw error(open, "brackets must follow the function's name. Write " + function + "(x)" + power + ", say.");
        }
        // A seed may be left out.
        List<T> arguments =
                new ArrayList<>(List.of(function.equals("random") && next().is(")") ? meaning.number(0) : either()));
        boolean maybeDecimal = false;
        while (next().is(",")) {
            maybeDecimal |= isCommaBetweenDigits();
            position++;
            arguments.add(either());
        }
        close(open);
        checkCount(name, function, arguments.size(), maybeDecimal);
        return placed(name, () -> meaning.call(function, arguments));
    }

    private void checkCount(Token name, String function, int count, boolean maybeDecimal) {
        int arity = meaning.arity(function);
        if (count > arity && maybeDecimal) {
            throw error(
                    name,
                    "a comma between digits in " + function + "(...) looks like a decimal comma. " + DECIMAL_COMMA
                            + (Functions.takesMore(function) ? " Put a space after a comma that separates." : ""));
        }
        if (count < arity || (count > arity && !Functions.takesMore(function))) {
            throw error(
                    name,
                    function + " takes " + arity + (arity == 1 ? " argument" : " arguments") + ", not " + count
                            + ". Write " + function
                            + List.of("(a).", "(a, b).", "(condition, a, b).").get(arity - 1));
        }
    }

    private boolean isCommaBetweenDigits() {
        Token after = tokens.get(position + 1);
        return tokens.get(position - 1).kind() == Kind.NUMBER
                && after.kind() == Kind.NUMBER
                && after.start() == next().start() + 1;
    }

    private void close(Token open) {
        String closing = open.is("[") ? "]" : ")";
        if (next().kind() == Kind.END) {
            throw error(open, "this bracket is never closed. Add '" + closing + "'.");
        }
        if (!accept(closing)) {
            throw leftOver();
        }
    }

    private InputException leftOver() {
        Token token = next();
        if (token.is(")") || token.is("]")) {
            return error(
                    token, "this bracket was never opened. Remove it, or add '" + (token.is(")") ? "(" : "[") + "'.");
        }
        if (token.is(",")) {
            return error(token, "a comma only separates a function's arguments. " + DECIMAL_COMMA);
        }
        if (token.is("^") || token.kind() == Kind.SUPERSCRIPT) {
            return error(token, "a power of a raised power needs brackets. Write (x^2)^3, say.");
        }
        return error(token, "an operator is missing before '" + token.text() + "'. Add * or another one.");
    }

    private boolean accept(String symbol) {
        boolean found = next().is(symbol);
        if (found) {
            position++;
        }
        return found;
    }

    private Token next() {
        return tokens.get(position);
    }

    private Token take() {
        return tokens.get(position++);
    }

    private InputException error(Token token, String problem) {
        return lexer.place(token.start()).error(problem);
    }
}
