package org.trispline.examples;

import static org.trispline.form.Forms.*;

import org.trispline.ct.CloughTocher;
import org.trispline.form.*;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshing;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.*;

/** The warping u of a twisted beam's elliptic section makes the energy of shear least. */
public final class Warping {
    private Warping() {}

    public static void main(String[] arguments) {
        Field u = Field.scalar("u");
        Expr shear = grad(u).plus(vector(Y.negate(), X));
        Meshing section = Meshing.of(Outline.parse("ellipse(0, 0, 2, 1)")).size(0.5);
        Solution warping = Equation.energy(shear.dot(shear).over(2))
                .fix(u, 0, "(0, 0)")
                .solve(CloughTocher.of(2).on(section.mesh(), "c0"));
        System.out.println("torsion constant: " + Integral.of(shear.dot(shear)).at(warping));
    }
}
