package org.trispline.meshes.internal.format.vtk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.FilePlace;

/** Makes one mesh of the pieces of a VTK file. Cells give it its regions, and lines their tags. */
final class VtkMesh {
    private static final int PIXEL = 8;
    private static final int LAGRANGE_QUADRILATERAL = 70;

    private final Path file;
    private final FilePlace place;
    private final FileMesh mesh = new FileMesh();
    private final Map<Point, Integer> nodesOfEarlierPieces = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final LagrangeQuadrilaterals quadrilaterals;
    private final int highestDegree;
    private long cellNumber;
    private int lastOrder = 1;
    private boolean hasGhosts;

    private VtkMesh(Path file, List<VtkPiece> pieces) {
        this.file = file;
        place = message -> new InputException(file + ": " + message);
        quadrilaterals = new LagrangeQuadrilaterals(mesh, place);
        highestDegree = (int) pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.degrees))
                .max()
                .orElse(1);
    }

    static Mesh of(Path file, List<VtkPiece> pieces) {
        VtkMesh whole = new VtkMesh(file, pieces);
        pieces.forEach(piece -> whole.add(piece, pieces.size() > 1));
        if (whole.hasGhosts && pieces.size() == 1) {
            whole.mesh.ambiguity(
                    "The file has ghost cells: it is one part of a partitioned mesh, so the cuts would count as boundary."
                            + " Save the whole mesh as one file.");
        }
        return whole.build();
    }

    static InputException otherDataSet(FilePlace place, String kind) {
        return place.error(
                "the VTK data set is of the kind '" + kind + "', not one unstructured grid. In ParaView, apply"
                        + " Merge Blocks or Append Datasets, and save it as .vtu.");
    }

    private Mesh build() {
        if (!mesh.hasCells()) {
            throw place.error("the file holds no triangles and no quadrilaterals. Export the cells of a 2D mesh.");
        }
        warnings.forEach(mesh::warn);
        return mesh.build(file);
    }

    private void add(VtkPiece piece, boolean join) {
        int[] nodeOfPoint = addPoints(piece.points, join);
        IntFunction<OptionalInt> groups = piece.arrays.groups();
        piece.arrays.warning().ifPresent(warnings::add);
        BitSet hidden = new BitSet();
        IntStream.range(0, nodeOfPoint.length).filter(piece::isHidden).forEach(point -> hidden.set(nodeOfPoint[point]));
        int cell = 0;
        for (CellList list : piece.lists) {
            for (int i = 0; i < list.ends.length; i++, cell++, cellNumber++) {
                int[] nodes = nodes(list, i, nodeOfPoint);
                if (piece.arrays.isGhost(cell)) {
                    hasGhosts = true;
                    mesh.spare(nodes);
                } else if (piece.arrays.isHidden(cell)
                        || (!hidden.isEmpty() && Arrays.stream(nodes).anyMatch(hidden::get))) {
                    warnings.add("Left out the cells that the file marks as hidden.");
                    mesh.spare(nodes);
                } else if (list.types[i] == LAGRANGE_QUADRILATERAL) {
                    addLagrange(nodes, degrees(piece, cell, nodes.length), groups.apply(cell));
                } else {
                    addCell((int) list.types[i], nodes, groups.apply(cell));
                }
            }
        }
    }

    /** Pieces repeat the points along their cuts. */
    private int[] addPoints(double[] xyz, boolean join) {
        int[] nodes = new int[xyz.length / 3];
        mesh.nodes.expect(nodes.length);
        for (int i = 0; i < nodes.length; i++) {
            Integer earlier = join ? nodesOfEarlierPieces.get(key(xyz, i)) : null;
            nodes[i] = earlier != null && mesh.nodes.coordinate(earlier, 2) == xyz[3 * i + 2]
                    ? earlier
                    : mesh.nodes.add(place, mesh.nodes.count(), xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
        }
        for (int i = 0; join && i < nodes.length; i++) {
            nodesOfEarlierPieces.put(key(xyz, i), nodes[i]);
        }
        return nodes;
    }

    /** Adding zero makes -0.0 and 0.0 one key. */
    private static Point key(double[] xyz, int i) {
        return new Point(xyz[3 * i] + 0.0, xyz[3 * i + 1] + 0.0);
    }

    private int[] nodes(CellList list, int cell, int[] nodeOfPoint) {
        double from = cell == 0 ? 0 : list.ends[cell - 1];
        double to = list.ends[cell];
        if (!(from <= to && to <= list.nodes.length && to == (int) to)) {
            throw place.error("the offset of cell " + cellNumber + " is out of range. Export the file again.");
        }
        int[] nodes = new int[(int) (to - from)];
        for (int i = 0; i < nodes.length; i++) {
            double point = list.nodes[(int) from + i];
            if (!(point >= 0 && point < nodeOfPoint.length && point == (int) point)) {
                throw place.error("cell " + cellNumber + " uses point " + Numbers.brief(point) + ", but there are "
                        + nodeOfPoint.length + " points. Count them from 0.");
            }
            nodes[i] = nodeOfPoint[(int) point];
        }
        return nodes;
    }

    private void addCell(int type, int[] nodes, OptionalInt group) {
        switch (type) {
            case 0, 1, 2 -> mesh.spare(nodes);
            case 3, 21, 35, 68 -> {
                shape(2, nodes);
                group.ifPresent(tag -> mesh.tag(tag, nodes[0], nodes[1]));
            }
            case 4 ->
                group.ifPresent(tag ->
                        IntStream.range(1, nodes.length).forEach(i -> mesh.tag(tag, nodes[i - 1], nodes[i])));
            case 5, 22, 69 -> addFace(3, nodes, group);
            case 34 -> {
                mesh.spare(nodes);
                addFace(3, Arrays.copyOf(nodes, Math.min(nodes.length, 6)), group);
            }
            case 6 -> {
                for (int i = 0; i + 2 < nodes.length; i++) {
                    addFace(3, new int[] {nodes[i + i % 2], nodes[i + 1 - i % 2], nodes[i + 2]}, group);
                }
            }
            case 7 -> {
                if (nodes.length > 4) {
                    throw FileMesh.unusable(place, "a polygon of " + nodes.length + " sides (cell " + cellNumber + ")");
                }
                addFace(Math.max(nodes.length, 3), nodes, group);
            }
            case 9, 23, 28 -> addFace(4, nodes, group);
            case PIXEL ->
                addFace(4, nodes.length == 4 ? new int[] {nodes[0], nodes[1], nodes[3], nodes[2]} : nodes, group);
            case 10, 11, 12, 13, 14, 24, 25, 26, 27, 29, 42, 71, 72 ->
                throw FileMesh.unusable(place, "3D volume cells (cell " + cellNumber + ")");
            default -> throw FileMesh.unusable(place, "cells of VTK type " + type + " (cell " + cellNumber + ")");
        }
    }

    /** A Lagrange quadrilateral has one degree in both directions, unless the file lists two. */
    private int[] degrees(VtkPiece piece, int cell, int nodeCount) {
        int even = (int) Math.sqrt(nodeCount) - 1;
        int[] degrees = 3 * cell < piece.degrees.length
                ? new int[] {(int) piece.degrees[3 * cell], (int) piece.degrees[3 * cell + 1]}
                : new int[] {even, even};
        if (Math.min(degrees[0], degrees[1]) < 1 || (degrees[0] + 1L) * (degrees[1] + 1L) != nodeCount) {
            throw place.error("the " + nodeCount + " nodes of the Lagrange quadrilateral " + cellNumber
                    + " do not fit its degrees. Export the file with the cell array " + VtkPiece.DEGREES + ".");
        }
        return degrees;
    }

    private void addLagrange(int[] nodes, int[] degrees, OptionalInt group) {
        int order = Math.max(highestDegree, Math.max(degrees[0], degrees[1]));
        if (order > CellShape.MAX_ORDER) {
            throw FileMesh.unusable(place, "cells of degree " + order);
        }
        CellShape shape = CellShape.hollow(4, order);
        int cell = mesh.addCell(shape, quadrilaterals.rim(nodes, degrees, shape), cellNumber);
        group.ifPresent(region -> mesh.region(region, cell));
    }

    private void addFace(int corners, int[] nodes, OptionalInt group) {
        int cell = mesh.addCell(shape(corners, nodes), nodes, cellNumber);
        group.ifPresent(region -> mesh.region(region, cell));
    }

    /** The count of nodes decides, since Gmsh writes cells of higher order with the type of the first. */
    private CellShape shape(int corners, int[] nodes) {
        if (corners == 3 && nodes.length == 3) {
            return CellShape.TRIANGLE;
        }
        CellShape shape = CellShape.withNodes(corners, nodes.length, lastOrder)
                .orElseThrow(() ->
                        FileMesh.unusable(place, "a cell of " + nodes.length + " nodes (cell " + cellNumber + ")"));
        lastOrder = shape.order();
        return shape;
    }
}
