package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.trispline.InputException;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.space.Elements;
import org.trispline.space.SplineSpace;

/** Short forms that the tests share. */
final class Checks {
    static final Formula SINES = Formula.parse("sin(pi*x)*sin(pi*y)");

    private Checks() {}

    static SplineSpace space(String element, String gluing, Mesh mesh) {
        return Elements.named(element).on(mesh, gluing);
    }

    static Errors errors(Problem problem, SplineSpace space) {
        return errors(problem, space, Numerics.defaults());
    }

    static Errors errors(Problem problem, SplineSpace space, Numerics numerics) {
        return Errors.of(
                problem.solve(space, numerics).spline(),
                problem.weakForm().exact().orElseThrow());
    }

    static double order(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    /** Compares to a share of the largest entry. */
    static void assertClose(double[] expected, double[] actual, double tolerance) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertArrayEquals(expected, actual, tolerance * largest);
    }

    static void assertRefused(Executable work, String... words) {
        assertMentions(assertThrows(InputException.class, work).getMessage(), words);
    }

    static void assertMentions(String message, String... words) {
        for (String word : words) {
            assertTrue(message.contains(word), "'" + word + "' is missing from: " + message);
        }
    }

    static void assertOneWarning(List<String> warnings, String... words) {
        assertEquals(1, warnings.size(), warnings::toString);
        assertMentions(warnings.get(0), words);
    }
}
