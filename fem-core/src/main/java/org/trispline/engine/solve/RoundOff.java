package org.trispline.engine.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.support.Numbers;
import org.trispline.engine.support.Parallel;
import org.trispline.linear.SparseMatrix;

/** Warns when the last digits of a matrix's entries matter to the result. */
final class RoundOff {
    private static final double UNIT = Math.ulp(0.5);
    /** The relative change from which a result gets a warning. */
    private static final double NOTICEABLE = 1e-5;
    /** A zero eigenvalue must stand clear of the others by this share of their scale. */
    private static final double CLEAR_ZERO = 1e-2;

    private static final int ROWS_PER_TASK = 8192;

    private RoundOff() {}

    /** The most that rounding the entries can add to each row of the product. */
    static double[] forces(SparseMatrix matrix, double[] vector) {
        double[] forces = new double[vector.length];
        Parallel.ranges(forces.length, ROWS_PER_TASK, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                forces[row] = force(matrix, row, vector);
            }
        });
        return forces;
    }

    private static double force(SparseMatrix matrix, int row, double[] vector) {
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        double sum = 0;
        for (int at = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; at < end; at++) {
            sum += Math.abs(values[at] * vector[columns[at]]);
        }
        return UNIT * sum;
    }

    /** Judges by the values at vertices: a basis of high degree is ill-conditioned without harm to the function. */
    static void checkSolution(Discretisation discrete, ConstrainedSolver solver, double[] solution, int solves) {
        solver.sensitivity(solution).ifPresent(change -> {
            double size = largestAtVertices(discrete.unknowns, solution);
            // On a mesh whose vertices are all fixed at zero, there is nothing to compare with.
            warn(discrete, size == 0 ? 0 : solves * largestAtVertices(discrete.unknowns, change) / size);
        });
    }

    /** The eigenvalues in ascending order, with zero for any that is no more than round-off. {@code scale} is the size of small ones. */
    static List<Double> checkEigenvalues(
            Discretisation discrete, SparseMatrix operator, List<Double> values, List<double[]> modes, double scale) {
        double[] ones = new double[operator.size()];
        Arrays.fill(ones, 1);
        double[] rowSums = forces(operator, ones);
        return IntStream.range(0, modes.size())
                .mapToObj(i -> roughBound(rowSums, modes.get(i)) < NOTICEABLE * Math.abs(values.get(i))
                        ? values.get(i)
                        : checkEigenvalue(discrete, operator, values.get(i), modes.get(i), scale))
                .sorted()
                .toList();
    }

    /** This needs no pass over the matrix, and is never below the true bound, since 2|ab| ≤ a² + b². */
    private static double roughBound(double[] rowSums, double[] mode) {
        double bound = 0;
        for (int i = 0; i < mode.length; i++) {
            bound += rowSums[i] * mode[i] * mode[i];
        }
        return bound;
    }

    private static double checkEigenvalue(
            Discretisation discrete, SparseMatrix operator, double eigenvalue, double[] mode, double scale) {
        double[] forces = forces(operator, mode);
        double bound = 0;
        for (int i = 0; i < mode.length; i++) {
            bound += forces[i] * Math.abs(mode[i]);
        }
        return checkEigenvalue(discrete, eigenvalue, bound, scale);
    }

    /** The same for one that round-off can move this far. */
    static double checkEigenvalue(Discretisation discrete, double eigenvalue, double bound, double scale) {
        if (Math.abs(eigenvalue) <= 8 * bound && bound <= CLEAR_ZERO * scale) {
            return 0;
        }
        warn(discrete, bound / Math.abs(eigenvalue));
        return eigenvalue;
    }

    private static double largestAtVertices(Unknowns unknowns, double[] coefficients) {
        double largest = 0;
        for (int component = 0; component < unknowns.componentCount(); component++) {
            for (int unknown : unknowns.vertexValues(component)) {
                largest = Math.max(largest, Math.abs(coefficients[unknown]));
            }
        }
        return largest;
    }

    private static void warn(Discretisation discrete, double change) {
        if (change > NOTICEABLE) {
            double decade = Math.pow(10, Math.ceil(Math.log10(change)));
            discrete.log.doubt("Round-off may have changed the result by up to " + Numbers.rounded(decade, 1)
                    + " of its size, as the matrix is nearly singular. Use a coarser mesh, rounder triangles, shorter"
                    + " time steps or less extreme coefficients.");
        }
    }
}
