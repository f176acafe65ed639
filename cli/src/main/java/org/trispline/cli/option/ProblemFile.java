package org.trispline.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.trispline.InputException;
import org.trispline.cli.option.Declaration.Parts;
import org.trispline.cli.option.Declaration.Trait;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.Numbers;

/** Reads a TOML problem file as the settings that its keys stand for. */
final class ProblemFile {
    private static final String VERSION_KEY = "format";
    private static final int VERSION = 1;

    private final Path file;
    private final Path folder;
    private final List<Setting> settings = new ArrayList<>();

    private ProblemFile(Path file) {
        this.file = file;
        this.folder = file.resolveSibling("");
    }

    static List<Setting> read(Path file) {
        ProblemFile reader = new ProblemFile(file);
        TomlTable table = reader.parse(InputFiles.text(file));
        for (String key : keysInOrder(table)) {
            reader.add(key, Objects.requireNonNull(table.get(List.of(key))), line(table, key));
        }
        return List.copyOf(reader.settings);
    }

    private TomlTable parse(String text) {
        TomlParseResult result;
        try {
            result = Toml.parse(text.replace('\u00A0', ' '));
        } catch (StackOverflowError e) {
            throw new InputException(file + " nests its brackets too deeply: two levels are all that is needed.", e);
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            int line = error.position().line();
            InputFiles.requireDecoded(
                    file + " line " + line,
                    text.lines().skip(line - 1L).findFirst().orElse("").split("#", 2)[0]);
            throw new InputException(
                    file + " line " + line + ", column "
                            + error.position().column() + ": " + error.getMessage()
                            + ". A problem file is TOML, with lines such as: mesh = \"square:8\" (text needs straight quotes).");
        }
        return result;
    }

    private static List<String> keysInOrder(TomlTable table) {
        return table.keySet().stream()
                .sorted(Comparator.<String>comparingInt(key -> line(table, key))
                        .thenComparingInt(key -> position(table, key).column()))
                .toList();
    }

    private static int line(TomlTable table, String key) {
        return position(table, key).line();
    }

    private static TomlPosition position(TomlTable table, String key) {
        return Objects.requireNonNull(table.inputPositionOf(List.of(key)));
    }

    private void add(String key, Object value, int line) {
        String name = plain(key);
        if (name.equals(VERSION_KEY)) {
            requireVersion(value, place(line, key));
            return;
        }
        Option option = option(name, place(line, key));
        if (settings.stream().anyMatch(setting -> setting.option() == option)) {
            throw new InputException(place(line, key) + ": the key stands twice. Remove one of them.");
        }
        if (option.declaration.isFlag()) {
            String truth = value.toString().strip().toLowerCase(Locale.ROOT);
            if (!truth.equals("true") && !truth.equals("false")) {
                throw new InputException(place(line, key) + ": write true or false.");
            }
            if (truth.equals("true")) {
                add(option, "", line);
            }
        } else if ((option.has(Trait.REPEATABLE) || option.has(Trait.NAMED)) && value instanceof TomlTable table) {
            for (String part : keysInOrder(table)) {
                add(option, part + "=" + text(option, table.get(List.of(part)), line), line(table, part));
            }
        } else if (option.has(Trait.REPEATABLE) && value instanceof TomlArray array && !isOneValue(option, array)) {
            IntStream.range(0, array.size()).forEach(i -> add(option, text(option, array.get(i), line), line));
        } else {
            add(option, text(option, value, line), line);
        }
    }

    private static void requireVersion(Object value, String place) {
        double version = Numbers.parse(value.toString()).orElse(Double.NaN);
        if (version != VERSION) {
            throw new InputException(place + ": this release reads format " + VERSION + ", not " + value
                    + (version > VERSION ? ". Use a newer release." : ". Write format = 1, or leave the key out."));
        }
    }

    private void add(Option option, String text, int line) {
        InputFiles.requireDecoded(place(line, option.key()), text);
        settings.add(new Setting(option, text, place(line, option.key()), folder));
    }

    private static String plain(String key) {
        return key.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Stream<Option> keys() {
        return Arrays.stream(Option.values())
                .filter(option -> !option.has(Trait.RUNS_CODE)
                        && option.declaration.commands().stream().anyMatch(Command::takesProblemFile));
    }

    /** The option that a key stands for. */
    static Optional<Option> option(String key) {
        return keys().filter(option -> option.key().equals(plain(key))).findFirst();
    }

    private static Option option(String key, String place) {
        return option(key)
                .orElseThrow(() -> new InputException(place + ": unknown key. The valid keys are "
                        + keys().map(Option::key).collect(Collectors.joining(", ")) + "."));
    }

    private static boolean isOneValue(Option option, TomlArray array) {
        return switch (option.declaration.parts()) {
            case ENTRIES ->
                array.size() > 1
                        && array.toList().stream()
                                .noneMatch(item -> item.toString().matches("(?s)\\s*\\w+\\s*=[^=].*"));
            case FORMULAS ->
                array.size() > 1
                        && array.toList().stream()
                                .allMatch(item -> item instanceof Number
                                        || (item instanceof String text && !text.contains("=") && !text.contains(";")));
            case NUMBERS -> array.toList().stream().anyMatch(Number.class::isInstance);
            case COMMAS, SEMICOLONS, VECTORS -> false;
        };
    }

    /** An inner array holds the parts of one value. */
    private String text(Option option, @Nullable Object value, int line) {
        if (value instanceof TomlArray array) {
            Parts parts = option.declaration.parts();
            String joined = array.toList().stream()
                    .map(part -> text(option, part, line))
                    .collect(Collectors.joining(parts.separator));
            return parts == Parts.VECTORS || parts == Parts.ENTRIES ? "[" + joined + "]" : joined;
        }
        if (value instanceof String || value instanceof Number) {
            // A string of several lines is one value.
            return value.toString()
                    .replaceAll("\\s*\\R\\s*", option == Option.OUTLINE ? "\n" : " ")
                    .strip();
        }
        throw new InputException(place(line, option.key()) + ": expected a number or text in quotes, of the form "
                + option.label() + ".");
    }

    private String place(int line, String key) {
        return file + " line " + line + ", " + key;
    }
}
