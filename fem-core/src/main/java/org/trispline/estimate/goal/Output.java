package org.trispline.estimate.goal;

import java.util.Optional;
import org.trispline.form.Where;

/**
 * One number that a computation gives, with the sizes that its error is judged against.
 *
 * @param field the name of the field that a flux belongs to; otherwise empty
 * @param entry a flux's place among that field's components
 * @param where its place; an eigenvalue has none
 * @param tensor the norm of the vector or matrix that it is an entry of
 * @param size what such numbers usually are in this solution, for one that cannot be told from zero
 * @param order the highest derivative that it reads
 * @param slack an error that is harmless, whatever the tolerance
 */
public record Output(
        String name,
        Kind kind,
        String field,
        int entry,
        Optional<Where> where,
        double value,
        double tensor,
        double size,
        int order,
        double slack) {

    public boolean isFluxOf(String fieldName, int index, String place) {
        return field.equals(fieldName)
                && entry == index
                && where.orElseThrow().name().equals(place);
    }

    public boolean isDerivativeAtAPoint() {
        return order > 0
                && where.filter(place -> place.kind() == Where.Kind.POINT).isPresent();
    }

    public Output withSizeUpTo(double most) {
        return new Output(name, kind, field, entry, where, value, tensor, Math.min(size, most), order, slack);
    }

    /** What a number is. */
    public enum Kind {
        /** An integral, a value at a point, or an eigenvalue. */
        PLAIN,
        /** One that the caller wants only to the usual accuracy. */
        WATCHED,
        FLUX,
        /** The force on a point of a membrane or a solid. It must vanish, or the problem has no solution. */
        PIN,
        /** One that is read from an eigenfunction, whose sign is arbitrary. */
        OF_A_MODE
    }
}
