package org.trispline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts trispline and its peers as processes. The linear problem is −Δu + u = f with u = cos πx cos πy and natural conditions. */
final class Programs {
    static final String EXACT = "cos(pi*x)*cos(pi*y)";
    private static final String PYTHON = "/usr/bin/python3";
    private static final Pattern FIGURE = Pattern.compile("(\\w+)=(\\d[\\d.e+-]*)");

    /** What a process printed, and its time from launch to exit. */
    record Finished(String output, double seconds) {
        JsonNode json() {
            try {
                return new ObjectMapper().readTree(output);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** A peer's figure, printed as key=value. */
        double figure(String key) {
            return FIGURE.matcher(output)
                    .results()
                    .filter(match -> match.group(1).equals(key))
                    .mapToDouble(match -> Double.parseDouble(match.group(2)))
                    .findFirst()
                    .orElseThrow();
        }

        /** The sum of a peer's timed phases. */
        double phases() {
            return FIGURE.matcher(output)
                    .results()
                    .filter(match -> match.group(1).endsWith("_s"))
                    .mapToDouble(match -> Double.parseDouble(match.group(2)))
                    .sum();
        }
    }

    /**
     * A process that starts just after a large one takes over its pages, but only for a while, which favours the
     * quicker of two by up to a quarter. After this pause, each finds memory as a single run would.
     */
    private static final Duration PAUSE = Duration.ofMillis(2500);

    private static final double LARGE_SECONDS = 1.5;
    private static boolean lastWasLarge;

    private Programs() {}

    static Finished trispline(String line) {
        return launch("./trispline", line, Map.of());
    }

    static Finished launch(String launcher, String line, Map<String, String> environment) {
        List<String> command = Stream.concat(Stream.of(launcher), Stream.of((line + " --json").split(" ")))
                .toList();
        return start(command, environment)
                .orElseThrow(() -> new IllegalStateException(launcher + " " + line + " failed"));
    }

    static String solveLine(String mesh, String element) {
        return "solve --mesh " + mesh + " --element " + element + " --reaction 1 --neumann 0 --exact " + EXACT;
    }

    static Finished solve(String mesh, String element) {
        return trispline(solveLine(mesh, element));
    }

    static Finished solveInHeap(String mesh, String heap) {
        return launch("./trispline", solveLine(mesh, "ct1"), Map.of("JAVA_OPTS", "-Xmx" + heap));
    }

    static Optional<Finished> python(String script, int n) {
        return start(List.of(PYTHON, "benchmarks/peers/" + script, "" + n), Map.of());
    }

    static Optional<Finished> dolfinxOnTwoRanks(int n) {
        return start(
                List.of("mpiexec", "-n", "2", PYTHON, "benchmarks/peers/dolfinx_lagrange.py", "" + n),
                Map.of(
                        "OMP_NUM_THREADS",
                        "1",
                        "OMPI_ALLOW_RUN_AS_ROOT",
                        "1",
                        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
                        "1",
                        "OMPI_MCA_rmaps_base_oversubscribe",
                        "1"));
    }

    static Optional<Finished> freeFem(int n) {
        return start(
                List.of("FreeFem++", "-nw", "-v", "0", "benchmarks/peers/freefem_hct.edp", "" + n),
                Map.of("FF_LOADPATH", "/usr/lib/freefem++"));
    }

    static Optional<Finished> dolfinx(int n, int degree) {
        return start(List.of(PYTHON, "benchmarks/peers/dolfinx_lagrange.py", "" + n, "" + degree), Map.of());
    }

    /** Empty if the program is not installed or fails. */
    static Optional<Finished> start(List<String> command, Map<String, String> environment) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        environment.forEach(builder.environment()::putIfAbsent);
        try {
            Thread.sleep(lastWasLarge ? PAUSE.toMillis() : 0);
            long start = System.nanoTime();
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            boolean succeeded = process.waitFor() == 0;
            double seconds = (System.nanoTime() - start) * 1e-9;
            lastWasLarge = seconds > LARGE_SECONDS;
            return succeeded ? Optional.of(new Finished(output, seconds)) : Optional.empty();
        } catch (IOException notInstalled) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
