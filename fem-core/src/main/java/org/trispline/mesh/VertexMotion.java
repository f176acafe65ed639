package org.trispline.mesh;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.mesh.internal.topology.Contacts;
import org.trispline.mesh.internal.topology.Places;
import org.trispline.mesh.internal.topology.Repairs;
import org.trispline.mesh.internal.topology.Topology;

/** Moves the vertices of a mesh. */
final class VertexMotion {
    private VertexMotion() {}

    static Mesh apply(Mesh mesh, UnaryOperator<Point> motion) {
        if (mesh.isCurved()) {
            throw new InputException("A curved mesh cannot be moved: move the straight mesh, then curve it.");
        }
        double[] xy = new double[mesh.xy.length];
        for (int v = 0; v < mesh.vertexCount(); v++) {
            Point to = motion.apply(mesh.point(v));
            Places.requireCoordinates(to.x(), to.y(), v);
            xy[2 * v] = to.x();
            xy[2 * v + 1] = to.y();
        }
        int[] corners = mesh.topology.corners.clone();
        Places places = new Places(xy, v -> v, t -> t);
        Repairs.orient(xy, corners, places);
        // Edges are numbered by their vertices alone, so the tags hold for the new topology.
        Topology topology = new Topology(mesh.vertexCount(), corners);
        Repairs.refuseClash(topology, places);
        new Contacts(xy, topology, places).check();
        MeshLabels old = mesh.meshLabels;
        Map<String, List<Point>> points = new LinkedHashMap<>(old.points());
        points.replaceAll((name, group) -> group.stream().map(motion).toList());
        MeshLabels meshLabels = new MeshLabels(
                old.tags(),
                old.regions().withoutConditions(any -> true),
                points,
                List.of(),
                mesh.notes(),
                old.ambiguities(),
                old.surface(),
                old.modelTolerance());
        Mesh moved = new Mesh(xy, topology, meshLabels, mesh.patches, new byte[0]);
        for (Seam seam : old.seams()) {
            moved = moved.withSeam(seam.fromTag(), seam.toTag());
        }
        return moved;
    }
}
