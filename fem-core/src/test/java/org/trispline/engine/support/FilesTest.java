package org.trispline.engine.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.InputException;

class FilesTest {
    @Test
    void decodesTextHoweverItWasSaved() {
        String text = "côté\r\nb";
        for (byte[] saved : List.of(
                text.getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                text.getBytes(UTF_16),
                ("\uFEFF" + text).getBytes(UTF_16LE))) {
            assertEquals("côté\nb", InputFiles.text(Path.of("a"), saved));
        }
        String undeclared = InputFiles.text(Path.of("a"), text.getBytes(ISO_8859_1));
        assertThrows(InputException.class, () -> InputFiles.requireDecoded("a", undeclared));
        assertThrows(InputException.class, () -> InputFiles.text(Path.of("a"), text.getBytes(UTF_16LE)));
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        assertThrows(
                InputException.class,
                () -> OutputFiles.writeText(file, out -> {
                    out.write("new");
                    throw new IOException("disk full");
                }));
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }
}
