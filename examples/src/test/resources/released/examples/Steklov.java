package org.trispline.examples;

import static org.trispline.form.Forms.grad;
import static org.trispline.form.Forms.test;

import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;

/** The Steklov eigenvalues of the disc, whose mass lies on its boundary: 0, 1, 1, 2, 2. */
public final class Steklov {
    private Steklov() {}

    public static void main(String[] arguments) {
        Field u = Field.scalar("u");
        Modes modes = Equation.weak(grad(u).dot(grad(test(u))))
                .mass(u.times(test(u)), "boundary")
                .eigenvalues(CloughTocher.of(2).on(Meshes.disk(3), "c0"), 5);
        modes.eigenvalues().forEach(value -> System.out.println("eigenvalue: " + value));
    }
}
