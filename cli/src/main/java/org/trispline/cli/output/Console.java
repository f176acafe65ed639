package org.trispline.cli.output;

import java.io.PrintStream;
import java.util.stream.Collectors;
import org.trispline.InputException;
import org.trispline.engine.text.Escape;

/** Results go to standard output; warnings, progress and failures to standard error. */
public final class Console {
    private static final long QUIET_NANOS = 500_000_000L;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final long started = System.nanoTime();
    private boolean progressShown;

    public Console(PrintStream out, PrintStream err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** Replaces the last such line, on a terminal and once the work has proved long. */
    public void progress(String line) {
        if (terminal && System.nanoTime() - started > QUIET_NANOS) {
            err.print(CLEAR_LINE + printable(line));
            err.flush();
            progressShown = true;
        }
    }

    public void note(String line) {
        clearProgress();
        err.println(printable(line));
    }

    public void print(String text) {
        clearProgress();
        out.println(printable(text.stripTrailing()));
        if (out.checkError()) {
            throw new InputException(
                    "Cannot write the result to standard output: check the free space, or the program that reads it.");
        }
    }

    public void show(Result result, boolean json) {
        result.warnings().forEach(warning -> note("warning: " + warning));
        print(json ? result.json() : result.text());
        if (!result.warnings().isEmpty() && err.checkError()) {
            throw new InputException("Cannot write the warnings to standard error: check the free space.");
        }
    }

    public int fail(String message, int status) {
        note("error: " + message);
        return status;
    }

    private void clearProgress() {
        if (progressShown) {
            err.print(CLEAR_LINE);
            progressShown = false;
        }
    }

    /** Names from users' files must not steer the terminal. */
    private static String printable(String text) {
        return text.lines().map(Escape::line).collect(Collectors.joining("\n"));
    }
}
