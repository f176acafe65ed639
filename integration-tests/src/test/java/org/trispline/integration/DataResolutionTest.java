package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRelative;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.Point;
import org.trispline.ScalarField;
import org.trispline.engine.assemble.global.Unknowns;
import org.trispline.engine.assemble.sum.DiscreteForm;
import org.trispline.engine.estimate.data.DataResolution;
import org.trispline.engine.estimate.data.DataResolution.Finding;
import org.trispline.engine.estimate.data.DataResolution.Resolved;
import org.trispline.engine.lower.weak.Statement;
import org.trispline.engine.lower.weak.Term;
import org.trispline.engine.lower.weak.WeakForm;
import org.trispline.engine.space.GluedSpace;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.Elements;
import org.trispline.space.GeometryMap;
import org.trispline.space.SplineSpace;
import org.trispline.store.ScatteredData;

class DataResolutionTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final SpaceChoice CUBIC = SpaceChoice.of(Elements.named("ct1"));
    private static final Finding NOTHING = new Finding(Optional.empty(), Optional.empty());

    /** With no condition and a reaction of one, the solution's integral is that of the source. */
    private static final String MEMBRANE = "dot(grad(u),grad(v)) + u*v";

    private static final String PLATE = "1e-3*inner(hess(u),hess(v)) + u*v";
    private static final String PEAK = "exp(-((x-.47)^2+(y-.52)^2)/1e-8)/(pi*1e-8)";

    /** One equation, as the solver and as the survey of its data take it. */
    private static final class Case {
        final SpaceChoice choice;
        Equation equation;
        Statement statement = Statement.EMPTY.with(U);

        Case(SpaceChoice choice, Expr integrand) {
            this.choice = choice;
            equation = Equation.of(U);
            plus(integrand, Where.DOMAIN);
        }

        Case(String integrand) {
            this(CUBIC, SCOPE.parse(integrand));
        }

        Case plus(Expr integrand, Where where) {
            equation = equation.plus(integrand, where);
            statement = statement.with(new Statement.Integral(Statement.Use.WEAK, integrand, where));
            return this;
        }

        Case fix(String tag, String value) {
            equation = equation.fix(U, SCOPE.parse(value), tag);
            statement = statement.with(new Statement.Fix(U, Optional.of(SCOPE.parse(value)), Where.tag(tag)));
            return this;
        }

        SplineSpace space(Mesh mesh) {
            return choice.on(mesh, equation).space();
        }

        DiscreteForm placed(WeakForm form, Mesh mesh) {
            return new DiscreteForm(form, new Unknowns(List.of(GluedSpace.of(space(mesh)))));
        }

        Finding inspect(Mesh mesh) {
            return DataResolution.inspect(placed(new WeakForm(statement), mesh), List.of(), new double[1]);
        }

        Resolved resolve(Mesh mesh, int budget) {
            WeakForm form = new WeakForm(statement);
            return DataResolution.resolve(
                    placed(form, mesh), List.of(), new double[1], other -> placed(form, other), budget);
        }

        /** The mesh on which nothing is left to find. */
        Mesh resolved(Mesh mesh, int budget) {
            Resolved resolved = resolve(mesh, budget);
            assertEquals(NOTHING, resolved.finding());
            assertRelative(mesh.area(), resolved.mesh().area(), 1e-13);
            return resolved.mesh();
        }

        double integral(Mesh mesh) {
            return equation.solve(space(mesh)).spline().integral();
        }
    }

    private static Mesh mesh(String name) {
        return name.equals("disk") ? Meshes.disk(2) : name.equals("lshape") ? Meshes.lshape(4) : Meshes.square(4);
    }

    private static double number(String text) {
        return Formula.parse(text).at(0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            square; cos(2*pi*x)*cos(3*pi*y)
            square; exp(-20*((x-.5)^2+(y-.5)^2))
            square; x/hypot(x,y)
            square; sin(x-.47)/(x-.47)
            square; u/x^2
            square; log(x)
            square; abs(x-.3)
            square; if(x<y,1,100)+floor(4*x)+sign(y-.5)
            square; if(x<.3,x,.3)
            lshape; hypot(x,y)^(2/3)*sin(2/3*atan2(y,x))
            disk;   x^2+y^2<1
            disk;   1/sqrt(1-x^2-y^2)
            """)
    void ordinaryDataPass(String name, String source) {
        Case problem = new Case(MEMBRANE + " - (" + source + ")*v");
        Mesh mesh = mesh(name);
        assertEquals(NOTHING, problem.inspect(mesh));
        assertSame(mesh, problem.resolve(mesh, 1000).mesh());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            square; abs(x-.3*y-.4)<5e-7;                          1e-6
            square; x<.5+1e-5;                                    .50001
            square; floor(7*x)+sign(sin(3*pi*y));                 3+1/3
            square; max(abs(x-.47),abs(y-.52))<1e-3;              4e-6
            square; (x-.47)^2+(y-.52)^2<1e-10;                    pi*1e-10
            square; abs(hypot(x-.5,y-.5)-.3)<1e-4;                2*pi*.3*2e-4
            square; sqrt(x^2+(y-.4)^2)<.3;                        pi*.09/2
            square; hypot(x-.45,y-.5)<.1||hypot(x-.55,y-.5)<.1;   .01*(4*pi/3+sqrt(3)/2)
            square; max(0,1-abs(x-.47)/1e-4);                     1e-4
            disk;   x*cos(1.593)+y*sin(1.593)>.135;               acos(.135)-.135*sqrt(1-.135^2)
            disk;   x*cos(3.47)+y*sin(3.47)>-.62;                 acos(-.62)+.62*sqrt(1-.62^2)
            disk;   hypot(x-1,y)<1;                               2*pi/3-sqrt(3)/2
            """)
    void linesAndCirclesBecomeEdges(String name, String source, String integral) {
        Case problem = new Case(MEMBRANE + " - (" + source + ")*v");
        Mesh cut = problem.resolved(mesh(name), 700);
        assertRelative(number(integral), problem.integral(cut), 1e-6);
        assertEquals(NOTHING, problem.inspect(halved(cut)));
    }

    private static Mesh halved(Mesh mesh) {
        return mesh.bisect(IntStream.range(0, mesh.triangleCount()).toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            square; hypot(x-.47,y-.52)<.2;    pi*.04
            square; abs(x-.3*y-.4)<1e-3;      2e-3
            disk;   x>.3;                     acos(.3)-.3*sqrt(.91)
            """)
    void aPlateGetsNoNeedles(String name, String source, String integral) {
        Case plate = new Case(PLATE + " - (" + source + ")*v");
        Mesh cut = plate.resolved(mesh(name), 700);
        assertTrue(cut.minAngle() > 0.9);
        assertRelative(number(integral), plate.integral(halved(cut)), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1+PEAK;                                                         2
            1+exp(-(x*x-.94*x+.47^2+y*y-1.04*y+.52^2)/1e-8)/(pi*1e-8);      2
            (1+exp(-((x-.03)^2+(y-.52)^2)/1e-8)/(pi*1e-8))*sin(x)/x;        .946083+sin(.03)/.03
            1+1e-8/((x-.47)^2+(y-.52)^2+1e-8)^2/pi;                         2
            1+y*exp(-(x-.3*y-.4)^2/1e-8)/sqrt(pi*1e-8);                     1.5
            1+exp(-x/1e-4)/1e-4;                                            2
            hypot(x,y)^-1.5;                                                3.32358
            """)
    void narrowSourcesAreIntegrated(String source, String integral) {
        Case problem = new Case(MEMBRANE + " - (" + source.replace("PEAK", PEAK) + ")*v");
        assertTrue(problem.inspect(mesh("square")).hidden().isPresent());
        assertRelative(number(integral), problem.integral(problem.resolved(mesh("square"), 700)), 1e-2);
    }

    private static void assertFlux(double expected, Expr diffusion, double tolerance) {
        Case wall = new Case(CUBIC, diffusion.times(SCOPE.parse("dot(grad(u),grad(v))")))
                .fix("left", "0")
                .fix("right", "1");
        Mesh cut = wall.resolved(mesh("square"), 700);
        assertRelative(expected, Math.abs(wall.equation.solve(wall.space(cut)).flux("left")), tolerance);
    }

    @Test
    void aThinBarrierHoldsTheFlux() {
        double flux = 1 / (0.996 + 4);
        assertFlux(flux, SCOPE.parse("if(abs(x-.47)<.002,1e-3,1)"), 1e-9);
        assertFlux(flux, Expr.of((ScalarField) (x, y) -> Math.abs(x - 0.47) < 0.002 ? 1e-3 : 1), 1e-9);
        assertFlux(1 / (1 + 0.1 * Math.sqrt(Math.PI)), SCOPE.parse("1/(1+1000*exp(-(x-.47)^2/1e-8))"), 1e-3);
        double[] places = {0, 0.46799, 0.468, 0.472, 0.47201, 1};
        ScatteredData table = ScatteredData.of(
                IntStream.range(0, 12).mapToDouble(i -> places[i % 6]).toArray(),
                IntStream.range(0, 12).mapToDouble(i -> i < 6 ? 0 : 1).toArray(),
                IntStream.range(0, 12)
                        .mapToDouble(i -> i % 6 == 2 || i % 6 == 3 ? 1e-3 : 1)
                        .toArray());
        assertFlux(flux, Expr.of(table), 1e-2);
    }

    @Test
    void aWellCountsHoweverSmallItsIntegralIs() {
        String well = "(1-3*exp(-1e10*((x-.77)^2+(y-.71)^2)))";
        Mesh mesh = mesh("square");
        assertMentions(
                new Case(MEMBRANE + " + " + well + "*u^3*v")
                        .inspect(mesh)
                        .hidden()
                        .orElseThrow(),
                "(0.77",
                "0.7");
        assertEquals(NOTHING, new Case(MEMBRANE + " + " + well + "*v").inspect(mesh));
    }

    @Test
    void aSplineAndALambdaShowTheirPeaks() {
        Formula peak = Formula.parse("1+exp(-((x-.47)^2+(y-.52)^2)/9e-4)/(pi*9e-4)");
        for (ScalarField source : List.<ScalarField>of(
                Elements.named("ct1").on(Meshes.square(48)).interpolate(peak), (x, y) -> peak.at(x, y))) {
            Case problem = new Case(MEMBRANE).plus(Expr.of(source).times(SCOPE.parse("-v")), Where.DOMAIN);
            assertRelative(2, problem.integral(problem.resolved(Meshes.square(1), 300)), 1e-2);
        }
    }

    @Test
    void shortStretchesOfTheBoundaryCount() {
        Case value = new Case("dot(grad(u),grad(v))")
                .fix("bottom", "(abs(x-.47)<.003)/.003")
                .fix("top", "1");
        assertMentions(value.inspect(mesh("square")).jump().orElseThrow(), "the boundary value", "inside an edge");
        assertRelative(1.5, value.integral(value.resolved(mesh("square"), 400)), 1e-2);
        Case flux = new Case(MEMBRANE).plus(SCOPE.parse("-(y>=1 && abs(x-.47)<.003)*v"), Where.BOUNDARY);
        assertRelative(0.006, flux.integral(flux.resolved(mesh("square"), 400)), 1e-9);
    }

    @Test
    void aTinyRegionGetsItsCircleAndOthersStay() {
        Mesh mesh = mesh("square")
                .withRegion("spot", Formula.parse("hypot(x-.47,y-.52)<1e-3"))
                .withRegion(
                        "half",
                        triangle -> triangle.corner(0).x()
                                        + triangle.corner(1).x()
                                        + triangle.corner(2).x()
                                < 1.5)
                .withTag("seam", Formula.parse("y==.5"));
        Mesh cut = new Case(MEMBRANE + " - (x+y<.77)*v").resolved(mesh, 700);
        assertRelative(Math.PI * 1e-6, area(cut, "spot"), 1e-11);
        assertRelative(0.5, area(cut, "half"), 1e-13);
        assertTrue(IntStream.of(cut.edges("seam"))
                .allMatch(edge -> cut.edgePoint(edge, 0.3).y() == 0.5));
        assertEquals(List.of(), cut.warnings());
    }

    @Test
    void aPointLoadKeepsItsVertex() {
        Case problem = new Case(MEMBRANE + " - (x<.51)*v").plus(SCOPE.parse("-v"), Where.point(0.5, 0.5));
        Mesh cut = problem.resolved(mesh("square"), 100);
        assertTrue(IntStream.range(0, cut.vertexCount()).anyMatch(v -> cut.x(v) == 0.5 && cut.y(v) == 0.5));
    }

    private static double area(Mesh mesh, String region) {
        return IntStream.of(mesh.triangles(region))
                .mapToDouble(t -> mesh.triangle(t).area())
                .sum();
    }

    @Test
    void aCurveThatCannotBeCutIsSeenAndStaysAJump() {
        Case problem = new Case(MEMBRANE + " - ((x-.47)^2+4*(y-.52)^2<1e-6)*v");
        Resolved resolved = problem.resolve(mesh("square"), 700);
        assertEquals(Optional.empty(), resolved.finding().hidden());
        assertTrue(resolved.finding().jump().isPresent());
        assertRelative(Math.PI * 5e-7, problem.integral(resolved.mesh()), 0.2);
    }

    @Test
    void underAMapTheDataSeeTheImage() {
        SpaceChoice mapped = CUBIC.map(GeometryMap.of(Formula.parse("x/4+.3"), Formula.parse("y/4+.4+.01*x*x")));
        Case problem = new Case(mapped, SCOPE.parse(MEMBRANE + " - " + PEAK.replace("1e-8", "1e-6") + "*v"));
        assertRelative(1, problem.integral(problem.resolved(Meshes.square(2), 400)), 1e-2);
    }

    @Test
    void unitsDoNotMatter() {
        Mesh small = mesh("square").moved(point -> new Point(1e-9 * point.x(), 1e-9 * point.y()));
        Case wall = new Case("if(abs(x-.47e-9)<2e-12,1e-23,1e-20)*dot(grad(u),grad(v))")
                .fix("left", "0")
                .fix("right", "1");
        double flux = wall.equation.solve(wall.space(wall.resolved(small, 100))).flux("left");
        assertRelative(1e-20 / 4.996, Math.abs(flux), 1e-9);
    }

    @Test
    void anIntegrandIsLookedAtAndTheBudgetHolds() {
        Case problem = new Case(MEMBRANE + " - v");
        WeakForm form = new WeakForm(problem.statement);
        Expr integrand = SCOPE.parse("u*(1+" + PEAK + ")");
        List<Term> others =
                List.of(new Term(integrand, Where.DOMAIN, form.lowering.entries(integrand)[0], List.of()));
        Resolved resolved = DataResolution.resolve(
                problem.placed(form, mesh("square")), others, new double[1], mesh -> problem.placed(form, mesh), 60);
        assertTrue(resolved.mesh().triangleCount() <= 60);
        assertMentions(resolved.finding().hidden().orElseThrow(), "varies unseen near (0.4");
    }
}
