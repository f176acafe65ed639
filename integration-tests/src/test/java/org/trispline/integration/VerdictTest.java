package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRefused;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trispline.Point;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.measure.Errors;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Heat;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.report.StudyReport;
import org.trispline.space.Spline;
import org.trispline.study.Adaptation;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;
import org.trispline.study.Verdict;

class VerdictTest {
    private static final CloughTocher CT1 = CloughTocher.of(1);

    private static Series only(Study study) {
        return study.run().series().get(0);
    }

    @Test
    void aHeatStudyMeasuresTheTimeErrorAndSaysWhichErrorDominates() {
        Formula mode = Formula.parse("sin(pi*x)*sin(pi*y)");
        Poisson known = Poisson.equation().exact(Formula.parse("exp(-2*pi^2*t)").times(mode));
        // One step multiplies the mode, whose norm is 1/2, by the L-stable function of order 3 with a triple pole.
        double z = -2 * Math.PI * Math.PI * 0.02;
        double g = 0.4358665215;
        double factor = (1 + (1 - 3 * g) * z + (0.5 - 3 * g + 3 * g * g) * z * z) / Math.pow(1 - g * z, 3);
        double expected = Math.abs(Math.pow(factor, 5) - Math.exp(5 * z)) / 2;
        for (Poisson spatial : List.of(Poisson.equation(), known)) {
            StudyResult few = Study.of(Heat.equation(spatial, 0.1, 5).initial(mode), Meshes.square(4), CT1)
                    .levels(2)
                    .run();
            assertEquals(expected, few.series().get(0).timeError().orElseThrow(), 0.03 * expected);
            assertEquals(Verdict.TIME_LIMITED, few.series().get(0).verdict());
            assertMentions(StudyReport.of(few).text(), "time error dominates", "e-04");
        }
        StudyResult many = Study.of(Heat.equation(known, 0.1, 60), Meshes.square(2), CT1)
                .levels(2)
                .run();
        assertMentions(String.join(" ", many.notes()), "space error dominates");
        Heat linear = Heat.equation(Poisson.equation().exact(Formula.parse("x*y*t")), 1, 4);
        assertEquals(
                Verdict.ROUND_OFF,
                only(Study.of(linear, Meshes.square(2), CT1).levels(2)).verdict());
    }

    @Test
    void roundOffDependsOnTheDegreeAndTheSupports() {
        Plate plate = Plate.equation().poissonRatio(0.3);
        Formula smooth = Formula.parse("sin(pi*x)*sin(pi*y)*exp(x)");
        assertEquals(
                Verdict.ROUND_OFF,
                only(Study.of(plate.exact(smooth), Meshes.square(1), CloughTocher.of(4))
                                .levels(3))
                        .verdict());
        Plate cantilever = plate.exact(Formula.parse("x^2*(3-x)")).clamped("left");
        assertEquals(
                Verdict.ROUND_OFF,
                only(Study.of(cantilever, Meshes.square(8), CT1).levels(2)).verdict());
    }

    @Test
    void adaptivityStopsAtRoundOffWithoutAWarning() {
        List<Adaptation.Stop> stops = new ArrayList<>();
        Solution solution = Adaptation.upTo(20_000)
                .onEarlyStop(stops::add)
                .solve(
                        Poisson.equation().exact(Formula.parse("x^2+y")),
                        SpaceChoice.of(CT1),
                        Meshes.square(2),
                        Numerics.defaults());
        assertTrue(solution.spline().space().size() < 2000);
        assertMentions(stops.get(0).reason(), "round-off");
        assertFalse(stops.get(0).warning());
    }

    @Test
    void aStudyWarnsWhereItsTrianglesCannotBeDivided() {
        Mesh far = Meshes.lshape(1).moved(point -> new Point(point.x() + 1e10, point.y()));
        StudyResult result = Study.of(Poisson.equation(), far, CT1)
                .eigenvalues(List.of(9.63972384402194))
                .adaptive(20_000)
                .run();
        assertMentions(String.join(" ", result.warnings()), "too small to divide");
        assertMentions(String.join(" ", result.notes()), "too small to divide");
        Solution solution = Adaptation.upTo(20_000)
                .solve(Poisson.equation().source(1), SpaceChoice.of(CT1), far, Numerics.defaults());
        assertMentions(String.join(" ", solution.warnings()), "too small to divide");
        assertTrue(result.series().get(0).finest().orElseThrow().space().size() < 2000);
    }

    @Test
    void splinesOnDomainsThatDoNotOverlapAreNotCompared() {
        Spline one = CT1.on(Meshes.square(1)).interpolate(Formula.constant(1));
        for (double shift : new double[] {1, 5}) {
            Spline beside = CT1.on(Meshes.square(2).moved(point -> new Point(point.x() + shift, point.y())))
                    .interpolate(Formula.constant(2));
            assertRefused(() -> Errors.between(one, beside), "do not overlap");
        }
    }
}
