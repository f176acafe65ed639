package org.trispline.engine.constrain;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.trispline.engine.support.Rows;

/** The constant of the inverse inequality on one triangle: how far its squared fluxes can exceed its energy. */
final class FluxBound {
    /** Lifts the element matrix off its kernel, on which the fluxes vanish anyway. */
    private static final double REGULARISATION = 1e-13;

    private static final int POWER_STEPS = 300;
    private static final double SETTLED = 1e-9;

    private FluxBound() {}

    /** The largest eigenvalue of F E⁻¹ Fᵀ in size, by the power method. */
    static double of(List<double[]> fluxes, double[][] energy) {
        for (int i = 0; i < energy.length; i++) {
            // A component may have no energy of this order, as a flat shell has no bending in its plane.
            energy[i][i] = energy[i][i] == 0 ? 1 : energy[i][i] * (1 + REGULARISATION);
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(energy, false), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return 0;
        }
        double[][] rows = fluxes.toArray(double[][]::new);
        double[][] solved = solver.solve(new Array2DRowRealMatrix(rows, false).transpose())
                .transpose()
                .getData();
        double[] vector = new Random(1).doubles(rows.length, 0.5, 1).toArray();
        double[] middle = new double[energy.length];
        double ratio = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            Rows.scale(1 / Math.sqrt(Rows.dot(vector, vector)), vector, vector, vector.length);
            Rows.combine(vector, solved, rows.length, middle, middle.length);
            Arrays.setAll(vector, i -> Rows.dot(rows[i], middle));
            double before = ratio;
            ratio = Math.sqrt(Rows.dot(vector, vector));
            if (!(Math.abs(ratio - before) > SETTLED * ratio)) {
                break;
            }
        }
        return ratio;
    }
}
