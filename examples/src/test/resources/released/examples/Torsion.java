package org.trispline.examples;

import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.trispline.ct.CloughTocher;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.space.Spline;

/** Poisson on a JTS polygon: the torsion constant of a bar whose section is an equilateral triangle. */
public final class Torsion {
    private Torsion() {}

    public static void main(String[] arguments) throws ParseException {
        Geometry section = new WKTReader().read("POLYGON ((0 0, 1 0, 0.5 0.8660254037844386, 0 0))");
        Mesh mesh = Meshes.triangulate(section, 0.2);
        Spline stress =
                Poisson.equation().source(2).solve(CloughTocher.of(1).on(mesh)).spline();
        System.out.println("half the torsion constant: " + stress.integral());
    }
}
