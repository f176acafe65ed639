package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.*;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trispline.InputException;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Heat;
import org.trispline.problem.Poisson;
import org.trispline.problem.Problem;
import org.trispline.problem.Scheme;
import org.trispline.problem.Wave;
import org.trispline.report.StudyReport;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;
import org.trispline.study.Verdict;

class StepStudyTest {
    private static final Poisson UNIFORM = Poisson.equation().neumann("all").reaction(1);
    private static final Poisson SMOOTH = Poisson.equation().exact(Formula.parse("cos(2*t)*sin(pi*x)*sin(pi*y)"));

    private static Study study(Problem problem, int cells) {
        return Study.of(problem, Meshes.square(cells), CloughTocher.of(1));
    }

    private static void assertOrder(int order, Quantity quantity, Series series) {
        assertEquals(order, series.expectedOrders().get(quantity));
        assertEquals(order, series.finalOrders().get(quantity), 0.1);
    }

    @Test
    void eachSchemeShowsItsOrderWithoutAKnownSolution() {
        Heat heat = Heat.equation(UNIFORM, 1).initial(Formula.constant(1));
        Wave wave = Wave.equation(UNIFORM, 1).initial(Formula.constant(1));
        Map.<Problem, Integer>of(heat, 3, heat.scheme(Scheme.CONSERVING), 2, wave, 4, wave.damping(1, 0), 4)
                .forEach((problem, order) -> {
                    Series series = study(problem, 1)
                            .steps(List.of(10, 30))
                            .run()
                            .series()
                            .get(0);
                    assertOrder(order, Quantity.L2, series);
                    assertEquals(Verdict.OPTIMAL, series.verdict());
                    assertEquals(1.0 / 30, series.levels().get(1).step().orElseThrow(), 1e-15);
                });
    }

    @Test
    void theOrderInTimeShowsEvenWhereTheMeshLimitsTheError() {
        Poisson slow = SMOOTH.diffusion(0.01);
        StudyResult result =
                study(Heat.equation(slow, 1), 2).steps(List.of(40, 80)).run();
        Series series = result.series().get(0);
        assertOrder(3, Quantity.TIME, series);
        assertEquals(0, series.finalOrders().get(Quantity.L2), 0.01);
        assertEquals(Verdict.MESH_LIMITED, series.verdict());
        StudyReport report = StudyReport.of(result);
        assertMentions(report.text(), "steps", "time error", "space error dominates");
        assertMentions(report.csv(), "time_order", ",80,0.0125\n");
        assertMentions(report.html(), "limited by the mesh");
    }

    @Test
    void meshAndStepTogetherGiveTheLesserOrder() {
        Poisson known = UNIFORM.exact(Formula.parse("exp(-t)"));
        for (Poisson spatial : List.of(known, UNIFORM)) {
            Series series = study(Heat.equation(spatial, 1).initial(Formula.constant(1)), 1)
                    .steps(List.of(10, 20))
                    .levels(2)
                    .run()
                    .series()
                    .get(0);
            assertEquals(8, series.levels().get(1).summary().triangles());
            assertEquals(3, series.expectedOrders().get(Quantity.L2));
            // The yardstick has an eighth of the last level's error.
            assertEquals(
                    spatial.weakForm().exact().isPresent() ? 3 : Math.log(9) / Math.log(2),
                    series.finalOrders().get(Quantity.L2),
                    0.1);
        }
    }

    @Test
    void openStepsAreMadeShortEnoughForTheFinestMesh() {
        Heat nearlyUniform = Heat.equation(UNIFORM.exact(Formula.parse("exp(-t) + 1e-7*cos(pi*x)")), 1);
        Series series = study(nearlyUniform, 1).levels(2).run().series().get(0);
        assertTrue(series.timeError().orElseThrow()
                < series.levels().get(1).errors().get(Quantity.L2) / 10);
    }

    @Test
    void stepsThatSuitNoStudyAreRefused() {
        Study heat = study(Heat.equation(SMOOTH, 1), 1);
        List<Integer> steps = List.of(10, 20);
        assertThrows(InputException.class, () -> heat.steps(List.of(10, 10)));
        assertThrows(InputException.class, heat.steps(steps).levels(3)::run);
        assertThrows(InputException.class, heat.steps(steps).eigenvalues(1)::run);
        assertThrows(InputException.class, study(UNIFORM, 1).steps(steps)::run);
    }
}
