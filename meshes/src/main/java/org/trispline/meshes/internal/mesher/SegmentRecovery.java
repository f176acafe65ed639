package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.PointTriangulation.FRAME;
import static org.trispline.meshes.internal.mesher.Triangulation.NONE;
import static org.trispline.meshes.internal.mesher.Triangulation.next;
import static org.trispline.meshes.internal.mesher.Triangulation.previous;

import java.util.ArrayDeque;
import java.util.Queue;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;
import org.trispline.InputException;
import org.trispline.engine.support.IntList;
import org.trispline.meshes.internal.outline.PlanarGraph;
import org.trispline.meshes.internal.outline.PlanarGraph.Segment;

/** Forces an outline's segments into the triangulation of its points, and gives every triangle its part. */
final class SegmentRecovery {
    private record Edge(int a, int b) {}

    private final PlanarGraph outline;
    private final Triangulation mesh;

    private SegmentRecovery(PlanarGraph outline) {
        this.outline = outline;
        mesh = PointTriangulation.of(outline);
    }

    /** The constrained Delaunay triangulation. Triangles outside stay in it, but are no one's neighbours. */
    static Triangulation triangulate(PlanarGraph outline) {
        SegmentRecovery recovery = new SegmentRecovery(outline);
        for (int s = 0; s < outline.segments.size(); s++) {
            recovery.enforce(s);
        }
        recovery.mesh.restoreAll();
        recovery.assignParts();
        recovery.cutOffOutside();
        return recovery.mesh;
    }

    /** Flips the edges that cross a segment until none does (Sloan's method). */
    private void enforce(int s) {
        int a = outline.segments.get(s).from() + FRAME;
        int b = outline.segments.get(s).to() + FRAME;
        Queue<Edge> crossing = crossing(a, b);
        while (!crossing.isEmpty()) {
            Edge edge = crossing.remove();
            int half = find(Math.max(edge.a(), edge.b()), Math.min(edge.a(), edge.b()));
            int near = mesh.apex(half);
            int far = mesh.apex(mesh.twin(half));
            if (!separates(near, far, edge.a(), edge.b())) {
                crossing.add(edge);
                continue;
            }
            mesh.flip(half);
            mesh.changed.clear();
            if (separates(a, b, near, far)) {
                crossing.add(new Edge(near, far));
            }
        }
        int half = find(a, b);
        mesh.link(half, mesh.twin(half), s);
    }

    private boolean separates(int a, int b, int c, int d) {
        return mesh.turn(a, b, c) * mesh.turn(a, b, d) < 0;
    }

    /** The half-edge from a vertex inside the frame to another, or {@code NONE}. */
    private int find(int a, int b) {
        int half = mesh.leaving(a);
        do {
            if (mesh.to(half) == b) {
                return half;
            }
            half = mesh.twin(previous(half));
        } while (half != mesh.leaving(a));
        return NONE;
    }

    private Queue<Edge> crossing(int a, int b) {
        Queue<Edge> edges = new ArrayDeque<>();
        if (find(a, b) != NONE) {
            return edges;
        }
        int half = mesh.leaving(a);
        while (mesh.turn(a, b, mesh.to(half)) >= 0 || mesh.turn(a, b, mesh.apex(half)) < 0) {
            half = mesh.twin(previous(half));
        }
        for (half = next(half); mesh.to(half) != b; ) {
            if (mesh.segment(half) != NONE || mesh.turn(a, b, mesh.to(half)) == 0) {
                throw crossed(a, b, half);
            }
            edges.add(new Edge(mesh.from(half), mesh.to(half)));
            int twin = mesh.twin(half);
            half = mesh.turn(a, b, mesh.apex(twin)) < 0 ? previous(twin) : next(twin);
        }
        return edges;
    }

    private InputException crossed(int a, int b, int half) {
        Coordinate end = mesh.point(mesh.to(half));
        Coordinate found = CGAlgorithmsDD.intersection(mesh.point(a), mesh.point(b), mesh.point(mesh.from(half)), end);
        Coordinate at = found == null ? end : found;
        return outline.segments.get(0).left() == PlanarGraph.UNKNOWN
                ? new InputException("Two segments cross at " + PlanarGraph.place(at) + ": put a vertex there.")
                : Noding.overlap(at);
    }

    private void assignParts() {
        flood(mesh.leaving(0) / 3, PlanarGraph.OUTSIDE);
        for (int half = 0; half < 3 * mesh.triangleCount(); half++) {
            int claimed = divides(half) ? claim(half) : PlanarGraph.UNKNOWN;
            if (claimed != PlanarGraph.UNKNOWN) {
                flood(half / 3, claimed);
                if (mesh.part(half / 3) != claimed) {
                    throw Noding.overlap(mesh.point(mesh.from(half)));
                }
            }
        }
        for (PlanarGraph.Seed seed : outline.seeds) {
            int t = PointTriangulation.locate(mesh, 0, seed.at());
            if (t != NONE) {
                flood(t, seed.part());
            }
        }
        for (int t = 0; t < mesh.triangleCount(); t++) {
            flood(t, 0);
        }
    }

    private boolean divides(int half) {
        return mesh.segment(half) != NONE
                && outline.segments.get(mesh.segment(half)).left() != PlanarGraph.UNDIVIDED;
    }

    /** The part that a half-edge's segment has on that side. */
    private int claim(int half) {
        Segment segment = outline.segments.get(mesh.segment(half));
        return mesh.from(half) == segment.from() + FRAME ? segment.left() : segment.right();
    }

    /** Gives a part to the face of a triangle, unless it has one. */
    private void flood(int start, int part) {
        if (mesh.part(start) != PlanarGraph.UNKNOWN) {
            return;
        }
        IntList pending = new IntList();
        pending.add(start);
        while (!pending.isEmpty()) {
            int t = pending.removeLast();
            mesh.setPart(t, part);
            for (int half = 3 * t; half < 3 * t + 3; half++) {
                int twin = mesh.twin(half);
                if (twin != NONE && !divides(half) && mesh.part(twin / 3) == PlanarGraph.UNKNOWN) {
                    pending.add(twin / 3);
                }
            }
        }
    }

    private void cutOffOutside() {
        for (int half = 0; half < 3 * mesh.triangleCount(); half++) {
            if (mesh.twin(half) != NONE && mesh.part(mesh.twin(half) / 3) == PlanarGraph.OUTSIDE) {
                mesh.link(half, NONE, mesh.segment(half));
            }
        }
    }
}
