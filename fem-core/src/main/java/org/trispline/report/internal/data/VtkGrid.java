package org.trispline.report.internal.data;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.trispline.engine.support.OutputFiles;
import org.trispline.engine.support.Parallel;
import org.trispline.engine.text.Escape;

/** Triangles with data, as a VTK XML unstructured grid whose arrays are compressed and in base64. */
public final class VtkGrid {
    private static final byte TRIANGLE = 5;
    private static final int BLOCK_BYTES = 1 << 18;

    /** The bytes are made when they are written, so only one array is held twice at a time. */
    private record Array(String name, String type, int components, Supplier<byte[]> bytes) {}

    private final double[][] places;
    private final int[] corners;
    private final List<Array> pointData = new ArrayList<>();
    private final List<Array> cellData = new ArrayList<>();
    private String declaration = "";

    /** The places are by coordinate and then point. */
    public VtkGrid(double[][] places, int[] corners) {
        this.places = places;
        this.corners = corners;
    }

    /** The first scalar and the first vector are what a viewer shows at first. */
    public void addScalar(String name, double[] values) {
        pointData.add(new Array(
                name,
                "Float64",
                1,
                () -> bytes(
                        Double.BYTES * values.length,
                        buffer -> buffer.asDoubleBuffer().put(values))));
    }

    /** By component and then point. Two components get a third of zeros. */
    public void addVector(String name, double[]... components) {
        pointData.add(vectors(name, components));
    }

    /** Row after row. A 2 by 2 matrix becomes 3 by 3, which viewers know as a tensor. */
    public void addMatrix(String name, int rows, double[][] entries) {
        double[] zero = new double[places[0].length];
        addVector(
                name,
                rows != 2 || entries.length != 4
                        ? entries
                        : new double[][] {entries[0], entries[1], zero, entries[2], entries[3], zero, zero, zero, zero
                        });
    }

    public void addCellNumbers(String name, int[] values) {
        cellData.add(integers(name, values));
    }

    /** Tells trispline's reader what points that coincide mean: "as-is" or "join-gaps". */
    public void declare(String reading) {
        declaration = "<!-- trispline: " + reading + " -->\n";
    }

    public void write(Path file) {
        int cells = corners.length / 3;
        byte[] types = new byte[cells];
        Arrays.fill(types, TRIANGLE);
        OutputFiles.writeText(file, out -> {
            out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\""
                    + " byte_order=\"LittleEndian\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n"
                    + declaration + "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + places[0].length
                    + "\" NumberOfCells=\""
                    + cells
                    + "\">\n");
            section(out, "PointData", shownFirst(pointData), pointData);
            section(out, "CellData", pointData.isEmpty() ? shownFirst(cellData) : "", cellData);
            section(out, "Points", "", List.of(vectors("Points", places)));
            section(
                    out,
                    "Cells",
                    "",
                    List.of(
                            integers("connectivity", corners),
                            integers(
                                    "offsets",
                                    IntStream.rangeClosed(1, cells)
                                            .map(cell -> 3 * cell)
                                            .toArray()),
                            new Array("types", "UInt8", 1, () -> types)));
            out.write("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
        });
    }

    private static String shownFirst(List<Array> arrays) {
        return Stream.of("Scalars", "Vectors")
                .flatMap(role -> arrays.stream()
                        .filter(array ->
                                array.components == (role.equals("Scalars") ? 1 : 3) && !array.name.startsWith("grad_"))
                        .limit(1)
                        .map(array -> " " + role + "=\"" + Escape.xml(array.name) + "\""))
                .collect(Collectors.joining());
    }

    private static void section(Writer out, String tag, String attributes, List<Array> arrays) throws IOException {
        out.write("<" + tag + attributes + ">\n");
        for (Array array : arrays) {
            out.write("<DataArray type=\"" + array.type + "\" Name=\"" + Escape.xml(array.name) + "\""
                    + (array.components > 1 ? " NumberOfComponents=\"" + array.components + "\"" : "")
                    + " format=\"binary\">");
            compressed(out, array.bytes.get());
            out.write("</DataArray>\n");
        }
        out.write("</" + tag + ">\n");
    }

    /** The header holds the block count, the full and the last block's length, and each compressed length. */
    private static void compressed(Writer out, byte[] bytes) throws IOException {
        byte[][] blocks = new byte[Parallel.rangeCount(bytes.length, BLOCK_BYTES)][];
        Parallel.ranges(
                bytes.length,
                BLOCK_BYTES,
                () -> (from, to) ->
                        blocks[from / BLOCK_BYTES] = Zlib.compress(bytes, from, to - from, Deflater.BEST_SPEED));
        out.write(Base64.getEncoder().encodeToString(bytes(Long.BYTES * (3 + blocks.length), header -> {
            header.putLong(blocks.length).putLong(BLOCK_BYTES).putLong((bytes.length - 1) % BLOCK_BYTES + 1);
            Arrays.stream(blocks).forEach(block -> header.putLong(block.length));
        })));
        int length = Arrays.stream(blocks).mapToInt(block -> block.length).sum();
        out.write(Base64.getEncoder()
                .encodeToString(bytes(length, body -> Arrays.stream(blocks).forEach(body::put))));
    }

    private static Array vectors(String name, double[]... components) {
        int width = Math.max(3, components.length);
        int count = components[0].length;
        return new Array(
                name,
                "Float64",
                width,
                () -> bytes(width * Double.BYTES * count, buffer -> {
                    for (int i = 0; i < count; i++) {
                        for (int k = 0; k < width; k++) {
                            buffer.putDouble(k < components.length ? components[k][i] : 0);
                        }
                    }
                }));
    }

    private static Array integers(String name, int[] values) {
        return new Array(
                name,
                "Int32",
                1,
                () -> bytes(
                        Integer.BYTES * values.length,
                        buffer -> buffer.asIntBuffer().put(values)));
    }

    private static byte[] bytes(int length, Consumer<ByteBuffer> content) {
        byte[] bytes = new byte[length];
        content.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        return bytes;
    }
}
