package org.trispline.meshes.internal.format.vtk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.FilePlace;

/** Brings Lagrange quadrilaterals with a degree for each direction to one order, by new nodes on the same sides. */
final class LagrangeQuadrilaterals {
    private final FileMesh mesh;
    private final FilePlace place;

    /** By the two ends of a side and the step from the first, so that neighbours share their nodes. */
    private final Map<List<Integer>, Integer> added = new HashMap<>();

    LagrangeQuadrilaterals(FileMesh mesh, FilePlace place) {
        this.mesh = mesh;
        this.place = place;
    }

    /** The corners and the nodes round the rim, from those of a cell whose sides run along the axes. */
    int[] rim(int[] nodes, int[] degrees, CellShape shape) {
        int order = shape.order();
        int[] rim = new int[shape.nodeCount()];
        int next = 4;
        for (int side = 0; side < 4; side++) {
            int degree = degrees[side % 2];
            int[] along = new int[degree + 1];
            along[0] = nodes[side];
            along[degree] = nodes[(side + 1) % 4];
            for (int i = 1; i < degree; i++) {
                along[side < 2 ? i : degree - i] = nodes[next++];
            }
            rim[side] = nodes[side];
            for (int step = 1; step < order; step++) {
                rim[4 + side * (order - 1) + step - 1] = degree == order ? along[step] : node(along, step, order);
            }
        }
        mesh.spare(nodes);
        return rim;
    }

    private int node(int[] along, int step, int order) {
        int from = along[0];
        int to = along[along.length - 1];
        double at = (along.length - 1.0) * step / order;
        return added.computeIfAbsent(
                from < to ? List.of(from, to, step) : List.of(to, from, order - step),
                key -> mesh.nodes.add(
                        place,
                        mesh.nodes.count(),
                        coordinate(along, at, 0),
                        coordinate(along, at, 1),
                        coordinate(along, at, 2)));
    }

    /** Lagrange's formula, measured from the first node so that a constant coordinate stays exact. */
    private double coordinate(int[] along, double at, int axis) {
        double origin = mesh.nodes.coordinate(along[0], axis);
        return origin
                + IntStream.range(1, along.length)
                        .mapToDouble(i -> IntStream.range(0, along.length)
                                .filter(k -> k != i)
                                .mapToDouble(k -> (at - k) / (i - k))
                                .reduce(mesh.nodes.coordinate(along[i], axis) - origin, (a, b) -> a * b))
                        .sum();
    }
}
