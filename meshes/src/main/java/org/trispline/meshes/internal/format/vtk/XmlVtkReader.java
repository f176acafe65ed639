package org.trispline.meshes.internal.format.vtk;

import java.util.List;
import java.util.stream.IntStream;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.Tokens;
import org.trispline.meshes.internal.format.input.XmlElement;
import org.trispline.meshes.internal.format.input.XmlParser;

/** Reads the XML formats .vtu and .vtp. */
public final class XmlVtkReader {
    private static final List<String> POLYGONAL_LISTS = List.of("Verts", "Lines", "Polys", "Strips");

    private final XmlArrays arrays;

    private XmlVtkReader(XmlArrays arrays) {
        this.arrays = arrays;
    }

    public static Mesh read(Tokens in) {
        // Appended data may be raw bytes, which are no XML.
        int tag = in.content.find("<AppendedData", 0);
        int mark = tag < 0 ? -1 : in.content.find("_", tag);
        XmlElement root = mark < 0 ? XmlParser.read(in) : XmlParser.read(in, mark, "</AppendedData></VTKFile>");
        String kind = root.attribute("type");
        if (!kind.equals("UnstructuredGrid") && !kind.equals("PolyData")) {
            throw VtkMesh.otherDataSet(root, kind);
        }
        XmlVtkReader reader = new XmlVtkReader(new XmlArrays(root, offset -> in.content.bytesFrom(mark + 1L + offset)));
        Mesh mesh = VtkMesh.of(
                in.file,
                root.child(kind).children("Piece").stream().map(reader::piece).toList());
        // The files of a solve repeat their points where derivatives jump.
        String head = in.content.head();
        return head.contains("<!-- trispline: join-gaps -->")
                ? mesh.withGapsJoined()
                : head.contains("<!-- trispline: as-is -->") ? mesh.asIs() : mesh;
    }

    private VtkPiece piece(XmlElement element) {
        VtkPiece piece = new VtkPiece();
        int points = element.count("NumberOfPoints", 0);
        if (points > 0) {
            piece.points = points(element.child("Points").child("DataArray"), points);
        }
        int cells = element.count("NumberOfCells", 0);
        if (cells > 0) {
            XmlElement list = element.child("Cells");
            double[] ends = arrays.read(named(list, "offsets"), cells);
            piece.lists.add(new CellList(arrays.read(named(list, "types"), cells), ends, nodes(list, ends)));
        }
        for (int i = 0; i < POLYGONAL_LISTS.size(); i++) {
            int count = element.count("NumberOf" + POLYGONAL_LISTS.get(i), 0);
            if (count > 0) {
                XmlElement list = element.child(POLYGONAL_LISTS.get(i));
                double[] ends = arrays.read(named(list, "offsets"), count);
                piece.lists.add(CellList.of(VtkPiece.POLYGONAL_TYPES.get(i), ends, nodes(list, ends)));
            }
        }
        for (XmlElement data : element.children("CellData")) {
            for (XmlElement array : data.children()) {
                String name = array.attribute("Name");
                if (name.equals(VtkPiece.DEGREES)
                        || (!name.isEmpty() && name.equals(data.attribute(VtkPiece.DEGREES)))) {
                    piece.degrees = arrays.read(array, 3L * piece.cellCount());
                } else {
                    cellArray(piece, array);
                }
            }
        }
        element.children("PointData").stream()
                .flatMap(data -> data.children().stream())
                .filter(array -> array.attribute("Name").equalsIgnoreCase(CellArrays.GHOSTS))
                .forEach(array -> piece.pointGhosts = arrays.read(array, points));
        return piece;
    }

    private double[] points(XmlElement array, int count) {
        if (array.count("NumberOfComponents", 3) != 2) {
            return arrays.read(array, 3L * count);
        }
        double[] xy = arrays.read(array, 2L * count);
        return IntStream.range(0, 3 * count)
                .mapToDouble(i -> i % 3 == 2 ? 0 : xy[i - i / 3])
                .toArray();
    }

    private double[] nodes(XmlElement list, double[] ends) {
        return arrays.read(named(list, "connectivity"), (long) ends[ends.length - 1]);
    }

    private void cellArray(VtkPiece piece, XmlElement array) {
        String name = array.attribute("Name");
        if (array.attribute("type").equals("String")) {
            piece.arrays.addUnusable(name);
        } else if (array.count("NumberOfComponents", 1) == 1
                && NumberType.find(array.attribute("type"))
                        .filter(type -> CellArrays.matters(name, type))
                        .isPresent()) {
            piece.arrays.add(name, arrays.read(array, piece.cellCount()));
        }
    }

    private static XmlElement named(XmlElement list, String name) {
        return list.children().stream()
                .filter(array -> array.attribute("Name").equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> list.error("the cells have no array '" + name + "'. Export the file again."));
    }
}
