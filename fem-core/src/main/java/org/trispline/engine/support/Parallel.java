package org.trispline.engine.support;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trispline.Threads;

/**
 * Parallel loops within the limit of {@link Threads}. A loop inside a loop runs on its caller's thread, unless it names
 * a number of threads.
 */
public final class Parallel {
    private static final ForkJoinPool POOL = new ForkJoinPool();

    private final int count;
    private final int threads;
    private final Supplier<? extends IntConsumer> workers;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore departures = new Semaphore(0);
    private int helpersJoined;
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    /** Work on the indices {@code from} (inclusive) to {@code to} (exclusive). */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    /** A share of a sum: that of the indices {@code from} (inclusive) to {@code to} (exclusive). */
    @FunctionalInterface
    public interface Part {
        double of(int from, int to);
    }

    private Parallel(int limit, int count, Supplier<? extends IntConsumer> workers) {
        threads = Math.min(count, limit);
        this.count = count;
        this.workers = workers;
    }

    /**
     * Runs tasks 0 to {@code count - 1}, started in order. Each thread takes one worker, which may hold scratch arrays.
     * Of several failures the lowest task's is thrown, so that messages do not depend on timing.
     */
    public static void tasks(int count, Supplier<? extends IntConsumer> workers) {
        tasksOn(Threads.count(), count, workers);
    }

    /** The same on this many threads, for a loop inside another that knows of idle ones. */
    public static void tasksOn(int threads, int count, Supplier<? extends IntConsumer> workers) {
        new Parallel(threads, count, workers).run();
    }

    /** Covers 0 to {@code count - 1} with short ranges of length {@code grain}, the same ones for any thread count. */
    public static void ranges(int count, int grain, Supplier<? extends Range> workers) {
        tasks(rangeCount(count, grain), () -> {
            Range worker = workers.get();
            return task -> worker.run(task * grain, (int) Math.min(count, (task + 1L) * grain));
        });
    }

    /** Does two jobs side by side, each on half of the threads. If both fail, the first one's failure is thrown. */
    public static void both(Supplier<?> first, Supplier<?> second) {
        int share = Math.max(1, Threads.count() / 2);
        tasks(2, () -> task -> Threads.limit(share, () -> (task == 0 ? first : second).get()));
    }

    /** Adds up the parts of ranges of length {@code grain} in their order, so that the sum has the same bits for any thread count. */
    public static double sum(int count, int grain, Part part) {
        double[] parts = new double[rangeCount(count, grain)];
        tasks(
                parts.length,
                () -> task -> parts[task] = part.of(task * grain, (int) Math.min(count, (task + 1L) * grain)));
        double sum = 0;
        for (double one : parts) {
            sum += one;
        }
        return sum;
    }

    public static int rangeCount(int count, int grain) {
        return (int) ((count + (long) grain - 1) / grain);
    }

    private void run() {
        for (int helper = 1; helper < threads; helper++) {
            POOL.execute(this::help);
        }
        if (threads > 0) {
            Threads.limit(threads == 1 ? Threads.count() : 1, this::drain);
        }
        awaitHelpers();
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }

    private void help() {
        if (join()) {
            try {
                Threads.limit(1, this::drain);
            } finally {
                departures.release();
            }
        }
    }

    /** A helper that wakes after the last task has begun stays out, so that nobody waits for it. */
    private synchronized boolean join() {
        boolean needed = next.get() < count;
        helpersJoined += needed ? 1 : 0;
        return needed;
    }

    private void awaitHelpers() {
        int joined;
        synchronized (this) {
            joined = helpersJoined;
        }
        departures.acquireUninterruptibly(joined);
    }

    private boolean drain() {
        int task = -1;
        try {
            IntConsumer worker = workers.get();
            while ((task = next.getAndIncrement()) < count) {
                worker.accept(task);
            }
            return true;
        } catch (RuntimeException | Error e) {
            fail(task, e);
            return false;
        }
    }

    private synchronized void fail(int task, Throwable cause) {
        next.set(count);
        if (task < failedTask) {
            failedTask = task;
            failure = cause;
        }
    }
}
