package org.trispline.meshes.internal.format.vtk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.internal.format.input.Tokens;

/** Reads the legacy format .vtk of all versions, as text or binary. */
public final class LegacyVtkReader {
    private static final Pattern HEADER = Pattern.compile("(?i)#\\W*+vtk\\W++datafile\\W++version\\W++(\\d)");
    private static final List<String> POLYGONAL_LISTS = List.of("vertices", "lines", "polygons", "triangle_strips");

    private final Tokens in;
    private final VtkPiece piece = new VtkPiece();
    private final Map<String, CellList> lists = new HashMap<>();
    private boolean binary;
    private boolean hasOffsets;

    /** The words of the present section's line. */
    private List<String> header = List.of();

    /** How many points or cells the data that follow describe. */
    private int tuples;

    private boolean onCells;

    /** Of the last array. */
    private int components;

    private LegacyVtkReader(Tokens in) {
        this.in = in;
    }

    public static boolean recognises(Tokens in) {
        return HEADER.matcher(in.content.head()).find();
    }

    public static Mesh read(Tokens in) {
        LegacyVtkReader reader = new LegacyVtkReader(in);
        reader.preamble();
        while (in.hasMore()) {
            reader.section();
        }
        reader.collectCells();
        return VtkMesh.of(in.file, List.of(reader.piece));
    }

    /** A title, which may be blank, comes before the encoding and the kind of data set. */
    private void preamble() {
        Matcher version = HEADER.matcher(in.content.head());
        hasOffsets = version.find() && Integer.parseInt(version.group(1)) >= 5;
        String encoding = "";
        String keyword = nextHeader();
        while (!(keyword.equals("dataset") && encoding.matches("ascii|binary"))) {
            encoding = keyword;
            keyword = nextHeader();
        }
        binary = encoding.equals("binary");
        if (!field(1).matches("(?i)unstructured_grid|polydata")) {
            throw VtkMesh.otherDataSet(in, field(1));
        }
    }

    /** Reads a line, and returns its first word in lower case. */
    private String nextHeader() {
        in.word("a section");
        header = List.of(in.lineFromLastWord().split("\\s+"));
        return header.get(0).toLowerCase(Locale.ROOT);
    }

    private String field(int index) {
        if (index >= header.size()) {
            throw in.error("the line of " + header.get(0)
                    + " ends too soon. The file is cut short or damaged: export it again.");
        }
        return header.get(index);
    }

    private int count(int index) {
        if (!field(index).matches("\\d{1,9}")) {
            throw in.error("the line of " + header.get(0) + " has no usable count. Export the file again.");
        }
        return Integer.parseInt(field(index));
    }

    private void section() {
        String keyword = nextHeader();
        switch (keyword) {
            case "points" -> {
                components = 3;
                piece.points = numbers(field(2), 3L * count(1));
            }
            case "cells", "vertices", "lines", "polygons", "triangle_strips" -> lists.put(keyword, cells(keyword));
            case "cell_types" -> types();
            case "point_data", "cell_data" -> {
                tuples = count(1);
                onCells = keyword.equals("cell_data");
            }
            case "scalars" -> scalars();
            case "field" -> fields();
            case "metadata" -> skipMetadata();
            case "vectors", "normals" -> array(field(1), field(2), 3, tuples);
            case "tensors" -> skip(field(2), 9, tuples);
            case "tensors6" -> skip(field(2), 6, tuples);
            case "global_ids", "pedigree_ids", "edge_flags" -> skip(field(2), 1, tuples);
            case "texture_coordinates" -> skip(field(3), count(2), tuples);
            case "color_scalars" -> skip("unsigned_char", count(2), tuples);
            case "lookup_table" -> skip("unsigned_char", 4, count(2));
            default -> throw in.unexpected("a section such as POINTS or CELLS");
        }
    }

    /** A blank line ends them, but also stands for a component without a name. */
    private void skipMetadata() {
        for (String line = in.nextLineOrEmpty(); !line.isEmpty(); line = in.nextLineOrEmpty()) {
            for (int i = 0; line.equalsIgnoreCase("component_names") && i < components; i++) {
                in.nextLine("the name of a component");
            }
        }
    }

    private CellList cells(String keyword) {
        int type = keyword.equals("cells") ? -1 : VtkPiece.POLYGONAL_TYPES.get(POLYGONAL_LISTS.indexOf(keyword));
        int count = count(1);
        int size = count(2);
        if (binary ? hasOffsets : Character.isLetter(in.peek())) {
            double[] offsets = titled("offsets", count);
            return CellList.of(
                    type, Arrays.copyOfRange(offsets, Math.min(1, count), count), titled("connectivity", size));
        }
        // Each cell's nodes follow their count.
        double[] listed = numbers("int", size);
        double[] ends = new double[Math.min(count, size)];
        int at = 0;
        int cell = 0;
        for (; cell < count && at < size && listed[at] >= 0 && listed[at] < size - at; cell++) {
            int length = (int) listed[at];
            System.arraycopy(listed, at + 1, listed, at - cell, length);
            at += length + 1;
            ends[cell] = at - cell - 1;
        }
        if (cell != count || at != size) {
            throw in.error("the list of cells does not have the " + count
                    + " cells that its header states. Export the file again.");
        }
        return CellList.of(type, ends, listed);
    }

    private double[] titled(String title, int count) {
        if (!nextHeader().equals(title)) {
            throw in.unexpected(title.toUpperCase(Locale.ROOT));
        }
        components = 1;
        return numbers(field(1), count);
    }

    private void types() {
        CellList cells = lists.remove("cells");
        if (cells == null || cells.ends.length != count(1)) {
            throw in.error("CELL_TYPES must follow as many CELLS. Export the file again.");
        }
        piece.lists.add(new CellList(numbers("int", count(1)), cells.ends, cells.nodes));
    }

    private void collectCells() {
        if (lists.containsKey("cells")) {
            throw in.error("the file is cut short where CELL_TYPES should follow. Copy or export it again.");
        }
        POLYGONAL_LISTS.stream().filter(lists::containsKey).map(lists::get).forEach(piece.lists::add);
    }

    private void scalars() {
        String name = field(1);
        String type = field(2);
        int width = header.size() > 3 ? count(3) : 1;
        int mark = in.mark();
        if (in.keyword("a value").equals("lookup_table")) {
            in.toLineEnd();
        } else {
            in.reset(mark);
        }
        array(name, type, width, tuples);
    }

    private void fields() {
        for (int left = count(2); left > 0; ) {
            String first = nextHeader();
            if (first.equals("metadata") && header.size() == 1) {
                skipMetadata();
                continue;
            }
            if (!first.equals("null_array")) {
                array(field(0), field(3), count(1), count(2));
            }
            left--;
        }
    }

    private void array(String encodedName, String type, int width, int count) {
        String name = encodedName.replace("%20", " ");
        components = width;
        if (onCells && width == 3 && name.equals(VtkPiece.DEGREES)) {
            piece.degrees = numbers(type, 3L * count);
            return;
        }
        if (!onCells && width == 1 && name.equalsIgnoreCase(CellArrays.GHOSTS)) {
            piece.pointGhosts = numbers(type, count);
            return;
        }
        boolean scalar = onCells && components == 1;
        if (scalar
                && NumberType.find(type)
                        .filter(known -> CellArrays.matters(name, known))
                        .isPresent()) {
            if (count
                    != piece.cellCount()
                            + lists.values().stream()
                                    .mapToInt(list -> list.ends.length)
                                    .sum()) {
                throw in.error(
                        "the array '" + name + "' does not have one value for each cell. Export the file again.");
            }
            piece.arrays.add(name, numbers(type, count));
            return;
        }
        if (scalar && isText(type)) {
            piece.arrays.addUnusable(name);
        }
        skip(type, width, count);
    }

    private static boolean isText(String type) {
        return type.matches("(?i)(utf8_)?string");
    }

    private double[] numbers(String typeName, long count) {
        NumberType type = NumberType.named(typeName, in);
        return binary ? type.read(block(count * type.bytes), (int) count) : NumberType.read(in, count);
    }

    private ByteBuffer block(long bytes) {
        in.beginBinary();
        return in.take((int) Math.min(bytes, Integer.MAX_VALUE), "binary data").order(ByteOrder.BIG_ENDIAN);
    }

    private void skip(String type, int width, int rows) {
        components = width;
        long count = (long) width * rows;
        if (isText(type)) {
            skipTexts(count);
        } else if (binary) {
            block(type.equalsIgnoreCase("bit") ? (count + 7) / 8 : count * NumberType.named(type, in).bytes);
        } else {
            for (long i = 0; i < count; i++) {
                in.word("a value");
            }
        }
    }

    /** Each text has a line, or in a binary file a length whose first two bits tell how many bytes it takes. */
    private void skipTexts(long count) {
        if (binary) {
            in.beginBinary();
        }
        for (long i = 0; i < count; i++) {
            if (!binary) {
                in.nextLine("a text");
                continue;
            }
            int first = Byte.toUnsignedInt(in.take(1, "a text").get());
            int length = first & 0x3F;
            for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
                length = (length << 8) | Byte.toUnsignedInt(in.take(1, "a text").get());
            }
            in.take(length & Integer.MAX_VALUE, "a text");
        }
    }
}
