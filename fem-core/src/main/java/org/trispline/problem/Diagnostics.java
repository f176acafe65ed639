package org.trispline.problem;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.trispline.Phase;
import org.trispline.engine.assemble.sum.Log;
import org.trispline.engine.support.Lists;
import org.trispline.engine.support.Numbers;
import org.trispline.quadrature.RulePlan;
import org.trispline.rule.Form;

/** How a result was computed, and what its user should know about it. */
public final class Diagnostics {
    private final List<RulePlan> plans;
    private final BoundaryMethod boundary;
    private final Map<Phase, Double> seconds;
    private final List<String> warnings;
    private final int iterations;
    private final String solver;
    private final OptionalInt unstable;

    Diagnostics(Log log, BoundaryMethod boundary, boolean withDoubts) {
        this(
                log.plans(),
                boundary,
                log.laps.seconds(),
                log.warnings(withDoubts),
                log.iterations(),
                log.solver(),
                log.unstable());
    }

    private Diagnostics(
            List<RulePlan> plans,
            BoundaryMethod boundary,
            Map<Phase, Double> seconds,
            List<String> warnings,
            int iterations,
            String solver,
            OptionalInt unstable) {
        this.plans = plans;
        this.boundary = boundary;
        this.seconds = seconds;
        this.warnings = warnings;
        this.iterations = iterations;
        this.solver = solver;
        this.unstable = unstable;
    }

    Diagnostics withWarning(String warning) {
        return new Diagnostics(plans, boundary, seconds, Lists.longer(warnings, warning), iterations, solver, unstable);
    }

    /** The rules of each form that was assembled. Where terms of several degrees go with one form, those of the first. */
    public Map<Form, RulePlan> plans() {
        Map<Form, RulePlan> byForm = new EnumMap<>(Form.class);
        plans.forEach(plan -> byForm.putIfAbsent(plan.form(), plan));
        return Collections.unmodifiableMap(byForm);
    }

    /** For each form that was assembled, the sum over triangles of their rules' node counts. */
    public Map<Form, Long> quadratureNodes() {
        Map<Form, Long> nodes = new EnumMap<>(Form.class);
        plans.forEach(plan -> nodes.merge(
                plan.form(), plan.nodeCount(), (first, more) -> plan.form() == Form.LOAD ? first : first + more));
        return Collections.unmodifiableMap(nodes);
    }

    /** Nitsche's method if any condition took it, and otherwise strong. */
    public BoundaryMethod boundary() {
        return boundary;
    }

    public Map<Phase, Double> seconds() {
        return seconds;
    }

    /** The steps of Newton's method, over all time steps; zero for a linear equation. */
    public int iterations() {
        return iterations;
    }

    /**
     * The number of directions in which the state is unstable. It is known for a steady nonlinear equation whose Jacobian is
     * symmetric, as that of any energy is.
     */
    public OptionalInt unstable() {
        return unstable;
    }

    /** The linear solver's method, as {@link org.trispline.linear.Factorization#method} names it, if a system was solved. */
    public Optional<String> solver() {
        return Optional.of(solver).filter(name -> !name.isEmpty());
    }

    /** Reasons to doubt the result. The library prints nothing: show these to the user. */
    public List<String> warnings() {
        return warnings;
    }

    String warningLines() {
        return warnings.stream().map(warning -> "\nwarning: " + warning).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return "Diagnostics: " + boundary.name().toLowerCase(Locale.ROOT) + " conditions, "
                + solver().map(name -> name + " solver, ").orElse("")
                + (iterations > 0 ? iterations + " Newton steps, " : "")
                + Numbers.rounded(seconds.getOrDefault(Phase.TOTAL, 0.0), 2) + " s" + warningLines();
    }
}
