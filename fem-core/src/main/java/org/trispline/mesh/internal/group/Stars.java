package org.trispline.mesh.internal.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;

/** The edges round each vertex, which tell whether it can move without changing the domain or any named part. */
public final class Stars {
    /** A move may leave a triangle this share of its area. */
    private static final double LEAST_SHARE = 0.4;

    private final Mesh mesh;
    private final Groups tags;
    private final Groups regions;
    private final Predicate<Point> set;

    /** Chains of edge ends, {@code 2 e + end}: the first at each vertex, and after each the next, or -1. */
    private final int[] first;

    private final int[] next;

    /** @param set one more part, which has no name yet */
    public Stars(Mesh mesh, Groups tags, Groups regions, Predicate<Point> set) {
        this.mesh = mesh;
        this.tags = tags;
        this.regions = regions;
        this.set = set;
        first = new int[mesh.vertexCount()];
        next = new int[2 * mesh.edgeCount()];
        Arrays.fill(first, -1);
        for (int end = 0; end < next.length; end++) {
            int v = mesh.edgeVertex(end / 2, end % 2);
            next[end] = first[v];
            first[v] = end;
        }
    }

    /** Whether a vertex lies on no border or line, or on a single one that runs straight on along an edge of it. */
    public boolean maySlide(int v, int along) {
        IntList borders = new IntList();
        for (int end = first[v]; end >= 0; end = next[end]) {
            if (mesh.isCurvedEdge(end / 2) && isBorder(end / 2)) {
                return false;
            }
            if (isBorder(end / 2)) {
                borders.add(end / 2);
            }
        }
        if (borders.size() != 2 || (borders.get(0) != along && borders.get(1) != along)) {
            return borders.isEmpty();
        }
        Point a = mesh.edgeTangent(borders.get(0), 0);
        Point b = mesh.edgeTangent(borders.get(1), 0);
        return roles(borders.get(0)).equals(roles(borders.get(1)))
                && Math.abs(a.x() * b.y() - a.y() * b.x()) <= 1e-12 * Math.abs(a.x() * b.x() + a.y() * b.y());
    }

    /** Whether an edge lies on the boundary, in the set or a tag, or on a region's border. */
    public boolean isBorder(int e) {
        return roles(e).contains(true);
    }

    /** The triangles round a vertex. */
    public IntStream trianglesAt(int v) {
        return IntStream.iterate(first[v], end -> end >= 0, end -> next[end])
                .flatMap(end -> triangles(end / 2))
                .distinct();
    }

    /** Whether the triangles of a vertex keep enough of their area if it moves, with the others at {@code xy}. */
    public boolean staysOpen(double[] xy, int v, Point to) {
        for (int end = first[v]; end >= 0; end = next[end]) {
            for (int t : triangles(end / 2).toArray()) {
                int corner = mesh.vertex(t, 0) == v ? 0 : mesh.vertex(t, 1) == v ? 1 : 2;
                int b = mesh.vertex(t, (corner + 1) % 3);
                int c = mesh.vertex(t, (corner + 2) % 3);
                double cross = (xy[2 * b] - to.x()) * (xy[2 * c + 1] - to.y())
                        - (xy[2 * b + 1] - to.y()) * (xy[2 * c] - to.x());
                if (cross / 2 < LEAST_SHARE * mesh.triangle(t).area()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** For the boundary, the set, each tag and each region, whether an edge lies in it or on its border. */
    private List<Boolean> roles(int e) {
        List<Boolean> roles = new ArrayList<>(List.of(mesh.isBoundary(e), set.test(mesh.edgePoint(e, 0.4863))));
        for (Groups.Group tag : tags.all()) {
            roles.add(Arrays.binarySearch(tag.members, e) >= 0);
        }
        for (Groups.Group region : regions.all()) {
            roles.add(triangles(e)
                            .filter(t -> Arrays.binarySearch(region.members, t) >= 0)
                            .count()
                    == 1);
        }
        return roles;
    }

    private IntStream triangles(int e) {
        return IntStream.of(mesh.edgeTriangle(e, 0), mesh.edgeTriangle(e, 1)).filter(t -> t >= 0);
    }
}
