package org.trispline.cli.option;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Refuses a name that would have no effect, and was probably meant as something else. In TOML every key below a heading
 * belongs to that table, so a line added at the end of a file defines a name in place of setting an option.
 */
final class MisplacedKeys {
    private MisplacedKeys() {}

    static void refuse(List<Setting> fromFile, List<Setting> typed) {
        List<Setting> all = Stream.concat(fromFile.stream(), typed.stream()).toList();
        for (Setting setting : all) {
            String name = setting.named().name().orElse("");
            if (name.isEmpty()
                    || !Set.of(Option.LET, Option.DATA, Option.FIELD, Option.QUANTITY, Option.INTEGRAL)
                            .contains(setting.option())) {
                continue;
            }
            boolean inFile = fromFile.contains(setting);
            Optional<Option> namesake = ProblemFile.option(name);
            if (namesake.isPresent() && !isUsed(name, setting, all) && isIdle(setting, namesake.get(), inFile, all)) {
                throw setting.refusal("'" + name + "' only defines a name here, which nothing uses. To set the option, "
                        + (inFile
                                ? "move this line above the first [table] of the file"
                                : "write " + namesake.get().flag() + " "
                                        + namesake.get().label())
                        + ". Otherwise choose another name.");
            }
            if (setting.option() == Option.LET && !inFile && !isUsed(name, setting, all)) {
                refuseOtherCase(setting, name, fromFile);
            }
        }
    }

    /** A result is its own use, unless it does not depend on the solution and so can as well be the option's value. */
    private static boolean isIdle(Setting setting, Option namesake, boolean inFile, List<Setting> all) {
        if (setting.option() != Option.QUANTITY && setting.option() != Option.INTEGRAL) {
            return true;
        }
        return inFile
                && !Set.of(Option.MASS, Option.ENERGY).contains(namesake)
                && all.stream().noneMatch(other -> other.option() == namesake)
                && !setting.text().contains("@")
                && !readsAField(setting.named().value().text(), all);
    }

    private static boolean readsAField(String text, List<Setting> all) {
        Set<String> fields = Stream.concat(
                        Stream.of("u", "mxx", "mxy", "myy", "qx", "qy"),
                        all.stream()
                                .filter(other -> other.option() == Option.FIELD || other.option() == Option.QUANTITY)
                                .flatMap(other ->
                                        Names.words(other.text()).stream().limit(1)))
                .collect(Collectors.toSet());
        return Names.usedBy(text, all).stream().anyMatch(fields::contains);
    }

    private static boolean isUsed(String name, Setting definition, List<Setting> all) {
        return all.stream()
                .filter(other -> other.option() != definition.option()
                        || !other.named().name().equals(Optional.of(name)))
                .filter(other ->
                        !Set.of(Option.MESH, Option.OUT, Option.HISTORY).contains(other.option()))
                .anyMatch(other -> Names.words(other.text()).contains(name));
    }

    private static void refuseOtherCase(Setting let, String name, List<Setting> fromFile) {
        List<String> names = fromFile.stream()
                .filter(other -> other.option() == Option.LET)
                .flatMap(other -> other.named().name().stream())
                .toList();
        for (String other : names) {
            if (other.equalsIgnoreCase(name) && !names.contains(name)) {
                throw let.refusal("nothing uses '" + name + "', and letter case matters in names. To change the"
                        + " file's '" + other + "', write --let " + other + "="
                        + let.named().value().text() + ".");
            }
        }
    }
}
