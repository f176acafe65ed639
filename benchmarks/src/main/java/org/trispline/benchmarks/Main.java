package org.trispline.benchmarks;

/** Runs one of the comparisons from the project's root. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "peers" -> PeerComparison.run(arguments.length > 1 ? Integer.parseInt(arguments[1]) : 256);
            case "accuracy" -> TimeToAccuracy.run();
            case "scaling" -> Scaling.run();
            case "kernels" -> RuleComparison.run();
            default -> {
                System.err.println("Usage: benchmarks/run peers [N] | accuracy | scaling | kernels");
                System.exit(2);
            }
        }
    }
}
