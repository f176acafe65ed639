package org.trispline.examples;

import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.ps.PowellSabin;

/** A pure Neumann problem, whose solution is given mean zero. */
public final class FloatingPotential {
    private FloatingPotential() {}

    public static void main(String[] arguments) {
        Solution solution = Poisson.equation()
                .source(-2)
                .neumann("right", 2)
                .solve(PowellSabin.of(1).on(Meshes.square(4)));
        solution.warnings().forEach(System.err::println);
        System.out.println("potential at the outlet: " + solution.at(1, 0.5));
    }
}
