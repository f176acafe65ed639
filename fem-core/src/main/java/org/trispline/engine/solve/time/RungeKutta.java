package org.trispline.engine.solve.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.trispline.engine.assemble.point.State;
import org.trispline.engine.support.Rows;

/** One step of any {@link Tableau}. */
final class RungeKutta {
    /** Data are sampled this share of a step inside it, where they jump at its end. */
    private static final double INSIDE = 1e-6;

    private RungeKutta() {}

    /**
     * A step that was computed, but not yet accepted.
     *
     * @param error the estimated error of its values
     * @param outgrown whether a mode grew too fast for one of its stages
     */
    @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
    record Step(
            double to,
            double length,
            Tableau tableau,
            TimeState end,
            StageSolver.Result lastStage,
            double[] error,
            boolean outgrown) {}

    /** The length is given apart, so that equal steps have the same matrix. The tolerance is that of Newton's method. */
    static Step step(
            StageSolver solver,
            Predictor predictor,
            Tableau tableau,
            TimeState start,
            double to,
            double length,
            double tolerance) {
        List<TimeState> stages = new ArrayList<>();
        StageSolver.Result last = null;
        boolean outgrown = false;
        boolean guesses = !solver.operator.hasConstantJacobian();
        for (double[] weights : tableau.stages()) {
            int stage = stages.size();
            if (weights[stage] == 0) {
                stages.add(start);
                continue;
            }
            boolean atEnd = tableau.endsOnAStage() && stage == tableau.stages().length - 1;
            double time = to - (1 - tableau.share(stage)) * length;
            last = solver.solve(
                    atEnd ? justBefore(to, length) : State.at(time, time),
                    advanced(start, length, weights, stages),
                    weights[stage] * length,
                    guesses ? predictor.at(time) : new double[0],
                    tolerance);
            stages.add(last.motion());
            if (guesses) {
                predictor.add(time, last.motion());
            }
            outgrown |= solver.outgrows();
        }
        Objects.requireNonNull(last);
        TimeState end = tableau.endsOnAStage() ? last.motion() : advanced(start, length, tableau.weights(), stages);
        double[] zero = new double[start.values().length];
        double[] error = sum(zero, length, tableau.errorWeights(), stages, TimeState.VALUES);
        if (solver.operator.discrete.isStoredDiffusion()) {
            // The values have kinks where the stored quantity has none, and the method never leans on their rates.
            error = solver.response(error, sum(zero, length, tableau.errorWeights(), stages, TimeState.STORED));
        }
        return new Step(to, length, tableau, end, last, error, outgrown);
    }

    static State justBefore(double time, double length) {
        return State.at(time, time - inside(time, length));
    }

    static State justAfter(double time, double length) {
        return State.at(time, time + inside(time, length));
    }

    private static double inside(double time, double length) {
        return Math.max(INSIDE * length, 64 * Math.ulp(time));
    }

    private static TimeState advanced(TimeState start, double length, double[] weights, List<TimeState> stages) {
        double[][] levels = new double[start.levels().length][];
        Arrays.setAll(levels, level -> sum(start.levels()[level], length, weights, stages, level));
        return new TimeState(levels, new double[0][]);
    }

    private static double[] sum(double[] start, double length, double[] weights, List<TimeState> stages, int level) {
        double[] factors = new double[stages.size() + 1];
        double[][] rows = new double[factors.length][];
        for (int stage = 0; stage < stages.size(); stage++) {
            factors[stage] = length * weights[stage];
            rows[stage] = stages.get(stage).slopes()[level];
        }
        factors[stages.size()] = 1;
        rows[stages.size()] = start;
        double[] sum = new double[start.length];
        Rows.combine(factors, rows, rows.length, sum, sum.length);
        return sum;
    }
}
