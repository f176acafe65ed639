package org.trispline.problem;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.trispline.engine.support.Numbers;
import org.trispline.space.Spline;

/** Eigenvalues, repeated by multiplicity, with their eigenfunctions. They ascend if the form is self-adjoint, and otherwise their moduli do. */
public final class Modes {
    private final List<Double> eigenvalues;

    /** None if the form is self-adjoint. */
    private final List<Double> imaginaryParts;

    private final List<Double> residuals;
    private final List<Snapshot> snapshots;
    private final Diagnostics diagnostics;
    private final Supplier<double[]> indicators;

    Modes(
            List<Double> eigenvalues,
            List<Double> imaginaryParts,
            List<Double> residuals,
            List<Snapshot> snapshots,
            Diagnostics diagnostics,
            Supplier<double[]> indicators) {
        this.eigenvalues = List.copyOf(eigenvalues);
        this.imaginaryParts = List.copyOf(imaginaryParts);
        this.residuals = List.copyOf(residuals);
        this.snapshots = List.copyOf(snapshots);
        this.diagnostics = diagnostics;
        this.indicators = indicators;
    }

    /** The eigenvalues, or their real parts. */
    public List<Double> eigenvalues() {
        return eigenvalues;
    }

    /** One for each eigenvalue. */
    public List<Double> imaginaryParts() {
        return isSelfAdjoint() ? Collections.nCopies(eigenvalues.size(), 0.0) : imaginaryParts;
    }

    /** Whether the form and the mass are symmetric, or Hermitian, so that all eigenvalues are real. */
    public boolean isSelfAdjoint() {
        return imaginaryParts.isEmpty();
    }

    /** The relative residual of each pair in the discrete problem. */
    public List<Double> residuals() {
        return residuals;
    }

    /** The eigenfunctions, orthonormal under the mass if the form is self-adjoint, and otherwise of unit L2 norm. Of a
     * system these are the first components, and of a complex eigenfunction one part. */
    public List<Spline> shapes() {
        return snapshots.stream().map(Snapshot::spline).toList();
    }

    /** All fields of each eigenfunction. */
    public List<Snapshot> snapshots() {
        return snapshots;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** The same modes with one more warning. */
    public Modes withWarning(String warning) {
        return new Modes(
                eigenvalues, imaginaryParts, residuals, snapshots, diagnostics.withWarning(warning), indicators);
    }

    /** For each triangle, a residual estimate of its share in the eigenvalues' relative errors. */
    public double[] errorIndicators() {
        return indicators.get();
    }

    @Override
    public String toString() {
        return "Eigenvalues " + Numbers.brief(eigenvalues)
                + (isSelfAdjoint() ? "" : " with imaginary parts " + Numbers.brief(imaginaryParts))
                + (snapshots.isEmpty() ? "" : " for " + snapshots.get(0)) + diagnostics.warningLines();
    }
}
