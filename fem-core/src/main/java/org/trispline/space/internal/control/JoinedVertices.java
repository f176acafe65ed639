package org.trispline.space.internal.control;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.Seam;

/** The vertices that periodic seams make one. */
final class JoinedVertices {
    private final Map<Integer, List<Copy>> links = new HashMap<>();
    private final BitSet seamEdges = new BitSet();

    /** A vertex, and the turn that takes directions at another to those at it. */
    record Copy(int vertex, double cos, double sin) {
        Point turn(Point direction) {
            return new Point(cos * direction.x() - sin * direction.y(), sin * direction.x() + cos * direction.y());
        }

        Point turnBack(Point direction) {
            return new Copy(vertex, cos, -sin).turn(direction);
        }
    }

    JoinedVertices(Mesh mesh) {
        for (Seam seam : mesh.seams()) {
            for (int pair = 0; pair < seam.size(); pair++) {
                seamEdges.set(seam.fromEdge(pair));
                seamEdges.set(seam.toEdge(pair));
                for (int end = 0; end < 2; end++) {
                    int from = mesh.edgeVertex(seam.fromEdge(pair), end);
                    link(from, new Copy(seam.image(from), seam.cos(), seam.sin()));
                    link(seam.image(from), new Copy(from, seam.cos(), -seam.sin()));
                }
            }
        }
    }

    private void link(int vertex, Copy copy) {
        links.computeIfAbsent(vertex, unused -> new ArrayList<>()).add(copy);
    }

    boolean isSeam(int edge) {
        return seamEdges.get(edge);
    }

    /** The vertex itself, then all that are joined to it. */
    List<Copy> copies(int vertex) {
        List<Copy> copies = new ArrayList<>(List.of(new Copy(vertex, 1, 0)));
        for (int i = 0; i < copies.size(); i++) {
            Copy reached = copies.get(i);
            for (Copy link : links.getOrDefault(reached.vertex, List.of())) {
                if (copies.stream().noneMatch(known -> known.vertex == link.vertex)) {
                    Point turn = link.turn(new Point(reached.cos, reached.sin));
                    copies.add(new Copy(link.vertex, turn.x(), turn.y()));
                }
            }
        }
        return copies;
    }
}
