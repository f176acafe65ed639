package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.PointTriangulation.FRAME;
import static org.trispline.meshes.internal.mesher.Triangulation.NONE;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.trispline.Point;
import org.trispline.mesh.MeshBuilder;
import org.trispline.mesh.curve.Span;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** The arcs that the edges of a changing triangulation are chords of. */
final class Arcs {
    /**
     * How far an arc may lean into its triangle, as a share of the angle from its chord to the barycentre. A split
     * point has to see the whole arc, also after the triangle has been bisected.
     */
    private static final double LEAN = 0.45;

    /** Halving an arc that turns less, in radians, does not help: its triangle is a sliver, or lies in a cusp. */
    private static final double FLAT = 0.01;

    static final double FLAT_IN_CORNER = 0.1;

    private final PlanarGraph outline;
    private final Triangulation mesh;

    /** Each arc twice, once for each direction. */
    private final Map<VertexPair, Span> arcs = new HashMap<>();

    Arcs(PlanarGraph outline, Triangulation mesh) {
        this.outline = outline;
        this.mesh = mesh;
        for (PlanarGraph.Segment segment : outline.segments) {
            if (segment.arc() != null) {
                put(segment.from() + FRAME, segment.to() + FRAME, segment.arc());
            }
        }
    }

    boolean isCurved(int half) {
        return mesh.segment(half) != NONE
                && outline.segments.get(mesh.segment(half)).arc() != null;
    }

    /** Puts a vertex on an edge's arc. Returns false, with nothing changed, if it would flatten a triangle. */
    boolean split(int half, double share) {
        VertexPair ends = VertexPair.of(mesh, half);
        Span arc = arc(half);
        double parameter = arc.dividing(share);
        Point at = arc.point(parameter);
        if (!mesh.split(half, at.x(), at.y())) {
            return false;
        }
        arcs.remove(ends);
        arcs.remove(ends.reversed());
        put(ends.from(), mesh.vertexCount() - 1, arc.part(0, parameter));
        put(mesh.vertexCount() - 1, ends.to(), arc.part(parameter, 1));
        return true;
    }

    boolean isTooBent(int half) {
        boolean inCorner =
                mesh.segment(Triangulation.next(half)) != NONE || mesh.segment(Triangulation.previous(half)) != NONE;
        if (!isCurved(half) || arc(half).turning() < (inCorner ? FLAT_IN_CORNER : FLAT)) {
            return false;
        }
        Span arc = arc(half);
        int apex = mesh.apex(half);
        Point centre = new Point(
                (arc.start().x() + arc.end().x() + mesh.x(apex)) / 3,
                (arc.start().y() + arc.end().y() + mesh.y(apex)) / 3);
        for (int i = 1; i < arc.degree(); i++) {
            Point control = arc.controlPoint(i);
            if (angle(arc.start(), arc.end(), control) > LEAN * angle(arc.start(), arc.end(), centre)
                    || angle(arc.end(), arc.start(), control) < LEAN * angle(arc.end(), arc.start(), centre)) {
                return true;
            }
        }
        return false;
    }

    /** Hands the arcs of the domain's edges to a builder, given its node for each vertex. */
    void addTo(MeshBuilder builder, int[] nodes, Stretch stretch) {
        for (int half = 0; half < 3 * mesh.triangleCount() && !arcs.isEmpty(); half++) {
            if (isCurved(half) && mesh.part(half / 3) != PlanarGraph.OUTSIDE && mesh.twin(half) < half) {
                builder.curve(nodes[mesh.from(half)], nodes[mesh.to(half)], stretch.back(arc(half)));
            }
        }
    }

    /** The angle at a corner from one point to another, counter-clockwise; 0 if the second is the corner. */
    static double angle(Point corner, Point from, Point to) {
        double ax = from.x() - corner.x();
        double ay = from.y() - corner.y();
        double bx = to.x() - corner.x();
        double by = to.y() - corner.y();
        return corner.distance(to) < 1e-6 * corner.distance(from)
                ? 0
                : Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    }

    private Span arc(int half) {
        return Objects.requireNonNull(arcs.get(VertexPair.of(mesh, half)));
    }

    private void put(int from, int to, Span arc) {
        arcs.put(new VertexPair(from, to), arc);
        arcs.put(new VertexPair(to, from), arc.reversed());
    }
}
