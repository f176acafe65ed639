package org.trispline.meshes.internal.mesher;

import static org.trispline.meshes.internal.mesher.Triangulation.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.LocateFailureException;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;
import org.trispline.engine.support.IntList;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** The Delaunay triangulation of an outline's points inside a frame of four distant ones, which come first. */
final class PointTriangulation {
    static final int FRAME = 4;

    private PointTriangulation() {}

    /** Reorders nothing: point {@code i} becomes vertex {@code i + FRAME}. */
    static Triangulation of(PlanarGraph outline) {
        Envelope frame = outline.bounds();
        frame.expandBy(frame.getDiameter());
        List<Coordinate> points = new ArrayList<>(List.of(
                new Coordinate(frame.getMinX(), frame.getMinY()),
                new Coordinate(frame.getMaxX(), frame.getMinY()),
                new Coordinate(frame.getMaxX(), frame.getMaxY()),
                new Coordinate(frame.getMinX(), frame.getMaxY())));
        points.addAll(outline.points);
        int[] order = coarseToFine(points.size());
        return byJts(points, order, frame).orElseGet(() -> byInsertion(points, order));
    }

    /** Every 2^k-th point first: walks along a ring stay short, and few edges are flipped. */
    private static int[] coarseToFine(int count) {
        IntList order = new IntList();
        for (int v = 0; v < FRAME; v++) {
            order.add(v);
        }
        for (int stride = Integer.highestOneBit(count); stride > 0; stride /= 2) {
            for (int v = FRAME + stride - 1; v < count; v += 2 * stride) {
                order.add(v);
            }
        }
        return order.toArray();
    }

    /** Empty if JTS's inexact in-circle test failed, as it can on tiny edges and nearly collinear points. */
    private static Optional<Triangulation> byJts(List<Coordinate> points, int[] order, Envelope frame) {
        QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(frame, 0);
        IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(subdivision);
        try {
            for (int v : order) {
                // The third coordinate carries the vertex number through JTS.
                triangulator.insertSite(new Vertex(points.get(v).x, points.get(v).y, v));
            }
        } catch (LocateFailureException lost) {
            return Optional.empty();
        }
        IntList corners = new IntList();
        subdivision.visitTriangles(
                edges -> {
                    for (int corner = 0; corner < 3; corner++) {
                        corners.add((int) edges[corner].orig().getZ());
                    }
                },
                false);
        Triangulation mesh = assemble(points, corners.toArray());
        boolean valid = mesh.triangleCount() == 2 * points.size() - FRAME - 2;
        for (int half = 0; valid && half < corners.size(); half += 3) {
            valid = mesh.turn(mesh.from(half), mesh.to(half), mesh.apex(half)) > 0;
        }
        return valid ? Optional.of(mesh) : Optional.empty();
    }

    private static Triangulation byInsertion(List<Coordinate> points, int[] order) {
        Triangulation mesh = assemble(points.subList(0, FRAME), new int[] {0, 1, 2, 0, 2, 3});
        for (int i = FRAME; i < order.length; i++) {
            Coordinate point = points.get(order[i]);
            mesh.insert(locate(mesh, mesh.leaving(i - 1) / 3, point), point.x, point.y);
            mesh.changed.clear();
        }
        int[] corners = new int[3 * mesh.triangleCount()];
        for (int half = 0; half < corners.length; half++) {
            corners[half] = order[mesh.from(half)];
        }
        return assemble(points, corners);
    }

    /** The triangle that holds a point, or {@link Triangulation#NONE} outside the frame. */
    static int locate(Triangulation mesh, int start, Coordinate point) {
        int t = start;
        for (int step = 0; step < mesh.triangleCount(); step++) {
            int half = 3 * t;
            while (half < 3 * t + 3 && mesh.turn(mesh.from(half), mesh.to(half), point.x, point.y) >= 0) {
                half++;
            }
            if (half == 3 * t + 3) {
                return t;
            }
            if (mesh.twin(half) == NONE) {
                return NONE;
            }
            t = mesh.twin(half) / 3;
        }
        // A walk can circle where segments keep the triangulation from being Delaunay.
        for (t = 0; t < mesh.triangleCount(); t++) {
            if (mesh.contains(t, point.x, point.y)) {
                return t;
            }
        }
        return NONE;
    }

    private static Triangulation assemble(List<Coordinate> points, int[] corners) {
        Triangulation mesh = new Triangulation();
        points.forEach(point -> mesh.addVertex(point.x, point.y));
        for (int half = 0; half < corners.length; half += 3) {
            mesh.addTriangle(corners[half], corners[half + 1], corners[half + 2], PlanarGraph.UNKNOWN);
        }
        Map<Long, Integer> open = new HashMap<>();
        long count = points.size();
        for (int half = 0; half < corners.length; half++) {
            Integer twin = open.remove(mesh.to(half) * count + mesh.from(half));
            if (twin == null) {
                open.put(mesh.from(half) * count + mesh.to(half), half);
            } else {
                mesh.link(half, twin, NONE);
            }
        }
        return mesh;
    }
}
