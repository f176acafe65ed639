package org.trispline.integration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.Point;
import org.trispline.Point3;
import org.trispline.form.Expr;
import org.trispline.formula.Formula;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.NurbsSurface;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.report.Samples;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.Spline;
import org.trispline.store.DataFile;
import org.trispline.store.SavedSolution;

class SurfaceFilesTest {
    /** Its files of the second version must never be written anew. */
    private static final Path STORED = Path.of("src/test/resources/org/trispline/integration");

    /** It holds every operation that the second version names. */
    private static final Surface EVERYTHING =
            Surface.parse("x; y; (sin(x) + cos(x) - tan(x) + asin(x/2) + acos(x/3) + atan(x)"
                    + " + sinh(y) + cosh(y) + tanh(y) + asinh(y) + acosh(2+y) + atanh(y/2) + exp(x) + log(1+x) + log10(1+y)"
                    + " + sqrt(1+x) + cbrt(1+y) + erf(x) + abs(1+x)*sign(1+y) + floor(x/9+0.5) + ceil(y/9+0.5) + (1+x)^y"
                    + " + min(x, 3) + max(y, -3) + atan2(x, 2) + hypot(1, y)"
                    + " + if((x < 5 and y <= 5) or not (x == 7), x*y, random()))/9");

    /** A quarter of a cylinder of radius 1 and height 2. */
    private static final Surface QUARTER = NurbsSurface.of(
            2,
            new double[] {0, 0, 0, 1, 1, 1},
            1,
            new double[] {0, 0, 1, 1},
            List.of(
                    new Point3(1, 0, 0),
                    new Point3(1, 1, 0),
                    new Point3(0, 1, 0),
                    new Point3(1, 0, 2),
                    new Point3(1, 1, 2),
                    new Point3(0, 1, 2)),
            new double[] {1, Math.sqrt(0.5), 1, 1, Math.sqrt(0.5), 1});

    private static final Surface CYLINDER = Surface.parse("2*cos(x); 2*sin(x); 3*y");
    private static final Point SOMEWHERE = new Point(0.3, 0.6);

    @TempDir
    Path folder;

    /** The product of the parameters, on a square. */
    private static Spline product(Mesh mesh) {
        Element element = Elements.named("ct1");
        Spline inPlane = element.on(Meshes.square(mesh.edges("left").length)).interpolate((x, y) -> x * y);
        return element.on(mesh).spline(inPlane.coefficients());
    }

    private Path saved(Mesh mesh) {
        Path file = folder.resolve("u.spline");
        SavedSolution.of(product(mesh)).write(file);
        return file;
    }

    @Test
    void aSurfaceWithoutATextComesBackBitForBit() throws IOException {
        Formula height =
                Formula.parse("exp(x*y/3)/sqrt(2 + sin(x + pi*y))").dx().dy().times(Formula.constant(0.1 / 3));
        Surface built = Surface.of(Formula.parse("x"), Formula.parse("y"), height);
        Path file = saved(Meshes.square(1).on(built));
        Surface back = Meshes.read(file).surface().orElseThrow();
        assertEquals(built, back);
        assertEquals(built.hashCode(), back.hashCode());
        assertEquals(built.jet(SOMEWHERE, 3), back.jet(SOMEWHERE, 3));
        assertTrue(Files.readString(file, ISO_8859_1).startsWith("trispline solution 2\n"));
        assertTrue(Files.readString(saved(Meshes.square(1)), ISO_8859_1).startsWith("trispline solution 1\n"));
    }

    @Test
    void theSecondVersionKeepsOpening() {
        for (Surface surface : List.of(EVERYTHING, QUARTER)) {
            Path file =
                    STORED.resolve(surface.equals(QUARTER) ? "version-2-nurbs.spline" : "version-2-formulas.spline");
            SavedSolution stored = SavedSolution.read(file);
            assertEquals(surface, stored.mesh().surface().orElseThrow());
            assertEquals(0.18, stored.spline().at(0.3, 0.6), 1e-14);
        }
        assertNotEquals(CYLINDER, Surface.parse("2*cos(x); 2*sin(x); 3.0000001*y"));
        assertEquals(CYLINDER, Surface.parse("cos(x)*2; (1+1)*sin(x); 3 y"));
    }

    @Test
    void savedDataServeOnTheirOwnSurfaceAlone() {
        Expr data = DataFile.read("w", saved(Meshes.square(1).on(CYLINDER)).toString(), folder);
        Mesh finer = Meshes.square(2);
        assertEquals(6 / 4.0, integral(data, finer.on(CYLINDER)), 1e-12);
        assertRefused(() -> integral(data, finer.on(QUARTER)), "u.spline", "2*cos(x)");
        assertRefused(() -> integral(data, finer), "u.spline", "2*cos(x)");
        Expr spline = Expr.of(SavedSolution.read(folder.resolve("u.spline")).spline());
        assertEquals(6 / 4.0, integral(spline, finer.on(CYLINDER)), 1e-12);
        assertRefused(() -> integral(spline, finer.on(QUARTER)), "2*cos(x)");
        assertRefused(() -> integral(spline, finer), "2*cos(x)");
    }

    private static double integral(Expr data, Mesh mesh) {
        return Integral.of(data).at(SavedSolution.of(product(mesh)).snapshot());
    }

    @Test
    void samplesAndTheirGradientsLieInSpace() throws IOException {
        List<double[]> rows = rows(product(Meshes.square(1).on(CYLINDER)));
        for (double[] row : rows) {
            double angle = Math.atan2(row[1], row[0]);
            double around = row[2] / 3 / 2;
            assertEquals(2, Math.hypot(row[0], row[1]), 1e-14);
            assertArrayEquals(
                    new double[] {angle * row[2] / 3, -around * Math.sin(angle), around * Math.cos(angle), angle / 3},
                    Arrays.copyOfRange(row, 3, 7),
                    1e-12);
        }
    }

    /** A cone whose values differ a little along its apex, as those of a solution do. */
    @Test
    void aGradientAtAPoleIsThatBesideIt() throws IOException {
        Element element = Elements.named("ct1");
        Spline inPlane = element.on(Meshes.square(1)).interpolate((x, y) -> y + 1e-6 * x);
        Mesh fan = Meshes.square(1).on(Surface.parse("y*cos(x); y*sin(x); 1"));
        for (double[] row : rows(element.on(fan).spline(inPlane.coefficients()))) {
            assertEquals(1, Math.hypot(row[4], row[5]), 1e-9);
        }
    }

    private List<double[]> rows(Spline spline) throws IOException {
        Samples.of(spline).write(folder.resolve("u.csv"));
        List<String> lines = Files.readAllLines(folder.resolve("u.csv"));
        assertEquals("x,y,z,u,dx,dy,dz", lines.get(0));
        return lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void aGmshFileHoldsTheMeshInSpace() throws IOException {
        Path file = folder.resolve("m.msh");
        assertTrue(Meshes.writeGmsh(Meshes.square(1).on(CYLINDER), file).get(0).contains("no surface"));
        assertTrue(Files.readAllLines(file).contains(2 * Math.cos(0.5) + " " + 2 * Math.sin(0.5) + " 1.5"));
    }
}
