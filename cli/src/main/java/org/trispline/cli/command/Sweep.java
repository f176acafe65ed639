package org.trispline.cli.command;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.cli.option.Option;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Json;
import org.trispline.cli.output.Result;
import org.trispline.engine.support.Numbers;
import org.trispline.problem.Continuation;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.report.History;

/** The command solve, for one value of a name after another: those of --sweep, or those along the path of --follow. */
final class Sweep {
    private final SolveCommand command;
    private final Job first;
    private final Settings settings;

    /** The job behind each solution. A value may come twice. */
    private final IdentityHashMap<Solution, Job> jobs = new IdentityHashMap<>();

    /** That of the problem which the library has just asked for. */
    private Job latest;

    Sweep(SolveCommand command, Job first) {
        this.command = command;
        this.first = first;
        settings = first.settings;
        latest = first;
    }

    Result run() {
        SweepTable table = new SweepTable(first);
        List<Double> values = settings.sweptValues();
        if (settings.has(Option.FOLLOW)) {
            return follow(values.get(0), values.get(1), table);
        }
        Continuation sweep = Continuation.of(
                value -> {
                    latest = first.at(value);
                    return latest.problem;
                },
                values,
                started -> solve(started, problem -> command.solve(latest, problem)),
                started -> solve(
                        started,
                        problem -> latest.unchecked(space -> problem.solve(space, latest.numerics.unchecked()))));
        return finish(sweep, step -> jobs.getOrDefault(step.solution(), first), table, result -> {});
    }

    private Solution solve(Problem started, Function<Problem, Solution> means) {
        Solution solution;
        try {
            solution = means.apply(started);
        } catch (InputException outsideTheLastDomain) {
            if (!latest.sweepsDomain()) {
                throw outsideTheLastDomain;
            }
            solution = means.apply(latest.problem);
        }
        jobs.put(solution, latest);
        return solution;
    }

    private Result follow(double from, double to, SweepTable table) {
        if (first.sweepsDomain()) {
            settings.refuse("a path keeps its domain, but this name changes that. Use --sweep.", Option.FOLLOW);
        }
        if (first.problem.weakForm().endTime().isPresent()) {
            settings.refuse("only steady solutions lie on a path. Use --sweep for a problem in time.", Option.FOLLOW);
        }
        settings.refuse("a path is refined for a tolerance: give --tolerance instead.", Option.ADAPT);
        Estimated<Continuation> path = first.follow(from, to);
        return finish(
                path.result(), step -> first.onPath(step.value()), table, result -> addCriticalValues(path, result));
    }

    private void addCriticalValues(Estimated<Continuation> path, Result result) {
        int folds = path.result().folds().size();
        Map<String, List<Estimate>> byKind = new LinkedHashMap<>();
        byKind.put("folds", path.estimates().subList(0, folds));
        byKind.put(
                "bifurcations",
                path.estimates()
                        .subList(folds, folds + path.result().bifurcations().size()));
        byKind.forEach((kind, estimates) -> {
            result.members.put(
                    kind, Json.numbers(estimates.stream().map(Estimate::value).toList()));
            result.finding(
                    kind,
                    estimates.isEmpty()
                            ? "none"
                            : estimates.stream().map(Sweep::text).collect(Collectors.joining(", ")));
        });
    }

    private static String text(Estimate critical) {
        return critical.error() > 0 && Double.isFinite(critical.error())
                ? critical.toString()
                : Numbers.rounded(critical.value(), 10);
    }

    private Result finish(
            Continuation run, Function<Continuation.Step, Job> jobAt, SweepTable table, Consumer<Result> more) {
        Result result = new Result();
        Job job = first;
        for (Continuation.Step step : run.steps()) {
            job = jobAt.apply(step);
            Solution solution = step.solution();
            Findings findings = new Findings(job, solution.snapshot());
            result = command.describe(job, solution, findings);
            table.add(step.value(), result, SolveCommand.row(findings, solution.snapshot()));
            table.addToRow(findings.reactions(), solution.diagnostics().unstable());
        }
        more.accept(result);
        run.failure().ifPresent(result::failAfterwards);
        History history = table.history();
        return command.finish(
                job, run.steps().get(run.steps().size() - 1).solution(), table.addTo(result, history), history);
    }
}
