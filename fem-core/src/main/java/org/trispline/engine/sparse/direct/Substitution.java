package org.trispline.engine.sparse.direct;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.trispline.Threads;
import org.trispline.engine.sparse.internal.VectorSets;
import org.trispline.engine.support.Parallel;

/** Forward and back substitution with {@link TriangularFactors}, for several vectors in one pass over them. */
final class Substitution {
    /** Fewer entries than this are not worth waking a thread for. */
    private static final int MIN_SHARED_ENTRIES = 100_000;

    private final TriangularFactors factors;
    /** What the substitutions have made of the right-hand sides so far, in the order of the pivots. */
    private final double[][] vectors;

    private Substitution(TriangularFactors factors, int count) {
        this.factors = factors;
        double[][] spare = factors.spareVectors.getAndSet(new double[0][]);
        vectors = new double[count][];
        Arrays.setAll(vectors, v -> v < spare.length ? spare[v] : new double[factors.rowTree.original.length]);
    }

    /** The solution for each right-hand side. */
    static double[][] solve(TriangularFactors factors, double[][] rightHandSides) {
        return new Substitution(factors, rightHandSides.length).run(rightHandSides);
    }

    private double[][] run(double[][] rightHandSides) {
        int size = factors.rowTree.original.length;
        forEachVector(v -> gather(rightHandSides[v], factors.rowTree.original, 0, size, vectors[v]));
        double[][][] finished = new double[factors.rowTree.count()][][];
        factors.schedule.upwards(threads -> new Forward(finished));
        factors.schedule.downwards(Backward::new);
        double[][] solutions = new double[vectors.length][];
        forEachVector(v -> solutions[v] = inOriginalOrder(vectors[v]));
        factors.spareVectors.set(Arrays.copyOf(vectors, Math.min(vectors.length, VectorSets.BATCH)));
        return solutions;
    }

    private void forEachVector(IntConsumer work) {
        boolean shared = (long) vectors.length * factors.rowTree.original.length >= MIN_SHARED_ENTRIES;
        Parallel.tasksOn(shared ? Threads.count() : 1, vectors.length, () -> work);
    }

    private double[] inOriginalOrder(double[] vector) {
        double[] ordered = new double[vector.length];
        gather(vector, factors.columnTree.renumbered, 0, ordered.length, ordered);
        return ordered;
    }

    private static void gather(double[] source, int[] indices, int first, int count, double[] target) {
        for (int i = 0; i < count; i++) {
            target[i] = source[indices[first + i]];
        }
    }

    /** A thread's view of the current front. */
    private abstract class Sweep implements IntConsumer {
        /** Each vector's entries in the front. */
        double[][] locals = new double[vectors.length][0];

        int border;

        private int pivots;
        private int firstPivot;

        /** Loads the pivots' entries. */
        void enter(FrontTree tree, int front) {
            border = tree.borderSize(front);
            pivots = tree.pivotCount(front);
            firstPivot = tree.firstPivots[front];
            int size = border + pivots;
            for (int v = 0; v < vectors.length; v++) {
                if (locals[v].length < size + PackedPivots.WIDTH) {
                    locals[v] = new double[2 * (size + PackedPivots.WIDTH)];
                }
                double[] local = locals[v];
                // The last strip may reach three entries beyond the front.
                local[size] = local[size + 1] = local[size + 2] = 0;
                System.arraycopy(vectors[v], firstPivot, local, border, pivots);
            }
        }

        void leave() {
            for (int v = 0; v < vectors.length; v++) {
                System.arraycopy(locals[v], border, vectors[v], firstPivot, pivots);
            }
        }
    }

    private final class Forward extends Sweep {
        private final FrontTree tree = factors.rowTree;
        /** The vectors of each front that waits for its parent. Their borders are what it adds there. */
        private final double[][][] finished;

        private final Deque<double[][]> spare = new ArrayDeque<>();

        Forward(double[][][] finished) {
            this.finished = finished;
        }

        @Override
        public void accept(int front) {
            locals = spare.isEmpty() ? new double[vectors.length][0] : spare.pop();
            enter(tree, front);
            for (double[] local : locals) {
                Arrays.fill(local, 0, border, 0);
            }
            for (int child = tree.firstChildren[front]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                for (int v = 0; v < locals.length; v++) {
                    Front.scatter(
                            finished[child][v],
                            tree.borderSize(child),
                            tree.slots,
                            tree.borderStarts[child],
                            locals[v]);
                }
                spare.push(finished[child]);
            }
            factors.lower[front].forward(locals);
            leave();
            finished[front] = locals;
        }
    }

    private final class Backward extends Sweep {
        private final FrontTree tree = factors.columnTree;

        @Override
        public void accept(int front) {
            enter(tree, front);
            for (int v = 0; v < locals.length; v++) {
                gather(vectors[v], tree.borders, tree.borderStarts[front], border, locals[v]);
            }
            factors.upper[front].backward(locals);
            leave();
        }
    }
}
