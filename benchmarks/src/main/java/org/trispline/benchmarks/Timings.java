package org.trispline.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Named measurements over several rounds. Rounds take turns between the contestants, since a machine's speed drifts. */
final class Timings {
    private final Map<String, List<Double>> rounds = new LinkedHashMap<>();

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    static double fastest(int repeats, Runnable work) {
        return IntStream.range(0, repeats).mapToDouble(i -> seconds(work)).min().orElseThrow();
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    void add(String name, double value) {
        rounds.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }

    boolean has(String name) {
        return rounds.containsKey(name);
    }

    double median(String name) {
        List<Double> sorted = values(name).stream().sorted().toList();
        return sorted.get(sorted.size() / 2);
    }

    private List<Double> values(String name) {
        return rounds.getOrDefault(name, List.of(Double.NaN));
    }

    void printMedians() {
        rounds.keySet().forEach(name -> print("%-52s %8.4f s", name, median(name)));
    }

    /** The ratio within each round, as median and quartiles. A single measurement is set against every round. */
    void printRatio(String numerator, String denominator) {
        List<Double> above = values(numerator);
        List<Double> below = values(denominator);
        int count = Math.max(above.size(), below.size());
        double[] ratios = IntStream.range(0, count)
                .mapToDouble(round -> above.get(round % above.size()) / below.get(round % below.size()))
                .sorted()
                .toArray();
        print(
                "%9.3f  (%.3f to %.3f)  %s / %s",
                ratios[count / 2], ratios[count / 4], ratios[count - 1 - count / 4], numerator, denominator);
    }
}
