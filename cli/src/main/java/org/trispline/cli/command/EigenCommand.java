package org.trispline.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Setting;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Modes;
import org.trispline.problem.Snapshot;
import org.trispline.report.History;
import org.trispline.report.Samples;
import org.trispline.report.SolutionReport;
import org.trispline.store.SavedSolution;

/** The command eigen. */
public final class EigenCommand {
    private static final int DEFAULT_COUNT = 6;

    private final Job first;
    private final ResultFiles files;
    private final int count;
    private final int shown;

    private record Solved(Job job, Modes modes, Result result, Map<String, Double> row) {}

    private EigenCommand(Settings settings, Console console) {
        first = new Job(settings, console);
        files = new ResultFiles(first, View.MODE);
        count = settings.integer(Option.COUNT, 1, settings.has(Option.ADAPT) ? 1 : DEFAULT_COUNT);
        shown = View.mode(settings, count) - 1;
    }

    public static Result run(Settings settings, Console console) {
        EigenCommand command = new EigenCommand(settings, console);
        return settings.has(Option.SWEEP)
                ? command.sweep(settings)
                : command.finish(command.solve(command.first), History.over(""));
    }

    private Result sweep(Settings settings) {
        SweepTable sweep = new SweepTable(first);
        List<Double> values = settings.sweptValues();
        Solved last = solve(first);
        sweep.add(values.get(0), last.result, last.row);
        for (double value : values.subList(1, values.size())) {
            try {
                last = solve(first.at(value));
                sweep.add(value, last.result, last.row);
            } catch (InputException | NumericalException e) {
                last.result.failAfterwards("The sweep could go no further, as it failed at " + Numbers.brief(value)
                        + ". " + e.getMessage());
                break;
            }
        }
        History history = sweep.history();
        sweep.addTo(last.result, history);
        return finish(last, history);
    }

    private Solved solve(Job job) {
        Optional<Complex> target = job.settings.last(Option.NEAR).map(Setting::complexNumber);
        Estimated<Modes> estimated = job.modes(count, target, shown);
        Check check = job.check().orElseThrow();
        Modes modes = estimated.result();
        Snapshot mode = modes.snapshots().get(shown);
        Result result = job.describe(mode, modes.diagnostics());
        result.members.put("eigenvalues", Json.numbers(modes.eigenvalues()));
        if (!modes.isSelfAdjoint() || job.settings.has(Option.COMPLEX)) {
            result.members.put("imaginaryParts", Json.numbers(modes.imaginaryParts()));
        }
        result.members.put("residuals", Json.numbers(modes.residuals()));
        Map<String, Double> row = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            double value = modes.eigenvalues().get(i);
            String label = (job.settings.has(Option.IN_PLANE) || job.settings.has(Option.BUCKLING)
                            ? "buckling factor "
                            : "eigenvalue ")
                    + (i + 1);
            String text = check.text(estimated.estimates().get(i));
            row.put(label, value);
            result.estimatesShown.put(label, text);
            if (!modes.isSelfAdjoint()) {
                Estimate re = estimated.estimates().get(i);
                String imaginary =
                        check.text(new Estimate(modes.imaginaryParts().get(i), re.error(), re.status()));
                row.put("im " + label, modes.imaginaryParts().get(i));
                result.estimatesShown.put("im " + label, imaginary);
                text = "[" + text + ", " + imaginary + "]";
            }
            result.finding(
                    label,
                    text + "  (residual " + Numbers.rounded(modes.residuals().get(i), 1) + ")");
        }
        List<Double> errors =
                estimated.estimates().stream().limit(count).map(Estimate::error).toList();
        Findings findings = new Findings(job, mode);
        findings.addTo(result, new Json.Members().put("eigenvalues", Json.numbers(errors)));
        row.putAll(findings.row());
        return new Solved(job, modes, result, row);
    }

    private Result finish(Solved solved, History history) {
        Modes modes = solved.modes;
        return files.write(
                solved.job,
                new ResultFiles.Content(
                        modes.snapshots().get(shown),
                        modes.diagnostics(),
                        () -> samples(solved),
                        () -> SavedSolution.of(modes),
                        () -> SolutionReport.of(modes),
                        history),
                solved.result);
    }

    /** Every mode, and the quantities of the one that is shown. */
    private Samples samples(Solved solved) {
        return ResultFiles.withQuantities(
                Samples.of(solved.modes), solved.job, solved.modes.snapshots().get(shown));
    }
}
