package org.trispline.engine.syntax;

import org.trispline.InputException;

/** A position in a text, counted from 0, for messages that point into it. */
public record SourcePosition(String text, int index) {
    private static final int QUOTED_CHARACTERS = 40;

    public InputException error(String problem) {
        int from = Math.max(0, index - QUOTED_CHARACTERS);
        int to = Math.min(text.length(), index + QUOTED_CHARACTERS);
        String quote = (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
        return new InputException("Formula \"" + quote.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}]", " ") + "\", column "
                + (index + 1) + ": " + problem);
    }
}
