package org.trispline.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.trispline.InputException;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.support.TemporaryFiles;
import org.trispline.engine.text.Escape;
import org.trispline.report.internal.Formats;
import org.trispline.space.Spline;

/**
 * A time series that ParaView opens: {@code NAME.pvd} with {@code NAME_0000.vtu}, {@code NAME_0001.vtu}, … beside it.
 * Each step goes to disk at once under a hidden name, and {@link #finish} puts them all in place. Closing an unfinished
 * series removes its steps and leaves an earlier series of that name as it was. Use it from one thread.
 */
public final class TimeSeries implements AutoCloseable {
    private static final int CELL_BUDGET = 50_000;

    private final Path index;
    private final List<Path> drafts = new ArrayList<>();
    private final List<Double> times = new ArrayList<>();
    private boolean open = true;

    private TimeSeries(Path index) {
        this.index = index;
    }

    /** Starts a series whose index is a {@code .pvd} file. */
    public static TimeSeries to(Path file) {
        Formats.of(file, "a time series", List.of("pvd"));
        return new TimeSeries(file);
    }

    /** Adds the solution, named {@code u}, at a time later than the last. */
    public void add(double time, Spline solution) {
        add(time, Samples.of(solution));
    }

    /** Adds any fields at a time later than the last. */
    public void add(double time, Samples fields) {
        requireOpen();
        if (!Double.isFinite(time) || (!times.isEmpty() && time <= times.get(times.size() - 1))) {
            throw new InputException("Cannot add the time " + Numbers.brief(time) + " to " + index
                    + ": give finite times in rising order.");
        }
        try {
            Path draft = TemporaryFiles.create(OutputFiles.requireWritable(step(times.size())));
            try {
                fields.writeVtu(draft, CELL_BUDGET);
            } catch (RuntimeException e) {
                TemporaryFiles.discard(draft);
                throw e;
            }
            drafts.add(draft);
            times.add(time);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The file that a step, counted from 0, has once the series is finished. */
    public Path step(int step) {
        return index.resolveSibling(stepName(step));
    }

    /** Puts the steps in place, and then writes the index. */
    public void finish() {
        requireOpen();
        OutputFiles.requireWritable(index);
        try {
            TemporaryFiles.uninterrupted(() -> {
                for (int step = 0; step < drafts.size(); step++) {
                    TemporaryFiles.publish(drafts.get(step), step(step));
                }
                writeIndex();
            });
        } catch (IOException e) {
            throw failure(e);
        }
        open = false;
    }

    private void writeIndex() {
        OutputFiles.writeText(index, out -> {
            out.write(
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
            for (int step = 0; step < times.size(); step++) {
                out.write("<DataSet timestep=\"" + times.get(step) + "\" part=\"0\" file=\""
                        + Escape.xml(stepName(step)) + "\"/>\n");
            }
            out.write("</Collection>\n</VTKFile>\n");
        });
    }

    @Override
    public void close() {
        try {
            for (Path draft : drafts) {
                TemporaryFiles.discard(draft);
            }
        } catch (IOException e) {
            throw failure(e);
        } finally {
            open = false;
        }
    }

    private void requireOpen() {
        if (!open) {
            throw new IllegalStateException("The series " + index + " is closed");
        }
    }

    private InputException failure(IOException cause) {
        return new InputException(
                "Cannot write the steps of " + index + " (" + cause.getMessage()
                        + "): check the folder and its permissions.",
                cause);
    }

    private String stepName(int step) {
        String name = Escape.line(String.valueOf(index.getFileName()));
        return String.format(Locale.ROOT, "%s_%04d.vtu", name.substring(0, name.lastIndexOf('.')), step);
    }
}
