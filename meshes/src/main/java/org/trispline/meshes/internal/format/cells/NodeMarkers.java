package org.trispline.meshes.internal.format.cells;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.FileMesh;

/** Tags the boundary of a mesh whose file marks only its nodes. */
final class NodeMarkers {
    /** The sine of the least bend that makes a corner. */
    private static final double BEND = 1e-4;

    private final Map<Point, Point> next = new HashMap<>();
    private final Map<Point, Point> previous = new HashMap<>();

    /** The boundary edges, each from its start to its end. */
    private final Set<List<Point>> boundary = new HashSet<>();

    NodeMarkers(Mesh untagged) {
        for (int e : untagged.edges("all")) {
            int t = untagged.edgeTriangle(e, 0);
            Point a = untagged.point(untagged.vertex(t, untagged.side(t, e)));
            Point b = untagged.point(untagged.vertex(t, (untagged.side(t, e) + 1) % 3));
            next.put(a, b);
            previous.put(b, a);
            boundary.add(List.of(a, b));
            boundary.add(List.of(b, a));
        }
    }

    /** An edge takes the marker of its nodes. A corner has only one of its two sides' markers, and so yields. */
    void tag(FileMesh mesh, List<int[]> triangles, IntList markers) {
        boolean asked = false;
        for (int[] nodes : triangles) {
            for (int side = 0; side < 3; side++) {
                int a = nodes[side];
                int b = nodes[(side + 1) % 3];
                Point start = mesh.nodes.point(a);
                Point end = mesh.nodes.point(b);
                if (!boundary.contains(List.of(start, end))) {
                    continue;
                }
                if (markers.get(a) == markers.get(b) || isCorner(start) != isCorner(end)) {
                    int marker = markers.get(isCorner(start) ? b : a);
                    if (marker != 0) {
                        mesh.tag(marker, a, b);
                    }
                } else if (markers.get(a) != 0 && markers.get(b) != 0 && !asked) {
                    asked = true;
                    mesh.ambiguity("The ends of the boundary edge from " + start + " to " + end
                            + " have different markers, so it would get no tag. To tag such edges, put the .poly or"
                            + " .edge file beside the mesh.");
                }
            }
        }
    }

    private boolean isCorner(Point at) {
        Point before = previous.getOrDefault(at, at);
        Point after = next.getOrDefault(at, at);
        double cross = (at.x() - before.x()) * (after.y() - at.y()) - (at.y() - before.y()) * (after.x() - at.x());
        return Math.abs(cross) > BEND * at.distance(before) * at.distance(after);
    }
}
