package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trispline.form.Forms.avg;
import static org.trispline.form.Forms.jump;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.errors;
import static org.trispline.integration.Checks.order;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.trispline.contract.IrregularMeshes;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.measure.Integral;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;

class InnerEdgesTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Mesh IRREGULAR = IrregularMeshes.jittered(3, 7);
    private static final String VALUES = "40/h*jump(u)*jump(v) - avg(dn(u))*jump(v) - jump(u)*avg(dn(v))";
    private static final String SLOPES =
            "30/h*jump(dn(u))*jump(dn(v)) - avg(dn(dn(u)))*jump(dn(v)) - jump(dn(u))*avg(dn(dn(v)))";

    private static Expr of(String text) {
        return SCOPE.parse(text);
    }

    /** The source is stated, so that a mistake in the terms on edges shows. */
    private static Equation poisson(String known) {
        return Equation.weak(of("dot(grad(u), grad(v)) + lap(" + known + ")*v"))
                .plus(of(VALUES), "edges")
                .exact(U, of(known))
                .fix(U, Where.BOUNDARY);
    }

    private static Equation plate(String known) {
        return Equation.weak(of("inner(hess(u), hess(v)) - lap(lap(" + known + "))*v"))
                .plus(of(SLOPES), Where.EDGES)
                .exact(U, of(known))
                .fix(U, Where.BOUNDARY)
                .fix(of("dn(u)"), Where.BOUNDARY);
    }

    @Test
    void interiorPenaltiesReachTheirOrders() {
        Equation membrane = poisson("exp(x)*sin(2*y)");
        Errors coarse = errors(membrane, space("p2", "dg", IRREGULAR.refine()));
        Errors fine = errors(membrane, space("p2", "dg", IRREGULAR.refine(2)));
        assertEquals(3, order(coarse.l2(), fine.l2()), 0.15);
        assertEquals(2, order(coarse.h1(), fine.h1()), 0.15);

        Equation bent = plate("exp(x)*sin(2*y)");
        coarse = errors(bent, space("p3", "c0", IRREGULAR.refine()));
        fine = errors(bent, space("p3", "c0", IRREGULAR.refine(2)));
        assertEquals(4, order(coarse.l2(), fine.l2()), 0.25);
        assertEquals(2, order(coarse.h2(), fine.h2()), 0.15);
    }

    @Test
    void aSolutionInTheSpaceLeavesNoResidualAndAJumpDoes() {
        Solution exact = poisson("x^2 + x*y").solve(space("p2", "dg", IRREGULAR));
        assertEquals(0, Arrays.stream(exact.errorIndicators()).sum(), 1e-9);
        assertEquals(2 * IRREGULAR.area(), -exact.flux("boundary"), 1e-11);
        assertEquals(
                0,
                Arrays.stream(plate("x^3 + x*y^2")
                                .solve(space("p3", "c0", IRREGULAR))
                                .errorIndicators())
                        .sum(),
                1e-7);

        // Two edges pull on both their sides, whose sum would show nothing. Their four triangles each answer with 2.
        Solution step = Equation.weak(of("(u - (x > 0.5))*v"))
                .plus(of("1e-5*jump(u)*jump(v)"), "edges")
                .solve(space("p0", "dg", Meshes.square(2)));
        assertRelative(
                (4 + 4 * 2) * 1e-10, Arrays.stream(step.errorIndicators()).sum(), 1e-2);
    }

    @Test
    void aContactResistanceBetweenTwoMaterialsMakesItsJump() {
        Scope scope = SCOPE.let("k", "if(x < 0.5, 1, 10)");
        Solution wall = Equation.weak(scope.parse("k*dot(grad(u), grad(v))"))
                .plus(
                        scope.parse("if(abs(x - 0.5) < 1e-6, 2*jump(u)*jump(v),"
                                + " 20*k/h*jump(u)*jump(v) - avg(k*dn(u))*jump(v) - jump(u)*avg(k*dn(v)))"),
                        "edges")
                .fix(U, 0, "left")
                .fix(U, 1, "right")
                .solve(space("p1", "dg", Meshes.square(2).withTag("joint", Formula.parse("x == 0.5"))));
        double flux = 1 / (0.5 + 0.5 + 0.05);
        assertEquals(flux, wall.flux("left"), 1e-12);
        assertEquals(-flux / 2, Integral.of(jump(U)).over("joint").at(wall), 1e-12);
        assertEquals(0.75 * flux, Integral.of(avg(U)).over("joint").at(wall), 1e-12);
        assertEquals(-9, Integral.of(scope.parse("jump(k)")).over("joint").at(wall), 1e-12);
        assertEquals(0.75 * flux, wall.at(0.5, 0.3), 1e-7);
    }

    @Test
    void aSeamIsAnInnerEdgeWithAFluxThroughIt() {
        Solution wave = poisson("sin(2*pi*x + 1)*sin(pi*y)")
                .solve(space("p4", "dg", Meshes.square(3).withSeam("left", "right")));
        assertEquals(Math.sin(1), wave.at(0, 0.5), 3e-3);
        assertRelative(4 * Math.cos(1), wave.flux("left"), 3e-3);
        assertEquals(-wave.flux("left"), wave.flux("right"), 1e-11);
    }

    @Test
    void vectorsAndGradientsTurnWithASeamOnCurvedTriangles() {
        Field u = Field.vector("u", 2);
        Scope scope = Scope.of(u).let("w", "[x^3 - y, y^3 + x]");
        Solution turned = Equation.weak(scope.parse("inner(grad(u), grad(v)) + dot(lap(w), v)"))
                .plus(
                        scope.parse(
                                "60/h*dot(jump(u), jump(v)) - dot(avg(grad(u))*n, jump(v)) - dot(jump(u), avg(dn(v)))"),
                        "edges")
                .fix(u, scope.parse("w"), "boundary")
                .solve(space("p3", "dg", Meshes.annulus(2).withSeam("bottom", "left")));
        assertEquals(0, Integral.of(scope.parse("dot(u - w, u - w)")).at(turned), 1e-6);
    }

    @Test
    void aConstantFloatsAndANonlinearFluxConserves() {
        SplineSpace space = space("p2", "dg", Meshes.square(2));
        Solution floating = Equation.weak(of("dot(grad(u), grad(v))"))
                .plus(of(VALUES), "edges")
                .plus(of("-nx*v"), "boundary")
                .solve(space);
        assertEquals(0.3, floating.at(0.8, 0.1), 1e-11);

        Solution burgers = Equation.weak(of("dt(u)*v - u^2/2*dx(v)"))
                .plus(of("(avg(u^2)/2*nx + abs(nx)*jump(u))*jump(v)"), "edges")
                .initial(U, of("1 + sin(2*pi*x)/10"))
                .until(0.25, 5)
                .solve(space("p2", "dg", Meshes.square(3).withSeam("left", "right")));
        assertEquals(1, burgers.spline().integral(), 1e-9);
        // The crest moves at its own height.
        assertEquals(1.1, burgers.at(0.25 + 1.1 * 0.25, 0.4), 0.01);
    }

    @Test
    void aNonlinearEquationStartsFromItsBoundaryValues() {
        Equation cubic = poisson("1 + x").plus(of("(u^2 - (1 + x)^2)*v"));
        assertEquals(0, errors(cubic, space("p2", "dg", Meshes.square(2))).l2(), 1e-10);
        Equation bent = plate("1 + x").plus(of("(u^2 - (1 + x)^2)*v"));
        assertEquals(0, errors(bent, space("p2", "c0", Meshes.square(2))).l2(), 1e-10);
    }

    @Test
    void aStabilisingTermMayHoldSecondDerivatives() {
        Scope scope = SCOPE.let("r", "dx(u) - lap(u)/100 - 2*x + 0.02");
        Equation galerkin = Equation.weak(scope.parse("dot(grad(u), grad(v))/100 + (dx(u) - 2*x + 0.02)*v"))
                .fix(U, of("x^2"), "boundary");
        Expr leastSquares = scope.parse("h*r*(dx(v) - lap(v)/100)");
        SplineSpace space = space("p2", "c0", Meshes.square(2));
        assertEquals(0.09, galerkin.plus(leastSquares, "triangles").solve(space).at(0.3, 0.4), 1e-12);
        assertRefused(() -> galerkin.plus(leastSquares).solve(space), "need a C1 space", "triangles");
    }

    @Test
    void whatWouldBeWrongIsRefused() {
        Mesh mesh = Meshes.square(2);
        SplineSpace broken = space("p2", "dg", mesh);
        Equation uncoupled = Equation.parse("dot(grad(u), grad(v)) - v").fix(U, 0, "boundary");
        assertRefused(() -> uncoupled.solve(broken), "no term couples");
        assertRefused(() -> poisson("x").solve(space("ctp2", "dg", mesh)), "between the pieces");
        assertRefused(() -> plate("x").solve(space("ctp2", "c0", mesh)), "kinks inside");
        assertRefused(
                () -> Equation.parse("inner(hess(u), hess(v)) - v")
                        .plus(of(VALUES), "edges")
                        .solve(space("p2", "c0", mesh)),
                "need a C1 space");
        assertRefused(() -> poisson("x").plus(of("jump(u)*v"), "left").solve(broken), "inner edges only");
        assertRefused(() -> poisson("x").plus(of("avg(u)*v")).solve(broken), "inner edges only");
        assertRefused(() -> poisson("x").fix(U, 0, "(0.5, 0.5)").solve(broken), "no value of its own");
        assertRefused(
                () -> Equation.parse("u*v").fix(U, 0, "left").solve(space("p0", "dg", mesh)), "no value of its own");
        assertRefused(() -> poisson("x").fix(jump(U), 0, "left").solve(broken), "inner edges only");
        assertRefused(() -> poisson("x").plus(of("jump(avg(u))*v"), "edges").solve(broken), "already");
        assertRefused(
                () -> poisson("x")
                        .plus(of("avg(x*u)*v"), "edges")
                        .solve(space("p1", "dg", Meshes.annulus(1).withSeam("bottom", "left"))),
                "seam that turns");
    }
}
