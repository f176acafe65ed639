package org.trispline.benchmarks.defaults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs random problems with known answers as a new user would, and counts the wrong results. */
public final class DefaultsBenchmark {
    private static final double PROMISED = 0.01;
    private static final double WRONG = 0.02;
    private static final double LEAST_SHARE_SOLVED = 0.95;

    private DefaultsBenchmark() {}

    /**
     * Takes [SEED [COUNT [PATTERN]]]. It draws COUNT steady problems, and three in time for every eight of those. It runs
     * the ones whose "family index" holds the pattern; "time/" selects all in time.
     */
    public static void main(String[] arguments) {
        long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : 1;
        int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 240;
        Pattern pattern = Pattern.compile(arguments.length > 2 ? arguments[2] : "");

        List<Run> runs = new ArrayList<>();
        Set<String> drawn = new HashSet<>();
        for (boolean steady : new boolean[] {true, false}) {
            List<Family> families = steady ? Family.steady() : Family.inTime();
            for (int i = 0; i < (steady ? count : count * 3 / 8); i++) {
                Family family = families.get(i % families.size());
                int index = i / families.size();
                String name = family.name() + " " + index;
                if (pattern.matcher(name).find()) {
                    runs.add(run(name, family.draw(seed, index)));
                    drawn.add(family.name());
                }
            }
        }
        if (runs.isEmpty()) {
            System.err.println("No problem matches. The families are "
                    + Stream.concat(Family.steady().stream(), Family.inTime().stream())
                            .map(Family::name)
                            .toList() + ".");
            System.exit(2);
        }
        System.exit(summarise(runs, drawn.size()) ? 0 : 1);
    }

    private static Run run(String name, Trial trial) {
        Run run = Run.of(trial.arguments(), trial.truths());
        print(
                "%-25s exit %d  %-4s %8d unknowns %7.2f s %9.3f%%  %s",
                name, run.status(), run.element(), run.unknowns(), run.seconds(), 100 * run.error(), run.pointer());
        if (run.status() != 0 || run.error() > PROMISED) {
            print(
                    "    ./trispline %s",
                    trial.arguments().stream().map(DefaultsBenchmark::quoted).collect(Collectors.joining(" ")));
        }
        return run;
    }

    /** Returns whether the runs pass. */
    private static boolean summarise(List<Run> runs, int families) {
        double[] errors = runs.stream()
                .filter(run -> run.status() == 0)
                .mapToDouble(Run::error)
                .toArray();
        double[] seconds = runs.stream().mapToDouble(Run::seconds).sorted().toArray();
        long wrong = Arrays.stream(errors).filter(error -> error > WRONG).count();
        int count = runs.size();
        double solved = (double) errors.length / count;
        print("%n%d runs from %d families; %d exit 0 (%.1f%%).", count, families, errors.length, 100 * solved);
        print(
                "Among those, the largest error is %.3f%%, and %d are off by over %.0f%%.",
                100 * Arrays.stream(errors).max().orElse(0), wrong, 100 * WRONG);
        print(
                "The median time is %.2f s, and the longest %.2f s.",
                (seconds[(count - 1) / 2] + seconds[count / 2]) / 2, seconds[count - 1]);
        return wrong == 0 && solved >= LEAST_SHARE_SOLVED;
    }

    private static String quoted(String word) {
        return word.matches("[\\w.,:=+/@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
        System.out.flush();
    }
}
