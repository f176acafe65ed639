package org.trispline.engine.sparse.petsc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;

/** A running PETSc driver and its temporary folder. Both go when it is closed, or when the JVM stops. */
final class PetscProcess {
    private static final String DRIVER = "petsc_solve.py";
    private static final String LOG = "output.txt";
    private static final int QUOTED_CHARACTERS = 600;
    /** Open MPI otherwise refuses to run as root, as in containers, or with more ranks than physical cores. */
    private static final Map<String, String> ENVIRONMENT = Map.of(
            "OMPI_ALLOW_RUN_AS_ROOT", "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1",
            "OMPI_MCA_rmaps_base_oversubscribe", "1",
            "OMP_NUM_THREADS", "1");

    private final List<String> launch;
    private final Path folder;
    private final Thread hook = new Thread(this::cleanUp);
    private volatile @Nullable Process process;
    private int requests;

    PetscProcess(List<String> launch) throws IOException {
        this.launch = launch;
        folder = Files.createTempDirectory("trispline-petsc").toAbsolutePath();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** The file that holds the data of the next request. */
    Path input() {
        return folder.resolve("system.bin");
    }

    /** Sends a request, as the driver describes it, and returns the solutions. */
    double[][] request(String words, int count, int length) throws IOException, InterruptedException {
        Process running = process == null ? start() : process;
        Path request = folder.resolve("request-" + ++requests);
        Path reply = folder.resolve("reply-" + requests);
        Files.move(Files.writeString(folder.resolve("draft"), words), request, StandardCopyOption.ATOMIC_MOVE);
        while (!Files.exists(reply)) {
            if (!running.isAlive()) {
                throw ended(running.exitValue());
            }
            TimeUnit.MILLISECONDS.sleep(1);
        }
        String outcome = Files.readString(reply);
        Files.delete(request);
        Files.delete(reply);
        if (outcome.startsWith("diverged")) {
            throw new NumericalException("PETSc could not solve the system (" + outcome.substring("diverged ".length())
                    + "): the matrix is singular, memory ran out, or the method in PETSC_OPTIONS does not suit it.");
        }
        if (outcome.startsWith("error")) {
            throw refused(outcome.substring("error ".length()));
        }
        return PetscFiles.readVectors(folder.resolve("solutions.bin"), count, length);
    }

    void close() {
        cleanUp();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            // The hook runs, and finds nothing left to do.
        }
    }

    private Process start() throws IOException {
        try (InputStream script = Objects.requireNonNull(PetscProcess.class.getResourceAsStream(DRIVER))) {
            Files.copy(script, folder.resolve(DRIVER));
        }
        List<String> command = new ArrayList<>(launch);
        command.addAll(List.of(folder.resolve(DRIVER).toString(), folder.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(LOG).toFile());
        ENVIRONMENT.forEach(builder.environment()::putIfAbsent);
        try {
            Process started = builder.start();
            process = started;
            return started;
        } catch (IOException e) {
            throw unusable("it does not start", String.valueOf(e.getMessage()));
        }
    }

    private InputException ended(int status) throws IOException {
        String output = new String(Files.readAllBytes(folder.resolve(LOG)), UTF_8);
        if (output.contains("PETSC ERROR") || output.contains("PETSc.Error")) {
            return refused(output);
        }
        if (requests > 1) {
            return new InputException("PETSc ended with status " + status + quote(output)
                    + ". Check that it has enough memory, or use the direct solver.");
        }
        String cause = output.lines()
                .filter(line -> line.contains("Error"))
                .findFirst()
                .orElse(output);
        return unusable("it ended with status " + status, cause);
    }

    /** PETSc's report has the reason among the lines of a stack trace, each after its rank. */
    private static InputException refused(String report) {
        List<String> reasons = report.lines()
                .filter(line -> line.matches("\\[\\d+].*"))
                .map(line -> line.replaceFirst("\\[\\d+] *(PETSC ERROR:)?", "").strip())
                .filter(line -> !line.isEmpty() && !line.matches("-{4}.*|.*\\(\\) (at|line) .*|See http.*"))
                .distinct()
                .toList();
        return new InputException(
                "PETSc reports an error" + quote(reasons.isEmpty() ? report : String.join(": ", reasons))
                        + ". Check PETSC_OPTIONS, or use the direct solver.");
    }

    private InputException unusable(String what, String cause) {
        return new InputException("Cannot run PETSc with \"" + String.join(" ", launch) + "\": " + what + quote(cause)
                + ". Install PETSc and MPI (on Debian: apt install python3-petsc4py openmpi-bin), or give a launch"
                + " command that starts a Python with petsc4py.");
    }

    private static String quote(String text) {
        String line = text.replaceAll("(-{4,}|\\s)+", " ").strip();
        return line.isEmpty() ? "" : " (" + line.substring(0, Math.min(line.length(), QUOTED_CHARACTERS)) + ")";
    }

    private void cleanUp() {
        Process started = process;
        if (started != null) {
            started.destroy();
        }
        File[] files = folder.toFile().listFiles();
        for (File file : files == null ? new File[0] : files) {
            file.delete();
        }
        folder.toFile().delete();
    }
}
