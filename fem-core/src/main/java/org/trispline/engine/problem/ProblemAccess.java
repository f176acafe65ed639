package org.trispline.engine.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.adapt.Checked;
import org.trispline.engine.estimate.goal.GoalRequest;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.support.Friend;
import org.trispline.mesh.Mesh;
import org.trispline.problem.Continuation;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Solution;
import org.trispline.problem.SpaceChoice;
import org.trispline.space.SplineSpace;

/** Solves a {@link Problem} under error control, with the engine's own account of the errors. */
public interface ProblemAccess {
    Friend<ProblemAccess> FRIEND = new Friend<>(Problem.class);

    static ProblemAccess get() {
        return FRIEND.get();
    }

    /** Checks the numbers of one problem, and refines for them. Use it from one thread. */
    interface Solver {
        /** The bounds are those of the requests, and then of any fluxes, component after component. */
        Checked<Solution> solve(SplineSpace given, List<GoalRequest> requests, boolean withFluxes, Watchers watchers);

        /** The bounds are those of the eigenvalues, then of the requests on the mode at {@code shown}, and then of others. */
        Checked<Modes> modes(
                SplineSpace given, int count, Optional<Complex> target, int shown, List<GoalRequest> requests);
    }

    /** Finds a space in which a whole path is accurate, and follows it there. */
    interface PathSolver {
        /** The bounds are those of one point, and say which numbers have no limit. */
        Checked<Continuation> run(DoubleFunction<List<GoalRequest>> requests, boolean withFluxes);

        /** The estimated errors of the folds, then of the bifurcations. They are infinite if they are not known. */
        List<Double> errors();
    }

    Solver solver(Problem problem, SpaceChoice choice, Numerics numerics, AccuracyTarget accuracy, Mesh mesh);

    /** {@code progress} is told the value at each point of each path. */
    PathSolver pathSolver(
            DoubleFunction<? extends Problem> family,
            double from,
            double to,
            SpaceChoice choice,
            Function<Problem, SplineSpace> given,
            Numerics numerics,
            AccuracyTarget accuracy,
            DoubleConsumer progress);

    List<SingularPoint> singularPoints(Problem problem, SplineSpace space);
}
