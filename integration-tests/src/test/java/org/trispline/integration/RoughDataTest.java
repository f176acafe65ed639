package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.problem.TimeField;
import org.trispline.space.SplineSpace;
import org.trispline.study.Adaptation;

/** Data that jump, hide between the nodes, or dwarf the diffusion. */
class RoughDataTest {
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(8));
    private static final SplineSpace SMALL = space("ct1", "c1", Meshes.square(2));

    private static SplineSpace usual(Mesh mesh, Problem problem) {
        return SpaceChoice.of(CloughTocher.of(1)).on(mesh, problem).space();
    }

    private static Poisson insulated() {
        return Poisson.equation().neumann("all");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<", "<="})
    void aCoefficientThatJumpsOnAnEdgeBelongsToEachSide(String below) {
        Formula a = Formula.parse("if(x " + below + " 0.5, 100, 1)");
        Formula u = Formula.parse("if(x " + below + " 0.5, (x - 0.5)/100, x - 0.5)*(1 + y)");
        Mesh rounded = Meshes.square(2).moved(p -> new Point(p.x() - 1e-12, p.y()));
        for (ScalarField diffusion : List.<ScalarField>of(a, (x, y) -> a.at(x, y))) {
            Solution solution = Poisson.equation()
                    .diffusion(diffusion)
                    .source(0)
                    .exact(u)
                    .solve(space("ct1", "c0", rounded), Numerics.defaults().with(BoundaryMethod.NITSCHE));
            assertEquals(0, Arrays.stream(solution.errorIndicators()).sum(), 1e-18);
        }
    }

    @Test
    void aJumpAlongTheBoundaryDoesNotSpoilItsFlux() {
        Poisson problem = Poisson.equation()
                .diffusion(Formula.parse("if(x < 0, 100, 1)"))
                .exact(Formula.parse("if(x < 0, x/100, x)"))
                .neumann("all");
        assertEquals(0, errors(problem, space("ct1", "c0", Meshes.lshape(1))).max(), 1e-12);
        assertRelative(
                1,
                insulated()
                        .reaction(1)
                        .neumann("all", Formula.parse("y >= 1"))
                        .solve(SMALL)
                        .spline()
                        .integral(),
                1e-12);
    }

    @Test
    void adaptivityIsNotMisledByAJumpOnEdges() {
        Poisson problem = Poisson.equation()
                .diffusion(Formula.parse("if(x<0.5,100,1)"))
                .exact(Formula.parse("if(x<0.5,sin(pi*(x-0.5))/100,sin(pi*(x-0.5)))*exp(y)"));
        Solution solution = Adaptation.upTo(10_000)
                .solve(problem, SpaceChoice.of(CloughTocher.of(1)), Meshes.square(2), Numerics.defaults());
        assertTrue(Errors.of(solution.spline(), problem.weakForm().exact().orElseThrow())
                        .l2()
                < 3e-8);
    }

    @Test
    void dataThatJumpAtTheEndOfAStepBelongToThatStep() {
        List<ScalarField> sources = List.of(
                Formula.parse("t < 0.1"),
                Formula.parse("t <= 0.1"),
                Formula.parse("0.3 <= t <= 0.4"),
                Formula.parse("0.1*floor(2*t)*2"),
                TimeField.of((x, y, t) -> t > 0.9 ? 1 : 0));
        for (ScalarField source : sources) {
            Solution solution = Heat.equation(insulated().source(source), 1, 20).solve(SMALL);
            assertRelative(0.1, solution.spline().integral(), 1e-12);
            assertEquals(List.of(), solution.warnings());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1000*(t < 0.001)",
                "1e5*(0.3031 < t < 0.30311)*(hypot(x - 0.1, y - 0.1) < 9)",
                "exp(-((t - 0.503)/1e-4)^2)",
                "sin(700*t)^2"
            })
    void aSourceThatTheStepsMissBringsAWarning(String source) {
        assertOneWarning(
                Heat.equation(insulated().source(Formula.parse(source)), 1, 100)
                        .solve(SMALL)
                        .warnings(),
                "time steps");
    }

    @Test
    void soDoBoundaryDataAndLambdas() {
        assertOneWarning(
                Heat.equation(insulated().neumann("left", Formula.parse("t < 0.001")), 1, 10)
                        .solve(SMALL)
                        .warnings(),
                "time steps");
        assertOneWarning(
                Heat.equation(insulated().source(TimeField.of((x, y, t) -> t < 0.01 ? 1 : 0)), 1, 10)
                        .solve(SMALL)
                        .warnings(),
                "time steps");
        assertOneWarning(
                insulated()
                        .reaction(1)
                        .neumann("bottom", Formula.parse("0.3 < x < 0.4"))
                        .solve(SMALL)
                        .warnings(),
                "boundary value",
                "edges");
        assertOneWarning(
                Poisson.equation()
                        .source((x, y) -> Math.hypot(x - 0.4, y - 0.4) < 0.04 ? 1 : 0)
                        .solve(SQUARE)
                        .warnings(),
                "source",
                "triangles");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(-((x-.47)^2+(y-.52)^2)/2e-6)/(2e-6*pi)",
                "1 + 1e9*exp(-((x-.47)^2+(y-.52)^2)/2e-10)",
                "hypot(x - 0.47, y - 0.52) < 0.003",
                "1/(1e-8 + (x - 0.47)^2 + (y - 0.52)^2)^2"
            })
    void aSourceThatTheNodesMissBringsAWarning(String source) {
        assertOneWarning(
                Poisson.equation().source(Formula.parse(source)).solve(SQUARE).warnings(), "source", "near (0.4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(6*pi*x)*cos(5*y)",
                "x < 0.5",
                "x < y",
                "exp(-((x-.47)^2+(y-.52)^2)/0.01)",
                "sqrt(x)",
                "abs(x - 0.3)",
                "exp(10*x)",
                "log(hypot(x, y))"
            })
    void resolvedSourcesAreNotBlamed(String source) {
        Poisson.equation()
                .source(Formula.parse(source))
                .solve(SQUARE)
                .warnings()
                .forEach(warning -> assertFalse(warning.contains("source"), warning));
        Heat.equation(Poisson.equation().source(Formula.parse("(" + source + ")*(sin(20*t) + exp(-50*t))")), 1, 20)
                .solve(SQUARE)
                .warnings()
                .forEach(warning -> assertFalse(warning.contains("source"), warning));
    }

    @ParameterizedTest
    @EnumSource(BoundaryMethod.class)
    void fixedValuesHoldWhenReactionOrTimeDominates(BoundaryMethod method) {
        Numerics numerics = Numerics.defaults().with(method);
        SplineSpace corner = space("ct1", "c1", Meshes.lshape(4));
        Solution reacting = Poisson.equation()
                .diffusion(1e-6)
                .reaction(1)
                .dirichlet("all", 1)
                .solve(corner, numerics);
        Solution heating = Heat.equation(Poisson.equation().diffusion(1e-6).dirichlet("all", 100), 10, 20)
                .initial(Formula.constant(20))
                .solve(corner, numerics);
        assertEquals(1, reacting.at(-1, 0), method == BoundaryMethod.NITSCHE ? 1e-3 : 1e-12);
        assertEquals(100, heating.at(-1, 0), method == BoundaryMethod.NITSCHE ? 0.1 : 1e-10);
        assertEquals(1, reacting.at(0, 0), 1e-3);
        assertEquals(100, heating.at(0, 0), 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e10, 1e20})
    void aHugeRobinCoefficientDoesNotLock(double alpha) {
        SplineSpace corner = space("ct1", "c1", Meshes.lshape(4));
        double fixed = Poisson.equation().eigenvalues(corner, 1).eigenvalues().get(0);
        double robin = Poisson.equation()
                .robin("all", alpha, 0)
                .eigenvalues(corner, 1)
                .eigenvalues()
                .get(0);
        assertTrue(robin < fixed * (1 + 1e-9) && robin > 9.6397, robin + " against " + fixed);
        assertEquals(
                0,
                errors(
                                Poisson.equation()
                                        .robin("all", Formula.constant(alpha))
                                        .exact(Formula.parse("x^3 - y^2")),
                                corner)
                        .max(),
                1e-9);
    }

    @Test
    void aHugeReactionDoesNotLock() {
        Poisson half = Poisson.equation().reaction(Formula.parse("1e20*(x > 0.5)"));
        assertRelative(
                5 * Math.PI * Math.PI,
                half.eigenvalues(usual(Meshes.square(8), half), 1).eigenvalues().get(0),
                1e-5);
        assertOneWarning(half.eigenvalues(SQUARE, 1).diagnostics().warnings(), "kink", "reaction", "c0");
    }

    @Test
    void aSupportInsideAPlateHolds() {
        Mesh mesh = Meshes.square(4).withTag("walls", Formula.parse("x == 0 || x == 0.5 || x == 1"));
        Solution spans = Plate.equation().source(1).supported("walls").solve(space("ct2", "c1", mesh));
        assertRelative(Math.pow(0.5, 4) / 192, spans.at(0.25, 0.5), 1e-9);
    }
}
