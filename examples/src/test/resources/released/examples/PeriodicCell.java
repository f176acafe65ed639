package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.form.*;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.*;

/** The conductivity that a periodic material has on the whole. For this smooth chequerboard it is 2. */
public final class PeriodicCell {
    private PeriodicCell() {}

    public static void main(String[] arguments) {
        Mesh cell = Meshes.square(8).withSeam("left", "right").withSeam("bottom", "top");
        Field u = Field.scalar("u");
        Scope names = Scope.of(u).let("flux", "2*exp(sin(2*pi*x)*sin(2*pi*y)) * ([1, 0] + grad(u))");
        Solution corrector = Equation.weak(names.parse("dot(flux, grad(v))"))
                .fix(u, 0, "(0, 0)")
                .solve(CloughTocher.of(2).on(cell));
        System.out.println(
                "conductivity: " + Integral.of(names.parse("flux[1]")).at(corrector));
    }
}
