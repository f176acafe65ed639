package org.trispline.meshes.internal.format.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.Numbers;

/** Reads the words and numbers of a mesh file straight from its bytes, past blank lines and # comments. */
public final class Tokens implements FilePlace {
    private static final int LONGEST_QUOTE = 40;

    /** Whole numbers from here on are not all doubles. */
    private static final double INEXACT = 0x1p53;

    public final Path file;
    public final FileContent content;
    private final byte[] bytes;
    private final ByteBuffer raw;
    private final char[] numeral = new char[LONGEST_QUOTE];

    private int position;
    private int start;
    private boolean binary;

    public Tokens(Path file) {
        this(file, InputFiles.bytes(file), 1);
    }

    /** Just enough of a file to tell its format. */
    public static Tokens startOf(Path file) {
        return new Tokens(file, InputFiles.start(file, FileContent.HEAD_BYTES), 1);
    }

    /** For a part of a file that starts in the given line. */
    Tokens(Path file, byte[] read, int firstLine) {
        this.file = file;
        content = new FileContent(read, firstLine);
        bytes = content.bytes;
        raw = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public void rewind() {
        position = 0;
    }

    /** The present position, for {@link #reset}. */
    public int mark() {
        return position;
    }

    public void reset(int mark) {
        position = mark;
    }

    /** The words from the next one to the end of its line. */
    public List<String> wordsOfLine() {
        List<String> words = new ArrayList<>();
        for (boolean more = hasMore(); more; more = !atLineEnd()) {
            words.add(word("a word"));
        }
        return words;
    }

    /** All that follows the leading comments, as text in which lines keep their numbers. */
    public String text() {
        return text(bytes.length);
    }

    String text(int end) {
        rewind();
        hasMore();
        return "\n".repeat(content.line(position) - 1)
                + content.decode(position, end).replace("\r\n", "\n").replace('\r', '\n');
    }

    int remaining() {
        return bytes.length - position;
    }

    public boolean hasMore() {
        while (atLineEnd() && position < bytes.length) {
            position++;
        }
        return position < bytes.length;
    }

    /** Skips blanks and a comment, and tells whether the line is over. */
    public boolean atLineEnd() {
        while (position < bytes.length && isBlank(bytes[position]) && !isBreak(bytes[position])) {
            position++;
        }
        if (position < bytes.length && bytes[position] == '#') {
            toLineEnd();
        }
        return position == bytes.length || isBreak(bytes[position]);
    }

    /** The rest of the line, without the blanks round it. */
    public String restOfLine() {
        int from = position;
        toLineEnd();
        return content.decode(from, position).strip();
    }

    /** The line from its last word read on, in which # starts no comment. */
    public String lineFromLastWord() {
        position = start;
        return restOfLine();
    }

    /** Moves to the next line, and returns it without the blanks round it. */
    public String nextLine(String what) {
        passLineBreak();
        if (position == bytes.length) {
            throw cutShort(what);
        }
        start = position;
        return restOfLine();
    }

    /** As {@link #nextLine}, but empty at the end of the file. */
    public String nextLineOrEmpty() {
        passLineBreak();
        return restOfLine();
    }

    private void passLineBreak() {
        toLineEnd();
        position = Math.min(position + 1, bytes.length);
        if (position < bytes.length && bytes[position - 1] == '\r' && bytes[position] == '\n') {
            position++;
        }
    }

    public void toLineEnd() {
        while (position < bytes.length && !isBreak(bytes[position])) {
            position++;
        }
    }

    /** The first character of the next token, or 0 at the end. */
    public char peek() {
        return hasMore() ? (char) (bytes[position] & 0xFF) : 0;
    }

    public String word(String what) {
        scan(what);
        return token();
    }

    /** The next word in lower case. */
    public String keyword(String what) {
        return word(what).toLowerCase(Locale.ROOT);
    }

    public long whole(String what) {
        double value = real(what);
        if (value != Math.rint(value) || Math.abs(value) >= INEXACT) {
            throw unexpected(what);
        }
        return (long) value;
    }

    public int integer(String what) {
        long value = whole(what);
        if (value != (int) value) {
            throw unexpected(what);
        }
        return (int) value;
    }

    /** A number of records, refused if the rest of the file could not hold them. */
    public int count(String things) {
        return checkedCount(whole("the number of " + things), things);
    }

    public int checkedCount(long count, String things) {
        if (count < 0 || count > (remaining() + 1) / 2) {
            throw error("the header claims " + count + " " + things + ", but only " + remaining()
                    + " bytes follow. The file is cut short or damaged: export it again.");
        }
        return (int) count;
    }

    public double real(String what) {
        scan(what);
        int length = position - start;
        boolean plain = length <= numeral.length;
        for (int i = 0; plain && i < length; i++) {
            char sign = (char) bytes[start + i];
            numeral[i] = sign;
            // The fast parser also takes Java's suffixes and hexadecimals, and no Fortran exponents.
            plain = sign <= '9' || sign == 'e' || sign == 'E';
        }
        try {
            double value = plain ? NumberInput.parseDouble(numeral, 0, length, true) : Double.NaN;
            return Double.isFinite(value) ? value : parse(what);
        } catch (NumberFormatException e) {
            throw unexpected(what);
        }
    }

    /** As {@link #real}, but also takes a fraction such as 1/2. */
    public double realOrFraction(String what) {
        String[] parts = word(what).split("/", 2);
        if (parts.length == 1) {
            position = start;
            return real(what);
        }
        double value = Numbers.parse(parts[0]).orElse(Double.NaN)
                / Numbers.parse(parts[1]).orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            throw unexpected(what);
        }
        return value;
    }

    /** As {@link #real}, but gives NaN for the words that stand for NaN and infinity. */
    public double realOrNan(String what) {
        scan(what);
        if (bytes[position - 1] > '9' && token().matches("(?i)[+-]?(nan.*|inf(inity)?)")) {
            return Double.NaN;
        }
        position = start;
        return real(what);
    }

    /** Moves past the line break before binary data. From here on, places are byte offsets. */
    public void beginBinary() {
        passLineBreak();
        binary = true;
    }

    /** The buffer, placed at the next {@code size} bytes of binary data. */
    public ByteBuffer take(int size, String what) {
        if (remaining() < size) {
            throw cutShort(what);
        }
        start = position;
        position += size;
        return raw.position(start);
    }

    /** Moves past the next occurrence of a lower-case word, in any case. */
    public void skipPast(String word, String what) {
        for (int matched = 0; matched < word.length(); position++) {
            if (position == bytes.length) {
                throw cutShort(what);
            }
            char next = Character.toLowerCase((char) (bytes[position] & 0xFF));
            matched = next == word.charAt(matched) ? matched + 1 : next == word.charAt(0) ? 1 : 0;
        }
    }

    /** A refusal at the last token. */
    @Override
    public InputException error(String message) {
        return place().error(message);
    }

    /** The place of the last token, for a later refusal. */
    public FilePlace place() {
        int offset = start;
        return message -> new InputException(
                file + (binary ? ", byte " + offset : ", line " + content.line(offset)) + ": " + message);
    }

    public InputException unexpected(String what) {
        String found = token();
        String shown = excerpt(found);
        String remedy = found.contains(",") || found.contains(";")
                ? "Write numbers with a decimal point, and separate them by blanks."
                : "Check this place and the counts before it, or export the file again.";
        String cut = position == bytes.length ? " The file may be cut short." : "";
        return error("expected " + what + " but found '" + shown + "'." + cut + " " + remedy);
    }

    /** The start of a word, fit to stand in a message. */
    public static String excerpt(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST_QUOTE)).replaceAll("[^ -~]", "?");
    }

    private InputException cutShort(String what) {
        start = Math.max(0, bytes.length - 1);
        return error("the file is cut short where " + what + " should follow. Copy or export it again.");
    }

    private double parse(String what) {
        OptionalDouble value = Numbers.parse(new String(bytes, start, position - start, UTF_8));
        if (value.isEmpty()) {
            throw unexpected(what);
        }
        return value.getAsDouble();
    }

    private String token() {
        return new String(bytes, start, position - start, ISO_8859_1);
    }

    private void scan(String what) {
        int i = position;
        while (i < bytes.length && isBlank(bytes[i])) {
            i++;
        }
        position = i;
        if ((i == bytes.length || bytes[i] == '#') && !hasMore()) {
            throw cutShort(what);
        }
        start = position;
        i = start;
        while (i < bytes.length && !isBlank(bytes[i]) && bytes[i] != '#') {
            i++;
        }
        position = i;
    }

    private static boolean isBlank(byte b) {
        return b >= 0 && b <= ' ';
    }

    private static boolean isBreak(byte b) {
        return b == '\n' || b == '\r';
    }
}
