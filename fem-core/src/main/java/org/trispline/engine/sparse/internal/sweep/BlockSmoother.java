package org.trispline.engine.sparse.internal.sweep;

import static org.trispline.engine.support.Fused.multiplyAdd;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.trispline.engine.sparse.internal.ScaledMatrix;

/** Block Gauss–Seidel sweeps and products with a matrix. The rows of a block share their loads of x. */
public final class BlockSmoother {
    /** A pivot of a scaled block below this is replaced by one, so that a saddle point has a smoother too. */
    private static final double LOST_PIVOT = 1e-14;

    private final RowBlocks blocks;
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] values;
    /** The inverses of the diagonal blocks, row after row, and where each starts. */
    private final double[] inverses;

    private final int[] inverseStarts;

    /** Works on the blocks from {@code from} to just before {@code to}, and may use the scratch as it likes. */
    private interface Work {
        void run(int from, int to, double[] scratch);
    }

    public BlockSmoother(ScaledMatrix scaled, RowBlocks blocks) {
        this.blocks = blocks;
        rowStarts = scaled.matrix.rowStarts();
        columns = scaled.matrix.columnIndices();
        values = scaled.matrix.values();
        inverseStarts = new int[blocks.count() + 1];
        for (int block = 0; block < blocks.count(); block++) {
            int size = blocks.starts[block + 1] - blocks.starts[block];
            inverseStarts[block + 1] = Math.addExact(inverseStarts[block], size * size);
        }
        inverses = new double[inverseStarts[blocks.count()]];
        blocks.inAnyOrder(workers((from, to, scratch) -> {
            for (int block = from; block < to; block++) {
                copyDiagonal(block);
            }
            for (int block = from; block < to; block++) {
                invert(block, scaled);
            }
        }));
    }

    /** y = A x. */
    public void multiply(double[] x, double[] y) {
        blocks.inAnyOrder(workers((from, to, scratch) -> {
            for (int block = from; block < to; block++) {
                multiplyBlock(block, x, y, blocks.starts[block]);
            }
        }));
    }

    /** Writes a rough solution of A x = b, block by block from zero. */
    public void sweepForwards(double[] b, double[] x) {
        Arrays.fill(x, 0);
        blocks.forwards(workers((from, to, scratch) -> {
            for (int block = from; block < to; block++) {
                multiplyBlock(block, x, scratch, 0);
                relax(block, b, x, scratch);
            }
        }));
    }

    /** Writes b = A v and the x that {@link #sweepForwards} makes of it, with one reading of the matrix. */
    public void multiplyAndSweep(double[] v, double[] b, double[] x) {
        Arrays.fill(x, 0);
        blocks.forwards(workers((from, to, scratch) -> {
            for (int block = from; block < to; block++) {
                int row = blocks.starts[block];
                if (isSingle(block)) {
                    double product = multiplyRowTwice(row, v, b, x);
                    x[row] = inverses[inverseStarts[block]] * (b[row] - product);
                } else {
                    multiplyBlockTwice(block, v, b, x, scratch);
                    relax(block, b, x, scratch);
                }
            }
        }));
    }

    /** Improves x in the opposite order. */
    public void sweepBackwards(double[] b, double[] x) {
        blocks.backwards(workers((from, to, scratch) -> {
            for (int block = to - 1; block >= from; block--) {
                int row = blocks.starts[block];
                if (isSingle(block)) {
                    x[row] += inverses[inverseStarts[block]] * (b[row] - multiplyRowBackwards(row, x));
                } else {
                    multiplyBlockBackwards(block, x, scratch);
                    relax(block, b, x, scratch);
                }
            }
        }));
    }

    private Supplier<IntConsumer> workers(Work work) {
        return () -> {
            double[] scratch = new double[RowBlocks.MAX_BLOCK];
            return chunk -> work.run(blocks.chunkStarts[chunk], blocks.chunkStarts[chunk + 1], scratch);
        };
    }

    private boolean isSingle(int block) {
        return blocks.starts[block + 1] - blocks.starts[block] == 1;
    }

    /** Takes the block's products with the present x. */
    private void relax(int block, double[] b, double[] x, double[] products) {
        int first = blocks.starts[block];
        int size = blocks.starts[block + 1] - first;
        int at = inverseStarts[block];
        if (size == 3) {
            double r0 = b[first] - products[0], r1 = b[first + 1] - products[1], r2 = b[first + 2] - products[2];
            x[first] += inverses[at] * r0 + inverses[at + 1] * r1 + inverses[at + 2] * r2;
            x[first + 1] += inverses[at + 3] * r0 + inverses[at + 4] * r1 + inverses[at + 5] * r2;
            x[first + 2] += inverses[at + 6] * r0 + inverses[at + 7] * r1 + inverses[at + 8] * r2;
            return;
        }
        for (int i = 0; i < size; i++) {
            double change = 0;
            for (int j = 0; j < size; j++) {
                change += inverses[at++] * (b[first + j] - products[j]);
            }
            x[first + i] += change;
        }
    }

    private void multiplyBlock(int block, double[] x, double[] target, int at) {
        int row = blocks.starts[block];
        int end = blocks.starts[block + 1];
        for (; row + 3 <= end; row += 3, at += 3) {
            multiplyThree(row, x, target, at);
        }
        for (; row < end; row++) {
            target[at++] = multiplyRow(row, x);
        }
    }

    private void multiplyThree(int row, double[] x, double[] target, int at) {
        int length = rowStarts[row + 1] - rowStarts[row];
        double s0 = 0, s1 = 0, s2 = 0;
        for (int p = rowStarts[row], end = p + length; p < end; p++) {
            double entry = x[columns[p]];
            s0 = multiplyAdd(values[p], entry, s0);
            s1 = multiplyAdd(values[p + length], entry, s1);
            s2 = multiplyAdd(values[p + 2 * length], entry, s2);
        }
        target[at] = s0;
        target[at + 1] = s1;
        target[at + 2] = s2;
    }

    private double multiplyRow(int row, double[] x) {
        double sum = 0;
        for (int p = rowStarts[row], end = rowStarts[row + 1]; p < end; p++) {
            sum += values[p] * x[columns[p]];
        }
        return sum;
    }

    /** Writes the block's rows of A v into b, and those of A x into the start of the target. */
    private void multiplyBlockTwice(int block, double[] v, double[] b, double[] x, double[] target) {
        int first = blocks.starts[block];
        int end = blocks.starts[block + 1];
        int row = first;
        for (; row + 3 <= end; row += 3) {
            multiplyThreeTwice(row, v, b, x, target, row - first);
        }
        for (; row < end; row++) {
            target[row - first] = multiplyRowTwice(row, v, b, x);
        }
    }

    private void multiplyThreeTwice(int row, double[] v, double[] b, double[] x, double[] target, int at) {
        int length = rowStarts[row + 1] - rowStarts[row];
        double b0 = 0, b1 = 0, b2 = 0, s0 = 0, s1 = 0, s2 = 0;
        for (int p = rowStarts[row], end = p + length; p < end; p++) {
            double a0 = values[p], a1 = values[p + length], a2 = values[p + 2 * length];
            double given = v[columns[p]], entry = x[columns[p]];
            b0 = multiplyAdd(a0, given, b0);
            b1 = multiplyAdd(a1, given, b1);
            b2 = multiplyAdd(a2, given, b2);
            s0 = multiplyAdd(a0, entry, s0);
            s1 = multiplyAdd(a1, entry, s1);
            s2 = multiplyAdd(a2, entry, s2);
        }
        b[row] = b0;
        b[row + 1] = b1;
        b[row + 2] = b2;
        target[at] = s0;
        target[at + 1] = s1;
        target[at + 2] = s2;
    }

    private double multiplyRowTwice(int row, double[] v, double[] b, double[] x) {
        double load = 0, sum = 0;
        for (int p = rowStarts[row], end = rowStarts[row + 1]; p < end; p++) {
            load += values[p] * v[columns[p]];
            sum += values[p] * x[columns[p]];
        }
        b[row] = load;
        return sum;
    }

    /** Memory is fetched ahead only if the whole sweep reads it in one direction. */
    private void multiplyBlockBackwards(int block, double[] x, double[] target) {
        int first = blocks.starts[block];
        int end = blocks.starts[block + 1];
        for (; end - 3 >= first; end -= 3) {
            multiplyThreeBackwards(end - 3, x, target, end - 3 - first);
        }
        for (; end > first; end--) {
            target[end - 1 - first] = multiplyRowBackwards(end - 1, x);
        }
    }

    private void multiplyThreeBackwards(int row, double[] x, double[] target, int at) {
        int length = rowStarts[row + 1] - rowStarts[row];
        double s0 = 0, s1 = 0, s2 = 0;
        for (int p = rowStarts[row + 3] - 1, end = p - length; p > end; p--) {
            double entry = x[columns[p]];
            s2 = multiplyAdd(values[p], entry, s2);
            s1 = multiplyAdd(values[p - length], entry, s1);
            s0 = multiplyAdd(values[p - 2 * length], entry, s0);
        }
        target[at] = s0;
        target[at + 1] = s1;
        target[at + 2] = s2;
    }

    private double multiplyRowBackwards(int row, double[] x) {
        double sum = 0;
        for (int p = rowStarts[row + 1] - 1, first = rowStarts[row]; p >= first; p--) {
            sum += values[p] * x[columns[p]];
        }
        return sum;
    }

    private void copyDiagonal(int block) {
        int first = blocks.starts[block];
        int size = blocks.starts[block + 1] - first;
        int end = rowStarts[first + 1];
        int length = end - rowStarts[first];
        int p = end - length;
        while (p < end && columns[p] < first) {
            p++;
        }
        for (; p < end && columns[p] < first + size; p++) {
            int place = inverseStarts[block] + columns[p] - first;
            for (int i = 0; i < size; i++) {
                inverses[place + i * size] = values[p + i * length];
            }
        }
    }

    /** Gauss–Jordan elimination in place. A library's would allocate for each of millions of tiny blocks. */
    private void invert(int block, ScaledMatrix scaled) {
        int first = blocks.starts[block];
        int size = blocks.starts[block + 1] - first;
        int at = inverseStarts[block];
        for (int k = 0; k < size; k++) {
            double unit = scaled.rowScales[first + k] * scaled.columnScales[first + k];
            double pivot = inverses[at + k * size + k];
            eliminate(at, size, k, Math.abs(pivot) > LOST_PIVOT * unit ? pivot : unit);
        }
    }

    private void eliminate(int at, int size, int k, double pivot) {
        int pivotRow = at + k * size;
        inverses[pivotRow + k] = 1;
        for (int j = 0; j < size; j++) {
            inverses[pivotRow + j] /= pivot;
        }
        for (int row = at; row < at + size * size; row += size) {
            if (row != pivotRow) {
                double factor = inverses[row + k];
                inverses[row + k] = 0;
                for (int j = 0; j < size; j++) {
                    inverses[row + j] -= factor * inverses[pivotRow + j];
                }
            }
        }
    }
}
