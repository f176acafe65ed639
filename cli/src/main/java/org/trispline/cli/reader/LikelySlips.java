package org.trispline.cli.reader;

import static org.trispline.cli.option.Option.*;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;

/** Finds options that probably do not say what was meant, and offers the spelling that does. */
final class LikelySlips {
    private LikelySlips() {}

    /** What stands before the equals sign selects a part of the mesh, which cannot change with time. */
    static void refuseMovingParts(Settings settings) {
        for (Setting setting : settings.all(DIFFUSION, REACTION, CAPACITY, SOURCE, DIRICHLET, NEUMANN, ROBIN)) {
            Setting.Named named = setting.named();
            named.name().filter(name -> isConditionOnTime(setting.part(name))).ifPresent(condition -> {
                String value = Arrays.stream(named.value().text().split(";"))
                        .map(part -> "if(" + condition + ", " + part + ", "
                                + (setting.option() == DIFFUSION || setting.option() == CAPACITY ? 1 : 0) + ")")
                        .collect(Collectors.joining(";"));
                throw setting.refusal(
                        moving(condition) + " Put it in the value: " + spelled(setting.option(), value) + ".");
            });
        }
        for (Setting setting : settings.all(TAG, REGION)) {
            String condition = setting.named().value().text();
            if (isConditionOnTime(setting.part(condition))) {
                throw setting.refusal(moving(condition) + " Put t in the data, as in \"if(t<1, 5, 0)\".");
            }
        }
    }

    static String moving(String condition) {
        return "'" + condition + "' stands where a part of the mesh is chosen, and a part cannot depend on the time t.";
    }

    private static boolean isConditionOnTime(Setting condition) {
        try {
            return MeshOptions.isCondition(condition.text())
                    && condition.formula().dependsOnTime();
        } catch (InputException notAFormula) {
            return false;
        }
    }

    static String spelled(Option option, String value) {
        return option.flag() + " \"" + value + "\"";
    }
}
