package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.internal.group.Groups;
import org.trispline.mesh.internal.patch.ControlNet;
import org.trispline.mesh.internal.patch.LagrangePatches;
import org.trispline.mesh.internal.patch.SpanPatches;
import org.trispline.mesh.internal.topology.Contacts;
import org.trispline.mesh.internal.topology.Places;
import org.trispline.mesh.internal.topology.Repairs;
import org.trispline.mesh.internal.topology.Topology;

/** Takes the content of a builder through the repairs, and tracks how they renumber nodes and triangles. */
final class MeshRepair {
    /** Each is sought among all triangles. */
    private static final int MOST_LINES_SOUGHT = 32;

    private final MeshBuilder source;
    private final List<String> warnings;
    private Ambiguities ambiguities;
    private int[] corners;
    private double[] xy = {};

    /** The builder's node for each vertex, and the vertex (or -1) for each of its nodes. */
    private int[] nodeOfVertex = {};

    private final int[] vertexOfNode;

    /** The builder's triangle for each one kept, and the other way. */
    private IntUnaryOperator listingOfTriangle = IntUnaryOperator.identity();

    private IntUnaryOperator triangleOfListing = listingOfTriangle;

    MeshRepair(MeshBuilder source) {
        this.source = source;
        warnings = new ArrayList<>(source.warnings);
        ambiguities = source.ambiguities;
        corners = source.corners.toArray();
        vertexOfNode = new int[source.vertexCount];
    }

    Mesh finish(boolean searchContacts) {
        if (corners.length == 0) {
            throw new InputException("The mesh has no triangles: mesh the domain's surface, and save its triangles.");
        }
        dropUnusedNodes();
        BitSet turned = orient();
        Topology joined = new Topology(nodeOfVertex.length, corners);
        if (joined.clash >= 0) {
            joined = dropRepeatedTriangles(joined);
            Repairs.refuseClash(joined, places());
        }
        Topology topology = separateFans(joined);
        if (searchContacts) {
            new Contacts(xy, topology, places()).check();
        }
        Groups tags = collectTags(joined, topology);
        Groups regions = source.regions.collect(
                (name, listed) -> Arrays.stream(listed).map(triangleOfListing).toArray(),
                () -> IntStream.range(0, topology.triangleCount()).toArray(),
                warnings);
        Map<String, List<Point>> points = new LinkedHashMap<>(source.points);
        points.replaceAll((name, group) -> List.copyOf(group));
        MeshLabels meshLabels = new MeshLabels(
                tags, regions, points, List.of(), warnings, ambiguities, Optional.empty(), OptionalDouble.empty());
        Mesh mesh = new Mesh(xy, topology, meshLabels, patches(turned), new byte[0]);
        if (mesh.isCurved()) {
            PatchChecks.check(mesh, places(), !source.courses.isEmpty());
        }
        return searchContacts ? new MeshGaps(mesh).noted() : mesh;
    }

    private Places places() {
        return new Places(
                xy,
                v -> source.vertexLabels[nodeOfVertex[v]],
                t -> source.triangleLabels[listingOfTriangle.applyAsInt(t)]);
    }

    private void dropUnusedNodes() {
        boolean[] isCorner = new boolean[source.vertexCount];
        for (int node : corners) {
            isCorner[node] = true;
        }
        boolean[] used = isCorner.clone();
        for (int[] nodes : source.curvedNodes) {
            for (int node : nodes) {
                used[node] = true;
            }
        }
        IntList kept = new IntList();
        IntList unused = new IntList();
        for (int node = 0; node < used.length; node++) {
            vertexOfNode[node] = isCorner[node] ? kept.size() : -1;
            if (isCorner[node]) {
                kept.add(node);
            } else if (!used[node]) {
                unused.add(node);
            }
        }
        if (!unused.isEmpty()) {
            warnings.add("Dropped " + counted(unused.size(), "unused node") + " (first: node "
                    + source.vertexLabels[unused.get(0)] + ").");
        }
        setVertices(kept.toArray());
        if (kept.size() < used.length) {
            Arrays.setAll(corners, half -> vertexOfNode[corners[half]]);
        }
    }

    private void setVertices(int[] nodes) {
        nodeOfVertex = nodes;
        xy = new double[2 * nodes.length];
        for (int v = 0; v < nodes.length; v++) {
            xy[2 * v] = source.xy[2 * nodes[v]];
            xy[2 * v + 1] = source.xy[2 * nodes[v] + 1];
        }
    }

    private BitSet orient() {
        BitSet turned = Repairs.orient(xy, corners, places());
        int count = turned.cardinality();
        if (count > 0 && count < corners.length / 3) {
            warnings.add("The triangles have mixed orientation: turned " + count + " of " + corners.length / 3
                    + " counter-clockwise (first: triangle " + source.triangleLabels[turned.nextSetBit(0)] + ").");
        }
        return turned;
    }

    private Topology dropRepeatedTriangles(Topology listed) {
        int[] first = Repairs.firstListings(listed);
        int[] kept = IntStream.range(0, first.length).filter(t -> first[t] == t).toArray();
        if (kept.length == first.length) {
            return listed;
        }
        int repeat = IntStream.range(0, first.length)
                .filter(t -> first[t] != t)
                .findFirst()
                .orElseThrow();
        warnings.add("Dropped " + counted(first.length - kept.length, "duplicate triangle") + " (first: triangle "
                + source.triangleLabels[repeat] + " is triangle " + source.triangleLabels[first[repeat]]
                + " listed twice). The one kept belongs to the regions of both.");
        listingOfTriangle = t -> kept[t];
        triangleOfListing = t -> Arrays.binarySearch(kept, first[t]);
        corners = new int[3 * kept.length];
        Arrays.setAll(corners, half -> listed.corners[3 * kept[half / 3] + half % 3]);
        return new Topology(nodeOfVertex.length, corners);
    }

    private Topology separateFans(Topology joined) {
        int count = nodeOfVertex.length;
        int[] separated = corners.clone();
        int[] copied = Repairs.separateFans(joined, count, separated);
        if (copied.length == 0) {
            return joined;
        }
        warnings.add("The boundary touches itself at " + counted(copied.length, "point") + " (first: "
                + places().point(copied[0])
                + "). Each side gets a vertex of its own, as nothing flows through a point.");
        int[] nodes = Arrays.copyOf(nodeOfVertex, count + copied.length);
        for (int i = 0; i < copied.length; i++) {
            nodes[count + i] = nodes[copied[i]];
        }
        setVertices(nodes);
        corners = separated;
        return new Topology(nodes.length, corners);
    }

    private Groups collectTags(Topology joined, Topology separated) {
        return source.tags.collect(
                (name, ends) -> {
                    IntList edges = new IntList();
                    IntList dropped = new IntList();
                    for (int i = 0; i < ends.length; i += 2) {
                        int a = vertexOfNode[ends[i]];
                        int b = vertexOfNode[ends[i + 1]];
                        int e = a < 0 || b < 0 ? -1 : joined.edgeBetween(a, b);
                        if (e >= 0) {
                            edges.add(separated.sideEdges[joined.half(e)]);
                        } else {
                            dropped.add(i);
                        }
                    }
                    if (!edges.isEmpty()) {
                        askAboutLinesInside(name, ends, dropped);
                    }
                    if (!dropped.isEmpty()) {
                        warnings.add("Dropped " + counted(dropped.size(), "line") + " of tag '" + name
                                + "' that no triangle has as an edge.");
                    }
                    return edges.toArray();
                },
                separated::boundaryEdges,
                warnings);
    }

    /** A tag that loses a line within the domain would hold its condition on only a part of what the file says. */
    private void askAboutLinesInside(String tag, int[] ends, IntList dropped) {
        Arrays.stream(dropped.toArray())
                .filter(i -> ends[i] != ends[i + 1])
                .limit(MOST_LINES_SOUGHT)
                .mapToObj(i -> new Point(
                        (source.xy[2 * ends[i]] + source.xy[2 * ends[i + 1]]) / 2,
                        (source.xy[2 * ends[i] + 1] + source.xy[2 * ends[i + 1] + 1]) / 2))
                .filter(middle -> IntStream.range(0, corners.length / 3)
                        .anyMatch(t -> Contacts.covers(xy, corners, t, middle, 0)))
                .findFirst()
                .ifPresent(middle -> ambiguities = ambiguities.with("Tag '" + tag + "' would lose its line at " + middle
                        + ", which lies in the domain but is no edge. Mesh it again, with the line embedded."));
    }

    private @Nullable CurvedPatch[] patches(BitSet turned) {
        boolean straight = source.curvedNodes.isEmpty() && source.courses.isEmpty();
        @Nullable ControlNet[] patches = new ControlNet[straight ? 0 : corners.length / 3];

        for (int t = 0; t < patches.length; t++) {
            int listing = listingOfTriangle.applyAsInt(t);
            if (listing < source.curvedNodes.size() && source.curvedNodes.get(listing).length > 0) {
                patches[t] = LagrangePatches.through(source.xy, source.curvedNodes.get(listing), turned.get(listing));
            }
        }
        if (!source.courses.isEmpty()) {
            int[] nodes = Arrays.stream(corners).map(v -> nodeOfVertex[v]).toArray();
            SpanPatches.add(source.xy, nodes, source.courses, patches);
        }
        return CurvedPatch.of(patches);
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
