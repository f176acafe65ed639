package org.trispline.problem;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.trispline.engine.adapt.AccuracyTarget;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.mesh.Mesh;
import org.trispline.space.SplineSpace;

/** What later layers may do with a problem. */
final class ProblemInternals implements ProblemAccess {
    @Override
    public Solver solver(Problem problem, SpaceChoice choice, Numerics numerics, AccuracyTarget accuracy, Mesh mesh) {
        return new AdaptiveSolver(problem, choice, numerics, accuracy, mesh);
    }

    @Override
    public PathSolver pathSolver(
            DoubleFunction<? extends Problem> family,
            double from,
            double to,
            SpaceChoice choice,
            Function<Problem, SplineSpace> given,
            Numerics numerics,
            AccuracyTarget accuracy,
            DoubleConsumer progress) {
        return new AdaptivePathSolver(family, from, to, choice, given, numerics, accuracy, progress);
    }

    @Override
    public List<SingularPoint> singularPoints(Problem problem, SplineSpace space) {
        return AdaptiveSolver.singularPoints(problem, space);
    }
}
