package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Plate;

/** A clamped square plate under a uniform load. */
public final class ClampedPlate {
    private ClampedPlate() {}

    public static void main(String[] arguments) {
        Plate plate = Plate.equation().poissonRatio(0.3).clamped("all").source(1);
        double deflection =
                plate.solve(CloughTocher.of(2).on(Meshes.square(12))).at(0.5, 0.5);
        System.out.println("deflection at the centre: " + deflection);
    }
}
