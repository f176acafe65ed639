package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertRefused;

import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.trispline.assembly.Assembler;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.linear.Eigensolver;
import org.trispline.linear.LinearSolver;
import org.trispline.linear.SparseMatrix;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.LinearSystem;
import org.trispline.problem.Numerics;
import org.trispline.problem.Pencil;
import org.trispline.problem.SpaceChoice;
import org.trispline.report.StudyReport;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;

/** What a paper needs of the matrices: any form, the constrained pencil, and condition numbers. */
class ExportedMatricesTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);
    private static final Numerics PLAIN = Numerics.defaults().unchecked();
    private static final SplineSpace SPACE = Elements.named("ct1").on(Meshes.square(3));

    private static double[] coefficients(SplineSpace space, String formula) {
        return space.interpolate(Formula.parse(formula)).coefficients();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    @Test
    void anAssemblerTakesExpressions() {
        Assembler assembler = Assembler.of(SPACE);
        double[] y = coefficients(SPACE, "y");
        SparseMatrix convection = assembler.matrix(SCOPE.parse("x*dx(u)*v"));
        assertEquals(1.0 / 3, dot(y, convection.times(coefficients(SPACE, "x^2"))), 1e-12);
        assertEquals(-0.5, dot(y, assembler.vector(SCOPE.parse("nx*v"), Where.tag("left"))), 1e-12);
        assertRefused(() -> assembler.matrix(SCOPE.parse("(u - 1)*v")), "linear in the field");
    }

    @Test
    void thePencilHasTheEigenvaluesOfTheProblem() {
        Equation equation = Equation.parse("dot(grad(u), grad(v)) + x*u*v")
                .plus(SCOPE.parse("u*v"), "top")
                .mass(SCOPE.parse("(1 + y)*u*v"))
                .fix(U, 0, "left");
        Pencil pencil = equation.pencil(SPACE, PLAIN);
        assertEquals(
                equation.eigenvalues(SPACE, 1, PLAIN).eigenvalues().get(0),
                Eigensolver.lowest(pencil.stiffness(), pencil.mass(), 1, 0, LinearSolver.direct(), null)
                        .value(0),
                1e-10);
    }

    @Test
    void aNonlinearSystemIsAStepOfNewtonsMethod() {
        Equation equation =
                Equation.parse("dot(grad(u), grad(v)) + (u^2 - 9)*v").initial(U, Expr.of(1));
        LinearSystem system = equation.system(SPACE, PLAIN);
        double[] next = LinearSolver.direct().prepare(system.matrix(), null).solve(system.rightHandSide());
        assertEquals(5, SPACE.spline(next).at(0.3, 0.6), 1e-10);
    }

    @Test
    void theStiffnessHoldsTheJumps() {
        SplineSpace broken = Elements.named("p1").on(Meshes.square(1), "dg");
        double[] step = coefficients(broken, "1");
        IntStream.range(0, 3).forEach(i -> step[i] = 0);
        Equation equation = Equation.parse("dot(grad(u), grad(v))").plus(SCOPE.parse("jump(u)*jump(v)"), "edges");
        assertEquals(
                Math.sqrt(2),
                dot(step, equation.assemble(broken, PLAIN).stiffness().times(step)),
                1e-12);
    }

    @Test
    void aStudyTellsContinuitiesApartAndShowsTheChosenColumns() {
        Equation equation = Equation.parse("dot(grad(u), grad(v)) + 5*dx(u)*v")
                .exact(U, SCOPE.parse("x^4"))
                .fix(U, Where.BOUNDARY);
        SpaceChoice cubic = SpaceChoice.of(SPACE.element());
        StudyResult result = Study.of(equation, SPACE.mesh(), List.of(cubic.continuity("c0"), cubic.continuity("c1")))
                .levels(1)
                .withCondition()
                .run();
        double[][] dense = Matrices.getArray(
                equation.pencil(cubic.element().on(SPACE.mesh(), "c0"), PLAIN).stiffness());
        assertEquals(
                1,
                result.series().get(0).levels().get(0).condition().orElseThrow()
                        / new SingularValueDecomposition(new Array2DRowRealMatrix(dense)).getConditionNumber(),
                1e-3);
        StudyReport report = StudyReport.of(result).columns(List.of("condition", "h1"));
        assertTrue(
                report.csv().startsWith("element,rule,condition,h1_error,h1_order\nct1:c0,")
                        && report.csv().contains("\nct1:c1,"),
                report.csv());
        assertTrue(
                report.text().contains("condition  H1 error") && !report.text().contains("L2 error"), report.text());
    }
}
