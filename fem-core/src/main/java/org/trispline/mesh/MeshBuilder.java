package org.trispline.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.IntList;
import org.trispline.mesh.curve.Curve;
import org.trispline.mesh.internal.group.GroupCollector;
import org.trispline.mesh.internal.patch.SpanPatches;
import org.trispline.mesh.internal.topology.Places;

/**
 * Collects nodes, triangles and groups, and makes a valid mesh of them.
 *
 * <p>It repairs, with a warning: unused nodes, mixed orientation, triangles listed twice, and a node where two parts
 * merely touch, which becomes one vertex for each. Coincident nodes are kept apart: as a crack if they end in a tip, and otherwise
 * as one of the mesh's {@link Mesh#ambiguities ambiguities}. It refuses:
 * triangles that have no area, overlap or fold; hanging nodes; and an edge in three triangles. Nodes and triangles that
 * need no repair keep their order.
 */
public final class MeshBuilder {
    double[] xy = new double[32];
    long[] vertexLabels = new long[16];
    long[] triangleLabels = new long[16];
    int vertexCount;
    final IntList corners = new IntList();

    /** All nodes of each triangle, or none for one of first order; ends at the last triangle of higher order. */
    final List<int[]> curvedNodes = new ArrayList<>();

    final List<SpanPatches.Course> courses = new ArrayList<>();
    final GroupCollector tags = new GroupCollector("tag");
    final GroupCollector regions = new GroupCollector("region");
    final Map<String, List<Point>> points = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();
    Ambiguities ambiguities = Ambiguities.NONE;

    private static final int[] FIRST_ORDER = {};

    MeshBuilder() {}

    static MeshBuilder of(double[] xy, int[] triangles) {
        if (xy.length % 2 != 0 || triangles.length % 3 != 0) {
            throw new InputException("Got " + xy.length + " coordinates and " + triangles.length
                    + " vertex numbers: give two coordinates for each vertex and three vertices for each triangle.");
        }
        MeshBuilder builder = new MeshBuilder();
        for (int i = 0; i < xy.length; i += 2) {
            builder.vertex(xy[i], xy[i + 1]);
        }
        for (int i = 0; i < triangles.length; i += 3) {
            builder.triangle(triangles[i], triangles[i + 1], triangles[i + 2]);
        }
        return builder;
    }

    /** Adds a node and returns its index, counted from 0. */
    public int vertex(double x, double y) {
        return vertex(x, y, vertexCount);
    }

    /** Adds a node that messages call by {@code label}, and returns its index. */
    public int vertex(double x, double y, long label) {
        Places.requireCoordinates(x, y, label);
        if (vertexCount == vertexLabels.length) {
            xy = Arrays.copyOf(xy, 4 * vertexCount);
            vertexLabels = Arrays.copyOf(vertexLabels, 2 * vertexCount);
        }
        xy[2 * vertexCount] = x;
        xy[2 * vertexCount + 1] = y;
        vertexLabels[vertexCount] = label;
        return vertexCount++;
    }

    /** Adds a straight triangle of either orientation and returns its index, counted from 0. */
    public int triangle(int a, int b, int c) {
        return add(a, b, c, corners.size() / 3);
    }

    /**
     * Adds a triangle that messages call by {@code label}, and returns its index.
     *
     * @param nodes 3, 6, 9 or 10 nodes in Gmsh's order: the corners, the nodes along each side in turn, the centre
     */
    public int triangle(int[] nodes, long label) {
        if (nodes.length != 3 && nodes.length != 6 && nodes.length != 9 && nodes.length != 10) {
            throw new InputException("Triangle " + label + " has " + nodes.length + " nodes: give 3, 6, 9 or 10.");
        }
        for (int node : nodes) {
            requireNode(node);
        }
        int t = add(nodes[0], nodes[1], nodes[2], label);
        if (nodes.length > 3) {
            while (curvedNodes.size() < t) {
                curvedNodes.add(FIRST_ORDER);
            }
            curvedNodes.add(nodes.clone());
        }
        return t;
    }

    /** Makes the edge from node a to node b follow a curve of one span. Its triangles must have three nodes. */
    public MeshBuilder curve(int a, int b, Curve curve) {
        requireNode(a);
        requireNode(b);
        if (curve.spans().size() > 1) {
            throw new InputException("The " + curve + " has " + curve.spans().size()
                    + " spans, but an edge follows one: put a node where two spans meet.");
        }
        courses.add(new SpanPatches.Course(a, b, curve.spans().get(0)));
        return this;
    }

    /** Says why a name that the mesh's source mentions is no tag or region. Whoever asks for it is told the reason. */
    public MeshBuilder absent(String name, String reason) {
        tags.absent(name, reason);
        regions.absent(name, reason);
        return this;
    }

    /** Puts the edge between two nodes into a named tag. */
    public MeshBuilder tag(String name, int a, int b) {
        return addEdge(tags.group(name), a, b);
    }

    /** Puts the edge between two nodes into a numbered tag. */
    public MeshBuilder tag(int number, int a, int b) {
        return addEdge(tags.group(number), a, b);
    }

    /** Gives a numbered tag a name as well. */
    public MeshBuilder nameTag(int number, String name) {
        tags.name(number, name);
        return this;
    }

    /** Puts a triangle into a named region. */
    public MeshBuilder region(String name, int triangle) {
        regions.group(name).add(requireIndex("triangle", triangle, corners.size() / 3));
        return this;
    }

    /** Puts a triangle into a numbered region. */
    public MeshBuilder region(int number, int triangle) {
        regions.group(number).add(requireIndex("triangle", triangle, corners.size() / 3));
        return this;
    }

    /** Gives a numbered region a name as well. */
    public MeshBuilder nameRegion(int number, String name) {
        regions.name(number, name);
        return this;
    }

    /** Adds a place to the points of a name. It need not be a node. */
    public MeshBuilder point(String name, Point at) {
        points.computeIfAbsent(name, unused -> new ArrayList<>()).add(at);
        return this;
    }

    /** Adds to the mesh's warnings. */
    public MeshBuilder warn(String warning) {
        warnings.add(warning);
        return this;
    }

    /** As {@link Mesh#withAmbiguity(String)}. */
    public MeshBuilder ambiguity(String question) {
        ambiguities = ambiguities.with(question);
        return this;
    }

    /** Checks and repairs what was added. */
    public Mesh build() {
        return new MeshRepair(this).finish(true);
    }

    /** As {@link #build}, without the search for overlaps, hanging nodes and slits. For generators that make none. */
    public Mesh buildConforming() {
        return new MeshRepair(this).finish(false);
    }

    private int add(int a, int b, int c, long label) {
        requireNode(a);
        requireNode(b);
        requireNode(c);
        int t = corners.size() / 3;
        if (t == triangleLabels.length) {
            triangleLabels = Arrays.copyOf(triangleLabels, 2 * t);
        }
        triangleLabels[t] = label;
        corners.add(a);
        corners.add(b);
        corners.add(c);
        return t;
    }

    private MeshBuilder addEdge(IntList group, int a, int b) {
        requireNode(a);
        requireNode(b);
        group.add(a);
        group.add(b);
        return this;
    }

    private void requireNode(int node) {
        requireIndex("node", node, vertexCount);
    }

    private static int requireIndex(String kind, int index, int count) {
        if (index < 0 || index >= count) {
            throw new InputException("There is no " + kind + " " + index + " among the " + count
                    + " added so far: add it first, and count from 0.");
        }
        return index;
    }
}
