package org.trispline.engine.sparse.eigen;

/** One entry of {@link org.trispline.linear.Eigenpairs}. */
public final class Eigenpair {
    public final double value;
    public final double[] vector;
    public final double residual;

    Eigenpair(double value, double[] vector, double residual) {
        this.value = value;
        this.vector = vector;
        this.residual = residual;
    }
}
