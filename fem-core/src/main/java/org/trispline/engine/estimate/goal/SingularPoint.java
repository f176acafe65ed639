package org.trispline.engine.estimate.goal;

import org.trispline.Point;

/**
 * A place at which the conditions or the loads make a solution singular.
 *
 * @param vertex the mesh's vertex there, or {@link #NO_VERTEX} for a load or a support
 * @param triangle a triangle there
 * @param angle that between the edges which meet there; π, if none do
 * @param exponent the α for which the error in the energy goes as h^2α on triangles of size h; for Laplace's operator and
 *     for hinges it is exact, and otherwise a guide
 * @param held whether the solution's value is fixed there
 * @param jump whether the fixed values jump there
 */
public record SingularPoint(
        Point place, int vertex, int triangle, double angle, double exponent, boolean held, boolean jump) {
    public static final int NO_VERTEX = -1;

    SingularPoint withJump() {
        return new SingularPoint(place, vertex, triangle, angle, exponent, held, true);
    }

    public boolean isCorner() {
        return angle != Math.PI;
    }

    /** A hinge that bends so little that no grading comes near the solution. It has a warning of its own. */
    public boolean isSlightHinge() {
        return exponent <= 0.1 && Math.abs(angle - Math.PI) < Math.toRadians(15);
    }
}
