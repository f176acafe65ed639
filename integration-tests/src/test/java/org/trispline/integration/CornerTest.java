package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.trispline.integration.Checks.assertOneWarning;
import static org.trispline.integration.Checks.space;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.SingularCorners;
import org.trispline.accuracy.Tolerance;
import org.trispline.ct.CloughTocher;
import org.trispline.formula.Formula;
import org.trispline.mesh.Mesh;
import org.trispline.meshes.Meshes;
import org.trispline.meshes.outline.Outline;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Plate;
import org.trispline.problem.Poisson;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

class CornerTest {
    private static final Plate SUPPORTED = Plate.equation().supported("all").source(1);

    private static SplineSpace polygon(int sides) {
        String corners = IntStream.range(0, sides)
                .mapToObj(i -> Math.cos(2 * Math.PI * i / sides) + "," + Math.sin(2 * Math.PI * i / sides))
                .collect(Collectors.joining(", ", "polygon(", ")"));
        return space("ct1", "c1", Meshes.triangulate(Outline.parse(corners), 0.3));
    }

    @Test
    void aCostlyCornerIsNamedOnce() {
        Mesh skew = Meshes.triangulate(Outline.parse("polygon(0,0, 1,0, 1.75,0.5, 0.75,0.5)"), 0.15);
        assertOneWarning(SUPPORTED.solve(space("ct1", "c1", skew)).warnings(), "corner (", "over 1%", "--tolerance");
        assertOneWarning(
                Plate.equation()
                        .eigenvalues(space("ct1", "c1", Meshes.lshape(6)), 1)
                        .diagnostics()
                        .warnings(),
                "corner (0, 0)",
                "over 1%");
        Mesh halfHeld = Meshes.square(4).withTag("held", Formula.parse("y==0 and x<0.5"));
        assertOneWarning(
                Poisson.equation()
                        .source(1)
                        .dirichlet("held")
                        .solve(space("ct1", "c1", halfHeld))
                        .warnings(),
                "change of condition at (0.5, 0)");
    }

    @Test
    void onlySlightBendsAreBlamedOnBabuskasParadox() {
        List<String> twelve = SUPPORTED.solve(polygon(12)).warnings();
        assertOneWarning(twelve, "--tolerance");
        assertFalse(twelve.get(0).contains("paradox"));
        assertOneWarning(SUPPORTED.solve(polygon(32)).warnings(), "paradox");
    }

    @Test
    void aHarmlessCornerIsNotMentioned() {
        Poisson layers = Poisson.equation().diffusion(1e-6).reaction(1).dirichlet("all", 1);
        assertFalse(layers.solve(space("ct1", "c1", Meshes.lshape(4)))
                .warnings()
                .toString()
                .contains("corner (0, 0)"));
        SplineSpace coarse = space("ct1", "c1", Meshes.lshape(3));
        assertEquals(
                List.of(),
                Poisson.equation()
                        .source(Checks.SINES)
                        .solve(space("ct1", "c1", Meshes.lshape(12)))
                        .warnings());
        assertEquals(
                List.of(), Poisson.equation().dirichlet("all", 7).solve(coarse).warnings());
        assertEquals(
                List.of(),
                Poisson.equation()
                        .source(1)
                        .solve(space("ct2", "c1", Meshes.lshape(3)))
                        .warnings());
        assertEquals(
                List.of(), SUPPORTED.solve(space("ct1", "c1", Meshes.disk(2))).warnings());
    }

    @Test
    void aHigherOrderDoesNotLoseOnTheClampedL() {
        Plate clamped = Plate.equation();
        SplineSpace cubic = space("ct1", "c1", Meshes.lshape(8));
        SpaceChoice sextic = SpaceChoice.of(CloughTocher.of(2));
        SplineSpace relieved = SingularCorners.relieved(clamped, sextic, space("ct2", "c1", cubic.mesh()));
        ToDoubleFunction<SplineSpace> error =
                space -> clamped.eigenvalues(space, 1).eigenvalues().get(0) - 418.975;
        assertEquals(0, error.applyAsDouble(relieved), error.applyAsDouble(cubic) / 2);
        for (SplineSpace kept :
                List.of(cubic, space("ct2", "c1", Meshes.square(2)), space("ps2", "c1", cubic.mesh()))) {
            assertSame(kept, SingularCorners.relieved(clamped, SpaceChoice.of(kept.element()), kept));
        }
    }

    @Test
    void refinementNeedsNoWarning() {
        Estimated<Modes> rough = Tolerance.of(0.2)
                .eigenvalues(
                        Plate.equation(), 1, SpaceChoice.of(CloughTocher.of(1)), Meshes.lshape(2), Numerics.defaults());
        assertEquals(List.of(), rough.result().diagnostics().warnings());
    }
}
