package org.trispline.cli.command;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.measure.Errors;
import org.trispline.measure.Norm;
import org.trispline.problem.Snapshot;

/** The errors against a known solution, which a solve reports without being asked. */
final class KnownErrors {
    private KnownErrors() {}

    /** By field only where there are several. */
    static void addTo(Map<String, Errors> byField, Snapshot state, Result result) {
        if (byField.isEmpty()) {
            return;
        }
        result.members.put("errors", json(Errors.combined(List.copyOf(byField.values()))));
        boolean several = state.fields().size() > 1;
        if (state.splines().size() > 1) {
            result.members.put("errorsByField", Json.map(byField, name -> name, KnownErrors::json));
        }
        byField.forEach((name, errors) -> result.finding(
                several ? "errors of " + name : "errors",
                Arrays.stream(Norm.values())
                        .map(norm -> norm.label() + " " + Numbers.rounded(errors.in(norm), 5))
                        .collect(Collectors.joining(", "))));
    }

    private static Json json(Errors errors) {
        Json.Members members = new Json.Members();
        Arrays.stream(Norm.values()).forEach(norm -> members.put(norm.label(), Json.of(errors.in(norm))));
        return members;
    }
}
