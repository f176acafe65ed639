package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.*;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.SpaceChoice;
import org.trispline.ps.PowellSabin;
import org.trispline.quadrature.RuleChoice;
import org.trispline.study.Adaptation;
import org.trispline.study.Level;
import org.trispline.study.Quantity;
import org.trispline.study.Series;
import org.trispline.study.Study;
import org.trispline.study.StudyResult;
import org.trispline.study.Verdict;

class StudyTest {
    private static final CloughTocher CT1 = CloughTocher.of(1);
    private static final Poisson SMOOTH = Poisson.equation().exact(SINES);
    private static final double L_SHAPE = 9.63972384402194;

    private static List<Verdict> verdicts(Study study) {
        return study.run().series().stream().map(Series::verdict).toList();
    }

    private static Level last(Series series) {
        return series.levels().get(series.levels().size() - 1);
    }

    @Test
    void eachVerdictIsReached() {
        assertEquals(
                List.of(Verdict.OPTIMAL, Verdict.STALLED, Verdict.OPTIMAL, Verdict.STALLED),
                verdicts(Study.of(SMOOTH, Meshes.square(4), CT1, PowellSabin.of(1))
                        .compare(RuleChoice.auto(), RuleChoice.theorem())));
        assertEquals(
                List.of(Verdict.ROUND_OFF),
                verdicts(Study.of(Poisson.equation().exact(Formula.parse("x^3")), Meshes.square(2), CT1)));
        assertEquals(
                List.of(Verdict.REDUCED),
                verdicts(Study.of(Poisson.equation(), Meshes.lshape(1), CT1).eigenvalues(List.of(L_SHAPE))));
        assertEquals(
                List.of(Verdict.ROUND_OFF),
                verdicts(Study.of(Plate.equation().free("all"), Meshes.square(2), CT1)
                        .eigenvalues(3)
                        .levels(2)));
        assertEquals(
                List.of(Verdict.UNDECIDED),
                verdicts(Study.of(SMOOTH, Meshes.square(2), CT1).levels(1)));
        assertEquals(
                List.of(Verdict.OPTIMAL),
                verdicts(Study.of(Plate.equation().exact(SINES), Meshes.square(4), PowellSabin.of(1))));
    }

    @Test
    void aFailedSeriesKeepsItsReasonAndTheOthersGoOn() {
        StudyResult result = Study.of(
                        SMOOTH, Meshes.square(4), List.of(SpaceChoice.of(CT1).continuity("c0")))
                .compare(RuleChoice.theorem(), RuleChoice.auto())
                .levels(2)
                .run();
        assertEquals(Verdict.FAILED, result.series().get(0).verdict());
        assertMentions(result.series().get(0).failure().orElseThrow(), "singular", "theorem");
        assertEquals(
                order(3.2110e-04, 1.8622e-05),
                last(result.series().get(1)).orders().get(Quantity.L2),
                0.01);
        assertRefused(
                () -> Study.of(SMOOTH.dirichlet("nowhere"), Meshes.square(2), CT1)
                        .run(),
                "nowhere");
        assertRefused(() -> Study.of(SMOOTH, Meshes.square(2), CT1).levels(40).run(), "fewer levels");
    }

    @Test
    void aFinerSolutionStandsInForAnUnknownOne() {
        Poisson unknown = Poisson.equation().source(Formula.parse("2*pi^2").times(SINES));
        StudyResult result = Study.of(unknown, Meshes.square(4), CT1).levels(2).run();
        assertRelative(8.2029e-05, last(result.series().get(0)).errors().get(Quantity.L2), 0.08);
        assertMentions(result.notes().get(0), "finer");
        Series modes = Study.of(Poisson.equation().neumann("all"), Meshes.square(4), CT1)
                .eigenvalues(3)
                .levels(4)
                .run()
                .series()
                .get(0);
        assertEquals(6, last(modes).orders().get(Quantity.EIGENVALUE), 0.3);
    }

    @Test
    void adaptiveRefinementRestoresTheOrderAtAReEntrantCorner() {
        Formula corner = Formula.parse("(x^2+y^2)^(1/3) * sin(2/3*(atan2(-x-y, y-x) + 3*pi/4))");
        Poisson problem = Poisson.equation().exact(corner).source(0);
        Series series = Study.of(problem, Meshes.lshape(1), CT1)
                .adaptive(4000)
                .run()
                .series()
                .get(0);
        assertEquals(Verdict.OPTIMAL, series.verdict());
        assertTrue(last(series).summary().unknowns() <= 4000);
    }

    @Test
    void adaptiveRefinementFindsTheEigenvalueOfTheLShape() {
        List<Double> found = Adaptation.upTo(6_500)
                .eigenvalues(
                        Poisson.equation(),
                        1,
                        SpaceChoice.of(CloughTocher.of(2)),
                        Meshes.lshape(2),
                        Numerics.defaults())
                .eigenvalues();
        assertRelative(L_SHAPE, found.get(0), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"drum-1.wkt", "drum-2.wkt"})
    void theTwoDrumsSoundTheSame(String drum) {
        List<Double> found = Adaptation.upTo(7_500)
                .eigenvalues(
                        Poisson.equation(),
                        3,
                        SpaceChoice.of(CloughTocher.of(2)),
                        Meshes.read(Path.of("../meshes/samples", drum), 1),
                        Numerics.defaults())
                .eigenvalues();
        assertRelative(2.53794399980, found.get(0), 5e-9);
        assertRelative(3.65550971352, found.get(1), 5e-9);
        assertRelative(5.17555935622, found.get(2), 5e-9);
    }
}
