package org.trispline.engine.problem;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.trispline.problem.Snapshot;

/**
 * Who follows a run in time.
 *
 * @param observer sees the states of the run that becomes the result
 * @param progress is told the time after each step of any run
 */
public record Watchers(Optional<BiConsumer<Integer, Snapshot>> observer, DoubleConsumer progress) {
    public static final Watchers NONE = new Watchers(Optional.empty(), time -> {});
}
