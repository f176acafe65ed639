package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trispline.integration.Checks.*;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.NumericalException;
import org.trispline.Point;
import org.trispline.assembly.Coefficient;
import org.trispline.contract.IrregularMeshes;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.linear.LinearSolver;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.mesh.MeshBuilder;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Sample;
import org.trispline.space.SplineSpace;

class SecondOrderTest {
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(4));
    private static final SplineSpace SLANTED = space("ct1", "c1", IrregularMeshes.jittered(4, 9));

    @Test
    void dataWrittenOutByHandGiveTheirSolution() {
        // u = x² + xy under A = (2 1; 1 3) has the flux (5x + 2y, 5x + y).
        Solution solution = Poisson.equation()
                .diffusion(Coefficient.of(2), Coefficient.of(1), Coefficient.of(3))
                .reaction(-4)
                .source((x, y) -> -6 - 4 * (x * x + x * y))
                .dirichlet("left", 0)
                .neumann("bottom", (x, y) -> -5 * x)
                .neumann("top", (x, y) -> 5 * x + 1)
                .robin("right", Formula.constant(2), (x, y) -> 5 + 2 * y + 2 * (1 + y))
                .solve(SQUARE);
        Sample at = solution.spline().sample(0.3, 0.6);
        assertClose(
                new double[] {0.27, 1.2, 0.3, 2, 1, 0},
                new double[] {at.value(), at.dx(), at.dy(), at.dxx(), at.dxy(), at.dyy()},
                1e-11);
        assertRelative(7.0 / 12, solution.spline().integral(), 1e-12);
    }

    @Test
    void anIndefiniteHelmholtzProblemIsSolved() {
        assertEquals(
                0,
                errors(Poisson.equation().reaction(-100).exact(Formula.parse("x^3 - y^2")), SLANTED)
                        .max(),
                1e-11);
    }

    @Test
    void aNamedTagWinsOverTheWholeBoundaryInEitherOrder() {
        Poisson problem =
                Poisson.equation().dirichlet("left", 1).dirichlet("right", 3).neumann("all", 0);
        assertRelative(1.5, problem.solve(SQUARE).at(0.25, 0.9), 1e-12);
    }

    @Test
    void aJumpInTheDiffusionMakesC0TheDefaultAndWarnsOtherwise() {
        Mesh mesh = Meshes.square(4).withRegion("hard", t -> t.centre().x() > 0.5);
        for (Coefficient a :
                List.of(Coefficient.of(1).in("hard", 9), Coefficient.of(Formula.parse("1 + 8*(x > 0.5)")))) {
            Poisson problem =
                    Poisson.equation().diffusion(a).dirichlet("left", 0).dirichlet("right", 1);
            SplineSpace space =
                    SpaceChoice.of(CloughTocher.of(1)).on(mesh, problem).space();
            Solution solution = problem.solve(space);
            assertRelative(0.9, solution.at(0.5, 0.3), 1e-12);
            assertEquals(List.of(), solution.warnings());
            assertOneWarning(problem.solve(space("ct1", "c1", mesh)).warnings(), "jumps", "c0");
        }
        Poisson smooth = Poisson.equation()
                .diffusion(Coefficient.of(Formula.parse("2 + x")).in("hard", 2.5));
        assertEquals(
                "c1",
                SpaceChoice.of(CloughTocher.of(1)).on(mesh, smooth).space().gluing());
    }

    @Test
    void aJumpThatTheMeshDoesNotFollowIsReported() {
        Poisson problem = Poisson.equation().source(1);
        assertOneWarning(
                problem.diffusion(Formula.parse("1 + (x > 0.37)")).solve(SQUARE).warnings(),
                "inside a triangle",
                "(0.37");
        assertOneWarning(
                problem.diffusion(Formula.parse("2 + tanh(300*(x - 0.37))"))
                        .solve(SQUARE)
                        .warnings(),
                "unseen",
                "(0.37");
        for (String continuous : List.of("1 + sqrt(abs(x - 0.37))", "exp(20*x)", "x^2 + y^2")) {
            problem.diffusion(Formula.parse(continuous))
                    .solve(SQUARE)
                    .warnings()
                    .forEach(warning -> assertFalse(warning.contains("jump"), warning));
        }
    }

    @Test
    void aConditionOnAnInnerLineHoldsThere() {
        MeshBuilder builder = Mesh.builder();
        for (int i = 0; i < 6; i++) {
            builder.vertex(i % 3, i < 3 ? 0 : 1);
        }
        for (int cell = 0; cell < 2; cell++) {
            builder.triangle(cell, cell + 1, cell + 4);
            builder.triangle(cell, cell + 4, cell + 3);
        }
        Mesh mesh =
                builder.tag("wire", 1, 4).tag("ends", 0, 3).tag("ends", 2, 5).build();
        Poisson ends = Poisson.equation().dirichlet("ends", 0);
        for (Poisson problem : List.of(ends.dirichlet("wire", 1), ends.neumann("wire", 2))) {
            SplineSpace space =
                    SpaceChoice.of(CloughTocher.of(1)).on(mesh, problem).space();
            for (BoundaryMethod method : BoundaryMethod.values()) {
                assertRelative(
                        0.25,
                        problem.solve(space, Numerics.defaults().with(method)).at(1.75, 0.4),
                        1e-11);
            }
        }
    }

    @Test
    void pureNeumannHasMeanZeroAndRefusesIncompatibleData() {
        Poisson balanced = Poisson.equation().source(-2).neumann("right", 2);
        Solution solution = balanced.solve(SQUARE);
        assertRelative(0.49 - 1.0 / 3, solution.at(0.7, 0.1), 1e-11);
        assertEquals(List.of(), solution.warnings());
        assertMentions(
                assertThrows(NumericalException.class, () -> balanced.source(3).solve(SQUARE))
                        .getMessage(),
                "no solution",
                "add up to 5");
    }

    @Test
    void quadratureErrorAloneIsNotCalledIncompatible() {
        Poisson problem =
                Poisson.equation().exact(Formula.parse("exp(3*x)*sin(4*y)")).neumann("all");
        assertEquals(
                List.of(),
                problem.solve(space("ps1", "c0", IrregularMeshes.jittered(2, 1)))
                        .warnings());
    }

    @Test
    void eachPieceOfAMeshFloatsOnItsOwn() {
        Mesh mesh = Mesh.of(
                        new double[] {0, 0, 1, 0, 1, 1, 0, 1, 2, 0, 3, 0, 3, 1, 2, 1, 4, 0, 5, 0, 5, 1, 4, 1},
                        new int[] {0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7, 8, 9, 10, 8, 10, 11})
                .refine(2)
                .withTag("held", p -> p.x() == 4)
                .withTag("in", p -> p.y() == 0)
                .withTag("out", p -> p.y() == 1 && p.x() < 3.5);
        SplineSpace space = space("ct1", "c1", mesh);
        Solution solution = Poisson.equation()
                .dirichlet("held", 7)
                .neumann("in", (x, y) -> x < 3.5 ? -1 : 0)
                .neumann("out", 1)
                .solve(space);
        assertClose(
                new double[] {0.25, -0.5, 7},
                new double[] {solution.at(0.5, 0.75), solution.at(2.2, 0), solution.at(4.6, 0.3)},
                1e-12);
        List<Double> eigenvalues =
                Poisson.equation().neumann("all").eigenvalues(space, 4).eigenvalues();
        assertEquals(0, eigenvalues.get(2), 1e-10);
        assertRelative(9.8696306199, eigenvalues.get(3), 1e-9);
    }

    @Test
    void aReactionOnPartOfTheDomainHoldsIt() {
        Poisson problem = Poisson.equation()
                .reaction(Formula.parse("x > 0.75"))
                .source(Formula.parse("2*(x > 0.75)"))
                .neumann("all");
        assertRelative(2, problem.solve(SQUARE).at(0.1, 0.1), 1e-11);
    }

    @Test
    void autoTurnsToNitscheOnlyWhereStrongConditionsLock() {
        Poisson problem = Poisson.equation().source(1);
        SplineSpace reEntrant = space("ct1", "c1", Meshes.lshape(2));
        assertEquals(BoundaryMethod.STRONG, problem.solve(SLANTED).diagnostics().boundary());
        assertEquals(
                BoundaryMethod.NITSCHE, problem.solve(reEntrant).diagnostics().boundary());
        assertEquals(
                BoundaryMethod.STRONG,
                problem.solve(space("ct1", "c0", Meshes.lshape(2)))
                        .diagnostics()
                        .boundary());
        assertOneWarning(
                problem.solve(reEntrant, Numerics.defaults().with(BoundaryMethod.STRONG))
                        .warnings(),
                "lock",
                "(0, 0)");
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1", "ct2, c1", "ct3, c2", "ps1, c1", "ps2, hermite", "ps1, c0"})
    void movingTheMeshChangesNothing(String element, String gluing) {
        for (Mesh mesh : List.of(Meshes.square(2), Meshes.lshape(1))) {
            boolean smooth = !gluing.equals("c0");
            for (Problem problem : smooth
                    ? List.of(
                            Poisson.equation(),
                            Plate.equation(),
                            Plate.equation().supported("all"))
                    : List.of(Poisson.equation())) {

                int power = 2 * problem.energyOrder();
                Mesh fine = element.equals("ct3") ? mesh : mesh.refine();
                double expected = lowest(problem, space(element, gluing, fine));
                UnaryOperator<Point> turn = p -> new Point(0.6 * p.x() - 0.8 * p.y(), 0.8 * p.x() + 0.6 * p.y());
                assertRelative(expected, lowest(problem, space(element, gluing, fine.moved(turn))), 1e-9);
                Mesh far = fine.moved(turn).moved(p -> new Point(p.x() + 1e6, p.y() - 1e6));
                assertRelative(expected, lowest(problem, space(element, gluing, far)), 1e-8);
                for (double scale : new double[] {1e-6, 1e6}) {
                    Mesh scaled = fine.moved(p -> new Point(scale * p.x(), scale * p.y()));
                    assertRelative(
                            expected / Math.pow(scale, power), lowest(problem, space(element, gluing, scaled)), 1e-9);
                }
            }
        }
    }

    private static double lowest(Problem problem, SplineSpace space) {
        return problem.eigenvalues(space, 1).eigenvalues().get(0);
    }

    @Test
    void theExportedSystemAndConjugateGradientsGiveTheDirectSolution() {
        Poisson problem = Poisson.equation().exact(Formula.parse("exp(x)*cos(2*y)"));
        double[] direct = problem.solve(SLANTED).spline().coefficients();
        LinearSystem system = problem.system(SLANTED, Numerics.defaults());
        assertClose(direct, LinearSolver.direct().prepare(system.matrix(), null).solve(system.rightHandSide()), 1e-12);
        Numerics iterative = Numerics.defaults().with(LinearSolver.conjugateGradient());
        assertClose(direct, problem.solve(SLANTED, iterative).spline().coefficients(), 1e-10);
    }

    @Test
    void normsHaveTheirExactValues() {
        Errors norms = Errors.of(SQUARE.interpolate(Formula.parse("x")), Formula.parse("x + x^2*y"));
        assertClose(
                new double[] {Math.sqrt(1.0 / 15), Math.sqrt(29.0 / 45), 2, 1},
                new double[] {norms.l2(), norms.h1(), norms.h2(), norms.max()},
                1e-13);
        assertRelative(norms.l2(), Errors.l2(SQUARE.interpolate(Formula.constant(0)), (x, y) -> x * x * y), 1e-13);
    }

    @Test
    void illPosedProblemsAreRefusedByTheirCause() {
        Poisson problem = Poisson.equation().source(1);
        assertRefused(() -> problem.diffusion(-1).solve(SQUARE), "diffusion", "positive");
        assertRefused(() -> problem.diffusion(Formula.parse("x - 0.2")).eigenvalues(SQUARE, 1), "x - 0.2", "positive");
        assertRefused(
                () -> problem.diffusion(Coefficient.of(1), Coefficient.of(2), Coefficient.of(1))
                        .solve(SQUARE),
                "positive definite");
        assertRefused(
                () -> problem.dirichlet("all", Formula.parse("log(x - 2)")).solve(SQUARE), "log(x - 2)", "NaN");
        assertRefused(() -> problem.dirichlet("lft", 0).solve(SQUARE), "lft", "left");
        assertRefused(() -> problem.source(Formula.parse("t")).solve(SQUARE), "time", "heat");
        assertRefused(() -> problem.solve(SQUARE).at(1.001, 0.5), "outside");
        assertRefused(() -> space("ps2", "c1", IrregularMeshes.jittered(2, 1)), "aligned", "ps1", "hermite");
    }
}
