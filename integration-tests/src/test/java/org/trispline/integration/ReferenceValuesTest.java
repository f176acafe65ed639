package org.trispline.integration;

import static java.lang.Double.parseDouble;
import static java.lang.Integer.parseInt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trispline.Point;
import org.trispline.ct.CloughTocher;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

class ReferenceValuesTest {
    private static final Path PUBLIC_MESHES =
            Path.of(System.getenv().getOrDefault("TRISPLINE_TEST_DATA", ""), "meshes");

    static Stream<List<String>> poissonRows() {
        return Tables.rows("poisson-square.tsv");
    }

    static Stream<List<String>> eigenvalueRows() {
        return Tables.rows("eigenvalues-square.tsv");
    }

    @ParameterizedTest
    @MethodSource("poissonRows")
    void poissonOnTheSquare(List<String> row) {
        int n = parseInt(row.get(2));
        SplineSpace space = space(row.get(0), row.get(1), Meshes.square(n));
        Problem problem = Poisson.equation().exact(SINES).dirichlet("all", 0);
        assertEquals(parseInt(row.get(3)), space.size());
        assertRefused(() -> problem.eigenvalues(space, space.size()), "has " + row.get(4) + " unknowns after");
        Errors errors = errors(problem, space);
        assertRelative(parseDouble(row.get(5)), errors.l2(), n <= 2 ? 0.1 : 0.01);
        assertRelative(parseDouble(row.get(6)), errors.h1(), n <= 2 ? 0.1 : 0.01);
    }

    @ParameterizedTest
    @MethodSource("eigenvalueRows")
    void eigenvaluesOfTheSquare(List<String> row) {
        Problem problem = switch (row.get(3)) {
            case "dirichlet" -> Poisson.equation();
            case "neumann" -> Poisson.equation().neumann("all");
            case "clamped" -> Plate.equation();
            default -> Plate.equation().supported("all");
        };
        List<Double> found = problem.eigenvalues(space(row.get(0), row.get(1), Meshes.square(parseInt(row.get(2)))), 4)
                .eigenvalues();
        for (int i = 0; i < 4; i++) {
            double expected = parseDouble(row.get(4 + i));
            assertEquals(expected, found.get(i), 1e-8 * Math.max(1, expected));
        }
    }

    @Test
    void classicalValuesOfTheSquare() {
        SplineSpace space = CloughTocher.of(2).on(Meshes.square(24));
        Spline membrane = Poisson.equation().source(1).solve(space).spline();
        assertRelative(0.0736713532815138, membrane.at(0.5, 0.5), 1e-7);
        assertRelative(0.0351442537387884, membrane.integral(), 1e-7);
        Plate plate = Plate.equation().source(1);
        assertRelative(0.001265319, plate.solve(space).at(0.5, 0.5), 5e-7);
        assertRelative(0.00406235266067505, plate.supported("all").solve(space).at(0.5, 0.5), 1e-7);
        assertRelative(
                1294.93398, Plate.equation().eigenvalues(space, 1).eigenvalues().get(0), 1e-7);
    }

    @Test
    void nitscheCuresTheLockingOfAReEntrantCorner() {
        Mesh mesh = Meshes.lshape(2).moved(p -> new Point(2 * p.x(), 2 * p.y()));
        assertRelative(2.42243, first(space("ct1", "c0", mesh), BoundaryMethod.AUTO), 5e-6);
        assertRelative(2.75746, first(space("ct1", "c1", mesh), BoundaryMethod.STRONG), 5e-6);
        assertRelative(2.49737, first(space("ct1", "c1", mesh), BoundaryMethod.NITSCHE), 5e-6);
        // Weak conditions beside the corner alone lie between the two, and remove nearly as much of the error.
        double local = first(space("ct1", "c1", mesh), BoundaryMethod.AUTO);
        assertTrue(local >= 2.49737 && local < 2.49737 + 0.05 * (2.75746 - 2.49737), "eigenvalue " + local);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "TRISPLINE_TEST_DATA", matches = ".+")
    void nitscheCuresTheLockingOfAPolygonalDisc() {
        SplineSpace space = space("ct1", "c1", Meshes.read(PUBLIC_MESHES.resolve("freefem/circle.msh")));
        assertRelative(5.86432, first(space, BoundaryMethod.STRONG), 2e-6);
        assertRelative(5.79321, first(space, BoundaryMethod.AUTO), 2e-6);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "TRISPLINE_TEST_DATA", matches = ".+")
    void eigenvaluesOfPublicMeshes() throws IOException {
        List<List<String>> rows = Tables.parse(Files.readString(PUBLIC_MESHES.resolve("index.tsv")))
                .filter(row -> !row.get(5).isEmpty())
                .toList();
        assertTrue(rows.size() >= 10);
        for (List<String> row : rows) {
            Mesh mesh = Meshes.read(PUBLIC_MESHES.resolve(row.get(0)));
            Problem free = Poisson.equation().neumann("all");
            assertRelative(
                    parseDouble(row.get(5)),
                    free.eigenvalues(space("ct1", "c1", mesh), 2).eigenvalues().get(1),
                    1e-8);
            assertRelative(parseDouble(row.get(6)), first(space("ct1", "c0", mesh), BoundaryMethod.AUTO), 1e-8);
        }
    }

    private static double first(SplineSpace space, BoundaryMethod method) {
        return Poisson.equation()
                .eigenvalues(space, 1, Numerics.defaults().with(method))
                .eigenvalues()
                .get(0);
    }
}
