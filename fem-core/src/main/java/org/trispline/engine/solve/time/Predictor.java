package org.trispline.engine.solve.time;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.trispline.engine.support.Rows;

/** Guesses a stage's highest derivative in time from those of the latest stages, which is where Newton's method begins. */
final class Predictor {
    /** About a step's worth. */
    private static final int KEPT = 6;

    private final Deque<Slope> known = new ArrayDeque<>();

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Slope(double time, double[] values) {}

    void add(double time, TimeState stage) {
        known.addFirst(new Slope(time, stage.highestSlope()));
        if (known.size() > KEPT) {
            known.removeLast();
        }
    }

    void forget() {
        known.clear();
    }

    /** On the line through the nearest slope and the next that is not too near to that; empty if none is known. */
    double[] at(double time) {
        List<Slope> byDistance = known.stream()
                .sorted(Comparator.comparingDouble(slope -> Math.abs(slope.time - time)))
                .toList();
        if (byDistance.isEmpty()) {
            return new double[0];
        }
        Slope nearest = byDistance.get(0);
        double[] guess = nearest.values.clone();
        byDistance.stream()
                .filter(other -> Math.abs(other.time - nearest.time) > 0.4 * Math.abs(time - nearest.time))
                .findFirst()
                .ifPresent(other -> {
                    double share = (time - nearest.time) / (other.time - nearest.time);
                    Rows.addScaled(share, other.values, guess);
                    Rows.addScaled(-share, nearest.values, guess);
                });
        return guess;
    }
}
