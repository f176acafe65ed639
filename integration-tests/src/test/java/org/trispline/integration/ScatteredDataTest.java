package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.space;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.ScalarField;
import org.trispline.form.Scope;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Poisson;
import org.trispline.store.DataFile;
import org.trispline.store.ScatteredData;

class ScatteredDataTest {
    @TempDir
    Path folder;

    @Test
    void linearFunctionsAreExactInAnyUnitsAndFarFromTheOrigin() {
        for (double[] frame : new double[][] {{0, 1, 1}, {5e6, 100, 100}, {0, 1e-9, 1e-9}, {-3, 1000, 1}}) {
            Random random = new Random(2);
            double[] x = IntStream.range(0, 300)
                    .mapToDouble(i -> frame[0] + frame[1] * (i < 4 ? i % 2 : random.nextDouble()))
                    .toArray();
            double[] y = IntStream.range(0, 300)
                    .mapToDouble(i -> frame[0] + frame[2] * (i < 4 ? (i >> 1) : random.nextDouble()))
                    .toArray();
            ScalarField plane = (u, v) -> 3 * (u - frame[0]) / frame[1] - (v - frame[0]) / frame[2];
            ScatteredData data = sampled(x, y, plane);
            for (int i = 0; i < 441; i++) {
                double u = frame[0] + frame[1] * (i % 21) / 20;
                double v = frame[0] + frame[2] * Math.floorDiv(i, 21) / 20;
                assertEquals(plane.at(u, v), data.at(u, v), 1e-10);
            }
        }
    }

    /** The first and last rays of a polar grid, and all points at its centre, differ by round-off alone. */
    @Test
    void pointsThatLineUpOrNearlyCoincideAreTriangulated() {
        for (int cells = 3; cells < 16; cells++) {
            for (double origin : new double[] {0, 5e6}) {
                double turn = cells;
                double[] x = grid(cells, (r, t) -> origin + 100 * r * Math.cos(turn + 2 * Math.PI * t));
                double[] y = grid(cells, (r, t) -> origin + 100 * r * Math.sin(turn + 2 * Math.PI * t));
                ScalarField plane = (u, v) -> 2 * (u - origin) - (v - origin);
                ScatteredData data = sampled(x, y, plane);
                for (int i = 1; i < x.length; i++) {
                    double u = 0.3 * x[i - 1] + 0.7 * x[i];
                    double v = 0.3 * y[i - 1] + 0.7 * y[i];
                    assertEquals(plane.at(u, v), data.at(u, v), 1e-10 + 1e-13 * origin);
                }
            }
        }
    }

    @Test
    void wildPositiveValuesAreMetAndStayPositive() {
        Random random = new Random(3);
        double[] x = random.doubles(400).toArray();
        double[] y = random.doubles(400).toArray();
        double[] values = random.doubles(400, -30, 30).map(Math::exp).toArray();
        ScatteredData data = ScatteredData.of(x, y, values);
        double least = Arrays.stream(values).min().orElseThrow();
        for (int i = 0; i < 400; i++) {
            assertEquals(values[i], data.at(x[i], y[i]));
            assertTrue(data.at(0.05 * (i % 20), 0.05 * Math.floorDiv(i, 20)) >= least);
        }
    }

    /** Rounding bends a slanted side a little, and the hull then has slivers that join its distant ends. */
    @Test
    void aTurnedGridIsAsAccurateOnItsSidesAsInside() {
        ScalarField bowl = (x, y) -> x * x + y * y;
        for (double angle : new double[] {0.3, Math.PI / 4, 1}) {
            for (double unit : new double[] {1e-4, 1e-8, 0x1p-60}) {
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                ScatteredData data = sampled(
                        grid(20, (s, t) -> unit * Math.rint((cos * s - sin * t) / unit)),
                        grid(20, (s, t) -> unit * Math.rint((sin * s + cos * t) / unit)),
                        bowl);
                double[] x = grid(33, (s, t) -> cos * s - sin * t);
                double[] y = grid(33, (s, t) -> sin * s + cos * t);
                for (int i = 0; i < x.length; i++) {
                    // In the middle of a cell of side h, the error is h²/2.
                    assertEquals(bowl.at(x[i], y[i]), data.at(x[i], y[i]), 0.51 / 400);
                }
            }
        }
    }

    @Test
    void justOutsideTheNearestValueHoldsAndFarOutsideIsRefused() {
        ScatteredData centres =
                sampled(grid(19, (s, t) -> 0.025 + 0.95 * s), grid(19, (s, t) -> 0.025 + 0.95 * t), (x, y) -> x + y);
        assertEquals(0.05, centres.at(0, 0), 1e-15);
        assertEquals(1.375, centres.at(1, 0.4), 1e-15);
        assertRefused(() -> centres.at(1.2, 0.4), "(1.2, 0.4)", "0.225 outside", "(0.975, 0.975)");
        assertRefused(() -> centres.at(Double.NaN, 0.4), "NaN");
    }

    @Test
    void tablesAreReadAsTheyAreSaved() throws IOException {
        for (String text : List.of(
                "0 0 1000.5\n2 0 1002.5\n0 1.5 2500.5",
                "Survey 12 of 3 May 2021\n\nx [m];y [m];k\n0;0;1000,5\n2;0;1002,5\n;;\n0;1,5;2500,5\n",
                "x;y;k\n0;0;1.000,5\n2;0;1.002,5\n0;1,500;2.500,5",
                "x,y,k\n0,0,\"1,000.5\"\n2,0,\"1,002.5\"\n0,1.500,\"2,500.5\"",
                "x\ty\tk\nm\tm\tW\n0\t0\t1 000,5\n2\t0\t1\u00a0002,5\n0\t1,5\t2'500,5",
                ",site,k,Y,X,note\n0,a,1000.5,0,0,\n1,b,1002.5,0,2,\"wet, 3\nm deep\"\n2,c,2500.5,1.5,0,",
                "x,y,k\n0,0,1000.5\n0.5,0.5,\n2,0,1002.5\n#1,1,7\n0,1.5,2500.5",
                "id;x;y;k\nA;0;0;1000,5\n#B;1;1;7\nC;2;0;1002,5\nD;0;1,5;2500,5",
                "lat,lon,k\n0,0,1000.5\n0,2,1002.5\n1.5,0,2500.5\n0,0,1000.5",
                "# y (m) x (m) k\n0 0 1000,5\n# 9 9 9\n0 2 1002,5\n1,5 0 2500,5",
                "x y thermal conductivity\n0 0 1000.5\n2 0 1002.5\n0 1.5 2500.5",
                "x,y,u,dx,dy\n0,0,1000.5,1,1\n2,0,1002.5,1,1\n0,1.5,2500.5,1,1",
                "| x | y | k |\n|---|---|---|\n| 0 | 0 | 1000.5 |\n| 2 | 0 | 1002.5 |\n| 0 | 1.5 | 2500.5 |")) {
            assertEquals(1251, ScatteredData.read(table(text)).at(0.5, 0.25), 1e-10, text);
        }
    }

    @Test
    void aColumnIsChosenByItsNameOrNumber() throws IOException {
        table("x,y,k (W/m),c\n0,0,1,5\n1,0,1,5\n0,1,1,5");
        assertEquals(5, DataFile.read("c", "data.csv", folder).asData().at(0.2, 0.2));
        assertEquals(1, DataFile.read("c", "data.csv:k", folder).asData().at(0.2, 0.2));
        assertEquals(5, DataFile.read("f", "data.csv:4", folder).asData().at(0.2, 0.2));
        assertRefused(() -> DataFile.read("f", "data.csv", folder), "several columns", "k (W/m), c");
        assertRefused(() -> DataFile.read("f", "data.csv:rho", folder), "no column 'rho'");
    }

    @Test
    void doubtfulTablesAreRefusedWithTheirLine() throws IOException {
        String[][] cases = {
            {"x,y,k\n0,0,1\n1,,1\n0,1,1\n1,1,1", "line 3", "column 2 is empty"},
            {"x,y,k\n0,0,1\n1,0,1\n0,1,1\n1,1", "line 5", "column 3 is empty"},
            {"x;y;k\n0;0;900\n1;0;900\n0;1;1,200", "line 4", "thousands"},
            {"0\t0\t900\n1\t0\t900\n0\t1\t1.200", "line 3", "thousands"},
            {"0,1,2\n-1,-1,9\n2,-1,9\n-1,2,9", "line 1", "numbers of the columns"},
            {"x;y;k\n0;0;2\n#NV;0,5;9\n1;0;2\n0;1;2", "line 3", "'#NV'"},
            {"x;y;k\n0;0;2\n#HIÁNYZIK;0,5;9\n1;0;2\n0;1;2", "line 3", "not a number"},
            {"x,y,k,note\n0,0,1,\"\n1,1,5,\"\n1,0,1,\n0,1,1,", "line 2", "quote"},
            {"0,0,l.5\n1,0,1\n0,1,1\n1,1,1", "line 1", "'l.5'"},
            {"x,y,k\n0,0,1\n1,0,#N/A\n0,1,1", "line 3", "#N/A"},
            {"x,y,k\n0,0,1\n1,0,NaN\n0,1,1", "line 3", "NaN"},
            {"x;y;k\n0;0;12%\n1;0;5%\n0;1;1%", "line 2", "12%"},
            {"x,y,k\n0,0,1\n1,0,1\n0,1,1\n1,1,1,5", "line 5", "4 cells"},
            {"x,y,k\n0,5,0,5,1\n1,5,0,5,1\n0,5,1,5,1", "line 1", "3 headings over 5"},
            {"x,y,k\n0,0,\"1,234\"\n1.5,0,1\n0,1,1", "line 2", "'1,234'", "thousands"},
            {"x;y;k\n0;0;1.234\n1,5;0;1\n0;1;1", "line 2", "'1.234'", "thousands"},
            {"x y k c\n0 0 1 2\n1 0 2\n0 1 1 2\n1 1 1 2", "line 3", "3 cells"},
            {"k,x,z\n1,0,0\n2,1,0\n3,0,1", "which are x and y"},
            {"1,0,0,1\n2,1,0,1\n3,0,1,1", "4 columns", "which are x and y"},
            {"x,y,k\n0,0,1\n1,0,1\n0,1,1\n1,0,2", "(1, 0)", "line 3", "line 5"},
            {"x,y,k\n0,0,1\n1,1,1\n2,2,1", "one line"},
            {"x,y,k\n0,0,1", "one line"},
            {"x,k\n0,1\n1,2", "three columns"},
            {"", "three columns"}
        };
        for (String[] one : cases) {
            table(one[0]);
            assertRefused(() -> DataFile.read("k", "data.csv", folder), Arrays.copyOfRange(one, 1, one.length));
        }
    }

    @Test
    void aTableServesAsACoefficient() throws IOException {
        table("x,y,k\n0,0,1\n1,0,2\n0,1,1\n1,1,2");
        Scope scope = Scope.of().let("k", DataFile.read("k", "data.csv", folder));
        Poisson rod = Poisson.equation()
                .diffusion(scope.parse("3*k").asData())
                .dirichlet("left", 0)
                .dirichlet("right", 1);
        assertEquals(
                Math.log(1.5) / Math.log(2),
                rod.solve(space("ct1", "c1", Meshes.square(8))).at(0.5, 0.5),
                1e-5);
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), text);
    }

    private static double[] grid(int cells, ScalarField coordinate) {
        return IntStream.range(0, (cells + 1) * (cells + 1))
                .mapToDouble(i ->
                        coordinate.at(i % (cells + 1) / (double) cells, Math.floorDiv(i, cells + 1) / (double) cells))
                .toArray();
    }

    private static ScatteredData sampled(double[] x, double[] y, ScalarField function) {
        double[] values = new double[x.length];
        function.at(x, y, values, x.length);
        return ScatteredData.of(x, y, values);
    }
}
