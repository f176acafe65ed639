package org.trispline.meshes.internal.format.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.support.Numbers;
import org.trispline.meshes.internal.format.drawing.Drawing;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.LagrangeCurves;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;

/** Reads Medit's text format .mesh, in which references become tags and regions. */
public final class MeditReader {
    /** Each node's barycentric coordinates, doubled: the corners, then the midpoints side by side. */
    private static final int[] USUAL_TRIANGLE = {2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 1, 0, 0, 1, 1, 1, 0, 1};

    private static final int[] USUAL_QUADRILATERAL = {0, 0, 2, 0, 2, 2, 0, 2, 1, 0, 2, 1, 1, 2, 0, 1, 1, 1};
    private static final int[] USUAL_EDGE = {0, 2, 1};
    private static final List<String> BY_CORNERS = List.of("edges", "triangles", "quadrilaterals");
    private static final Pattern CELLS = Pattern.compile("(edges|triangles|quadrilaterals)(?:[pq]([1-5]))?");

    /** The nodes run along the edge. */
    private record Edge(List<Integer> nodes, int reference) {}

    private final Tokens in;
    private final List<Edge> edges = new ArrayList<>();
    private final FileMesh mesh = new FileMesh();
    private int dimension;
    private int lastOrder = 1;

    private MeditReader(Tokens in) {
        this.in = in;
    }

    public static MeshSource read(Tokens in) {
        MeditReader reader = new MeditReader(in);
        while (in.hasMore()) {
            if (!Character.isLetter(in.peek())) {
                in.word("a keyword");
                throw in.unexpected("a keyword");
            }
            String keyword = in.keyword("a keyword");
            if (keyword.equals("end")) {
                return reader.finish();
            }
            reader.section(keyword);
        }
        if (!reader.mesh.hasCells()) {
            throw in.error(
                    "the file has no triangles and no closing 'End', so it seems cut short. Copy it again, or add 'End'.");
        }
        reader.mesh.warn("The file has no closing 'End', so it may be cut short.");
        return reader.finish();
    }

    private MeshSource finish() {
        return mesh.hasCells() || edges.isEmpty()
                ? new MeshSource.Ready(mesh.build(in.file))
                : FileMesh.naming(in.file, this::drawing).source(in.file);
    }

    /** With no cells, the edges are an outline. */
    private Drawing drawing() {
        Drawing drawing = new Drawing();
        BitSet used = new BitSet();
        for (Edge edge : edges) {
            edge.nodes().forEach(used::set);
            List<Point> points = edge.nodes().stream().map(mesh.nodes::point).toList();
            List<String> tags = List.of(Integer.toString(edge.reference()));
            LagrangeCurves.through(points)
                    .ifPresentOrElse(
                            curve -> drawing.add(List.of(curve), false, tags),
                            () -> drawing.addLines(List.of(points.get(0), points.get(points.size() - 1)), tags));
        }
        IntStream.range(used.cardinality(), mesh.nodes.count())
                .forEach(node -> drawing.leaveOut("vertices on no edge"));
        mesh.nodes.requireFlat(used.stream().toArray()).ifPresent(drawing::warn);
        return drawing;
    }

    private void section(String keyword) {
        Matcher cells = CELLS.matcher(keyword);
        if (cells.matches()) {
            int corners = 2 + BY_CORNERS.indexOf(cells.group(1));
            cells(keyword, CellShape.complete(corners, cells.group(2) == null ? 1 : Integer.parseInt(cells.group(2))));
            return;
        }
        switch (keyword) {
            case "dimension" -> dimension = in.integer("the dimension");
            case "vertices" -> vertices();
            case "edgesp2ordering" -> requireOrdering(3, USUAL_EDGE);
            case "trianglesp2ordering" -> requireOrdering(6, USUAL_TRIANGLE);
            case "quadrilateralsq2ordering" -> requireOrdering(9, USUAL_QUADRILATERAL);
            default -> skip(keyword);
        }
    }

    private void requireOrdering(int nodesEach, int[] usual) {
        boolean same = in.count("nodes") == nodesEach;
        for (int i = 0; same && i < usual.length; i++) {
            same = in.integer("a node's place") == usual[i];
        }
        if (!same) {
            throw ownOrdering();
        }
    }

    private InputException ownOrdering() {
        return in.error("the file orders the nodes of curved cells in its own way. Export it with the corners first and"
                + " then the nodes side by side, or as a Gmsh file.");
    }

    private void vertices() {
        if (dimension != 2 && dimension != 3) {
            throw in.error("the vertices have no known dimension. Put 'Dimension 2' or 'Dimension 3' before them.");
        }
        int count = in.count("vertices");
        for (int v = 1; v <= count; v++) {
            double x = in.real("a coordinate");
            double y = in.real("a coordinate");
            mesh.nodes.add(in, v, x, y, dimension == 3 ? in.real("a coordinate") : 0);
            in.integer("a reference");
        }
    }

    private void cells(String keyword, CellShape stated) {
        int count = in.count(keyword);
        CellShape shape = listedShape(stated, count);
        lastOrder = shape.order();
        int[] nodes = new int[shape.nodeCount()];
        for (int number = 1; number <= count; number++) {
            Arrays.setAll(nodes, i -> mesh.nodes.read(in));
            int reference = in.integer("a reference");
            if (shape.corners() == 2) {
                mesh.tag(reference, nodes[0], nodes[1]);
                edges.add(new Edge(
                        IntStream.rangeClosed(1, nodes.length)
                                .mapToObj(i -> nodes[i == 1 ? 0 : i == nodes.length ? 1 : i])
                                .toList(),
                        reference));
            } else {
                mesh.region(reference, mesh.addCell(shape, nodes, number));
            }
        }
    }

    /** Gmsh lists cells of higher order under the keywords of the first, one on each line. */
    private CellShape listedShape(CellShape stated, int count) {
        int mark = in.mark();
        List<String> first = in.wordsOfLine();
        int width = first.size();
        Optional<CellShape> shape = CellShape.withNodes(stated.corners(), width - 1, lastOrder)
                .filter(found -> !found.equals(stated)
                        && first.stream().allMatch(word -> Numbers.parse(word).isPresent()));
        int lines = 1;
        while (shape.isPresent()
                && Character.isDigit(in.peek())
                && in.wordsOfLine().size() == width) {
            lines++;
        }
        in.reset(mark);
        return shape.isPresent() && lines == count ? shape.get() : stated;
    }

    private void skip(String keyword) {
        boolean cells = keyword.matches("(quadrilaterals|tetrahedra|hexahedra|prisms|pyramids|triangles)([pq]\\d)?");
        if (cells && in.count(keyword) > 0) {
            throw FileMesh.unusable(in, keyword);
        }
        if (keyword.matches("(triangles|quadrilaterals)[pq][3-5]ordering")) {
            throw ownOrdering();
        }
        while (in.hasMore() && !Character.isLetter(in.peek())) {
            if (in.peek() == '"') {
                in.toLineEnd();
            } else {
                in.word("a value");
            }
        }
    }
}
