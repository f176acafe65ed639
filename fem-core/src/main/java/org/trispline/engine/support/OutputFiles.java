package org.trispline.engine.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.trispline.InputException;

/** Writes a file whole or not at all: beside its place first, then renamed into it. */
public final class OutputFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes the content of a file. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private OutputFiles() {}

    public static void writeText(Path file, Content<Writer> content) {
        writeBytes(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER_BYTES);
            content.writeTo(writer);
            writer.flush();
        });
    }

    /** Creates missing folders, writes through a symbolic link, and keeps the permissions of a file that it replaces. */
    public static void writeBytes(Path file, Content<OutputStream> content) {
        requireWritable(file);
        try {
            Path draft = TemporaryFiles.create(file);
            try {
                try (OutputStream out = new BufferedOutputStream(
                        Files.newOutputStream(draft, StandardOpenOption.WRITE), BUFFER_BYTES)) {
                    content.writeTo(out);
                }
                TemporaryFiles.publish(draft, file);
            } finally {
                TemporaryFiles.discard(draft);
            }
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write " + file + " (" + e.getMessage()
                            + "): check the folder, its permissions and the free space.",
                    e);
        }
    }

    /** Refuses a place that plainly cannot be written, and otherwise returns it. */
    public static Path requireWritable(Path file) {
        if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
            throw new InputException(
                    "Cannot write " + file + ": it is read-only or not a plain file. Choose another name.");
        }
        Path folder = file.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder != null && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
            throw new InputException("Cannot write " + file + ": " + folder
                    + " is not a folder that may be written to. Choose another place.");
        }
        return file;
    }

    /** The file name's last extension in lower case, without the dot; empty if it has none. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
