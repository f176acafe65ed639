package org.trispline.adapt;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A result with what is known of its errors.
 *
 * @param bounds one for each of the estimator's outputs
 * @param rough whether the bounds come from a quick look that showed all numbers to be far within the tolerance
 * @param shortfall what was not reached and why, if anything
 */
public record Checked<T>(T result, List<Bound> bounds, boolean rough, Optional<String> shortfall) {

    /** The result, with the shortfall as a warning. */
    public T warned(BiFunction<T, String, T> withWarning) {
        return shortfall.map(text -> withWarning.apply(result, text)).orElse(result);
    }
}
