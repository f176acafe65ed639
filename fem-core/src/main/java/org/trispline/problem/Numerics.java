package org.trispline.problem;

import org.trispline.engine.constrain.Imposition;
import org.trispline.linear.LinearSolver;
import org.trispline.quadrature.Quadrature;

/** The immutable choices of method that leave the problem and the space as they are. */
public final class Numerics {
    private final Quadrature quadrature;
    private final BoundaryMethod boundary;
    private final LinearSolver solver;
    private final boolean checksErrors;

    private Numerics(Quadrature quadrature, BoundaryMethod boundary, LinearSolver solver, boolean checksErrors) {
        this.quadrature = quadrature;
        this.boundary = boundary;
        this.solver = solver;
        this.checksErrors = checksErrors;
    }

    /** Automatic rules, boundary method and solver. */
    public static Numerics defaults() {
        return new Numerics(Quadrature.auto(), BoundaryMethod.AUTO, LinearSolver.auto(), true);
    }

    public Numerics with(Quadrature rules) {
        return new Numerics(rules, boundary, solver, checksErrors);
    }

    public Numerics with(BoundaryMethod method) {
        return new Numerics(quadrature, method, solver, checksErrors);
    }

    public Numerics with(LinearSolver linearSolver) {
        return new Numerics(quadrature, boundary, linearSolver, checksErrors);
    }

    /** Does not estimate the errors of a solve in a given space. That suits a caller who refines the mesh, or measures the error. */
    public Numerics unchecked() {
        return new Numerics(quadrature, boundary, solver, false);
    }

    Imposition imposition() {
        return switch (boundary) {
            case AUTO -> Imposition.AUTO;
            case STRONG -> Imposition.STRONG;
            case NITSCHE -> Imposition.NITSCHE;
        };
    }

    boolean checksErrors() {
        return checksErrors;
    }

    public Quadrature quadrature() {
        return quadrature;
    }

    public BoundaryMethod boundary() {
        return boundary;
    }

    public LinearSolver solver() {
        return solver;
    }
}
