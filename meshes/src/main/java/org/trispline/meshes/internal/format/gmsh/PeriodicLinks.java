package org.trispline.meshes.internal.format.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.trispline.Point;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.FileNodes;
import org.trispline.meshes.internal.format.input.Tokens;

/** The curves of a Gmsh file that were meshed as copies of others. They may stand for periodic sides, or only match. */
final class PeriodicLinks {
    private static final int AFFINE_ENTRIES = 16;

    /** The numbers of the nodes on a curve, and on its copy. */
    private record Link(List<Long> originals, List<Long> copies) {}

    private final List<Link> curves = new ArrayList<>();

    /** The ends of the curves, which only some versions list with them. */
    private final List<Long> ends = new ArrayList<>();

    /** Reads the body of $Periodic. Before version 4 it is text even in a binary file. */
    void read(GmshInput stated) {
        Tokens tokens = stated.tokens;
        GmshInput in = stated.version < 4 ? GmshInput.firstVersion(tokens) : stated;
        in.beginData();
        for (long left = in.id("the number of links"); left > 0; left--) {
            int dimension = in.integer("a link's dimension");
            in.integer("a link's entity");
            in.integer("a link's master entity");
            Link link = new Link(new ArrayList<>(), new ArrayList<>());
            for (int i = pairCount(in); i > 0; i--) {
                link.copies().add(in.id("a node number"));
                link.originals().add(in.id("a node number"));
            }
            if (dimension == 0) {
                ends.addAll(link.originals());
                ends.addAll(link.copies());
            } else if (dimension == 1) {
                curves.add(link);
            }
        }
    }

    /** Passes over the affine map, which older versions put behind the word Affine. */
    private static int pairCount(GmshInput in) {
        if (in.version == 4.1) {
            in.skipReals(in.count("entries of the affine map"), "an entry of the affine map");
        } else if (in.tokens.hasMore() && Character.isLetter(in.tokens.peek())) {
            in.skipReals(1 + AFFINE_ENTRIES, "an entry of the affine map");
        }
        return in.count("linked nodes");
    }

    /** Marks the links between parts of the boundary. */
    Mesh addTo(Mesh start, FileNodes nodes) {
        Set<Point> corners = places(ends, nodes);
        Mesh mesh = start;
        for (Link link : curves) {
            int[] originals = edges(start, places(link.originals(), nodes), corners);
            int[] copies = edges(start, places(link.copies(), nodes), corners);
            mesh = originals.length > 0 && copies.length > 0 ? mesh.withLink(originals, copies) : mesh;
        }
        return mesh;
    }

    private static Set<Point> places(List<Long> numbers, FileNodes nodes) {
        return numbers.stream()
                .map(nodes::find)
                .filter(index -> index >= 0)
                .map(nodes::point)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static int[] edges(Mesh mesh, Set<Point> curve, Set<Point> corners) {
        return Arrays.stream(mesh.edges("all"))
                .filter(e -> {
                    Point a = mesh.point(mesh.edgeVertex(e, 0));
                    Point b = mesh.point(mesh.edgeVertex(e, 1));
                    return curve.contains(a)
                            ? curve.contains(b) || (corners.contains(b) && !corners.contains(a))
                            : curve.contains(b) && corners.contains(a) && !corners.contains(b);
                })
                .toArray();
    }
}
