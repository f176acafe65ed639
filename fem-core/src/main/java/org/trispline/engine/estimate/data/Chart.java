package org.trispline.engine.estimate.data;

import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.engine.mesh.Cuts;
import org.trispline.engine.space.ReferenceSides;
import org.trispline.engine.space.TriangleMap;
import org.trispline.mesh.Mesh;

/** A triangle or an edge of a mesh, as a map from reference coordinates to those that the data see. */
final class Chart {
    /** A jump that is closer to a side than this part of the triangle lies on that side. */
    private static final double ON_SIDE = 1e-8;

    /** The same for an edge's ends under a map, which moves a little with each new mesh. */
    private static final double ON_MAPPED_END = 1e-5;

    final int triangle;

    /** The edge, or -1 for a whole triangle. An edge's first coordinate is its parameter. */
    final int edge;

    private final Mesh mesh;
    private final @Nullable TriangleMap map;

    /** The points within a margin, in x and in y, of a triangle. */
    record Hull(Point a, Point b, Point c, double margin) {}

    Chart(Mesh mesh, @Nullable TriangleMap map, int triangle, int edge) {
        this.mesh = mesh;
        this.map = map;
        this.triangle = triangle;
        this.edge = edge;
    }

    boolean isStraight() {
        return map == null && !mesh.isCurved(triangle);
    }

    boolean isMapped() {
        return map != null;
    }

    Point at(Point reference) {
        if (map == null) {
            return edge < 0 ? mesh.point(triangle, reference.x(), reference.y()) : mesh.edgePoint(edge, reference.x());
        }
        if (map.triangle() != triangle) {
            map.moveTo(triangle);
        }
        if (edge < 0) {
            map.at(reference.x(), reference.y());
        } else {
            int side = mesh.side(triangle, edge);
            double along = mesh.vertex(triangle, side) == mesh.edgeVertex(edge, 0) ? reference.x() : 1 - reference.x();
            map.at(ReferenceSides.xi(side, along), ReferenceSides.eta(side, along));
        }
        return map.point();
    }

    Cell whole() {
        return edge < 0 ? Cell.TRIANGLE : Cell.INTERVAL;
    }

    /** The part of the way to the centre within which a jump counts as lying on the border. */
    double rim() {
        double least = map != null && edge >= 0 ? ON_MAPPED_END : ON_SIDE;
        return Math.min(0.1, Math.max(least, 6 * Cuts.roundOff(corner(0)) / thickness()));
    }

    Point corner(int corner) {
        return at(whole().corner(corner));
    }

    /** The longest chord. */
    double size() {
        Point a = corner(0);
        Point b = corner(1);
        Point c = corner(2);
        return Math.max(a.distance(b), Math.max(b.distance(c), c.distance(a)));
    }

    /** The least height, or an edge's length. */
    double thickness() {
        return edge < 0 ? 2 * measure() / size() : size();
    }

    /** About the area or the length. */
    double measure() {
        if (edge >= 0) {
            return size();
        }
        if (map != null) {
            at(whole().centre());
            return Math.abs(map.determinant()) / 2;
        }
        return mesh.triangle(triangle).area();
    }

    Hull hull(Cell cell) {
        Point a = at(cell.a());
        Point b = at(cell.b());
        Point c = at(cell.c());
        return new Hull(
                a,
                b,
                c,
                isStraight()
                        ? 0
                        : 1.5
                                * Math.max(
                                        bulge(cell.a(), cell.b(), a, b),
                                        Math.max(bulge(cell.b(), cell.c(), b, c), bulge(cell.c(), cell.a(), c, a))));
    }

    private double bulge(Point from, Point to, Point start, Point end) {
        return Math.max(
                at(Cell.between(from, to, 1.0 / 3)).distance(Cell.between(start, end, 1.0 / 3)),
                at(Cell.between(from, to, 2.0 / 3)).distance(Cell.between(start, end, 2.0 / 3)));
    }
}
