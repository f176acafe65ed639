package org.trispline.problem;

import org.trispline.linear.SparseMatrix;

/** A problem's matrices and load before boundary conditions. */
public final class Matrices {
    private final SparseMatrix stiffness;
    private final SparseMatrix mass;
    private final double[] load;
    private final Diagnostics diagnostics;

    Matrices(SparseMatrix stiffness, SparseMatrix mass, double[] load, Diagnostics diagnostics) {
        this.stiffness = stiffness;
        this.mass = mass;
        this.load = load;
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

    /** A copy of the source's load vector. */
    public double[] load() {
        return load.clone();
    }

    /** The number of stored entries in each matrix. */
    public int entryCount() {
        return stiffness.entryCount();
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Stiffness, mass and load of " + load.length + " unknowns" + diagnostics.warningLines();
    }
}
