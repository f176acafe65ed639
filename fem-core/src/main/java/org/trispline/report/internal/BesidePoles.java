package org.trispline.report.internal;

import java.util.BitSet;
import org.trispline.engine.mesh.Poles;
import org.trispline.mesh.Mesh;

/** Moves samples from a surface's poles, where derivatives are 0/0, a little way into their triangles. */
public final class BesidePoles {
    /** Too little to see, and enough to leave second derivatives some digits. */
    private static final double INWARD = 1e-4;

    private static final double AT_POLE = 1 - 1e-9;

    private final Mesh mesh;
    private final BitSet vertices = new BitSet();

    public BesidePoles(Mesh mesh) {
        this.mesh = mesh;
        for (int edge : mesh.surface().isPresent() ? mesh.edges("all") : new int[0]) {
            if (Poles.isPole(mesh, edge)) {
                vertices.set(mesh.edgeVertex(edge, 0));
                vertices.set(mesh.edgeVertex(edge, 1));
            }
        }
    }

    /** Changes those of a triangle's reference coordinates that lie at a pole. */
    public void move(int t, double[] xi, double[] eta) {
        for (int i = 0; i < xi.length && !vertices.isEmpty(); i++) {
            if (share(t, 0, 1 - xi[i] - eta[i]) + share(t, 1, xi[i]) + share(t, 2, eta[i]) > AT_POLE) {
                xi[i] += INWARD * (1.0 / 3 - xi[i]);
                eta[i] += INWARD * (1.0 / 3 - eta[i]);
            }
        }
    }

    private double share(int t, int corner, double weight) {
        return vertices.get(mesh.vertex(t, corner)) ? weight : 0;
    }
}
