package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trispline.accuracy.Estimate;
import org.trispline.accuracy.Estimated;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Continuation;
import org.trispline.problem.Equation;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.space.SplineSpace;
import org.trispline.store.SavedSolution;
import org.trispline.study.Study;

/** What JShell shows of problems and results. */
class PrintingTest {
    private static final SplineSpace SPACE = CloughTocher.of(1).on(Meshes.square(2), "c1");
    private static final String IN_SPACE = " in ct1 c1 on 8 triangles, with 43 unknowns";
    private static final Numerics PLAIN = Numerics.defaults().unchecked();
    private static final Poisson MEMBRANE = Poisson.equation().source(1);

    private static void assertPrints(String pattern, Object value) {
        assertTrue(value.toString().matches(pattern), value.toString());
    }

    @Test
    void problemsNameTheirFieldsAndTimes() {
        assertEquals("Poisson for u", MEMBRANE.toString());
        assertPrints(
                "Poisson, not yet solvable: .*give the source too.",
                Poisson.equation().diffusion((x, y) -> 2).exact(Formula.parse("x")));
        assertEquals("Plate for u", Plate.equation().toString());
        assertEquals(
                "Heat for u, until t = 0.5 in 2 steps",
                Heat.equation(MEMBRANE, 0.5, 2).toString());
        assertEquals("Equation for u", Equation.parse("u*v - v").toString());
    }

    @Test
    void solutionsNameTheirSpaceAndShowTheirWarnings() {
        Solution solution = MEMBRANE.solve(SPACE, PLAIN);
        assertEquals("ct1", SPACE.element().toString());
        assertEquals("Spline" + IN_SPACE, solution.spline().toString());
        assertEquals(
                "Saved solution for u" + IN_SPACE, SavedSolution.of(solution).toString());
        assertEquals(
                "Solution for u" + IN_SPACE + "\nwarning: Look.",
                solution.withWarning("Look.").toString());
        assertPrints("Diagnostics: strong conditions, cholesky solver, [\\d.e-]+ s", solution.diagnostics());
        assertEquals(
                "Solution for u at t = 0.5" + IN_SPACE + ", after 2 steps",
                Heat.equation(MEMBRANE, 0.5, 2).solve(SPACE, PLAIN).toString());
        assertEquals(
                "Tolerance met: [2.00 ± 0.01]\n" + solution,
                new Estimated<>(solution, List.of(new Estimate(2, 0.01, Estimate.Status.MET)), Map.of(), true, false)
                        .toString());
    }

    @Test
    void otherResultsShowTheirNumbers() {
        assertPrints(
                "Eigenvalues 19\\.\\d+, [45]\\d\\.\\d+ for u" + IN_SPACE,
                Poisson.equation().eigenvalues(SPACE, 2, PLAIN));
        assertPrints(
                "43 by 43 sparse matrix with \\d+ entries",
                MEMBRANE.assemble(SPACE, PLAIN).mass());
        List<Double> loads =
                IntStream.rangeClosed(1, 13).mapToObj(i -> (double) i).toList();
        assertEquals(
                "Continuation through 1, 2, 3, 4, 5, 6, 7, 8, 9, ..., 13",
                Continuation.of(MEMBRANE::source, loads, SPACE, PLAIN).toString());
        assertPrints(
                "Study from 8 triangles\nct1 with rule auto: 2 levels, [a-z ]+",
                Study.of(Poisson.equation().exact(Formula.parse("x^2")), SPACE.mesh(), SPACE.element())
                        .levels(2)
                        .run());
    }
}
