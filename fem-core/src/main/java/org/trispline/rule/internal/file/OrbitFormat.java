package org.trispline.rule.internal.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.rule.Orbit;
import org.trispline.rule.Recipe;
import org.trispline.rule.Rule;
import org.trispline.rule.RuleFile;
import org.trispline.rule.internal.Rounding;

/** The project's own rule file: a version line, then one keyword with its values on each line. */
public final class OrbitFormat {
    private static final String MARK = "trispline-rule";
    private static final String VERSION = "1";

    private final String place;
    private final List<Orbit> orbits = new ArrayList<>();
    private final List<String> numbers = new ArrayList<>();
    private String name;
    private @Nullable Recipe recipe;
    private int line;

    private OrbitFormat(String place) {
        this.place = place;
        this.name = place;
    }

    public static boolean isUsedBy(String text) {
        return text.lines()
                .map(OrbitFormat::words)
                .filter(words -> !words.isEmpty())
                .anyMatch(words -> words.get(0).equals(MARK));
    }

    public static Rule parse(String place, String text) {
        return new OrbitFormat(place).rule(text);
    }

    /** Reads a user's file, whose numbers may be rounded. */
    public static RuleFile read(String place, String text) {
        OrbitFormat format = new OrbitFormat(place);
        Rule rule = format.rule(text).named(place);
        int digits = format.numbers.stream().mapToInt(Numerals::digits).max().orElse(0);
        double sum = Arrays.stream(rule.weights()).sum();
        if (Math.abs(sum - 1) > Rounding.sumTolerance(digits, rule.size())) {
            throw new InputException(place + ": the weights sum to " + Numbers.brief(sum)
                    + ". They must sum to 1: look for a missing orbit or a wrong digit.");
        }
        return new RuleFile(rule, "barycentric orbits, with weights that sum to 1", digits);
    }

    private Rule rule(String text) {
        for (String content : text.split("\n", -1)) {
            line++;
            List<String> words = words(content);
            if (!words.isEmpty()) {
                take(words);
            }
        }
        Rule rule = Rule.of(place, orbits).named(name);
        return recipe == null ? rule : rule.foundBy(recipe);
    }

    private static List<String> words(String content) {
        int comment = content.indexOf('#');
        String plain = (comment < 0 ? content : content.substring(0, comment)).replace('\t', ' ');
        List<String> words = new ArrayList<>();
        for (String word : plain.replace('\u00a0', ' ').split(" ", -1)) {
            if (!word.isBlank()) {
                words.add(word.strip());
            }
        }
        return words;
    }

    private void take(List<String> words) {
        switch (words.get(0)) {
            case MARK -> {
                if (!words.equals(List.of(MARK, VERSION))) {
                    throw fault("this is not version " + VERSION + " of the rule format. Use a newer trispline");
                }
            }
            case "name" -> name = String.join(" ", words.subList(1, words.size()));
            case "search" -> recipe = recipe(words);
            case "centre" -> orbits.add(Orbit.centre(numbers(words, "WEIGHT")[0]));
            case "median" -> {
                double[] values = numbers(words, "THETA", "WEIGHT");
                add(Orbit.median(values[0], values[1]), 3);
            }
            case "general" -> {
                double[] values = numbers(words, "THETA", "ETA", "WEIGHT");
                add(new Orbit(values[0], values[1], values[2]), 6);
            }
            default -> throw fault("'" + words.get(0) + "' is no keyword. Use name, search, centre, median or general");
        }
    }

    private void add(Orbit orbit, int size) {
        if (orbit.size() != size) {
            throw fault("the orbit's nodes coincide. Write it as a " + (orbit.size() == 1 ? "centre" : "median"));
        }
        orbits.add(orbit);
    }

    private Recipe recipe(List<String> words) {
        String remedy =
                "write 'search SEED ATTEMPTS' with whole numbers, and 1 to " + Recipe.MAX_ATTEMPTS + " attempts";
        if (words.size() != 3) {
            throw fault(remedy);
        }
        try {
            return new Recipe(Long.parseLong(words.get(1)), Integer.parseInt(words.get(2)));
        } catch (NumberFormatException | InputException e) {
            throw fault(remedy);
        }
    }

    private double[] numbers(List<String> words, String... meanings) {
        if (words.size() != meanings.length + 1) {
            throw fault("write '" + words.get(0) + " " + String.join(" ", meanings) + "'");
        }
        double[] values = new double[meanings.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Numerals.number(words.get(i + 1)).orElse(Double.NaN);
            if (Double.isNaN(values[i])) {
                throw fault("'" + words.get(i + 1) + "' is not a number. Write it like 0.25 or 1/4");
            }
        }
        numbers.addAll(words.subList(1, words.size()));
        return values;
    }

    private InputException fault(String what) {
        return new InputException(place + ", line " + line + ": " + what + ".");
    }

    public static String text(Rule rule) {
        StringBuilder text = new StringBuilder(MARK + " " + VERSION + "\n");
        text.append("name ")
                .append(rule.name().replaceAll("[#\\p{Cntrl}]", " "))
                .append('\n');
        rule.recipe().ifPresent(found -> text.append("search " + found.seed() + " " + found.attempts() + "\n"));
        for (Orbit orbit : rule.orbits()) {
            text.append(
                    switch (orbit.size()) {
                        case 1 -> "centre";
                        case 3 -> "median " + orbit.theta();
                        default -> "general " + orbit.theta() + " " + orbit.eta();
                    });
            text.append(' ').append(orbit.weight()).append('\n');
        }
        return text.toString();
    }
}
