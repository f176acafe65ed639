package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.form.Forms.grad;
import static org.trispline.form.Forms.test;
import static org.trispline.integration.Checks.assertRefused;
import static org.trispline.integration.Checks.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Equation;
import org.trispline.space.SplineSpace;

class FormLanguageTest {
    private static final Field U = Field.scalar("u");
    private static final Scope SCOPE = Scope.of(U);

    @Test
    void textAndJavaGiveTheSameTree() {
        Expr typed = grad(U).dot(grad(test(U))).times(U.squared().plus(1)).minus(test(U));
        assertEquals(typed, SCOPE.parse("(1 + u^2)*dot(grad(u), grad(v)) - v"));
        assertNotEquals(typed, SCOPE.parse("(1 + u^3)*dot(grad(u), grad(v)) - v"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            det(A)                       | -2
            tr(A*A)                      | 29
            (inv(A)*[1, 1])[1]           | -1
            ([1, 1]*A)[2]                | 6
            transpose(A)[1][2]           | 3
            sym(A)[1, 2]                 | 2.5
            inner(A, outer([1,2],[3,4])) | 61
            cross([1, 2], [3, 4])        | -2
            cross([1,0,2], [0,3,1])[2]   | -1
            norm([3, 4, 12])             | 13
            det(B + 2*I)                 | 77
            (inv(B)*B)[3][3]             | 1
            grad([x*y, y^2])[1][2]       | 2
            div([[x^2, x*y], [y, y^3]])[2] | 27
            curl(x^2*y)[1]               | 4
            curl(x^2*y)[2]               | -12
            curl([x*y, x^2])             | 2
            hess(x^2*y^2)[1][2]          | 24
            lap(x^3*y)                   | 36
            if(x < y, [1, 2], [3, 4])[2] | 2
            E + log(e) + λ               | 13
            """)
    void operatorsHaveTheirValuesAtTwoThree(String text, double expected) {
        Scope scope = Scope.of()
                .let("A", "[[1, 2], [3, 4]]")
                .let("B", "[[1, 2, 0], [0, 3, 1], [1, 0, 3]]")
                .let("E", 5)
                .let("λ", 7);
        double value = scope.parse(text).asData().at(2, 3);
        assertEquals(expected, value, 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grad(u) + v                     | 9  | one shape
            grad(u)*grad(v)                 | 8  | dot(a, b)
            u*grad(v)                       | 2  | single number
            dx(u)*dx(v) + v^2               | 16 | not linear in the test
            dx(u)*dx(v) + u*sin(v)          | 17 | not linear in the test
            dx(u)*dx(v) - 1                 | 13 | no test function
            lap(lap(u))*v                   | 1  | third derivatives at most
            u*v + lap(u)*lap(v)             | 7  | need a C1 space
            u*v + dn(u)*v                   | 7  | edges only
            dot([1, 2, 3], grad(u))*v       | 1  | lengths fit
            grad(u)[3]*v                    | 8  | Count from 1 to 2
            E*u*v                           | 1  | unknown name 'E'
            test(2*u)*u                     | 1  | name of a field
            dot([1, 2, grad(u))*v           | 19 | never opened
            """)
    void aFaultIsRefusedWithItsColumn(String text, int column, String cause) {
        assertRefused(
                () -> Equation.parse(text).solve(space("ct1", "c0", Meshes.square(1))),
                "column " + column + ":",
                cause);
    }

    @Test
    void conditionsAndPlacesAreChecked() {
        SplineSpace space = space(
                "ct1", "c1", Meshes.square(2).withRegion("left", t -> t.centre().x() < 0.5));
        Equation membrane = Equation.parse("dot(grad(u), grad(v)) - v");
        assertRefused(() -> membrane.fix(SCOPE.parse("u^2"), 1, "top").solve(space), "cannot be fixed");
        assertRefused(() -> membrane.fix(SCOPE.parse("dn(u)"), 1, "top").solve(space), "natural condition");
        assertRefused(
                () -> membrane.fix(U, SCOPE.parse("1 + u"), "top").solve(space), "column 5", "cannot hold a field");
        assertRefused(() -> membrane.plus(SCOPE.parse("u*v"), "left").solve(space), "tag:left", "region:left");
        assertRefused(() -> membrane.fix(U, 0, "(2, 0.5)").solve(space), "outside");
        assertRefused(
                () -> Equation.of(U, Field.scalar("p")).plus(SCOPE.parse("u*v")).solve(space), "no equation for p");
        assertRefused(
                () -> membrane.plus(SCOPE.parse("log(x - 2)*v"))
                        .fix(U, 0, "top")
                        .solve(space),
                "log(x - 2)",
                "NaN");
    }

    @Test
    void noiseIsSeededAndEven() {
        double[] values = IntStream.range(0, 10_000)
                .mapToDouble(i -> Formula.parse("random(3)").at(i % 100 / 64.0, Math.floorDiv(i, 100) / 64.0))
                .toArray();
        assertEquals(0.5, Arrays.stream(values).average().orElseThrow(), 0.01);
        assertEquals(
                0.25,
                IntStream.range(1, values.length)
                        .mapToDouble(i -> values[i] * values[i - 1])
                        .average()
                        .orElseThrow(),
                0.01);
        assertTrue(Arrays.stream(values).allMatch(value -> value >= 0 && value < 1));
        assertEquals(values[1], Formula.parse("random(3)").at(1 / 64.0, 0));
        assertNotEquals(values[1], Formula.parse("random()").at(1 / 64.0, 0));
    }
}
