package org.trispline.cli.option;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Scope;

/**
 * The options of one run in the order given, the file named beside them, and the words that were typed.
 *
 * @param lasting the names that a sweep does not change
 * @param scope the fields and names that every formula may use
 * @param swept the present value of the swept name, if there is one
 */
public record Settings(
        List<Setting> given, Optional<Path> file, List<String> arguments, Scope lasting, Scope scope, double swept) {
    /** Settings whose formulas know the names that they declare. A swept name has its first value. */
    static Settings of(List<Setting> given, Optional<Path> file, List<String> arguments) {
        Settings bare = new Settings(given, file, arguments, Scope.of(), Scope.of(), 0);
        Settings settings =
                new Settings(given, file, arguments, Names.lasting(bare), Scope.of(), 0).sweptTo(Double.NaN);
        return settings.sweep().isPresent()
                ? settings.sweptTo(settings.sweptValues().get(0))
                : settings;
    }

    /** A key on the command line replaces all of the file's values for it, but a --let only that of its name. */
    static List<Setting> merged(List<Setting> fromFile, List<Setting> typed) {
        Stream<Setting> kept = fromFile.stream()
                .filter(setting -> setting.option() == Option.LET
                        || typed.stream()
                                .noneMatch(other -> other.option() == setting.option()
                                        || (other.option().sweeps()
                                                && setting.option().sweeps())));
        return Stream.concat(kept, typed.stream()).toList();
    }

    public Settings sweptTo(double value) {
        Scope names = Names.scope(this, value);
        return new Settings(
                given.stream().map(setting -> setting.in(names)).toList(), file, arguments, lasting, names, value);
    }

    /** The option that makes a name vary: --sweep or --follow. */
    public Optional<Setting> sweep() {
        return last(Option.FOLLOW).or(() -> last(Option.SWEEP));
    }

    /** The values of a sweep, or the two ends of a path's interval. */
    public List<Double> sweptValues() {
        List<Setting> sweeps = all(Option.SWEEP, Option.FOLLOW);
        Setting sweep = sweep().orElseThrow();
        if (has(Option.FOLLOW)) {
            refuse("--follow chooses its own values. Leave one of the two out.", Option.SWEEP);
        }
        if (sweeps.stream().anyMatch(other -> !other.name().equals(sweep.name()))) {
            throw sweep.refusal("only one name can be swept. Sweep one, and define the others from it with --let.");
        }
        boolean used = given.stream()
                .filter(setting -> !setting.option().sweeps() && setting.option() != Option.LET)
                .anyMatch(setting -> Names.isSwept(setting.text(), this));
        if (!used) {
            throw sweep.refusal("no formula uses '" + sweep.name()
                    + "'. Write the name where its value belongs, as in --source " + sweep.name() + ".");
        }
        return SweptValues.of(sweep);
    }

    /** The start of a line of progress. */
    public String sweptLabel() {
        return sweep().map(sweep -> sweep.name() + " = " + Numbers.rounded(swept, 7) + ": ")
                .orElse("");
    }

    /** The values that describe the mesh and its map. */
    public List<String> domainTexts() {
        return given.stream()
                .filter(setting -> setting.option().declaration.topic() == Topic.DOMAIN)
                .map(Setting::text)
                .toList();
    }

    public boolean has(Option option) {
        return !all(option).isEmpty();
    }

    public List<Setting> all(Option... options) {
        List<Option> wanted = List.of(options);
        return given.stream()
                .filter(setting -> wanted.contains(setting.option()))
                .toList();
    }

    public Optional<Setting> last(Option option) {
        List<Setting> all = all(option);
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
    }

    public Setting lastOr(Option option, String text) {
        return last(option).orElseGet(() -> new Setting(option, text, option.flag(), Path.of(""), scope));
    }

    public Setting required(Option option) {
        return last(option)
                .orElseThrow(() -> new InputException(option.flag() + " " + option.label() + " is missing. "
                        + option.declaration.description() + "."));
    }

    public int integer(Option option, int least, int otherwise) {
        return last(option).map(setting -> setting.integer(least)).orElse(otherwise);
    }

    /** Names the option in front of any refusal, even where it has its default value. */
    public void blame(Option option, Runnable check) {
        lastOr(option, "").guard(() -> {
            check.run();
            return option;
        });
    }

    /** Refuses options that would otherwise be ignored without a word. */
    public void refuse(String reason, Option... options) {
        List<Setting> present = all(options);
        if (!present.isEmpty()) {
            throw present.get(0).refusal(reason);
        }
    }

    /** The values that state the problem, by key, each on a line of its own. */
    public Map<String, String> statement() {
        return given.stream()
                .filter(setting -> setting.option().declaration.topic().statesTheProblem())
                .filter(setting -> setting.option().has(Declaration.Trait.REPEATABLE)
                        || setting.equals(required(setting.option())))
                .sorted(Comparator.comparing(
                        setting -> setting.option().declaration.topic()))
                .collect(Collectors.toMap(
                        setting -> setting.option().key(),
                        setting -> setting.text(),
                        (earlier, later) -> earlier + "\n" + later,
                        LinkedHashMap::new));
    }

    /** The files that this run may read. */
    public List<Path> inputs() {
        Stream<Path> named = given.stream()
                .filter(setting -> setting.option().has(Declaration.Trait.READS_FILES))
                .flatMap(setting -> setting.possiblePaths().stream());
        return Stream.concat(file.stream(), named).filter(Files::isRegularFile).toList();
    }

    /** The arguments as a shell would take them. */
    public String commandLine() {
        return arguments.stream().map(ShellWords::quoted).collect(Collectors.joining(" ", "trispline ", ""));
    }
}
