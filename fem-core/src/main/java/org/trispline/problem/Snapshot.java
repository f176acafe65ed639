package org.trispline.problem;

import java.util.List;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.support.Numbers;
import org.trispline.form.Field;
import org.trispline.space.Spline;

/** The immutable values of some fields at one time: a solution, a mode, or a state on the way. */
public final class Snapshot {
    private final List<Field> fields;
    private final List<Spline> splines;
    private final List<Spline> rates;
    private final double time;

    Snapshot(List<Field> fields, List<Spline> splines, List<Spline> rates, double time) {
        this.fields = List.copyOf(fields);
        this.splines = List.copyOf(splines);
        this.rates = List.copyOf(rates);
        this.time = time;
    }

    /** Fields with these splines on one mesh: one for each component, field after field. */
    public static Snapshot of(List<Field> fields, List<Spline> splines, double time) {
        int components = fields.stream().mapToInt(Field::components).sum();
        if (components == 0
                || splines.size() != components
                || splines.stream()
                        .anyMatch(spline ->
                                spline.space().mesh() != splines.get(0).space().mesh())) {
            throw new InputException("The fields " + fields + " have " + components + " components, but there are "
                    + splines.size() + " splines: give one for each, all on one mesh.");
        }
        return new Snapshot(fields, splines, List.of(), time);
    }

    /** The same values with these derivatives in time: one for each spline, or none. */
    public Snapshot withRates(List<Spline> newRates) {
        if (!newRates.isEmpty()
                && !newRates.stream()
                        .map(Spline::space)
                        .toList()
                        .equals(splines.stream().map(Spline::space).toList())) {
            throw new InputException("The rates do not fit the fields " + fields
                    + ": give one for each component, in the space of that component.");
        }
        return new Snapshot(fields, splines, newRates, time);
    }

    public List<Field> fields() {
        return fields;
    }

    public double time() {
        return time;
    }

    /** One spline for each component, field after field. */
    public List<Spline> splines() {
        return splines;
    }

    /** One spline for each of a field's components. */
    public List<Spline> splines(Field field) {
        Lowering lowering = new Lowering(fields);
        int index = lowering.indexOf(field);
        return splines.subList(lowering.firstComponent(index), lowering.firstComponent(index + 1));
    }

    /** The first field's first component. */
    public Spline spline() {
        return splines.get(0);
    }

    /** A scalar field, or a vector's first component. */
    public Spline spline(Field field) {
        return splines(field).get(0);
    }

    /** The values of a field of {@linkplain Field#real numbers}. Its splines are constants. */
    public List<Double> numbers(Field field) {
        if (!field.isNumber()) {
            throw new InputException(
                    "The field " + field + " is a function: read it at a point, or declare it as real.");
        }
        return splines(field).stream().map(Snapshot::constantOf).toList();
    }

    static double constantOf(Spline spline) {
        return spline.sample(0, 1.0 / 3, 1.0 / 3).value();
    }

    /** The derivatives in time, in the order of {@link #splines()}; none for a steady state. */
    public List<Spline> rates() {
        return rates;
    }

    /** The number of unknowns of all components, before boundary conditions. */
    public int unknowns() {
        return fields.stream()
                .mapToInt(field -> field.isNumber()
                        ? field.components()
                        : splines(field).stream()
                                .mapToInt(spline -> spline.space().size())
                                .sum())
                .sum();
    }

    @Override
    public String toString() {
        return fields.stream().map(Field::name).collect(Collectors.joining(", "))
                + (time == 0 ? "" : " at t = " + Numbers.brief(time)) + " in "
                + splines.stream()
                        .map(spline -> spline.space().toString())
                        .distinct()
                        .collect(Collectors.joining("; "));
    }
}
