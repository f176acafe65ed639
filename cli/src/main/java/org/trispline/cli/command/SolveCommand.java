package org.trispline.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Console;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Outputs;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.measure.Errors;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.report.History;
import org.trispline.report.SolutionReport;
import org.trispline.report.TimeSeries;
import org.trispline.store.SavedSolution;

/** The command solve. */
public final class SolveCommand {
    private final Settings settings;
    private final Job first;
    private final ResultFiles files;
    private final History overTime = History.over("t");
    private final List<String> warnings = new ArrayList<>();

    private SolveCommand(Settings settings, Console console) {
        this.settings = settings;
        first = new Job(settings, console);
        files = new ResultFiles(first, "solution");
    }

    public static Result run(Settings settings, Console console) {
        SolveCommand command = new SolveCommand(settings, console);
        return settings.sweep().isPresent() ? new Sweep(command, command.first).run() : command.once();
    }

    private Result once() {
        Solution solution = solve(first, first.problem);
        return finish(first, solution, describe(first, solution, new Findings(first, solution.snapshot())), overTime);
    }

    Solution solve(Job job, Problem problem) {
        if (problem.weakForm().endTime().isPresent()) {
            settings.refuse("in time, the mesh is refined for a tolerance: give --tolerance instead.", Option.ADAPT);
            return march(job, problem);
        }
        return problem.isCheckable() || settings.has(Option.TOLERANCE) || settings.has(Option.ADAPT)
                ? job.solve(problem)
                : job.unchecked(space -> problem.solve(space, job.numerics.unchecked()));
    }

    private Solution march(Job job, Problem problem) {
        List<TimeSeries> series =
                files.outputs.of("pvd").stream().map(TimeSeries::to).toList();
        boolean recorded = files.showsHistory() && !settings.has(Option.SWEEP);
        BiConsumer<Integer, Snapshot> observer = (step, state) -> {
            job.console.progress("writing step " + step);
            if (recorded) {
                overTime.add(state.time(), row(new Findings(job.settings, job.readings, state), state));
            }
            for (TimeSeries one : series) {
                Outputs.requireFree(settings, settings.required(Option.OUT), one.step(step));
                one.add(state.time(), ResultFiles.samples(job, state));
            }
        };
        try {
            Solution solution = job.march(problem, Optional.of(observer).filter(any -> recorded || !series.isEmpty()));
            for (TimeSeries one : series) {
                one.finish();
                Path next = one.step(solution.steps() + 1);
                if (Files.exists(next)) {
                    warnings.add(
                            next
                                    + " and any later steps belong to an earlier, longer run. The new index leaves them out: open that, or delete them.");
                }
            }
            return solution;
        } finally {
            series.forEach(TimeSeries::close);
        }
    }

    /** With nothing else to show, a history follows the first component's integral. */
    static Map<String, Double> row(Findings findings, Snapshot state) {
        Map<String, Double> row = findings.row();
        return row.isEmpty() ? Map.of("integral", state.spline().integral()) : row;
    }

    Result describe(Job job, Solution solution, Findings findings) {
        Snapshot state = solution.snapshot();
        Result result = job.describe(state, solution.diagnostics()).warn(warnings);
        job.problem.weakForm().endTime().ifPresent(time -> {
            result.members.put("time", Json.of(time)).put("steps", Json.of(solution.steps()));
            result.finding("time", Numbers.brief(time) + " after " + solution.steps() + " steps");
        });
        job.console.progress("measuring the solution");
        KnownErrors.addTo(Errors.byField(state, job.problem), state, result);
        findings.addWithIntegralAndFluxes(solution, result);
        return result;
    }

    Result finish(Job job, Solution solution, Result result, History history) {
        Snapshot state = solution.snapshot();
        return files.write(
                job,
                new ResultFiles.Content(
                        state,
                        solution.diagnostics(),
                        () -> ResultFiles.samples(job, state),
                        () -> SavedSolution.of(solution),
                        () -> SolutionReport.of(solution),
                        history),
                result);
    }
}
