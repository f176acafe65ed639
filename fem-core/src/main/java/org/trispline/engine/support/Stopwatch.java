package org.trispline.engine.support;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.trispline.Phase;

/** Adds up wall time by phase. A phase inside another is not counted twice. Use it from one thread. */
public final class Stopwatch {
    private final Map<Phase, Double> seconds = new EnumMap<>(Phase.class);
    private final long started = System.nanoTime();
    private double counted;

    public <T> T time(Phase phase, Supplier<T> work) {
        long start = System.nanoTime();
        double countedBefore = counted;
        T result = work.get();
        add(phase, (System.nanoTime() - start) * 1e-9 - (counted - countedBefore));
        return result;
    }

    public void run(Phase phase, Runnable work) {
        time(phase, () -> {
            work.run();
            return phase;
        });
    }

    /** Takes in times that were measured elsewhere, all but their total. */
    public void add(Map<Phase, Double> times) {
        times.forEach(this::add);
    }

    private void add(Phase phase, double time) {
        seconds.merge(phase, time, Double::sum);
        counted += time;
    }

    /** Every phase, with the time since this stopwatch was made as the total. */
    public Map<Phase, Double> seconds() {
        Map<Phase, Double> all = new EnumMap<>(Phase.class);
        for (Phase phase : Phase.values()) {
            all.put(phase, seconds.getOrDefault(phase, 0.0));
        }
        all.put(Phase.TOTAL, (System.nanoTime() - started) * 1e-9);
        return Collections.unmodifiableMap(all);
    }
}
