package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.*;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trispline.Threads;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.BilinearForm;
import org.trispline.assembly.Coefficient;
import org.trispline.assembly.ElementIntegrals;
import org.trispline.assembly.Integrand;
import org.trispline.contract.IrregularMeshes;
import org.trispline.engine.support.Rows;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Numerics;
import org.trispline.problem.Poisson;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;

class AssemblyTest {
    private static final Formula A = Formula.parse("2 + sin(x + 2*y)");
    private static final Mesh IRREGULAR = IrregularMeshes.jittered(3, 1);

    static Stream<SplineSpace> spaces() {
        Formula x = Formula.parse("x + 0.2*y^2");
        Formula y = Formula.parse("y + 0.1*sin(2*x)");
        return Stream.of(
                space("ct1", "c1", IRREGULAR),
                space("ct2", "c0", IRREGULAR),
                space("ct3", "c2", IrregularMeshes.jittered(1, 1)),
                space("ps1", "c1", IRREGULAR),
                space("ps2", "hermite", IRREGULAR),
                space("ps1", "c0", Meshes.disk(2)),
                space("ct1", "c1", IRREGULAR).mapped(GeometryMap.of(x, y)),
                space("ct1", "c1", IRREGULAR).mapped(GeometryMap.rational(x, y, Formula.parse("1 + 0.2*x*y"))));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void theFastPathAgreesWithTheIntegrandWrittenOut(SplineSpace space) {
        Assembler assembler = Assembler.of(space);
        Coefficient a = Coefficient.of(A);
        assertSame(assembler, Integrand.mass(Coefficient.of(3)), (u, v, at) -> 3 * u.value() * v.value());
        assertSame(assembler, Integrand.mass(a), (u, v, at) -> A.at(at.x(), at.y()) * u.value() * v.value());
        assertSame(assembler, Integrand.stiffness(Coefficient.of(1)), (u, v, at) -> u.dx() * v.dx() + u.dy() * v.dy());
        assertSame(
                assembler,
                Integrand.stiffness(a, Coefficient.of(0.5), Coefficient.of(4)),
                (u, v, at) -> A.at(at.x(), at.y()) * u.dx() * v.dx()
                        + 0.5 * (u.dx() * v.dy() + u.dy() * v.dx())
                        + 4 * u.dy() * v.dy());
        assertSame(
                assembler,
                Integrand.bending(0.3),
                (u, v, at) -> 0.7 * (u.dxx() * v.dxx() + 2 * u.dxy() * v.dxy() + u.dyy() * v.dyy())
                        + 0.3 * (u.dxx() + u.dyy()) * (v.dxx() + v.dyy()));
        Assembler composite = Assembler.of(space, Quadrature.auto().use(RuleChoice.composite()));
        assertClose(composite.vector((v, at) -> A.at(at.x(), at.y()) * v.value()), composite.load(A), 1e-13);
    }

    private static void assertSame(Assembler assembler, Integrand integrand, BilinearForm written) {
        assertClose(
                assembler.matrix(integrand.form(), written).values(),
                assembler.matrix(integrand).values(),
                1e-12);
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void thePatternHoldsExactlyThePairsThatShareATriangle(SplineSpace space) {
        BitSet[] coupled = Stream.generate(BitSet::new).limit(space.size()).toArray(BitSet[]::new);
        int[] unknowns = new int[space.localSize()];
        for (int triangle = 0; triangle < space.mesh().triangleCount(); triangle++) {
            space.unknowns(triangle, unknowns);
            for (int row : unknowns) {
                Arrays.stream(unknowns).forEach(coupled[row]::set);
            }
        }
        SparseMatrix mass = Assembler.of(space).mass();
        for (int row = 0; row < coupled.length; row++) {
            assertArrayEquals(
                    coupled[row].stream().toArray(),
                    Arrays.copyOfRange(mass.columnIndices(), mass.rowStarts()[row], mass.rowStarts()[row + 1]));
        }
    }

    @Test
    void aLambdasRowIsItsTestFunction() {
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        Matrix advection = Assembler.of(space).matrix((u, v, at) -> u.dx() * v.value());
        DenseVector u = new DenseVector(space.interpolate(Formula.parse("x^2")).coefficients());
        DenseVector v = new DenseVector(space.interpolate(Formula.parse("y")).coefficients());
        assertEquals(0.5, advection.mult(u, new DenseVector(space.size())).dot(v), 1e-14);
    }

    @Property(tries = 25, seed = "11")
    void matricesGiveTheAreaAndKeepConstantsFreeOfEnergy(
            @ForAll @IntRange(min = 1, max = 6) int n, @ForAll int seed, @ForAll @IntRange(max = 4) int which) {
        List<String> chosen = List.of(List.of("ct1 c1", "ct2 c1", "ps1 c1", "ps2 c0", "ps3 hermite")
                .get(which)
                .split(" "));
        Mesh mesh = IrregularMeshes.jittered(n, seed);
        SplineSpace space = space(chosen.get(0), chosen.get(1), mesh);
        Assembler assembler = Assembler.of(space);
        double[] one = space.interpolate(Formula.constant(1)).coefficients();
        double[] x = space.interpolate(Formula.parse("x")).coefficients();
        assertRelative(mesh.area(), Rows.dot(one, assembler.mass().times(one)), 1e-13);
        assertRelative(mesh.area(), Rows.dot(one, assembler.load(Formula.constant(1))), 1e-13);
        assertRelative(mesh.area(), Rows.dot(x, assembler.stiffness().times(x)), 1e-11);
        assertArrayEquals(new double[one.length], assembler.stiffness().times(one), 1e-11);
    }

    @Test
    void anyThreadCountGivesTheSameBits() {
        SplineSpace space = space("ct1", "c1", IrregularMeshes.jittered(40, 2));
        Poisson problem = Poisson.equation().diffusion(A).reaction(A).exact(SINES);
        double[] alone = Threads.limit(1, () -> problem.solve(space).spline().coefficients());
        for (int threads : new int[] {2, 7}) {
            assertArrayEquals(
                    alone,
                    Threads.limit(threads, () -> problem.solve(space).spline().coefficients()));
        }
    }

    @Test
    void aVertexInMoreBlocksThanColoursIsStillSummedRightly() {
        Mesh fan = fan(40_000);
        double[] load = Assembler.of(space("ps1", "c0", fan)).load(Formula.constant(1));
        assertRelative(fan.area(), Arrays.stream(load).sum(), 1e-12);
    }

    /** The pattern keeps positions within a row in 16 bits. */
    @Test
    void aRowOfMoreThan65536EntriesIsStillSummedRightly() {
        SplineSpace space = space("ps1", "c0", fan(20_000));
        Assembler assembler = Assembler.of(space);
        SparseMatrix mass = assembler.mass();
        int[] starts = mass.rowStarts();
        assertTrue(IntStream.range(0, mass.size()).anyMatch(row -> starts[row + 1] - starts[row] > 1 << 16));
        Formula plane = Formula.parse("3 + x - 2*y");
        assertClose(assembler.load(plane), mass.times(space.interpolate(plane).coefficients()), 1e-11);
    }

    private static Mesh fan(int rim) {
        double[] xy = new double[2 * rim + 2];
        for (int i = 0; i < rim; i++) {
            xy[2 * i] = Math.cos(2 * Math.PI * i / rim);
            xy[2 * i + 1] = Math.sin(2 * Math.PI * i / rim);
        }
        return Mesh.of(
                xy,
                IntStream.range(0, rim)
                        .flatMap(i -> IntStream.of(rim, i, (i + 1) % rim))
                        .toArray());
    }

    @Test
    void aHostAssemblesTheSameMatrixFromElementMatrices() {
        Mesh mesh = IrregularMeshes.jittered(12, 3)
                .withRegion("left", t -> t.centre().x() < 0.5);
        SplineSpace space = space("ct1", "c1", mesh);
        Integrand integrand = Integrand.stiffness(Coefficient.of(A).in("left", 5));
        SparseMatrix expected = Assembler.of(space).matrix(integrand);
        ElementIntegrals elements = Assembler.of(space).elements(integrand);
        double[] all = new double[mesh.triangleCount() * elements.length()];
        elements.compute(0, mesh.triangleCount(), all);
        SparseMatrix host = expected.copy().zero();
        int n = space.localSize();
        IntStream.range(0, mesh.triangleCount()).parallel().forEach(triangle -> {
            double[] local = new double[n * n];
            int[] unknowns = new int[n];
            elements.compute(triangle, local);
            space.unknowns(triangle, unknowns);
            assertArrayEquals(Arrays.copyOfRange(all, triangle * n * n, (triangle + 1) * n * n), local);
            synchronized (host) {
                IntStream.range(0, n * n).forEach(k -> host.add(unknowns[k / n], unknowns[k % n], local[k]));
            }
        });
        assertClose(expected.values(), host.values(), 1e-14);
        assertRefused(() -> elements.compute(0, 2, new double[n * n]), "144");
    }

    @Test
    void dataThatAreNotFiniteAreRefusedWithTheirPlace() {
        Assembler assembler = Assembler.of(space("ct1", "c1", Meshes.square(2)));
        assertRefused(() -> assembler.load(Formula.parse("sqrt(x-0.5)")), "sqrt(x-0.5)", "NaN", " at (0.");
        assertRefused(() -> assembler.matrix(Form.MASS, (u, v, at) -> Math.log(at.x() - 0.5)), "NaN", "triangle");
    }

    /** Where triangles have splits of their own, constant data are integrated by pieces, and other data by nodes. */
    @Test
    void aConstantGivesTheSameSystemAsAFunctionThatEqualsIt() {
        String form = "(dx(u)*v + 2*dy(dy(u))*dx(v) + u*v + dx(dy(u))*dx(dx(v)) - 3*dy(v) - v)";
        for (Mesh mesh : List.of(IRREGULAR, Meshes.disk(2))) {
            SplineSpace space = space("ps1", "c1", mesh);
            for (String terms : List.of(form, "(u*v - v)")) {
                LinearSystem constant = Equation.parse(terms).system(space, Numerics.defaults());
                LinearSystem varying =
                        Equation.parse("(sin(x)^2 + cos(x)^2)*" + terms).system(space, Numerics.defaults());
                assertClose(varying.matrix().values(), constant.matrix().values(), 1e-12);
                assertClose(varying.rightHandSide(), constant.rightHandSide(), 1e-12);
            }
        }
    }
}
