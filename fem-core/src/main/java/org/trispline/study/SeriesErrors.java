package org.trispline.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.trispline.measure.Errors;
import org.trispline.problem.Snapshot;
import org.trispline.space.Element;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Turns a series' outcomes into levels with the errors and orders of some fields, and judges them. */
final class SeriesErrors {
    private static final double STALLED_BELOW = 0.25;

    /** A plate held on one edge is a hundred times softer than a clamped one, and so is as much worse conditioned. */
    private static final double SOFTEST_PLATE = 100;

    private final StudySettings settings;
    private final List<Level> levels = new ArrayList<>();
    private final FieldGroup part;
    private final int energyOrder;
    private @Nullable Outcome finest;
    private @Nullable TimeError timeError;
    private double roundOffFloor;

    /** The space is the one that the problem was solved in, which a field with its own element does not use. */
    record Raw(SplineSpace space, Outcome outcome, Summary summary, OptionalDouble condition) {}

    SeriesErrors(FieldGroup part) {
        this.part = part;
        settings = part.settings();
        energyOrder = part.energyOrder();
    }

    /** The verdict of a system is the worst of its fields'. */
    Series series(Element usual, String suffix, String rule, Optional<String> failure, Map<String, Series> fields) {
        Map<Quantity, Integer> expected = part.expectedOrders(usual);
        return new Series(
                (part.fields().size() == 1 ? part.element(usual) : usual).name() + suffix,
                rule,
                levels,
                finalOrders(),
                expected,
                failure.isPresent()
                        ? Verdict.FAILED
                        : fields.values().stream()
                                .map(Series::verdict)
                                .reduce(Verdict::worse)
                                .orElseGet(() -> verdict(expected)),
                failure,
                Optional.ofNullable(finest)
                        .map(last -> part.splines(last.state()).get(0)),
                timeError == null ? OptionalDouble.empty() : OptionalDouble.of(timeError.ofTime()),
                fields);
    }

    /** The errors are by field, and there are none in a study of eigenvalues. */
    void add(Raw raw, @Nullable Outcome finer, Map<String, Errors> byField, Map<String, Double> readings) {
        Snapshot state = raw.outcome.state();
        List<Spline> splines = part.splines(state);
        boolean solved = settings.eigenvalueCount == 0;
        Map<Quantity, Double> errors =
                new EnumMap<>(solved ? normErrors(byField) : eigenvalueError(raw.outcome, finer));
        if (finer != null && settings.quantities().contains(Quantity.TIME)) {
            errors.put(
                    Quantity.TIME,
                    combined(Errors.byField(state, finer.state())).l2());
        }
        int steps = raw.outcome.steps();
        Map<Quantity, Double> orders = new EnumMap<>(Quantity.class);
        if (!levels.isEmpty()) {
            Level previous = levels.get(levels.size() - 1);
            double refinement = refinement(previous, raw.summary.restrictedTo(splines), steps);
            errors.forEach((quantity, error) ->
                    orders.put(quantity, Math.log(error(previous, quantity) / error) / refinement));
            orders.values().removeIf(order -> !Double.isFinite(order));
        }
        levels.add(new Level(
                raw.summary.restrictedTo(splines),
                errors,
                orders,
                solved && splines.size() == 1 ? OptionalDouble.of(splines.get(0).integral()) : OptionalDouble.empty(),
                settings.probes.stream()
                        .flatMap(point -> splines.stream().map(spline -> spline.meanAt(point.x(), point.y())))
                        .toList(),
                raw.outcome.eigenvalues(),
                raw.outcome.imaginaryParts(),
                raw.condition,
                readings,
                steps,
                settings.refinesStep()
                        ? OptionalDouble.of(settings.equation.endTime().orElseThrow() / steps)
                        : OptionalDouble.empty()));
        finest = raw.outcome;
        // A finer yardstick brings its own round-off, which is the larger.
        roundOffFloor = (finer == null ? state : finer.state())
                .splines().stream()
                        .mapToDouble(spline -> RoundOffFloor.of(spline.space(), settings.problem.energyOrder()))
                        .max()
                        .orElseThrow();
    }

    private Errors combined(Map<String, Errors> byField) {
        return Errors.combined(
                part.fields().stream().map(field -> byField.get(field.name())).toList());
    }

    private Map<Quantity, Double> normErrors(Map<String, Errors> byField) {
        Errors errors = combined(byField);
        return Map.of(
                Quantity.L2,
                errors.l2(),
                Quantity.H1,
                errors.h1(),
                Quantity.H2,
                errors.h2(),
                Quantity.MAX,
                errors.max());
    }

    private Map<Quantity, Double> eigenvalueError(Outcome outcome, @Nullable Outcome finer) {
        List<Complex> known = new ArrayList<>(finer == null ? settings.knownEigenvalues : finer.spectrum());
        double worst = 0;
        for (Complex found : outcome.spectrum()) {
            // Complex eigenvalues have no order that holds on every mesh.
            Complex partner = outcome.imaginaryParts().isEmpty()
                    ? known.get(0)
                    : Collections.min(
                            known,
                            Comparator.comparingDouble(
                                    one -> one.subtract(found).abs()));
            known.remove(partner);
            // Zero eigenvalues are found as exactly zero; anything else in their place is wholly wrong.
            worst = Math.max(
                    worst,
                    partner.abs() == 0
                            ? Math.signum(found.abs())
                            : found.subtract(partner).abs() / partner.abs());
        }
        return Map.of(Quantity.EIGENVALUE, worst);
    }

    /** The logarithm of the factor by which h, or on one mesh the step, has shrunk. */
    private double refinement(Level from, Summary to, int steps) {
        if (!settings.refinesMesh()) {
            return Math.log((double) steps / from.steps());
        }
        double growth = settings.isAdaptive()
                ? (double) to.unknowns() / from.summary().unknowns()
                : (double) to.triangles() / from.summary().triangles();
        return Math.log(growth) / 2;
    }

    /** Compares the last level with its solution in shorter steps. A finer mesh with the same steps shows only the mesh's error. */
    TimeError measureTimeError(Snapshot shorter, double multiple) {
        double ofMesh = settings.refinesMesh() ? error(levels.get(levels.size() - 1), Quantity.L2) : 0;
        timeError = TimeError.measure(part, Objects.requireNonNull(finest), shorter, multiple, ofMesh, roundOff());
        return timeError;
    }

    private Map<Quantity, Double> finalOrders() {
        Map<Quantity, Double> orders = new EnumMap<>(Quantity.class);
        if (levels.size() > 1) {
            Level last = levels.get(levels.size() - 1);
            last.errors().keySet().forEach(quantity -> orders.put(quantity, order(earlier(last), last, quantity)));
            orders.values().removeIf(order -> !Double.isFinite(order));
        }
        return orders;
    }

    /** Judges the error in L2 and in energy, or that of the eigenvalues or of the step. */
    private Verdict verdict(Map<Quantity, Integer> expected) {
        boolean ofMesh = settings.refinesMesh();
        if (timeError != null && (ofMesh ? timeError.exceeds(1) : timeError.spaceDominates())) {
            return ofMesh ? Verdict.TIME_LIMITED : Verdict.MESH_LIMITED;
        }
        List<Quantity> judged = settings.eigenvalueCount > 0 || !ofMesh
                ? settings.quantities().subList(0, 1)
                : List.of(Quantity.L2, energyOrder >= 2 ? Quantity.H2 : Quantity.H1);
        Level last = levels.get(levels.size() - 1);
        double error = error(last, judged.get(0));
        Level before = earlier(last);
        if (!before.equals(last)
                && judged.stream().allMatch(quantity -> {
                    int order = Objects.requireNonNull(expected.get(quantity));
                    return order(before, last, quantity) >= order - Math.max(0.3, order / 10.0);
                })) {
            return Verdict.OPTIMAL;
        }
        if (error <= roundOff() * Math.sqrt(settings.refinesStep() ? last.steps() : 1)) {
            return Verdict.ROUND_OFF;
        }
        if (before.equals(last)) {
            return Verdict.UNDECIDED;
        }
        // An erratic series may fall on its last step by chance.
        Level third = earlier(before);
        boolean stalled = judged.stream()
                .anyMatch(quantity -> order(before, last, quantity) < STALLED_BELOW
                        || (levels.indexOf(third) > 0 && order(third, before, quantity) < STALLED_BELOW));
        if (stalled && settings.problem.energyOrder() >= 2 && error <= SOFTEST_PLATE * roundOff()) {
            return Verdict.ROUND_OFF;
        }
        return stalled ? Verdict.STALLED : Verdict.REDUCED;
    }

    /** The level before; under adaptive refinement, the last with a third of the unknowns, which evens out steps. */
    private Level earlier(Level level) {
        int index = levels.indexOf(level) - 1;
        while (index > 0
                && settings.isAdaptive()
                && 3L * levels.get(index).summary().unknowns() > level.summary().unknowns()) {
            index--;
        }
        return levels.get(Math.max(index, 0));
    }

    private double order(Level from, Level to, Quantity quantity) {
        return Math.log(error(from, quantity) / error(to, quantity)) / refinement(from, to.summary(), to.steps());
    }

    /** The error that round-off alone may leave on the last level. */
    private double roundOff() {
        if (settings.eigenvalueCount > 0) {
            return roundOffFloor;
        }
        Snapshot state = Objects.requireNonNull(finest).state();
        double own = size(part.splines(state));
        double ofAll = part.fields().size() == state.fields().size() ? own : size(state.splines());
        // A field that should be zero holds nothing but the others' round-off.
        return roundOffFloor * (own <= roundOffFloor * ofAll ? ofAll : own);
    }

    private static double size(List<Spline> splines) {
        return Errors.combined(splines.stream().map(Errors::norms).toList()).l2();
    }

    private static double error(Level level, Quantity quantity) {
        return Objects.requireNonNull(level.errors().get(quantity));
    }
}
