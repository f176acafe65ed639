package org.trispline.engine.sparse.direct;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.trispline.Threads;
import org.trispline.engine.support.Parallel;

/** Shares the fronts among threads: whole subtrees below, and single fronts at the top. */
final class FrontSchedule {
    private static final int SHARES_PER_THREAD = 4;
    /** Less work than this is not worth waking a thread for. */
    private static final double MIN_SHARE = 2e7;
    /** What it costs to assemble an entry of a front, in operations. */
    private static final double ENTRY_COST = 10;

    /** The fronts of each task, children first. The longest tasks come first. */
    private final int[][] shares;

    private final int[] top;
    private final int[] parents;
    /** How many children each front at the top has; zero for the others. */
    private final int[] topChildren;

    FrontSchedule(FrontTree tree) {
        parents = tree.parents;
        topChildren = new int[tree.count()];
        double[] work = subtreeWork(tree);
        double total = 0;
        for (int front = 0; front < tree.count(); front++) {
            total += tree.parents[front] == FrontTree.NONE ? work[front] : 0;
        }
        double limit = Math.max(MIN_SHARE, total / (SHARES_PER_THREAD * Threads.count()));
        int[] order = postorder(tree);
        int[] upper = new int[order.length];
        int upperCount = 0;
        int[][] found = new int[order.length][];
        double[] loads = new double[order.length];
        int shareCount = 0;
        int start = 0;
        int lowerCount = 0;
        double load = 0;
        for (int i = 0; i < order.length; i++) {
            int front = order[i];
            int parent = tree.parents[front];
            if (parent != FrontTree.NONE && work[parent] > limit) {
                topChildren[parent]++;
            }
            if (topChildren[front] > 0) {
                upper[upperCount++] = front;
            } else {
                order[lowerCount++] = front;
                load += parent == FrontTree.NONE || work[parent] > limit ? work[front] : 0;
            }
            // The load grows only as a subtree ends, so a share is always made of whole subtrees.
            if (load >= MIN_SHARE || i == order.length - 1) {
                insertByLoad(found, loads, shareCount++, Arrays.copyOfRange(order, start, lowerCount), load);
                start = lowerCount;
                load = 0;
            }
        }
        shares = Arrays.copyOf(found, shareCount);
        top = Arrays.copyOf(upper, upperCount);
    }

    /**
     * Visits every front after its children: a front at the top falls to the thread that finishes its last child. Each
     * visitor can ask how many threads it may use at present, which grows as the others run out of work.
     */
    void upwards(Function<IntSupplier, IntConsumer> visitors) {
        int threads = Threads.count();
        AtomicInteger unfinished = new AtomicInteger(shares.length);
        AtomicIntegerArray waiting = new AtomicIntegerArray(topChildren);
        Parallel.tasks(shares.length, () -> {
            IntConsumer visitor = visitors.apply(() -> Math.max(1, threads / unfinished.get()));
            return share -> {
                for (int front : shares[share]) {
                    climb(front, visitor, waiting);
                }
                unfinished.decrementAndGet();
            };
        });
    }

    private void climb(int start, IntConsumer visitor, AtomicIntegerArray waiting) {
        int front = start;
        do {
            visitor.accept(front);
            front = parents[front];
        } while (front != FrontTree.NONE && topChildren[front] > 0 && waiting.decrementAndGet(front) == 0);
    }

    /** Visits every front before its children. A front at the top falls to the first thread that needs it. */
    void downwards(Supplier<IntConsumer> visitors) {
        AtomicBoolean[] visited = new AtomicBoolean[parents.length];
        for (int front : top) {
            visited[front] = new AtomicBoolean();
        }
        Parallel.tasks(shares.length, () -> {
            IntConsumer visitor = visitors.get();
            return share -> {
                int[] fronts = shares[share];
                for (int i = fronts.length - 1; i >= 0; i--) {
                    descendTo(parents[fronts[i]], visitor, visited);
                    visitor.accept(fronts[i]);
                }
            };
        });
    }

    /** Sees to it that a front at the top has been visited, and waits if another thread is at it. */
    private void descendTo(int front, IntConsumer visitor, AtomicBoolean[] visited) {
        if (front == FrontTree.NONE || topChildren[front] == 0 || visited[front].get()) {
            return;
        }
        descendTo(parents[front], visitor, visited);
        synchronized (visited[front]) {
            if (!visited[front].get()) {
                visitor.accept(front);
                visited[front].set(true);
            }
        }
    }

    private static double[] subtreeWork(FrontTree tree) {
        double[] work = new double[tree.count()];
        for (int front = tree.count() - 1; front >= 0; front--) {
            work[front] += tree.operations(front) + ENTRY_COST * tree.size(front) * tree.size(front);
            if (tree.parents[front] != FrontTree.NONE) {
                work[tree.parents[front]] += work[front];
            }
        }
        return work;
    }

    private static void insertByLoad(int[][] shares, double[] loads, int count, int[] share, double load) {
        int place = count;
        for (; place > 0 && loads[place - 1] < load; place--) {
            shares[place] = shares[place - 1];
            loads[place] = loads[place - 1];
        }
        shares[place] = share;
        loads[place] = load;
    }

    private static int[] postorder(FrontTree tree) {
        int[] order = new int[tree.count()];
        int[] pending = new int[tree.count()];
        int depth = 0;
        for (int front = tree.count() - 1; front >= 0; front--) {
            if (tree.parents[front] == FrontTree.NONE) {
                pending[depth++] = front;
            }
        }
        for (int place = order.length - 1; place >= 0; place--) {
            order[place] = pending[--depth];
            for (int child = tree.firstChildren[order[place]];
                    child != FrontTree.NONE;
                    child = tree.nextSiblings[child]) {
                pending[depth++] = child;
            }
        }
        return order;
    }
}
