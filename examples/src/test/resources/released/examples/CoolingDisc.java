package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Heat;
import org.trispline.problem.Poisson;

/** The heat equation on an exact disc whose rim is kept at zero. */
public final class CoolingDisc {
    private CoolingDisc() {}

    public static void main(String[] arguments) {
        Heat heat =
                Heat.equation(Poisson.equation().dirichlet("all", 0), 0.25, 100).initial((x, y) -> 1 - x * x - y * y);
        double centre = heat.solve(CloughTocher.of(2).on(Meshes.disk(3))).at(0, 0);
        System.out.println("temperature at the centre: " + centre);
    }
}
