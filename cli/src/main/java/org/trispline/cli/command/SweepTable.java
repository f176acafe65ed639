package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.report.History;
import org.trispline.support.Numbers;

/** Gathers the results of a sweep, value by value. */
final class SweepTable {
    final History history;
    private final String name;
    private final List<Json> entries = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Optional<String> failure = Optional.empty();

    SweepTable(Settings settings) {
        name = settings.required(Option.SWEEP).name();
        history = History.over(name);
    }

    void add(double value, Result result, Map<String, Double> row) {
        entries.add(new Json.Members()
                .put("value", Json.of(value))
                .putAll(result.members)
                .put("warnings", Json.strings(result.warnings())));
        history.add(value, row, result.estimatesShown);
        warnings.addAll(result.warnings());
        failure = failure.or(
                () -> result.failure().map(reason -> "At " + name + " = " + Numbers.brief(value) + ": " + reason));
    }

    /** The last value's result, with the table of them all. It fails if any of them did. */
    Result addTo(Result last) {
        if (last.failure().isEmpty()) {
            failure.ifPresent(last::failAfterwards);
        }
        last.members.put("sweep", Json.list(entries, entry -> entry));
        return last.warn(warnings)
                .paragraph("\nThe numbers above and the files of --out are those of the last " + name + ".\n"
                        + history.text());
    }
}
