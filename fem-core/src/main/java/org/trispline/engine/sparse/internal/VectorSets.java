package org.trispline.engine.sparse.internal;

import java.util.Arrays;
import java.util.List;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** Products of sets of long vectors, in stretches that stay in the cache and are summed in a fixed order. */
public final class VectorSets {
    /** Taking long vectors so many at a time keeps their temporaries from outliving a collection. */
    public static final int BATCH = 4;

    private static final int STRETCH = 4096;
    /** For stretches that are copied, all of which should stay in the cache. */
    private static final int SHORT_STRETCH = 1024;

    private static final int ROWS_PER_TASK = 2048;
    /** Fewer multiplications than this are not worth waking a thread for. */
    private static final long MIN_PARALLEL_WORK = 400_000;

    private VectorSets() {}

    /** The inner product of each target (first index) with each source. */
    public static double[][] dots(double[][] targets, List<double[]> sources) {
        double[][] columns = sources.toArray(new double[0][]);
        double[][][] parts = new double[Parallel.rangeCount(length(targets), STRETCH)][][];
        forStretches(targets, columns.length, (from, to) -> parts[from / STRETCH] = dots(targets, columns, from, to));
        double[][] sums = new double[targets.length][columns.length];
        for (double[][] part : parts) {
            for (int t = 0; t < targets.length; t++) {
                DenseLoops.add(sums[t], 1, part[t], 0, columns.length);
            }
        }
        return sums;
    }

    /** Adds to each target the sources times its row of weights. */
    public static void add(double[][] targets, double[][] weights, List<double[]> sources) {
        double[][] columns = sources.toArray(new double[0][]);
        forStretches(targets, columns.length, (from, to) -> add(targets, weights, columns, from, to));
    }

    /** Overwrites the first vectors, one for each row of weights, with those combinations of them all. */
    public static void combineInPlace(List<double[]> vectors, double[][] weights) {
        Parallel.ranges(vectors.get(0).length, SHORT_STRETCH, () -> {
            double[][] sources = new double[vectors.size()][SHORT_STRETCH];
            double[][] targets = new double[weights.length][SHORT_STRETCH];
            return (from, to) -> {
                for (int v = 0; v < sources.length; v++) {
                    System.arraycopy(vectors.get(v), from, sources[v], 0, to - from);
                }
                add(targets, weights, sources, 0, to - from);
                for (int v = 0; v < targets.length; v++) {
                    System.arraycopy(targets[v], 0, vectors.get(v), from, to - from);
                    Arrays.fill(targets[v], 0);
                }
            };
        });
    }

    /** Subtracts from each target the sources times its row of weights. */
    public static void subtract(double[][] targets, double[][] weights, List<double[]> sources) {
        double[][] negated = new double[weights.length][];
        for (int t = 0; t < weights.length; t++) {
            negated[t] = weights[t].clone();
            DenseLoops.scale(negated[t], -1, negated[t].length);
        }
        add(targets, negated, sources);
    }

    /** xᵀA x for each vector x. */
    public static double[] energies(SparseMatrix matrix, double[][] vectors) {
        double[] energies = new double[vectors.length];
        double[][] products = new double[Math.min(BATCH, vectors.length)][matrix.size()];
        for (int first = 0; first < vectors.length; first += BATCH) {
            double[][] batch = batch(vectors, first);
            multiply(matrix, batch, products);
            for (int v = 0; v < batch.length; v++) {
                energies[first + v] = DenseLoops.dot(batch[v], products[v]);
            }
        }
        return energies;
    }

    /** At most {@link #BATCH} of the vectors, from this one on. */
    public static double[][] batch(double[][] vectors, int first) {
        return Arrays.copyOfRange(vectors, first, Math.min(vectors.length, first + BATCH));
    }

    /** Writes the matrix times each vector. */
    public static void multiply(SparseMatrix matrix, double[][] vectors, double[][] products) {
        CompressedRows rows = CompressedRows.of(matrix);
        Parallel.ranges(matrix.size(), ROWS_PER_TASK, () -> (from, to) -> {
            int v = 0;
            for (; v + 4 <= vectors.length; v += 4) {
                double[][] sources = Arrays.copyOfRange(vectors, v, v + 4);
                double[][] targets = Arrays.copyOfRange(products, v, v + 4);
                for (int row = from; row < to; row++) {
                    timesFour(rows, row, sources, targets);
                }
            }
            for (; v < vectors.length; v++) {
                for (int row = from; row < to; row++) {
                    products[v][row] = rows.times(row, vectors[v]);
                }
            }
        });
    }

    /** Four products share the loads of a row. Indexing them from a parameter costs a third of the speed. */
    private static void timesFour(CompressedRows rows, int row, double[][] vectors, double[][] products) {
        int[] columns = rows.columns;
        double[] values = rows.values;
        double[] x0 = vectors[0], x1 = vectors[1], x2 = vectors[2], x3 = vectors[3];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int p = rows.starts[row], end = rows.starts[row + 1]; p < end; p++) {
            int column = columns[p];
            double value = values[p];
            s0 += value * x0[column];
            s1 += value * x1[column];
            s2 += value * x2[column];
            s3 += value * x3[column];
        }
        products[0][row] = s0;
        products[1][row] = s1;
        products[2][row] = s2;
        products[3][row] = s3;
    }

    private static int length(double[][] vectors) {
        return vectors.length == 0 ? 0 : vectors[0].length;
    }

    private static void forStretches(double[][] targets, int sourceCount, Parallel.Range work) {
        int length = length(targets);
        if ((long) length * targets.length * sourceCount >= MIN_PARALLEL_WORK) {
            Parallel.ranges(length, STRETCH, () -> work);
            return;
        }
        for (int from = 0; from < length; from += STRETCH) {
            work.run(from, Math.min(length, from + STRETCH));
        }
    }

    private static double[][] dots(double[][] targets, double[][] sources, int from, int to) {
        double[][] dots = new double[targets.length][sources.length];
        double[] sums = new double[2 * DenseLoops.DEPTH];
        for (int s = 0; s < sources.length; s += 2) {
            int other = Math.min(s + 1, sources.length - 1);
            int t = 0;
            for (; t + DenseLoops.DEPTH <= targets.length; t += DenseLoops.DEPTH) {
                DenseLoops.dotFourTwice(sources[s], sources[other], targets, t, from, to, sums);
                for (int k = 0; k < DenseLoops.DEPTH; k++) {
                    dots[t + k][s] = sums[k];
                    dots[t + k][other] = sums[DenseLoops.DEPTH + k];
                }
            }
            for (; t < targets.length; t++) {
                dots[t][s] = DenseLoops.dot(sources[s], targets[t], from, to);
                dots[t][other] = DenseLoops.dot(sources[other], targets[t], from, to);
            }
        }
        return dots;
    }

    private static void add(double[][] targets, double[][] weights, double[][] sources, int from, int to) {
        int s = 0;
        for (; s + DenseLoops.DEPTH <= sources.length; s += DenseLoops.DEPTH) {
            for (int t = 0; t < targets.length; t++) {
                DenseLoops.addFour(targets[t], weights[t], s, sources, s, from, to);
            }
        }
        for (; s < sources.length; s++) {
            for (int t = 0; t < targets.length; t++) {
                DenseLoops.add(targets[t], weights[t][s], sources[s], from, to);
            }
        }
    }
}
