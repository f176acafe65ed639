package org.trispline.engine.estimate.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trispline.engine.constrain.elimination.ConstraintRow;
import org.trispline.engine.support.Rows;

/**
 * The entries of a tensor at a point that are combinations of its others, as six of a shell's nine membrane forces are.
 * They need no adjoint solution of their own.
 */
final class DependentEntries {
    /** What is left of a dependent entry's load, as a share of the largest. */
    private static final double ROUND_OFF = 1e-10;

    private final Map<Functional, Map<Functional, Double>> combinations = new HashMap<>();

    DependentEntries(List<Functional> functionals) {
        functionals.stream()
                .filter(one -> one.pointLoad().isPresent())
                .collect(Collectors.groupingBy(one -> one.output().name()))
                .values()
                .forEach(this::relate);
    }

    /** Gram and Schmidt's method, which takes the largest rest first so that no factor is large. */
    private void relate(List<Functional> entries) {
        int[] unknowns = entries.stream()
                .flatMapToInt(one -> IntStream.of(one.pointLoad().orElseThrow().unknowns()))
                .distinct()
                .toArray();
        int count = entries.size();
        double[][] rests = new double[count][];
        double[][] weights = new double[count][count];
        for (int i = 0; i < count; i++) {
            ConstraintRow load = entries.get(i).pointLoad().orElseThrow();
            rests[i] = IntStream.of(unknowns).mapToDouble(load::weight).toArray();
            weights[i][i] = 1;
        }
        List<Integer> open = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        double least = 0;
        while (!open.isEmpty()) {
            int pivot = Collections.max(open, Comparator.comparingDouble(i -> Rows.dot(rests[i], rests[i])));
            double square = Rows.dot(rests[pivot], rests[pivot]);
            if (!Double.isFinite(square)) {
                return;
            }
            if (square <= least) {
                break;
            }
            least = Math.max(least, ROUND_OFF * ROUND_OFF * square);
            open.remove((Integer) pivot);
            for (int i : open) {
                double share = Rows.dot(rests[i], rests[pivot]) / square;
                Rows.addScaled(-share, rests[pivot], rests[i]);
                Rows.addScaled(-share, weights[pivot], weights[i]);
            }
        }
        for (int i : open) {
            Map<Functional, Double> factors = new LinkedHashMap<>();
            IntStream.range(0, count)
                    .filter(other -> !open.contains(other))
                    .forEach(other -> factors.put(entries.get(other), -weights[i][other]));
            combinations.put(entries.get(i), factors);
        }
    }

    boolean holds(Functional functional) {
        return combinations.containsKey(functional);
    }

    /** Bounds a dependent entry's indicators by those of the others. */
    GoalIndicators of(Functional dependent, Function<Functional, GoalIndicators> others, int size) {
        GoalIndicators sum = new GoalIndicators(new double[size], new double[size], new double[size]);
        combinations.getOrDefault(dependent, Map.of()).forEach((other, factor) -> {
            GoalIndicators known = others.apply(other);
            Rows.addScaled(Math.abs(factor), known.ofSpace(), sum.ofSpace());
            Rows.addScaled(factor, known.ofData(), sum.ofData());
            Rows.addScaled(Math.abs(factor), known.ofRounding(), sum.ofRounding());
        });
        return sum;
    }
}
