package org.trispline.report.internal;

import java.nio.file.Path;
import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.support.OutputFiles;

/** Picks a file's format from its name. */
public final class Formats {
    private Formats() {}

    /** The file's extension, which must be one of the valid ones for this content. */
    public static String of(Path file, String content, List<String> valid) {
        String extension = OutputFiles.extension(file);
        if (!valid.contains(extension)) {
            throw new InputException("Cannot write " + content + " to " + file
                    + ": the extension picks the format. Use ." + String.join(" or .", valid) + ".");
        }
        return extension;
    }
}
