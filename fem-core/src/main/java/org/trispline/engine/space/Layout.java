package org.trispline.engine.space;

import java.util.List;
import java.util.stream.IntStream;
import org.trispline.spline.Bernstein;

/** The order of a triangle's unknowns: three vertices, three edges, then the interior. */
public final class Layout {
    private final int vertexOrder;
    private final int perVertex;
    private final int[] edgeOrders;
    private final int[] mirrored;
    private final int size;

    /** {@code edgeOrders} gives, ascending, the normal derivative that each unknown of an edge stands for. */
    Layout(int vertexOrder, int[] edgeOrders, int size) {
        this(vertexOrder, Bernstein.count(vertexOrder), edgeOrders, size);
    }

    /** All unknowns are the triangle's own. */
    static Layout unshared(int size) {
        return new Layout(0, 0, new int[0], size);
    }

    /** The counts of several layouts together. It tells nothing of what each unknown means. */
    static Layout stacked(List<Layout> layouts) {
        return new Layout(
                0,
                layouts.stream().mapToInt(Layout::perVertex).sum(),
                new int[layouts.stream().mapToInt(Layout::perEdge).sum()],
                layouts.stream().mapToInt(Layout::size).sum());
    }

    private Layout(int vertexOrder, int perVertex, int[] edgeOrders, int size) {
        this.perVertex = perVertex;
        this.vertexOrder = vertexOrder;
        this.edgeOrders = edgeOrders;
        this.size = size;
        this.mirrored = IntStream.range(0, edgeOrders.length)
                .map(i -> countUpTo(edgeOrders[i] - 1) + countUpTo(edgeOrders[i]) - 1 - i)
                .toArray();
    }

    public int size() {
        return size;
    }

    public int vertexOrder() {
        return vertexOrder;
    }

    public int perVertex() {
        return perVertex;
    }

    public int perEdge() {
        return edgeOrders.length;
    }

    public int interior() {
        return size - interiorStart();
    }

    public int vertexStart(int corner) {
        return corner * perVertex();
    }

    public int edgeStart(int side) {
        return 3 * perVertex() + side * perEdge();
    }

    public int interiorStart() {
        return edgeStart(3);
    }

    /** Which of the triangle's vertices, edges with unknowns, and interior a local unknown belongs to. */
    public int ownerOf(int local) {
        if (local < edgeStart(0)) {
            return local / perVertex();
        }
        return local < interiorStart() ? 3 + (local - edgeStart(0)) / perEdge() : perEdge() > 0 ? 6 : 3;
    }

    public int edgeOrder(int i) {
        return edgeOrders[i];
    }

    /** How many of an edge's unknowns, which come first, are normal derivatives up to this order. */
    public int countUpTo(int order) {
        int count = 0;
        while (count < edgeOrders.length && edgeOrders[count] <= order) {
            count++;
        }
        return count;
    }

    /** Where an edge's unknown i stands when the edge is walked backwards. */
    public int mirrored(int i) {
        return mirrored[i];
    }
}
