package org.trispline.meshes.internal.format.cells;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.trispline.InputException;
import org.trispline.engine.support.IntList;
import org.trispline.engine.support.Numbers;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.CellShape;
import org.trispline.meshes.internal.format.input.FileMesh;
import org.trispline.meshes.internal.format.input.MeshSource;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.outline.Label;
import org.trispline.meshes.internal.outline.PlanarGraph;

/** Reads the files of Shewchuk's Triangle: a mesh from .node and .ele, or an outline from .poly. */
public final class TriangleReader {
    /** Triangle lists the midpoint opposite each corner; the builder wants them side by side. */
    private static final int[] PLACE_OF_NODE = {0, 1, 2, 4, 5, 3};

    private final FileMesh mesh = new FileMesh();
    private final PlanarGraph outline = new PlanarGraph();
    private final IntList markers = new IntList();

    private TriangleReader() {}

    /** Starts from an .ele file. */
    public static Mesh fromElements(Tokens elements) {
        TriangleReader reader = new TriangleReader();
        reader.nodes(required(elements.file, "node"));
        return reader.mesh(elements, sibling(elements.file, "poly").map(Tokens::new));
    }

    /** Starts from a .node or .poly file. With no size asked for, a .poly file written by Triangle gives its mesh. */
    public static MeshSource fromNodes(Tokens in, boolean sized) {
        TriangleReader reader = new TriangleReader();
        boolean ownNodes = reader.nodes(in) > 0;
        boolean isPoly = in.hasMore();
        if (!isPoly) {
            Tokens elements = required(in.file, "ele");
            return new MeshSource.Ready(
                    reader.mesh(elements, sibling(in.file, "poly").map(Tokens::new)));
        }
        if (!ownNodes) {
            reader.nodes(required(in.file, "node"));
            Optional<Path> elements = sibling(in.file, "ele");
            if (elements.isPresent() && !sized) {
                in.rewind();
                return new MeshSource.Ready(reader.mesh(new Tokens(elements.get()), Optional.of(in)));
            }
        }
        reader.segments(in);
        reader.seeds(in);
        return new MeshSource.Unmeshed(reader.outline);
    }

    private static Optional<Path> sibling(Path file, String extension) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(spelling -> file.resolveSibling(stem + "." + spelling))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Tokens required(Path file, String extension) {
        return new Tokens(sibling(file, extension)
                .orElseThrow(() -> new InputException(file + " is one of Triangle's files and needs the ." + extension
                        + " file of the same name: put it in the same folder.")));
    }

    /** A header's field that may be left out. */
    private static int optional(Tokens in, String what, int otherwise) {
        return in.atLineEnd() ? otherwise : in.integer(what);
    }

    private static Tokens sameLine(Tokens in, String what) {
        if (in.atLineEnd()) {
            throw in.error("the line ends where " + what + " should follow. The file is cut short or damaged.");
        }
        return in;
    }

    private static Coordinate point(Tokens in) {
        double x = sameLine(in, "a coordinate").real("a coordinate");
        return new Coordinate(x, sameLine(in, "a coordinate").real("a coordinate"));
    }

    private int nodes(Tokens in) {
        int count = in.count("nodes");
        if (optional(in, "the dimension", 2) != 2) {
            throw FileMesh.unusable(in, "nodes that are not 2D");
        }
        int attributes = optional(in, "the number of attributes", 0);
        boolean marked = optional(in, "the number of markers", 0) > 0;
        for (int i = 0; i < count; i++) {
            long number = in.whole("a node number");
            Coordinate at = point(in);
            mesh.nodes.add(in, number, at.x, at.y, 0);
            outline.points.add(at);
            for (int a = 0; a < attributes && !in.atLineEnd(); a++) {
                in.real("an attribute");
            }
            markers.add(marked ? optional(in, "a marker", 0) : 0);
            in.toLineEnd();
        }
        return count;
    }

    private void segments(Tokens in) {
        int count = in.count("segments");
        boolean marked = optional(in, "the number of markers", 0) > 0;
        for (int i = 0; i < count; i++) {
            in.whole("a segment number");
            int a = mesh.nodes.read(sameLine(in, "a node number"));
            int b = mesh.nodes.read(sameLine(in, "a node number"));
            int marker = marked ? optional(in, "a marker", 0) : 0;
            List<Label> tags = marker == 0 ? List.of() : List.of(new Label.Numbered(marker));
            outline.segments.add(new PlanarGraph.Segment(a, b, PlanarGraph.UNKNOWN, PlanarGraph.UNKNOWN, tags));
            in.toLineEnd();
        }
    }

    private void seeds(Tokens in) {
        for (int i = in.count("holes"); i > 0; i--) {
            in.whole("a hole's number");
            outline.seeds.add(new PlanarGraph.Seed(point(in), PlanarGraph.OUTSIDE));
            in.toLineEnd();
        }
        for (int i = in.hasMore() ? in.count("regions") : 0; i > 0; i--) {
            in.whole("a region's number");
            Coordinate at = point(in);
            Label region = region(sameLine(in, "an attribute").real("an attribute"));
            outline.seeds.add(new PlanarGraph.Seed(at, outline.addPart(List.of(region))));
            in.toLineEnd();
        }
    }

    private static Label region(double attribute) {
        return attribute == (int) attribute
                ? new Label.Numbered((int) attribute)
                : new Label.Named(Numbers.brief(attribute));
    }

    private Mesh mesh(Tokens elements, Optional<Tokens> poly) {
        List<int[]> triangles = elements(elements);
        // A .poly file with nodes of its own is Triangle's input, and numbers them in its own way.
        Optional<Tokens> edges = poly.filter(in -> in.count("nodes") == 0);
        edges.ifPresent(Tokens::toLineEnd);
        edges.or(() -> sibling(elements.file, "edge").map(Tokens::new)).ifPresent(this::segments);
        boolean tagged = false;
        for (PlanarGraph.Segment segment : outline.segments) {
            for (Label tag : segment.tags()) {
                mesh.tag(tag, segment.from(), segment.to());
                tagged = true;
            }
        }
        Mesh built = mesh.build(elements.file);
        boolean marked = Arrays.stream(markers.toArray()).anyMatch(marker -> marker != 0);
        if (tagged || !marked) {
            return built;
        }
        new NodeMarkers(built).tag(mesh, triangles, markers);
        return mesh.build(elements.file);
    }

    private List<int[]> elements(Tokens in) {
        int count = in.count("triangles");
        int nodesEach = optional(in, "the number of nodes of a triangle", 3);
        if (nodesEach != 3 && nodesEach != 6) {
            throw FileMesh.unusable(in, "elements of " + nodesEach + " nodes");
        }
        boolean attributed = optional(in, "the number of attributes", 0) > 0;
        List<int[]> triangles = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long number = in.whole("a triangle number");
            int[] nodes = new int[nodesEach];
            for (int k = 0; k < nodesEach; k++) {
                nodes[PLACE_OF_NODE[k]] = mesh.nodes.read(sameLine(in, "a node number"));
            }
            int t = mesh.addCell(CellShape.complete(3, nodesEach / 3), nodes, number);
            if (attributed) {
                mesh.region(region(sameLine(in, "an attribute").real("an attribute")), t);
            }
            triangles.add(nodes);
            in.toLineEnd();
        }
        if (in.hasMore()) {
            in.word("more");
            throw in.unexpected("the end of the file");
        }
        return triangles;
    }
}
