package org.trispline.store.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.trispline.InputException;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.support.binary.ByteReader;
import org.trispline.engine.support.binary.ByteWriter;

/** What surrounds a saved solution in every version: a first line with the version, an end mark and a checksum. */
public final class FileFrame {
    /** Any change of the bytes or of their meaning takes a new version, and the reading of the older ones stays. */
    private static final int NEWEST_VERSION = 3;

    private static final String SIGNATURE = "trispline solution ";
    private static final Pattern FIRST_LINE = Pattern.compile(SIGNATURE + "([1-9]\\d{0,8})\n");

    /** "end" and a line feed. */
    private static final int END_MARK = 0x0a646e65;

    private static final int TRAILER_BYTES = 2 * Integer.BYTES;

    /** A file is read into one array. */
    private static final long MOST_BYTES = Integer.MAX_VALUE - 64;

    private FileFrame() {}

    public static void write(Path file, int version, OutputFiles.Content<ByteWriter> content) {
        OutputFiles.writeBytes(file, stream -> {
            CheckedOutputStream summed = new CheckedOutputStream(stream, new CRC32());
            summed.write((SIGNATURE + version + "\n").getBytes(ISO_8859_1));
            ByteWriter out = new ByteWriter(summed);
            content.writeTo(out);
            out.integer(END_MARK);
            if (out.flush() > MOST_BYTES) {
                throw new InputException("Cannot write " + file
                        + ": it would pass the limit of 2 GB. Save fewer modes or fields in it.");
            }
            out.integer((int) summed.getChecksum().getValue());
            out.flush();
        });
    }

    /** Whether these bytes begin as a saved solution does. */
    public static boolean isSigned(byte[] bytes) {
        return start(bytes).startsWith(SIGNATURE);
    }

    /** Reads the content of a file's bytes, once they are known to be whole. {@code content} also gets the version. */
    public static <T> T read(Path file, byte[] bytes, BiFunction<ByteReader, Integer, T> content) {
        Matcher firstLine = FIRST_LINE.matcher(start(bytes));
        if (!isSigned(bytes) && !SIGNATURE.startsWith(start(bytes))) {
            throw new InputException(
                    file + " is not a saved solution, or its start is damaged: it does not begin with '"
                            + SIGNATURE.strip() + "'. Name a file that trispline has saved.");
        }
        boolean versioned = firstLine.lookingAt();
        if (versioned && Integer.parseInt(firstLine.group(1)) > NEWEST_VERSION) {
            throw new InputException(file + " has format version " + firstLine.group(1) + ", but this release reads up"
                    + " to version " + NEWEST_VERSION + ". Open it with a newer trispline.");
        }
        int end = bytes.length - TRAILER_BYTES;
        if (end < (versioned ? firstLine.end() : SIGNATURE.length()) || integerAt(bytes, end) != END_MARK) {
            throw damaged(file, "it is cut short, or its end was changed");
        }
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, end + Integer.BYTES);
        if (!versioned || integerAt(bytes, end + Integer.BYTES) != (int) sum.getValue()) {
            throw damaged(file, "its checksum does not match its content");
        }
        try {
            ByteReader in = new ByteReader(bytes, firstLine.end(), end);
            T result = content.apply(in, Integer.parseInt(firstLine.group(1)));
            in.requireEnd();
            return result;
        } catch (InputException e) {
            throw new InputException(file + " cannot be opened. " + e.getMessage(), e);
        }
    }

    private static String start(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, 2 * SIGNATURE.length()), ISO_8859_1);
    }

    private static int integerAt(byte[] bytes, int at) {
        return new ByteReader(bytes, at, bytes.length).integer();
    }

    private static InputException damaged(Path file, String how) {
        return new InputException(file + " is damaged: " + how + ". Copy it again, as a binary file, or save it anew.");
    }
}
