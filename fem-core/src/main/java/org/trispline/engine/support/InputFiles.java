package org.trispline.engine.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.trispline.InputException;

/** The one place where users' files are opened and decoded. */
public final class InputFiles {
    /** What stands for a byte that is no character in a file's encoding. */
    public static final char UNDECODED = '\uFFFD';

    private static final long MAX_BYTES = Integer.MAX_VALUE - 8;

    private InputFiles() {}

    public static byte[] bytes(Path file) {
        return read(file, () -> {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(file + " is larger than the limit of 2 GB: use a smaller file.");
            }
            return Files.readAllBytes(file);
        });
    }

    /** At most so many bytes from the file's start. */
    public static byte[] start(Path file, int count) {
        return read(file, () -> {
            try (InputStream in = Files.newInputStream(file)) {
                return in.readNBytes(count);
            }
        });
    }

    private interface Reading {
        byte[] bytes() throws IOException;
    }

    private static byte[] read(Path file, Reading reading) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file + " is a folder: name a file inside it.");
            }
            return reading.bytes();
        } catch (NoSuchFileException e) {
            throw new InputException(file + " does not exist: check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + " may not be read: check its permissions.", e);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read (" + e.getMessage() + "): check the path.", e);
        }
    }

    /** The file's text, with no byte-order mark and with {@code \n} for every line end. */
    public static String text(Path file) {
        return text(file, bytes(file));
    }

    /** Decodes as the byte-order mark says, and else as UTF-8. A byte that does not fit becomes {@link #UNDECODED}. */
    public static String text(Path file, byte[] bytes) {
        String text = new String(bytes, markedCharset(bytes).orElse(UTF_8));
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file + " is no text file, or is UTF-16 without a byte-order mark."
                    + " Save it as UTF-8 text, and a spreadsheet as CSV.");
        }
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** The encoding that a byte-order mark declares. */
    public static Optional<Charset> markedCharset(byte[] bytes) {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()) {
            return Optional.ofNullable(in.getBOMCharsetName()).map(Charset::forName);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Refuses a name or a value that lost a character in decoding. Comments and titles may lose theirs. */
    public static void requireDecoded(String place, String text) {
        if (text.indexOf(UNDECODED) >= 0) {
            throw new InputException(place + ": '" + text.replace(UNDECODED, '?')
                    + "' has a character that is not in the encoding UTF-8. Save the file as UTF-8.");
        }
    }
}
