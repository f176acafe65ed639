package org.trispline.engine.constrain.elimination;

import java.util.NavigableMap;
import java.util.TreeMap;

/** A linear combination of unknowns. */
public final class ConstraintRow {
    private final NavigableMap<Integer, Double> weights = new TreeMap<>();

    /** Adds multiples of some unknowns, but not those whose weight is only round-off. */
    public ConstraintRow plus(double factor, int[] unknowns, double[] values, double negligible) {
        for (int i = 0; i < unknowns.length; i++) {
            if (Math.abs(factor * values[i]) > negligible) {
                plus(unknowns[i], factor * values[i]);
            }
        }
        return this;
    }

    public ConstraintRow plus(int unknown, double weight) {
        weights.merge(unknown, weight, Double::sum);
        return this;
    }

    public int[] unknowns() {
        return weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    public double[] weights() {
        return weights.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public double weight(int unknown) {
        return weights.getOrDefault(unknown, 0.0);
    }
}
