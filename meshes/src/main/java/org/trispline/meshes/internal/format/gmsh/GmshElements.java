package org.trispline.meshes.internal.format.gmsh;

import java.util.List;
import org.trispline.engine.support.IntList;
import org.trispline.meshes.internal.format.gmsh.GmshEntities.Membership;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.outline.Label;

/** Reads Gmsh's elements into a mesh. If no line or cell is in a physical group, the entities become the groups. */
final class GmshElements {
    private final FileMesh mesh;
    private final PhysicalNames names;
    private final IntList lineEntities = new IntList();
    private final IntList cellEntities = new IntList();
    private boolean anyGroup;
    private int[] nodes = {};

    private List<Integer> lastCellGroups = List.of();
    private int lastCell;

    GmshElements(FileMesh mesh, PhysicalNames names) {
        this.mesh = mesh;
        this.names = names;
    }

    /** Reads a block of version 4, whose first element's number has been read. Its cells join their groups together. */
    void readBlock(GmshInput in, long firstNumber, int count, CellShape shape, Membership membership) {
        mesh.expectCells(count);
        read(in, firstNumber, shape, membership);
        if (shape.corners() <= 2 || membership.ghost()) {
            for (int i = 1; i < count; i++) {
                read(in, in.id("an element number"), shape, membership);
            }
            return;
        }
        int from = lastCell + 1;
        for (int i = 1; i < count; i++) {
            long number = in.id("an element number");
            readNodes(in);
            lastCell = mesh.addCell(shape, nodes, number);
        }
        join(2, membership, from);
    }

    /** Reads the nodes of one element. */
    void read(GmshInput in, long number, CellShape shape, Membership membership) {
        if (nodes.length != shape.nodeCount()) {
            nodes = new int[shape.nodeCount()];
        }
        readNodes(in);
        if (membership.ghost()) {
            mesh.spare(nodes);
            return;
        }
        if (shape.dimension() == 0 && !membership.groups().isEmpty()) {
            mesh.spare(nodes);
        }
        if (shape.corners() > 2) {
            addCell(number, shape, membership.groups());
        }
        join(shape.dimension(), membership, lastCell);
    }

    private void readNodes(GmshInput in) {
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = mesh.nodes.index(in.tokens, in.id("a node number"));
        }
    }

    /** Puts the last point or line into its groups, or the cells from {@code firstCell} to the last. */
    private void join(int dimension, Membership membership, int firstCell) {
        for (int group : membership.groups()) {
            joinGroup(dimension, group, firstCell);
            int whole = names.wholeOf(dimension, group);
            if (whole > 0) {
                joinGroup(dimension, whole, firstCell);
            }
        }
        if (!anyGroup && membership.origin() > 0) {
            keepEntity(dimension, membership.origin(), firstCell);
        }
    }

    void finish() {
        for (int i = 0; !anyGroup && i < lineEntities.size(); i += 3) {
            mesh.tag(label(1, lineEntities.get(i)), lineEntities.get(i + 1), lineEntities.get(i + 2));
        }
        for (int i = 0; !anyGroup && i < cellEntities.size(); i += 3) {
            mesh.region(label(2, cellEntities.get(i)), cellEntities.get(i + 1), cellEntities.get(i + 2));
        }
    }

    /** An entity does not answer to a number that the file also gives to a physical group. */
    private Label label(int dimension, int entity) {
        return names.has(new GmshKey(dimension, entity))
                ? new Label.Named((dimension == 1 ? "curve" : "surface") + entity)
                : new Label.Numbered(entity);
    }

    /** Versions 1 and 2 repeat a cell for each further group that holds it. */
    private void addCell(long number, CellShape shape, List<Integer> groups) {
        if (!mesh.isLastCell(shape, nodes) || groups.equals(lastCellGroups)) {
            lastCell = mesh.addCell(shape, nodes, number);
        }
        lastCellGroups = groups;
    }

    private void joinGroup(int dimension, int group, int firstCell) {
        switch (dimension) {
            case 0 -> names.addPoint(group, mesh.nodes.point(nodes[0]));
            case 1 -> mesh.tag(group, nodes[0], nodes[1]);
            default -> mesh.region(group, firstCell, lastCell + 1);
        }
        anyGroup |= dimension > 0;
        names.fill(dimension, group);
    }

    private void keepEntity(int dimension, int entity, int firstCell) {
        if (dimension == 1) {
            lineEntities.add(entity);
            lineEntities.add(nodes[0]);
            lineEntities.add(nodes[1]);
        } else if (dimension == 2) {
            cellEntities.add(entity);
            cellEntities.add(firstCell);
            cellEntities.add(lastCell + 1);
        }
    }
}
