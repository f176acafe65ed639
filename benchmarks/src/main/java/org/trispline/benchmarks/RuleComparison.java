package org.trispline.benchmarks;

import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link MassKernels} under JMH, and sets each iteration with the composite rule against the one before it. */
final class RuleComparison {
    private RuleComparison() {}

    static void run() {
        Timings.print("Running JMH for about two minutes ...");
        OptionsBuilder options = new OptionsBuilder();
        options.include(MassKernels.class.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        try {
            new Runner(options.build()).run().forEach(RuleComparison::print);
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void print(RunResult result) {
        BenchmarkParams params = result.getParams();
        String method = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
        Timings.print("%n%s, %s, %s", method, params.getParam("element"), params.getParam("domain"));
        Timings timings = new Timings();
        int index = params.getWarmup().getCount();
        for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
            timings.add(
                    index++ % 2 == 0 ? "macro" : "composite",
                    iteration.getPrimaryResult().getScore() / 1000);
        }
        timings.printMedians();
        timings.printRatio("composite", "macro");
    }
}
