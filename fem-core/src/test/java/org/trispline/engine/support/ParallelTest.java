package org.trispline.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.Threads;

class ParallelTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 100})
    void everyTaskRunsOnce(int threads) {
        int[] visits = new int[60];
        Parallel.tasksOn(threads, visits.length, () -> task -> {
            LockSupport.parkNanos(100_000);
            visits[task]++;
        });
        int[] once = new int[visits.length];
        Arrays.fill(once, 1);
        assertArrayEquals(once, visits);
    }

    @Test
    void anInnerLoopCanTakeIdleThreads() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
        CyclicBarrier both = new CyclicBarrier(2);
        IntConsumer meet = task -> assertDoesNotThrow(() -> both.await(30, SECONDS));
        Parallel.tasksOn(2, 2, () -> outer -> Parallel.tasksOn(2, outer == 0 ? 2 : 0, () -> meet));
    }

    @Test
    void theLowestTasksFailureIsThrown() {
        IntConsumer failFromFive = task -> {
            LockSupport.parkNanos(task == 5 ? 20_000_000 : 0);
            if (task >= 5) {
                throw new IllegalStateException("task " + task);
            }
        };
        assertEquals(
                "task 5",
                assertThrows(IllegalStateException.class, () -> Parallel.tasksOn(4, 20, () -> failFromFive))
                        .getMessage());
    }

    @ParameterizedTest
    @CsvSource({"2,1", "5,2", "8,4"})
    void twoJobsRunTogetherAndShareTheThreads(int threads, int share) {
        CyclicBarrier both = new CyclicBarrier(2);
        List<Integer> limits = new CopyOnWriteArrayList<>();
        Supplier<Boolean> job = () -> {
            assertDoesNotThrow(() -> both.await(30, SECONDS));
            return limits.add(Threads.count());
        };
        int limitAfter = Threads.limit(threads, () -> {
            Parallel.both(job, job);
            return Threads.count();
        });
        assertEquals(List.of(share, share), limits);
        assertEquals(threads, limitAfter);
    }

    @Test
    void aSumTakesEachIndexOnce() {
        assertEquals(
                1001 * 1000 / 2,
                Parallel.sum(1001, 64, (from, to) -> IntStream.range(from, to).sum()));
    }
}
