package org.trispline.report.internal;

import java.util.Optional;
import org.trispline.Point;
import org.trispline.measure.DerivedField;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.space.SplineSpace;

/** Where a triangle's reference coordinates lie: in the plane, or in space. */
@FunctionalInterface
public interface Placement extends Sampler<double[][]> {
    /** By coordinate and then point. There are always three coordinates, of which z is 0 in the plane. */
    @Override
    double[][] on(int triangle, double[] xi, double[] eta);

    static Placement of(Mesh mesh) {
        return of(mesh::point, mesh.surface());
    }

    static Placement of(SplineSpace space) {
        return of(space::point, space.mesh().surface());
    }

    /** Each point moved by a multiple of a vector's first three entries. Use it from one thread. */
    static Placement moved(DerivedField displacement, double scale) {
        Placement still = of(displacement.space());
        DerivedField.Sampler sampler = displacement.sampler();
        return (triangle, xi, eta) -> {
            double[][] places = still.on(triangle, xi, eta);
            double[][] shift = sampler.on(triangle, xi, eta);
            for (int axis = 0; axis < Math.min(3, shift.length); axis++) {
                for (int i = 0; i < xi.length; i++) {
                    places[axis][i] += scale * shift[axis][i];
                }
            }
            return places;
        };
    }

    static Placement of(InPlane plane, Optional<Surface> surface) {
        return (triangle, xi, eta) -> {
            double[][] places = new double[3][xi.length];
            for (int i = 0; i < xi.length; i++) {
                Point point = plane.point(triangle, xi[i], eta[i]);
                places[0][i] = point.x();
                places[1][i] = point.y();
            }
            surface.ifPresent(shape -> shape.jets(places[0].clone(), places[1].clone(), 0, places, xi.length));
            return places;
        };
    }

    /** The point of a mesh or a space, before any surface. */
    @FunctionalInterface
    interface InPlane {
        Point point(int triangle, double xi, double eta);
    }
}
