package org.trispline.space.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.engine.space.Location;
import org.trispline.mesh.Mesh;
import org.trispline.spline.Bernstein;
import org.trispline.spline.LocalBasis;

/**
 * The points that a vertex's control triangle must hold, relative to the vertex. The spline that has there the value and
 * gradient of a linear function L has the ordinates c L(p), where c is an ordinate of the shape function of the value, and
 * c p holds those of the gradient. So it is non-negative if L is so at each p. For Powell and Sabin's split these are the
 * vertex and the midpoints of the split's edges.
 */
final class HeldPoints {
    private static final double ZERO = 1e-12;
    private static final int ARC_SAMPLES = 32;
    private static final double END_GAP = 1e-3;

    /** An arc is taken to bulge this much more, which covers what lies between its samples. */
    private static final double BULGE = 1.1;

    private static final double[] XI = {0, 1, 0};
    private static final double[] ETA = {0, 0, 1};

    private final GluedSpace space;
    private final Mesh mesh;

    /** By corner, in reference coordinates; empty if the triangles differ in them. */
    private final List<List<Point>> shared;

    HeldPoints(GluedSpace space) {
        this.space = space;
        mesh = space.mesh();
        shared = space.hasOwnSplits()
                ? List.of()
                : IntStream.range(0, 3)
                        .mapToObj(corner -> ofOrdinates(space.shapes(0), corner))
                        .toList();
    }

    /** Those that one triangle asks for at one of its corners. */
    List<Point> at(int triangle, int corner) {
        LocalBasis shapes = space.shapes(triangle);
        List<Point> points = new ArrayList<>(shared.isEmpty() ? ofOrdinates(shapes, corner) : shared.get(corner));
        for (int side = 0; side < 3; side++) {
            if (space.reachesCurve(triangle, side) && mesh.isBoundary(mesh.edge(triangle, side))) {
                addBeyondChord(shapes, triangle, side, corner, points);
            }
        }
        Point origin = mesh.point(mesh.vertex(triangle, 0));
        Point first = mesh.point(mesh.vertex(triangle, 1));
        Point second = mesh.point(mesh.vertex(triangle, 2));
        points.replaceAll(p -> new Point(
                p.x() * (first.x() - origin.x()) + p.y() * (second.x() - origin.x()),
                p.x() * (first.y() - origin.y()) + p.y() * (second.y() - origin.y())));
        return points;
    }

    private List<Point> ofOrdinates(LocalBasis shapes, int corner) {
        List<Point> points = new ArrayList<>();
        double[] ordinates = new double[3];
        for (int i = 0; i < shapes.split().pieceCount() * Bernstein.count(shapes.degree()); i++) {
            int index = i;
            Arrays.setAll(ordinates, k -> shapes.ordinate(3 * corner + k, index));
            if (!add(ordinates, 0, points)) {
                throw new InputException("Element " + space.element().name() + " offers B-splines, but the shape"
                        + " function of a vertex's value is not positive wherever those of its gradient are not zero."
                        + " Take continuity " + space.gluing() + " out of its bSplineGluings.");
            }
        }
        return points;
    }

    /** Ordinates bound a piece only on its straight triangle, so values take their place where it bulges out of that. */
    private void addBeyondChord(LocalBasis shapes, int triangle, int side, int corner, List<Point> points) {
        int next = (side + 1) % 3;
        for (int i = 0; i <= ARC_SAMPLES; i++) {
            double share = (i + END_GAP) / (ARC_SAMPLES + 2 * END_GAP);
            double xi = XI[side] + share * (XI[next] - XI[side]);
            double eta = ETA[side] + share * (ETA[next] - ETA[side]);
            Location onArc = space.place(triangle, xi, eta);
            xi += BULGE * (onArc.xi() - xi);
            eta += BULGE * (onArc.eta() - eta);
            double height = side == 0 ? eta : side == 1 ? 1 - xi - eta : xi;
            if (height < 0 && !add(shapes.values(xi, eta), 3 * corner, points)) {
                throw new InputException("The curve at " + mesh.edgePoint(mesh.edge(triangle, side), 0.5)
                        + " is too bent for its triangle to have non-negative B-splines. Refine the mesh there.");
            }
        }
    }

    /** Takes a value and two derivatives' entries, and says whether any control triangle can make them non-negative. */
    private static boolean add(double[] entries, int first, List<Point> points) {
        double weight = entries[first];
        if (weight < ZERO) {
            return Math.abs(weight) + Math.abs(entries[first + 1]) + Math.abs(entries[first + 2]) < 100 * ZERO;
        }
        double xi = entries[first + 1] / weight;
        double eta = entries[first + 2] / weight;
        for (Point known : points) {
            if (Math.abs(known.x() - xi) + Math.abs(known.y() - eta) < 1e-14) {
                return true;
            }
        }
        return points.add(new Point(xi, eta));
    }
}
