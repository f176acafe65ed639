package org.trispline.engine.sparse.petsc;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.engine.sparse.internal.ScaledMatrix;

/**
 * All solves of one launch command. They share a process, which keeps the factors of the matrices used last. It is
 * started when needed, and stopped after an error or a long pause.
 */
final class PetscSession {
    private static final Map<List<String>, PetscSession> BY_LAUNCH = new ConcurrentHashMap<>();
    private static final int SLOTS = 3;
    private static final long IDLE_MINUTES = 5;

    private final List<String> launch;
    /** The key of the matrix in each slot of the process, and the number of the request that used it last. */
    private final Object[] keys = new Object[SLOTS];

    private final long[] lastUses = new long[SLOTS];
    private long requests;
    private @Nullable PetscProcess process;
    private boolean watched;

    private PetscSession(List<String> launch) {
        this.launch = launch;
    }

    static PetscSession of(List<String> launch) {
        return BY_LAUNCH.computeIfAbsent(launch, PetscSession::new);
    }

    /** Solves with the matrix divided by its scales, which is sent only if the process does not know its key. */
    synchronized double[][] solve(Object key, ScaledMatrix scaled, double[][] bs, boolean transposed) {
        boolean solved = false;
        try {
            double[][] solutions = exchange(key, scaled, bs, transposed);
            solved = true;
            watch();
            return solutions;
        } catch (IOException e) {
            throw new InputException(
                    "Cannot exchange files with PETSc (" + e.getMessage() + "): check the free space in "
                            + System.getProperty("java.io.tmpdir") + ", or set java.io.tmpdir.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NumericalException("Interrupted while waiting for PETSc.", e);
        } finally {
            if (!solved) {
                stop();
            }
        }
    }

    private double[][] exchange(Object key, ScaledMatrix scaled, double[][] bs, boolean transposed)
            throws IOException, InterruptedException {
        if (process == null) {
            process = new PetscProcess(launch);
        }
        int slot = Arrays.asList(keys).indexOf(key);
        boolean kept = slot >= 0;
        if (!kept) {
            slot = leastUsedSlot();
            keys[slot] = key;
        }
        lastUses[slot] = ++requests;
        PetscFiles.writeSystem(process.input(), kept ? null : scaled.divided(), bs);
        String matrix = kept ? "kept" : scaled.asymmetry.isSlight() ? "symmetric" : "general";
        String words = slot + " " + matrix + " " + bs.length + (transposed ? " transposed" : " plain");
        return process.request(words, bs.length, scaled.size());
    }

    private int leastUsedSlot() {
        int slot = 0;
        for (int i = 1; i < SLOTS; i++) {
            slot = lastUses[i] < lastUses[slot] ? i : slot;
        }
        return slot;
    }

    private void watch() {
        if (!watched) {
            watched = true;
            long seen = requests;
            CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES).execute(() -> stopIfIdle(seen));
        }
    }

    private synchronized void stopIfIdle(long seen) {
        watched = false;
        if (requests == seen) {
            stop();
        } else {
            watch();
        }
    }

    private void stop() {
        if (process != null) {
            process.close();
            process = null;
        }
        Arrays.fill(keys, null);
    }
}
