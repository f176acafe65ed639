package org.trispline.engine.sparse.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.trispline.engine.sparse.internal.DenseLoops;
import org.trispline.engine.sparse.internal.VectorSets;

/**
 * Thick-restarted block Lanczos for the eigenvalues θ of T = (K − σM)⁻¹M that a {@link Ranking} ranks first.
 * The basis holds the locked eigenvectors, then the vectors whose images are known, then the next block.
 */
final class Lanczos {
    enum Outcome {
        CONVERGED,
        UNFINISHED,
        /** The basis has drifted into the null space of M, which the inner product cannot see. */
        POLLUTED
    }

    /** Values this much smaller than the largest drown in its round-off, and need another shift. */
    private static final double RANGE = 1e-5;

    private static final double TOLERANCE = 1e-10;
    /** Enough when round-off in M stalls the iteration: a value's error is of the order of its residual squared. */
    private static final double STALLED_TOLERANCE = 3e-8;

    private static final double MAX_BULK = 1e12;
    private static final int MIN_STEPS_PER_CYCLE = 10;
    /** A residual seldom shrinks by more digits than this in a step, so a check any sooner would be in vain. */
    private static final double DIGITS_PER_STEP = 2;

    private final ShiftedPencil pencil;
    private final Ranking goal;
    private final InnerProduct inner;
    private final KrylovBasis basis;
    private final int locked;
    private final int wanted;
    private final int blockSize;
    private final int capacity;
    /** The lower triangle of T in the basis, with the rows of the next block below it. */
    private final double[][] projection;

    private int size;
    private int lastBlock;
    private List<double[]> lastWeighted = List.of();
    private double[] values = new double[0];
    private double[][] rotation = new double[0][];

    /** Starts from the given vectors, which it overwrites, and random ones up to the block size. */
    Lanczos(ShiftedPencil pencil, Ranking goal, KrylovBasis basis, int wanted, double[][] start, int blockSize) {
        this.pencil = pencil;
        this.goal = goal;
        this.basis = basis;
        this.wanted = wanted;
        this.blockSize = blockSize;
        inner = basis.inner;
        locked = basis.size();
        int cycle = Math.max(3 * wanted / 2, blockSize < wanted + 8 ? MIN_STEPS_PER_CYCLE * blockSize : 4 * blockSize);
        capacity = wanted + cycle;
        int most = Math.min(capacity + blockSize, inner.freeCount);
        projection = new double[most][most];
        basis.extend(start);
        basis.fill(locked + blockSize);
    }

    /** Iterates for at most the given number of restart cycles. It can go on after {@link Outcome#UNFINISHED}. */
    Outcome iterate(int cycles) {
        long workSinceCheck = 0;
        int stepsToCheck = 0;
        while (pending() > 0) {
            if (size + pending() > capacity) {
                restart();
            }
            step();
            boolean full = size + pending() > capacity;
            boolean polluted = isPolluted();
            workSinceCheck += inner.matrix.entryCount();
            boolean due = --stepsToCheck <= 0 && size >= wanted && workSinceCheck > (long) size * size * size;
            if (full || polluted || pending() == 0 || due) {
                workSinceCheck = 0;
                diagonalise();
                if (isConverged(TOLERANCE)) {
                    return Outcome.CONVERGED;
                } else if (polluted) {
                    return Outcome.POLLUTED;
                } else if (full && --cycles == 0) {
                    return isConverged(STALLED_TOLERANCE) ? Outcome.CONVERGED : Outcome.UNFINISHED;
                }
                stepsToCheck = (int) (Math.log10(Math.min(1, worstResidual()) / TOLERANCE) / DIGITS_PER_STEP);
            }
        }
        return Outcome.CONVERGED;
    }

    /** The Ritz values, best first. After convergence there are fewer than wanted only if M's range is used up. */
    double[] values() {
        return values;
    }

    /** How many of the wanted values this shift can give accurately. */
    int reachable() {
        int count = 0;
        double least = RANGE * DenseLoops.peak(values);
        while (count < Math.min(wanted, values.length)
                && goal.admits(values[count])
                && Math.abs(values[count]) >= least) {
            count++;
        }
        return count;
    }

    /** Those of the Ritz values from {@code from} to just before {@code to}. */
    double[][] ritzVectors(int from, int to) {
        double[][] vectors = new double[to - from][inner.matrix.size()];
        VectorSets.add(vectors, Arrays.copyOfRange(rotation, from, to), basis.vectors.subList(locked, locked + size));
        return vectors;
    }

    private int pending() {
        return basis.size() - locked - size;
    }

    private void step() {
        double[][] weighted = basis.takeWeighted();
        double[][] images = inner.isOfMass()
                ? pencil.factorization().solve(weighted)
                : pencil.images(
                        basis.vectors.subList(locked + size, basis.size()).toArray(new double[0][]));
        // In exact arithmetic only the last two blocks matter. Taking them out first saves a pass over all others.
        List<double[]> recent = new ArrayList<>(lastWeighted);
        recent.addAll(List.of(weighted));
        int known = basis.size();
        int firstRecent = known - recent.size();
        double[][] local = VectorSets.dots(images, recent);
        VectorSets.subtract(images, local, basis.vectors.subList(firstRecent, known));
        basis.recycle(lastWeighted);
        double[][] coefficients = basis.extend(images);
        for (int c = 0; c < images.length; c++) {
            for (int i = 0; i < recent.size(); i++) {
                coefficients[c][firstRecent + i] += local[c][i];
            }
            record(size + c, coefficients[c], known - locked);
        }
        lastWeighted = List.of(weighted);
        lastBlock = size;
        size += images.length;
        basis.fill(known + blockSize);
    }

    private void record(int index, double[] coefficients, int firstNew) {
        System.arraycopy(coefficients, locked, projection[index], 0, index + 1);
        for (int row = firstNew; row < Math.min(projection.length, coefficients.length - locked); row++) {
            projection[row][index] = coefficients[locked + row];
        }
    }

    private boolean isPolluted() {
        for (double[] vector : basis.vectors.subList(locked + size, basis.size())) {
            if (inner.bulk(vector) > MAX_BULK) {
                return true;
            }
        }
        return false;
    }

    private void diagonalise() {
        double scale = Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            scale = Math.max(scale, DenseLoops.peak(Arrays.copyOf(projection[i], i + 1)));
        }
        double[][] symmetric = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                symmetric[i][j] = projection[i][j] / scale;
                symmetric[j][i] = symmetric[i][j];
            }
        }
        EigenDecomposition small = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
        double[] thetas = small.getRealEigenvalues();
        DenseLoops.scale(thetas, scale, size);
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> goal.rank(pencil, thetas[i])))
                .toList();
        values = order.stream().mapToDouble(i -> thetas[i]).toArray();
        rotation = order.stream().map(i -> small.getEigenvector(i).toArray()).toArray(double[][]::new);
        if (size >= wanted) {
            // An error in a product with M comes back in a residual, times the largest value over that pair's own.
            double least = Arrays.stream(values, 0, wanted).map(Math::abs).min().orElseThrow();
            basis.tolerate(0.5 * TOLERANCE * least / DenseLoops.peak(values));
        }
    }

    private boolean isConverged(double tolerance) {
        int found = reachable();
        if (pending() == 0) {
            return true;
        }
        return size >= wanted && found > 0 && worstResidual() <= tolerance && !hasRival(found - 1, tolerance);
    }

    private double worstResidual() {
        return IntStream.range(0, reachable())
                .mapToDouble(this::relativeResidual)
                .max()
                .orElse(0);
    }

    /** Whether the best value on the other side of the shift may yet overtake the last one taken. */
    private boolean hasRival(int last, double tolerance) {
        for (int i = last + 1; i < size; i++) {
            if (values[i] * values[last] < 0) {
                double residual = relativeResidual(i);
                return residual > tolerance
                        && goal.rank(pencil, values[i] * (1 + residual)) < goal.rank(pencil, values[last]);
            }
        }
        return false;
    }

    private double relativeResidual(int i) {
        double squares = 0;
        for (int row = size; row < size + pending(); row++) {
            double share = DenseLoops.dot(projection[row], rotation[i], lastBlock, size) / values[i];
            squares += share * share;
        }
        return Math.sqrt(squares);
    }

    private void restart() {
        int kept = Math.min(size, wanted + (capacity - wanted) / 2);
        VectorSets.combineInPlace(basis.vectors.subList(locked, locked + size), Arrays.copyOf(rotation, kept));
        List<double[]> dropped = basis.vectors.subList(locked + kept, locked + size);
        basis.recycle(dropped);
        dropped.clear();
        for (int i = 0; i < projection.length; i++) {
            Arrays.fill(projection[i], 0);
            projection[i][i] = i < kept ? values[i] : 0;
        }
        size = kept;
        basis.recycle(lastWeighted);
        lastWeighted = List.of();
    }
}
