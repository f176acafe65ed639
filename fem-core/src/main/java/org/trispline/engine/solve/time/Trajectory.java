package org.trispline.engine.solve.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.assemble.point.State;

/** The states of a run: some that are spread evenly over its steps, and for an observer all of them. */
public final class Trajectory {
    private static final int MOST_SAMPLES = 32;

    private final Observer observer;
    private final State first;
    private final List<Sample> samples = new ArrayList<>();
    private int stride = 1;
    private int steps;
    private double elapsed;

    /** The last state waits, as the end of the run may still improve it. */
    private @Nullable Supplier<State> waiting;

    /** Receives the first state as step 0, then the state after each step. A state that it does not ask for costs nothing. */
    @FunctionalInterface
    public interface Observer {
        Observer NONE = (step, state) -> {};

        void accept(int step, Supplier<State> state);
    }

    /** A state, and the span of time or the share of the run that it stands for. */
    public record Sample(State state, double weight) {}

    Trajectory(Observer observer, State first) {
        this.observer = observer;
        this.first = first;
        waiting = () -> first;
    }

    public State first() {
        return first;
    }

    /** {@code stage} gives a state near the step's end that solves the discrete equation. */
    void add(Supplier<State> end, Supplier<State> stage, double length) {
        observer.accept(steps++, Objects.requireNonNull(waiting));
        waiting = end;
        elapsed += length;
        if (steps % stride == 0) {
            samples.add(new Sample(stage.get(), length));
        }
        if (samples.size() == MOST_SAMPLES) {
            for (int dropped = 0; dropped < MOST_SAMPLES / 2; dropped++) {
                samples.remove(dropped);
            }
            stride *= 2;
        }
    }

    void end(State last) {
        observer.accept(steps, () -> last);
        waiting = null;
    }

    /** Up to so many states. Their weights are as their steps' lengths, and add up to one at most. */
    public List<Sample> samples(int most) {
        int count = Math.min(most, samples.size());
        List<Sample> chosen = IntStream.range(0, count)
                .mapToObj(i -> samples.get((2 * i + 1) * samples.size() / (2 * count)))
                .toList();
        // Short steps that happen to be all that was chosen must not stand for the long ones.
        double sum = Math.max(chosen.stream().mapToDouble(Sample::weight).sum(), elapsed * count / steps / 2);
        return chosen.stream()
                .map(sample -> new Sample(sample.state, sample.weight / sum))
                .toList();
    }
}
