package org.trispline.rule;

import java.nio.file.Path;
import org.trispline.InputException;
import org.trispline.engine.support.InputFiles;
import org.trispline.engine.support.OutputFiles;
import org.trispline.rule.internal.Symmetry;
import org.trispline.rule.internal.file.OrbitFormat;
import org.trispline.rule.internal.file.TableReader;

/**
 * A rule as read from a file.
 *
 * @param reading how the file was understood: the kind of coordinates, the columns and the sum of the weights
 * @param digits the significant digits of its numbers; 0 if all are fractions or whole
 */
public record RuleFile(Rule rule, String reading, int digits) {
    /**
     * Reads the orbit format, or a text or CSV table of nodes and weights. The rule is named after the file. Its
     * weights are doubled or halved to sum to one, and not otherwise corrected.
     *
     * @throws InputException if the file has no meaning, or more than one
     */
    public static RuleFile read(Path file) {
        String place = file.toString();
        String text = InputFiles.text(file);
        return OrbitFormat.isUsedBy(text) ? OrbitFormat.read(place, text) : TableReader.read(place, text);
    }

    /** The rule's properties, allowing for the file's rounding. */
    public RuleCheck check() {
        return RuleCheck.of(rule, digits);
    }

    /** Writes orbits ({@code .rule}), or barycentric nodes and weights ({@code .csv}, {@code .txt}). */
    public static void write(Rule rule, Path file) {
        String text = switch (OutputFiles.extension(file)) {
            case "csv" -> table(rule, ",");
            case "txt" -> table(rule, " ");
            case "rule" -> orbitText(rule);
            default ->
                throw new InputException("Cannot write a rule to " + file + ": end the name in .rule, .csv or .txt.");
        };
        OutputFiles.writeText(file, out -> out.write(text));
    }

    private static String orbitText(Rule rule) {
        if (!rule.isSymmetric()) {
            throw new InputException("Rule " + rule.name() + " is not symmetric and has no orbits: write it as .csv.");
        }
        return OrbitFormat.text(Symmetry.inOrbits(rule));
    }

    private static String table(Rule rule, String separator) {
        StringBuilder text = new StringBuilder(String.join(separator, "l1", "l2", "l3", "weight\n"));
        for (int i = 0; i < rule.size(); i++) {
            text.append(1 - rule.xi(i) - rule.eta(i)).append(separator);
            text.append(rule.xi(i)).append(separator).append(rule.eta(i)).append(separator);
            text.append(rule.weight(i)).append('\n');
        }
        return text.toString();
    }
}
