package org.trispline.engine.syntax;

/** A word of a formula. {@code text} has the standard spelling, and {@code start} is an index into the source. */
record Token(Kind kind, String text, int start) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        /** A whole exponent written raised, as in x². */
        SUPERSCRIPT,
        END
    }

    Token standingFor(String symbol) {
        return new Token(Kind.SYMBOL, symbol, start);
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }
}
