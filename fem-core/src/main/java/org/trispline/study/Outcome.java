package org.trispline.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.trispline.problem.Diagnostics;
import org.trispline.problem.Modes;
import org.trispline.problem.Numerics;
import org.trispline.problem.Problem;
import org.trispline.problem.Snapshot;
import org.trispline.problem.Solution;
import org.trispline.space.Spline;
import org.trispline.space.SplineSpace;

/** A solution, or eigenvalues with their first eigenfunction. Only a problem in time has steps. */
record Outcome(
        Snapshot state,
        int steps,
        List<Double> eigenvalues,
        List<Double> imaginaryParts,
        Diagnostics diagnostics,
        Supplier<double[]> indicators) {
    List<Complex> spectrum() {
        return IntStream.range(0, eigenvalues.size())
                .mapToObj(i -> new Complex(eigenvalues.get(i), imaginaryParts.isEmpty() ? 0 : imaginaryParts.get(i)))
                .toList();
    }

    Spline spline() {
        return state.spline();
    }

    /** Solves the problem if no eigenvalues are asked for. */
    static Outcome of(Problem problem, int eigenvalueCount, SplineSpace space, Numerics numerics) {
        return eigenvalueCount == 0
                ? of(problem.solve(space, numerics))
                : of(problem.eigenvalues(space, eigenvalueCount, numerics));
    }

    /** What any computation's result holds, if it is of a known kind. */
    static Optional<Outcome> behind(Object result) {
        if (result instanceof Solution solution) {
            return Optional.of(of(solution));
        }
        if (result instanceof Modes modes) {
            return Optional.of(of(modes));
        }
        return result instanceof Outcome outcome ? Optional.of(outcome) : Optional.empty();
    }

    private static Outcome of(Solution solution) {
        return new Outcome(
                solution.snapshot(),
                solution.steps(),
                List.of(),
                List.of(),
                solution.diagnostics(),
                solution::errorIndicators);
    }

    private static Outcome of(Modes modes) {
        return new Outcome(
                modes.snapshots().get(0),
                0,
                modes.eigenvalues(),
                modes.isSelfAdjoint() ? List.of() : modes.imaginaryParts(),
                modes.diagnostics(),
                modes::errorIndicators);
    }
}
