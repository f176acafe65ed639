package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.*;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.space.Element;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

class CurvedDomainTest {
    private static final Formula WAVE = Formula.parse("sin(2*x + 0.3)*cos(3*y)");
    private static final GeometryMap SMOOTH = map("x + 0.15*sin(2*y)", "y + 0.2*x^2 + 0.1*x*y");
    private static final GeometryMap QUARTER_ANNULUS =
            GeometryMap.rational(Formula.parse("(1+x)*(1-y^2)"), Formula.parse("(1+x)*2*y"), Formula.parse("1+y^2"));

    private static GeometryMap map(String x, String y) {
        return GeometryMap.of(Formula.parse(x), Formula.parse(y));
    }

    @Test
    void theDiscIsExact() {
        SplineSpace disc = CloughTocher.of(2).on(Meshes.disk(8));
        assertEquals(Math.PI, disc.area(), 1e-13);
        assertEquals(Math.PI, disc.interpolate(Formula.constant(1)).integral(), 1e-12);
        assertRelative(
                5.783185962946785,
                Poisson.equation().eigenvalues(disc, 1).eigenvalues().get(0),
                1e-10);
        Spline u = Poisson.equation().source(4).solve(disc).spline();
        Sample rim = u.sample(Math.cos(1), Math.sin(1));
        assertClose(
                new double[] {0, -2 * Math.cos(1), -2, 0},
                new double[] {rim.value(), rim.dx(), rim.dyy(), rim.dxy()},
                1e-7);
        assertRefused(() -> u.at(0.72, 0.72), "outside");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ct2", "ps1", "ps2"})
    void defaultRulesKeepTheOrder(String name) {
        Element element = Elements.named(name);
        Poisson problem = Poisson.equation().exact(WAVE);
        int level = name.equals("ct2") ? 1 : 2;
        int expected = element.degree() + 1;
        assertOrder(expected, problem, SpaceChoice.of(element), Meshes.disk(2).refine(level));
        assertOrder(
                expected,
                problem.dirichlet("inner").robin("outer", Formula.constant(2)),
                SpaceChoice.of(element),
                Meshes.annulus(2).refine(level));
        assertOrder(expected, problem, SpaceChoice.of(element).map(SMOOTH), Meshes.square(16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ct1", "ct2", "ps1", "ps2"})
    void aPlateOnASmoothMapKeepsItsOrder(String name) {
        Element element = Elements.named(name);
        Plate plate = Plate.equation().poissonRatio(0.3).exact(WAVE);
        SpaceChoice choice = SpaceChoice.of(element).map(SMOOTH);
        Mesh mesh = Meshes.square(element.degree() <= 3 ? 16 : 8);
        assertOrder(element.degree() - 1, plate, choice, mesh);
        assertOrder(element.degree() - 1, plate.clamped("left").supported("top"), choice, mesh);
    }

    private static void assertOrder(int expected, Problem problem, SpaceChoice choice, Mesh mesh) {
        double[] errors = IntStream.range(0, 2)
                .mapToObj(level ->
                        errors(problem, choice.on(mesh.refine(level), problem).space()))
                .mapToDouble(error -> problem.energyOrder() == 1 ? error.l2() : error.h2())
                .toArray();
        double order = order(errors[0], errors[1]);
        assertTrue(order > expected - 0.3, "order " + order + " instead of " + expected);
    }

    @Test
    void theIsoparametricPatchTestHoldsUnderARichRule() {
        Formula linear = Formula.parse("1 + 2*x - 3*y");
        Numerics rich = Numerics.defaults().with(Quadrature.auto().use(RuleChoice.composite(20)));
        SplineSpace square = space("ct1", "c1", Meshes.square(3));
        GeometryMap mirror = map("-x + 0.1*y^2", "y + 0.1*x^2");
        for (SplineSpace space : List.of(
                square.mapped(SMOOTH),
                square.mapped(mirror),
                square.mapped(QUARTER_ANNULUS),
                space("ps1", "c0", Meshes.disk(2)),
                space("ps2", "c0", Meshes.disk(2)).mapped(map("2*x + 0.1*y^2", "y")))) {
            Poisson problem = Poisson.equation().exact(linear);
            for (BoundaryMethod method : List.of(BoundaryMethod.STRONG, BoundaryMethod.NITSCHE)) {
                assertEquals(0, errors(problem, space, rich.with(method)).max(), 1e-12);
            }
            assertEquals(0, errors(problem.neumann("all"), space, rich).max(), 1e-11);
            Heat heat = Heat.equation(Poisson.equation().exact(Formula.parse("(x + y)*t")), 1, 2);
            assertEquals(0, errors(heat, space, rich).max(), 1e-11);
        }
        assertEquals(
                0,
                errors(Plate.equation().exact(linear), square.mapped(QUARTER_ANNULUS))
                        .max(),
                1e-11);
    }

    @Test
    void weightedControlPointsGiveAnExactConicOnEveryRefinement() {
        SplineSpace coarse = space("ct1", "c0", Meshes.square(1));
        double[] weights =
                coarse.interpolate(QUARTER_ANNULUS.weight().orElseThrow()).coefficients();
        double[] x = coarse.interpolate(QUARTER_ANNULUS.x()).coefficients();
        double[] y = coarse.interpolate(QUARTER_ANNULUS.y()).coefficients();
        for (int i = 0; i < weights.length; i++) {
            x[i] /= weights[i];
            y[i] /= weights[i];
        }
        GeometryMap map = GeometryMap.controlPoints(coarse, x, y, weights);
        for (int n : new int[] {2, 4}) {
            SplineSpace fine = space("ct1", "c1", Meshes.square(n)).mapped(map);
            assertRelative(3 * Math.PI / 4, fine.area(), 1e-11);
            assertRelative(Math.sqrt(2), fine.interpolate(Formula.parse("x")).at(Math.sqrt(2), Math.sqrt(2)), 1e-11);
        }
    }

    @Test
    void aSideMayCollapseToAPoint() {
        GeometryMap sector = map("x*cos(pi/2*y)", "x*sin(pi/2*y)");
        for (String gluing : List.of("c0", "c1")) {
            SplineSpace space = space("ct2", gluing, Meshes.square(4)).mapped(sector);
            // The square of the first zero of the Bessel function of order 2.
            assertRelative(
                    26.37461642716339,
                    Poisson.equation().eigenvalues(space, 1).eigenvalues().get(0),
                    1e-6);
            assertEquals(
                    0,
                    errors(Poisson.equation().exact(Formula.parse("2 + x*y")), space)
                            .l2(),
                    1e-6);
        }
        assertRefused(
                () -> Plate.equation()
                        .solve(space("ct2", "c1", Meshes.square(2)).mapped(sector)),
                "to a point");
    }

    @Test
    void aPolygonalHoleBecomesRoundAtAnySize() {
        for (double size : new double[] {0.1, 0.03}) {
            Mesh mesh = Meshes.read(Path.of("../meshes/samples/plate-with-hole.wkt"), size)
                    .withCircle("hole1");
            assertRelative(2 - Math.PI / 16, mesh.area(), 1e-11);
        }
    }

    @Test
    void aMapWithAKinkGivesAC0Space() {
        GeometryMap roof = map("x", "y + 0.3*abs(x - 0.5)");
        SpaceChoice choice = SpaceChoice.of(CloughTocher.of(1));
        SpaceChoice.Chosen chosen = choice.map(roof).on(Meshes.square(4), Poisson.equation());
        assertEquals("c0", chosen.space().gluing());
        assertMentions(chosen.reason().orElseThrow(), "only C0", "(0.5, ");
        assertRefused(() -> space("ct1", "c1", Meshes.square(4)).mapped(roof), "only C0", "continuity c0");
        for (GeometryMap smooth : List.of(
                SMOOTH,
                map("x + 1e6", "y + x^2"),
                map("x", "y + abs(x-0.5)*(x-0.5)"),
                map("x", "y + max(0, x-0.5)^2"),
                map("x + 0.02*sin(20*x)", "y + (x-0.5)^4"))) {
            assertEquals(
                    "c1",
                    choice.map(smooth)
                            .on(Meshes.square(8), Poisson.equation())
                            .space()
                            .gluing());
        }
    }

    @ParameterizedTest
    @CsvSource({"(x-0.5)^2, y", "x, x", "x + 0.5*sin(6*x), y", "(1+x)*cos(7.5*y), (1+x)*sin(7.5*y)"})
    void aMapThatFoldsIsRefusedWithThePlace(String x, String y) {
        assertRefused(() -> space("ct1", "c1", Meshes.square(8)).mapped(map(x, y)), "folds", "triangle", "point (");
    }
}
