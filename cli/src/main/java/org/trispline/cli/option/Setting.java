package org.trispline.cli.option;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.ScalarField;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Expr;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;

/**
 * One option's text, or a part of it.
 *
 * @param origin where the user wrote it, for messages
 * @param folder where its relative paths start
 * @param scope the names that its formulas may use
 */
public record Setting(Option option, String text, String origin, Path folder, Scope scope) {
    /** A text of the form [NAME=]VALUE. */
    public record Named(Optional<String> name, Setting value) {}

    /** A text of the form VALUE[@WHERE]. */
    public record Placed(Setting value, Optional<Setting> where) {}

    public Setting(Option option, String text, String origin, Path folder) {
        this(option, text, origin, folder, Scope.of());
    }

    public Setting in(Scope names) {
        return new Setting(option, text, origin, folder, names);
    }

    /** Puts the origin in front of any refusal. */
    public <T> T read(Function<String, T> reader) {
        return guard(() -> reader.apply(text));
    }

    public <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(origin + ": " + e.getMessage(), e);
        }
    }

    public InputException refusal(String problem) {
        return new InputException(origin + ": " + problem);
    }

    public Setting part(String piece) {
        return new Setting(option, piece.strip(), origin, folder, scope);
    }

    public String word() {
        return text.strip().toLowerCase(Locale.ROOT);
    }

    /** The word, which must be one of these. */
    public String oneOf(String... choices) {
        if (!List.of(choices).contains(word())) {
            throw refusal("'" + text + "' is not known. Use one of " + String.join(", ", choices) + ".");
        }
        return word();
    }

    public Expr expression() {
        return read(scope::parse);
    }

    /** A function without fields, which may use the normal. */
    public ScalarField data() {
        return read(words -> {
            try {
                return scope.parse(words).asData();
            } catch (InputException e) {
                throw inTermsOfFormulas(e);
            }
        });
    }

    /** Where the plain formula fails at the same word, its remedy suits data better: it offers no fields. */
    private InputException inTermsOfFormulas(InputException fault) {
        try {
            Formula.parse(text);
            return fault;
        } catch (InputException plain) {
            String cause = String.valueOf(plain.getMessage()).replaceFirst("(?s)'\\. .*", "'. ");
            return cause.contains("unknown name")
                            && String.valueOf(fault.getMessage()).startsWith(cause)
                    ? new InputException(plain.getMessage() + " --let gives a value to a name of your own.", fault)
                    : fault;
        }
    }

    /** A function of x, y and t alone. */
    public Formula formula() {
        if (data() instanceof Formula formula) {
            return formula;
        }
        throw refusal(
                "'" + text + "' must be a formula in x, y and t here. Leave out n, h and data that have no formula.");
    }

    /** A number, or a formula such as pi/4. */
    public double number() {
        double value = formula().constantValue().orElse(Double.NaN);
        if (!Double.isFinite(value)) {
            throw refusal("'" + text + "' is not a finite number. Give one such as 0.25 or 1/3.");
        }
        return value;
    }

    /** The same where it may hold i, even if the fields are real. */
    public Complex complexNumber() {
        List<Double> parts = read(words -> scope.withImaginaryUnit().parse(words).parts().stream()
                .map(part -> part.asData().constantValue().orElse(Double.NaN))
                .toList());
        if (!parts.stream().allMatch(Double::isFinite)) {
            throw refusal("'" + text + "' is not a finite number. Give one such as 0.25 or 1 + 2*i.");
        }
        return new Complex(parts.get(0), parts.size() > 1 ? parts.get(1) : 0);
    }

    public int integer(int least) {
        double value = Numbers.parse(text).orElse(Double.NaN);
        if (value != Math.rint(value) || value < least || value > Integer.MAX_VALUE) {
            throw refusal("'" + text + "' is not a whole number from " + least + " to " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    public Path path() {
        try {
            return folder.resolve(text);
        } catch (InvalidPathException e) {
            throw new InputException(origin + ": '" + text + "' is not a path: " + e.getReason() + ".", e);
        }
    }

    /** Every stretch between separators that could name a file, whose name may hold separators itself. */
    List<Path> possiblePaths() {
        List<String> pieces = List.of(text.split("(?<=[=@,;:])|(?=[=@,;:])", -1));
        List<Path> paths = new ArrayList<>();
        for (int from = 0; from < pieces.size(); from++) {
            for (int to = from + 1; to <= pieces.size(); to++) {
                String name = String.join("", pieces.subList(from, to));
                try {
                    paths.addAll(List.of(folder.resolve(name), folder.resolve(name.strip())));
                } catch (InvalidPathException notAPath) {
                    break;
                }
            }
        }
        return paths;
    }

    /** The words of a command, as a shell would split them. */
    public List<String> shellWords() {
        return read(ShellWords::split);
    }

    /** The parts between commas outside brackets. */
    public List<Setting> list() {
        return split(',');
    }

    /** The parts between semicolons, or between commas if there are none; {@code counts} are the numbers allowed. */
    public List<Setting> parts(Integer... counts) {
        List<Setting> parts = split(text.contains(";") || List.of(counts).contains(1) ? ';' : ',');
        if (!List.of(counts).contains(parts.size())) {
            throw refusal("'" + text + "' has " + parts.size() + " part" + (parts.size() == 1 ? "" : "s")
                    + ". Write it as " + option.label() + ".");
        }
        return parts;
    }

    List<Setting> split(char separator) {
        List<Setting> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : ")]".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
            if (text.charAt(i) == separator && depth == 0) {
                parts.add(part(text.substring(start, i)));
                start = i + 1;
            }
        }
        parts.add(part(text.substring(start)));
        return parts;
    }

    /** The name of a text that must have the form NAME=VALUE. */
    public String name() {
        return named().name()
                .orElseThrow(() -> refusal("'" + text + "' has no name. Write it as " + option.label() + "."));
    }

    /** Splits at the last at sign. */
    public Placed placed() {
        int at = text.lastIndexOf('@');
        return at < 0
                ? new Placed(this, Optional.empty())
                : new Placed(part(text.substring(0, at)), Optional.of(part(text.substring(at + 1))));
    }

    /** Splits at the first equals sign that is no part of a comparison. */
    public Named named() {
        for (int i = 1; i < text.length(); i++) {
            if (text.charAt(i) == '=' && "=<>!".indexOf(text.charAt(i - 1)) < 0 && !text.startsWith("=", i + 1)) {
                return new Named(Optional.of(text.substring(0, i).strip()), part(text.substring(i + 1)));
            }
        }
        return new Named(Optional.empty(), this);
    }
}
