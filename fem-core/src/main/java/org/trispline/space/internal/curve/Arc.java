package org.trispline.space.internal.curve;

import java.util.List;
import java.util.stream.DoubleStream;
import org.trispline.Point;
import org.trispline.mesh.Mesh;

/** A curved edge in the affine reference coordinates of one of its triangles. Its parameter is the edge's own. */
final class Arc {
    private static final int SAMPLES = 32;
    private static final double END_GAP = 1e-3;

    /** The least rate at which an arc must pass a point that sees it, as a share of the chord's rate. */
    private static final double LEAST_SWEEP = 0.01;

    /** How many of the triangle's heights an arc may bulge: polynomials grow fast outside their pieces. */
    private static final double MOST_BULGE = 0.7;

    private static final int MOST_STEPS = 60;

    final int edge;
    final int side;

    /** The triangle across an interface; -1 on the boundary. */
    final int neighbour;

    /** 1 if the parameter runs counter-clockwise around the triangle, otherwise -1. */
    final int direction;

    private final FairedEdges edges;
    private final StraightMap frame;

    Arc(FairedEdges edges, int triangle, int side) {
        Mesh mesh = edges.mesh;
        this.edges = edges;
        this.side = side;
        edge = mesh.edge(triangle, side);
        neighbour = mesh.edgeTriangle(edge, 0) + mesh.edgeTriangle(edge, 1) - triangle;
        direction = mesh.vertex(triangle, side) == mesh.edgeVertex(edge, 0) ? 1 : -1;
        frame = StraightMap.of(mesh, triangle);
    }

    boolean isBoundary() {
        return neighbour < 0;
    }

    Point at(double parameter) {
        return frame.toReference(edges.point(edge, parameter));
    }

    /** The derivative by the parameter, turned to run counter-clockwise. */
    Point tangent(double parameter) {
        Point along = frame.pullBack(edges.tangent(edge, parameter));
        return new Point(direction * along.x(), direction * along.y());
    }

    /** Positive where the arc runs inside the straight triangle. */
    double height(double parameter) {
        return Plane.height(side, at(parameter));
    }

    /** How far from this arc, in heights of the triangle, the mesh's own edge may run. */
    double slack() {
        return edges.movedArea(edge) / frame.determinant();
    }

    /** Twice the rate at which the line from a point to the arc sweeps area. */
    double sweep(Point apex, double parameter) {
        return Plane.cross(Plane.minus(at(parameter), apex), tangent(parameter));
    }

    /**
     * Whether every ray from the apex meets the arc once, and not far beyond the side. A slow parameter is no bend, and
     * at a doubled control point it stands still, so the ends are sampled just inside.
     */
    boolean isSeenFrom(Point apex) {
        double least = LEAST_SWEEP * Plane.height(side, apex);
        for (int i = 0; i <= SAMPLES; i++) {
            double parameter = (i + END_GAP) / (SAMPLES + 2 * END_GAP);
            Point place = at(parameter);
            Point tangent = tangent(parameter);
            double speed = Math.sqrt(Plane.dot(tangent, tangent));
            if (!(Plane.cross(Plane.minus(place, apex), tangent) > least * Math.min(1, speed)
                    && Plane.height(side, place) > -MOST_BULGE)) {
                return false;
            }
        }
        return true;
    }

    /** The parameter at which the ray from the apex through a point meets the arc: Newton's method in a bracket. */
    double parameterToward(Point apex, Point through) {
        Point ray = Plane.minus(through, apex);
        double low = 0;
        double high = 1;
        double parameter = 0.5;
        for (int i = 0; i < MOST_STEPS; i++) {
            double miss = direction * Plane.cross(ray, Plane.minus(at(parameter), apex));
            double step = miss / Plane.cross(ray, tangent(parameter));
            if (Math.abs(step) < 1e-9) {
                return Math.max(0, Math.min(1, parameter - step));
            }
            low = miss < 0 ? parameter : low;
            high = miss < 0 ? high : parameter;
            parameter = parameter - step > low && parameter - step < high ? parameter - step : (low + high) / 2;
        }
        return parameter;
    }

    /** Two parameters, and between them, ascending, those at which the arc crosses its chord. */
    double[] partedAtChord(double from, double to) {
        DoubleStream.Builder parts = DoubleStream.builder().add(from);
        double step = (to - from) / SAMPLES;
        for (int i = 1; i + 1 < SAMPLES; i++) {
            double low = from + i * step;
            if ((height(low) > 0) != (height(low + step) > 0)) {
                parts.add(crossing(low, low + step));
            }
        }
        return parts.add(to).build().toArray();
    }

    private double crossing(double from, double to) {
        boolean inside = height(from) > 0;
        double low = from;
        double high = to;
        for (int i = 0; i < MOST_STEPS; i++) {
            double middle = (low + high) / 2;
            if ((height(middle) > 0) == inside) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    List<ArcRule.Station> stations(double from, double to, int degree) {
        return ArcRule.stations(edges, edge, from, to, degree);
    }
}
