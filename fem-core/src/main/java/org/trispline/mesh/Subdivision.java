package org.trispline.mesh;

import static org.trispline.mesh.internal.patch.ControlNet.quarterNode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.engine.mesh.MeshLimits;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.topology.Measures;
import org.trispline.mesh.internal.topology.Topology;

/**
 * Cuts chosen edges in two, and the triangles with them. A child is given by three local nodes of its parent: 0 to 2
 * are the corners and 3 to 5 the new vertices on the sides.
 */
final class Subdivision {
    private static final int BYTES_PER_PATCH = 700;

    /** An edge shorter than this many floating-point steps cannot be cut into triangles of a known shape. */
    private static final int LEAST_STEPS = 64;

    private static final double[] MIDDLES = {};

    private final Mesh parent;

    /** By edge, the new vertex on it, or -1. */
    private final int[] newVertices;

    /** By edge, where it is cut; empty if all are cut in the middle. */
    private final double[] parameters;

    private final double[] xy;
    private final int[] corners;
    private final int[] firstChild;
    private final @Nullable CurvedPatch[] patches;
    private final byte[] bisectionSides;
    private int count;

    private Subdivision(Mesh parent, BitSet cut, double[] parameters, boolean keepsSides) {
        this.parameters = parameters;
        this.parent = parent;
        newVertices = new int[parent.edgeCount()];
        Arrays.fill(newVertices, -1);
        xy = Arrays.copyOf(parent.xy, 2 * (parent.vertexCount() + cut.cardinality()));
        int triangles = parent.triangleCount();
        int v = parent.vertexCount();
        for (int e = cut.nextSetBit(0); e >= 0; e = cut.nextSetBit(e + 1)) {
            placeVertex(e, v++);
            triangles += parent.isBoundary(e) ? 1 : 2;
        }
        corners = new int[3 * triangles];
        firstChild = new int[parent.triangleCount() + 1];
        patches = new CurvedPatch[parent.isCurved() ? triangles : 0];
        bisectionSides = new byte[keepsSides ? triangles : 0];
    }

    static Mesh uniform(Mesh mesh, int times) {
        if (times < 0) {
            throw new InputException("A mesh cannot be refined " + times + " times: give 0 or more.");
        }
        long curved = Arrays.stream(mesh.patches).filter(patch -> patch != null).count();
        int bytes = MeshLimits.BYTES_PER_TRIANGLE + (int) (BYTES_PER_PATCH * curved / mesh.triangleCount());
        Mesh fine = mesh;
        for (int level = 0; level < times; level++) {
            if (level == 0) {
                double triangles = mesh.triangleCount() * Math.pow(4, times);
                MeshLimits.require(triangles, bytes, "Refining " + times + " times", "refine fewer times");
            }
            fine = quartered(fine);
        }
        return fine;
    }

    private static Mesh quartered(Mesh mesh) {
        BitSet cut = new BitSet();
        cut.set(0, mesh.edgeCount());
        boolean bisected = mesh.bisectionSides.length > 0;
        Subdivision fine = new Subdivision(mesh, cut, MIDDLES, bisected);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (int quarter = 0; quarter < 4; quarter++) {
                fine.add(
                        t,
                        quarterNode(quarter, 0),
                        quarterNode(quarter, 1),
                        quarterNode(quarter, 2),
                        bisected ? mesh.bisectionSides[t] : 0);
            }
        }
        return fine.finish();
    }

    static Mesh bisect(Mesh mesh, int[] marked) {
        byte[] sides = sidesToCut(mesh);
        IntList edges = new IntList();
        for (int t : marked) {
            if (t < 0 || t >= sides.length) {
                throw new InputException("There is no triangle " + t + ": mark 0 to " + (sides.length - 1) + ".");
            }
            edges.add(mesh.edge(t, sides[t]));
        }
        return bisection(mesh, sides, edges, MIDDLES).finish();
    }

    /** The bisection that cuts some edges at given parameters, and others in the middle as conformity needs. */
    static Subdivision cutting(Mesh mesh, Map<Integer, Double> cuts) {
        return cutting(mesh, cuts, sidesToCut(mesh));
    }

    /** Cuts some edges at given parameters, and joins the new vertices of each triangle that has two. */
    static Mesh across(Mesh mesh, Map<Integer, Double> cuts, boolean shapely) {
        BitSet cut = new BitSet();
        cuts.keySet().forEach(cut::set);
        int[] partners = Seams.partners(mesh);
        cuts.keySet().stream().filter(e -> partners[e] >= 0).forEach(e -> cut.set(partners[e]));
        byte[] sides = longestSides(mesh, cut);
        if (shapely) {
            cuts.keySet().forEach(e -> Diagonals.avoidFlatAngles(mesh, e, cuts, sides));
        }
        Mesh fine = cutting(mesh, cuts, sides).finish();
        // These triangles are of new shapes, so bisection starts afresh.
        return new Mesh(fine.xy, fine.topology, fine.meshLabels, fine.patches, new byte[0]);
    }

    private static Subdivision cutting(Mesh mesh, Map<Integer, Double> cuts, byte[] sides) {
        double[] parameters = new double[mesh.edgeCount()];
        Arrays.fill(parameters, 0.5);
        IntList edges = new IntList();
        cuts.forEach((e, parameter) -> {
            edges.add(e);
            parameters[e] = parameter;
        });
        Seams.align(mesh, parameters);
        return bisection(mesh, sides, edges, parameters);
    }

    /** The new vertex on one of the parent's edges, or -1. */
    int newVertex(int e) {
        return newVertices[e];
    }

    /** Where one of the parent's edges is cut, if it is. */
    double parameter(int e) {
        return parameters.length == 0 ? 0.5 : parameters[e];
    }

    private static Subdivision bisection(Mesh mesh, byte[] sides, IntList edges, double[] parameters) {
        BitSet cut = closure(mesh, sides, edges);

        double triangles = mesh.triangleCount() + 2.0 * cut.cardinality();
        MeshLimits.require(triangles, MeshLimits.BYTES_PER_TRIANGLE, "Bisection", "stop refining earlier");
        Subdivision fine = new Subdivision(mesh, cut, parameters, true);
        for (int t = 0; t < mesh.triangleCount(); t++) {
            int side = sides[t];
            if (cut.get(mesh.edge(t, side))) {
                fine.addHalf(t, (side + 2) % 3, 3 + side);
                fine.addHalf(t, (side + 1) % 3, 3 + side);
            } else {
                fine.add(t, 0, 1, 2, side);
            }
        }
        return fine;
    }

    private static byte[] sidesToCut(Mesh mesh) {
        return mesh.bisectionSides.length > 0 ? mesh.bisectionSides : longestSides(mesh, new BitSet());
    }

    /** By triangle, the longest of its sides that are preferred, or of all if none is. */
    private static byte[] longestSides(Mesh mesh, BitSet preferred) {
        byte[] sides = new byte[mesh.triangleCount()];
        for (int t = 0; t < sides.length; t++) {
            double longest = 0;
            boolean any =
                    preferred.get(mesh.edge(t, 0)) || preferred.get(mesh.edge(t, 1)) || preferred.get(mesh.edge(t, 2));
            for (byte side = 0; side < 3; side++) {
                double length = mesh.edgeLength(mesh.edge(t, side));
                if (length > longest && (!any || preferred.get(mesh.edge(t, side)))) {
                    longest = length;
                    sides[t] = side;
                }
            }
        }
        return sides;
    }

    /** The edges to cut: with each go the bisection sides of its triangles, and its partner across a seam. */
    private static BitSet closure(Mesh mesh, byte[] sides, IntList pending) {
        int[] partners = Seams.partners(mesh);
        BitSet cut = new BitSet(mesh.edgeCount());
        while (!pending.isEmpty()) {
            int e = pending.removeLast();
            if (e >= 0 && !cut.get(e)) {
                cut.set(e);
                pending.add(partners[e]);
                for (int which = 0; which < (mesh.isBoundary(e) ? 1 : 2); which++) {
                    int t = mesh.edgeTriangle(e, which);
                    pending.add(mesh.edge(t, sides[t]));
                }
            }
        }
        return cut;
    }

    private void placeVertex(int e, int v) {
        int a = parent.edgeVertex(e, 0);
        Point middle = parent.edgePoint(e, parameter(e));
        if (Measures.distance(xy, a, parent.edgeVertex(e, 1)) <= LEAST_STEPS * Measures.roundOff(xy, a)) {
            throw new NumericalException("The edge at " + middle + " is too short to be halved in double precision:"
                    + " refine less, or move the domain closer to the origin.");
        }
        newVertices[e] = v;
        xy[2 * v] = middle.x();
        xy[2 * v + 1] = middle.y();
    }

    /** Adds the half between one of the parent's sides and its newest node, halved again if that side is cut. */
    private void addHalf(int t, int side, int newest) {
        int end = (side + 1) % 3;
        if (newVertices[parent.edge(t, side)] < 0) {
            add(t, side, end, newest, 0);
        } else {
            add(t, newest, side, 3 + side, 0);
            add(t, end, newest, 3 + side, 0);
        }
    }

    private void add(int t, int a, int b, int c, int bisectionSide) {
        corners[3 * count] = vertex(t, a);
        corners[3 * count + 1] = vertex(t, b);
        corners[3 * count + 2] = vertex(t, c);
        if (bisectionSides.length > 0) {
            bisectionSides[count] = (byte) bisectionSide;
        }
        if (parent.isCurved(t)) {
            patches[count] = a == 0 && b == 1 && c == 2 ? parent.patch(t) : childPatch(t, a, b, c);
        }
        firstChild[t + 1] = ++count;
    }

    private int vertex(int t, int node) {
        return node < 3 ? parent.vertex(t, node) : newVertices[parent.edge(t, node - 3)];
    }

    private double[] reference(int t, int node) {
        return node < 3
                ? ControlNet.corner(node)
                : Positions.reference(parent, t, node - 3, parameter(parent.edge(t, node - 3)));
    }

    private CurvedPatch childPatch(int t, int a, int b, int c) {
        ControlNet net = parent.patch(t).net.restricted(reference(t, a), reference(t, b), reference(t, c));
        int from = vertex(t, 0);
        int to = vertex(t, a);
        net.moveOrigin(xy[2 * to] - xy[2 * from], xy[2 * to + 1] - xy[2 * from + 1]);
        // Vertices are rounded to their coordinates' precision, which tiny triangles would notice.
        net.pinCorners(xy, to, vertex(t, b), vertex(t, c));
        return new CurvedPatch(net);
    }

    Mesh finish() {
        Topology topology = new Topology(xy.length / 2, corners);
        MeshLabels old = parent.meshLabels;
        MeshLabels meshLabels = old.withTags(old.tags().mapped(edges -> childEdges(topology, edges)))
                .withRegions(old.regions().mapped(this::childTriangles))
                .withSeams(old.seams().stream()
                        .map(seam -> seam.divided(parent, topology, newVertices))
                        .toList());
        return ConditionRegions.decided(new Mesh(xy, topology, meshLabels, patches, bisectionSides));
    }

    private int[] childEdges(Topology topology, int[] edges) {
        IntList children = new IntList();
        for (int e : edges) {
            int a = parent.edgeVertex(e, 0);
            int b = parent.edgeVertex(e, 1);
            if (newVertices[e] < 0) {
                children.add(topology.edgeBetween(a, b));
            } else {
                children.add(topology.edgeBetween(a, newVertices[e]));
                children.add(topology.edgeBetween(b, newVertices[e]));
            }
        }
        return children.toArray();
    }

    private int[] childTriangles(int[] triangles) {
        IntList children = new IntList();
        for (int t : triangles) {
            for (int child = firstChild[t]; child < firstChild[t + 1]; child++) {
                children.add(child);
            }
        }
        return children.toArray();
    }
}
