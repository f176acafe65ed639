package org.trispline.engine.space;

/** Affine reference coordinates in a triangle. Where it reaches to a curve, they may lie outside the reference triangle. */
public record Location(int triangle, double xi, double eta) {
    /** The smallest barycentric coordinate: negative outside the triangle. */
    public double depth() {
        return Math.min(1 - xi - eta, Math.min(xi, eta));
    }
}
