package org.trispline.problem;

import org.trispline.linear.SparseMatrix;

/**
 * The eigenvalue problem K x = λ M x, on the unknowns that the boundary conditions leave free. For complex fields these are
 * the real matrices of twice the size, which have each eigenvalue and also its conjugate.
 */
public final class Pencil {
    private final SparseMatrix stiffness;
    private final SparseMatrix mass;
    private final Diagnostics diagnostics;

    Pencil(SparseMatrix stiffness, SparseMatrix mass, Diagnostics diagnostics) {
        this.stiffness = stiffness;
        this.mass = mass;
        this.diagnostics = diagnostics;
    }

    /** A copy of K, which holds every term of the form. */
    public SparseMatrix stiffness() {
        return stiffness.copy();
    }

    /** A copy of M. */
    public SparseMatrix mass() {
        return mass.copy();
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Pencil of " + stiffness.size() + " unknowns" + diagnostics.warningLines();
    }
}
