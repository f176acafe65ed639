package org.trispline.assembly.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.trispline.quadrature.RulePlan;
import org.trispline.support.Laps;

/** What one computation did, and what its user should know. Use it from one thread. */
public final class Log {
    /** The timed kinds of work. */
    public enum Work {
        STIFFNESS,
        MASS,
        LOAD,
        RESIDUAL,
        JACOBIAN,
        SOLVE
    }

    public final Laps<Work> laps = new Laps<>(Work.class);
    private final List<RulePlan> plans = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private final Set<String> doubts = new LinkedHashSet<>();
    private final long started = System.nanoTime();
    private int iterations;
    private String solver = "";
    private OptionalInt unstable = OptionalInt.empty();

    /** Counts a step of Newton's method. */
    public void iterated() {
        iterations++;
    }

    public int iterations() {
        return iterations;
    }

    /** Notes in how many directions a steady state is unstable, if that is known. */
    public void unstable(OptionalInt directions) {
        unstable = directions;
        int count = directions.orElse(0);
        if (count > 0) {
            warn("This state solves the equation, but is unstable in " + count + (count == 1 ? " direction" : " directions")
                    + ", so the least disturbance would end it. For a stable one, give another initial guess, or add a"
                    + " small imperfection and sweep the load.");
        }
    }

    public OptionalInt unstable() {
        return unstable;
    }

    public void solvedBy(String method) {
        solver = method;
    }

    public String solver() {
        return solver;
    }

    /** By the name of each kind of work, and in all as TOTAL. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new HashMap<>(Map.of("TOTAL", (System.nanoTime() - started) * 1e-9));
        laps.seconds().forEach((work, time) -> seconds.put(work.name(), time));
        return seconds;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** A warning that the result may be inaccurate, which a check of its errors makes needless. */
    public void doubt(String warning) {
        warnings.add(warning);
        doubts.add(warning);
    }

    public List<String> warnings(boolean withDoubts) {
        return warnings.stream()
                .filter(warning -> withDoubts || !doubts.contains(warning))
                .toList();
    }

    void used(RulePlan plan) {
        if (!plans.contains(plan)) {
            plans.add(plan);
            warnings.addAll(plan.warnings());
        }
    }

    /** The plans of rules that were used, each once. */
    public List<RulePlan> plans() {
        return List.copyOf(plans);
    }
}
