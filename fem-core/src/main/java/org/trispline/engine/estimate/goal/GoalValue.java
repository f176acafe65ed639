package org.trispline.engine.estimate.goal;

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
 * @param ofSteps the error that time steps have left in it
 */
public record GoalValue(
        String name,
        Kind kind,
        String field,
        int entry,
        Optional<Where> where,
        double value,
        double tensor,
        double size,
        int order,
        double slack,
        double ofSteps) {

    public boolean isFluxOf(String fieldName, int index, String place) {
        return field.equals(fieldName)
                && entry == index
                && where.orElseThrow().name().equals(place);
    }

    /** Whether it is printed although nobody has asked for it. */
    public boolean isUnasked() {
        return kind == Kind.FLUX || kind == Kind.WATCHED;
    }

    public boolean isDerivativeAtAPoint() {
        return order > 0
                && where.filter(place -> place.kind() == Where.Kind.POINT).isPresent();
    }

    public GoalValue withSizeUpTo(double most) {
        return with(Math.min(size, most), slack, ofSteps);
    }

    GoalValue withSizeFrom(double least) {
        return with(Math.max(size, least), slack, ofSteps);
    }

    public GoalValue withSlack(double more) {
        return with(size, slack + more, ofSteps);
    }

    public GoalValue withoutSlack() {
        return with(size, 0, ofSteps);
    }

    public GoalValue withStepError(double error) {
        return with(size, slack, error);
    }

    private GoalValue with(double newSize, double newSlack, double stepError) {
        return new GoalValue(name, kind, field, entry, where, value, tensor, newSize, order, newSlack, stepError);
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
