package org.trispline.mesh.internal.topology;

import java.util.BitSet;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.trispline.InputException;
import org.trispline.Point;

/**
 * Finds overlaps and hanging nodes, from the boundary alone.
 *
 * <p>When all triangles run counter-clockwise and neighbours agree, a point is covered as often as the boundary winds
 * round it. Along the boundary that count can change only at a crossing, which is refused, or at a contact. So one
 * probe for each loop and one after each contact show every overlap.
 */
public final class Contacts {
    /** Points closer than this part of an edge's length touch. */
    private static final double TOUCHING = 1e-9;

    /** Edges that leave one node at a smaller angle lie on each other; files often keep only six digits. */
    private static final double CLOSED_ANGLE = 1e-5;

    /** How far a probe lies from its edge, as a part of the triangle's height. */
    private static final double PROBE_DEPTH = 0.01;

    private final double[] xy;
    private final Topology topology;
    private final Places places;
    private final int[] halves;
    private final BitSet probed = new BitSet();

    public Contacts(double[] xy, Topology topology, Places places) {
        this.xy = xy;
        this.topology = topology;
        this.places = places;
        halves = topology.boundaryEdges();
        for (int i = 0; i < halves.length; i++) {
            halves[i] = topology.half(halves[i]);
        }
    }

    /** Refuses overlaps and hanging nodes. */
    public void check() {
        HPRtree index = new HPRtree();
        for (int half : halves) {
            index.insert(reach(half), half);
        }
        for (int half : halves) {
            index.query(reach(half), other -> compare(half, (Integer) other));
        }
        probeEachLoop();
        refuseCoveredProbes();
    }

    private int from(int half) {
        return topology.corners[half];
    }

    private int to(int half) {
        return topology.corners[Topology.next(half)];
    }

    private Envelope box(int a, int b) {
        return new Envelope(xy[2 * a], xy[2 * b], xy[2 * a + 1], xy[2 * b + 1]);
    }

    private Envelope reach(int half) {
        Envelope box = box(from(half), to(half));
        box.expandBy(tolerance(half));
        return box;
    }

    private double length(int half) {
        return Measures.distance(xy, from(half), to(half));
    }

    private double tolerance(int half) {
        return TOUCHING * length(half) + 4 * Measures.roundOff(xy, from(half));
    }

    /** The distance of a vertex from the line of a half-edge, positive on its triangle's side. */
    private double height(int half, int v) {
        return Measures.cross(xy, from(half), to(half), v) / length(half);
    }

    private void compare(int half, int other) {
        if (half == other) {
            return;
        }
        if (straddles(half, other) && straddles(other, half)) {
            throw places.overlap(half / 3, other / 3, "at the " + places.edge(from(half), to(half)));
        }
        if (Measures.distance(xy, from(half), from(other)) <= Math.min(tolerance(half), tolerance(other))) {
            probed.set(half);
        }
        checkTouch(half, other, from(other), to(other));
        checkTouch(half, other, to(other), from(other));
    }

    private boolean straddles(int half, int other) {
        double first = height(half, from(other));
        double second = height(half, to(other));
        double tolerance = tolerance(half);
        return Math.min(first, second) < -tolerance && Math.max(first, second) > tolerance;
    }

    /** Looks at the end {@code v} of the other half-edge, whose far end is {@code far}. */
    private void checkTouch(int half, int other, int v, int far) {
        double length = length(half);
        double along = Measures.dot(xy, from(half), to(half), v) / length;
        boolean joined = Math.min(Measures.distance(xy, far, from(half)), Measures.distance(xy, far, to(half)))
                <= tolerance(half);
        double tolerance = Math.max(tolerance(half), joined ? CLOSED_ANGLE * length(other) : 0);
        if (along <= tolerance || along >= length - tolerance || Math.abs(height(half, v)) > tolerance) {
            return;
        }
        if (joined && height(half, v) > tolerance(half) && !covers(half / 3, places.point(v), 1)) {
            return; // A very sharp corner of the domain.
        }
        double farHeight = height(half, far);
        if (Math.abs(farHeight) <= tolerance) {
            throw new InputException("The mesh has a hanging node: " + places.node(v) + " lies inside the "
                    + places.edge(from(half), to(half)) + " of triangle " + places.triangleLabel(half / 3)
                    + ". Split that triangle at the node, or mesh the domain again.");
        }
        if (farHeight > 0) {
            throw places.overlap(half / 3, other / 3, "at " + places.node(v));
        }
    }

    private void probeEachLoop() {
        int[] leaving = new int[xy.length / 2];
        for (int half : halves) {
            leaving[from(half)] = half;
        }
        BitSet visited = new BitSet();
        for (int start : halves) {
            if (!visited.get(start)) {
                probed.set(start);
            }
            for (int half = start; !visited.get(half); half = leaving[to(half)]) {
                visited.set(half);
            }
        }
    }

    private record Probe(int triangle, Point at) {}

    private void refuseCoveredProbes() {
        HPRtree index = new HPRtree();
        probed.stream().mapToObj(this::probe).forEach(probe -> {
            Point at = probe.at();
            if (covers(probe.triangle(), at, 1)) {
                index.insert(new Envelope(at.x(), at.x(), at.y(), at.y()), probe);
            }
        });
        for (int t = 0; t < topology.triangleCount(); t++) {
            int triangle = t;
            int apex = from(3 * t + 2);
            Envelope box = box(from(3 * t), from(3 * t + 1));
            box.expandToInclude(xy[2 * apex], xy[2 * apex + 1]);
            index.query(box, item -> {
                Probe probe = (Probe) item;
                if (probe.triangle() != triangle && covers(triangle, probe.at(), 0)) {
                    throw places.overlap(probe.triangle(), triangle, "at " + probe.at());
                }
            });
        }
    }

    private Probe probe(int half) {
        Point a = places.point(from(half));
        Point b = places.point(to(half));
        Point apex = places.point(from(Topology.previous(half)));
        double x = (a.x() + b.x()) / 2;
        double y = (a.y() + b.y()) / 2;
        return new Probe(half / 3, new Point(x + PROBE_DEPTH * (apex.x() - x), y + PROBE_DEPTH * (apex.y() - y)));
    }

    private boolean covers(int t, Point p, int leastSign) {
        return covers(xy, topology.corners, t, p, leastSign);
    }

    /** With a least sign of 1 the triangle is taken as open, with 0 as closed. */
    public static boolean covers(double[] xy, int[] corners, int t, Point p, int leastSign) {
        for (int half = 3 * t; half < 3 * t + 3; half++) {
            int a = 2 * corners[half];
            int b = 2 * corners[Topology.next(half)];
            if (CGAlgorithmsDD.orientationIndex(xy[a], xy[a + 1], xy[b], xy[b + 1], p.x(), p.y()) < leastSign) {
                return false;
            }
        }
        return true;
    }
}
