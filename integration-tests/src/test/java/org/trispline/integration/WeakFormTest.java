package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertClose;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.order;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.NumericalException;
import org.trispline.assembly.Assembler;
import org.trispline.assembly.Coefficient;
import org.trispline.contract.IrregularMeshes;
import org.trispline.ct.CloughTocher;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.linear.SparseMatrix;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.BoundaryMethod;
import org.trispline.problem.Equation;
import org.trispline.problem.Heat;
import org.trispline.problem.Matrices;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.quadrature.Quadrature;
import org.trispline.quadrature.RuleChoice;
import org.trispline.rule.Form;
import org.trispline.space.GeometryMap;
import org.trispline.space.Sample;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;
import org.trispline.spline.Bernstein;

/** Scalar linear equations from their weak forms. */
class WeakFormTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Mesh IRREGULAR = IrregularMeshes.jittered(4, 3);
    private static final Equation LAPLACE = Equation.parse("dot(grad(u), grad(v))");

    private static Expr of(String text) {
        return SCOPE.parse(text);
    }

    @Test
    void theBuiltInEquationsAreTheirForms() {
        SplineSpace space = space("ct2", "c1", IRREGULAR);
        Poisson poisson = Poisson.equation()
                .diffusion(Formula.parse("2 + x"))
                .reaction(3)
                .source(Formula.parse("y"))
                .dirichlet("south", Formula.parse("x^2"))
                .robin("north", 2, 1);
        Equation membrane = Equation.parse("(2 + x)*dot(grad(u), grad(v)) + (3*u - y)*v")
                .plus(of("(2*u - 1)*v"), "north")
                .fix(U, of("x^2"), "south");
        assertClose(
                poisson.solve(space).spline().coefficients(),
                membrane.solve(space).spline().coefficients(),
                1e-11);
        Plate plate =
                Plate.equation().poissonRatio(0.3).source(1).clamped("south").supported("east");
        Equation energy = Equation.energy(of("(0.7*inner(hess(u), hess(u)) + 0.3*lap(u)^2)/2 - u"))
                .fix(U, 0, "south")
                .fix(of("dn(u)"), 0, "south")
                .fix(U, 0, "east");
        assertClose(
                plate.solve(space).spline().coefficients(),
                energy.solve(space).spline().coefficients(),
                1e-10);
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1", "ps1, c1", "ct2, c0", "ps2, hermite"})
    void anyCouplingOfDerivativesGivesTheLambdasMatrix(String element, String gluing) {
        for (Mesh mesh : List.of(IrregularMeshes.jittered(2, 1))) {
            SplineSpace space = space(element, gluing, mesh);
            SparseMatrix expected = Assembler.of(space, Quadrature.auto().use(RuleChoice.composite(16)))
                    .matrix((u, v, at) -> 3 * u.dx() * v.dy()
                            + u.dy() * v.dy()
                            + at.x() * at.x() * u.dy() * v.value()
                            - at.y() * u.value() * v.dx());
            Matrices found = Equation.parse("3*dx(u)*dy(v) + dy(u)*dy(v) + x^2*dy(u)*v - y*u*dx(v)")
                    .assemble(space, Numerics.defaults());
            assertClose(expected.values(), found.stiffness().values(), 1e-12);
        }
    }

    @Test
    void aSymmetricFormGetsCholeskyAndAnotherLu() {
        SplineSpace space = space("ct1", "c1", Meshes.lshape(2));
        Equation held = LAPLACE.plus(of("-v")).fix(U, 0, "boundary");
        assertEquals(
                "cholesky",
                held.plus(of("x*dx(u)*v + x*u*dx(v)"))
                        .solve(space)
                        .diagnostics()
                        .solver()
                        .orElseThrow());
        assertEquals(
                "lu",
                held.plus(of("dx(u)*v")).solve(space).diagnostics().solver().orElseThrow());
    }

    @Test
    void standardTermsGetMacroRulesAndAnInexactChoiceWarns() {
        SplineSpace space = space("ct1", "c1", IRREGULAR);
        Equation flow = LAPLACE.plus(of("dx(u)*v")).fix(U, Where.BOUNDARY).exact(U, of("x^3 - x*y"));
        Solution exact = flow.solve(space);
        assertEquals(
                List.of("macro"),
                exact.diagnostics().plans().get(Form.STIFFNESS).names());
        assertEquals(
                List.of("composite:5"),
                exact.diagnostics().plans().get(Form.MASS).names());
        assertEquals(List.of(), exact.warnings());
        Numerics coarse = Numerics.defaults().with(Quadrature.auto().use(Form.MASS, RuleChoice.composite(2)));
        assertOneWarning(flow.solve(space, coarse).warnings(), "not exact", "degree 5");
        assertTrue(errors(flow, space, coarse).max() > 1e-7, "the derived data must not hide the rule's error");
    }

    @Test
    void regionsInnerLinesAndPointsCarryTerms() {
        Mesh mesh = Meshes.square(4)
                .withRegion("soft", t -> t.centre().x() < 0.5)
                .withTag("wire", Formula.parse("x == 0.75"));
        Equation wall = LAPLACE.plus(of("-0.5*dot(grad(u), grad(v))"), "soft")
                .plus(of("-3*v"), "wire")
                .fix(U, 0, "left");
        SpaceChoice.Chosen chosen = SpaceChoice.of(CloughTocher.of(1)).on(mesh, wall);
        Solution solution = wall.solve(chosen.space());
        assertRelative(3.75, solution.at(1, 0.3), 1e-12);
        assertRelative(3, solution.flux("left"), 1e-12);
        assertRelative(-3, solution.flux("wire"), 1e-12);
        assertRelative(0.75, Integral.of(U).over("soft").at(solution), 1e-12);
        Equation spring = LAPLACE.plus(of("(4*u - 2)*v"), "(0.3, 0.6)");
        assertRelative(0.5, spring.solve(chosen.space()).at(0.9, 0.1), 1e-11);
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1", "ct2, c0", "ps1, c1"})
    void aValueHoldsAtAnyPoint(String element, String gluing) {
        Equation tilted = LAPLACE.plus(of("-nx*v"), "boundary").fix(U, 7, "(0.43, 0.31)");
        assertRelative(7.37, tilted.solve(space(element, gluing, IRREGULAR)).at(0.8, 0.5), 1e-11);
    }

    @Test
    void aFormThatIsFreeByAConstantHasMeanZeroOrNoSolution() {
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        assertRelative(0.3, LAPLACE.plus(of("-nx*v"), "boundary").solve(space).at(0.8, 0.1), 1e-12);
        assertMentions(
                assertThrows(
                                NumericalException.class,
                                () -> LAPLACE.plus(of("-v")).solve(space))
                        .getMessage(),
                "no solution",
                "level of u");
    }

    @Test
    void aFormWithTheOppositeSignHasTheSameSolution() {
        SplineSpace space = space("ct1", "c1", Meshes.lshape(2));
        assertClose(
                LAPLACE.plus(of("-v"))
                        .fix(U, 1, "boundary")
                        .solve(space)
                        .spline()
                        .coefficients(),
                Equation.parse("v - dot(grad(u), grad(v))")
                        .fix(U, 1, "boundary")
                        .solve(space)
                        .spline()
                        .coefficients(),
                1e-11);
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1, AUTO", "ct1, c1, NITSCHE", "ct2, c1, STRONG", "ps2, c0, AUTO", "ps1, c1, AUTO"})
    void fluxesAreTheTrueOnesAndBalanceTheSource(String element, String gluing, BoundaryMethod method) {
        SplineSpace square = space(element, gluing, Meshes.square(3));
        Numerics numerics = Numerics.defaults().with(method);
        Poisson known = Poisson.equation()
                .diffusion(2)
                .exact(Formula.parse("x^2 + 3*x*y"))
                .dirichlet("left")
                .dirichlet("bottom")
                .robin("top", Formula.constant(5));
        Equation derived = Equation.parse("2*dot(grad(u), grad(v))")
                .fix(U, Where.tag("left"))
                .fix(U, Where.tag("bottom"))
                .exact(U, of("x^2 + 3*x*y"));
        for (Problem problem : List.of(known, derived)) {
            Solution solution = problem.solve(square, numerics);
            assertClose(
                    new double[] {3, -7, 3, -3},
                    Stream.of("left", "right", "bottom", "top")
                            .mapToDouble(solution::flux)
                            .toArray(),
                    1e-11);
        }
        Solution rough = Poisson.equation()
                .source(2)
                .pointLoad(-0.3, 0.4, 5)
                .dirichlet("all", Formula.parse("x > 0.2"))
                .solve(space(element, gluing, Meshes.lshape(2)), numerics);
        assertRelative(11, rough.flux("boundary"), 1e-11);
    }

    @Test
    void aPlatesSupportsTakeItsLoad() {
        SplineSpace space = space("ct1", "c1", Meshes.square(4));
        Solution supported =
                Plate.equation().poissonRatio(0.3).source(2).supported("all").solve(space);
        assertRelative(0.5, supported.flux("left"), 1e-10);
        Equation slab = Plate.equation()
                .poissonRatio(0.3)
                .source(1)
                .free("all")
                .weakForm()
                .fix(U, 0, "(0.1, 0.1)")
                .fix(U, 0, "(0.9, 0.1)")
                .fix(U, 0, "(0.5, 0.75)");
        Solution solution = slab.solve(space);
        assertRelative(0.4 / 0.65, solution.flux("(0.5, 0.75)"), 1e-9);
        assertRelative(0.125 / 0.65, solution.flux("(0.1, 0.1)"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"ct1, c1, 1", "ct2, c1, 1", "ct3, c2, 2", "ps1, c1, 1", "ps2, hermite, 1", "ct2, c0, 0"})
    void seamsHaveTheSpacesFullSmoothness(String element, String gluing, int smoothness) {
        Mesh mesh = Meshes.square(3).withSeam("left", "right").withSeam("bottom", "top");
        mesh = element.equals("ps2") ? mesh : mesh.bisect(new int[] {0, 7});
        Spline u = LAPLACE.plus(of("(u + dx(u) - exp(3*x*y))*v"))
                .solve(space(element, gluing, mesh))
                .spline();
        for (double along = 0.05; along < 1; along += 0.15) {
            for (List<Sample> pair : List.of(
                    List.of(u.sample(0, along), u.sample(1, along)), List.of(u.sample(along, 0), u.sample(along, 1)))) {
                List<double[]> jets = pair.stream()
                        .map(s -> Arrays.copyOf(
                                new double[] {s.value(), s.dx(), s.dy(), s.dxx(), s.dxy(), s.dyy()},
                                Bernstein.count(smoothness)))
                        .toList();
                assertClose(jets.get(0), jets.get(1), 1e-9);
            }
        }
    }

    @Test
    void aPeriodicChannelConvergesAtFullOrder() {
        Equation channel = Equation.parse("inner(hess(u), hess(v))")
                .fix(U, Where.BOUNDARY)
                .fix(of("dn(u)"), Where.BOUNDARY)
                .plus(of("-((2*pi)^2 - 1)^2*sin(2*pi*x + 1)*exp(y)*v"))
                .known(U, of("sin(2*pi*x + 1)*exp(y)"));
        Mesh mesh = Meshes.square(8).withSeam("left", "right");
        assertEquals(
                3,
                order(
                        errors(channel, space("ct1", "c1", mesh)).h1(),
                        errors(channel, space("ct1", "c1", mesh.refine())).h1()),
                0.15);
    }

    @Test
    void aMapThatClosesOnItselfIsRefusedUntilItIsJoined() {
        GeometryMap map = GeometryMap.of(Formula.parse("x*cos(2*pi*y)"), Formula.parse("x*sin(2*pi*y)"));
        SpaceChoice polar = SpaceChoice.of(CloughTocher.of(2)).map(map);
        Poisson drum = Poisson.equation().dirichlet("right");
        SplineSpace slit = CloughTocher.of(2).on(Meshes.square(4), "c0").mapped(map);
        assertRefused(() -> drum.eigenvalues(slit, 1), "slit", "--periodic bottom=top");
        Modes joined = drum.eigenvalues(
                polar.on(Meshes.square(4).withSeam("bottom", "top"), drum).space(), 3);
        assertClose(new double[] {5.783186, 14.681971, 14.681971}, values(joined), 2e-4);
        assertEquals(List.of(), joined.diagnostics().warnings());
    }

    @Test
    void convectionCapacityAndNormalsServeTheBuiltInEquation() {
        SplineSpace space = space("ct2", "c1", Meshes.square(4));
        Poisson layer = Poisson.equation().convection(5, 0).dirichlet("left", 0).dirichlet("right", 1);
        assertRelative(Math.expm1(2.5) / Math.expm1(5), layer.solve(space).at(0.5, 0.3), 1e-5);
        assertEquals(List.of(), layer.solve(space).warnings());
        assertOneWarning(layer.diffusion(0.01).solve(space).warnings(), "may be off");
        assertRelative(
                Math.PI * Math.PI / 2,
                Poisson.equation()
                        .capacity(Coefficient.of(4))
                        .eigenvalues(space, 1)
                        .eigenvalues()
                        .get(0),
                1e-8);
        assertRelative(
                0.5,
                Heat.equation(
                                Poisson.equation()
                                        .capacity(Coefficient.of(4))
                                        .source(2)
                                        .neumann("all"),
                                1,
                                2)
                        .solve(space)
                        .at(0.1, 0.2),
                1e-11);
        assertRelative(
                0.4,
                Poisson.equation()
                        .neumann("all", of("nx + 2*ny").asData())
                        .solve(space)
                        .at(0.7, 0.6),
                1e-11);
    }

    @Test
    void aMassMayLiveOnTheBoundaryOrBeIndefinite() {
        Modes steklov = LAPLACE.mass(of("u*v"), "boundary").eigenvalues(space("ct1", "c1", Meshes.disk(2)), 5);
        assertClose(new double[] {0, 1, 1, 2, 2}, values(steklov), 1e-10);
        Equation panel = Equation.parse("inner(hess(u), hess(v))").fix(U, 0, "boundary");
        SplineSpace square = space("ct2", "c1", Meshes.square(4));
        assertRelative(
                25 * Math.PI * Math.PI / 3,
                panel.mass(of("dx(u)*dx(v) - dy(u)*dy(v)"))
                        .eigenvalues(square, 1)
                        .eigenvalues()
                        .get(0),
                1e-5);
        assertClose(
                new double[] {5, 5, 8},
                Arrays.stream(values(Poisson.equation().eigenvaluesNear(60, square, 3, Numerics.defaults())))
                        .map(value -> value / (Math.PI * Math.PI))
                        .toArray(),
                1e-6);
    }

    @Test
    void aSupportedDiscBucklesAtItsBesselRoot() {
        Equation disc = Equation.parse("0.7*inner(hess(u), hess(v)) + 0.3*lap(u)*lap(v)")
                .mass(of("dot(grad(u), grad(v))"))
                .fix(U, 0, "boundary");
        // The square of the first root of k J0(k) = 0.7 J1(k).
        assertRelative(
                4.19778716,
                disc.eigenvalues(space("ct2", "c1", Meshes.disk(3)), 1)
                        .eigenvalues()
                        .get(0),
                1e-8);
    }

    private static double[] values(Modes modes) {
        return modes.eigenvalues().stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Test
    void aSplineIsACoefficientWithDerivatives() {
        Spline other = space("ps2", "c0", Meshes.square(3)).interpolate(Formula.parse("1 + x*y^2"));
        Scope scope = SCOPE.let("w", Expr.of(other));
        Equation flow = Equation.weak(scope.parse("dot(grad(u) - grad(w), grad(v)) + (u - w)*v"));
        assertRelative(1.175, flow.solve(space("ct1", "c1", Meshes.square(2))).at(0.7, 0.5), 1e-12);
    }
}
