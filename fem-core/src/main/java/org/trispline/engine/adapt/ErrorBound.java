package org.trispline.engine.adapt;

import org.trispline.engine.estimate.goal.GoalValue;

/**
 * A number with its estimated error.
 *
 * @param wanted the error that refinement aims at
 * @param allowed the error that meets the tolerance. It is larger only near zero, where the wanted one may cost too much.
 * @param diverges whether it has no limit; its error is then infinite
 */
public record ErrorBound(GoalValue output, double error, double wanted, double allowed, boolean diverges) {
    /** The accuracy of every number unless more is asked for. */
    public static final double USUAL = 0.01;

    /** An entry is judged against this share of its tensor, if that is more. */
    private static final double OF_TENSOR = 0.1;

    /** A number below this share of its size counts as zero, however well it is known. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A value that passes for zero should be known to this share of its size. Each derivative may be ten times as far off. */
    private static final double ZERO = 1e-4;

    /** What it must be known to at least. */
    private static final double ROUGH_ZERO = 1e-3;

    /** From the error that the space leaves. */
    static ErrorBound of(GoalValue output, double ofSpace, double tolerance) {
        double error = ofSpace + output.ofSteps();
        double value = Math.abs(output.value());
        if (!Double.isFinite(value)) {
            return withoutLimit(output);
        }
        double relative = output.kind() == GoalValue.Kind.WATCHED ? Math.max(tolerance, USUAL) : tolerance;
        double wanted = relative * Math.max(value, OF_TENSOR * output.tensor());
        double size = output.size();
        double coarser = Math.pow(10, output.order());
        // Nobody should wait for a number that they did not ask for, if it is small beside its neighbours.
        double allowed = switch (output.kind()) {
            case FLUX -> USUAL * relative * size;
            case WATCHED -> relative * output.tensor();
            default -> 0;
        };
        if (value < OF_TENSOR * output.tensor()) {
            allowed = Math.max(allowed, relative * output.tensor());
        }
        if (value <= Math.max(error, NEGLIGIBLE * size)) {
            wanted = Math.max(relative * output.tensor(), Math.min(relative, ZERO * coarser) * size);
            allowed = Math.min(relative, ROUGH_ZERO * coarser) * size;
        }
        return new ErrorBound(
                output,
                Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
                wanted + output.slack(),
                Math.max(wanted, allowed) + output.slack(),
                false);
    }

    static ErrorBound withoutLimit(GoalValue output) {
        return new ErrorBound(output, Double.POSITIVE_INFINITY, 0, 0, true);
    }

    /** The same demands on the number as another space gave it. */
    ErrorBound with(GoalValue other, double otherError) {
        return new ErrorBound(other, otherError, wanted, allowed, diverges);
    }

    /** Whether it meets the tolerance, or never can. */
    public boolean isSettled() {
        return diverges || error <= allowed;
    }

    boolean isAsWanted() {
        return diverges || error <= wanted;
    }

    /** A point has no size, so it can carry no force of a membrane or a solid, although on any one mesh it seems to. */
    boolean isLoadedPin() {
        return output.kind() == GoalValue.Kind.PIN
                && (diverges || Math.abs(output.value()) > output.slack() + 2 * error);
    }
}
