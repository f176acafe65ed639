package org.trispline.linear.direct;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.trispline.linear.internal.VectorSets;

/** Forward and back substitution with {@link TriangularFactors}, for several vectors in one pass over them. */
final class Substitution {

    private final TriangularFactors factors;
    private final double[][] rightHandSides;
    /** What the substitutions have made of them so far, in the order of the pivots. */
    private final double[][] vectors;

    private final double[][] solutions;

    private Substitution(TriangularFactors factors, double[][] rightHandSides) {
        this.factors = factors;
        this.rightHandSides = rightHandSides;
        int size = factors.rowTree.original.length;
        double[][] spare = factors.spareVectors.getAndSet(new double[0][]);
        vectors = new double[rightHandSides.length][];
        Arrays.setAll(vectors, v -> v < spare.length ? spare[v] : new double[size]);
        solutions = new double[vectors.length][size];
    }

    /** The solution for each right-hand side. */
    static double[][] solve(TriangularFactors factors, double[][] rightHandSides) {
        return new Substitution(factors, rightHandSides).run();
    }

    private double[][] run() {
        double[][][] finished = new double[factors.rowTree.count()][][];
        factors.schedule.upwards(threads -> new Forward(finished));
        factors.schedule.downwards(Backward::new);
        factors.spareVectors.set(Arrays.copyOf(vectors, Math.min(vectors.length, VectorSets.BATCH)));
        return solutions;
    }

    private static void gather(double[] source, int[] indices, double[] target) {
        for (int i = 0; i < indices.length; i++) {
            target[i] = source[indices[i]];
        }
    }

    /** A thread's view of the current front. */
    private abstract class Sweep implements IntConsumer {
        /** Each vector's entries in the front. */
        double[][] locals = new double[vectors.length][0];

        int border;
        int size;

        int firstPivot;

        void enter(FrontTree tree, int front) {
            border = tree.borders[front].length;
            size = tree.size(front);
            int padded = PackedPivots.paddedSize(border, size);
            firstPivot = tree.firstPivots[front];
            for (int v = 0; v < vectors.length; v++) {
                if (locals[v].length < padded) {
                    locals[v] = new double[2 * padded];
                }
                Arrays.fill(locals[v], size, padded, 0);
            }
        }

        void leave() {
            for (int v = 0; v < vectors.length; v++) {
                System.arraycopy(locals[v], border, vectors[v], firstPivot, size - border);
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
            for (int v = 0; v < locals.length; v++) {
                load(rightHandSides[v], locals[v]);
            }
            for (int child = tree.firstChildren[front]; child != FrontTree.NONE; child = tree.nextSiblings[child]) {
                for (int v = 0; v < locals.length; v++) {
                    Front.scatter(finished[child][v], tree.slots[child].length, tree.slots[child], locals[v]);
                }
                spare.push(finished[child]);
            }
            factors.lower[front].forward(locals);
            leave();
            finished[front] = locals;
        }

        private void load(double[] rightHandSide, double[] local) {
            Arrays.fill(local, 0, border, 0);
            for (int slot = border; slot < size; slot++) {
                local[slot] = rightHandSide[tree.original[firstPivot + slot - border]];
            }
        }
    }

    private final class Backward extends Sweep {
        @Override
        public void accept(int front) {
            enter(factors.columnTree, front);
            for (int v = 0; v < locals.length; v++) {
                gather(vectors[v], factors.columnTree.borders[front], locals[v]);
                System.arraycopy(vectors[v], firstPivot, locals[v], border, size - border);
            }
            factors.upper[front].backward(locals);
            leave();
            for (int v = 0; v < locals.length; v++) {
                store(locals[v], solutions[v]);
            }
        }

        private void store(double[] local, double[] solution) {
            int[] original = factors.columnTree.original;
            for (int slot = border; slot < size; slot++) {
                solution[original[firstPivot + slot - border]] = local[slot];
            }
        }
    }
}
