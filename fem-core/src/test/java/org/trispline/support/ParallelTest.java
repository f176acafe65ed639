package org.trispline.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
    @ValueSource(longs = {0, 2_000_000, Long.MAX_VALUE / 2})
    void everyTaskRunsOnceWheneverTheHelpersJoin(long nanosAlone) {
        int[] visits = new int[60];
        new Parallel(
                        3,
                        visits.length,
                        () -> task -> {
                            LockSupport.parkNanos(100_000);
                            visits[task]++;
                        },
                        nanosAlone)
                .run();
        int[] once = new int[visits.length];
        Arrays.fill(once, 1);
        assertArrayEquals(once, visits);
    }

    @Test
    void aYoungLoopStaysOnItsCallersThread() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        new Parallel(
                        3,
                        50,
                        () -> task -> {
                            LockSupport.parkNanos(200_000);
                            threads.add(Thread.currentThread());
                        },
                        Long.MAX_VALUE / 2)
                .run();
        assertEquals(Set.of(Thread.currentThread()), threads);
    }

    @Test
    void anInnerLoopCanTakeIdleThreads() {
        CyclicBarrier both = new CyclicBarrier(2);
        IntConsumer meet = task -> assertDoesNotThrow(() -> both.await(30, SECONDS));
        Parallel.tasksOn(2, 2, () -> outer -> Parallel.tasksOn(2, outer == 0 ? 2 : 0, () -> meet));
    }

    /** The pauses end before, about when and after a helper stops waiting for work. Two callers compete for the helpers. */
    @Test
    void aHelperComesHoweverSoonOneLoopFollowsAnother() {
        int[] meetings = new int[2];
        Parallel.tasksOn(2, 2, () -> caller -> {
            for (int round = 0; round < 150; round++) {
                CyclicBarrier both = new CyclicBarrier(2, () -> meetings[caller]++);
                Parallel.tasksOn(2, 2, () -> task -> assertDoesNotThrow(() -> both.await(30, SECONDS)));
                LockSupport.parkNanos(20_000L * round);
            }
        });
        assertArrayEquals(new int[] {150, 150}, meetings);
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
    void aLoopAgesByItself() {
        Runnable first = () -> {};
        Runnable second = () -> {};
        long youth = LoopAge.of(first).youthLeft();
        LoopAge.of(first).add(7);
        assertEquals(youth - 7, LoopAge.of(first).youthLeft());
        assertEquals(youth, LoopAge.of(second).youthLeft());
    }

    @Test
    void aSumTakesEachIndexOnce() {
        assertEquals(
                1001 * 1000 / 2,
                Parallel.sum(1001, 64, (from, to) -> IntStream.range(from, to).sum()));
    }
}
