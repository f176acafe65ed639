package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.problem.SpaceChoice;
import org.trispline.study.Adaptation;

/** An eigenvalue at a re-entrant corner: Nitsche's method is chosen by itself, and the mesh adapts. */
public final class LShapedDrum {
    private LShapedDrum() {}

    public static void main(String[] arguments) {
        Modes modes = Adaptation.upTo(3000)
                .eigenvalues(
                        Poisson.equation(),
                        1,
                        SpaceChoice.of(CloughTocher.of(2)),
                        Meshes.lshape(2),
                        Numerics.defaults());
        System.out.println("first eigenvalue: " + modes.eigenvalues().get(0));
    }
}
