package org.trispline.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.space;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.InputException;
import org.trispline.Point;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Equation;
import org.trispline.problem.Heat;
import org.trispline.problem.Modes;
import org.trispline.problem.Poisson;
import org.trispline.problem.Snapshot;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.LocalBasis;
import org.trispline.store.DataFile;
import org.trispline.store.SavedSolution;

class SavedSolutionTest {
    /** Written in the first version of the format. It must never be written anew. */
    private static final Path FIRST_VERSION = Path.of("src/test/resources/org/trispline/integration/version-1.spline");

    private static final Poisson MEMBRANE = Poisson.equation().source(1).dirichlet("all", 0);

    @TempDir
    Path folder;

    @Test
    void aGradedMeshWithRegionsAndANurbsBoundaryComesBackBitForBit() {
        Mesh mesh = Meshes.triangulate(
                Outline.parse(
                        "top=nurbs(3, [0,0,0,0,0.4,1,1,1,1], [2,1, 1.5,1.3, 1,0.9, 0.5,1.2, 0,1], [1,0.8,1.3,0.9,1])"
                                + " line(0,1, 0,0, 2,0, 2,1); core: circle(1,0.5,0.2)"),
                0.4);
        Mesh start = mesh;
        int target = start.edgeVertex(start.edges("top")[1], 0);
        for (int round = 0; round < 40; round++) {
            Mesh coarse = mesh;
            mesh = coarse.bisect(IntStream.range(0, coarse.triangleCount())
                    .filter(t -> IntStream.range(0, 3).anyMatch(corner -> coarse.vertex(t, corner) == target))
                    .toArray());
        }
        mesh = mesh.withRegion("west", Formula.parse("x<0.7"));
        for (String name : List.of("ct1 c0", "ct2 c1", "ps1 c1", "ps2 hermite")) {
            Snapshot solved = MEMBRANE.solve(space(name.substring(0, 3), name.substring(4), mesh))
                    .snapshot();
            assertAlike(solved, again(SavedSolution.of(solved)).snapshot());
        }
        Mesh back = Meshes.read(file());
        assertSameGeometry(mesh.refine(), back.refine());
        assertSameGeometry(mesh.bisect(new int[] {0, 7}), back.bisect(new int[] {0, 7}));
    }

    @Test
    void mapsComeBackWithAndWithoutWeights() {
        Mesh mesh = Meshes.square(2);
        Formula x = Formula.parse("(1+x)*(1-y^2)");
        Formula y = Formula.parse("(1+x)*2*y");
        for (String gluing : List.of("c0", "c1")) {
            for (GeometryMap map : List.of(GeometryMap.of(x, y), GeometryMap.rational(x, y, Formula.parse("1+y^2")))) {
                SavedSolution saved =
                        SavedSolution.of(rough(space("ct1", gluing, mesh).mapped(map)));
                assertAlike(saved.snapshot(), again(saved).snapshot());
            }
        }
        Checks.assertOneWarning(Meshes.read(file()).warnings(), "before the map");
    }

    @Test
    void systemsKeepEachFieldOnItsOwnSpace() {
        Field u = Field.vector("u", 2);
        Field p = Field.scalar("p").on(Elements.named("ps1"), "c0");
        Snapshot solved = Equation.of(u, p)
                .plus(Scope.of(u, p)
                        .parse("inner(grad(u), grad(test(u))) + dot(u - [x, 2], test(u)) + (p - div(u))*test(p)"))
                .solve(space("ct1", "c1", Meshes.disk(2)))
                .snapshot();
        SavedSolution back = again(SavedSolution.of(solved));
        assertAlike(solved, back.snapshot());
        assertEquals("c0", back.field("p").continuity().orElseThrow());

        Scope scope = Scope.of(u, p)
                .let("w", DataFile.read("w", "u.spline:u", folder))
                .let("q", DataFile.read("p", "u.spline", folder));
        assertEquals(
                0,
                Integral.of(scope.parse("norm(w-u) + abs(div(w-u)) + abs(q-p)")).at(solved),
                1e-12);
        assertRefused(() -> DataFile.read("w", "u.spline", folder), "u.spline", "u, p", ":u");
        assertRefused(() -> DataFile.read("w", "u.spline:q", folder), "no field 'q'", "u, p");
        assertRefused(() -> DataFile.read("w", "u.spline:u:2", folder), "no mode 2");
        assertRefused(() -> DataFile.read("w", "v.spline", folder), "v.spline", "does not exist");
    }

    @Test
    void modesTimesAndRatesAreKept() {
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        Modes modes = Poisson.equation().dirichlet("all", 0).eigenvalues(space, 3);
        SavedSolution back = again(SavedSolution.of(modes));
        assertEquals(modes.eigenvalues(), back.eigenvalues());
        for (int i = 0; i < 3; i++) {
            assertAlike(modes.snapshots().get(i), back.snapshots().get(i));
        }
        assertEquals(
                modes.shapes().get(2).at(0.3, 0.2),
                DataFile.read("w", "u.spline:3", folder).asData().at(0.3, 0.2));

        Snapshot warm = Heat.equation(MEMBRANE, 0.3, 2).solve(space).snapshot();
        assertEquals(1, warm.rates().size());
        assertAlike(warm, again(SavedSolution.of(warm)).snapshot());
    }

    /** The order of the triangles decides the numbers of unknowns in tiny ones. The file's order ignores it. */
    @Test
    void coefficientsStandInTheFileByVertex() throws IOException {
        Mesh mesh = Meshes.square(2);
        SavedSolution.of(space("ps1", "c0", mesh).interpolate(Formula.parse("x + 10*y")))
                .write(file());
        ByteBuffer expected = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        Spline spline = SavedSolution.read(file()).spline();
        int[] unknowns = new int[spline.space().localSize()];
        for (int v = 0; v < mesh.vertexCount(); v++) {
            int vertex = v;
            int half = IntStream.range(0, 3 * mesh.triangleCount())
                    .filter(i -> mesh.vertex(i / 3, i % 3) == vertex)
                    .findFirst()
                    .orElseThrow();
            spline.space().unknowns(half / 3, unknowns);
            double coefficient = spline.coefficients()[unknowns[half % 3]];
            assertEquals(mesh.x(v) + 10 * mesh.y(v), coefficient, 1e-12);
            expected.putDouble(coefficient);
        }
        String content = Files.readString(file(), ISO_8859_1);
        assertTrue(content.contains(new String(expected.array(), 0, expected.position(), ISO_8859_1)));
    }

    @Test
    void theFirstVersionKeepsOpening() {
        SavedSolution saved = SavedSolution.read(FIRST_VERSION);
        Mesh mesh = saved.mesh();
        assertEquals(List.of("left", "right", "top"), mesh.tagNames());
        assertEquals(OptionalInt.of(7), mesh.regionNumber("lower"));
        assertEquals(List.of(new Point(0.25, 0.5)), mesh.points("pin"));
        assertEquals("[left=right]", mesh.refine().seams().toString());
        assertEquals(List.of("A sample."), mesh.warnings());
        // The top is an arc of radius 1.3 over a chord of length 1.
        assertEquals(1 + 1.69 * Math.asin(5 / 13.0) - 0.6, mesh.refine().area(), 1e-14);
        assertEquals(0.75, saved.snapshot().time());

        Snapshot snapshot = saved.snapshot();
        Formula quadratic = Formula.parse("1 + x - 2*y + 3*x*y - y^2");
        for (String name : List.of("ct1c1", "ct2c1", "ct1c0", "ps1c1", "ps2hermite", "ps2c0")) {
            assertEquals(
                    0, Errors.of(snapshot.spline(saved.field(name)), quadratic).max(), 1e-11, name);
        }
        // Curved patches and maps hold their own coordinates exactly.
        for (String name : List.of("patches", "mapped", "weighted")) {
            List<Spline> position = snapshot.splines(saved.field(name));
            assertEquals(0, Errors.of(position.get(0), Formula.parse("x")).max(), 1e-11, name);
            assertEquals(0, Errors.of(position.get(1), Formula.parse("y")).max(), 1e-11, name);
        }
        assertEquals(
                0, snapshot.spline(saved.field("mapped")).space().point(0, 0, 0).distance(new Point(1, 0)), 1e-12);
        assertTrue(
                GluedSpace.of(snapshot.spline(saved.field("weighted")).space()).isRational(0));
        assertAlike(snapshot, again(saved).snapshot());
    }

    @Test
    void everyCutAndEveryChangedByteIsRefused() throws IOException {
        byte[] whole = smallFile();
        for (int at = 0; at < whole.length; at++) {
            Files.write(file(), Arrays.copyOf(whole, at));
            assertRefused(() -> SavedSolution.read(file()), "u.spline", "cut short");
            byte[] changed = whole.clone();
            changed[at] ^= 0x40;
            Files.write(file(), changed);
            assertRefused(() -> SavedSolution.read(file()), "u.spline", "damaged");
        }
    }

    @Test
    void aNewerFileIsRefusedAsSuch() throws IOException {
        String newer = new String(smallFile(), ISO_8859_1).replace("trispline solution 1\n", "trispline solution 12\n");
        Files.writeString(file(), newer, ISO_8859_1);
        assertRefused(() -> SavedSolution.read(file()), "version 12", "newer trispline");
    }

    /** Another program may write nonsense under a right checksum. */
    @Test
    void wrongContentUnderARightChecksumNeverCrashes() throws IOException {
        byte[] whole = smallFile();
        int refused = 0;
        for (int at = 21; at < whole.length - 8; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (at % 2 == 0 ? 0x81 : 0x01);
            CRC32 sum = new CRC32();
            sum.update(changed, 0, changed.length - 4);
            ByteBuffer.wrap(changed).order(ByteOrder.LITTLE_ENDIAN).putInt(changed.length - 4, (int) sum.getValue());
            Files.write(file(), changed);
            try {
                SavedSolution.read(file());
            } catch (InputException refusal) {
                refused++;
            }
        }
        assertTrue(refused > whole.length / 3, refused + " of " + whole.length);
    }

    @Test
    void anotherElementOfTheSameNameIsNoticed() {
        LocalBasis usual = Elements.named("ct1").basis();
        double[][] halved = new double[usual.size()][usual.size()];
        IntStream.range(0, usual.size()).forEach(i -> halved[i][i] = 0.5);
        Element other = new Element() {
            private final LocalBasis basis = usual.combine(halved);

            @Override
            public String name() {
                return "mine1";
            }

            @Override
            public LocalBasis basis() {
                return basis;
            }
        };
        SavedSolution saved = SavedSolution.of(rough(other.on(Meshes.square(1))));
        saved.write(file());
        assertAlike(saved.snapshot(), SavedSolution.read(file(), name -> other).snapshot());
        assertRefused(() -> SavedSolution.read(file()), "u.spline", "mine1");
        assertRefused(() -> SavedSolution.read(file(), name -> Elements.named("ct1")), "other values");
        assertRefused(() -> SavedSolution.read(file(), name -> Elements.named("ct2")), "other values");
    }

    private byte[] smallFile() throws IOException {
        SavedSolution.of(rough(space("ps1", "hermite", Meshes.square(1)))).write(file());
        return Files.readAllBytes(file());
    }

    private Path file() {
        return folder.resolve("u.spline");
    }

    private SavedSolution again(SavedSolution saved) {
        saved.write(file());
        return SavedSolution.read(file());
    }

    private static Spline rough(SplineSpace space) {
        return space.spline(new Random(1).doubles(space.size()).toArray());
    }

    private static void assertAlike(Snapshot expected, Snapshot actual) {
        assertEquals(expected.fields().toString(), actual.fields().toString());
        assertEquals(expected.time(), actual.time());
        assertSameSplines(expected.splines(), actual.splines());
        assertSameSplines(expected.rates(), actual.rates());
        Mesh mesh = expected.spline().space().mesh();
        Mesh other = actual.spline().space().mesh();
        assertSameGeometry(mesh, other);
        assertEquals(mesh.warnings(), other.warnings());
        assertEquals(mesh.regionNames(), other.regionNames());
        for (String region : mesh.regionNames()) {
            assertArrayEquals(mesh.triangles(region), other.triangles(region));
            assertEquals(mesh.regionNumber(region), other.regionNumber(region));
        }
    }

    private static void assertSameSplines(List<Spline> expected, List<Spline> actual) {
        assertEquals(expected.size(), actual.size());
        for (int i = 0; i < expected.size(); i++) {
            SplineSpace space = expected.get(i).space();
            assertEquals(space.continuity(), actual.get(i).space().continuity());
            assertArrayEquals(expected.get(i).coefficients(), actual.get(i).coefficients());
            for (int t = 0; t < space.mesh().triangleCount(); t++) {
                assertEquals(expected.get(i).sample(t, 0.6, 0.1), actual.get(i).sample(t, 0.6, 0.1));
            }
        }
    }

    private static void assertSameGeometry(Mesh expected, Mesh actual) {
        assertEquals(expected.triangleCount(), actual.triangleCount());
        for (int t = 0; t < expected.triangleCount(); t++) {
            assertEquals(expected.point(t, 0.2, 0.3), actual.point(t, 0.2, 0.3));
        }
        assertEquals(expected.tagNames(), actual.tagNames());
        expected.tagNames().forEach(tag -> assertArrayEquals(expected.edges(tag), actual.edges(tag)));
    }
}
