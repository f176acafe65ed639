package org.trispline.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.internal.topology.Topology;

/**
 * Two parts of a mesh's boundary that a translation or rotation carries into each other, edge by edge. The image of the
 * domain beside the first part lies beyond the second, so that the two can be joined as if they were inner edges.
 */
public final class Seam {
    private final String fromTag;
    private final String toTag;
    private final RigidMotion motion;
    private final int[] fromEdges;
    private final int[] toEdges;
    private final Map<Integer, Integer> images = new HashMap<>();

    Seam(String fromTag, String toTag, RigidMotion motion, Topology topology, int[] fromEdges, int[] toEdges) {
        this.fromTag = fromTag;
        this.toTag = toTag;
        this.motion = motion;
        this.fromEdges = fromEdges;
        this.toEdges = toEdges;
        for (int i = 0; i < fromEdges.length; i++) {
            int from = topology.half(fromEdges[i]);
            int to = topology.half(toEdges[i]);
            images.put(topology.corners[from], topology.corners[Topology.next(to)]);
            images.put(topology.corners[Topology.next(from)], topology.corners[to]);
        }
    }

    /** Pairs the edges of two tags. Sides that do not match to about six digits are refused, with the place. */
    public static Seam between(Mesh mesh, String fromTag, String toTag) {
        int[] from = mesh.edges(fromTag);
        int[] candidates = mesh.edges(toTag);
        for (int e : from) {
            if (Arrays.binarySearch(candidates, e) >= 0) {
                throw new InputException("The edge at " + mesh.edgePoint(e, 0.5) + " lies in both '" + fromTag
                        + "' and '" + toTag + "': join two different sides.");
            }
        }
        RigidMotion motion = RigidMotion.between(mesh, fromTag, toTag);
        int[] to = nearestEdges(mesh, from, candidates, motion);
        Seam seam = new Seam(fromTag, toTag, motion, mesh.topology, from, to);
        seam.requireMatch(mesh);
        int[] reached = Arrays.stream(to).sorted().toArray();
        for (int e : candidates) {
            if (Arrays.binarySearch(reached, e) < 0) {
                throw seam.mismatch(mesh, e, toTag, motion.inverse());
            }
        }
        return seam;
    }

    /** For each edge, the candidate whose middle is nearest to the image of its own. */
    private static int[] nearestEdges(Mesh mesh, int[] edges, int[] candidates, RigidMotion motion) {
        int[] sorted = Arrays.stream(candidates)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> rank(mesh.edgePoint(e, 0.5))))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] ranks = Arrays.stream(sorted)
                .mapToDouble(e -> rank(mesh.edgePoint(e, 0.5)))
                .toArray();
        int[] nearest = new int[edges.length];
        for (int i = 0; i < edges.length; i++) {
            Point image = motion.apply(mesh.edgePoint(edges[i], 0.5));
            int found = Arrays.binarySearch(ranks, rank(image) - motion.tolerance());
            int first = Math.min(found < 0 ? -found - 1 : found, sorted.length - 1);
            nearest[i] = sorted[first];
            for (int k = first + 1; k < sorted.length && ranks[k] <= rank(image) + motion.tolerance(); k++) {
                if (mesh.edgePoint(sorted[k], 0.5).distance(image)
                        < mesh.edgePoint(nearest[i], 0.5).distance(image)) {
                    nearest[i] = sorted[k];
                }
            }
        }
        return nearest;
    }

    /** The position along a direction that sides are unlikely to be square to. */
    private static double rank(Point point) {
        return 0.8391 * point.x() + 0.5437 * point.y();
    }

    public String fromTag() {
        return fromTag;
    }

    public String toTag() {
        return toTag;
    }

    /** What carries the first tag onto the second. */
    public RigidMotion motion() {
        return motion;
    }

    /** The cosine of the motion's angle; exactly 1 for a translation. */
    public double cos() {
        return motion.cos();
    }

    /** The sine of the motion's angle, which runs counter-clockwise; exactly 0 for a translation. */
    public double sin() {
        return motion.sin();
    }

    /** The number of pairs of edges. */
    public int size() {
        return fromEdges.length;
    }

    public int fromEdge(int pair) {
        return fromEdges[pair];
    }

    public int toEdge(int pair) {
        return toEdges[pair];
    }

    /** The vertex that an end of one of the first tag's edges is carried to. A centre of rotation is its own image. */
    public int image(int fromVertex) {
        Integer image = images.get(fromVertex);
        if (image == null) {
            throw new IllegalArgumentException("Vertex " + fromVertex + " does not lie on '" + fromTag + "'");
        }
        return image;
    }

    /** Whether the parameters of a pair's two edges run the same way. */
    boolean runsAlong(Mesh mesh, int pair) {
        return image(mesh.edgeVertex(fromEdges[pair], 0)) == mesh.edgeVertex(toEdges[pair], 0);
    }

    void requireMatch(Mesh mesh) {
        for (int pair = 0; pair < size(); pair++) {
            int e = fromEdges[pair];

            for (double parameter : new double[] {0, 0.25, 0.5, 1}) {
                Point partner = mesh.edgePoint(toEdges[pair], runsAlong(mesh, pair) ? parameter : 1 - parameter);
                if (!(motion.apply(mesh.edgePoint(e, parameter)).distance(partner) <= motion.tolerance())) {
                    throw mismatch(mesh, e, fromTag, motion);
                }
            }
        }
    }

    /** The seam of a finer mesh, in which the two edges of each pair are cut alike. */
    Seam divided(Mesh parent, Topology fine, int[] newVertices) {
        IntList from = new IntList();
        IntList to = new IntList();
        for (int pair = 0; pair < size(); pair++) {
            int a = parent.edgeVertex(fromEdges[pair], 0);
            int b = parent.edgeVertex(fromEdges[pair], 1);
            int between = newVertices[fromEdges[pair]];
            if (between < 0) {
                from.add(fine.edgeBetween(a, b));
                to.add(fine.edgeBetween(image(a), image(b)));
            } else {
                for (int end : new int[] {a, b}) {
                    from.add(fine.edgeBetween(end, between));
                    to.add(fine.edgeBetween(image(end), newVertices[toEdges[pair]]));
                }
            }
        }
        return new Seam(fromTag, toTag, motion, fine, from.toArray(), to.toArray());
    }

    private InputException mismatch(Mesh mesh, int e, String tag, RigidMotion carrying) {
        Point start = mesh.point(mesh.edgeVertex(e, 0));
        Point end = mesh.point(mesh.edgeVertex(e, 1));
        return new InputException("The sides '" + fromTag + "' and '" + toTag + "' do not match: the edge of '" + tag
                + "' from " + start + " to " + end + " needs a partner of its shape from " + carrying.apply(start)
                + " to " + carrying.apply(end) + ". Mesh both sides alike, or give the outline to be meshed.");
    }

    @Override
    public String toString() {
        return fromTag + "=" + toTag;
    }
}
