package org.trispline.engine.assemble.sum;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.trispline.engine.support.Stopwatch;
import org.trispline.quadrature.RulePlan;

/** What one computation did, and what its user should know. Use it from one thread. */
public final class Log {
    public final Stopwatch laps = new Stopwatch();
    private final List<RulePlan> plans = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private final Set<String> doubts = new LinkedHashSet<>();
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
