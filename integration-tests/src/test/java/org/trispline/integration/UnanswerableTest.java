package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.InputException;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Forms;
import org.trispline.form.Scope;
import org.trispline.form.Where;
import org.trispline.formula.Formula;
import org.trispline.linear.TooFewEigenvaluesException;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.problem.Plate;
import org.trispline.space.SplineSpace;

/** Questions that nodal elements cannot answer, or that one space is too poor for. */
class UnanswerableTest {
    private static final Field U = Field.vector("u", 2);
    private static final Scope SCOPE = Scope.of(U);
    private static final Expr TANGENTIAL = SCOPE.parse("cross(u, n)");
    private static final SplineSpace SQUARE = space("ct1", "c0", Meshes.square(2));
    private static final SplineSpace CORNER = space("ct1", "c0", Meshes.lshape(1));
    private static final Equation BOTH = Equation.energy(SCOPE.parse("(curl(u)^2 + div(u)^2)/2"));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"exp(x)*(dy(u[1]) - dx(u[2]))^2 | curl", "tr(grad(u))^2 | divergence"})
    void theCurlOrTheDivergenceAloneIsRefused(String energy, String word) {
        Equation equation =
                Equation.energy(SCOPE.parse(energy + " + dot(u, u)")).fix(TANGENTIAL, 0, "boundary");
        assertRefused(() -> equation.eigenvalues(SQUARE, 1), "only the " + word, "Maxwell");
        assertRefused(() -> equation.solve(SQUARE), "only the " + word);
    }

    @Test
    void bothAreRefusedWhereTheSolutionLeavesH1() {
        Equation respelled = Equation.energy(SCOPE.parse("inner(grad(u), grad(u)) + 2*det(grad(u))"));
        assertRefused(() -> BOTH.fix(TANGENTIAL, 0, "boundary").eigenvalues(CORNER, 1), "re-entrant", "(0, 0)");
        assertRefused(() -> respelled.fix(U.dot(Forms.N), 0, "boundary").solve(CORNER), "re-entrant");
        Mesh half = Meshes.square(2).withTag("half", Formula.parse("y == 0 && x <= 0.5"));
        Equation changing = BOTH.fix(U.get(1), 0, "bottom")
                .fix(U.get(1), 0, "top")
                .fix(U.get(2), 0, "left")
                .fix(U.get(2), 0, "right");
        assertRefused(
                () -> BOTH.fix(U.get(2), 0, "half")
                        .fix(U.get(1), Expr.of(0), Where.tag("bottom").without(List.of(Where.tag("half"))))
                        .solve(space("ct1", "c0", half)),
                "(0.5, 0)");
        assertRelative(
                Math.PI * Math.PI, changing.eigenvalues(SQUARE, 1).eigenvalues().get(0), 1e-3);
    }

    @Test
    void theirRelativesInH1AreSolved() {
        assertRelative(
                9.64,
                BOTH.fix(U, 0, "boundary").eigenvalues(CORNER, 1).eigenvalues().get(0),
                0.03);
        Equation shear = Equation.energy(
                SCOPE.parse("inner(sym(grad(u)), sym(grad(u))) - div(u)^2/2 + dot(u - [1, 2], u - [1, 2])"));
        assertRelative(2, shear.solve(CORNER).snapshot().splines(U).get(1).at(-0.5, 0.5), 1e-9);
        Field p = Field.scalar("p");
        Equation leastSquares = Equation.energy(Scope.of(U, p).parse("dot(u + grad(p), u + grad(p)) + (div(u) - 1)^2"))
                .fix(p, 0, "boundary");
        assertRelative(
                0.07367, leastSquares.solve(SQUARE).snapshot().splines(p).get(0).at(0.5, 0.5), 0.01);
    }

    @Test
    void aSpaceWithTooFewEigenvaluesSaysSo() {
        SplineSpace space = space("ct1", "c1", Meshes.square(2));
        Plate plate = Plate.equation().supported("all");
        assertThrows(TooFewEigenvaluesException.class, () -> plate.eigenvalues(space, 1000));
        assertThrows(
                TooFewEigenvaluesException.class,
                () -> plate.inPlane(1, 0, -100).eigenvalues(space, 1));
        InputException never = assertThrows(
                InputException.class, () -> plate.inPlane(-1, 0, -100).eigenvalues(space, 1));
        assertFalse(never instanceof TooFewEigenvaluesException);
    }
}
