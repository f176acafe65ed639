package org.trispline.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.cli.option.Settings;
import org.trispline.cli.output.Result;
import org.trispline.problem.Continuation;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;

/** The command solve, for one value of a name after another. */
final class Sweep {
    private final SolveCommand command;
    private final Job first;
    private final Settings settings;

    Sweep(SolveCommand command, Job first) {
        this.command = command;
        this.first = first;
        settings = first.settings;
    }

    Result run() {
        Map<Double, Job> jobs = new HashMap<>();
        List<Job> asked = new ArrayList<>();
        Continuation run = Continuation.of(
                value -> {
                    Job job = jobs.computeIfAbsent(value, key -> onTheWay(!asked.isEmpty(), () -> first.at(value)));
                    asked.add(job);
                    return job.problem;
                },
                settings.sweptValues(),
                started -> onTheWay(asked.size() > 1, () -> continued(asked.get(asked.size() - 1), started)));
        SweepTable sweep = new SweepTable(settings);
        Result result = new Result();
        Job job = first;
        for (Continuation.Step step : run.steps()) {
            job = jobs.getOrDefault(step.value(), first);
            Findings findings = new Findings(job, step.solution().snapshot());
            result = command.describe(job, step.solution(), findings);
            sweep.add(step.value(), result, SolveCommand.row(findings, step.solution().snapshot()));
        }
        run.failure().ifPresent(result::failAfterwards);
        return command.finish(
                job, run.steps().get(run.steps().size() - 1).solution(), sweep.addTo(result), sweep.history);
    }

    /** A later value that the problem refuses ends the sweep as a failed solve does, so earlier results are kept. */
    private static <T> T onTheWay(boolean later, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw later ? new NumericalException(String.valueOf(e.getMessage())) : e;
        }
    }

    private Solution continued(Job job, Problem started) {
        try {
            return command.solve(job, started);
        } catch (InputException outsideTheLastDomain) {
            if (!job.sweepsDomain()) {
                throw outsideTheLastDomain;
            }
            return command.solve(job, job.problem);
        }
    }
}
