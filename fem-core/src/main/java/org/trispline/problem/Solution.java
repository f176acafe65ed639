package org.trispline.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.constrain.Nitsche;
import org.trispline.engine.estimate.BoundaryFluxes;
import org.trispline.engine.estimate.ResidualEstimator;
import org.trispline.engine.estimate.goal.GoalValue;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.solve.SolvedState;
import org.trispline.form.Field;
import org.trispline.form.Where;
import org.trispline.space.Spline;

/** The result of a solve. */
public final class Solution {
    private final Snapshot snapshot;
    private final Diagnostics diagnostics;

    /** Absent where no equation was solved. */
    private final @Nullable SolvedState solved;

    /** The fluxes that were found to have no limit. */
    private final List<GoalValue> limitless;

    Solution(Snapshot snapshot, Diagnostics diagnostics, @Nullable SolvedState solved) {
        this(snapshot, diagnostics, solved, List.of());
    }

    private Solution(
            Snapshot snapshot, Diagnostics diagnostics, @Nullable SolvedState solved, List<GoalValue> limitless) {
        this.limitless = limitless;
        this.snapshot = snapshot;
        this.diagnostics = diagnostics;
        this.solved = solved;
    }

    /** The first field's first component: all there is to a scalar problem. */
    public Spline spline() {
        return snapshot.spline();
    }

    /** A scalar field, or a vector's first component. */
    public Spline spline(Field field) {
        return snapshot.spline(field);
    }

    /** All fields. */
    public Snapshot snapshot() {
        return snapshot;
    }

    /** The value of {@link #spline()} at a physical point. */
    public double at(double x, double y) {
        return spline().meanAt(x, y);
    }

    /** An {@linkplain Field#real unknown number}, or the first of several. */
    public double number(Field field) {
        return snapshot.numbers(field).get(0);
    }

    /** The number of time steps that were taken. */
    public int steps() {
        return solved == null ? 0 : solved.steps();
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Reasons to doubt the result. */
    public List<String> warnings() {
        return diagnostics.warnings();
    }

    /** The same solution with one more warning. */
    public Solution withWarning(String warning) {
        return new Solution(snapshot, diagnostics.withWarning(warning), solved, limitless);
    }

    Solution without(List<GoalValue> numbers) {
        return new Solution(snapshot, diagnostics, solved, numbers);
    }

    SolvedState solved() {
        return Objects.requireNonNull(solved);
    }

    /** For each triangle, the square of a residual estimate of its energy error. Only steady equations have one. */
    public double[] errorIndicators() {
        if (solved == null || solved.steps() > 0) {
            throw ResidualEstimator.refusal();
        }
        return ResidualEstimator.ofSolution(solved);
    }

    /**
     * What leaves through a tag, the {@code boundary} or a point support {@code (X,Y)}: −∫ n·A∇u, or the force that a support
     * takes. It comes from the residual, so the fluxes balance the sources to round-off.
     */
    public double flux(String where) {
        return flux(snapshot.fields().get(0), where).get(0);
    }

    /** The same for each component of a field. */
    public List<Double> flux(Field field, String where) {
        return through(field, outflows(field), Where.parse(where));
    }

    private List<Double> through(Field field, List<BoundaryFluxes> outflows, Where place) {
        String name = place.on(spline().space().mesh(), true).name();
        return IntStream.range(0, outflows.size())
                .mapToObj(i -> limitless.stream().anyMatch(flux -> flux.isFluxOf(field.name(), i, name))
                        ? Double.NaN
                        : outflows.get(i).through(place))
                .toList();
    }

    /**
     * A field's fluxes, by component, through each tag and point support. If the tags leave out some of the boundary, the
     * whole of it is there too, as {@code all}. A field whose equation has no derivatives has none.
     */
    public Map<String, List<Double>> fluxes(Field field) {
        Map<String, List<Double>> fluxes = new LinkedHashMap<>();
        if (solved != null
                && Nitsche.order(solved.placed(), solved.placed().lowering.indexOf(field)) > 0) {
            List<BoundaryFluxes> outflows = outflows(field);
            outflows.get(0).places().forEach(place -> fluxes.put(place.name(), through(field, outflows, place)));
        }
        return Collections.unmodifiableMap(fluxes);
    }

    private List<BoundaryFluxes> outflows(Field field) {
        SolvedState result = solved;
        if (result == null) {
            throw new InputException("An interpolation has no fluxes: solve a differential equation.");
        }
        Lowering lowering = result.placed().lowering;
        synchronized (lowering) {
            return BoundaryFluxes.ofField(result, lowering.indexOf(field));
        }
    }

    /** The fields, their spaces and any warnings. */
    @Override
    public String toString() {
        return "Solution for " + snapshot + (steps() > 0 ? ", after " + steps() + " steps" : "")
                + diagnostics.warningLines();
    }
}
