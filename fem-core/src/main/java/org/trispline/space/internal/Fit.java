package org.trispline.space.internal;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.jspecify.annotations.Nullable;
import org.trispline.engine.space.Tabulation;
import org.trispline.engine.support.Rows;

/** A least-squares fit of some consecutive shape functions to values at tabulated points. */
final class Fit {
    final Tabulation table;
    final int first;
    final int count;

    private final DecompositionSolver solver;
    private final double @Nullable [][] pseudoInverse;

    /** A fit that is {@code reused} on many triangles repays its pseudo-inverse. */
    Fit(Tabulation table, int first, int count, boolean reused) {
        this.table = table;
        this.first = first;
        this.count = count;
        double[][] values = new double[table.points()][count];
        for (int point = 0; point < values.length; point++) {
            for (int i = 0; i < count; i++) {
                values[point][i] = table.jet(first + i, 0, point);
            }
        }
        solver = new QRDecomposition(new Array2DRowRealMatrix(values, false)).getSolver();
        pseudoInverse = reused ? solver.getInverse().transpose().getData() : null;
    }

    /** The same functions at a triangle's own points, if it has any. */
    Fit on(Tabulation own) {
        return own == table ? this : new Fit(own, first, count, false);
    }

    /** Writes the functions' coefficients. */
    void solve(double[] values, double[] out) {
        if (pseudoInverse == null) {
            double[] solution =
                    solver.solve(new ArrayRealVector(values, 0, table.points())).toArray();
            System.arraycopy(solution, 0, out, 0, count);
        } else {
            Rows.combine(values, pseudoInverse, pseudoInverse.length, out, count);
        }
    }
}
