package org.trispline.space;

import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.ControlTriangles;
import org.trispline.engine.space.GluedSpace;

/**
 * A space's normalised B-splines, which are non-negative and sum to one. A vertex has three. At the vertex they have the
 * value and gradient of the barycentric coordinates of its <em>control triangle</em>, and at all other vertices neither.
 * They take the numbers of the vertex's unknowns. It is immutable and safe to share between threads.
 */
public final class BSplines {
    private final GluedSpace space;
    private final ControlTriangles triangles;

    private BSplines(GluedSpace space) {
        this.space = space;
        triangles = space.controlTriangles();
    }

    /**
     * The B-splines of a space. Under a rational map they are rational too, and still sum to one.
     *
     * @throws InputException if the gluing is none of the element's {@link Element#bSplineGluings}, or if the mesh is too
     *     coarse for a curve or a map's weight
     */
    public static BSplines of(SplineSpace space) {
        return new BSplines(GluedSpace.of(space));
    }

    public SplineSpace space() {
        return space;
    }

    /** The number of the B-spline that belongs to corner 0, 1 or 2 of a vertex's control triangle. */
    public int index(int vertex, int corner) {
        if (vertex < 0 || vertex >= space.mesh().vertexCount() || corner < 0 || corner > 2) {
            throw new InputException("There is no corner " + corner + " at vertex " + vertex
                    + ": use corners 0 to 2, and vertices 0 to " + (space.mesh().vertexCount() - 1) + ".");
        }
        return triangles.firstUnknown(vertex) + corner;
    }

    /** The corners, counter-clockwise in the plane of the mesh. */
    public List<Point> controlTriangle(int vertex) {
        return IntStream.range(0, 3)
                .mapToObj(corner -> triangles.corner(index(vertex, corner)))
                .toList();
    }

    /** By B-spline, the coefficients of x and y. Without a map they are the corners of the control triangles. */
    public List<Point> controlPoints() {
        if (!space.isMapped()) {
            return IntStream.range(0, space.size()).mapToObj(triangles::corner).toList();
        }
        double[] x = triangles.coefficients(space.controls().get(0));
        double[] y = triangles.coefficients(space.controls().get(1));
        return IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i])).toList();
    }

    /** One B-spline. */
    public Spline function(int index) {
        return spline(space.basisFunction(index).coefficients());
    }

    /** The sum of the B-splines with these coefficients. */
    public Spline spline(double[] coefficients) {
        return space.spline(triangles.unknowns(space.spline(coefficients).coefficients()));
    }

    /** The coefficients of a spline of this space. */
    public double[] coefficients(Spline spline) {
        if (!space.equals(spline.space())) {
            throw new InputException("The spline belongs to another space than these B-splines: take those of its own"
                    + " space, or interpolate it in this one.");
        }
        return triangles.coefficients(spline.coefficients());
    }

    @Override
    public String toString() {
        return "B-splines of " + space;
    }
}
