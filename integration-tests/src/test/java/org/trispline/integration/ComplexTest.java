package org.trispline.integration;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.form.Forms.dn;
import static org.trispline.integration.Checks.assertRefused;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.surface.Surface;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Snapshot;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;
import org.trispline.store.SavedSolution;

/** Complex fields, Bloch phases, and eigenvalues off the real line. */
class ComplexTest {
    private static final Field U = Field.scalar("u").complex();
    private static final Scope SCOPE = Scope.of(U).let("energy", "dot(grad(u), grad(v))");
    private static final Numerics PLAIN = Numerics.defaults().unchecked();
    private static final Mesh CHANNEL = Meshes.square(2).withSeam("left", "right");

    private static Equation weak(String text) {
        return Equation.weak(SCOPE.parse(text));
    }

    private static SplineSpace space(String element, Mesh mesh) {
        return Elements.named(element).on(mesh);
    }

    private static double error(Equation equation, SplineSpace space) {
        return Errors.byField(equation.solve(space, PLAIN).snapshot(), equation)
                .get("u")
                .l2();
    }

    private static void assertSpectrum(Modes modes, double relative, Complex... expected) {
        for (int i = 0; i < expected.length; i++) {
            Complex found = new Complex(
                    modes.eigenvalues().get(i), modes.imaginaryParts().get(i));
            assertEquals(0, found.subtract(expected[i]).abs(), relative * expected[i].abs(), modes.toString());
        }
    }

    @Test
    void functionsTakeTheirPrincipalValues() {
        Complex z = new Complex(-0.7, 0.4);
        Map<String, UnaryOperator<Complex>> cases = Map.of(
                "sqrt(z) + log(z)", a -> a.sqrt().add(a.log()),
                "sin(z)/cos(2*z) + tan(z)",
                        a -> a.sin().divide(a.multiply(2).cos()).add(a.tan()),
                "sinh(z)*cosh(z) - tanh(z)", a -> a.sinh().multiply(a.cosh()).subtract(a.tanh()),
                "z^-5 + z^z + exp(z)", a -> a.pow(-5).add(a.pow(a)).add(a.exp()),
                "conj(z)*abs(z) + i*arg(z)",
                        a -> a.conjugate().multiply(a.abs()).add(new Complex(0, a.getArgument())),
                "sqrt(-4)*if(re(z) < im(z), z, 0)", a -> a.multiply(new Complex(0, 2)),
                "dx(abs(z)^2*z)", a -> a.multiply(2 * a.getReal()).add(a.abs() * a.abs()));
        cases.forEach((text, function) -> {
            List<Double> parts = SCOPE.let("z", "x + i*y").parse(text).parts().stream()
                    .map(part -> part.asData().at(z.getReal(), z.getImaginary()))
                    .toList();
            assertEquals(
                    0,
                    function.apply(z)
                            .subtract(new Complex(parts.get(0), parts.get(1)))
                            .abs(),
                    1e-13,
                    text);
        });
    }

    @Test
    void aPlaneWaveThroughAnImpedanceBoundaryHasFullOrder() {
        Scope scope = SCOPE.let("w", "exp(i*(3*x + 4*y))");
        Equation wave = weak("energy - 25*u*v")
                .plus(scope.parse("(5*i*(w - u) - dn(w))*v"), "boundary")
                .known(U, scope.parse("w"));
        double ratio = error(wave, space("p3", Meshes.square(4))) / error(wave, space("p3", Meshes.square(8)));
        assertEquals(4.1, Math.log(ratio) / Math.log(2), 0.2);
    }

    @Test
    void anImaginaryDiffusionIsNotSingular() {
        Equation equation =
                weak("i*energy").fix(U, SCOPE.parse("x + i*y"), "boundary").known(U, SCOPE.parse("x + i*y"));
        assertEquals(0, error(equation, Elements.named("ct1").on(Meshes.square(16), "c0")), 1e-11);
    }

    @Test
    void aBlochPhaseAdvancesFromItsTagInSharedUnknownsAndInJumps() {
        Equation wave = weak("energy + (u - 2*exp(i*x))*v").known(U, SCOPE.parse("exp(i*x)"));
        assertEquals(0, error(wave.bloch("left", 1), space("ct1", CHANNEL)), 1e-4);
        Equation broken = wave.bloch("right", -1)
                .plus(SCOPE.parse("50/h*jump(u)*jump(v) - avg(dn(u))*jump(v) - jump(u)*avg(dn(v))"), "edges");
        assertEquals(0, error(broken, Elements.named("p3").on(CHANNEL, "dg")), 1e-4);
    }

    @Test
    void bandsComeOnceEachAndTheSeamAddsNoError() {
        Estimated<Modes> bands = Tolerance.usual()
                .keepingMesh()
                .eigenvalues(
                        weak("energy").bloch("left", 1),
                        2,
                        SpaceChoice.of(Elements.named("ct2")),
                        CHANNEL,
                        Numerics.defaults());
        assertTrue(bands.result().isSelfAdjoint());
        assertSpectrum(bands.result(), 1e-6, new Complex(1), new Complex(1 + PI * PI));
        assertEquals(0, bands.estimates().get(0).error(), 1e-9);
    }

    @Test
    void aComplexSpectrumIsNeitherDoubledNorConjugatedAndKeepsItsDoubleValues() {
        Complex unit = new Complex(2, -1).multiply(PI * PI);
        Modes modes = weak("(2 - i)*energy").eigenvalues(space("ct2", Meshes.square(2)), 4, PLAIN);
        assertSpectrum(modes, 1e-4, Complex.ZERO, unit, unit, unit.multiply(2));
    }

    @Test
    void convectionGivesConjugatePairsAndATargetPicksOne() {
        Equation drift = Equation.parse("dot(grad(u), grad(v)) + 3*dx(u)*v").fix(Field.scalar("u"), 0, "boundary");
        SplineSpace space = space("ct2", CHANNEL);
        Complex turning = new Complex(5 * PI * PI, 6 * PI);
        assertSpectrum(
                drift.eigenvalues(space, 4, PLAIN),
                1e-3,
                new Complex(PI * PI),
                new Complex(4 * PI * PI),
                turning,
                turning.conjugate());
        assertSpectrum(drift.eigenvaluesNear(new Complex(50, -15), space, 1, PLAIN), 1e-3, turning.conjugate());
    }

    @Test
    void theErrorOfAnEigenvalueIsWeighedWithItsLeftEigenfunction() {
        Equation drift = Equation.parse("dot(grad(u), grad(v)) + 16*dx(u)*v").fix(Field.scalar("u"), 0, "boundary");
        Estimated<Modes> found = Tolerance.usual()
                .keepingMesh()
                .eigenvalues(drift, 1, SpaceChoice.of(Elements.named("p2")), Meshes.square(8), Numerics.defaults());
        double error = Math.abs(found.result().eigenvalues().get(0) - 64 - 2 * PI * PI);
        double ratio = found.estimates().get(0).error() / error;
        assertTrue(ratio > 1 && ratio < 10, "" + ratio);
    }

    @Test
    void orszagsEigenvalueHasNoSpuriousNeighbour() {
        // The mode varies only across the channel, and fast near its walls.
        int rows = 16;
        double[] points = new double[4 * (rows + 1)];
        int[] triangles = new int[6 * rows];
        for (int row = 0; row <= rows; row++) {
            double y = -Math.cos(PI * row / rows);
            System.arraycopy(new double[] {0, y, 0.05, y}, 0, points, 4 * row, 4);
        }
        for (int row = 0; row < rows; row++) {
            int a = 2 * row;
            System.arraycopy(new int[] {a, a + 1, a + 3, a, a + 3, a + 2}, 0, triangles, 6 * row, 6);
        }
        Mesh strip = Mesh.of(points, triangles)
                .withTag("in", Formula.parse("x == 0"))
                .withTag("out", Formula.parse("x == 0.05"))
                .withSeam("in", "out");
        Modes modes = weak("lap(u)*lap(v)/(10000*i) - ((1 - y^2)*lap(u) + 2*u)*v")
                .mass(SCOPE.parse("energy"))
                .fix(U, 0, "boundary")
                .fix(dn(U), 0, "boundary")
                .bloch("in", 0.05)
                .eigenvaluesNear(0.24, space("ct3", strip), 2, PLAIN);
        assertSpectrum(modes, 1e-6, new Complex(0.23752649, 0.00373967));
        assertEquals(-0.0509, modes.imaginaryParts().get(1), 1e-4);
    }

    /** A wave round a ring is exp(2πix), whose two parts have a constant sum of squares. */
    @Test
    void conjugateModesOfRealFieldsHoldBothParts() {
        Equation drift = Equation.weak(
                Scope.of(Field.scalar("u")).parse("dot(grad(u), grad(v)) + 9*dy(u)*dy(v) + (dx(u) + u)*v"));
        List<Snapshot> modes = drift.eigenvalues(space("ct2", Meshes.square(3).withSeam("left", "right")), 3, PLAIN)
                .snapshots();
        for (double x : new double[] {0.1, 0.3}) {
            assertEquals(
                    1,
                    Math.hypot(
                            modes.get(1).spline().at(x, 0.5),
                            modes.get(2).spline().at(x, 0.5)),
                    1e-3);
        }
    }

    /** Constants are modes here, so the lowest eigenvalue is the reaction's coefficient. */
    @Test
    void savedModesKeepTheirImaginaryParts(@TempDir Path folder) {
        Path file = folder.resolve("modes.spline");
        for (Mesh mesh : List.of(Meshes.square(2), Meshes.square(2).on(Surface.parse("x; y; x*y")))) {
            Modes modes = weak("dot(grad(u), grad(v)) + (1 + 2*i)*u*v").eigenvalues(space("ct1", mesh), 1, PLAIN);
            SavedSolution.of(modes).write(file);
            SavedSolution saved = SavedSolution.read(file);
            assertEquals(2, saved.imaginaryParts().get(0), 1e-10);
            assertEquals(mesh.surface(), saved.mesh().surface());
            assertTrue(saved.snapshot().fields().get(0).isComplex());
        }
    }

    @Test
    void whatHasNoComplexMeaningIsRefused() {
        SplineSpace space = space("ct1", CHANNEL);
        Field real = Field.scalar("w");
        Map<String, Executable> slips = Map.of(
                "conjugated already", () -> weak("energy + u*conj(v)").solve(space),
                "cannot stand in max", () -> weak("energy + max(u, 0)*v").solve(space),
                "must be real", () -> Equation.energy(SCOPE.parse("u^2")).solve(space),
                "that of a real field",
                        () -> Equation.weak(Scope.of(real).withImaginaryUnit().parse("(1 + i)*w*v"))
                                .solve(space),
                "linear over the complex numbers",
                        () -> weak("energy + conj(u)*v").eigenvalues(space, 1),
                "needs a periodic side", () -> weak("energy").bloch("top", 1).solve(space));
        slips.forEach((words, slip) -> assertRefused(slip, words));
    }
}
