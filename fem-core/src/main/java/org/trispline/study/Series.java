package org.trispline.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.trispline.space.Spline;

/**
 * One element under one rule, on every level. A failed series has its reason and the levels before the failure. {@code
 * finest} is the last level's solution, or its first eigenfunction. {@code finalOrders} are what the verdict judges: those of the last step or, as
 * single adaptive steps are erratic, of the last threefold growth in unknowns. {@code timeError} estimates the L2
 * error that the time step causes on the last level, if the problem has one.
 *
 * <p>A system of several fields has a series for each in {@code fields}. Its own errors are those of all together, and
 * its verdict is the worst of theirs.
 */
public record Series(
        String element,
        String rule,
        List<Level> levels,
        Map<Quantity, Double> finalOrders,
        Map<Quantity, Integer> expectedOrders,
        Verdict verdict,
        Optional<String> failure,
        Optional<Spline> finest,
        OptionalDouble timeError,
        Map<String, Series> fields) {
    public Series {
        levels = List.copyOf(levels);
        finalOrders = Collections.unmodifiableMap(new TreeMap<>(finalOrders));
        expectedOrders = Collections.unmodifiableMap(new TreeMap<>(expectedOrders));
        fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }
}
