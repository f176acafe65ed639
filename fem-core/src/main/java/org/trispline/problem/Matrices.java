package org.trispline.problem;

import java.util.function.Supplier;
import org.trispline.engine.support.Lazy;
import org.trispline.linear.SparseMatrix;

/** A problem's matrices and load before boundary conditions. */
public final class Matrices {
    private final SparseMatrix stiffness;
    private final SparseMatrix mass;
    private final double[] load;
    private final Lazy<double[]> lumpedMass;
    private final Diagnostics diagnostics;
    private final Snapshot fields;

    Matrices(
            SparseMatrix stiffness,
            SparseMatrix mass,
            double[] load,
            Supplier<double[]> lumpedMass,
            Diagnostics diagnostics,
            Snapshot fields) {
        this.fields = fields;
        this.stiffness = stiffness;
        this.mass = mass;
        this.load = load;
        this.lumpedMass = new Lazy<>(lumpedMass);
        this.diagnostics = diagnostics;
    }

    /** A copy of the stiffness or bending matrix. */
    public SparseMatrix stiffness() {
        return stiffness.copy();
    }

    /** A copy of the mass matrix, weighted by the reaction coefficient if the problem has one. */
    public SparseMatrix mass() {
        return mass.copy();
    }

    /**
     * A copy of the diagonal of the lumped mass, which acts on a constant as {@link #mass} does. Where the basis sums to
     * one, these are the row sums.
     *
     * @throws org.trispline.InputException if the unknowns include derivatives, if the mass holds derivatives or couples
     *     components, or if an entry would not be positive
     */
    public double[] lumpedMass() {
        return lumpedMass.get().clone();
    }

    /** A copy of the source's load vector. */
    public double[] load() {
        return load.clone();
    }

    /** The number of stored entries in each matrix. */
    public int entryCount() {
        return stiffness.entryCount();
    }

    /** The fields, each as zero in its own space. */
    public Snapshot fields() {
        return fields;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Stiffness, mass and load of " + load.length + " unknowns" + diagnostics.warningLines();
    }
}
