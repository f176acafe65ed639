package org.trispline.meshes.internal.format.gmsh;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trispline.Point;
import org.trispline.mesh.Mesh;

/** A mesh's named points as Gmsh has them: physical groups of entities, each with one node and one element. */
final class GmshPoints {
    final Map<Integer, String> names = new TreeMap<>();

    /** The points that are no vertex. */
    final List<Point> newNodes = new ArrayList<>();

    private final Map<Point, List<Integer>> groups = new LinkedHashMap<>();
    private final Map<Point, Integer> nodes = new HashMap<>();

    GmshPoints(Mesh mesh, int firstNewNode) {
        for (String name : mesh.pointNames()) {
            int number = names.size() + 1;
            names.put(number, name);
            mesh.points(name)
                    .forEach(at -> groups.computeIfAbsent(at, unused -> new ArrayList<>())
                            .add(number));
        }
        for (int v = 0; !groups.isEmpty() && v < mesh.vertexCount(); v++) {
            if (groups.containsKey(mesh.point(v))) {
                nodes.put(mesh.point(v), v + 1);
            }
        }
        for (Point at : groups.keySet()) {
            if (nodes.putIfAbsent(at, firstNewNode + newNodes.size()) == null) {
                newNodes.add(at);
            }
        }
    }

    int count() {
        return groups.size();
    }

    void writeEntities(Mesh mesh, Writer out) throws IOException {
        int entity = 0;
        for (Map.Entry<Point, List<Integer>> point : groups.entrySet()) {
            out.write(++entity + " " + GmshWriter.text(GmshWriter.place(mesh, point.getKey())) + " "
                    + point.getValue().size()
                    + point.getValue().stream().map(group -> " " + group).collect(Collectors.joining()) + "\n");
        }
    }

    void writeElements(Writer out, int firstElement) throws IOException {
        int done = 0;
        for (Point at : groups.keySet()) {
            out.write("0 " + (done + 1) + " " + GmshTypes.POINT + " 1\n" + (firstElement + done) + " " + nodes.get(at)
                    + "\n");
            done++;
        }
    }
}
