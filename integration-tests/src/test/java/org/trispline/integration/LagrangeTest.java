package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.ct.CloughTocher;
import org.trispline.ct.Lagrange;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Projection;
import org.trispline.report.Samples;
import org.trispline.space.Element;
import org.trispline.space.ElementFamily;
import org.trispline.space.Elements;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.store.SavedSolution;

class LagrangeTest {
    private static final Mesh MESH = Mesh.of(
            new double[] {0, 0, 1.1, 0.1, 2, 0, 0.1, 0.9, 0.9, 1.2, 2.2, 0.8, 0, 2, 1.2, 1.9, 1.9, 2.1},
            new int[] {0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4, 3, 4, 6, 4, 7, 6, 4, 5, 8, 4, 8, 7});

    /** The figures are those of DOLFINx 0.11, with avg(CellDiameter) as h. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p1 | c0 | 3.290079069353 | 11.84890626763 | 15.29265572322
            p2 | c0 | 2.98510627421  | 7.476348518593 | 8.4215098609
            p3 | c0 | 2.958339707082 | 7.328010090577 | 8.16628282376
            p4 | c0 | 2.957797071152 | 7.299081799983 | 8.127544575276
            p2 | dg | 2.983072969007 | 7.45372397973  | 8.374786227734
            """)
    void eigenvaluesMatchAnotherLibrary(String element, String gluing, double first, double second, double third) {
        Scope scope = Scope.of(Field.scalar("u"));
        Equation robin = Equation.parse("dot(grad(u), grad(v))").plus(scope.parse("3*u*v"), "boundary");
        Equation equation = gluing.equals("c0")
                ? robin
                : robin.plus(scope.parse("40/h*jump(u)*jump(v) - avg(dn(u))*jump(v) - jump(u)*avg(dn(v))"), "edges");
        List<Double> found =
                equation.eigenvalues(space(element, gluing, MESH), 3).eigenvalues();
        assertRelative(first, found.get(0), 1e-11);
        assertRelative(second, found.get(1), 1e-11);
        assertRelative(third, found.get(2), 1e-11);
    }

    @Test
    void jumpsBetweenPiecesAreKeptInFiles(@TempDir Path folder) throws IOException {
        SplineSpace space = Lagrange.onSplit(1).on(Mesh.of(new double[] {0, 0, 1, 0, 0, 1}, new int[] {0, 1, 2}), "dg");
        Spline steps = space.spline(new double[] {1, 1, 1, 2, 2, 2, 6, 6, 6});
        assertEquals(1.5, steps.integral(), 1e-14);
        assertEquals(1.5, Projection.l2(steps).solve(space).spline().integral(), 1e-14);

        SavedSolution.of(steps).write(folder.resolve("steps.spline"));
        assertEquals(
                6, SavedSolution.read(folder.resolve("steps.spline")).spline().at(0.01, 0.5), 1e-14);

        Samples.of(steps).write(folder.resolve("steps.csv"));
        double mean = Files.readAllLines(folder.resolve("steps.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .average()
                .orElseThrow();
        assertEquals(3, mean, 1e-12);
    }

    @Test
    void aPlugInHidesTheBuiltInFamilyOfItsPrefix(@TempDir Path folder) throws IOException {
        assertRefused(() -> Elements.named("p9"), "p0 to p8");
        assertRefused(() -> Lagrange.of(0).on(Meshes.square(1), "c0"), "use dg");
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(ElementFamily.class.getName()), Rival.class.getName());
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, outer)) {
            Thread.currentThread().setContextClassLoader(loader);
            assertSame(CloughTocher.of(1), Elements.named("p1"));
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
        }
    }

    public static final class Rival implements ElementFamily {
        @Override
        public String prefix() {
            return "p";
        }

        @Override
        public String description() {
            return "Another element under a name that is taken";
        }

        @Override
        public int maxOrder() {
            return 1;
        }

        @Override
        public Element element(int order) {
            return CloughTocher.of(order);
        }
    }
}
