package org.trispline.engine.sparse.eigen;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.trispline.linear.Factorization;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;

/** The ratio of a matrix's largest singular value to its least. */
public final class ConditionNumber {
    private static final double TOLERANCE = 1e-4;

    private ConditionNumber() {}

    public static double of(SparseMatrix matrix) {
        int n = matrix.size();
        if (n <= 2 * Arpack.basisSize(1)) {
            double[][] dense = new double[n][n];
            matrix.forEach(entry -> dense[entry.row()][entry.column()] = entry.get());
            return new SingularValueDecomposition(new Array2DRowRealMatrix(dense, false)).getConditionNumber();
        }
        SparseMatrix transposed = matrix.transposed();
        Factorization factors = LinearSolver.direct().prepare(matrix, null);
        return norm(x -> transposed.times(matrix.times(x)), n)
                * norm(x -> factors.solve(factors.solveTransposed(x)), n);
    }

    /** That of a matrix, from its product with its transpose. ARPACK gets that at a size near one. */
    private static double norm(UnaryOperator<double[]> square, int n) {
        double[] start = new Random(1).doubles(n, -1, 1).toArray();
        double size = Arrays.stream(square.apply(start)).map(Math::abs).max().orElseThrow();
        UnaryOperator<double[]> scaled =
                x -> Arrays.stream(square.apply(x)).map(entry -> entry / size).toArray();
        return Math.sqrt(size * Arpack.dominant(scaled, start, 1, TOLERANCE).largest());
    }
}
