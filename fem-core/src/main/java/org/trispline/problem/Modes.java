package org.trispline.problem;

import java.util.List;
import java.util.function.Supplier;
import org.trispline.engine.support.Numbers;
import org.trispline.space.Spline;

/** Eigenvalues, ascending and repeated by multiplicity, with their eigenfunctions. */
public final class Modes {
    private final List<Double> eigenvalues;
    private final List<Double> residuals;
    private final List<Snapshot> snapshots;
    private final Diagnostics diagnostics;
    private final Supplier<double[]> indicators;

    Modes(
            List<Double> eigenvalues,
            List<Double> residuals,
            List<Snapshot> snapshots,
            Diagnostics diagnostics,
            Supplier<double[]> indicators) {
        this.eigenvalues = List.copyOf(eigenvalues);
        this.residuals = List.copyOf(residuals);
        this.snapshots = List.copyOf(snapshots);
        this.diagnostics = diagnostics;
        this.indicators = indicators;
    }

    public List<Double> eigenvalues() {
        return eigenvalues;
    }

    /** The relative residual of each pair in the discrete problem. */
    public List<Double> residuals() {
        return residuals;
    }

    /** The eigenfunctions, orthonormal under the mass; of a system, their first components. */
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
        return new Modes(eigenvalues, residuals, snapshots, diagnostics.withWarning(warning), indicators);
    }

    /** For each triangle, a residual estimate of its share in the eigenvalues' relative errors. */
    public double[] errorIndicators() {
        return indicators.get();
    }

    @Override
    public String toString() {
        return "Eigenvalues " + Numbers.brief(eigenvalues) + (snapshots.isEmpty() ? "" : " for " + snapshots.get(0))
                + diagnostics.warningLines();
    }
}
