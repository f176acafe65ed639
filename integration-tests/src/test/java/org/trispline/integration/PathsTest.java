package org.trispline.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trispline.integration.Checks.assertMentions;
import static org.trispline.integration.Checks.assertRelative;
import static org.trispline.integration.Checks.space;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trispline.accuracy.Estimated;
import org.trispline.accuracy.Tolerance;
import org.trispline.form.Expr;
import org.trispline.form.Field;
import org.trispline.form.Scope;
import org.trispline.measure.Integral;
import org.trispline.meshes.Meshes;
import org.trispline.problem.Continuation;
import org.trispline.problem.Equation;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Sweeps that stay on their branch, and paths around folds. */
class PathsTest {
    private static final Field U = Field.scalar("u");
    private static final SplineSpace SQUARE = space("ct1", "c1", Meshes.square(1));
    private static final Numerics UNCHECKED = Numerics.defaults().unchecked();

    private static Expr parse(String text, double load) {
        return Scope.of(U).let("P", load).let("L", "dot(grad(u), grad(v))").parse(text);
    }

    /** Its solutions are constants, with folds at P = ±2. */
    private static Equation cubic(double load) {
        return Equation.weak(parse("L + (u^3 - 3*u - P)*v", load));
    }

    /** It buckles at π²/4. */
    private static DoubleFunction<Equation> elastica(double imperfection) {
        return load -> Equation.energy(parse("dot(grad(u), grad(u))/2 + P*cos(u) - " + imperfection + "*sin(u)", load))
                .fix(U, 0, "left");
    }

    private static Continuation.Step last(Continuation run) {
        return run.steps().get(run.steps().size() - 1);
    }

    @Test
    void aPathGoesThroughASnapAndMarksItsUnstablePart() {
        Continuation path = Continuation.follow(PathsTest::cubic, -18, 18, SQUARE, UNCHECKED);
        assertEquals(2, path.folds().size());
        assertRelative(2, path.folds().get(0), 1e-9);
        assertRelative(-2, path.folds().get(1), 1e-9);
        assertEquals(List.of(), path.bifurcations());
        assertEquals(18, last(path).value());
        for (Continuation.Step step : path.steps()) {
            double u = step.solution().at(0.3, 0.3);
            assertEquals(step.value(), u * u * u - 3 * u, 1e-7);
            assertEquals(
                    OptionalInt.of(Math.abs(u) < 1 ? 1 : 0),
                    step.solution().diagnostics().unstable());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, 18})
    void aSweepDoesNotJumpToAnotherStableBranch(double load) {
        Continuation sweep = Continuation.of(PathsTest::cubic, List.of(-load, load), SQUARE, UNCHECKED);
        assertEquals(2, last(sweep).value(), 1e-3);
        assertMentions(sweep.failure().orElseThrow(), "branch ends");
    }

    @Test
    void aSlightImperfectionLeadsOntoTheBuckledBranch() {
        SplineSpace space = space("ct2", "c1", Meshes.square(1));
        // The tip's angle θ solves K(sin(θ/2)) = √5.
        for (Continuation run : List.of(
                Continuation.of(elastica(1e-3), List.of(1.0, 5.0), space, UNCHECKED),
                Continuation.follow(elastica(1e-5), 1, 5, space, UNCHECKED))) {
            assertRelative(2.19066, last(run).solution().at(1, 0.5), 2e-4);
            assertEquals(List.of(), run.bifurcations());
        }
    }

    @Test
    void aFinerSpaceThatBucklesSoonerKeepsTheSweepOnItsBranch() {
        // The square buckles at 2π² = 19.74, but one cell's space bears over 20.
        Continuation sweep = Continuation.of(
                load -> Equation.weak(parse("L - (P*sin(u) + 1e-4)*v", load)).fix(U, 0, "boundary"),
                List.of(10.0, 20.0),
                problem -> problem.solve(Meshes.square(1)));
        assertEquals(OptionalInt.of(0), last(sweep).solution().diagnostics().unstable());
        assertTrue(last(sweep).solution().at(0.5, 0.5) > 0.3);
    }

    @Test
    void aBifurcationIsFoundWithoutSymmetryToo() {
        Continuation path = Continuation.follow(
                load -> Equation.weak(parse("L + (2*dx(u) - P*sin(u))*v", load)).fix(U, 0, "boundary"),
                0,
                30,
                space("ct2", "c1", Meshes.square(2)),
                UNCHECKED);
        assertEquals(1, path.bifurcations().size());
        assertRelative(2 * Math.PI * Math.PI + 1, path.bifurcations().get(0), 1e-5);
    }

    @Test
    void theParameterMayBeAFixedValue() {
        // u″ = −exp(u), with u(0) = P and u′(1) = 0, folds where exp(P) is a quarter of Bratu's 3.513830719.
        Continuation path = Continuation.follow(
                value -> Equation.weak(parse("L - exp(u)*v", value)).fix(U, value, "left"),
                -1,
                1,
                space("ct2", "c1", Meshes.square(2)),
                UNCHECKED);
        assertRelative(Math.log(3.513830719 / 4), path.folds().get(0), 1e-6);
        assertEquals(-1, last(path).value());
    }

    @Test
    void aFloatingBodyHasAPath() {
        Continuation path = Continuation.follow(
                load -> Equation.weak(parse("(1 + dot(grad(u), grad(u)))*L", load))
                        .plus(parse("-P*v", load), "right")
                        .plus(parse("P*v", load), "left"),
                0,
                10,
                SQUARE,
                UNCHECKED);
        assertRelative(1, last(path).solution().at(1, 0.5), 1e-8);
    }

    @Test
    void aPathThatCannotEndSaysSo() {
        Continuation path = Continuation.follow(
                load -> Equation.weak(parse("L + (u - P*exp(u))*v", load)), 0, 1, SQUARE, UNCHECKED);
        assertRelative(1 / Math.E, path.folds().get(0), 1e-9);
        assertMentions(path.failure().orElseThrow(), "without bound");
    }

    @Test
    void bratusFoldMeetsATolerance() {
        Estimated<Continuation> found = Tolerance.of(1e-7)
                .follow(
                        load -> Equation.weak(parse("L - P*exp(u)*v", load)).fix(U, 0, "boundary"),
                        6.5,
                        7,
                        load -> List.of(Integral.of(U)),
                        SpaceChoice.usual(),
                        Meshes.square(4),
                        Numerics.defaults());
        assertTrue(found.isMet());
        assertRelative(6.808124423, found.estimates().get(0).value(), 1e-7);
        assertEquals(6.5, last(found.result()).value());
        assertTrue(last(found.result()).solution().at(0.5, 0.5) > 1.4);
    }

    @Test
    void aCompressedPlateBifurcatesAtItsBucklingLoad() {
        Field w = Field.scalar("w");
        Field d = Field.vector("d", 2);
        Expr energy = Scope.of(w, d)
                .let("strain", "sym(grad(d)) + outer(grad(w), grad(w))/2")
                .parse("inner(hess(w), hess(w))/2 + 1e4*inner(strain, strain)");
        Estimated<Continuation> found = Tolerance.usual()
                .follow(
                        load -> Equation.energy(energy)
                                .plusEnergy(d.get(1).times(load), "right")
                                .fix(w, 0, "boundary")
                                .fix(d.get(1), 0, "left")
                                .fix(d.get(2), 0, "bottom"),
                        38,
                        41,
                        load -> List.of(Integral.of(w)),
                        SpaceChoice.usual(),
                        Meshes.square(2),
                        Numerics.defaults());
        assertTrue(found.isMet());
        assertRelative(4 * Math.PI * Math.PI, found.result().bifurcations().get(0), 1e-5);
    }

    @Test
    void aCallersOwnProblemStartsFromTheLastSolution() {
        // From rest, the load 0 gives the middle root.
        DoubleFunction<Problem> own = load -> new Problem() {
            @Override
            public Equation weakForm() {
                return cubic(load);
            }
        };
        Continuation sweep = Continuation.of(own, List.of(18.0, 0.0), SQUARE, UNCHECKED);
        assertRelative(Math.sqrt(3), last(sweep).solution().at(0, 0), 1e-10);
    }
}
