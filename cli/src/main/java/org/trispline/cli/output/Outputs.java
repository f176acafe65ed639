package org.trispline.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.engine.support.OutputFiles;

/** The files of --out. Their names are checked before the work begins, so that no result is lost to a slip. */
public final class Outputs {
    private final List<Path> files;

    public Outputs(Settings settings, List<String> formats) {
        this(settings, Option.OUT, formats);
    }

    public Outputs(Settings settings, Option option, List<String> formats) {
        for (Setting out : settings.all(option)) {
            if (!formats.contains(OutputFiles.extension(out.path()))) {
                throw out.refusal("cannot tell what to write to '" + out.text() + "'. End the name in ."
                        + String.join(", .", formats) + ".");
            }
            if (option != Option.OUT
                    && settings.all(Option.OUT).stream()
                            .anyMatch(other -> other.path()
                                    .toAbsolutePath()
                                    .normalize()
                                    .equals(out.path().toAbsolutePath().normalize()))) {
                throw out.refusal("--out writes '" + out.text() + "' too. Choose another name.");
            }
            requireFree(settings, out, out.path());
        }
        files = settings.all(option).stream().map(Setting::path).distinct().toList();
    }

    /** Refuses a file of this --out that is an input of the command, or cannot be written. */
    public static void requireFree(Settings settings, Setting out, Path file) {
        if (Files.exists(file) && settings.inputs().stream().anyMatch(input -> isSameFile(input, file))) {
            throw out.refusal("'" + file + "' is an input of this command. Choose another name.");
        }
        out.guard(() -> OutputFiles.requireWritable(file));
    }

    public List<Path> of(String... formats) {
        return files.stream()
                .filter(file -> List.of(formats).contains(OutputFiles.extension(file)))
                .toList();
    }

    /** Names the files in the text, and writes the JSON ones, which hold the finished result. */
    public Result finish(Result result) {
        of("json").forEach(file -> OutputFiles.writeText(file, out -> out.write(result.json() + "\n")));
        files.forEach(file -> result.line("wrote", file.toString()));
        return result;
    }

    private static boolean isSameFile(Path input, Path output) {
        try {
            return Files.isSameFile(input, output);
        } catch (IOException notThere) {
            return false;
        }
    }
}
