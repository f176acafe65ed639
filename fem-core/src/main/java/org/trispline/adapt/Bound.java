package org.trispline.adapt;

import org.trispline.estimate.goal.Output;

/**
 * A number with its estimated error.
 *
 * @param allowed the error that the tolerance allows it
 * @param diverges whether it has no limit; its error is then infinite
 */
public record Bound(Output output, double error, double allowed, boolean diverges) {
    /** The accuracy of every number unless more is asked for. */
    public static final double USUAL = 0.01;

    /** An entry is judged against this share of its tensor, if that is more. */
    private static final double OF_TENSOR = 0.1;

    /** A number below this share of its size counts as zero, however well it is known. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A value that passes for zero is known to be below this share of its size. Each derivative may be ten times as far off. */
    private static final double ZERO = 1e-4;

    static Bound of(Output output, double error, double tolerance) {
        double relative = output.kind() == Output.Kind.WATCHED ? Math.max(tolerance, USUAL) : tolerance;
        double value = Math.abs(output.value());
        double allowed = relative * Math.max(value, OF_TENSOR * output.tensor());
        if (value <= Math.max(error, NEGLIGIBLE * output.size())) {
            double share = Math.min(relative, ZERO * Math.pow(10, output.order()));
            allowed = Math.max(Math.max(allowed, relative * output.tensor()), share * output.size());
        }
        return Double.isFinite(value)
                ? new Bound(output, error, allowed + output.slack(), false)
                : withoutLimit(output);
    }

    static Bound withoutLimit(Output output) {
        return new Bound(output, Double.POSITIVE_INFINITY, 0, true);
    }

    /** Whether nothing is left to do for it. */
    public boolean isSettled() {
        return diverges || error <= allowed;
    }

    /** A point has no size, so it can carry no force of a membrane or a solid, although on any one mesh it seems to. */
    boolean isLoadedPin() {
        return output.kind() == Output.Kind.PIN && (diverges || Math.abs(output.value()) > output.slack() + 2 * error);
    }
}
