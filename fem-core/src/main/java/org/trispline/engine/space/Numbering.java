package org.trispline.engine.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trispline.InputException;
import org.trispline.engine.support.Parallel;
import org.trispline.mesh.Mesh;
import org.trispline.space.internal.HilbertOrder;

/**
 * Numbers the unknowns. An <em>owner</em> is a vertex, edge or triangle that has unknowns; they are consecutive. Vertices are owners even if they have none. A
 * triangle's <em>slot</em> is its place along the Hilbert curve, and owners are numbered as the slots first meet them.
 */
public final class Numbering {
    private final Mesh mesh;
    private final Layout layout;
    private final int[] triangles;
    private final int[] slots;
    private final int ownersPerTriangle;
    private final int[] owners;
    private final int[] firstUnknowns;
    private final int[] incidenceStarts;
    private final int[] incidentSlots;
    private final byte[] incidentPlaces;
    private final BitSet innerVertices = new BitSet();
    /** For each local unknown: its owner, and its place there when its edge is walked forwards or backwards. */
    private final int[] ownerOf;

    private final int[] forwards;
    private final int[] backwards;
    private int ownerCount;

    Numbering(Mesh mesh, Layout layout) {
        this.mesh = mesh;
        this.layout = layout;
        requireIntRange(mesh, layout);
        boolean onEdges = layout.perEdge() > 0;
        boolean inside = layout.interior() > 0;
        triangles = HilbertOrder.of(mesh);
        slots = new int[triangles.length];
        ownersPerTriangle = 3 + (onEdges ? 3 : 0) + (inside ? 1 : 0);
        owners = new int[ownersPerTriangle * triangles.length];
        firstUnknowns =
                new int[1 + mesh.vertexCount() + (onEdges ? mesh.edgeCount() : 0) + (inside ? triangles.length : 0)];
        incidenceStarts = new int[firstUnknowns.length];
        incidentSlots = new int[owners.length];
        incidentPlaces = new byte[owners.length];
        ownerOf = new int[layout.size()];
        forwards = new int[layout.size()];
        backwards = new int[layout.size()];
        for (int local = 0; local < ownerOf.length; local++) {
            ownerOf[local] = layout.ownerOf(local);
            forwards[local] = local > 0 && ownerOf[local] == ownerOf[local - 1] ? forwards[local - 1] + 1 : 0;
            backwards[local] = local >= layout.edgeStart(0) && local < layout.interiorStart()
                    ? layout.mirrored(forwards[local])
                    : forwards[local];
        }
        int[] ofVertex = new int[mesh.vertexCount()];
        int[] ofEdge = new int[mesh.edgeCount()];
        Arrays.fill(ofVertex, -1);
        Arrays.fill(ofEdge, -1);
        for (int slot = 0; slot < triangles.length; slot++) {
            meet(slot, ofVertex, ofEdge);
        }
        invertOwners();
        findInnerVertices(ofVertex);
    }

    /** One numbering for several components, in which each owner holds the unknowns of all of them. */
    public static Numbering stacked(Mesh mesh, List<Layout> components) {
        return new Numbering(mesh, Layout.stacked(components));
    }

    public Layout layout() {
        return layout;
    }

    /** About how many unknowns lie on a path of edges across the mesh. */
    public double separator() {
        return (layout.perVertex() + layout.perEdge()) * Math.sqrt(mesh.vertexCount());
    }

    private void findInnerVertices(int[] ofVertex) {
        for (int owner : ofVertex) {
            innerVertices.set(owner);
        }
        for (int edge : mesh.edges("all")) {
            innerVertices.clear(ofVertex[mesh.edgeVertex(edge, 0)]);
            innerVertices.clear(ofVertex[mesh.edgeVertex(edge, 1)]);
        }
    }

    private static void requireIntRange(Mesh mesh, Layout layout) {
        long unknowns = (long) mesh.vertexCount() * layout.perVertex()
                + (long) mesh.edgeCount() * layout.perEdge()
                + (long) mesh.triangleCount() * layout.interior();
        if (unknowns > Integer.MAX_VALUE / 8) {
            throw new InputException("The space would have " + unknowns + " unknowns, above the limit of "
                    + Integer.MAX_VALUE / 8 + ": use a coarser mesh or a lower order.");
        }
    }

    private void meet(int slot, int[] ofVertex, int[] ofEdge) {
        int triangle = triangles[slot];
        slots[triangle] = slot;
        int at = slot * ownersPerTriangle;
        for (int corner = 0; corner < 3; corner++) {
            owners[at++] = owner(ofVertex, mesh.vertex(triangle, corner), layout.perVertex());
        }
        for (int side = 0; side < 3 && layout.perEdge() > 0; side++) {
            owners[at++] = owner(ofEdge, mesh.edge(triangle, side), layout.perEdge());
        }
        if (layout.interior() > 0) {
            owners[at] = newOwner(layout.interior());
        }
    }

    private int owner(int[] known, int index, int unknowns) {
        if (known[index] < 0) {
            known[index] = newOwner(unknowns);
        }
        return known[index];
    }

    private int newOwner(int unknowns) {
        firstUnknowns[ownerCount + 1] = firstUnknowns[ownerCount] + unknowns;
        return ownerCount++;
    }

    private void invertOwners() {
        for (int owner : owners) {
            incidenceStarts[owner]++;
        }
        for (int owner = 0; owner < ownerCount; owner++) {
            incidenceStarts[owner + 1] += incidenceStarts[owner];
        }
        for (int slot = triangles.length - 1; slot >= 0; slot--) {
            enter(slot);
        }
    }

    private void enter(int slot) {
        for (byte place = 0; place < ownersPerTriangle; place++) {
            int index = --incidenceStarts[owner(slot, place)];
            incidentSlots[index] = slot;
            incidentPlaces[index] = place;
        }
    }

    public int size() {
        return firstUnknowns[ownerCount];
    }

    public int triangle(int slot) {
        return triangles[slot];
    }

    public int slot(int triangle) {
        return slots[triangle];
    }

    public int ownerCount() {
        return ownerCount;
    }

    public int ownersPerTriangle() {
        return ownersPerTriangle;
    }

    /** A slot's owners come in the order of the {@link Layout}. */
    public int owner(int slot, int which) {
        return owners[slot * ownersPerTriangle + which];
    }

    /** An owner's unknowns end where the next one's begin. */
    public int firstUnknown(int owner) {
        return firstUnknowns[owner];
    }

    /** The slots that touch an owner are {@link #incidentSlot} from here to the next owner's start. */
    public int incidenceStart(int owner) {
        return incidenceStarts[owner];
    }

    public int incidentSlot(int index) {
        return incidentSlots[index];
    }

    /** Which of that slot's owners the owner is. */
    public int incidentPlace(int index) {
        return incidentPlaces[index];
    }

    public boolean isInnerVertex(int owner) {
        return innerVertices.get(owner);
    }

    public void unknowns(int triangle, int[] out) {
        int at = slots[triangle] * ownersPerTriangle;
        for (int local = 0; local < ownerOf.length; local++) {
            out[local] = firstUnknowns[owners[at + ownerOf[local]]] + forwards[local];
        }
        for (int side = 0; side < 3 && layout.perEdge() > 1; side++) {
            if (mesh.vertex(triangle, side) > mesh.vertex(triangle, (side + 1) % 3)) {
                for (int local = layout.edgeStart(side); local < layout.edgeStart(side + 1); local++) {
                    out[local] += backwards[local] - forwards[local];
                }
            }
        }
    }

    /** For each unknown, x and y of its owner's centre: the hint that a sparse solver orders by. */
    public double[] positions() {
        double[] positions = new double[2 * size()];
        Parallel.ranges(ownerCount, 8192, () -> (from, to) -> {
            for (int owner = from; owner < to; owner++) {
                place(incidentSlots[incidenceStarts[owner]], incidentPlaces[incidenceStarts[owner]], positions);
            }
        });
        return positions;
    }

    private void place(int slot, int which, double[] positions) {
        int corners = which < 3 ? 1 : which < 6 && layout.perEdge() > 0 ? 2 : 3;
        double x = 0;
        double y = 0;
        for (int i = 0; i < corners; i++) {
            int vertex = mesh.vertex(triangles[slot], (which + i) % 3);
            x += mesh.x(vertex);
            y += mesh.y(vertex);
        }
        int owner = owner(slot, which);
        for (int unknown = firstUnknowns[owner]; unknown < firstUnknowns[owner + 1]; unknown++) {
            positions[2 * unknown] = x / corners;
            positions[2 * unknown + 1] = y / corners;
        }
    }
}
