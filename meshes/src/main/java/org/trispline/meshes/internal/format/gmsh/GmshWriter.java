package org.trispline.meshes.internal.format.gmsh;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.OutputFiles;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.CellShape;

/** Writes Gmsh 4.1 text. Nodes are numbered: vertices, then those along edges, then inner ones, then named points that are no vertex. */
public final class GmshWriter {

    /** By order, the steps along xi and eta to each node inside a triangle. */
    private static final Map<Integer, int[]> INNER_NODES = Map.of(
            3, new int[] {1, 1}, 4, new int[] {1, 1, 2, 1, 1, 2}, 5, new int[] {1, 1, 3, 1, 1, 3, 2, 1, 2, 2, 1, 2});

    private final Mesh mesh;
    private final Writer out;
    private final int order;
    private final int[] innerNodes;
    private final GmshPoints points;
    private final GmshGroups tags;
    private final GmshGroups regions;
    private final List<String> warnings;
    private int written;

    private GmshWriter(Mesh mesh, Writer out, List<String> warnings) {
        this.mesh = mesh;
        this.out = out;
        this.warnings = warnings;
        order = Math.min(Math.max(degree(mesh), mesh.surface().isPresent() ? 2 : 1), CellShape.MAX_ORDER);
        innerNodes = INNER_NODES.getOrDefault(order, new int[0]);
        points = new GmshPoints(mesh, firstInnerNode() + innerNodes.length / 2 * mesh.triangleCount());
        tags = GmshGroups.ofTags(mesh);
        regions = GmshGroups.ofRegions(mesh);
    }

    public static List<String> write(Mesh mesh, Path file) {
        List<String> warnings = new ArrayList<>();
        if (mesh.surface().isPresent()) {
            warnings.add("Gmsh files hold no surface, so " + file + " has curved triangles in space, cut open along any"
                    + " seam. It serves other programs: to solve on this mesh again, save a solution as .spline.");
        } else if (curved(mesh).anyMatch(t -> mesh.patch(t).isRational())) {
            warnings.add("Gmsh files hold no exact arcs, so " + file
                    + " only approximates them by polynomials. Declare the circles again after reading it.");
        } else if (degree(mesh) > CellShape.MAX_ORDER) {
            warnings.add(file + " is of order " + CellShape.MAX_ORDER
                    + ", so it only approximates the curves of degree " + degree(mesh) + ".");
        }
        OutputFiles.writeText(file, out -> new GmshWriter(mesh, out, warnings).sections());
        return List.copyOf(warnings);
    }

    private static int degree(Mesh mesh) {
        return curved(mesh).map(t -> mesh.patch(t).degree()).max().orElse(1);
    }

    private static IntStream curved(Mesh mesh) {
        return IntStream.range(0, mesh.triangleCount()).filter(mesh::isCurved);
    }

    private void sections() throws IOException {
        out.write("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n");
        out.write(points.names.size() + tags.names.size() + regions.names.size() + "\n");
        names(0, points.names);
        names(1, tags.names);
        names(2, regions.names);
        out.write("$EndPhysicalNames\n$Entities\n" + points.count() + " " + tags.entities.size() + " "
                + regions.entities.size() + " 0\n");
        points.writeEntities(mesh, out);
        String box = boundingBox();
        entities(tags, box);
        entities(regions, box);
        out.write("$EndEntities\n$Nodes\n");
        nodes();
        int count = points.count() + tags.elementCount() + regions.elementCount();
        out.write("$EndNodes\n$Elements\n");
        out.write(points.count() + tags.entities.size() + regions.entities.size() + " " + count + " 1 " + count + "\n");
        elements(1, tags);
        elements(2, regions);
        points.writeElements(out, written + 1);
        out.write("$EndElements\n");
        if (mesh.ambiguities().messages().isEmpty() && mesh.hasGaps()) {
            // Other programs pass over a section that they do not know.
            out.write("$TrisplineAsIs\n$EndTrisplineAsIs\n");
        }
    }

    private void names(int dimension, Map<Integer, String> names) throws IOException {
        for (Map.Entry<Integer, String> group : names.entrySet()) {
            String name = group.getValue().replace('"', '\'').replaceAll("\\p{Cntrl}", " ");
            if (!name.equals(group.getValue())) {
                warnings.add("Gmsh names hold no quotes or line breaks, so one is written as \"" + name + "\".");
            }
            out.write(dimension + " " + group.getKey() + " \"" + name + "\"\n");
        }
    }

    private String boundingBox() {
        double[] box = new double[6];
        Arrays.setAll(box, i -> i < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int v = 0; v < mesh.vertexCount(); v++) {
            Point3 place = place(mesh, mesh.point(v));
            Arrays.setAll(box, i -> i < 3 ? Math.min(box[i], place.get(i)) : Math.max(box[i], place.get(i - 3)));
        }
        return text(new Point3(box[0], box[1], box[2])) + " " + text(new Point3(box[3], box[4], box[5]));
    }

    static Point3 place(Mesh mesh, Point point) {
        return mesh.surface().map(surface -> surface.point(point)).orElseGet(() -> new Point3(point.x(), point.y(), 0));
    }

    static String text(Point3 place) {
        return place.x() + " " + place.y() + " " + (place.z() == 0 ? "0" : place.z());
    }

    private void entities(GmshGroups groups, String box) throws IOException {
        for (int i = 0; i < groups.entities.size(); i++) {
            List<Integer> numbers = groups.entities.get(i).groups();
            out.write((i + 1) + " " + box + " " + numbers.size());
            for (int number : numbers) {
                out.write(" " + number);
            }
            out.write(" 0\n");
        }
    }

    private void nodes() throws IOException {
        int count = firstInnerNode() - 1 + innerNodes.length / 2 * mesh.triangleCount() + points.newNodes.size();
        out.write("1 " + count + " 1 " + count + "\n2 1 0 " + count + "\n");
        for (int node = 1; node <= count; node++) {
            out.write(node + "\n");
        }
        for (int v = 0; v < mesh.vertexCount(); v++) {
            position(mesh.point(v));
        }
        for (int e = 0; e < mesh.edgeCount(); e++) {
            for (int step = 1; step < order; step++) {
                position(mesh.edgePoint(e, (double) step / order));
            }
        }
        for (int t = 0; t < mesh.triangleCount(); t++) {
            for (int i = 0; i < innerNodes.length; i += 2) {
                position(mesh.point(t, (double) innerNodes[i] / order, (double) innerNodes[i + 1] / order));
            }
        }
        for (Point point : points.newNodes) {
            position(point);
        }
    }

    private int firstInnerNode() {
        return mesh.vertexCount() + (order - 1) * mesh.edgeCount() + 1;
    }

    private void position(Point point) throws IOException {
        out.write(text(place(mesh, point)) + "\n");
    }

    private void elements(int dimension, GmshGroups groups) throws IOException {
        int type = dimension == 1 ? GmshTypes.line(order) : GmshTypes.triangle(order);
        for (int i = 0; i < groups.entities.size(); i++) {
            IntList members = groups.entities.get(i).members();
            out.write(dimension + " " + (i + 1) + " " + type + " " + members.size() + "\n");
            for (int member : members.toArray()) {
                StringBuilder line = new StringBuilder().append(++written);
                if (dimension == 1) {
                    appendEdge(line, member);
                } else {
                    appendTriangle(line, member);
                }
                out.append(line.append('\n'));
            }
        }
    }

    /** An edge runs counter-clockwise round its first triangle, as a boundary should. */
    private void appendEdge(StringBuilder line, int e) {
        int t = mesh.edgeTriangle(e, 0);
        int side = mesh.side(t, e);
        line.append(' ').append(mesh.vertex(t, side) + 1).append(' ').append(mesh.vertex(t, (side + 1) % 3) + 1);
        appendSideNodes(line, t, side);
    }

    private void appendTriangle(StringBuilder line, int t) {
        for (int corner = 0; corner < 3; corner++) {
            line.append(' ').append(mesh.vertex(t, corner) + 1);
        }
        for (int side = 0; side < 3; side++) {
            appendSideNodes(line, t, side);
        }
        for (int i = 0, each = innerNodes.length / 2; i < each; i++) {
            line.append(' ').append(firstInnerNode() + each * t + i);
        }
    }

    private void appendSideNodes(StringBuilder line, int t, int side) {
        int e = mesh.edge(t, side);
        boolean forward = mesh.vertex(t, side) == mesh.edgeVertex(e, 0);
        for (int step = 1; step < order; step++) {
            line.append(' ').append(mesh.vertexCount() + (order - 1) * e + (forward ? step : order - step));
        }
    }
}
