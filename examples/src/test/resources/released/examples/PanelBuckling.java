package org.trispline.examples;

import org.trispline.ct.CloughTocher;
import org.trispline.form.Scope;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Modes;
import org.trispline.problem.Plate;

/** A supported square panel with a round cut-out, compressed along x. Kirsch's forces flow around the hole. */
public final class PanelBuckling {
    private PanelBuckling() {}

    public static void main(String[] arguments) {
        Scope names = Scope.of()
                .let("q", "0.15^2 / (x^2 + y^2)")
                .let("a", "2*atan2(y, x)")
                .let("b", "1.5*q^2 - q");
        Plate panel = Plate.equation()
                .poissonRatio(0.3)
                .supported("plate")
                .inPlane(
                        names.parse("1 - 1.5*q*cos(a) + b*cos(2*a)").asData(),
                        names.parse("-0.5*q*sin(a) + b*sin(2*a)").asData(),
                        names.parse("-0.5*q*cos(a) - b*cos(2*a)").asData());
        Mesh mesh = Meshes.triangulate(Outline.parse("plate=rectangle(-0.5,-0.5,0.5,0.5); circle(0,0,0.15)"), 0.15);
        Modes modes = panel.eigenvalues(CloughTocher.of(2).on(mesh, "c1"), 1);
        System.out.println("buckling factor: " + modes.eigenvalues().get(0));
    }
}
