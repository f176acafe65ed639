package org.trispline.mesh;

import java.util.BitSet;
import java.util.List;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.mesh.SurfaceMeshes;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.mesh.surface.Surface;

/** Refuses a surface that is not regular inside a mesh's domain. On the boundary it may shrink, as at a pole. */
final class SurfaceChecks {
    /** The corners, the middles of the sides and the centre, in reference coordinates. */
    private static final double[] XI = {0, 1, 0, 0.5, 0.5, 0, 1.0 / 3};

    private static final double[] ETA = {0, 0, 1, 0, 0.5, 0.5, 1.0 / 3};
    private static final int CENTRE = 6;

    /** An area element below this share of the largest in its triangle is zero. */
    private static final double VANISHED = 1e-10;

    /** A place is on the boundary within this share of its triangle. */
    private static final double NEAR = 0.01;

    /** A domain may pass a spline surface's last knot by this share, as a fitted edge does. */
    private static final double OVERHANG = 1e-3;

    private static final int HALVINGS = 45;
    private static final int MOST_STEPS = 300;

    private final Mesh mesh;
    private final Surface surface;
    private final BitSet onBoundary = new BitSet();

    private SurfaceChecks(Mesh mesh, Surface surface) {
        this.mesh = mesh;
        this.surface = surface;
        for (int e : mesh.topology.boundaryEdges()) {
            onBoundary.set(mesh.edgeVertex(e, 0));
            onBoundary.set(mesh.edgeVertex(e, 1));
        }
    }

    static void requireRegular(Mesh mesh, Surface surface) {
        SurfaceChecks checks = new SurfaceChecks(mesh, surface);
        if (surface instanceof NurbsSurface spline) {
            checks.requireWithinKnots(spline, 0);
            checks.requireWithinKnots(spline, 1);
        }
        Point3[] normals = new Point3[mesh.triangleCount()];
        for (int t = 0; t < normals.length; t++) {
            normals[t] = checks.checkTriangle(t);
        }
        for (int e = 0; e < mesh.edgeCount(); e++) {
            int t = mesh.edgeTriangle(e, 0);
            int other = mesh.edgeTriangle(e, 1);
            if (other >= 0 && normals[t].dot(normals[other]) < 0) {
                checks.refuseFold(
                        mesh.triangle(t).centre(), mesh.triangle(other).centre());
            }
        }
    }

    private void requireWithinKnots(NurbsSurface spline, int axis) {
        double[] knots = spline.knots(axis);
        double low = knots[spline.degree(axis)];
        double high = knots[knots.length - spline.degree(axis) - 1];
        onBoundary.stream().forEach(v -> {
            double at = mesh.xy[2 * v + axis];
            if (Math.max(low - at, at - high) > OVERHANG * (high - low)) {
                throw new InputException("The domain leaves the spline surface at the parameters " + mesh.point(v)
                        + ": keep " + (axis == 0 ? "x" : "y") + " between the knots " + Numbers.brief(low) + " and "
                        + Numbers.brief(high) + ".");
            }
        });
    }

    /** Returns the area vector at the centre. */
    private Point3 checkTriangle(int t) {
        double[] x = new double[XI.length];
        double[] y = new double[XI.length];
        for (int i = 0; i < x.length; i++) {
            Point at = mesh.point(t, XI[i], ETA[i]);
            x[i] = at.x();
            y[i] = at.y();
        }
        double[][] rows = new double[9][x.length];
        surface.jets(x, y, 1, rows, x.length);
        Point3 centre = areaVector(rows, CENTRE);
        double largest = 0;
        double least = Double.POSITIVE_INFINITY;
        int lowest = CENTRE;
        for (int i = CENTRE; i >= 0; i--) {
            Point3 area = areaVector(rows, i);
            if (!Double.isFinite(
                    area.length() + SurfaceMeasures.column(rows, 0, i).length())) {
                throw SurfaceMeshes.notFinite(new Point(x[i], y[i]));
            }
            if (area.dot(centre) < -VANISHED * centre.dot(centre)) {
                refuseFold(new Point(x[CENTRE], y[CENTRE]), new Point(x[i], y[i]));
            }
            largest = Math.max(largest, area.length());
            if (area.length() < least && isInside(t, XI[i], ETA[i])) {
                least = area.length();
                lowest = i;
            }
        }
        // Tangents that are parallel but for round-off leave an area that is small only beside their lengths.
        double square = SurfaceMeasures.column(rows, 3, CENTRE).length()
                * SurfaceMeasures.column(rows, 6, CENTRE).length();
        if (centre.length() <= VANISHED * square) {
            throw degenerate(new Point(x[CENTRE], y[CENTRE]));
        }
        if (least < 0.6 * largest) {
            descend(t, XI[lowest], ETA[lowest], VANISHED * largest);
        }
        return centre;
    }

    /** Follows the area element downhill within a triangle, and refuses a zero off the boundary. */
    private void descend(int t, double startXi, double startEta, double zero) {
        double[][] moves = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};
        double xi = startXi;
        double eta = startEta;
        double least = areaVector(mesh.point(t, xi, eta)).length();
        double step = 0.25;
        for (int round = 0; round < MOST_STEPS && least > zero && step > Math.scalb(1.0, -HALVINGS); round++) {
            double before = least;
            for (double[] move : moves) {
                double a = xi + step * move[0];
                double b = eta + step * move[1];
                double area = a >= 0 && b >= 0 && a + b <= 1
                        ? areaVector(mesh.point(t, a, b)).length()
                        : least;
                if (area < least) {
                    least = area;
                    xi = a;
                    eta = b;
                }
            }
            if (!isInside(t, xi, eta)) {
                return;
            }
            step *= least < before ? 1 : 0.5;
        }
        if (least <= zero) {
            throw degenerate(mesh.point(t, xi, eta));
        }
    }

    private boolean isInside(int t, double xi, double eta) {
        double[] shares = {1 - xi - eta, xi, eta};
        for (int k = 0; k < 3; k++) {
            if ((shares[k] > 1 - NEAR && onBoundary.get(mesh.vertex(t, k)))
                    || (shares[k] < NEAR && mesh.isBoundary(mesh.edge(t, (k + 1) % 3)))) {
                return false;
            }
        }
        return true;
    }

    /** Between two points whose normals are opposed, the surface either bends round or turns over at one place. */
    private void refuseFold(Point first, Point second) {
        Point from = first;
        Point to = second;
        Point middle = from;
        for (int i = 0; i < HALVINGS / 2; i++) {
            middle = new Point(0.51 * from.x() + 0.49 * to.x(), 0.51 * from.y() + 0.49 * to.y());
            Point3 normal = surface.normal(middle);
            if (normal.dot(surface.normal(from)) < normal.dot(surface.normal(to))) {
                to = middle;
            } else {
                from = middle;
            }
        }
        if (surface.normal(from).dot(surface.normal(to)) < -1 + 1e-6) {
            throw new InputException("The surface folds over at the parameters " + middle
                    + ": keep the domain to one side of the fold, or describe the surface in another way.");
        }
    }

    private Point3 areaVector(Point at) {
        List<Point3> jet = surface.jet(at, 1);
        return jet.get(1).cross(jet.get(2));
    }

    private static Point3 areaVector(double[][] rows, int index) {
        return SurfaceMeasures.column(rows, 3, index).cross(SurfaceMeasures.column(rows, 6, index));
    }

    private static InputException degenerate(Point at) {
        return new InputException("The surface folds or shrinks to no area at the parameters " + at
                + ", inside the domain: leave that place out, or describe the surface in another way.");
    }
}
