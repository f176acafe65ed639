package org.trispline.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.trispline.mesh.Mesh;

/** The series of a study, the mesh that it began on, and notes on how to read its errors. */
public record StudyResult(
        List<Series> series, List<Quantity> quantities, Mesh coarsest, boolean adaptive, List<String> notes) {
    public StudyResult {
        series = List.copyOf(series);
        quantities = List.copyOf(quantities);
        notes = List.copyOf(notes);
    }

    /** Whether the levels differ in their time step. */
    public boolean refinesStep() {
        return series.stream()
                .flatMap(one -> one.levels().stream())
                .anyMatch(level -> level.step().isPresent());
    }

    /** Whether they differ in nothing else. */
    public boolean refinesStepAlone() {
        return refinesStep()
                && series.stream()
                        .allMatch(one -> one.levels().stream()
                                        .map(level -> level.summary().triangles())
                                        .distinct()
                                        .count()
                                <= 1);
    }

    /** The distinct warnings of each series' last level. */
    public List<String> warnings() {
        return series.stream()
                .filter(one -> !one.levels().isEmpty())
                .flatMap(one -> one.levels().get(one.levels().size() - 1).summary().warnings().stream())
                .distinct()
                .toList();
    }

    /** The verdicts and warnings. A {@code StudyReport} has the tables. */
    @Override
    public String toString() {
        return series.stream()
                        .map(one -> "\n" + one.element() + " with rule " + one.rule() + ": "
                                + one.levels().size() + " levels, "
                                + one.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .collect(Collectors.joining("", "Study from " + coarsest.triangleCount() + " triangles", ""))
                + warnings().stream().map(warning -> "\nwarning: " + warning).collect(Collectors.joining());
    }
}
