package org.trispline.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trispline.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses one command's arguments. Its specification is built by hand, which starts faster than annotations. */
public final class Arguments {
    private final Command command;
    private final CommandLine parser;

    public Arguments(Command command) {
        this.command = command;
        CommandSpec spec = CommandSpec.create().name("trispline " + command.title());
        spec.interpolateVariables(false);
        spec.parser()
                .expandAtFiles(false)
                .posixClusteredShortOptionsAllowed(false)
                .overwrittenOptionsAllowed(true)
                .toggleBooleanFlags(false);
        for (Option option : command.options()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.flag());
            spec.addOption((option.declaration.isFlag()
                            ? builder.type(boolean.class)
                            : builder.type(String.class).paramLabel(option.label()))
                    .build());
        }
        if (command.takesProblemFile() || command.needsRuleFile()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0")
                    .arity(command.takesProblemFile() ? "0..1" : "1")
                    .required(!command.takesProblemFile())
                    .type(String.class)
                    .paramLabel("FILE")
                    .build());
        }
        parser = new CommandLine(spec);
    }

    public Settings parse(List<String> arguments) {
        ParseResult result;
        try {
            result = parser.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            List<String> similar =
                    e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            throw new InputException(
                    e.getMessage() + ". "
                            + (similar.isEmpty() ? "" : "Did you mean " + String.join(" or ", similar) + "? ") + "See '"
                            + parser.getCommandName() + " --help'; put formulas in quotes.",
                    e);
        }
        Path here = Path.of("");
        List<Setting> given = new ArrayList<>();
        Map<Option, Integer> seen = new EnumMap<>(Option.class);
        for (OptionSpec matched : result.matchedOptions()) {
            Option option = command.options().stream()
                    .filter(candidate -> candidate.flag().equals(matched.longestName()))
                    .findFirst()
                    .orElseThrow();
            int occurrence = seen.merge(option, 1, Integer::sum) - 1;
            if (!option.declaration.isFlag()) {
                given.add(new Setting(option, matched.originalStringValues().get(occurrence), option.flag(), here));
            } else if (Boolean.TRUE.equals(matched.getValue())) {
                given.add(new Setting(option, "", option.flag(), here));
            }
        }
        Optional<Path> file = result.hasMatchedPositional(0)
                ? Optional.of(new Setting(Option.MESH, result.matchedPositionalValue(0, ""), "FILE", here).path())
                : Optional.empty();
        List<Setting> fromFile =
                command.takesProblemFile() && file.isPresent() ? ProblemFile.read(file.get()) : List.of();
        MisplacedKeys.refuse(fromFile, given);
        // One file may serve several commands, so keys that only the others use are passed over.
        List<Option> used = command.options();
        return Settings.of(
                Settings.merged(
                        fromFile.stream()
                                .filter(setting -> used.contains(setting.option()))
                                .toList(),
                        given),
                file,
                Stream.concat(command.words().stream(), arguments.stream()).toList());
    }
}
