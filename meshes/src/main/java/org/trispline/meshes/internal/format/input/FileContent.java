package org.trispline.meshes.internal.format.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import org.trispline.engine.support.InputFiles;

/** The bytes of a file, and their encoding: the one that the file declares, or else UTF-8. */
public final class FileContent {
    static final int HEAD_BYTES = 1 << 14;

    final byte[] bytes;

    private final int firstLine;
    private final boolean marked;
    private Charset encoding = UTF_8;

    FileContent(byte[] read, int firstLine) {
        this.firstLine = firstLine;
        Optional<Charset> mark = InputFiles.markedCharset(read);
        marked = mark.isPresent();
        bytes = mark.map(charset -> new String(read, charset).substring(1).getBytes(UTF_8))
                .orElse(read);
    }

    /** The first bytes as characters, in which to look for a signature. */
    public String head() {
        return new String(bytes, 0, Math.min(HEAD_BYTES, bytes.length), ISO_8859_1);
    }

    int size() {
        return bytes.length;
    }

    /** The first offset from {@code from} on at which an ASCII text stands, or -1. */
    public int find(String text, int from) {
        byte[] wanted = text.getBytes(ISO_8859_1);
        for (int i = from; i + wanted.length <= bytes.length; i++) {
            if (bytes[i] == wanted[0] && Arrays.equals(bytes, i, i + wanted.length, wanted, 0, wanted.length)) {
                return i;
            }
        }
        return -1;
    }

    public InputStream bytesFrom(long offset) {
        int from = (int) Math.min(offset, bytes.length);
        return new ByteArrayInputStream(bytes, from, bytes.length - from);
    }

    /** Takes the encoding that a file states, unless a byte-order mark has done so. Returns false for an unknown one. */
    public boolean declareEncoding(String name) {
        // A statement that could be read as ASCII is in none of the wide encodings, whatever it says.
        if (marked || name.matches("(?i)utf.*|ucs.*|unicode")) {
            return true;
        }
        boolean known = name.matches("\\p{Alnum}[\\w.-]*") && Charset.isSupported(name);
        encoding = known ? Charset.forName(name) : encoding;
        return known;
    }

    String decode(int from, int to) {
        return new String(bytes, from, to - from, encoding);
    }

    public int lines() {
        return line(bytes.length);
    }

    int line(int offset) {
        int line = firstLine;
        for (int i = 0; i < offset; i++) {
            line += bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == bytes.length || bytes[i + 1] != '\n')) ? 1 : 0;
        }
        return line;
    }
}
