package org.trispline.engine.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A result with what is known of its errors.
 *
 * @param bounds one for each of the estimator's outputs
 * @param rough whether the bounds come from a quick look that showed all numbers to be far within the tolerance
 * @param shortfall what was not reached and why, if anything
 */
public record Checked<T>(T result, List<ErrorBound> bounds, boolean rough, Optional<String> shortfall) {

    public <R> Checked<R> with(R other) {
        return new Checked<>(other, bounds, rough, shortfall);
    }

    /** The same for a run in equal steps, which is held to the tolerance in space alone, but told of the rest. */
    public Checked<T> inEqualSteps(double tolerance) {
        String text = Stream.concat(Shortfalls.ofEqualSteps(bounds, tolerance).stream(), shortfall.stream())
                .collect(Collectors.joining(" "));
        return new Checked<>(result, bounds, false, Optional.of(text).filter(any -> !any.isEmpty()));
    }

    /** The result, with the shortfall as a warning. */
    public T warned(BiFunction<T, String, T> withWarning) {
        return shortfall.map(text -> withWarning.apply(result, text)).orElse(result);
    }

    /** With the last {@code count} bounds, which are imaginary parts, folded into the first: each then holds for both parts. */
    public Checked<T> withImaginaryParts(int count) {
        List<ErrorBound> folded = new ArrayList<>(bounds.subList(0, bounds.size() - count));
        for (int i = 0; i < count; i++) {
            ErrorBound re = bounds.get(i);
            ErrorBound im = bounds.get(folded.size() + i);
            double error = Math.max(re.error(), im.error());
            double allowed = re.isSettled() && im.isSettled() ? Math.max(error, re.allowed()) : 0;
            folded.set(i, new ErrorBound(re.output(), error, re.wanted(), allowed, re.diverges() || im.diverges()));
        }
        return new Checked<>(result, folded, rough, shortfall);
    }
}
