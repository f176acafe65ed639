package org.trispline.support;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * The threads that help with {@link Parallel} loops. Waking one can cost its caller a fifth of a millisecond in a virtual
 * machine, and loops often follow each other closely, so a thread stays awake for a moment after each job.
 */
final class Helpers {
    private static final long AWAKE_NANOS = 2_000_000;

    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "trispline-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** Where each thread that is awake looks for its next job. Whoever takes one out of here must fill it. */
    private static final Queue<AtomicReference<Job>> INBOXES = new ConcurrentLinkedQueue<>();

    interface Job {
        void run();

        /** Called after {@link #run}, once the thread is ready for another job. */
        void leave();
    }

    private Helpers() {}

    static void start(Job job) {
        AtomicReference<Job> inbox = INBOXES.poll();
        if (inbox == null) {
            POOL.execute(() -> serve(job));
        } else {
            inbox.set(job);
        }
    }

    private static void serve(Job first) {
        for (Job job = first; job != null; ) {
            AtomicReference<Job> inbox = new AtomicReference<>();
            try {
                job.run();
                INBOXES.add(inbox);
            } finally {
                job.leave();
            }
            while (!stayAwakeUntil(() -> inbox.get() != null) && !INBOXES.remove(inbox)) {
                // A caller has taken the inbox, and is about to fill it.
            }
            job = inbox.get();
        }
    }

    /** Waits a moment without sleeping, and says whether the condition has come true. Other threads may have the core. */
    @SuppressWarnings("ThreadPriorityCheck")
    static boolean stayAwakeUntil(BooleanSupplier condition) {
        long deadline = System.nanoTime() + AWAKE_NANOS;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
            Thread.yield();
        }
        return true;
    }
}
