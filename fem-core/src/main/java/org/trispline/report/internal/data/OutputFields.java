package org.trispline.report.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.trispline.InputException;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.support.Lists;
import org.trispline.engine.text.Escape;
import org.trispline.measure.DerivedField;
import org.trispline.space.Continuity;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Named functions on one mesh, which share the points of a file. */
public record OutputFields(List<Named> list) {
    public static final OutputFields NONE = new OutputFields(List.of());

    /** A function under its name. */
    public sealed interface Named {
        String name();

        SplineSpace space();
    }

    /** It is written with its gradient. */
    public record Scalar(String name, Spline spline) implements Named {
        @Override
        public SplineSpace space() {
            return spline.space();
        }
    }

    /** A vector field, or any expression in fields. */
    public record Derived(String name, DerivedField field) implements Named {
        @Override
        public SplineSpace space() {
            return field.space();
        }
    }

    public OutputFields and(String name, Spline spline) {
        return and(new Scalar(Escape.line(name).strip(), spline));
    }

    public OutputFields and(String name, DerivedField field) {
        return and(new Derived(Escape.line(name).strip(), field));
    }

    private OutputFields and(Named next) {
        if (next.name().isEmpty()
                || list.stream().anyMatch(other -> other.name().equals(next.name()))) {
            throw new InputException(
                    "The name '" + next.name() + "' is empty or taken: give each spline in a file its own.");
        }
        if (!list.isEmpty() && next.space().mesh() != space().mesh()) {
            throw inAnotherSpace(next.name());
        }
        return new OutputFields(Lists.longer(list, next));
    }

    public InputException inAnotherSpace(String name) {
        return new InputException("'" + Escape.line(name).strip() + "' lies in another space than '"
                + list.get(0).name() + "': write it to a file of its own.");
    }

    /** The space that needs the most points. */
    public SplineSpace space() {
        return list.stream()
                .map(Named::space)
                .max(Comparator.comparingInt(SplineSpace::localSize))
                .orElseThrow();
    }

    /** The points of a file. Neighbours share them if nothing jumps, or if {@code valuesOnly} and no value does. */
    public Tessellation points(int cellBudget, boolean valuesOnly) {
        List<GluedSpace> all = list.stream()
                .flatMap(named ->
                        named instanceof Derived derived ? derived.field().spaces().stream() : Stream.of(named.space()))
                .map(GluedSpace::of)
                .toList();
        boolean broken = all.stream().anyMatch(one -> one.continuity() == Continuity.DG);
        return broken
                ? Tessellation.ofBroken(
                        all.stream().filter(GluedSpace::jumpsInside).findFirst().orElse(GluedSpace.of(space())),
                        cellBudget)
                : Tessellation.of(space(), cellBudget, valuesOnly || areSmooth());
    }

    /** Whether nothing that is written can jump across an edge. */
    public boolean areSmooth() {
        return list.stream()
                .allMatch(named ->
                        named instanceof Scalar && named.space().continuity().isSmooth());
    }
}
