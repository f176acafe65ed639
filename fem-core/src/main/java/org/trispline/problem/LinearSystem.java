package org.trispline.problem;

import org.trispline.linear.SparseMatrix;

/**
 * A problem's system with its boundary conditions applied. Its solution is the spline's coefficients, except
 * that a pure Neumann problem has one vertex value fixed at zero in place of its mean.
 */
public final class LinearSystem {
    private final SparseMatrix matrix;
    private final double[] rightHandSide;
    private final Diagnostics diagnostics;

    LinearSystem(SparseMatrix matrix, double[] rightHandSide, Diagnostics diagnostics) {
        this.matrix = matrix;
        this.rightHandSide = rightHandSide;
        this.diagnostics = diagnostics;
    }

    /** A copy of the matrix. */
    public SparseMatrix matrix() {
        return matrix.copy();
    }

    /** A copy of the right-hand side. */
    public double[] rightHandSide() {
        return rightHandSide.clone();
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Linear system with a " + matrix + diagnostics.warningLines();
    }
}
