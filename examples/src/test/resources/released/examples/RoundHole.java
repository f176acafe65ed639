package org.trispline.examples;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;

/** A plate with an exactly round, insulated hole. The flow past the hole is known in closed form. */
public final class RoundHole {
    private RoundHole() {}

    public static void main(String[] arguments) {
        GeometryFactory factory = new GeometryFactory();
        Geometry hole = factory.createPoint(new Coordinate(1, 0.5)).buffer(0.25, 6);
        Geometry plate = factory.toGeometry(new Envelope(0, 2, 0, 1)).difference(hole);
        Mesh mesh = Meshes.triangulate(plate, 0.1).withCircle("hole1");
        Poisson problem = Poisson.equation()
                .dirichlet("outer", Formula.parse("(x-1) * (1 + 0.25^2 / ((x-1)^2 + (y-0.5)^2))"))
                .neumann("hole1", 0);
        System.out.println("area: " + mesh.area());
        System.out.println("value behind the hole: "
                + problem.solve(CloughTocher.of(2).on(mesh)).at(1.25, 0.5));
    }
}
