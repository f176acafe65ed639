package org.trispline.accuracy;

import java.util.List;
import java.util.Map;

/**
 * A result with the estimated errors of its numbers.
 *
 * @param result the solution or the modes; if a number fell short, a warning there says what was reached
 * @param estimates one for each eigenvalue, if any; then for each goal; then for each number that was only watched
 * @param fluxes if they were asked for: by tag or point support and then by field, one for each component
 * @param isMet whether every number that converges has met the tolerance
 * @param isRough whether a quick look showed all numbers to be far within it, so that the errors are only rough bounds
 */
public record Estimated<T>(
        T result,
        List<Estimate> estimates,
        Map<String, Map<String, List<Estimate>>> fluxes,
        boolean isMet,
        boolean isRough) {
    public Estimated {
        estimates = List.copyOf(estimates);
    }

    @Override
    public String toString() {
        return "Tolerance " + (isMet ? "met" : "not met") + (estimates.isEmpty() ? "" : ": " + estimates) + "\n"
                + result;
    }
}
