package org.trispline.meshes.internal.mesher;

/** A measure of lengths and angles in the mesher's plane. It keeps areas: its determinant is 1. */
record Metric(double xx, double xy, double yy) {
    static final Metric EUCLIDEAN = new Metric(1, 0, 1);

    /** A metric that varies from place to place. */
    interface Field {
        Metric at(double x, double y);
    }

    /** The multiple of a positive definite matrix that keeps areas. */
    static Metric of(double xx, double xy, double yy) {
        double root = Math.sqrt(xx * yy - xy * xy);
        return root > 0 && Double.isFinite(root) ? new Metric(xx / root, xy / root, yy / root) : EUCLIDEAN;
    }

    Metric mean(Metric other) {
        return of(xx + other.xx, xy + other.xy, yy + other.yy);
    }

    double dot(double ax, double ay, double bx, double by) {
        return ax * (xx * bx + xy * by) + ay * (xy * bx + yy * by);
    }
}
