package org.trispline.examples;

import java.util.List;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.ct.CloughTocher;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;

/** An inner bay of a concrete floor on columns 6 m apart, in newtons and metres. Its edges are lines of symmetry. */
public final class FloorSlab {
    private FloorSlab() {}

    public static void main(String[] arguments) {
        double rigidity = 30e9 * Math.pow(0.2, 3) / (12 * (1 - 0.2 * 0.2));
        Plate slab = Plate.equation()
                .rigidity(rigidity)
                .poissonRatio(0.2)
                .source(10e3)
                .guided("all")
                .pointSupport(0, 0)
                .pointSupport(6, 0)
                .pointSupport(6, 6)
                .pointSupport(0, 6);
        Mesh bay = Meshes.triangulate(Outline.parse("rectangle(0,0,6,6)"), 1.5);
        List<Integral> goals = List.of(Integral.of(slab.deflection()).over("(3,3)"));
        Estimated<Solution> found =
                Tolerance.of(1e-4).solve(slab, goals, SpaceChoice.of(CloughTocher.of(2)), bay, Numerics.defaults());
        System.out.println("this bay's force on a column: " + found.result().flux("(0,0)"));
        System.out.println("sag at the centre: " + found.estimates().get(0).value());
    }
}
