package org.trispline.form;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.engine.lower.Lowering;
import org.trispline.engine.lower.Symbol;
import org.trispline.space.Element;

/** An unknown function, scalar or with components. Fields of one name are the same field. */
public final class Field extends Expr {
    private static final int MAX_COMPONENTS = 16;

    private final String name;
    private final boolean complex;
    private final @Nullable Element element;
    private final @Nullable String continuity;
    private final Kind kind;

    /** What decides the space of a field that has no element of its own. */
    private enum Kind {
        FUNCTION,
        NUMBER,
        PRESSURE
    }

    private Field(String name, Shape shape, @Nullable Element element, @Nullable String continuity) {
        this(name, shape, element, continuity, Kind.FUNCTION, false);
    }

    private Field(
            String name,
            Shape shape,
            @Nullable Element element,
            @Nullable String continuity,
            Kind kind,
            boolean complex) {
        super(shape, List.of(), (lowering, none) -> new int[0]);
        this.complex = complex;
        this.name = Scope.checkedName(name);
        this.element = element;
        this.continuity = continuity;
        this.kind = kind;
    }

    public static Field scalar(String name) {
        return new Field(name, Shape.SCALAR, null, null);
    }

    /** A field of several components. Its first two are x and y of a vector, where that matters. */
    public static Field vector(String name, int components) {
        if (components < 2 || components > MAX_COMPONENTS) {
            throw new InputException("The field " + name + " cannot have " + components + " components: give 2 to "
                    + MAX_COMPONENTS + ", or make it a scalar.");
        }
        return new Field(name, Shape.vector(components), null, null);
    }

    /** One unknown number, such as the multiplier of an integral constraint. Its test function is a number too. */
    public static Field real(String name) {
        return real(name, 1);
    }

    /** So many unknown numbers, as a vector if there are several. */
    public static Field real(String name, int count) {
        return new Field(
                name, (count == 1 ? scalar(name) : vector(name, count)).shape(), null, null, Kind.NUMBER, false);
    }

    /** A scalar in the space of the {@linkplain Element#divergences divergences} of the equation's own vectors. */
    public static Field pressure(String name) {
        return new Field(name, Shape.SCALAR, null, null, Kind.PRESSURE, false);
    }

    /** The field on an element of its own, in place of the space that the equation is solved in. */
    public Field on(Element ownElement) {
        return new Field(name, shape(), ownElement, null, Kind.FUNCTION, complex);
    }

    /** The field on an element and a gluing of its own. */
    public Field on(Element ownElement, String gluing) {
        return new Field(name, shape(), ownElement, gluing, Kind.FUNCTION, complex);
    }

    /** Whether it is {@link #real}, and so the same everywhere. */
    public boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    /** Whether it was made as a {@link #pressure}. */
    public boolean isPressure() {
        return kind == Kind.PRESSURE;
    }

    public String name() {
        return name;
    }

    /** The field with complex values. Its test function is conjugated. */
    public Field complex() {
        return new Field(name, shape(), element, continuity, kind, true);
    }

    @Override
    public boolean isComplex() {
        return complex;
    }

    /** The number of real functions that it consists of: its {@link #parts}. */
    public int components() {
        return (complex ? 2 : 1) * shape().size();
    }

    /** A value of this field's kind, from one real function for each of its {@link #components}. */
    public Expr fromParts(List<Expr> parts) {
        int size = shape().size();
        List<Expr> entries = IntStream.range(0, size)
                .mapToObj(i ->
                        complex ? parts.get(i).plus(Forms.IMAGINARY_UNIT.times(parts.get(size + i))) : parts.get(i))
                .toList();
        return size == 1 ? entries.get(0) : Algebra.list(entries);
    }

    public Optional<Element> element() {
        return Optional.ofNullable(element);
    }

    public Optional<String> continuity() {
        return Optional.ofNullable(continuity);
    }

    @Override
    int[] lower(Lowering lowering, int[][] none) {
        return lowering.unknowns(this, Symbol.Kind.VALUE);
    }

    @Override
    public String toString() {
        return name;
    }
}
