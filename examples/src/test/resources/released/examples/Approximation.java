package org.trispline.examples;

import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Projection;
import org.trispline.ps.PowellSabin;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** Interpolation keeps a function's values at the vertices, and the L2 projection keeps its integral. */
public final class Approximation {
    private Approximation() {}

    public static void main(String[] arguments) {
        SplineSpace space = PowellSabin.of(2).on(Meshes.square(4));
        Formula f = Formula.parse("exp(x + y)");
        Spline interpolant = space.interpolate(f);
        Spline projection = Projection.l2(f).solve(space).spline();
        System.out.println("interpolant at a vertex: " + interpolant.at(0.5, 0.5));
        System.out.println("integral of the projection: " + projection.integral());
    }
}
