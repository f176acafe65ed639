package org.trispline.measure;

import java.util.BitSet;
import org.trispline.engine.mesh.Poles;
import org.trispline.mesh.Mesh;

/** Keeps samples off a surface's poles, where its normal is 0/0 and a solution's derivatives are mostly error. */
final class BesidePoles {
    private static final double BARELY = 1e-8;

    /** A derivative's error grows as a power of the inverse distance, inside the first row of quadrature points. */
    private static final double CLEARLY = 0.1;

    private final Mesh mesh;
    private final BitSet vertices;

    /** The least distance from a pole, as a share of the triangle. */
    private final double least;

    BesidePoles(Mesh mesh, int derivativeOrder) {
        this.mesh = mesh;
        least = derivativeOrder > 0 ? CLEARLY : BARELY;
        vertices = Poles.vertices(mesh);
    }

    /** The share of the way to its triangle's centre by which a point must move. */
    double retreat(int t, double xi, double eta) {
        if (vertices.isEmpty()) {
            return 0;
        }
        double distance = distance(t, xi, eta);
        double ofCentre = distance(t, 1.0 / 3, 1.0 / 3);
        return distance < least && ofCentre > least ? (least - distance) / (ofCentre - distance) : 0;
    }

    private double distance(int t, double xi, double eta) {
        return offPole(t, 0) * (1 - xi - eta) + offPole(t, 1) * xi + offPole(t, 2) * eta;
    }

    private int offPole(int t, int corner) {
        return vertices.get(mesh.vertex(t, corner)) ? 0 : 1;
    }
}
