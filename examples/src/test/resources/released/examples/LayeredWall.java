package org.trispline.examples;

import org.trispline.assembly.Coefficient;
import org.trispline.ct.CloughTocher;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Data by region and a Robin condition: heat flows through two layers into the air. */
public final class LayeredWall {
    private LayeredWall() {}

    public static void main(String[] arguments) {
        Mesh wall = Meshes.square(4).withRegion("insulation", t -> t.centre().x() > 0.75);
        Poisson problem = Poisson.equation()
                .diffusion(Coefficient.of(1).in("insulation", 0.05))
                .dirichlet("left", 20)
                .robin("right", 4, 0);
        // The jump in the coefficient makes this a c0 space.
        SplineSpace space = SpaceChoice.of(CloughTocher.of(1)).on(wall, problem).space();
        System.out.println("outside temperature: " + problem.solve(space).at(1, 0.5));
    }
}
