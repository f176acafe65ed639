package org.trispline.problem;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.trispline.engine.adapt.Demand;
import org.trispline.engine.estimate.goal.SingularPoint;
import org.trispline.engine.problem.ProblemAccess;
import org.trispline.space.SplineSpace;

/** What later layers may do with a problem. */
final class ProblemInternals implements ProblemAccess {
    @Override
    public Solver solver(Problem problem, SpaceChoice choice, Numerics numerics, Demand demand) {
        return new Refinement(problem, choice, numerics, demand);
    }

    @Override
    public PathSolver pathSolver(
            DoubleFunction<? extends Problem> family,
            double from,
            double to,
            SpaceChoice choice,
            Function<Problem, SplineSpace> given,
            Numerics numerics,
            Demand demand,
            DoubleConsumer progress) {
        return new PathRefinement(family, from, to, choice, given, numerics, demand, progress);
    }

    @Override
    public List<SingularPoint> singularPoints(Problem problem, SplineSpace space) {
        return Refinement.singularPoints(problem, space);
    }
}
