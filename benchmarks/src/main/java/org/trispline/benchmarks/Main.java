package org.trispline.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.trispline.benchmarks.defaults.DefaultsBenchmark;

/** Runs one of the comparisons from the project's root. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "peers" -> PeerComparison.run(cells(arguments));
            case "dolfinx" -> PeerComparison.runDolfinx(cells(arguments));
            case "accuracy" -> TimeToAccuracy.run();
            case "tolerance" -> ToleranceBenchmark.run(List.of(arguments).subList(1, arguments.length));
            case "defaults" -> DefaultsBenchmark.main(Arrays.copyOfRange(arguments, 1, arguments.length));
            case "elements" -> ElementComparison.run(Path.of(arguments.length > 1 ? arguments[1] : "docs/images"));
            case "scaling" -> Scaling.run();
            case "newton" -> NewtonComparison.run();
            case "features" -> Pairs.features();
            case "solvers" -> Pairs.solvers();
            case "builds" -> Pairs.builds(arguments.length > 1 ? arguments[1] : "trispline");
            case "kernels" -> RuleComparison.run();
            default -> {
                System.err.println(
                        "Usage: benchmarks/run peers [N] | dolfinx [N] | newton | accuracy | scaling | kernels"
                                + " | elements [FOLDER] | features | solvers | builds LAUNCHER | tolerance [ELEMENT [NAME [T…]]]"
                                + " | defaults [SEED [COUNT [PATTERN]]]");
                System.exit(2);
            }
        }
    }

    private static int cells(String[] arguments) {
        return arguments.length > 1 ? Integer.parseInt(arguments[1]) : 256;
    }
}
