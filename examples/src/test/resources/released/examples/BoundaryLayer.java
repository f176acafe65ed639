package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.form.Field;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshing;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Equation;

/** A flow carries heat to a cold wall, where a thin layer forms. The mesh is finer there. */
public final class BoundaryLayer {
    private BoundaryLayer() {}

    public static void main(String[] arguments) {
        Mesh mesh = Meshing.of(Outline.parse("rectangle(0, 0, 1, 0.2)"))
                .size((x, y) -> 0.02 + 0.3 * (1 - x))
                .mesh();
        Equation flow = Equation.parse("0.02*dot(grad(u), grad(v)) + dx(u)*v - v")
                .fix(Field.scalar("u"), 0, "left")
                .fix(Field.scalar("u"), 0, "right");
        double value = flow.solve(CloughTocher.of(2).on(mesh)).at(0.98, 0.1);
        System.out.println("inside the layer: " + value);
    }
}
