package org.trispline.space.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.rule.Rule;
import org.trispline.spline.Split;

/** The true region of a triangle that has a curved edge, as sectors in its affine reference coordinates. */
public final class ReachingTriangle {
    private static final double ON_SIDE = 1e-12;

    /** By side. */
    private final @Nullable Arc[] arcs = new Arc[3];

    private final List<Sector> sectors = new ArrayList<>();

    ReachingTriangle(FairedEdges edges, int triangle, Split split) {
        Mesh mesh = edges.mesh;
        for (int side = 0; side < 3; side++) {
            arcs[side] = mesh.isCurvedEdge(mesh.edge(triangle, side)) ? new Arc(edges, triangle, side) : null;
        }
        for (int piece = 0; piece < split.pieceCount(); piece++) {
            Point[] corners = new Point[5];
            for (int corner = 0; corner < corners.length; corner++) {
                corners[corner] = new Point(split.xi(piece, corner % 3), split.eta(piece, corner % 3));
            }
            addPiece(corners);
        }
    }

    /** One arc is seen from the opposite corner, and several from the piece's centre. The corners go round again. */
    private void addPiece(Point[] corners) {
        int[] curved = IntStream.range(0, 3)
                .filter(corner -> arcAlong(corners[corner], corners[corner + 1]) != null)
                .toArray();
        if (curved.length < 2) {
            int first = curved.length == 0 ? 0 : curved[0];
            addSector(corners[first + 2], corners[first], corners[first + 1]);
            return;
        }
        Point centre = Plane.between(Plane.between(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
        for (int corner = 0; corner < 3; corner++) {
            addSector(centre, corners[corner], corners[corner + 1]);
        }
    }

    private void addSector(Point apex, Point start, Point end) {
        Arc arc = arcAlong(start, end);
        sectors.add(
                arc == null
                        ? Sector.straight(apex, start, end)
                        : new Sector(apex, start, end, arc, parameter(arc, apex, start), parameter(arc, apex, end)));
    }

    private @Nullable Arc arcAlong(Point start, Point end) {
        for (int side = 0; side < 3; side++) {
            if (Plane.height(side, start) < ON_SIDE && Plane.height(side, end) < ON_SIDE) {
                return arcs[side];
            }
        }
        return null;
    }

    private static double parameter(Arc arc, Point apex, Point onSide) {
        if (Plane.height((arc.side + 2) % 3, onSide) < ON_SIDE) {
            return arc.direction > 0 ? 0 : 1;
        }
        if (Plane.height((arc.side + 1) % 3, onSide) < ON_SIDE) {
            return arc.direction > 0 ? 1 : 0;
        }
        return arc.parameterToward(apex, onSide);
    }

    private Stream<Sector> along(int side) {
        return sectors.stream().filter(sector -> sector.arc() != null && sector.arc().side == side);
    }

    /** Only then do the knot lines run on to the curve, and keep the spline as smooth there as inside. */
    boolean hasOneApexForEachArc() {
        @Nullable Point[] apexes = new Point[3];
        for (Sector sector : sectors) {
            Arc arc = sector.arc();
            if (arc != null) {
                Point known = apexes[arc.side];
                if (known != null && known.distance(sector.apex()) > 0) {
                    return false;
                }
                apexes[arc.side] = sector.apex();
            }
        }
        return true;
    }

    /** An arc that some piece cannot be drawn to. */
    Optional<Arc> tooBent() {
        return sectors.stream()
                .flatMap(sector -> Stream.ofNullable(sector.arc()).filter(arc -> !arc.isSeenFrom(sector.apex())))
                .findFirst();
    }

    @Nullable
    Arc arc(int side) {
        return arcs[side];
    }

    /** The parameters at which pieces meet a curved side, its ends included, in no order. */
    DoubleStream breaks(int side) {
        return along(side).flatMapToDouble(sector -> DoubleStream.of(sector.from(), sector.to()));
    }

    /**
     * Nodes that integrate polynomials of this degree, on each piece, over the triangle's part of the domain. The nodes
     * of {@code marks} that have no weight follow, drawn to the boundary.
     */
    public TrueNodes nodes(int degree, Rule marks) {
        TrueNodes nodes = new TrueNodes();
        sectors.forEach(sector -> sector.addNodes(degree, nodes));
        for (int i = 0; i < marks.size(); i++) {
            if (marks.weight(i) == 0) {
                nodes.add(stretch(new Point(marks.xi(i), marks.eta(i)), false), 0);
            }
        }
        return nodes;
    }

    /** A rule's nodes drawn to the boundary. They spread over the triangle's part of the domain, but are no rule there. */
    public TrueNodes spread(Rule points) {
        TrueNodes nodes = new TrueNodes();
        for (int i = 0; i < points.size(); i++) {
            nodes.add(stretch(new Point(points.xi(i), points.eta(i)), false), points.weight(i) / 2);
        }
        return nodes;
    }

    /** The image of a point of the reference triangle, when its sides are drawn to the boundary, or to any arc. */
    Point stretch(Point point, boolean toInterfaces) {
        Sector best = sectors.get(0);
        double bestDepth = Double.NEGATIVE_INFINITY;
        for (Sector sector : sectors) {
            Point at = sector.coordinates(point);
            double depth = Math.min(1 - at.x() - at.y(), Math.min(at.x(), at.y()));
            if (depth > bestDepth) {
                best = sector;
                bestDepth = depth;
            }
        }
        Arc arc = best.arc();
        return arc != null && (toInterfaces || arc.isBoundary()) ? best.stretch(point) : point;
    }

    /** Like the smallest barycentric coordinate, but measured from the true boundary: negative outside the triangle. */
    public double depth(double xi, double eta) {
        Point point = new Point(xi, eta);
        for (Sector sector : sectors) {
            Arc arc = sector.arc();
            Point at = sector.coordinates(point);
            if (arc != null && arc.isBoundary() && Math.min(at.x(), at.y()) >= -ON_SIDE && at.x() + at.y() > ON_SIDE) {
                double below = Plane.height(arc.side, point) - arc.height(arc.parameterToward(sector.apex(), point));
                double next = Math.abs(Plane.height((arc.side + 1) % 3, point));
                return Math.min(below, Math.min(next, Math.abs(Plane.height((arc.side + 2) % 3, point))));
            }
        }
        return Math.min(1 - xi - eta, Math.min(xi, eta));
    }

    /** How much less than zero that depth may be at a point of the mesh's own boundary. */
    public double slack() {
        return Arrays.stream(arcs)
                .filter(Objects::nonNull)
                .mapToDouble(Arc::slack)
                .max()
                .orElse(0);
    }
}
