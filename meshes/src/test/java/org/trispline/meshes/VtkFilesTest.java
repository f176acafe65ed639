package org.trispline.meshes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.meshes.MeshChecks.area;
import static org.trispline.meshes.MeshChecks.assertRefused;
import static org.trispline.meshes.MeshChecks.assertWarns;
import static org.trispline.meshes.MeshChecks.length;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.trispline.InputException;
import org.trispline.mesh.Mesh;

/** Every sample is the rectangle 2.5 by 1, with tag 7 on its bottom and region 3 on its lower half. */
class VtkFilesTest {
    private static final String LEGACY = """
            # vtk DataFile Version 2.0

            ASCII
            DATASET UNSTRUCTURED_GRID
            POINTS 4 float
            0 0 0 2.5 0 0 2.5 1 0 0 1 0
            CELLS 3 11
            2 0 1
            3 0 1 2
            3 0 2 3
            CELL_TYPES 3
            3 5 5
            CELL_DATA 3
            VECTORS flow float
            0 0 0 nan 0 0 0 0 0
            SCALARS material float
            LOOKUP_TABLE default
            7 3 4
            """;

    private static final String PIECE = """
            <Piece NumberOfPoints="%d" NumberOfCells="1">
            <Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">%s</DataArray></Points>
            <Cells><DataArray type="Int32" Name="connectivity" format="ascii">%s</DataArray>
            <DataArray type="Int32" Name="offsets" format="ascii">%1$d</DataArray>
            <DataArray type="UInt8" Name="types" format="ascii">%d</DataArray></Cells>
            <CellData><DataArray type="Int32" Name="zone" format="ascii">%d</DataArray></CellData></Piece>
            """;

    @TempDir
    Path folder;

    private Mesh read(String text) {
        return SampleFiles.read(folder, text);
    }

    private static String grid(String pieces) {
        return "<VTKFile type=\"UnstructuredGrid\"><UnstructuredGrid>\n" + pieces + "</UnstructuredGrid></VTKFile>";
    }

    private static void assertRectangle(Mesh mesh) {
        assertEquals(2.5, mesh.area());
        assertEquals(2.5, length(mesh, "7"));
        assertEquals(1.25, area(mesh, "3"));
        assertEquals(List.of(), mesh.warnings());
    }

    /** Written by meshio and by VTK, as their names say. */
    static final List<String> WRITTEN = List.of(
            "meshio-4.2.vtk",
            "meshio-5.1.vtk",
            "meshio-plain.vtu",
            "meshio-zlib.vtu",
            "meshio-lzma.vtu",
            "vtk-polydata.vtk",
            "vtk-raw-lz4.vtu",
            "vtk-big-endian.vtu",
            "vtk-appended.vtp");

    @ParameterizedTest
    @FieldSource("WRITTEN")
    void everyEncodingIsReadAndDamageIsRefused(String name) throws IOException {
        assertRectangle(SampleFiles.read(name));
        Random random = new Random(1);
        for (int round = 0; round < Integer.getInteger("rounds", 15); round++) {
            byte[] bytes = Files.readAllBytes(SampleFiles.path(name));
            bytes[random.nextInt(bytes.length)] = (byte) "019A-\n \u00ff".charAt(random.nextInt(8));
            try {
                assertTrue(Meshes.read(Files.write(folder.resolve("damaged"), bytes))
                                .area()
                        > 0);
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().contains("damaged"), refusal.getMessage());
            }
        }
    }

    @Test
    void oneCellArrayGivesTheGroupsAndTheOthersAreNamed() {
        assertRectangle(read(LEGACY));
        Mesh mesh = read(LEGACY.replace("SCALARS", "FIELD data 1\nzone 1 3 int\n3 4 3\nSCALARS"));
        assertEquals(2.5, length(mesh, "7"));
        assertWarns(mesh, "from the cell array 'material'. Cell arrays that were not read: 'zone'");
        String unusual = LEGACY.replace("material float", "part int")
                .replace("SCALARS", "FIELD data 1\nzone 1 3 int\n3 4 3\nSCALARS");
        assertEquals(List.of(), read(unusual).regionNames());
        assertWarns(read(LEGACY.replace("7 3 4", "7 3.5 4")), "not read: 'material'");
    }

    @Test
    void piecesAreJoinedAndGhostsLeftOut() {
        String lower = PIECE.formatted(3, "0 0 0 2.5 0 0 2.5 1 0", "0 1 2", 5, 3);
        String upper = PIECE.formatted(3, "0 0 0 2.5 1 0 0 1 0", "0 1 2", 5, 4);
        String ghost = upper.replace("zone", "vtkGhostType").replace(">4<", ">1<");
        assertRectangle(read(grid(lower + ghost + upper + PIECE.formatted(2, "0 0 0 2.5 0 0", "0 1", 3, 7))));
    }

    @Test
    void cellsThatListTheirNodesAlongTheAxes() {
        assertEquals(
                2.5,
                read(grid(PIECE.formatted(4, "0 0 0 2.5 0 0 0 1 0 2.5 1 0", "0 1 2 3", 8, 3)))
                        .area());
        assertEquals(
                2.5,
                read(grid(PIECE.formatted(4, "0 0 0 2.5 0 0 0 1 0 2.5 1 0", "0 1 2 3", 6, 3)))
                        .area());
        String points = "0 0,3 0,3 3,0 3,1 0,2 0,3 1,3 2,1 3,2 3,0 1,0 2,1 1,2 1,1 2,2 2,".replace(",", " 0 ");
        Mesh cubic = read(grid(PIECE.formatted(16, points, "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15", 70, 3)));
        assertEquals(9, cubic.area());
        assertFalse(cubic.isCurved(0) || cubic.isCurved(1));
    }

    @Test
    void refusalsNameTheCause() {
        assertRefused(() -> read(LEGACY.replace("3 5 5", "3 5 10")), "3D volume cells (cell 2)");
        assertRefused(() -> read(LEGACY.replace("3 0 2 3", "3 0 2 4")), "cell 2 uses point 4");
        assertRefused(() -> read(LEGACY.replace("UNSTRUCTURED_GRID", "STRUCTURED_POINTS")), "line 4", "ParaView");
        assertRefused(() -> read(LEGACY.replace("CELL_DATA 3", "CELL_DATA 2")), "line 15");
        assertRefused(
                () -> read(grid(PIECE.formatted(3, "0 0 0 2,5 0 0 1 1 0", "0 1 2", 5, 3))), "line 3", "decimal point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <?xml version="1.0"?><Xdmf Version="3.0"/> | XDMF    | meshio convert
            CDF\\2 num_dim                             | Exodus  | meshio convert
            ** a comment;*Heading;*NODE                | Abaqus  | meshio convert
            $ a comment;GRID    1       0       0.0    | Nastran | meshio convert
            MFEM mesh v1.0;dimension;2                 | MFEM    | PrintVTK
            """)
    void otherFormatsAreRecognised(String text, String format, String remedy) {
        assertRefused(() -> read(text.replace(';', '\n').replace("\\2", "\2")), format, remedy);
    }

    private Mesh legacy(String body) {
        return SampleFiles.read(
                folder, "# vtk DataFile Version 4.2\nt\nASCII\nDATASET UNSTRUCTURED_GRID\n" + body.replace('~', '\n'));
    }

    @Test
    void hiddenCellsAreLeftOutAndComponentsMayHaveNoNames() {
        String two = "POINTS 4 float~0 0 0 1 0 0 0 1 0 2 2 0~METADATA~COMPONENT_NAMES~a~~c~INFORMATION 0~~"
                + "CELLS 2 8~3 0 1 2 3 1 3 2~CELL_TYPES 2~5 5~";
        assertEquals(2, legacy(two).area(), 1e-14);
        assertEquals(
                0.5,
                legacy(two + "CELL_DATA 2~FIELD f 1~vtkGhostType 1 2 unsigned_char~0 32")
                        .area(),
                1e-14);
        assertEquals(
                0.5,
                legacy(two + "POINT_DATA 4~FIELD f 1~vtkGhostType 1 4 unsigned_char~0 0 0 2")
                        .area(),
                1e-14);
    }

    @Test
    void anUprightSectionIsLaidFlat() {
        String cell = "~CELLS 1 4~3 0 1 2~CELL_TYPES 1~5";
        for (String points : List.of("0 7 0 2 7 0 0 7 3", "7 0 0 7 2 0 7 0 3")) {
            Mesh mesh = legacy("POINTS 3 float~" + points + cell);
            assertEquals(3, mesh.area(), 1e-14);
            assertEquals(2, IntStream.range(0, 3).mapToDouble(mesh::x).max().orElseThrow());
        }
        assertRefused(() -> legacy("POINTS 3 float~0 0 0 1 1 0 0 0 1" + cell), "tilted");
    }

    /** Two unit squares, one above the other. The top is a parabola that rises by 0.3, which adds 0.2. */
    @Test
    void lagrangeQuadrilateralsMayHaveTwoDegrees() {
        String cells = "POINTS 9 double~0 0 0 1 0 0 1 1 0 0 1 0 .5 0 0 .5 1 0 1 2 0 0 2 0 .5 2.3 0~"
                + "CELLS 2 14~6 0 1 2 3 4 5 6 2 6 7 3 8 5~CELL_TYPES 2~70 70~";
        assertEquals(
                2.2,
                legacy(cells + "CELL_DATA 2~FIELD f 1~HigherOrderDegrees 3 2 float~2 1 0 1 2 0")
                        .area(),
                1e-14);
        assertRefused(() -> legacy(cells), "HigherOrderDegrees");
        String tall = "POINTS 12 double~0 0 0 1 0 0 1 3 0 0 3 0 .5 0 0 1 1 0 1 2 0 .5 3.3 0 0 1 0 0 2 0 .5 1 0 .5 2 0~"
                + "CELLS 1 13~12 0 1 2 3 4 5 6 7 8 9 10 11~CELL_TYPES 1~70~";
        assertEquals(
                3.2,
                legacy(tall + "CELL_DATA 1~FIELD f 1~HigherOrderDegrees 3 1 float~2 3 0")
                        .area(),
                1e-14);
    }
}
